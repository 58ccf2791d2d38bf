//! The default configuration, on every chip and HAL that fits the evidence.

use lcd_sim::wiring::BusI2c;
use ra8816::{Font, Frame, FrameError, TestPicture, TextStyle};

use crate::rig::*;

for_chips! {
    /// A blank start, the test picture, a narrow update and a clear.
    pub fn bring_up<B: Wired<Kind: Kinds>>(hardship: &Hardship<Quirk>) {
        println!("{}, {hardship:?}", B::INTERFACE);
        let (bench, mut reference) = (afflicted::<B>(128, FULL.1, hardship), Reference::new(128, FULL.1));
        let mut lcd = start::<B>(&bench, Config::new(128, FULL.1 as u16));
        assert_eq!((bench.picture().count_on(), lit_icons(&bench)), (0, vec![]));
        TestPicture::new().draw(&mut lcd).unwrap();
        TestPicture::new().draw(&mut reference).unwrap();
        lcd.flush().unwrap();
        scenes::cell(&mut lcd);
        scenes::cell(&mut reference);
        lcd.sleep().unwrap();
        lcd.wake().unwrap();
        lcd.flush().unwrap();
        bench.assert_shows(&reference.picture);
        // The scroll buffer, which is blank, comes into view.
        lcd.clear_memory().unwrap();
        for direction in [Direction::Left, Direction::Up] {
            lcd.scroll_window_to(&Scroll::new(rect(0, 0, 128, 32), direction).with_buffer(), 16).unwrap();
            assert_eq!((bench.picture().count_on(), bench.model().why_blank()), (0, None));
        }
        bench.assert_clean();
    }

    #[test]
    fn the_picture_shows_under_every_hardship() {
        for hardship in Hardship::all(Quirk::ALL) {
            bring_up::<Bus8080>(&hardship);
            bring_up::<Bus3Wire>(&hardship);
        }
    }

    #[test]
    fn banded_drawing_needs_no_reset_pin_under_any_hardship() {
        for hardship in Hardship::all(Quirk::ALL) {
            let bench = afflicted::<Bus8080>(48, 32, &hardship);
            let mut lcd = Lcd::init_unbuffered(bench.bus_8080().release().0, &SMALL).unwrap();
            assert_eq!(bench.picture().count_on(), 0, "{hardship:?}");
            let draw = |band: &mut Frame<'_>| {
                noise(band, 1);
                Ok(())
            };
            lcd.draw_banded(&mut [0; 5 * 6], draw).unwrap();
            bench.assert_shows(&noise_picture(48, 32, 1));
            bench.assert_clean();
        }
    }

    #[test]
    fn clearing_memory_reaches_a_scroll_buffer_that_is_on_show() {
        let (bench, mut lcd, _) = noisy::<Bus8080>();
        let scroll = Scroll::new(rect(0, 0, 48, 32), Direction::Left).with_buffer();
        lcd.write_scroll_buffer(&scroll, &bitmap(&noise_picture(16, 32, 2))).unwrap();
        lcd.scroll_window_to(&scroll, 16).unwrap();
        lcd.clear_memory().unwrap();
        assert_eq!((bench.picture().count_on(), register(&bench, 0x0C)), (0, 16));
    }

    #[test]
    fn double_buffering_works_and_a_frame_of_another_layout_is_refused() {
        let (bench, mut lcd, picture) = noisy::<Bus8080>();
        let mut back = Frame::new(SMALL.layout(), vec![0; SMALL.buffer_len()].leak()).unwrap();
        for expected in [&Picture::new(48, 32), &picture].repeat(2) {
            std::mem::swap(lcd.frame_mut(), &mut back);
            lcd.flush().unwrap();
            bench.assert_shows(expected);
        }
        *lcd.frame_mut() = Frame::default();
        refused!(bench, lcd.flush(), Error::Config(ConfigError::Buffer(FrameError::WrongLayout)));
        refused!(bench, lcd.restore(), Error::Config(_));
    }

    fn raw_bytes_stay<B: Wired<Kind: Kinds>>() {
        let bench = Bench::new(module::<B>(48, 32));
        let mut lcd = start::<B>(&bench, SMALL.with_shortcuts(Shortcuts::all()));
        lcd.write_memory(&rect(8, 0, 8, 1), &[0x5A]).unwrap();
        for (colour, edge) in [(On, 0xFF), (Off, 0)] {
            [0, 16].into_iter().for_each(|x| lcd.fill_solid(&rect(x, 0, 8, 32), colour).unwrap());
            lcd.flush().unwrap();
            assert_eq!(bench.picture().as_bytes()[..3], [edge, 0x5A, edge]);
        }
    }

    #[test]
    fn a_flush_leaves_raw_bytes_between_two_changes() {
        raw_bytes_stay::<Bus8080>();
        raw_bytes_stay::<Bus3Wire>();
    }

    #[test]
    fn stopping_a_marquee_releases_int_and_leaves_the_interrupts_as_they_were() {
        for enabled in [Interrupts::KEY, Interrupts::KEY | Interrupts::SCROLL] {
            let (bench, mut lcd) = small::<Bus8080>();
            let banner = noise_picture(70, 16, 5);
            let mut marquee = Marquee::new(rect(0, 0, 32, 16), Direction::Left, bitmap(&banner), Speed::FASTEST);
            lcd.set_interrupts(enabled).unwrap();
            lcd.start_marquee(&mut marquee).unwrap();
            bench.advance(17 * FRAME);
            assert!(int_is_low(&bench));
            lcd.stop_scroll().unwrap();
            assert!(!int_is_low(&bench));
            lcd.start_scroll(&Scroll::new(rect(0, 0, 32, 16), Direction::Left), Pace::new(Speed::FASTEST)).unwrap();
            bench.advance(17 * FRAME);
            assert_eq!(int_is_low(&bench), enabled.contains(Interrupts::SCROLL));
        }
    }

    #[test]
    fn a_tap_that_is_too_short_for_an_interrupt_is_found_by_polling() {
        for (quirk, ms) in [(None, 10), (None, 900), (Some(Quirk::WriteOnlyRegisters), 900)] {
            let bench = Bench::new(quirk.into_iter().fold(module::<Bus3Wire>(48, 32), Chip::with_quirk));
            let mut lcd = start::<Bus3Wire>(&bench, SMALL);
            let picture = noise(&mut lcd, 1);
            lcd.set_keypad(Some(Keypad::new())).unwrap();
            lcd.set_interrupts(Interrupts::KEY).unwrap();
            lcd.set_wake_sources(WakeSources::KEY).unwrap();
            lcd.sleep().unwrap();
            if quirk.is_some() {
                assert!(matches!(lcd.poll_wake(), Err(Error::Unsupported(_))));
                continue;
            }
            assert_eq!(lcd.poll_wake(), Ok(false));
            key(&bench, 3, true, 100);
            key(&bench, 3, false, ms);
            assert!(!int_is_low(&bench));
            assert_eq!(lcd.poll_wake(), Ok(true));
            lcd.flush().unwrap();
            bench.assert_shows(&picture);
        }
    }
}

mod on_the_ra8816_alone {
    use super::*;
    use crate::rig::chips::ra8816::*;

    #[test]
    fn i2c_and_text_work_under_every_hardship() {
        for hardship in Hardship::all(Quirk::ALL) {
            on_ra8816::bring_up::<BusI2c>(&hardship);
            let bench = afflicted::<Bus8080>(48, 32, &hardship);
            let mut lcd = start::<Bus8080>(&bench, SMALL);
            lcd.print(ra8816::gb2312!("水温25ok")).unwrap();
            bench.assert_shows(&lettered(&Picture::new(48, 32), 0, 0, &["水温25", "ok"]));
            bench.assert_clean();
        }
    }

    #[test]
    fn the_position_after_a_full_line_can_be_set_again_even_if_that_fails() {
        let (bench, mut lcd) = small::<Bus3Wire>();
        lcd.set_cursor(Some(Cursor::new(1))).unwrap();
        lcd.print("abcdef").unwrap();
        let position = lcd.text_position();
        lcd.print_at(Point::zero(), "A").unwrap();
        bench.fail_once(0);
        lcd.set_text_position(position).unwrap_err();
        lcd.flush().unwrap();
        assert_eq!([register(&bench, 0x05), register(&bench, 0x06)], [5, 0]);
        lcd.set_cursor(None).unwrap();
        lcd.print("g").unwrap();
        bench.assert_shows(&lettered(&Picture::new(48, 32), 0, 0, &["Abcdef", "g"]));
    }

    #[test]
    fn the_cursor_of_the_small_font_stays_in_its_cell_through_a_flush() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.set_text_style(TextStyle::new().with_font(Font::Small));
        lcd.set_cursor(Some(Cursor::new(1))).unwrap();
        lcd.print(" ").unwrap();
        Pixel(Point::new(47, 31), On).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        bench.assert_shows(&Picture::from_fn(48, 32, |x, y| {
            (x / 8, y) == (1, 7) || (x, y) == (47, 31)
        }));
    }
}
