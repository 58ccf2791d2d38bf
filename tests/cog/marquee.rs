//! A long banner through a window.

use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 8), Size::new(32, 16));

/// A banner for [`WINDOW`].
fn banner(direction: Direction, length: u32) -> Picture {
    let mut rng = fastrand::Rng::with_seed(length.into());
    match direction {
        Direction::Left | Direction::Right => Picture::from_fn(length, 16, |_, _| rng.bool()),
        Direction::Up | Direction::Down => Picture::from_fn(32, length, |_, _| rng.bool()),
    }
}

for_chips! {
    on_buses! {
        [Bus8080]

        async fn the_exact_banner_passes_for_three_laps() {
            for direction in DIRECTIONS {
                // Lengths that are and are not whole bytes, and shorter than the buffer.
                for (length, step, tracking) in [
                    (75, 1, Tracking::Marked),
                    (96, 4, Tracking::Compared),
                    (11, 16, Tracking::Marked),
                ] {
                    let bench = watched(module::<B>(48, 32));
                    let mut lcd = start_async::<B>(&bench, SMALL.with_tracking(tracking)).await;
                    let picture = noise(&mut lcd, 1);
                    lcd.flush().await.unwrap();
                    let banner = banner(direction, length);
                    let mut marquee =
                        Marquee::new(WINDOW, direction, bitmap(&banner), Speed::FASTEST)
                            .with_step(step);
                    lcd.start_marquee(&mut marquee).await.unwrap();
                    let began = bench.now();
                    for steps in 0..(3 * length).max(100) / u32::from(step) {
                        bench.advance(began + u64::from(steps) * FRAME + MS - bench.now());
                        bench.assert_shows(&turned(
                            &picture,
                            &WINDOW,
                            &banner,
                            direction,
                            steps * u32::from(step),
                        ));
                        if int_is_low(&bench) {
                            lcd.feed_marquee(&mut marquee).await.unwrap();
                        }
                    }
                    lcd.stop_scroll().await.unwrap();
                    refused!(
                        bench,
                        lcd.feed_marquee(&mut marquee).await,
                        Error::Unsupported(_)
                    );
                    lcd.flush().await.unwrap();
                    bench.assert_shows(&picture);
                }
            }
        }

        async fn sixteen_dots_cost_98_bytes_at_any_width() {
            let bench = watched(module::<B>(128, 32));
            let mut lcd = start_async::<B>(&bench, Config::new(128, 32)).await;
            let banner = banner(Direction::Left, 500);
            let mut marquee = Marquee::new(
                rect(0, 8, 128, 16),
                Direction::Left,
                bitmap(&banner),
                Speed::FASTEST,
            );
            lcd.start_marquee(&mut marquee).await.unwrap();
            bench.advance(16 * FRAME);
            let before = bench.traffic();
            lcd.feed_marquee(&mut marquee).await.unwrap();
            // X, Y and two bytes for each row, and the flag. Redrawing takes 16 x 256 bytes.
            assert_eq!((bench.traffic() - before).bytes, 16 * 6 + 2);
        }

        async fn a_marquee_that_cannot_work_is_refused() {
            let (bench, mut lcd) = small_async::<B>().await;
            let banner = banner(Direction::Left, 75);
            let new =
                |window| Marquee::new(window, Direction::Left, bitmap(&banner), Speed::FASTEST);
            for (mut marquee, what) in [
                (new(rect(8, 8, 24, 16)), "the window (its length must be a multiple of 16)"),
                (new(rect(24, 8, 32, 16)), "the window (its sides must be on multiples of 8)"),
                (new(rect(8, 8, 32, 15)), "the size of the bitmap"),
                (new(WINDOW).with_step(3), "the scroll step"),
                (new(WINDOW).with_step(0), "the scroll step"),
                (new(WINDOW).with_step(32), "the scroll step"),
            ] {
                assert_eq!(
                    lcd.start_marquee(&mut marquee).await,
                    Err(Error::OutOfRange(what))
                );
            }
            assert_eq!(transcript(&bench), []);
        }
    }
}

#[test]
fn a_marquee_runs_from_the_int_pin_over_i2c() {
    use chips::ra8816::*;
    use lcd_sim::wiring::BusI2c;
    let (bench, mut lcd, picture) = noisy::<BusI2c>();
    let banner = banner(Direction::Up, 50);
    let mut marquee = Marquee::new(WINDOW, Direction::Up, bitmap(&banner), Speed::FASTEST);
    lcd.start_marquee(&mut marquee).unwrap();
    for feeds in 1..10 {
        lcd.wait_for_interrupt(&mut bench.input(Wire::Int), 300)
            .unwrap();
        lcd.feed_marquee(&mut marquee).unwrap();
        bench.assert_shows(&turned(
            &picture,
            &WINDOW,
            &banner,
            Direction::Up,
            16 * feeds,
        ));
    }
    bench.assert_clean();
}
