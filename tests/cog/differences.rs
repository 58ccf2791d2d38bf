//! Each way in which the two chips differ that software can see.

use crate::rig::*;

mod the_ra8816 {
    use super::*;
    use crate::rig::chips::ra8816::*;

    #[test]
    fn has_nine_widths_and_four_duties() {
        for (width, height, system) in [
            (16, 32, 0x08),
            (32, 48, 0x19),
            (128, 54, 0x7A),
            (144, 64, 0x8B),
            (17, 33, 0x19),
        ] {
            let bench = Bench::new(module::<Bus8080>(width, height));
            start::<Bus8080>(&bench, Config::new(width as u16, height as u16));
            assert_eq!(register(&bench, 0x02), system);
        }
    }

    #[test]
    fn has_its_own_biases_ratios_and_currents() {
        use {Bias::*, Regulator::*};
        let (bench, mut lcd) = small::<Bus8080>();
        for (code, bias) in (0..).zip([Over5, Over6, Over7, Over8, Over9]) {
            lcd.set_bias(bias).unwrap();
            assert_eq!(
                (register(&bench, 0x10), bench.model().bias()),
                (code << 5 | 12, 5.0 + f32::from(code))
            );
        }
        for (code, ratio) in (0..).zip([
            Times3, Times3_5, Times4, Times4_5, Times5, Times5_5, Times6, Times6_4,
        ]) {
            start::<Bus8080>(&bench, SMALL.with_regulator(ratio).with_drive_current(3));
            // Bit 2 is IRS.
            assert_eq!(register(&bench, 0x12), code << 3 | 0x04 | 3);
        }
        let bench = Bench::new(module::<Bus8080>(48, 32).with_external_divider());
        start::<Bus8080>(&bench, SMALL.with_regulator(ExternalDivider));
        assert_eq!(
            (register(&bench, 0x12), bench.model().why_blank()),
            (0, None)
        );
        assert_eq!(
            SMALL.with_drive_current(4).check(),
            Err(ConfigError::DriveCurrent)
        );
    }

    #[test]
    fn blinks_a_window_of_any_size_with_c0h() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.blink_window(&rect(8, 3, 8, 1)).unwrap();
        assert_eq!(register(&bench, 0x13) & 0xF0, 0xC0);
    }

    #[test]
    fn sleeps_with_one_write() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.sleep().unwrap();
        assert_eq!(writes(&bench), [[0x01, 0x03]]);
        lcd.wake().unwrap();
        assert_eq!(writes(&bench), [[0x01, 0x02]]);
    }

    #[test]
    fn has_a_cursor_of_16_rows() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.set_cursor(Some(Cursor::new(16))).unwrap();
        assert_eq!(register(&bench, 0x04), 0xF1);
        refused!(
            bench,
            lcd.set_cursor(Some(Cursor::new(17))),
            Error::OutOfRange(_)
        );
    }

    #[test]
    fn has_four_interrupts() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.set_interrupts(Interrupts::all()).unwrap();
        assert_eq!(
            [0x01, 0x03, 0x07, 0x0E].map(|number| register(&bench, number)),
            [0x12, 0x20, 0x04, 0x02]
        );
    }

    #[test]
    fn takes_its_glyph_registers_by_name() {
        use ::ra8816::registers::GlyphRegister;
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.write_register(GlyphRegister::Slot, 5).unwrap();
        lcd.write_register(GlyphRegister::Data, 0xA5).unwrap();
        assert_eq!(writes(&bench), [[0x17, 5], [0x18, 0xA5]]);
    }

    #[test]
    fn takes_raw_values_that_the_ra8825_lacks() {
        let (bench, mut lcd) = small::<Bus8080>();
        for [number, value] in RA8816_ONLY {
            lcd.write_register(number, value).unwrap();
            assert_eq!(writes(&bench), [[number, value]]);
        }
        for [number, value] in [
            [0x19, 0],
            [0x02, 0x90],
            [0x05, 0x12],
            [0x05, 0x22],
            [0x06, 0x51],
            [0x17, 8],
        ] {
            refused!(
                bench,
                lcd.write_register(number, value),
                Error::OutOfRange(_)
            );
        }
        bench.assert_clean();
    }
}

/// A value for each register or field that only the RA8816 has.
const RA8816_ONLY: [[u8; 2]; 14] = [
    [0x01, 0x12], // IO_IEN
    [0x02, 0x81], // 144 pixels
    [0x02, 0x79], // GB_EN
    [0x02, 0x73], // 64 rows
    [0x03, 0x1F], // ASCS, BOLD, INV and MD
    [0x04, 0x80], // H3
    [0x05, 0x10], // column 16
    [0x06, 0x20], // row 32
    [0x0B, 0x80], // PINV
    [0x0F, 0x09], // IO_I and BI
    [0x11, 0xF3], // SDIR and CDIR without IDIR
    [0x12, 0x38], // the eighth ratio
    [0x17, 0x07], // CGMI
    [0x18, 0xFF], // CGMD
];

mod the_ra8825 {
    use super::*;
    use crate::rig::chips::ra8825::*;

    #[test]
    fn has_eight_widths_and_two_duties() {
        for (width, height, system) in [(16, 16, 0x00), (128, 32, 0x71), (17, 17, 0x11)] {
            let bench = Bench::new(module::<Bus8080>(width, height));
            start::<Bus8080>(&bench, Config::new(width as u16, height as u16));
            assert_eq!(register(&bench, 0x02), system);
        }
    }

    #[test]
    fn has_its_own_biases_ratios_and_currents() {
        use {Bias::*, Regulator::*};
        let (bench, mut lcd) = small::<Bus8080>();
        for (code, bias) in (0..).zip([Over4, Over4_5, Over5, Over5_5, Over6, Over6_5, Over7]) {
            lcd.set_bias(bias).unwrap();
            assert_eq!(
                (register(&bench, 0x10), bench.model().bias()),
                (code << 5 | 31, 4.0 + f32::from(code) / 2.0)
            );
        }
        for (code, ratio) in
            (0..).zip([Times2, Times2_5, Times3, Times3_5, Times4, Times4_5, Times5])
        {
            start::<Bus8080>(
                &bench,
                SMALL.with_regulator(ratio).with_drive_current(7 - code),
            );
            assert_eq!(register(&bench, 0x12), code << 3 | (7 - code));
        }
        assert_eq!(
            SMALL.with_drive_current(8).check(),
            Err(ConfigError::DriveCurrent)
        );
    }

    #[test]
    fn blinks_a_window_of_at_least_16x2_with_40h() {
        let (bench, mut lcd) = small::<Bus8080>();
        for window in [rect(8, 3, 8, 2), rect(8, 3, 16, 1)] {
            refused!(
                bench,
                lcd.blink_window(&window),
                Error::OutOfRange("the window (its sides must be on multiples of 8)")
            );
            refused!(
                bench,
                lcd.scroll_window_to(&Scroll::new(window, Direction::Left), 1),
                Error::OutOfRange("the window (its sides must be on multiples of 8)")
            );
        }
        lcd.blink_window(&rect(8, 3, 16, 2)).unwrap();
        assert_eq!(register(&bench, 0x13) & 0xF0, 0x40);
    }

    #[test]
    fn turns_its_supplies_off_before_it_sleeps() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.set_mirror(Mirror::Both).unwrap();
        // With SDIR and CDIR it needs IDIR.
        assert_eq!(writes(&bench), [[0x11, 0xFB]]);
        lcd.sleep().unwrap();
        assert_eq!(writes(&bench), [[0x11, 0x0B], [0x01, 0x03]]);
        lcd.wake().unwrap();
        assert_eq!(writes(&bench), [[0x01, 0x02], [0x11, 0xFB]]);
    }

    #[test]
    fn has_a_cursor_of_8_rows() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.set_cursor(Some(Cursor::new(8))).unwrap();
        assert_eq!(register(&bench, 0x04), 0x71);
        refused!(
            bench,
            lcd.set_cursor(Some(Cursor::new(9))),
            Error::OutOfRange(_)
        );
    }

    #[test]
    fn has_two_interrupts() {
        let (bench, mut lcd) = small::<Bus8080>();
        for lacking in [Interrupts::GPIO, Interrupts::WRITTEN] {
            refused!(
                bench,
                lcd.set_interrupts(lacking | Interrupts::KEY),
                Error::Unsupported(_)
            );
        }
        lcd.clear_interrupts(Interrupts::KEY).unwrap();
        assert_eq!(writes(&bench), [[0x0F, 0x04]]);
    }

    #[test]
    fn refuses_raw_values_that_only_the_ra8816_has() {
        let (bench, mut lcd) = small::<Bus8080>();
        for [number, value] in RA8816_ONLY {
            refused!(
                bench,
                lcd.write_register(number, value),
                Error::OutOfRange(_)
            );
        }
        refused!(
            bench,
            lcd.read_register(0x18),
            Error::OutOfRange("the register")
        );
    }
}
