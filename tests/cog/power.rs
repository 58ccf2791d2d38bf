//! Sleeping, waking, and coming back from a brown-out.

use ra8816::KeyEvent;
use ra8816::registers::Register;

use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 8), Size::new(32, 16));

for_chips! {
    #[test]
    fn the_supplies_change_at_run_time_and_are_restored() {
        use ra8816::{BoosterClock, Waveform};

        let (bench, mut lcd) = small::<Bus8080>();
        let most = if HAS_TEXT { 3 } else { 7 };
        refused!(bench, lcd.set_drive_current(most + 1), Error::OutOfRange(_));
        refused!(bench, lcd.set_waveform(Waveform::TypeC(64)), Error::OutOfRange(_));
        lcd.set_drive_current(most).unwrap();
        lcd.set_booster_clock(BoosterClock::By6).unwrap();
        lcd.set_regulator(Regulator::Times4).unwrap();
        lcd.set_waveform(Waveform::TypeC(5)).unwrap();
        // In register 12h, x4 is RR = 2 with IRS set on the RA8816, and RR = 4 on the RA8825.
        for _ in 0..2 {
            assert_eq!([0x00, 0x12].map(|it| register(&bench, it)), [0x85, if HAS_TEXT { 0x97 } else { 0xA7 }]);
            bench.brown_out();
            lcd.restore().unwrap();
        }
        bench.assert_clean();
    }

    on_buses! {
        [Bus3Wire]

        async fn the_host_a_key_or_a_gpio_wakes_it() {
            let (bench, mut lcd) = small_async::<B>().await;
            lcd.set_keypad(Some(Keypad::new())).await.unwrap();
            for (seed, sources, asleep) in [(1, WakeSources::empty(), 0x03), (2, WakeSources::GPIO, 0x07), (3, WakeSources::KEY, 0x0B)] {
                lcd.set_wake_sources(sources).await.unwrap();
                key(&bench, 8, false, 50);
                lcd.sleep().await.unwrap();
                // SLP is 1, whatever the datasheets' power sections say.
                assert_eq!(register(&bench, 0x01), asleep);
                let picture = noise(&mut lcd, seed);
                refused!(bench, lcd.flush().await, Error::Asleep);
                refused!(bench, lcd.set_contrast(1).await, Error::Asleep);
                lcd.set_gpio(Gpio::Io5, (seed % 2 == 0).into())
                    .await
                    .unwrap();
                assert!(bench.model().is_asleep() && bench.picture().count_on() == 0);

                drive_gpio(&bench, 0, seed % 2 == 0);
                assert_eq!(bench.model().is_asleep(), sources != WakeSources::GPIO);
                key(&bench, 8, true, 0);
                assert_eq!(bench.model().is_asleep(), sources.is_empty());
                lcd.wake().await.unwrap();
                lcd.flush().await.unwrap();
                bench.assert_shows(&picture);
                bench.advance(20 * MS);
            }
            assert!(
                matches!(lcd.poll_key().await, Ok(Some(KeyEvent::Press(key))) if key.number() == 8)
            );
        }

        async fn it_goes_back_to_sleep_after_waking_by_itself() {
            let (bench, mut lcd) = small_async::<B>().await;
            lcd.wake().await.unwrap();
            assert_eq!(transcript(&bench), []);
            lcd.set_wake_sources(WakeSources::KEY).await.unwrap();
            refused!(bench, lcd.sleep().await, Error::Unsupported(_));
            lcd.set_wake_sources(WakeSources::GPIO).await.unwrap();
            for high in [false, true] {
                lcd.sleep().await.unwrap();
                assert!(bench.model().is_asleep());
                drive_gpio(&bench, 0, high);
                assert!(!bench.model().is_asleep());
            }
        }

        async fn restore_keeps_a_scroll_unless_it_shows_a_lost_buffer() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            let banner = noise_picture(70, 16, 5);
            let mut marquee =
                Marquee::new(WINDOW, Direction::Left, bitmap(&banner), Speed::FASTEST);
            for keeps in [false, true] {
                lcd.start_marquee(&mut marquee).await.unwrap();
                if keeps {
                    lcd.start_scroll(
                        &Scroll::new(WINDOW, Direction::Up),
                        Pace::new(Speed::FASTEST),
                    )
                    .await
                    .unwrap();
                }
                bench.brown_out();
                lcd.restore().await.unwrap();
                bench.advance(3 * FRAME + MS);
                bench.assert_shows(&scrolled(
                    &picture,
                    &WINDOW,
                    Direction::Up,
                    if keeps { 3 } else { 0 },
                ));
            }
        }

        async fn restore_writes_raw_values_again() {
            let (bench, mut lcd) = small_async::<B>().await;
            lcd.write_register(Register::DriverA, 0x70).await.unwrap();
            lcd.restore().await.unwrap();
            assert_eq!(register(&bench, 0x11), 0x70);
        }
    }

    on_every_bus! {
        async fn restore_undoes_a_brown_out() {
            for (tracking, asleep) in [(Tracking::Marked, false), (Tracking::Compared, true)] {
                let bench = watched(module::<B>(48, 32));
                let mut lcd = start_async::<B>(&bench, SMALL.with_tracking(tracking)).await;
                let picture = noise(&mut lcd, 1);
                lcd.set_icon(40, true).unwrap();
                lcd.flush().await.unwrap();
                lcd.set_contrast(3).await.unwrap();
                lcd.set_mirror(Mirror::Vertical).await.unwrap();
                lcd.set_keypad(Some(Keypad::new())).await.unwrap();
                lcd.set_gpio(Gpio::Io3, PinState::High).await.unwrap();
                lcd.scroll_window_to(&Scroll::new(WINDOW, Direction::Left), 5)
                    .await
                    .unwrap();
                let before = settings(&bench);
                if asleep {
                    lcd.sleep().await.unwrap();
                }
                bench.brown_out();
                lcd.restore().await.unwrap();
                assert_eq!((settings(&bench), lit_icons(&bench)), (before, vec![40]));
                bench.assert_shows(&mirrored(
                    &scrolled(&picture, &WINDOW, Direction::Left, 5),
                    Mirror::Vertical,
                ));
            }
        }
    }
}
