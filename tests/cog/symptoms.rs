//! What users of other display drivers have reported. Sharing a bus is in `wiring`, and cancelled
//! transfers are in `faults`.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::Text;
use lcd_sim::wiring::BusI2c;

use crate::rig::*;

for_chips! {
    /// Draws on a driver and on a reference, and compares them.
    fn compare(
        width: u32,
        orientation: Orientation,
        draw: impl Fn(&mut Lcd<'_, Bus8080>, &mut Reference),
    ) {
        let bench = Bench::new(module::<Bus8080>(width, 27));
        let mut lcd = start(
            &bench,
            Config::new(width as u16, 27).with_orientation(orientation),
        );
        let mut reference = Reference::new(width, 27);
        reference.set_orientation(orientation);
        draw(&mut lcd, &mut reference);
        lcd.flush().unwrap();
        assert_ne!(reference.picture.count_on(), 0);
        bench.assert_shows(&reference.picture);
        bench.assert_clean();
    }

    #[test]
    fn text_near_the_top_edge_does_not_panic() {
        let text = Text::new("Top", Point::new(-3, 2), MonoTextStyle::new(&FONT_6X10, On));
        compare(48, Orientation::UPRIGHT, |lcd, reference| {
            assert_eq!(text.draw(lcd), text.draw(reference))
        });
    }

    #[test]
    fn overdraw_on_the_right_does_not_come_back_on_the_left() {
        let dots = [43, 44, 47, 48, 200, 256, i32::MAX].map(|x| Pixel(Point::new(x, 3), On));
        compare(44, Orientation::UPRIGHT, |lcd, reference| {
            assert_eq!(lcd.draw_iter(dots), reference.draw_iter(dots))
        });
    }

    #[test]
    fn a_fill_that_is_mostly_off_screen_ends() {
        compare(48, Orientation::UPRIGHT, |lcd, reference| {
            lcd.fill_solid(&rect(-1_000_000, 20, 2_000_000, 2_000_000), On)
                .unwrap();
            lcd.fill_contiguous(&rect(40, 0, 1_000, 1_000_000), std::iter::repeat(On))
                .unwrap();
            reference.picture = Picture::from_fn(48, 27, |x, y| x >= 40 || y >= 20);
        });
    }

    #[test]
    fn a_narrow_panel_upside_down_updates_the_right_columns() {
        compare(36, Orientation::ROTATE_180, |lcd, reference| {
            lcd.fill_solid(&rect(0, 0, 3, 2), On).unwrap();
            reference.picture = Picture::from_fn(36, 27, |x, y| x >= 33 && y >= 25);
        });
    }

    #[test]
    fn fast_rectangles_leave_no_artefacts() {
        compare(44, Orientation::UPRIGHT, |lcd, reference| {
            for row in 0..27 {
                let area = rect(row, row, 1 + row as u32 * 5 % 23, 1);
                assert_eq!(lcd.fill_solid(&area, On), reference.fill_solid(&area, On));
            }
        });
    }

    #[test]
    fn the_buffer_does_not_overflow_the_stack() {
        static BUFFER: std::sync::Mutex<[u8; SMALL.buffer_len()]> =
            std::sync::Mutex::new([0; SMALL.buffer_len()]);
        let (bench, mut buffer) = (
            Bench::new(module::<Bus8080>(48, 32)),
            BUFFER.lock().unwrap(),
        );
        let address = buffer.as_ptr();
        let lcd = Lcd::init(bench.bus_8080(), &SMALL, &mut *buffer).unwrap();
        assert_eq!(lcd.frame().bytes().as_ptr(), address);
    }

    #[test]
    fn one_changed_value_does_not_cost_a_frame() {
        let (bench, mut lcd, _) = noisy::<Bus8080>();
        lcd.frame_mut().invert(&rect(20, 9, 1, 1));
        lcd.flush().unwrap();
        assert_eq!(transcript(&bench).len(), 5);
    }

    #[test]
    fn pins_come_back_even_after_a_failed_init() {
        let bench = Bench::new(module::<Bus3Wire>(48, 32));
        bench.fail_once(0);
        let bus = Lcd::init_unbuffered(bench.bus_3wire(), &SMALL)
            .unwrap_err()
            .release();
        let (bus, _reset) = Lcd::init_unbuffered(bus, &SMALL)
            .unwrap()
            .release()
            .release();
        let (mut cs, ..) = bus.release();
        embedded_hal::digital::OutputPin::set_low(&mut cs).unwrap();
        assert!(bench.levels().is_low(Wire::Cs));
    }

    #[test]
    fn there_is_no_noise_at_power_up() {
        let bench = Bench::new(module::<Bus8080>(48, 32));
        transcript(&bench);
        Lcd::init_unbuffered(bench.bus_8080(), &SMALL).unwrap();
        let power: Vec<_> = writes(&bench)
            .into_iter()
            .filter(|[number, _]| *number == 0x01)
            .collect();
        assert_eq!(
            (power, bench.picture().count_on()),
            (vec![[0x01, 0x02]], 0)
        );
    }

    #[test]
    fn a_slow_bus_does_not_starve_other_tasks() {
        let (bench, mut lcd) = lcd_sim::block_on(small_async::<Bus3Wire>());
        noise(&mut lcd, 1);
        let mut flush = std::pin::pin!(lcd.flush());
        while lcd_sim::poll_then_drop(flush.as_mut(), 1).is_none() {
            assert!(transcript(&bench).len() <= 16);
        }
        bench.assert_shows(&noise_picture(48, 32, 1));
    }
}

mod on_the_ra8816_alone {
    use super::*;
    use crate::rig::chips::ra8816::*;

    #[test]
    fn rotated_rom_text_is_refused_and_not_misplaced() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.frame_mut().set_orientation(Orientation::ROTATE_90);
        refused!(bench, lcd.print("a"), Error::Unsupported(_));
        // The chip's own mirror turns text too.
        lcd.frame_mut().set_orientation(Orientation::UPRIGHT);
        lcd.set_mirror(Mirror::Both).unwrap();
        lcd.print("a").unwrap();
        bench.assert_shows(&mirrored(
            &lettered(&Picture::new(48, 32), 0, 0, &["a"]),
            Mirror::Both,
        ));
    }

    #[test]
    fn a_stuck_busy_flag_does_not_hang() {
        let (bench, mut lcd) = small::<Bus3Wire>();
        bench.stick(Wire::Sda, true);
        assert_eq!(lcd.print_polled("a"), Err(Error::Timeout));
    }

    #[test]
    fn dma_gets_a_row_as_one_slice() {
        let (bench, mut lcd) = lcd_sim::block_on(small_async::<BusI2c>());
        let (picture, before) = (noise(&mut lcd, 1), bench.operations());
        lcd_sim::block_on(lcd.flush()).unwrap();
        // X, Y and the bytes of each row.
        assert_eq!(bench.operations() - before, 3 * 32);
        bench.assert_shows(&picture);
    }

    #[test]
    fn a_flush_after_a_nack_says_why_and_sends_the_bytes() {
        let (bench, mut lcd) = small::<BusI2c>();
        let picture = noise(&mut lcd, 1);
        bench.stick(Wire::Sda, true);
        assert!(
            lcd.flush()
                .unwrap_err()
                .to_string()
                .contains("NoAcknowledge")
        );
        bench.heal();
        lcd.flush().unwrap();
        bench.assert_shows(&picture);
    }
}
