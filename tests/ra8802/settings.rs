//! Power, effects, the cursor, contrast, interrupts and touch.

use lcd_sim::ra8802::Power;
use ra8802::{Interrupts, Polarity, PowerMode, TouchSwitches};

use crate::rig::*;

fn touch(bench: &Rig, sample: u8) {
    bench.with_model(|model| model.touch(sample));
}

on_buses! {
    [Bus8080]

    async fn each_power_mode_keeps_the_picture_for_waking() {
        for chip in MAPS {
            for (mode, wlcr, power) in [
                (PowerMode::Standby, 0x85, Power::Standby),
                (PowerMode::Sleep, 0x45, Power::Sleep),
                (PowerMode::Off, 0x05, Power::Off),
            ] {
                let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
                let mut reference = cover(&mut lcd, 1);
                lcd.flush().await.unwrap();
                transcript(&bench);
                match mode {
                    PowerMode::Sleep => lcd.sleep().await.unwrap(),
                    _ => lcd.set_power_mode(mode).await.unwrap(),
                }
                scribble(&mut lcd, &mut reference, rectangle(3, 3, 9, 9), 2);
                assert_eq!(lcd.flush().await, Err(Error::Asleep));
                assert_eq!(lcd.print("A").await, Err(Error::Asleep));
                assert_eq!(lcd.set_contrast(1).await, Err(Error::Asleep));
                assert_eq!(lcd.clear_memory().await, Err(Error::Asleep));
                assert_eq!(accesses(&bench), [Access::Set(0x00, wlcr)]);
                assert_eq!(bench.model().power(), power);
                let readable = if mode == PowerMode::Off { Err(Error::Asleep) } else { Ok(wlcr) };
                assert_eq!(lcd.read_register(Register::Control).await, readable);
                lcd.wake().await.unwrap();
                assert_eq!(writes(&bench), [(0x00, 0xC5)]);
                lcd.flush().await.unwrap();
                assert_right(&bench, &reference.picture);
            }
        }
    }

    async fn the_screen_inverts_blanks_and_blinks() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            let (picture, blank) = (cover(&mut lcd, 1).picture, Picture::new(48, 32));
            lcd.flush().await.unwrap();
            transcript(&bench);
            lcd.set_inverted(true).await.unwrap();
            assert_right(&bench, &Picture::from_fn(48, 32, |x, y| !picture.get(x, y)));
            lcd.set_inverted(false).await.unwrap();
            lcd.set_display_on(false).await.unwrap();
            assert_right(&bench, &blank);
            lcd.set_display_on(true).await.unwrap();
            lcd.set_blink_time(3).await.unwrap();
            lcd.set_blinking(true).await.unwrap();
            let half = 3 * bench.model().frame_period().unwrap();
            for expected in [&picture, &blank, &picture] {
                assert_right(&bench, expected);
                bench.advance(half);
            }
            lcd.set_blinking(false).await.unwrap();
            assert_right(&bench, &picture);
            assert_eq!(writes(&bench), [(0, 0xC4), (0, 0xC5), (0, 0xC1), (0, 0xC5), (0x80, 3), (0, 0xC7), (0, 0xC5)]);
        }
    }

    async fn the_cursor_has_its_shape_and_stays_at_the_text_position() {
        for (chip, chld) in [(Chip::Ra8802, 0x18), (Chip::Ra8803, 0x11)] {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            let with_bar = |left, top, width, height| {
                let mut picture = small_text("水", "");
                paste(&mut picture, (left, top), &Picture::from_fn(width, height, |_, _| true));
                picture
            };
            lcd.set_cursor(Some(Cursor::new(2))).await.unwrap();
            assert_eq!([register(&bench, 0x10), register(&bench, chld)], [0xAC, 0x10]);
            lcd.print("水").await.unwrap();
            assert_right(&bench, &with_bar(16, 14, 8, 2));
            lcd.set_cursor(Some(Cursor::new(16).with_variable_width().with_blinking())).await.unwrap();
            assert_eq!([register(&bench, 0x10), register(&bench, chld)], [0xAF, 0xF0]);
            assert_right(&bench, &with_bar(16, 0, 16, 16));
            bench.advance({ let frame = bench.model().frame_period().unwrap(); 32 * frame });
            assert_right(&bench, &small_text("水", ""));

            lcd.set_cursor(Some(Cursor::new(1))).await.unwrap();
            lcd.set_text_position(Point::new(24, 9)).await.unwrap();
            lcd.fill_solid(&rectangle(32, 24, 16, 1), On).unwrap();
            lcd.flush().await.unwrap();
            assert_right(&bench, &with_bar(24, 24, 24, 1));
            lcd.set_cursor(None).await.unwrap();
            assert_right(&bench, &with_bar(32, 24, 16, 1));
        }
    }

    async fn the_contrast_dac_takes_every_level() {
        for (chip, running) in [(Chip::Ra8802, 0x20), (Chip::Ra8803, 0x00)] {
            let (bench, _) = start_async::<B>(SMALL.with_chip(chip).with_contrast(3)).await;
            assert_eq!(bench.model().contrast(), Some(3));
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip).without_contrast_dac()).await;
            assert_eq!(bench.model().contrast(), None);
            for level in 0..32 {
                lcd.set_contrast(level).await.unwrap();
                assert_eq!(writes(&bench), [(0xD0, running | level)]);
                assert_eq!(bench.model().contrast(), Some(level));
            }
        }
    }

    async fn no_interrupt_flag_is_lost_to_a_read() {
        let (bench, mut lcd) = start_async::<B>(SMALL).await;
        lcd.set_interrupt_position(Point::new(16, 16)).await.unwrap();
        lcd.set_interrupts(Interrupts::TOUCH | Interrupts::COLUMN).await.unwrap();
        assert_eq!(writes(&bench), [(0xB0, 2), (0xB8, 16), (0xA0, 0x06)]);
        lcd.set_touch(Some(TouchSwitches::empty())).await.unwrap();
        assert_eq!(lcd.read_interrupts().await, Ok(Interrupts::empty()));

        touch(&bench, 1);
        assert_eq!(lcd.read_register(Register::Interrupts).await, Ok(0x46));
        assert_eq!(register(&bench, 0xA0), 0x06, "the chip has forgotten");
        lcd.print("AB").await.unwrap();
        assert_eq!(lcd.read_interrupts().await, Ok(Interrupts::TOUCH | Interrupts::COLUMN));
        // This one is raised after the last read, and before the clearing.
        lcd.print("\nC").await.unwrap();
        lcd.clear_interrupts(Interrupts::COLUMN).await.unwrap();
        assert_eq!(lcd.read_interrupts().await, Ok(Interrupts::TOUCH | Interrupts::ROW));
        // Rewriting the picture takes the cursor past the column again.
        lcd.restore().await.unwrap();
        assert_eq!(lcd.read_interrupts().await, Ok(Interrupts::TOUCH | Interrupts::ROW | Interrupts::COLUMN));
        lcd.clear_interrupts(Interrupts::all()).await.unwrap();
        assert_eq!(lcd.read_interrupts().await, Ok(Interrupts::empty()));
    }

    async fn the_int_pin_is_waited_for_at_either_polarity() {
        for (polarity, active) in [(Polarity::ActiveHigh, true), (Polarity::ActiveLow, false)] {
            let (bench, mut lcd) = start_quick_async::<B>(SMALL.with_polarity(polarity)).await;
            let mut pin = bench.input(Wire::Int);
            lcd.set_touch(Some(TouchSwitches::empty())).await.unwrap();
            lcd.set_interrupts(Interrupts::TOUCH).await.unwrap();
            assert_eq!(lcd.wait_for_interrupt(&mut pin, 5).await, Err(Error::Timeout));
            touch(&bench, 1);
            assert_eq!(bench.levels().is_high(Wire::Int), active);
            assert_eq!(lcd.wait_for_interrupt(&mut pin, 5).await, Ok(()));
            lcd.read_interrupts().await.unwrap();
            assert_eq!(lcd.wait_for_interrupt(&mut pin, 5).await, Ok(()), "the driver holds the flag");
            lcd.clear_interrupts(Interrupts::TOUCH).await.unwrap();
            assert_eq!(lcd.wait_for_interrupt(&mut pin, 0).await, Err(Error::Timeout));

            lcd.set_interrupts(Interrupts::BUSY).await.unwrap();
            assert_eq!(register(&bench, 0xA0), 0x08);
            bench.assert_clean();
        }
    }

    async fn touch_gives_detection_switches_and_the_raw_sample() {
        let (bench, mut lcd) = start_async::<B>(SMALL).await;
        assert!(matches!(lcd.is_touched().await, Err(Error::Unsupported(_))));
        lcd.set_touch(Some(TouchSwitches::SW3 | TouchSwitches::SW0)).await.unwrap();
        assert_eq!(lcd.is_touched().await, Ok(false));
        touch(&bench, 0x9C);
        assert_eq!(lcd.is_touched().await, Ok(true));
        lcd.set_touch(Some(TouchSwitches::SW2 | TouchSwitches::SW1)).await.unwrap();
        assert_eq!(lcd.read_touch_sample().await, Ok(0x9C));
        lcd.set_touch(None).await.unwrap();
        assert_eq!(writes(&bench), [(0xC0, 0xD9), (0xC0, 0xD6), (0xC0, 0x10)]);
    }

    async fn what_the_ra8803_does_not_document_is_refused() {
        let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(Chip::Ra8803)).await;
        for outcome in [
            lcd.set_interrupts(Interrupts::all()).await,
            lcd.set_interrupt_position(Point::zero()).await,
            lcd.clear_interrupts(Interrupts::all()).await,
            lcd.set_touch(None).await,
            lcd.read_touch_sample().await.map(drop),
            lcd.write_register(Register::InterruptX, 0).await,
        ] {
            assert!(matches!(outcome, Err(Error::Unsupported(_))));
        }
        let waited = lcd.wait_for_interrupt(&mut bench.input(Wire::Int), 1).await;
        assert!(matches!(waited, Err(Error::Unsupported(_))));
        assert_eq!(transcript(&bench), []);

        // Its undocumented registers can still be reached.
        for (name, address) in [
            (Register::TouchStatus, 0xC1),
            (Register::TouchSampleY, 0xC9),
            (Register::TouchSampleLow, 0xCA),
            (Register::FrameControl, 0x81),
        ] {
            lcd.write_register(name, 0x3A).await.unwrap();
            assert_eq!(writes(&bench), [(address, 0x3A)]);
            assert_eq!(lcd.read_register(name).await, Ok(0x3A));
        }
    }

    async fn a_raw_setting_outlives_a_restore() {
        let (bench, mut lcd) = start_async::<B>(SMALL).await;
        lcd.write_register(Register::Misc, 0x73).await.unwrap();
        // The chip's own alignment would move the text away from where the driver has it.
        lcd.write_register(Register::CursorControl, 0xE8).await.unwrap();
        lcd.print("A水").await.unwrap();
        assert_right(&bench, &small_text("A水", ""));
        lcd.restore().await.unwrap();
        assert_eq!([register(&bench, 0x08), lcd.register(Register::Misc)], [0x73; 2]);
    }
}
