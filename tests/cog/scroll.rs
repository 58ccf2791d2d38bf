//! Scrolling by hand and by the chip, and the scroll buffers.

use ra8816::InterruptInterval;

use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 5), Size::new(24, 20));

#[test]
fn speeds_are_those_of_the_datasheets_table() {
    let table = [
        1, 3, 5, 7, 17, 19, 21, 23, 129, 131, 133, 135, 145, 147, 149, 151,
    ];
    for frames in 0..=u8::MAX {
        let code = table.iter().position(|&it| it == frames);
        assert_eq!(
            Speed::from_frames(frames).map(Speed::bits),
            code.map(|code| (code as u8) << 4)
        );
    }
}

for_chips! {
    on_buses! {
        [Bus8080]

        async fn a_window_is_scrolled_by_hand_with_one_write_a_step() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            for (code, direction) in (0..).zip(DIRECTIONS) {
                let scroll = Scroll::new(WINDOW, direction);
                let round = if code < 2 { 24 } else { 20 };
                lcd.scroll_window_to(&scroll, 19).await.unwrap();
                assert_eq!(register(&bench, 0x0E), code << 2);
                bench.assert_shows(&scrolled(&picture, &WINDOW, direction, 19));
                transcript(&bench);
                for offset in 0..round {
                    lcd.scroll_window_to(&scroll, offset).await.unwrap();
                    assert_eq!(writes(&bench), [[0x0C, offset]]);
                    bench.assert_shows(&scrolled(&picture, &WINDOW, direction, offset.into()));
                }
                refused!(
                    bench,
                    lcd.scroll_window_to(&scroll, round).await,
                    Error::OutOfRange("the scroll offset")
                );
            }
            // Drawing goes on, and enabling an interrupt rewrites SCCR but keeps the offset.
            let picture = noise(&mut lcd, 2);
            lcd.flush().await.unwrap();
            lcd.set_interrupts(Interrupts::SCROLL).await.unwrap();
            bench.assert_shows(&scrolled(&picture, &WINDOW, Direction::Up, 19));
            lcd.stop_scroll().await.unwrap();
            bench.assert_shows(&picture);
        }

        async fn the_chip_scrolls_at_its_pace_and_pauses() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            for (direction, (frames, step, offset)) in
                DIRECTIONS
                    .into_iter()
                    .zip([(1, 1, 0), (3, 16, 5), (17, 3, 19), (151, 7, 0)])
            {
                let pace = Pace::new(Speed::from_frames(frames).unwrap())
                    .with_step(step)
                    .with_offset(offset);
                let after = |steps: u32| {
                    scrolled(
                        &picture,
                        &WINDOW,
                        direction,
                        u32::from(offset) + steps * u32::from(step),
                    )
                };
                let period = u64::from(frames) * FRAME;
                lcd.start_scroll(&Scroll::new(WINDOW, direction), pace)
                    .await
                    .unwrap();
                bench.advance(period - MS);
                for steps in 0..30 {
                    bench.assert_shows(&after(steps));
                    bench.advance(period);
                }
                lcd.set_scroll_paused(true).await.unwrap();
                bench.advance(5 * period);
                bench.assert_shows(&after(30));
                lcd.set_scroll_paused(false).await.unwrap();
                bench.advance(period + MS);
                bench.assert_shows(&after(31));
            }
            lcd.stop_scroll().await.unwrap();
            bench.advance(200 * FRAME);
            bench.assert_shows(&picture);
            refused!(
                bench,
                lcd.set_scroll_paused(true).await,
                Error::Unsupported(_)
            );
        }

        async fn drawing_waits_for_the_end_of_an_automatic_scroll() {
            let (bench, mut lcd, _) = noisy_async::<B>().await;
            lcd.start_scroll(
                &Scroll::new(WINDOW, Direction::Left),
                Pace::new(Speed::FASTEST),
            )
            .await
            .unwrap();
            lcd.flush().await.unwrap();
            let picture = noise(&mut lcd, 2);
            refused!(bench, lcd.flush().await, Error::Unsupported(_));
            refused!(bench, lcd.clear_memory().await, Error::Unsupported(_));
            refused!(
                bench,
                lcd.write_memory(&rect(0, 0, 8, 1), &[1]).await,
                Error::Unsupported(_)
            );
            lcd.stop_scroll().await.unwrap();
            lcd.flush().await.unwrap();
            bench.assert_shows(&picture);
        }

        async fn the_interrupt_comes_at_its_interval() {
            let (bench, mut lcd) = small_async::<B>().await;
            lcd.set_interrupts(Interrupts::SCROLL).await.unwrap();
            for (interval, dots) in [
                (InterruptInterval::Dots1, 1),
                (InterruptInterval::Dots8, 8),
                (InterruptInterval::Dots16, 16),
            ] {
                let pace = Pace::new(Speed::FASTEST).with_interrupt_interval(interval);
                lcd.start_scroll(&Scroll::new(WINDOW, Direction::Left), pace)
                    .await
                    .unwrap();
                lcd.clear_interrupts(Interrupts::SCROLL).await.unwrap();
                bench.advance(dots * FRAME - MS);
                assert!(!int_is_low(&bench));
                bench.advance(MS);
                assert!(int_is_low(&bench));
            }
        }

        async fn a_buffer_adds_16_dots_to_the_round() {
            for direction in DIRECTIONS {
                let (bench, mut lcd) = small_async::<B>().await;
                let scroll = Scroll::new(WINDOW, direction).with_buffer();
                let vertical = matches!(direction, Direction::Up | Direction::Down);
                let hidden = if vertical {
                    rect(0, 20, 24, 16)
                } else {
                    rect(24, 0, 16, 20)
                };
                let dots = noise_picture(hidden.size.width, hidden.size.height, 7);
                lcd.write_scroll_buffer(&scroll, &bitmap(&dots))
                    .await
                    .unwrap();
                // A blank frame must not tempt the driver to use the chip's clear.
                noise(&mut lcd, 1);
                lcd.flush().await.unwrap();
                lcd.clear(Off).unwrap();
                lcd.flush().await.unwrap();
                let picture = noise(&mut lcd, 2);
                lcd.flush().await.unwrap();

                let (width, height) = if vertical { (24, 36) } else { (40, 20) };
                let belt = Picture::from_fn(width, height, |x, y| {
                    x < 24 && y < 20 && picture.get(8 + x, 5 + y)
                });
                let belt = patched(&belt, &hidden, |x, y| dots.get(x, y));
                for offset in 0..width.max(height) {
                    lcd.scroll_window_to(&scroll, offset as u8).await.unwrap();
                    bench.assert_shows(&turned(&picture, &WINDOW, &belt, direction, offset));
                }
            }
        }
    }
}
