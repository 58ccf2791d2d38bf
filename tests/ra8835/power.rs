//! Sleep, waking, and coming back from a brown-out.

use lcd_sim::ra8835::Chip as Modelled;
use ra8835::{Chip, ClockDivider, Tracking, user_glyph};

use crate::rig::*;

pub const FAMILY: [(Chip, Modelled); 4] = [
    (Chip::Sed1330, Modelled::Sed1330),
    (Chip::Ra8835, Modelled::Ra8835),
    (Chip::Sed1335, Modelled::Sed1335),
    (Chip::S1d13700(ClockDivider::By4), Modelled::S1d13700),
];

on_buses! {
    [Bus8080, Bus6800]

    async fn every_chip_sleeps_and_wakes_with_its_picture() {
        for (variant, modelled) in FAMILY {
            let bench = watched(chip(module::<B>(48, 32).chip(modelled)));
            let mut lcd = start_async::<B, 1>(&bench, SMALL.with_chip(variant)).await;
            let old = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            lcd.print("Zzz").await.unwrap();
            let began = bench.now();
            lcd.sleep().await.unwrap();
            assert!(bench.model().is_asleep());
            // YDIS falls within two frames (page 21).
            assert!(bench.now() - began >= 2 * bench.model().frame_ns());

            let new = noise(&mut lcd, 2);
            transcript(&bench);
            assert!(matches!(lcd.flush().await, Err(Error::Asleep)));
            assert!(matches!(lcd.print("a").await, Err(Error::Asleep)));
            assert!(matches!(lcd.set_mix(Mix::And).await, Err(Error::Asleep)));
            assert!(matches!(lcd.write_raw(0x59, &[]).await, Err(Error::Asleep)));
            assert_eq!(transcript(&bench), []);

            lcd.wake().await.unwrap();
            bench.assert_shows(&or(&old, &small_text(&["Zzz"])));
            lcd.flush().await.unwrap();
            bench.assert_shows(&or(&new, &small_text(&["Zzz"])));
            transcript(&bench);
            lcd.wake().await.unwrap();
            assert_eq!(transcript(&bench), []);
        }
    }

    async fn a_display_that_was_off_stays_off() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL).await;
        lcd.set_display_on(false).await.unwrap();
        lcd.sleep().await.unwrap();
        lcd.wake().await.unwrap();
        assert!(!bench.model().is_display_on());
        lcd.restore().await.unwrap();
        assert!(!bench.model().is_display_on());
    }

    async fn restore_brings_back_settings_picture_and_glyphs() {
        const GLYPH: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];
        let wide = SMALL.with_virtual_size(64, 48);
        let configs = [
            wide,
            wide.with_page_flipping(),
            wide.with_tracking(Tracking::Compared),
        ];
        for ((variant, modelled), config) in FAMILY.into_iter().zip(configs) {
            let bench = watched(chip(module::<B>(48, 32).chip(modelled)));
            let mut lcd = start_async::<B, 1>(&bench, config.with_chip(variant)).await;
            let graphics = noise(&mut lcd, 1).crop(3, 8, 48, 32);
            lcd.flush().await.unwrap();
            lcd.set_mix(Mix::Xor).await.unwrap();
            lcd.scroll_to(Point::new(3, 8)).await.unwrap();
            lcd.split(24, Point::zero()).await.unwrap();
            lcd.set_user_glyphs(&[GLYPH]).await.unwrap();
            lcd.print_at(Point::new(8, 0), "Lost").await.unwrap();

            bench.brown_out();
            lcd.restore().await.unwrap();
            bench.assert_shows(&graphics);

            lcd.print_at(Point::new(8, 0), user_glyph(0)).await.unwrap();
            lcd.set_cursor(Some(Cursor::block(2, 2))).await.unwrap();
            let cursor = Picture::from_fn(48, 32, |x, y| {
                (13..15).contains(&x) && (24..26).contains(&y)
            });
            let glyph = Picture::from_fn(48, 32, |x, y| y >= 24 && x + (y - 24) == 12);
            bench.assert_shows(&combine(&or(&glyph, &cursor), &graphics, |a, b| a ^ b));
            bench.brown_out();
            lcd.restore().await.unwrap();
            bench.assert_shows(&combine(&cursor, &graphics, |a, b| a ^ b));
        }
    }

    async fn restore_blanks_both_pages_of_banded_drawing() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, SMALL.with_page_flipping()).await;
        lcd.draw_banded(&mut [0; 6], |band| band.clear(On))
            .await
            .unwrap();
        bench.brown_out();
        lcd.restore().await.unwrap();
        assert_eq!(bench.picture().count_on(), 0);
    }
}
