//! Mixing, blinking, scrolling, splitting and flipping.

use ra8835::Tracking;

use crate::rig::*;

const WIDE: Config = SMALL.with_virtual_size(80, 56);

type Rule = fn(bool, bool) -> bool;

/// Table 17.
const MIXES: [(Mix, Rule); 4] = [
    (Mix::Xor, |a, b| a ^ b),
    (Mix::And, |a, b| a & b),
    (Mix::Priority, |a, b| a | b),
    (Mix::Or, |a, b| a | b),
];

/// `upper` down to `line`, and the top of `lower` from there on.
fn stacked(upper: &Picture, line: u32, lower: &Picture) -> Picture {
    Picture::from_fn(48, 32, |x, y| {
        if y < line {
            upper.get(x, y)
        } else {
            lower.get(x, y - line)
        }
    })
}

on_buses! {
    [Bus8080, Bus6800]

    async fn text_mixes_with_graphics_by_each_rule() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL).await;
        let graphics = noise(&mut lcd, 1);
        lcd.flush().await.unwrap();
        lcd.print("Mixed\nup").await.unwrap();
        for (mix, rule) in MIXES {
            lcd.set_mix(mix).await.unwrap();
            bench.assert_shows(&combine(&small_text(&["Mixed", "up"]), &graphics, rule));
        }
    }

    async fn a_third_layer_is_added_to_the_mix_of_two() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 3>(&bench, SMALL.with_layers(Layers::ThreeGraphics)).await;
        let [first, second, third] =
            [0, 1, 2].map(|index| noise(&mut lcd.frames_mut()[index], index as u64));
        lcd.flush().await.unwrap();
        for (mix, rule) in MIXES {
            lcd.set_mix(mix).await.unwrap();
            bench.assert_shows(&or(&combine(&first, &second, rule), &third));
        }
        lcd.set_visibility(Layer::Graphics2, Visibility::Hidden)
            .await
            .unwrap();
        bench.assert_shows(&or(&first, &third));
        lcd.set_visibility(Layer::Graphics3, Visibility::Hidden)
            .await
            .unwrap();
        bench.assert_shows(&first);
    }

    async fn each_layer_can_be_drawn_in_bands_and_flipped() {
        let bench = small::<B>();
        let config = SMALL.with_layers(Layers::TwoGraphics).with_page_flipping();
        let mut lcd = start_async::<B, 0>(&bench, config).await;
        lcd.set_mix(Mix::Xor).await.unwrap();
        let mut pictures = [Picture::new(48, 32), Picture::new(48, 32)];
        for seed in 0..5 {
            let index = seed as usize % 2;
            let draw = |band: &mut ra8835::Frame<'_>| {
                pictures[index] = noise(band, seed);
                Ok(())
            };
            lcd.draw_layer_banded(
                [Layer::Graphics, Layer::Graphics2][index],
                &mut [0; 30],
                draw,
            )
            .await
            .unwrap();
            bench.assert_shows(&combine(&pictures[0], &pictures[1], |a, b| a ^ b));
        }
        assert_eq!(bench.model().tearing(), 0);
    }

    async fn a_layer_blinks_at_its_rate_on_both_halves_of_a_dual_panel() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL.with_dual_panel()).await;
        let graphics = noise(&mut lcd, 1);
        lcd.flush().await.unwrap();
        lcd.print("Top\n\n\nBottom").await.unwrap();
        let both = or(&graphics, &small_text(&["Top", "", "", "Bottom"]));
        // Table 10: a blink every 32 frames, or every 4.
        for (visibility, changes) in [
            (Visibility::Blinking, 4),
            (Visibility::Flickering, 32),
            (Visibility::Steady, 0),
        ] {
            lcd.set_visibility(Layer::Text, visibility).await.unwrap();
            let (frame, mut seen) = (bench.model().frame_ns(), vec![bench.picture()]);
            for _ in 0..64 {
                bench.advance(frame);
                seen.push(bench.picture());
            }
            seen.dedup();
            assert_eq!(seen.len() - 1, changes);
            assert!(seen.iter().all(|it| *it == both || *it == graphics));
        }
    }

    async fn every_origin_of_the_virtual_screen_shows_for_a_few_bytes() {
        let graphics = WIDE.with_layers(Layers::Graphics);
        for config in [
            graphics,
            graphics.with_dual_panel(),
            graphics.with_virtual_size(51, 33),
        ] {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 1>(&bench, config).await;
            let screen = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            for x in 0..=screen.width() - 48 {
                for y in [0, 1, screen.height() - 32] {
                    transcript(&bench);
                    lcd.scroll_to(Point::new(x as i32, y as i32)).await.unwrap();
                    bench.assert_shows(&screen.crop(x, y, 48, 32));
                    assert!(transcript(&bench).len() <= 11 + 2);
                }
            }
        }
    }

    async fn drawing_and_text_stay_right_after_a_scroll() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, WIDE).await;
        lcd.scroll_to(Point::new(13, 16)).await.unwrap();
        let graphics = noise(&mut lcd, 1);
        lcd.flush().await.unwrap();
        lcd.print_at(Point::new(16, 24), "Moved").await.unwrap();
        let text = lettering((80, 56), (8, 8), &["", "", "", "  Moved"]).crop(13, 16, 48, 32);
        bench.assert_shows(&or(&text, &graphics.crop(13, 16, 48, 32)));
        lcd.scroll_layer_to(Layer::Graphics, Point::new(29, 3))
            .await
            .unwrap();
        bench.assert_shows(&or(&text, &graphics.crop(29, 3, 48, 32)));
    }

    async fn a_status_line_stays_put_while_the_text_above_scrolls() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, WIDE).await;
        lcd.split(24, Point::new(0, 48)).await.unwrap();
        lcd.print("0\n1\n2\n3\n4\n5\nStatus").await.unwrap();
        let graphics = noise(&mut lcd, 1);
        lcd.flush().await.unwrap();
        lcd.scroll_to(Point::new(0, 16)).await.unwrap();
        let graphics = graphics.crop(0, 16, 48, 32);
        bench.assert_shows(&or(&graphics, &small_text(&["2", "3", "4", "Status"])));
        lcd.unsplit().await.unwrap();
        bench.assert_shows(&or(&graphics, &small_text(&["2", "3", "4", "5"])));
    }

    async fn both_parts_of_a_split_flip_together() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(
            &bench,
            WIDE.with_layers(Layers::Graphics).with_page_flipping(),
        )
        .await;
        lcd.scroll_to(Point::new(8, 5)).await.unwrap();
        for line in [1, 13, 31] {
            lcd.split(line as u16, Point::new(32, 20)).await.unwrap();
            let screen = noise(&mut lcd, line.into());
            lcd.flush().await.unwrap();
            bench.assert_shows(&stacked(
                &screen.crop(8, 5, 48, 32),
                line,
                &screen.crop(32, 20, 48, 32),
            ));
        }
        assert_eq!(bench.model().tearing(), 0);
    }

    async fn page_flips_never_tear_and_plain_flushes_do() {
        let paged = SMALL.with_page_flipping();
        for (config, tears) in [
            (paged, false),
            (paged.with_tracking(Tracking::Compared), false),
            (paged.with_dual_panel(), false),
            (SMALL, true),
        ] {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 1>(&bench, config).await;
            let (mut rng, mut reference) = (fastrand::Rng::with_seed(2), Reference::new(48, 32));
            for _ in 0..30 {
                let drawing = lcd_tests::Drawing::random(&mut rng, reference.size());
                drawing.apply(&mut lcd);
                drawing.apply(&mut reference);
                bench.advance(rng.u64(..10_000_000));
                lcd.flush().await.unwrap();
                bench.assert_shows(&reference.picture);
            }
            assert_eq!(bench.model().tearing() > 0, tears);
        }
    }

    async fn a_flip_sends_only_what_the_hidden_page_lacks() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL.with_page_flipping()).await;
        for (y, budget) in [(0, 192 + 5 + 6), (10, 17), (20, 17), (30, 17)] {
            Pixel(Point::new(0, y), On).draw(&mut lcd).unwrap();
            lcd.flush().await.unwrap();
            assert!(transcript(&bench).len() <= budget);
        }
    }
}
