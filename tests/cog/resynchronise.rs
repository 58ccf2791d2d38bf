//! A write strobe that sags while the microcontroller sleeps, on a bus whose CS is tied low.

use embedded_hal::digital::OutputPin;
use lcd_bus::WithReset;
use lcd_sim::wiring::{Bus8080Nibble, BusI2c};

use crate::rig::*;

/// Gives the chip a write strobe with RS low and each of these values on the data lines.
fn sag<const PART: u16>(bench: &Bench<Module<PART>>, values: &[u8]) {
    let [mut rs, mut wr, mut cs] = [Wire::Rs, Wire::Wr, Wire::Cs].map(|wire| bench.output(wire));
    for &value in values {
        bench.port().write(value).unwrap();
        rs.set_low().unwrap();
        cs.set_low().unwrap();
        for level in [false, true] {
            bench.advance(MS);
            wr.set_state(level.into()).unwrap();
        }
        bench.advance(MS);
        cs.set_high().unwrap();
    }
}

for_chips! {
    /// Resynchronises a new driver. If that succeeds, its picture must show. No pin of the chip may
    /// be an output at any moment.
    fn wake_up<B>(bench: &Rig, bus: B) -> Result<bool, Error<B::Error>>
    where
        B: lcd_bus::AsyncReadBus<Kind: Kinds>,
    {
        let mut buffer = [0; SMALL.buffer_len()];
        let mut lcd = lcd_sim::block_on(LcdAsync::resume(bus, &SMALL, &mut buffer)).unwrap();
        let outcome = {
            let mut call = std::pin::pin!(lcd.resynchronise());
            loop {
                let outcome = lcd_sim::poll_then_drop(call.as_mut(), 1);
                assert_eq!(bench.model().gpio_outputs(), 0);
                if let Some(outcome) = outcome {
                    break outcome;
                }
            }
        };
        let picture = noise(&mut lcd, 2);
        if outcome.is_ok() {
            lcd_sim::block_on(lcd.flush()).unwrap();
            bench.assert_shows(&picture);
        } else {
            assert!(matches!(lcd_sim::block_on(lcd.flush()), Err(Error::OutOfStep)));
            assert!(matches!(lcd_sim::block_on(lcd.restore()), Err(Error::OutOfStep)));
        }
        outcome
    }

    fn after_strobes<B, P: OutputPin>(wire: fn(&Rig) -> WithReset<B, P>, values: &[u8], has_reset: bool) -> Option<bool>
    where
        B: lcd_bus::AsyncReadBus<Kind: Kinds>,
        WithReset<B, P>: Wired<Kind: Kinds>,
    {
        let bench = Bench::new(module::<WithReset<B, P>>(48, 32));
        let bus = Lcd::init_unbuffered(wire(&bench), &SMALL).unwrap().release();
        sag(&bench, values);
        if has_reset {
            wake_up(&bench, bus).ok()
        } else {
            wake_up(&bench, bus.release().0).ok()
        }
    }

    #[test]
    fn any_stray_index_is_noticed_and_mended() {
        for has_reset in [true, false] {
            for index in (0..=0x18).chain([0x80, 0xFF]) {
                assert_eq!(after_strobes(Bus8080::wire, &[index], has_reset), Some(false), "{index:02X}");
            }
            assert_eq!(after_strobes(Bus8080::wire, &[], has_reset), Some(true));
            // Only the reset pin can clear half a byte.
            let half_a_byte = has_reset.then_some(false);
            for (nibbles, expected) in [(&[1][..], half_a_byte), (&[1, 4], Some(false)), (&[0, 1, 0], half_a_byte)] {
                assert_eq!(after_strobes(Bus8080Nibble::wire, nibbles, has_reset), expected, "{nibbles:?}");
            }
        }
    }

    pub fn leaves_a_good_chip_alone<B: Wired<Kind: Kinds>>() {
        for hardship in Hardship::all(Quirk::ALL) {
            let bench = afflicted::<B>(48, 32, &hardship);
            let mut lcd = start::<B>(&bench, SMALL);
            noise(&mut lcd, 1);
            lcd.flush().unwrap();
            let scroll = Scroll::new(rect(0, 0, 48, 32), Direction::Up).with_buffer();
            lcd.write_scroll_buffer(&scroll, &bitmap(&noise_picture(48, 16, 3))).unwrap();
            lcd.scroll_window_to(&scroll, 16).unwrap();
            let (before, registers) = (bench.picture(), settings(&bench));
            let (mut lcd, began) = (resume(lcd), bench.now());
            assert!(lcd.resynchronise().unwrap(), "{hardship:?}");
            assert!(bench.now() - began < 50 * MS);
            assert_eq!((bench.picture(), settings(&bench)), (before, registers));
            bench.assert_clean();
        }
    }

    #[test]
    fn a_chip_that_is_in_step_keeps_everything_under_every_hardship() {
        leaves_a_good_chip_alone::<Bus8080>();
        leaves_a_good_chip_alone::<Bus3Wire>();
    }

    #[test]
    fn a_chip_that_is_asleep_or_has_lost_power_is_started() {
        for (is_asleep, has_reset) in [(true, true), (true, false), (false, true), (false, false)] {
            let bench = Bench::new(module::<Bus3Wire>(48, 32));
            let mut lcd = start::<Bus3Wire>(&bench, SMALL);
            lcd.sleep().unwrap();
            if !is_asleep {
                bench.brown_out();
            }
            let bus = lcd.release();
            let outcome = if has_reset { wake_up(&bench, bus).ok() } else { wake_up(&bench, bus.release().0).ok() };
            assert_eq!(outcome, Some(false));
        }
    }

    #[test]
    fn a_chip_that_a_key_has_woken_is_in_step() {
        let (bench, mut lcd, picture) = noisy::<Bus8080>();
        lcd.set_keypad(Some(Keypad::new())).unwrap();
        lcd.set_wake_sources(WakeSources::KEY).unwrap();
        lcd.sleep().unwrap();
        key(&bench, 7, true, 300);
        let mut lcd = resume(lcd);
        assert_eq!(lcd.resynchronise(), Ok(true));
        lcd.wake().unwrap();
        bench.assert_shows(&picture);
    }

    #[test]
    fn a_running_scroll_causes_no_false_alarm_and_no_damage() {
        let window = rect(0, 0, 48, 32);
        for direction in DIRECTIONS {
            let (bench, mut lcd, picture) = noisy::<Bus3Wire>();
            let pace = Pace::new(Speed::FASTEST).with_interrupt_interval(ra8816::InterruptInterval::Dots1);
            lcd.start_scroll(&Scroll::new(window, direction).with_buffer(), pace).unwrap();
            for _ in 0..200 {
                assert_eq!(lcd.resynchronise(), Ok(true));
                bench.advance(3 * MS);
            }
            lcd.stop_scroll().unwrap();
            bench.assert_shows(&picture);
        }
    }

    #[test]
    fn a_chip_that_does_not_answer_is_an_error() {
        let (bench, lcd) = small::<Bus8080>();
        let mut lcd = resume(lcd);
        bench.cut(Wire::Rd);
        assert_eq!(lcd.resynchronise(), Err(Error::OutOfStep));
    }
}

#[test]
fn a_chip_on_i2c_keeps_everything() {
    on_ra8816::leaves_a_good_chip_alone::<BusI2c>();
}
