//! Strobes that reach the chip while the microcontroller sleeps, and the call that finds them.

use embedded_hal::digital::OutputPin;
use lcd_sim::ra8802::Quirk;
use lcd_sim::wiring::Bus8080Nibble;
use lcd_tests::Sweep;
#[twin(always)]
use ra8802::bus::AsyncReadBus;
use ra8802::bus::WithBusy;
use ra8802::{Clock, Polarity, PowerMode};

use crate::rig::*;

const TINY: Config = Config::new(16, 16);
const FLIPPING: Config = TINY.with_chip(Chip::Ra8803).with_page_flipping();

/// Makes a write strobe for each value, which on a 4-bit bus is a nibble.
fn stray(bench: &Rig, rs: bool, values: &[u8]) {
    let (strobe, active) = match bench.interface().is_6800() {
        true => (Wire::E, true),
        false => (Wire::Wr, false),
    };
    for value in values {
        let lines = Wire::DATA_BUS
            .into_iter()
            .take(bench.interface().data_width() as usize);
        (0..)
            .zip(lines)
            .for_each(|(bit, wire)| bench.stick(wire, value >> bit & 1 != 0));
        for (wire, level) in [
            (Wire::Rs, rs),
            (Wire::Cs, false),
            (strobe, active),
            (strobe, !active),
        ] {
            bench.stick(wire, level);
            bench.advance(10_000);
        }
    }
    bench.heal();
    bench.advance(1_000_000_000);
}

fn bench_with<B: Wired>(config: &Config, quirks: &[Quirk]) -> Rig {
    let module = quirks
        .iter()
        .copied()
        .fold(module::<B>(config), sim::Config::quirk);
    Bench::new(Chip8802::new(module).unwrap())
}

/// Shows a picture, lets something go wrong, and wakes up. If `resynchronise` succeeds, what it
/// says has to be true, and the driver has to work.
#[twin(always)]
async fn wake_up_async<B: AsyncReadBus<Kind: SupportedBus>>(
    bench: &Rig,
    bus: B,
    config: Config,
    mishap: impl FnOnce(),
) -> Result<bool, Error<()>> {
    let mut lcd = start_on_async(bench, bus, config).await;
    let old = cover(&mut lcd, 1).picture;
    lcd.flush().await.unwrap();
    mishap();
    let (mut lcd, began) = (resume_on_async(lcd.release(), config).await, bench.now());
    let outcome = lcd.resynchronise().await.map_err(|it| it.map_bus(drop));
    assert!(
        bench.now() - began
            < if outcome == Ok(true) {
                1_000_000
            } else {
                1_000_000_000
            }
    );
    let Ok(is_kept) = outcome else {
        assert!(matches!(lcd.flush().await, Err(Error::OutOfStep)));
        return outcome;
    };
    bench.assert_shows(&if is_kept { old } else { Picture::new(16, 16) });
    bench.with_model(|model| model.log_mut().clear());
    let new = cover(&mut lcd, 2).picture;
    lcd.flush().await.unwrap();
    lcd.print("A").await.unwrap();
    assert_right(bench, &lettered(new, &[(0, 0, "A")]));
    outcome
}

/// What is left of a register write: a byte, or one to three nibbles.
fn halves<B: Wired>() -> Vec<Vec<u8>> {
    if B::INTERFACE.data_width() == 8 {
        return Vec::from_iter((0..=255).map(|byte| vec![byte]));
    }
    let bytes =
        (0..=255).flat_map(|it: u8| [vec![it >> 4, it & 15], vec![it >> 4, it & 15, it % 15]]);
    (0..16).map(|nibble| vec![nibble]).chain(bytes).collect()
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn a_chip_that_is_in_step_keeps_its_picture() {
        for hardship in Hardship::all(Quirk::ALL) {
            for config in [TINY, FLIPPING, TINY.with_auto_reset().with_charset(Charset::BIG5_LITERALS)] {
                let bench = afflicted::<B>(&config, &hardship);
                let mut lcd = start_on_async(&bench, B::wire(&bench), config).await;
                let picture = cover(&mut lcd, 1).picture;
                lcd.flush().await.unwrap();
                lcd.print("A").await.unwrap();
                let mut lcd = resume_on_async(lcd.release(), config).await;
                assert_eq!(lcd.resynchronise().await, Ok(true), "{hardship:?}");
                assert_right(&bench, &lettered(picture, &[(0, 0, "A")]));
            }
        }
    }

    async fn a_chip_that_has_lost_its_settings_is_recovered() {
        // A reset gives MISC the value that the last of these has anyway.
        let slow = TINY.with_clock(Clock::Mhz1).with_polarity(Polarity::ActiveLow);
        for config in [TINY, FLIPPING, slow] {
            let bench = quick::<B>(&config);
            let bus = WithBusy::new(B::wire(&bench).release().0, bench.input(Wire::Busy));
            assert_eq!(wake_up_async(&bench, bus, config, || bench.brown_out()).await, Ok(false));

            let bench = quick::<B>(&config);
            let pulse = || [false, true].into_iter().for_each(|high| bench.output(Wire::Rst).set_state(high.into()).unwrap());
            assert_eq!(wake_up_async(&bench, B::wire(&bench), config, pulse).await, Ok(false));
        }
    }
}

fn recovers_from_every_half<B: Wired<Kind: SupportedBus>, N: ReadBus<Kind: SupportedBus>>(
    without_reset: fn(B) -> N,
) {
    for values in &halves::<B>() {
        for config in [TINY, FLIPPING] {
            let bench = quick::<B>(&config);
            let outcome = wake_up(&bench, B::wire(&bench), config, || {
                stray(&bench, false, values)
            });
            assert_eq!(outcome, Ok(false), "{values:X?}");
            let unkind = [Quirk::AutoResetFixedOff, Quirk::BareReadIsAddress];
            for quirks in [&[][..], &unkind[..1], &unkind[1..], &unkind] {
                let bench = bench_with::<B>(&config, quirks);
                let bus = without_reset(B::wire(&bench));
                let outcome = wake_up(&bench, bus, config, || stray(&bench, false, values));
                let has_half_a_byte = B::INTERFACE.data_width() == 4 && values.len() % 2 == 1;
                let is_stuck = has_half_a_byte && quirks.contains(&Quirk::AutoResetFixedOff);
                let expected = if is_stuck {
                    Err(Error::OutOfStep)
                } else {
                    Ok(false)
                };
                assert_eq!(outcome, expected, "{values:X?}, {quirks:?}");
            }
        }
    }
}

#[test]
fn every_stray_byte_is_found_and_mended() {
    recovers_from_every_half::<Bus8080, _>(|bus| bus.release().0);
}

#[test]
fn every_stray_nibble_is_found_and_mended_on_a_4_bit_bus() {
    recovers_from_every_half::<Bus8080Nibble, _>(|bus| bus.release().0);
}

on_buses! {
    [Bus6800, Bus6800Nibble]

    async fn lines_that_sag_to_zero_are_mended_however_many_strobes_they_make() {
        for count in 1..9 {
            let bench = quick::<B>(&TINY);
            let bus = B::wire(&bench).release().0;
            let outcome = wake_up_async(&bench, bus, TINY, || stray(&bench, false, &vec![0; count])).await;
            assert_eq!(outcome, Ok(false), "{count}");
        }
    }
}

on_buses! {
    [Bus8080, Bus8080Nibble]

    async fn it_can_be_made_again_after_it_failed_or_was_dropped() {
        for strays in [&[][..], &[0x00], &[0x00, 0x00]] {
            let mut sweep = Sweep::every(3);
            while sweep.next_round() {
                let bench = quick::<B>(&TINY);
                let mut lcd = start_on_async(&bench, B::wire(&bench).release().0, TINY).await;
                let old = cover(&mut lcd, 1).picture;
                lcd.flush().await.unwrap();
                stray(&bench, false, strays);
                let mut lcd = resume_on_async(lcd.release(), TINY).await;
                let is_kept = match sweep.strike_async(&bench, async || lcd.resynchronise().await).await {
                    Some(Ok(is_kept)) => is_kept,
                    _ => lcd.resynchronise().await.unwrap(),
                };
                assert!(!is_kept || strays.is_empty());
                bench.assert_shows(&if is_kept { old } else { Picture::new(16, 16) });
                let new = cover(&mut lcd, 2).picture;
                lcd.flush().await.unwrap();
                bench.assert_shows(&new);
            }
        }
    }
}

#[test]
fn a_chip_that_does_not_answer_is_an_error() {
    for wire in [Wire::Rd, Wire::Wr, Wire::Cs] {
        let bench = quick::<Bus8080>(&TINY);
        let outcome = wake_up(&bench, bench.bus_8080(), TINY, || bench.cut(wire));
        assert_eq!(outcome, Err(Error::OutOfStep), "{wire}");
    }
}

#[test]
fn a_chip_that_was_left_asleep_stays_so_until_wake() {
    for (mode, is_kept) in [(PowerMode::Sleep, true), (PowerMode::Off, false)] {
        let (bench, mut lcd) = start_quick::<Bus8080>(TINY);
        lcd.print("A").unwrap();
        lcd.set_power_mode(mode).unwrap();
        let own = if is_kept {
            Ok(true)
        } else {
            Err(Error::Asleep)
        };
        assert_eq!(lcd.resynchronise(), own);
        let mut lcd = resume_on(lcd.release(), TINY);
        assert_eq!(lcd.resynchronise(), Ok(is_kept));
        assert_eq!(lcd.set_contrast(9) == Err(Error::Asleep), is_kept);
        lcd.wake().unwrap();
        let text = if is_kept { "A" } else { "" };
        bench.assert_shows(&lettered(Picture::new(16, 16), &[(0, 0, text)]));
    }
}

#[test]
fn half_a_stray_character_does_not_spoil_the_next_text() {
    let (bench, mut lcd) = start_quick::<Bus8080>(TINY);
    lcd.print("A").unwrap();
    stray(&bench, true, &[0xFF]);
    let mut lcd = resume_on(lcd.release(), TINY);
    assert_eq!(lcd.resynchronise(), Ok(true));
    lcd.print_at(Point::new(8, 0), "B").unwrap();
    assert_right(&bench, &lettered(Picture::new(16, 16), &[(0, 0, "AB")]));
}

#[test]
fn the_first_flush_after_it_writes_only_the_hidden_page() {
    for (flushes, hidden) in [(1, 0xA1), (2, 0x92)] {
        let (bench, mut lcd) = start_quick::<Bus8080>(FLIPPING);
        for seed in 0..flushes {
            cover(&mut lcd, seed);
            lcd.flush().unwrap();
        }
        let mut lcd = resume_on(lcd.release(), FLIPPING);
        assert_eq!(lcd.resynchronise(), Ok(true));
        transcript(&bench);
        let picture = cover(&mut lcd, 9).picture;
        lcd.flush().unwrap();
        let accesses = accesses(&bench);
        let first = accesses.iter().position(|it| matches!(it, Access::Data(_)));
        assert!(accesses[..first.unwrap()].contains(&Access::Set(0x12, hidden)));
        assert_right(&bench, &picture);
    }
}
