//! ROM text through the RA8816's scroll buffer (section 7-5).

use ra8816::{Charset, Font, TextStyle};

use crate::rig::chips::ra8816::*;
use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 8), Size::new(32, 16));

on_buses! {
    [Bus8080, Bus3Wire]

    async fn the_text_passes_for_two_laps_whatever_the_quirk() {
        // The spaces that keep each Chinese character within one bufferful.
        let belt = lettered(&Picture::new(80, 16), 0, 0, &["水温25°C "]);
        let belt_of_odd = lettered(&Picture::new(48, 16), 0, 0, &["A 温B "]);
        let quirks = Quirk::ALL.iter().map(Some).chain([None]);
        for (quirk, (text, belt)) in quirks.zip([("水温25°C", &belt), ("A温B", &belt_of_odd)].into_iter().cycle()) {
            let bench = Bench::new(quirk.into_iter().fold(module::<B>(48, 32), |chip, &it| chip.with_quirk(it)));
            let mut lcd = start_async::<B>(&bench, SMALL.with_charset(Charset::GB2312)).await;
            let picture = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            let speed = Speed::from_frames(7).unwrap();
            let mut ticker = lcd.start_ticker(&WINDOW, text, speed).await.unwrap();
            let began = bench.now();
            for steps in 0..48 + 2 * belt.width() {
                bench.advance(began + 7 * u64::from(steps) * FRAME + MS - bench.now());
                // The window and the first bufferful are blank.
                let dot = |x: u32, y| (x + steps).checked_sub(48).is_some_and(|x| belt.get(x % belt.width(), y));
                bench.assert_shows(&patched(&picture, &WINDOW, dot));
                if int_is_low(&bench) {
                    lcd.feed_ticker(&mut ticker).await.unwrap();
                }
            }
            lcd.stop_scroll().await.unwrap();
            refused!(bench, lcd.feed_ticker(&mut ticker).await, Error::Unsupported(_));
            lcd.flush().await.unwrap();
            bench.assert_shows(&picture);
            bench.assert_clean();
        }
    }

    async fn choosing_other_interrupts_does_not_starve_a_ticker() {
        for enabled in [Interrupts::KEY, Interrupts::KEY | Interrupts::SCROLL] {
            let (bench, mut lcd) = small_async::<B>().await;
            let mut ticker = lcd.start_ticker(&WINDOW, "abcd", Speed::FASTEST).await.unwrap();
            for _ in 0..3 {
                lcd.set_interrupts(enabled).await.unwrap();
                bench.advance(16 * FRAME);
                lcd.set_interrupts(enabled).await.unwrap();
                assert!(int_is_low(&bench));
                lcd.feed_ticker(&mut ticker).await.unwrap();
            }
            bench.assert_shows(&lettered(&Picture::new(48, 32), 8, 8, &["abcd"]));
            // The user's own choice holds once the ticker has stopped.
            lcd.stop_scroll().await.unwrap();
            assert_eq!(register(&bench, 0x0E) & 0x02 != 0, enabled.contains(Interrupts::SCROLL));
        }
    }

    async fn a_feed_that_failed_is_repeated_or_says_that_it_cannot_be() {
        let (mut sweep, mut outcomes) = (lcd_tests::Sweep::every(3), Vec::new());
        while sweep.next_round() {
            let bench = Bench::new(module::<B>(48, 32));
            let mut lcd = start_async::<B>(&bench, SMALL.with_charset(Charset::GB2312)).await;
            let mut ticker = lcd.start_ticker(&WINDOW, "水ab", Speed::FASTEST).await.unwrap();
            bench.advance(16 * FRAME);
            let feed = async || lcd.feed_ticker(&mut ticker).await;
            if sweep.strike_async(&bench, feed).await != Some(Ok(())) {
                let outcome = lcd.feed_ticker(&mut ticker).await;
                outcomes.push(outcome);
                if outcome == Err(Error::OutOfStep) {
                    lcd.restore().await.unwrap();
                    refused!(bench, lcd.feed_ticker(&mut ticker).await, Error::Unsupported(_));
                    ticker = lcd.start_ticker(&WINDOW, "水ab", Speed::FASTEST).await.unwrap();
                    bench.advance(16 * FRAME);
                    lcd.feed_ticker(&mut ticker).await.unwrap();
                }
            }
            for _ in 0..2 {
                lcd.wait_for_interrupt(&mut bench.input(Wire::Int), 1_000).await.unwrap();
                lcd.feed_ticker(&mut ticker).await.unwrap();
            }
            bench.assert_shows(&lettered(&Picture::new(48, 32), 8, 8, &["水ab"]));
        }
        assert!(outcomes.contains(&Err(Error::OutOfStep)));
        // On a parallel bus, any failed transfer leaves the chip out of step.
        assert!(outcomes.contains(&Ok(())) || B::INTERFACE == Interface::I8080);
    }

    async fn a_wrong_ticker_is_refused_and_an_empty_one_is_blank() {
        let (bench, mut lcd, picture) = noisy_async::<B>().await;
        let fast = Speed::FASTEST;
        refused!(bench, lcd.start_ticker(&WINDOW, "水", fast).await, Error::Text(_));
        refused!(bench, lcd.start_ticker(&rect(8, 8, 24, 16), "A", fast).await, Error::OutOfRange(_));
        lcd.set_text_style(TextStyle::new().with_font(Font::Small));
        refused!(bench, lcd.start_ticker(&WINDOW, "A", fast).await, Error::OutOfRange(_));
        let low = rect(8, 8, 32, 8);
        for (text, is_blank) in [("", true), ("\n\t", true), ("AB", false)] {
            let mut ticker = lcd.start_ticker(&low, text, fast).await.unwrap();
            for _ in 0..4 {
                bench.advance(16 * FRAME);
                lcd.feed_ticker(&mut ticker).await.unwrap();
            }
            let (shown, blank) = (bench.picture(), |it: &Picture| patched(it, &low, |_, _| false));
            assert_eq!((blank(&shown), shown == blank(&picture)), (blank(&picture), is_blank));
        }
        bench.assert_clean();
    }
}
