//! A new driver for a chip that has gone on running while the microcontroller slept.

use ra8816::KeyEvent::{Press, Release};
use ra8816::{Key, KeyEvent};

use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 8), Size::new(32, 16));
const KEY: Key = Key::new(1, 2).unwrap();

for_chips! {
    type Driver = Lcd<'static, Bus3Wire>;

    fn events(lcd: &mut Driver) -> Vec<KeyEvent> {
        std::iter::from_fn(|| lcd.poll_key().unwrap()).take(9).collect()
    }

    #[test]
    fn calls_that_are_not_about_the_picture_change_nothing_on_the_glass() {
        let calls: [fn(&mut Driver); 8] = [
            |lcd| lcd.set_keypad(Some(Keypad::new())).unwrap(),
            |lcd| lcd.set_wake_sources(WakeSources::GPIO).unwrap(),
            |lcd| lcd.set_backlight_timer(Some(2)).unwrap(),
            |lcd| lcd.set_drive_current(1).unwrap(),
            |lcd| assert_eq!(lcd.read_gpio_port().unwrap(), 0xF5),
            |lcd| assert!(lcd.read_interrupts().unwrap().is_empty()),
            |lcd| assert!(lcd.scan_keys().unwrap().is_empty()),
            |lcd| lcd.read_memory(&rect(0, 0, 8, 1), &mut [0]).unwrap(),
        ];
        for (call, is_on) in calls.into_iter().flat_map(|call| [(call, true), (call, false)]) {
            let (bench, mut lcd, _) = noisy::<Bus3Wire>();
            lcd.set_contrast(3).unwrap();
            lcd.set_mirror(Mirror::Both).unwrap();
            lcd.set_inverted(true).unwrap();
            lcd.scroll_window_to(&Scroll::new(WINDOW, Direction::Up), 5).unwrap();
            lcd.set_gpio_port(0x0F, 0x05).unwrap();
            lcd.set_display_on(is_on).unwrap();
            let before = bench.picture();

            let mut lcd = resume(lcd);
            call(&mut lcd);
            bench.assert_shows(&before);
            assert_eq!(register(&bench, 0x10) & 0x1F, 3);
            let picture = noise(&mut lcd, 2);
            lcd.flush().unwrap();
            bench.assert_shows(&picture);
            assert_eq!(bench.model().gpio_levels(), 0xF5);
            bench.assert_clean();
        }
    }

    #[test]
    fn a_setting_is_sent_even_if_it_is_the_one_that_the_new_driver_starts_with() {
        let (bench, mut lcd, picture) = noisy::<Bus3Wire>();
        let defaults = settings(&bench);
        lcd.set_inverted(true).unwrap();
        lcd.set_mirror(Mirror::Both).unwrap();
        lcd.set_keypad(Some(Keypad::new())).unwrap();
        lcd.set_gpio_port(0xFF, 0xFF).unwrap();
        let mut lcd = resume(lcd);
        lcd.set_inverted(false).unwrap();
        lcd.set_mirror(Mirror::None).unwrap();
        bench.assert_shows(&picture);
        lcd.flush().unwrap();
        lcd.set_keypad(None).unwrap();
        lcd.set_gpio_port(0, 0).unwrap();
        assert_eq!(settings(&bench), defaults);
    }

    #[test]
    fn a_display_that_was_left_off_comes_on_only_with_the_new_picture() {
        let (bench, mut lcd, _) = lcd_sim::block_on(noisy_async::<Bus3Wire>());
        lcd_sim::block_on(lcd.set_display_on(false)).unwrap();
        let mut lcd = lcd_sim::block_on(resume_async(lcd));
        let allowed = [Picture::new(48, 32), noise(&mut lcd, 2)];
        let mut flush = std::pin::pin!(lcd.flush());
        while lcd_sim::poll_then_drop(flush.as_mut(), 1).is_none() {
            assert!(allowed.contains(&bench.picture()));
        }
        bench.assert_shows(&allowed[1]);
    }

    #[test]
    fn the_flag_of_an_old_marquee_does_not_hold_int_low() {
        let calls: [fn(&mut Driver); 3] = [
            |lcd| lcd.flush().unwrap(),
            |lcd| lcd.set_interrupts(Interrupts::KEY).unwrap(),
            |lcd| lcd.set_interrupts(Interrupts::KEY | Interrupts::SCROLL).unwrap(),
        ];
        for call in calls {
            let (bench, mut lcd) = small::<Bus3Wire>();
            let banner = noise_picture(70, 16, 5);
            let mut marquee = Marquee::new(WINDOW, Direction::Left, bitmap(&banner), Speed::FASTEST);
            lcd.start_marquee(&mut marquee).unwrap();
            bench.advance(40 * FRAME);
            assert!(int_is_low(&bench));
            call(&mut resume(lcd));
            bench.advance(40 * FRAME);
            assert!(!int_is_low(&bench));
            bench.assert_clean();
        }
    }

    #[test]
    fn the_press_that_woke_the_microcontroller_is_reported_once_in_every_order() {
        let calls: [fn(&mut Driver); 3] = [
            |lcd| lcd.flush().unwrap(),
            |lcd| lcd.set_keypad(Some(Keypad::new())).unwrap(),
            |lcd| lcd.set_interrupts(Interrupts::KEY).unwrap(),
        ];
        for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
            let (bench, mut lcd) = small::<Bus3Wire>();
            calls.iter().for_each(|call| call(&mut lcd));
            key(&bench, 7, true, 30);
            let mut lcd = resume(lcd);
            order.into_iter().for_each(|index| calls[index](&mut lcd));
            assert!(int_is_low(&bench));
            assert_eq!(events(&mut lcd), [Press(KEY)]);
            bench.advance(100 * MS);
            assert_eq!(events(&mut lcd), [], "{order:?}");
            key(&bench, 7, false, 30);
            assert_eq!(events(&mut lcd), [Release(KEY)]);
        }
    }

    #[test]
    fn a_long_press_is_one_press_although_each_event_has_a_run_of_its_own() {
        let (bench, mut lcd) = small::<Bus3Wire>();
        lcd.set_keypad(Some(Keypad::new())).unwrap();
        for (ms, expected) in [(30, Press(KEY)), (1_000, KeyEvent::LongPress(KEY))] {
            key(&bench, 7, true, ms);
            lcd = resume(lcd);
            lcd.set_keypad(Some(Keypad::new())).unwrap();
            assert_eq!(events(&mut lcd), [expected]);
        }
    }

    #[test]
    fn a_press_from_before_the_keypad_was_turned_off_is_not_reported_twice() {
        let (bench, mut lcd) = small::<Bus3Wire>();
        lcd.set_keypad(Some(Keypad::new())).unwrap();
        key(&bench, 7, true, 30);
        lcd.set_keypad(None).unwrap();
        lcd.set_keypad(Some(Keypad::new())).unwrap();
        assert_eq!(events(&mut lcd), []);
        bench.advance(30 * MS);
        assert_eq!(events(&mut lcd), [Press(KEY)]);
    }

    #[test]
    fn raw_bytes_outlast_the_first_flush_as_they_do_after_init() {
        let (bench, lcd, _) = noisy::<Bus3Wire>();
        let mut lcd = resume(lcd);
        lcd.write_memory(&rect(8, 0, 8, 1), &[0x5A]).unwrap();
        lcd.flush().unwrap();
        assert_eq!((bench.picture().as_bytes()[1], bench.picture().count_on()), (0x5A, 4));
    }

    #[test]
    fn wake_starts_a_chip_that_was_left_asleep() {
        let (bench, mut lcd, _) = noisy::<Bus3Wire>();
        lcd.sleep().unwrap();
        let mut lcd = resume(lcd);
        lcd.wake().unwrap();
        let picture = noise(&mut lcd, 2);
        lcd.flush().unwrap();
        bench.assert_shows(&picture);
        bench.assert_clean();
    }
}

#[test]
fn the_flag_of_an_input_can_be_read_after_resume_until_its_interrupt_is_disabled() {
    use chips::ra8816::*;
    let (bench, mut lcd) = small::<Bus3Wire>();
    lcd.set_interrupts(Interrupts::GPIO).unwrap();
    drive_gpio(&bench, 0, false);
    let mut lcd = resume(lcd);
    lcd.flush().unwrap();
    assert_eq!(lcd.read_interrupts(), Ok(Interrupts::GPIO));
    lcd.set_interrupts(Interrupts::KEY).unwrap();
    assert!(!int_is_low(&bench));
}
