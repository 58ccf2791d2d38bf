//! The RA8816's ticker that the host moves.

use lcd_tests::Sweep;
use ra8816::Charset;

use crate::rig::chips::ra8816::*;
use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 16), Size::new(32, 16));
const CONFIG: Config = SMALL.with_charset(Charset::GB2312);
const TEXT: &str = "水温25A温";

/// A picture whose window shows `TEXT` after some steps. A space follows the odd half-width cell.
fn after_steps(picture: &Picture, window: &Rectangle, steps: u32) -> Picture {
    let belt = lettered(&Picture::new(80, 16), 0, 0, &["水温25A 温"]);
    patched(picture, window, |x, y| {
        let along = (x + steps).checked_sub(window.size.width);
        along.is_some_and(|x| belt.get(x % belt.width(), y))
    })
}

#[test]
fn the_text_passes_while_the_rest_of_the_screen_changes_under_every_hardship() {
    for (index, hardship) in Hardship::all(Quirk::ALL).iter().enumerate() {
        let window = [WINDOW, rect(0, 16, 48, 16), rect(32, 16, 16, 16)][index % 3];
        let tracking = [Tracking::Marked, Tracking::Compared][index % 2];
        let bench = afflicted::<Bus8080>(48, 32, hardship);
        let mut lcd = start::<Bus8080>(&bench, CONFIG.with_tracking(tracking));
        let mut ticker = lcd.start_stepped_ticker(&window, TEXT).unwrap();
        let (mut drawn, mut picture) = (Picture::new(48, 32), Picture::new(48, 32));
        for steps in 0..148 {
            if steps % 7 == 3 {
                lcd.clear(Off).unwrap();
                drawn = noise(&mut lcd, steps.into());
            } else if steps % 7 == 4 {
                lcd.flush().unwrap();
                lcd.print_at(Point::zero(), format_args!("{steps:6}"))
                    .unwrap();
                picture = lettered(&drawn, 0, 0, &[&format!("{steps:6}")]);
            }
            bench.assert_shows(&after_steps(&picture, &window, steps));
            // Register 0Ch: a manual offset must not exceed the window.
            assert!(u32::from(register(&bench, 0x0C)) <= window.size.width);
            lcd.step_ticker(&mut ticker).unwrap();
        }
        assert!(!int_is_low(&bench));
        lcd.stop_scroll().unwrap();
        lcd.flush().unwrap();
        bench.assert_shows(&patched(&picture, &window, |x, y| {
            drawn.get(x + window.top_left.x as u32, y + 16)
        }));
        bench.assert_clean();
        let log = bench.model().log().to_string();
        assert!(!log.contains("hidden part of the ring"), "{log}");
    }
}

#[test]
fn the_step_after_the_window_was_overwritten_shows_the_text_where_it_belongs() {
    let blank = Picture::new(48, 32);
    for every in [1, 13, 16] {
        let bench = Bench::new(module::<Bus8080>(48, 32));
        let mut lcd = start::<Bus8080>(&bench, CONFIG);
        let mut ticker = lcd.start_stepped_ticker(&WINDOW, TEXT).unwrap();
        for steps in 1..140 {
            match (steps % every, steps / every % 3) {
                (0, 0) => lcd.clear(Off).unwrap(),
                (0, 1) => lcd.frame_mut().invalidate(),
                (0, _) => lcd.clear_memory().unwrap(),
                _ => {}
            }
            lcd.flush().unwrap();
            lcd.step_ticker(&mut ticker).unwrap();
            bench.assert_shows(&after_steps(&blank, &WINDOW, steps));
        }

        let mut lcd = Lcd::init_unbuffered(lcd.release(), &CONFIG).unwrap();
        let mut ticker = lcd.start_stepped_ticker(&WINDOW, TEXT).unwrap();
        for steps in 1..60 {
            if steps % every == 0 {
                lcd.draw_banded(&mut [0; 48], |_| Ok(())).unwrap();
            }
            lcd.step_ticker(&mut ticker).unwrap();
            bench.assert_shows(&after_steps(&blank, &WINDOW, steps));
        }
        bench.assert_clean();
    }
}

on_buses! {
    [Bus8080, BusI2c]

    async fn a_ticker_is_stepped_only_while_it_runs() {
        let (bench, mut lcd, picture) = noisy_async::<B>().await;
        refused!(bench, lcd.start_stepped_ticker(&rect(8, 8, 24, 16), "A").await, Error::OutOfRange(_));
        refused!(bench, lcd.start_stepped_ticker(&rect(8, 8, 32, 8), "A").await, Error::OutOfRange(_));
        refused!(bench, lcd.start_stepped_ticker(&WINDOW, "水").await, Error::Text(_));
        for ending in 0..4 {
            let mut ticker = lcd.start_stepped_ticker(&WINDOW, "AB").await.unwrap();
            for _ in 0..20 {
                lcd.step_ticker(&mut ticker).await.unwrap();
            }
            refused!(bench, lcd.feed_ticker(&mut ticker).await, Error::Unsupported(_));
            refused!(bench, lcd.invert_window(&rect(0, 0, 48, 16)).await, Error::Unsupported(_));
            let scroll = Scroll::new(WINDOW, Direction::Left).with_buffer();
            match ending {
                0 => lcd.stop_scroll().await.unwrap(),
                1 => lcd.restore().await.unwrap(),
                2 => lcd.scroll_window_to(&scroll, 0).await.unwrap(),
                _ => ticker = lcd.start_ticker(&WINDOW, "AB", Speed::FASTEST).await.unwrap(),
            }
            refused!(bench, lcd.step_ticker(&mut ticker).await, Error::Unsupported(_));
            if ending == 3 {
                lcd.stop_scroll().await.unwrap();
            }
            lcd.flush().await.unwrap();
            bench.assert_shows(&picture);
        }
    }

    async fn a_step_that_fails_loses_no_text() {
        // These steps print a Chinese character, and print digits and change the direction.
        for before in [16, 31, 32] {
            let mut sweep = Sweep::default();
            while sweep.next_round() {
                let bench = Bench::new(module::<B>(48, 32));
                let mut lcd = start_async::<B>(&bench, CONFIG.with_shortcuts(Shortcuts::HARDWARE_CLEAR)).await;
                let mut ticker = lcd.start_stepped_ticker(&WINDOW, TEXT).await.unwrap();
                for _ in 0..before {
                    lcd.step_ticker(&mut ticker).await.unwrap();
                }
                sweep.strike_async(&bench, async || lcd.step_ticker(&mut ticker).await).await;
                if lcd.step_ticker(&mut ticker).await == Err(Error::OutOfStep) {
                    continue;
                }
                for _ in 0..24 {
                    lcd.step_ticker(&mut ticker).await.unwrap();
                }
                // The step that failed has moved the window, or it has not.
                let expected = [25, 26].map(|more| after_steps(&Picture::new(48, 32), &WINDOW, before + more));
                assert!(expected.contains(&bench.picture()), "{}", bench.picture());
            }
        }
    }
}

#[test]
fn a_flush_that_fails_in_the_window_leaves_no_trace_there() {
    let (bench, mut lcd, _) = noisy::<lcd_sim::wiring::BusI2c>();
    let lit = || bench.picture().crop(8, 16, 32, 16).count_on();
    let mut ticker = lcd.start_stepped_ticker(&WINDOW, " ").unwrap();
    lcd.fill_solid(&WINDOW, On).unwrap();
    bench.fail_once(12);
    lcd.flush().unwrap_err();
    assert!(lit() > 0);
    lcd.step_ticker(&mut ticker).unwrap();
    assert_eq!(lit(), 0);
}
