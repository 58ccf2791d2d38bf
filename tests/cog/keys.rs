//! The keypad.

use ra8816::KeyEvent::{self, LongPress, Press, Release};
use ra8816::{Debounce, Key, ScanPeriod};

use crate::rig::*;

fn numbered(number: u8) -> Key {
    Key::new(number / 5, number % 5).unwrap()
}

#[test]
fn keys_are_numbered_as_in_the_datasheets_table() {
    let key = Key::new(3, 1).unwrap();
    assert_eq!((key.number(), key.strobe(), key.input()), (16, 3, 1));
    assert_eq!([Key::new(4, 0), Key::new(0, 5)], [None; 2]);
}

for_chips! {
    #[twin(always)]
    async fn events_async(lcd: &mut LcdAsync<'_, Bus3Wire>) -> Vec<KeyEvent> {
        let mut events = Vec::new();
        while let Some(event) = lcd.poll_key().await.unwrap() {
            events.push(event);
            assert!(events.len() < 5, "{events:?} goes on for ever");
        }
        events
    }

    #[twin(always)]
    async fn keypad_async() -> (Rig, LcdAsync<'static, Bus3Wire>) {
        let (bench, mut lcd) = small_async().await;
        lcd.set_keypad(Some(Keypad::new())).await.unwrap();
        lcd.set_interrupts(Interrupts::KEY).await.unwrap();
        (bench, lcd)
    }

    on_buses! {
        [Bus3Wire]

        async fn each_key_is_pressed_held_and_released() {
            let (bench, mut lcd) = keypad_async().await;
            assert_eq!(events_async(&mut lcd).await, []);
            for number in 0..20 {
                for (down, ms, event) in [
                    (true, 20, Press as fn(_) -> _),
                    (true, 1_000, LongPress),
                    (false, 20, Release),
                ] {
                    key(&bench, number, down, ms);
                    assert!(int_is_low(&bench));
                    assert_eq!(events_async(&mut lcd).await, [event(numbered(number))]);
                    assert!(!int_is_low(&bench));
                    assert_eq!(events_async(&mut lcd).await, []);
                }
            }
        }

        async fn a_slow_poll_still_pairs_each_press_with_its_release() {
            let (bench, mut lcd) = keypad_async().await;
            let (first, second) = (numbered(7), numbered(12));
            key(&bench, 7, true, 1_500);
            assert_eq!(
                events_async(&mut lcd).await,
                [Press(first), LongPress(first)]
            );
            key(&bench, 7, false, 50);
            key(&bench, 7, true, 50);
            assert_eq!(events_async(&mut lcd).await, [Release(first), Press(first)]);
            key(&bench, 7, false, 50);
            key(&bench, 12, true, 1_500);
            assert_eq!(
                events_async(&mut lcd).await,
                [Release(first), Press(second), LongPress(second)]
            );
            key(&bench, 12, false, 50);
            assert_eq!(events_async(&mut lcd).await, [Release(second)]);
            // The chip keeps only its last code.
            key(&bench, 3, true, 50);
            key(&bench, 3, false, 50);
            assert_eq!(
                (events_async(&mut lcd).await, int_is_low(&bench)),
                (vec![], false)
            );
        }

        async fn a_key_let_go_while_the_scan_was_stopped_is_released() {
            // Key 0 has the code that the register resets to.
            let (bench, mut lcd) = keypad_async().await;
            for interruption in 0..3 {
                key(&bench, 0, true, 50);
                assert_eq!(events_async(&mut lcd).await, [Press(numbered(0))]);
                key(&bench, 0, false, 0);
                match interruption {
                    0 => lcd.restore().await.unwrap(),
                    1 => assert!(lcd.scan_keys().await.unwrap().is_empty()),
                    _ => lcd.set_keypad(None).await.unwrap(),
                }
                lcd.set_keypad(Some(Keypad::new())).await.unwrap();
                bench.advance(50 * MS);
                assert_eq!(events_async(&mut lcd).await, [Release(numbered(0))]);
            }
        }

        async fn debounce_and_period_set_the_time_to_a_press() {
            use {Debounce::*, ScanPeriod::*};
            let (bench, mut lcd) = small_async::<B>().await;
            refused!(bench, lcd.poll_key().await, Error::Unsupported(_));
            for (debounce, period, bits, ms) in [
                (Scans8, Ms1, 0x88, 8),
                (Scans16, Ms2, 0xA9, 32),
                (Scans32, Ms4, 0xCA, 131),
                (Scans64, Ms8, 0xEB, 524),
            ] {
                lcd.set_keypad(Some(
                    Keypad::new().with_debounce(debounce).with_period(period),
                ))
                .await
                .unwrap();
                assert_eq!(register(&bench, 0x07), bits);
                key(&bench, 9, true, ms);
                assert_eq!(events_async(&mut lcd).await, []);
                bench.advance(MS);
                assert_eq!(events_async(&mut lcd).await, [Press(numbered(9))]);
                key(&bench, 9, false, ms + 1);
                assert_eq!(events_async(&mut lcd).await, [Release(numbered(9))]);
            }
        }

        async fn a_raw_scan_sees_several_keys_and_keeps_the_setting() {
            let (bench, mut lcd) = keypad_async().await;
            for number in [0, 6, 13, 19] {
                key(&bench, number, true, 0);
            }
            let keys = lcd.scan_keys().await.unwrap();
            assert_eq!(
                keys.iter().map(Key::number).collect::<Vec<_>>(),
                [0, 6, 13, 19]
            );
            assert!(keys.contains(numbered(6)) && !keys.contains(numbered(5)));
            assert_eq!(register(&bench, 0x07), 0xAC);
        }
    }

    #[test]
    fn a_tap_during_a_raw_scan_feigns_no_other_key() {
        let (bench, mut lcd) = lcd_sim::block_on(keypad_async());
        {
            let mut scan = std::pin::pin!(lcd.scan_keys());
            while register(&bench, 0x07) != 0x91 {
                assert!(lcd_sim::poll_then_drop(scan.as_mut(), 1).is_none());
            }
            key(&bench, 19, true, 1);
            key(&bench, 19, false, 0);
            lcd_sim::block_on(scan).unwrap();
        }
        assert_eq!(lcd_sim::block_on(events_async(&mut lcd)), []);
    }
}

#[test]
fn a_poll_that_is_dropped_or_fails_loses_no_event_and_repeats_none() {
    use chips::ra8816::*;
    use lcd_sim::{bench::Habit, wiring::BusI2c};

    let (first, second) = (numbered(7), numbered(12));
    // What the keys do before the poll that goes wrong, and then before the next poll.
    let (down, up) = (|number| (number, true), |number| (number, false));
    for (before, after, expected) in [
        (vec![down(7)], vec![], vec![Press(first)]),
        (vec![down(7), up(7)], vec![], vec![Release(first)]),
        (
            vec![down(7), up(7)],
            vec![down(12)],
            vec![Release(first), Press(second)],
        ),
    ] {
        for habit in [None, Some(Habit::I2cRunsFromInterrupts)] {
            let mut sweep = lcd_tests::Sweep::default();
            while sweep.next_round() {
                let bench = Bench::new(module::<BusI2c>(48, 32));
                habit.into_iter().for_each(|habit| bench.adopt(habit));
                let events = lcd_sim::block_on(async {
                    let mut lcd = start_async::<BusI2c>(&bench, SMALL).await;
                    lcd.set_keypad(Some(Keypad::new())).await.unwrap();
                    for &(number, is_down) in &before {
                        while lcd.poll_key().await.unwrap().is_some() {}
                        key(&bench, number, is_down, 50);
                    }
                    let outcome = sweep.strike_async(&bench, async || lcd.poll_key().await);
                    let mut events = Vec::from_iter(outcome.await.and_then(Result::ok).flatten());
                    for &(number, is_down) in &after {
                        key(&bench, number, is_down, 50);
                    }
                    while let Some(event) = lcd.poll_key().await.unwrap() {
                        events.push(event);
                    }
                    events
                });
                assert_eq!((events, register(&bench, 0x0F)), (expected.clone(), 0));
            }
        }
    }
}
