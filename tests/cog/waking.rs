//! A chip that a key wakes. Its oscillator takes 250 ms to start (RA8816 section 6-10).

use lcd_sim::{block_on, poll_then_drop};
use ra8816::Key;
use ra8816::KeyEvent::{self, Press, Release};

use crate::rig::*;

const KEY: Key = Key::new(1, 2).unwrap();

for_chips! {
    type Driver = LcdAsync<'static, Bus3Wire>;

    fn go_to_sleep(lcd: &mut Driver) {
        block_on(async {
            lcd.set_keypad(Some(Keypad::new())).await.unwrap();
            lcd.set_interrupts(Interrupts::KEY).await.unwrap();
            lcd.set_wake_sources(WakeSources::KEY).await.unwrap();
            lcd.sleep().await.unwrap();
        });
    }

    fn asleep(bench: &Rig) -> (Driver, Picture) {
        let mut lcd = block_on(start_async::<Bus3Wire>(bench, SMALL));
        let picture = noise(&mut lcd, 1);
        go_to_sleep(&mut lcd);
        (lcd, picture)
    }

    fn events(lcd: &mut Driver) -> Vec<KeyEvent> {
        std::iter::from_fn(|| block_on(lcd.poll_key()).unwrap()).take(9).collect()
    }

    fn press_until_int(bench: &Rig) {
        key(bench, 7, true, 0);
        let began = bench.now();
        while !int_is_low(bench) {
            assert!(bench.now() - began < 500 * MS);
            bench.advance(MS);
        }
    }

    #[test]
    fn the_press_that_woke_the_chip_is_kept_under_every_hardship() {
        for (hardship, is_resumed) in Hardship::all(Quirk::ALL).iter().flat_map(|it| [(it, false), (it, true)]) {
            let bench = afflicted::<Bus3Wire>(48, 32, hardship);
            let (mut lcd, picture) = asleep(&bench);
            press_until_int(&bench);
            if is_resumed {
                lcd = block_on(resume_async(lcd));
                block_on(lcd.set_keypad(Some(Keypad::new()))).unwrap();
                noise(&mut lcd, 1);
            }
            let began = bench.now();
            {
                // The key comes up 30 ms after the interrupt, or else straight after the call.
                let mut wake = std::pin::pin!(lcd.wake());
                while poll_then_drop(wake.as_mut(), 1).map(Result::unwrap).is_none() {
                    key(&bench, 7, bench.now() - began < 30 * MS, 0);
                }
            }
            if !hardship.quirks.contains(&Quirk::WriteOnlyRegisters) {
                assert!(bench.now() - began < 50 * MS, "{hardship:?}");
            }
            key(&bench, 7, false, 50);
            block_on(lcd.flush()).unwrap();
            assert_eq!(events(&mut lcd), [Press(KEY), Release(KEY)], "{hardship:?}");
            bench.assert_shows(&picture);
            bench.assert_clean();
        }
    }

    #[test]
    fn polling_waits_only_for_the_rest_of_the_start_up() {
        // How long the key is down, and how long ago it went down.
        let taps = [(10, 20), (10, 200), (10, 5_000), (100, 100), (400, 400), (900, 900)];
        for ((down_ms, ago_ms), is_resumed) in taps.into_iter().flat_map(|it| [(it, false), (it, true)]) {
            // A new driver takes an RA8825 that is still starting for one that is asleep.
            if is_resumed && !HAS_TEXT && ago_ms < 250 {
                continue;
            }
            let bench = Bench::new(module::<Bus3Wire>(48, 32));
            let (mut lcd, picture) = asleep(&bench);
            if is_resumed {
                lcd = block_on(resume_async(lcd));
                block_on(lcd.set_keypad(Some(Keypad::new()))).unwrap();
                noise(&mut lcd, 1);
            }
            assert_eq!(block_on(lcd.poll_wake()), Ok(false));
            let ready = bench.now() + ago_ms.max(250) * MS;
            key(&bench, 7, true, down_ms);
            key(&bench, 7, down_ms == ago_ms, ago_ms - down_ms);
            assert_eq!(block_on(lcd.poll_wake()), Ok(true));
            assert!((ready..ready + 20 * MS).contains(&bench.now()), "{down_ms} {ago_ms}");
            block_on(lcd.flush()).unwrap();
            bench.assert_shows(&picture);
            bench.advance(20 * MS);
            assert_eq!(events(&mut lcd).first(), (down_ms == ago_ms).then_some(&Press(KEY)));
            // To find out that an RA8825 is still starting, the driver has to read it too early.
            if HAS_TEXT || ago_ms > 250 {
                bench.assert_clean();
            }
        }
    }

    #[test]
    fn a_key_that_is_down_at_sleep_does_not_hide_its_next_press() {
        // The driver that puts the chip to sleep has not seen the first press.
        for is_resumed in [false, true] {
            let bench = Bench::new(module::<Bus3Wire>(48, 32));
            let (mut lcd, _) = asleep(&bench);
            press_until_int(&bench);
            block_on(lcd.wake()).unwrap();
            if is_resumed {
                assert_eq!(events(&mut lcd), [Press(KEY)]);
                lcd = block_on(resume_async(lcd));
            }
            go_to_sleep(&mut lcd);
            key(&bench, 7, false, 500);
            assert!(!int_is_low(&bench));
            press_until_int(&bench);
            block_on(lcd.wake()).unwrap();
            assert_eq!(events(&mut lcd), [Press(KEY)]);
            bench.assert_clean();
        }
    }

    #[test]
    fn a_poll_that_is_dropped_invents_no_press() {
        for polls in 1.. {
            let bench = Bench::new(module::<Bus3Wire>(48, 32));
            let (mut lcd, _) = asleep(&bench);
            key(&bench, 3, true, 50);
            key(&bench, 3, false, 1_000);
            let has_ended = poll_then_drop(lcd.poll_wake(), polls).is_some();
            key(&bench, 7, true, 50);
            block_on(lcd.wake()).unwrap();
            bench.advance(50 * MS);
            assert_eq!(events(&mut lcd), [Press(KEY)], "{polls}");
            if has_ended {
                break;
            }
        }
    }

    #[test]
    fn one_key_puts_the_chip_to_sleep_and_wakes_it() {
        let bench = Bench::new(module::<Bus3Wire>(48, 32));
        let (mut lcd, _) = asleep(&bench);
        for round in 0..3 {
            press_until_int(&bench);
            block_on(lcd.wake()).unwrap();
            assert_eq!(events(&mut lcd), [Release(KEY), Press(KEY)][usize::from(round == 0)..]);
            block_on(lcd.sleep()).unwrap();
            key(&bench, 7, false, 2_000);
            assert!(bench.model().is_asleep() && !int_is_low(&bench));
        }
        bench.assert_clean();
    }

    #[test]
    fn a_marquee_goes_on_from_where_it_was_when_the_chip_went_to_sleep() {
        let (window, banner) = (rect(8, 8, 32, 16), noise_picture(70, 16, 5));
        for is_woken_by_input in [false, true] {
            let (bench, mut lcd, picture) = noisy::<Bus3Wire>();
            let mut marquee = Marquee::new(window, Direction::Left, bitmap(&banner), Speed::FASTEST);
            lcd.set_wake_sources(WakeSources::GPIO).unwrap();
            lcd.start_marquee(&mut marquee).unwrap();
            bench.advance(10 * FRAME + MS);
            lcd.sleep().unwrap();
            drive_gpio(&bench, 0, !is_woken_by_input);
            bench.advance(3_000 * MS);
            lcd.wake().unwrap();
            bench.advance(MS);
            for steps in 10..60 {
                bench.assert_shows(&turned(&picture, &window, &banner, Direction::Left, steps));
                let next = bench.now() + FRAME;
                if int_is_low(&bench) {
                    lcd.feed_marquee(&mut marquee).unwrap();
                }
                bench.advance(next - bench.now());
            }
            bench.assert_clean();
        }
    }

    #[test]
    fn an_output_that_is_set_while_the_chip_starts_is_right_after_wake() {
        let bench = Bench::new(module::<Bus3Wire>(48, 32));
        let (mut lcd, _) = asleep(&bench);
        key(&bench, 7, true, 100);
        block_on(lcd.set_gpio(Gpio::Io0, PinState::Low)).unwrap();
        block_on(lcd.wake()).unwrap();
        assert_eq!(bench.model().gpio_levels(), 0xFE);
    }

    #[test]
    fn a_bus_that_cannot_read_has_a_wake_too() {
        let bench = Bench::new(module::<Bus3Wire>(48, 32));
        let [cs, sck, sda] = [Wire::Cs, Wire::Sck, Wire::Sda].map(|wire| bench.output(wire));
        let bus = lcd_bus::ThreeWire::new(cs, sck, sda, bench.delay());
        let mut lcd = Lcd::init_unbuffered(bus, &SMALL).unwrap();
        lcd.sleep().unwrap();
        lcd.wake().unwrap();
        assert_eq!(bench.model().why_blank(), None);
    }
}
