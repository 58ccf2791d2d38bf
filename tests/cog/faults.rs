//! Each call, failed at each operation and dropped at each await point.

use lcd_sim::ViolationKind;
use lcd_tests::{Mishap, Sweep};

use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::zero(), Size::new(16, 2));

/// Checks the picture, and that the chip saw nothing wrong but the mishap itself: a serial frame
/// that it discards, or a reset pulse that was dropped and so ended early.
#[track_caller]
fn assert_recovered<const PART: u16>(
    bench: &Bench<Module<PART>>,
    sweep: &Sweep,
    expected: &Picture,
) {
    bench.assert_shows(expected);
    let model = bench.model();
    let excused = |it: &lcd_sim::Violation| match it.kind {
        ViolationKind::Protocol => it.message.contains("short frame"),
        ViolationKind::Timing => sweep.mishap() == Mishap::Dropped && it.message.contains("reset"),
        _ => false,
    };
    let log = model.log();
    assert!(
        log.violations().len() <= 1 && log.violations().iter().all(excused),
        "{log}"
    );
    assert!(
        !log.assumptions()
            .iter()
            .any(|it| it.message.contains("half a two-byte code"))
    );
    assert!(bench.is_idle());
}

/// Runs a call again as the docs say: if the chip is out of step, the call must move no pin, and
/// `restore` comes first. Says whether it did.
#[rustfmt::skip]
macro_rules! retry {
    ($bench:ident, $restore:expr, $call:expr) => {{
        let before = $bench.operations();
        let outcome = $call;
        let out_of_step = outcome == Err(Error::OutOfStep);
        if out_of_step {
            assert_eq!($bench.operations(), before, "the driver wrote on blindly");
            $restore.unwrap();
            $call.unwrap();
        } else {
            outcome.unwrap();
        }
        out_of_step
    }};
}

/// Whether a out_of_step transfer can leave the chip holding half of it.
fn tears(interface: Interface) -> bool {
    use Interface::*;
    matches!(interface, I8080 | M6800 | I8080Nibble | M6800Nibble)
}

for_chips! {
    /// Few enough bytes that every point of a call can be visited.
    const TINY: Config = Config::new(16, 2);

    on_every_bus! {
        async fn init_can_be_tried_again() {
            let mut sweep = Sweep::every(7);
            while sweep.next_round() {
                let bench = Bench::new(module::<B>(16, 2));
                let (mut bus, mut buffer) = (B::wire(&bench), [0; TINY.buffer_len()]);
                let init = async || {
                    LcdAsync::init(&mut bus, &TINY, &mut buffer)
                        .await
                        .map(drop)
                        .map_err(|it| it.into_error())
                };
                sweep.strike_async(&bench, init).await;
                assert_eq!(bench.picture().count_on(), 0, "garbage is showing");
                let mut lcd = LcdAsync::init(&mut bus, &TINY, &mut buffer).await.unwrap();
                let expected = noise(&mut lcd, 1);
                lcd.flush().await.unwrap();
                assert_recovered(&bench, &sweep, &expected);
            }
        }

        async fn a_second_flush_gives_the_exact_picture() {
            // New bytes and an icon, or the chip's clear; then left alone, or drawn back.
            for (tracking, clears, undo) in [
                (Tracking::Marked, false, false),
                (Tracking::Compared, false, true),
                (Tracking::Compared, true, true),
                (Tracking::Marked, true, false),
            ] {
                let bench = Bench::new(module::<B>(16, 2));
                let mut lcd = start_async::<B>(&bench, TINY.with_tracking(tracking)).await;
                let (registers, mut sweep) = (settings(&bench), Sweep::default());
                while sweep.next_round() {
                    lcd.clear_memory().await.unwrap();
                    let old = noise(&mut lcd, 1);
                    lcd.flush().await.unwrap();
                    bench.with_model(|model| model.log_mut().clear());
                    let mut expected = Picture::new(16, 2);
                    if clears {
                        lcd.clear(Off).unwrap();
                    } else {
                        expected = noise(&mut lcd, 2);
                        lcd.set_icon(9, true).unwrap();
                    }
                    if let Some(Ok(())) =
                        sweep.strike_async(&bench, async || lcd.flush().await).await
                    {
                        bench.assert_shows(&expected);
                    }
                    if undo {
                        lcd.frame_mut().blit(&bitmap(&old), Point::zero());
                        expected = old;
                    }
                    let out_of_step = retry!(bench, lcd.restore().await, lcd.flush().await);
                    assert!(!out_of_step || tears(B::INTERFACE));
                    assert_recovered(&bench, &sweep, &expected);
                    assert_eq!(
                        (lit_icons(&bench).len(), &settings(&bench)),
                        (usize::from(!clears), &registers)
                    );
                }
            }
        }

        async fn a_setting_goes_out_with_the_next_flush() {
            let scroll = Scroll::new(WINDOW, Direction::Left);
            let bench = Bench::new(module::<B>(16, 2));
            let mut lcd = start_async::<B>(&bench, TINY).await;
            let (picture, mut sweep) = (noise(&mut lcd, 1), Sweep::default());
            while sweep.next_round() {
                lcd.stop_scroll().await.unwrap();
                lcd.flush().await.unwrap();
                bench.with_model(|model| model.log_mut().clear());
                sweep
                    .strike_async(&bench, async || lcd.scroll_window_to(&scroll, 3).await)
                    .await;
                retry!(bench, lcd.restore().await, lcd.flush().await);
                assert_recovered(
                    &bench,
                    &sweep,
                    &scrolled(&picture, &WINDOW, Direction::Left, 3),
                );
            }
        }

        async fn restore_is_needed_until_it_has_run_to_its_end() {
            let bench = Bench::new(module::<B>(16, 2));
            let mut lcd = start_async::<B>(&bench, TINY).await;
            let (picture, mut sweep) = (noise(&mut lcd, 1), Sweep::every(7));
            lcd.set_icon(3, true).unwrap();
            lcd.set_inverted(true).await.unwrap();
            let registers = settings(&bench);
            while sweep.next_round() {
                bench.brown_out();
                bench.with_model(|model| model.log_mut().clear());
                let outcome = sweep
                    .strike_async(&bench, async || lcd.restore().await)
                    .await;
                let out_of_step = retry!(bench, lcd.restore().await, lcd.flush().await);
                assert_eq!(out_of_step, outcome != Some(Ok(())));
                assert_recovered(&bench, &sweep, &inverted(&picture, &WINDOW));
                assert_eq!(
                    (lit_icons(&bench), &settings(&bench)),
                    (vec![3], &registers)
                );
            }
        }
    }

    on_buses! {
        [Bus8080, Bus3Wire]

        async fn sleeping_and_waking_can_be_repeated() {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let bench = Bench::new(module::<B>(16, 2));
                let mut lcd = start_async::<B>(&bench, TINY).await;
                let picture = noise(&mut lcd, 1);
                sweep
                    .strike_async(&bench, async || {
                        lcd.sleep().await?;
                        lcd.wake().await
                    })
                    .await;
                retry!(bench, lcd.restore().await, lcd.wake().await);
                lcd.flush().await.unwrap();
                assert_recovered(&bench, &sweep, &picture);
            }
        }

        async fn a_marquee_that_failed_leaves_no_trace_once_it_is_stopped() {
            let (banner, mut sweep) = (noise_picture(40, 2, 5), Sweep::default());
            while sweep.next_round() {
                let bench = Bench::new(module::<B>(16, 2));
                let mut lcd =
                    start_async::<B>(&bench, TINY.with_tracking(Tracking::Compared)).await;
                let picture = noise(&mut lcd, 1);
                lcd.flush().await.unwrap();
                let mut marquee =
                    Marquee::new(WINDOW, Direction::Left, bitmap(&banner), Speed::FASTEST);
                let run = async || {
                    lcd.start_marquee(&mut marquee).await?;
                    bench.advance(16 * FRAME);
                    lcd.feed_marquee(&mut marquee).await
                };
                sweep.strike_async(&bench, run).await;
                retry!(bench, lcd.restore().await, lcd.stop_scroll().await);
                lcd.flush().await.unwrap();
                assert_recovered(&bench, &sweep, &picture);
            }
        }

        async fn a_raw_key_scan_gives_the_keypad_back() {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let bench = Bench::new(module::<B>(16, 2));
                let mut lcd = start_async::<B>(&bench, TINY).await;
                lcd.set_keypad(Some(Keypad::new())).await.unwrap();
                sweep
                    .strike_async(&bench, async || lcd.scan_keys().await)
                    .await;
                retry!(bench, lcd.restore().await, lcd.flush().await);
                assert_eq!(register(&bench, 0x07), 0xA8);
                assert_recovered(&bench, &sweep, &Picture::new(16, 2));
            }
        }
    }
}

mod text {
    use ra8816::{gb2312, user_glyph};

    use super::*;
    use crate::rig::chips::ra8816::*;

    on_ra8816_buses! {
        async fn printing_can_be_repeated() {
            let expected = lettered(&Picture::new(32, 16), 0, 0, &["a水b"]);
            let bench = Bench::new(module::<B>(32, 16));
            // The shortest wait that the model allows, so that one which is skipped shows.
            let config = Config::new(32, 16).with_text_wait_us(320);
            let config = config.with_shortcuts(Shortcuts::HARDWARE_CLEAR);
            let mut lcd = start_async::<B>(&bench, config).await;
            for polled in [false, true] {
                let (mut sweep, mut needed_restore) = (Sweep::default(), false);
                while sweep.next_round() {
                    lcd.clear_memory().await.unwrap();
                    lcd.set_text_position(Point::zero()).await.unwrap();
                    bench.with_model(|model| model.log_mut().clear());
                    let text = gb2312!("a水b");
                    let print = async || {
                        if polled {
                            lcd.print_polled(text).await
                        } else {
                            lcd.print(text).await
                        }
                    };
                    if sweep.strike_async(&bench, print).await != Some(Ok(())) {
                        needed_restore |= retry!(bench, lcd.restore().await, lcd.print(text).await);
                    }
                    assert_recovered(&bench, &sweep, &expected);
                }
                assert!(needed_restore);
            }
        }
    }

    on_buses! {
        [Bus8080, BusI2c]

        async fn user_glyphs_that_failed_to_load_go_before_the_next_text() {
            let (picture, mut sweep) = (noise_picture(16, 16, 4), Sweep::default());
            let glyphs = vec![picture.as_bytes().try_into().unwrap()].leak();
            while sweep.next_round() {
                let bench = Bench::new(module::<B>(16, 16));
                let mut lcd = start_async::<B>(&bench, Config::new(16, 16)).await;
                sweep
                    .strike_async(&bench, async || lcd.set_user_glyphs(glyphs).await)
                    .await;
                retry!(bench, lcd.restore().await, lcd.print(user_glyph(0)).await);
                assert_recovered(&bench, &sweep, &picture);
            }
        }
    }
}
