//! Each call, failed at each operation and dropped at each await point.

use lcd_tests::{Mishap, Sweep};
use ra8802::PowerMode;

use crate::rig::*;

/// One line of three half-width characters, so that every point of a call can be visited.
const TINY: Config = Config::new(24, 16).with_charset(Charset::GB2312);
const FLIPPING: Config = TINY
    .with_chip(Chip::Ra8803)
    .with_page_flipping()
    .with_tracking(Tracking::Compared);

/// The documented recovery: `flush`, and `restore` if that says so. A chip that is out of step
/// must get no transfer from `flush`. Says whether it took a `restore`.
#[twin(always)]
async fn recover_async<B: AsyncBus>(bench: &Rig, lcd: &mut Ra8802Async<'_, B>) -> bool {
    let before = bench.operations();
    match lcd.flush().await {
        Err(Error::OutOfStep) => {
            assert_eq!(bench.operations(), before, "a blind write");
            lcd.restore().await.unwrap();
            true
        }
        outcome => outcome.map(|()| false).unwrap(),
    }
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn init_can_be_tried_again() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = quick::<B>(&TINY);
            let (mut bus, mut buffer) = (B::wire(&bench), [0; TINY.buffer_len()]);
            let init = async || Ra8802Async::init(&mut bus, &TINY, &mut buffer).await.map(drop).map_err(|it| it.into_error());
            sweep.strike_async(&bench, init).await;
            let mut lcd = start_on_async(&bench, bus, TINY).await;
            lcd.print("A").await.unwrap();
            assert_right(&bench, &lettered(Picture::new(24, 16), &[(0, 0, "A")]));
        }
    }

    async fn a_flush_loses_nothing() {
        // Along the rows, through a window, on two pages, and all of it.
        for (config, area) in [(TINY, Some(rectangle(0, 3, 24, 2))), (TINY.with_shortcuts(Shortcuts::all()), Some(rectangle(8, 0, 8, 16))), (FLIPPING, Some(rectangle(16, 1, 8, 14))), (TINY, None)] {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let (bench, mut lcd) = start_quick_async::<B>(config).await;
                let mut reference = Reference::new(24, 16);
                match area {
                    Some(area) => scribble(&mut lcd, &mut reference, area, 2),
                    None => drop((lcd.clear(On), reference.clear(On))),
                }
                if let Some(Ok(())) = sweep.strike_async(&bench, async || lcd.flush().await).await {
                    bench.assert_shows(&reference.picture);
                }
                // The next plan is another one, with the window somewhere else.
                scribble(&mut lcd, &mut reference, rectangle(0, 0, 8, 1), 3);
                let restored = recover_async(&bench, &mut lcd).await;
                assert!(!restored || sweep.mishap() != Mishap::Dropped, "a drop tore a transfer");
                assert_right(&bench, &reference.picture);
                // With pages, this shows the other one.
                scribble(&mut lcd, &mut reference, rectangle(16, 15, 8, 1), 4);
                lcd.flush().await.unwrap();
                assert_right(&bench, &reference.picture);
            }
        }
    }

    async fn text_can_be_printed_again() {
        for config in [TINY, FLIPPING] {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let (bench, mut lcd) = start_quick_async::<B>(config).await;
                if !matches!(sweep.strike_async(&bench, async || lcd.print("A水").await).await, Some(Ok(()))) {
                    assert_eq!(lcd.text_position(), Point::zero());
                    recover_async(&bench, &mut lcd).await;
                    // A character that may be half printed has been painted out.
                    let whole = ["", "A", "A水"].map(|text| lettered(Picture::new(24, 16), &[(0, 0, text)]));
                    assert!(whole.contains(&bench.picture()));
                    lcd.print("A水").await.unwrap();
                }
                lcd.flush().await.unwrap();
                assert_right(&bench, &lettered(Picture::new(24, 16), &[(0, 0, "A水")]));
            }
        }
    }

    async fn a_setting_that_failed_is_sent_later() {
        for setting in 0..3 {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let (bench, mut lcd) = start_quick_async::<B>(TINY).await;
                if setting == 2 {
                    lcd.set_cursor(Some(Cursor::new(4))).await.unwrap();
                }
                let change = async || match setting {
                    0 => lcd.set_inverted(true).await,
                    1 => lcd.set_cursor(Some(Cursor::new(4))).await,
                    _ => lcd.set_text_position(Point::new(16, 0)).await,
                };
                sweep.strike_async(&bench, change).await;
                recover_async(&bench, &mut lcd).await;
                let lit = [rectangle(0, 0, 24, 16), rectangle(0, 12, 8, 4), rectangle(16, 12, 8, 4)][setting];
                assert_right(&bench, &Picture::from_fn(24, 16, |x, y| lit.contains(Point::new(x as i32, y as i32))));
            }
        }
    }

    async fn nothing_reaches_a_chip_that_a_failed_wake_left_off() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let (bench, mut lcd) = start_quick_async::<B>(TINY).await;
            let reference = cover(&mut lcd, 1);
            let nap = async || {
                lcd.set_power_mode(PowerMode::Off).await?;
                lcd.wake().await
            };
            sweep.strike_async(&bench, nap).await;
            let read = lcd.read_register(Register::BlinkTime).await;
            assert!(matches!(read, Ok(32) | Err(Error::Asleep | Error::OutOfStep)));
            assert!(matches!(lcd.wake().await, Ok(()) | Err(Error::OutOfStep)));
            recover_async(&bench, &mut lcd).await;
            assert_right(&bench, &reference.picture);
        }
    }

    async fn after_a_failed_restore_only_restore_works() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let (bench, mut lcd) = start_quick_async::<B>(Config::new(16, 2)).await;
            let reference = cover(&mut lcd, 1);
            bench.brown_out();
            if !matches!(sweep.strike_async(&bench, async || lcd.restore().await).await, Some(Ok(()))) {
                assert_eq!(lcd.wake().await.map_err(|it| it.map_bus(drop)), Err(Error::OutOfStep));
                assert!(recover_async(&bench, &mut lcd).await);
            }
            assert_right(&bench, &reference.picture);
        }
    }
}

on_buses! {
    [Bus8080, Bus8080Nibble]

    async fn a_glyph_that_is_being_read_is_not_left_on_show() {
        let mut sweep = Sweep::every(3);
        while sweep.next_round() {
            let (bench, mut lcd) = start_quick_async::<B>(TINY).await;
            sweep.strike_async(&bench, async || lcd.read_glyph('W').await).await;
            recover_async(&bench, &mut lcd).await;
            bench.assert_shows(&Picture::new(24, 16));
            bench.assert_clean();
        }
    }

    async fn without_a_reset_pin_only_auto_reset_recovers_from_half_a_transfer() {
        for (auto_reset, in_restore) in [(false, false), (true, false), (true, true)] {
            let config = if auto_reset { TINY.with_auto_reset() } else { TINY };
            let (mut sweep, mut stuck) = (Sweep::default(), 0);
            while sweep.next_round() {
                let bench = quick::<B>(&config);
                let mut lcd = start_on_async(&bench, B::wire(&bench).release().0, config).await;
                assert_eq!(register(&bench, 0x00), if auto_reset { 0xD5 } else { 0xC5 });
                let call = async || if in_restore { lcd.restore().await } else { lcd.print("A水").await };
                sweep.strike_async(&bench, call).await;
                let before = bench.traffic().bytes;
                if lcd.restore().await == Err(Error::OutOfStep) {
                    // Putting the pins to rest may end a strobe that was open.
                    assert!(bench.traffic().bytes - before <= 1, "a blind write");
                    stuck += 1;
                } else {
                    // A chip that was out of step has taken some nonsense before its reset.
                    bench.with_model(|model| model.log_mut().clear());
                    lcd.print_at(Point::zero(), "B").await.unwrap();
                    assert_right(&bench, &lettered(Picture::new(24, 16), &[(0, 0, "B")]));
                }
            }
            assert_eq!(stuck > 0, !auto_reset);
        }
    }

    /// After a brown-out the chip is too slow for the driver, and drops some of what it is sent.
    async fn with_auto_reset_restore_needs_no_pin_after_a_brown_out() {
        for (len, chip) in (0..64).zip(MAPS.into_iter().cycle()) {
            let config = Config::new(64, 16).with_chip(chip).with_auto_reset();
            let bench = quick::<B>(&config);
            let mut lcd = start_on_async(&bench, B::wire(&bench).release().0, config).await;
            bench.assert_clean();
            let mut reference = Reference::new(64, 16);
            bench.brown_out();
            scribble(&mut lcd, &mut reference, rectangle(0, 0, 8 + len % 8 * 8, 1 + len / 8), 1);
            lcd.flush().await.unwrap();
            lcd.restore().await.unwrap();
            bench.assert_shows(&reference.picture);
        }
    }

    async fn auto_reset_gets_in_step_from_every_nibble_and_is_harmless_if_the_chip_lacks_it() {
        let strobes = if B::INTERFACE.data_width() == 4 { 4 } else { 2 };
        for (stray, quirks) in (0..strobes).map(|stray| (stray, None)).chain([(0, Some(sim::Quirk::AutoResetFixedOff))]) {
            let config = TINY.with_auto_reset();
            let module = quirks.into_iter().fold(module::<B>(&config), sim::Config::quirk);
            let bench = Bench::new(Chip8802::new(module).unwrap());
            let mut lcd = start_on_async(&bench, B::wire(&bench).release().0, config).await;
            let reference = cover(&mut lcd, 1);
            bench.brown_out();
            for _ in 0..stray {
                [Wire::Cs, Wire::Rs, Wire::Wr].into_iter().for_each(|wire| bench.stick(wire, false));
                bench.advance(10_000);
                bench.stick(Wire::Wr, true);
                bench.advance(10_000);
            }
            bench.heal();
            lcd.restore().await.unwrap();
            bench.assert_shows(&reference.picture);
        }
    }
}
