//! Each call, failed at each operation and dropped at each await point.

use lcd_sim::ViolationKind;
use lcd_tests::{Mishap, Sweep};
use ra8835::{Direction, Tracking, user_glyph};

use crate::power::FAMILY;
use crate::rig::*;

/// Two characters by two, so that every point of a call can be visited.
const TINY: Config = Config::new(16, 16).with_line_length(30);
const GRAPHICS: Config = TINY.with_layers(Layers::Graphics);

fn tiny<B: Wired>() -> Rig {
    Bench::new(chip(module::<B>(16, 16)))
}

fn text(lines: &[&str]) -> Picture {
    lettering((16, 16), (8, 8), lines)
}

#[track_caller]
fn assert_recovered(bench: &Rig, expected: &Picture) {
    bench.assert_shows(expected);
    bench.assert_clean();
    assert!(bench.is_idle());
}

/// A reset pulse that is dropped ends early, which is no harm since another follows.
fn forgive_a_short_reset(bench: &Rig, sweep: &Sweep) {
    let short_reset =
        |it: &lcd_sim::Violation| it.kind == ViolationKind::Timing && it.message.contains("reset");
    if sweep.mishap() == Mishap::Dropped && bench.model().log().violations().iter().all(short_reset)
    {
        bench.with_model(|model| model.log_mut().clear());
    }
}

on_buses! {
    [Bus8080, Bus6800]

    async fn init_can_be_tried_again() {
        // Most of an init with text is the clearing of glyphs.
        for (config, mut sweep) in [(GRAPHICS, Sweep::default()), (TINY, Sweep::every(7))] {
            while sweep.next_round() {
                let bench = tiny::<B>();
                let (mut bus, mut buffer) = (B::wire(&bench), vec![0; config.buffer_len()]);
                let init = async || {
                    Ra8835Async::init(&mut bus, &config, &mut buffer)
                        .await
                        .map(drop)
                        .map_err(|it| it.into_error())
                };
                sweep.strike_async(&bench, init).await;
                forgive_a_short_reset(&bench, &sweep);
                let mut lcd = Ra8835Async::init(bus, &config, &mut buffer).await.unwrap();
                let expected = noise(&mut lcd, 1);
                lcd.flush().await.unwrap();
                assert_recovered(&bench, &expected);
            }
        }
    }

    async fn a_second_flush_gives_the_exact_picture() {
        let compared = GRAPHICS.with_tracking(Tracking::Compared);
        for (config, paged) in [
            (GRAPHICS, false),
            (compared, false),
            (GRAPHICS, true),
            (compared, true),
        ] {
            let config = if paged {
                config.with_page_flipping()
            } else {
                config
            };
            // By columns or by rows, and then either left alone or drawn back as it was.
            for (size, undo) in [(Size::new(8, 16), false), (Size::new(16, 6), true)] {
                let mut sweep = Sweep::default();
                while sweep.next_round() {
                    let bench = tiny::<B>();
                    let mut lcd = start_async::<B, 1>(&bench, config).await;
                    let mut reference = Reference::new(16, 16);
                    for _ in 0..2 {
                        reference.picture = noise(&mut lcd, bench.operations());
                        lcd.flush().await.unwrap();
                    }
                    let (old, area) = (
                        reference.picture.clone(),
                        Rectangle::new(Point::zero(), size),
                    );
                    scenes::noise(&mut lcd, area, 2);
                    scenes::noise(&mut reference, area, 2);
                    if let Some(Ok(())) =
                        sweep.strike_async(&bench, async || lcd.flush().await).await
                    {
                        bench.assert_shows(&reference.picture);
                    }
                    if undo {
                        lcd.frame_mut().blit(
                            &ra8835::Bitmap::new(old.as_bytes(), 16).unwrap(),
                            Point::zero(),
                        );
                        reference.picture = old;
                    }
                    lcd.flush().await.unwrap();
                    assert_recovered(&bench, &reference.picture);
                    // With pages, this shows the other one.
                    lcd.frame_mut()
                        .invert(&Rectangle::new(Point::new(15, 15), Size::new(1, 1)));
                    reference
                        .picture
                        .set(15, 15, !reference.picture.get(15, 15));
                    lcd.flush().await.unwrap();
                    assert_recovered(&bench, &reference.picture);
                    assert!(!paged || bench.model().tearing() == 0, "a flip tore");
                }
            }
        }
    }

    async fn layers_flip_together_or_not_at_all() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = tiny::<B>();
            let config = TINY.with_layers(Layers::TwoGraphics).with_page_flipping();
            let mut lcd = start_async::<B, 2>(&bench, config).await;
            let [first, second] =
                [0, 1].map(|index| noise(&mut lcd.frames_mut()[index], index as u64));
            sweep.strike_async(&bench, async || lcd.flush().await).await;
            if !commands(&bench).iter().any(|it| it[0] == 0x44) {
                assert_eq!(bench.picture().count_on(), 0);
            }
            lcd.flush().await.unwrap();
            assert_recovered(&bench, &or(&first, &second));
            assert_eq!(bench.model().tearing(), 0);
        }
    }

    async fn a_flush_without_snow_can_be_repeated() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = tiny::<B>();
            let mut lcd = start_async::<B, 1>(&bench, GRAPHICS.with_line_length(12)).await;
            lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(16, 2)), On)
                .unwrap();
            sweep
                .strike_async(&bench, async || lcd.flush_without_snow().await)
                .await;
            lcd.flush_without_snow().await.unwrap();
            assert_recovered(&bench, &Picture::from_fn(16, 16, |_, y| y < 2));
        }
    }

    async fn banded_drawing_can_be_repeated() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = tiny::<B>();
            let mut lcd = start_async::<B, 0>(&bench, GRAPHICS.with_page_flipping()).await;
            let draw = |band: &mut ra8835::Frame<'_>| {
                noise(band, 1);
                Ok(())
            };
            sweep
                .strike_async(&bench, async || lcd.draw_banded(&mut [0; 8], draw).await)
                .await;
            lcd.draw_banded(&mut [0; 8], draw).await.unwrap();
            assert_recovered(&bench, &noise(&mut Reference::new(16, 16), 1));
            assert_eq!(bench.model().tearing(), 0);
        }
    }

    async fn text_can_be_printed_again() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = tiny::<B>();
            let mut lcd = start_async::<B, 0>(&bench, TINY).await;
            lcd.set_cursor(Some(Cursor::block(8, 8))).await.unwrap();
            if !matches!(
                sweep
                    .strike_async(&bench, async || lcd.print("A\nB").await)
                    .await,
                Some(Ok(()))
            ) {
                assert_eq!(lcd.text_position(), Point::zero());
                lcd.print("A\nB").await.unwrap();
            }
            let cursor = Picture::from_fn(16, 16, |x, y| x >= 8 && y >= 8);
            assert_recovered(&bench, &or(&text(&["A", "B"]), &cursor));
        }
    }

    async fn a_flush_sends_the_setting_that_failed() {
        for setting in 0..6 {
            let mut sweep = if setting == 5 {
                Sweep::every(7)
            } else {
                Sweep::default()
            };
            while sweep.next_round() {
                let bench = tiny::<B>();
                let mut lcd = start_async::<B, 1>(&bench, TINY.with_virtual_size(32, 24)).await;
                lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(3, 24)), On)
                    .unwrap();
                lcd.flush().await.unwrap();
                lcd.print(format_args!("A{}\nCDE\nF", user_glyph(0)))
                    .await
                    .unwrap();
                let change = async || match setting {
                    0 => lcd.set_mix(Mix::Xor).await,
                    1 => {
                        lcd.set_visibility(Layer::Graphics, Visibility::Hidden)
                            .await
                    }
                    2 => lcd.scroll_to(Point::new(11, 8)).await,
                    3 => lcd.split(8, Point::new(0, 16)).await,
                    4 => lcd.set_display_on(false).await,
                    _ => lcd.set_user_glyphs(&[[0xFF; 8]]).await,
                };
                if !matches!(sweep.strike_async(&bench, change).await, Some(Ok(()))) {
                    lcd.flush().await.unwrap();
                }
                let (bar, letters) = (Picture::from_fn(16, 16, |x, _| x < 3), text(&["A", "CD"]));
                assert_recovered(
                    &bench,
                    &match setting {
                        0 => combine(&letters, &bar, |a, b| a ^ b),
                        1 => letters,
                        2 => lettering((24, 16), (8, 8), &["DE"]).crop(3, 0, 16, 16),
                        3 => or(&bar, &text(&["A", "F"])),
                        4 => Picture::new(16, 16),
                        _ => or(
                            &or(&bar, &letters),
                            &Picture::from_fn(16, 16, |x, y| x >= 8 && y < 8),
                        ),
                    },
                );
            }
        }
    }

    async fn a_read_can_be_repeated_with_no_contention() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = tiny::<B>();
            let mut lcd = start_async::<B, 1>(&bench, GRAPHICS).await;
            let mut read = [0; 3];
            sweep
                .strike_async(&bench, async || {
                    lcd.read_memory(0x100, Direction::Right, &mut read).await
                })
                .await;
            let expected = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            lcd.read_memory(0, Direction::Right, &mut read)
                .await
                .unwrap();
            assert_eq!(read, expected.as_bytes()[..3]);
            assert_recovered(&bench, &expected);
        }
    }

    async fn sleep_and_wake_can_be_cut_short_on_every_chip() {
        for (variant, modelled) in FAMILY {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let bench = Bench::new(chip(module::<B>(16, 16).chip(modelled)));
                let mut lcd = start_async::<B, 1>(&bench, GRAPHICS.with_chip(variant)).await;
                let expected = noise(&mut lcd, 1);
                lcd.flush().await.unwrap();
                let nap = async || {
                    lcd.sleep().await?;
                    lcd.wake().await
                };
                sweep.strike_async(&bench, nap).await;
                lcd.wake().await.unwrap();
                assert_recovered(&bench, &expected);
            }
        }
    }

    async fn after_a_failed_wake_nothing_is_sent_to_a_sleeping_chip() {
        for raw in [false, true] {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let bench = tiny::<B>();
                let mut lcd = start_async::<B, 0>(&bench, GRAPHICS).await;
                lcd.sleep().await.unwrap();
                sweep.strike_async(&bench, async || lcd.wake().await).await;
                if raw {
                    lcd.write_raw(0x4C, &[]).await.unwrap();
                } else {
                    lcd.read_status().await.unwrap();
                }
                bench.assert_clean();
            }
        }
    }

    async fn after_a_failed_restore_only_restore_works() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = tiny::<B>();
            let mut lcd = start_async::<B, 1>(&bench, GRAPHICS.with_page_flipping()).await;
            let expected = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            bench.brown_out();
            if !matches!(
                sweep
                    .strike_async(&bench, async || lcd.restore().await)
                    .await,
                Some(Ok(()))
            ) {
                assert!(matches!(lcd.flush().await, Err(Error::OutOfStep)));
                assert!(matches!(lcd.wake().await, Err(Error::OutOfStep)));
                assert!(matches!(lcd.sleep().await, Err(Error::OutOfStep)));
                forgive_a_short_reset(&bench, &sweep);
                lcd.restore().await.unwrap();
            }
            assert_recovered(&bench, &expected);
        }
    }
}
