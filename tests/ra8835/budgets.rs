//! Bus bytes.

use ra8835::{Frame, TestPicture, Tracking};

use crate::rig::*;

const PANEL: Config = Config::PANEL_320X240;

/// The bytes of a flush, after which the panel must match the reference.
#[twin(always)]
async fn flushed_async<B: Parallel>(
    bench: &Rig,
    lcd: &mut Ra8835Async<'_, B>,
    reference: &Reference,
) -> u64 {
    let before = bench.traffic();
    lcd.flush().await.unwrap();
    bench.assert_shows(&reference.picture);
    bench.assert_clean();
    (bench.traffic() - before).bytes
}

type Scene<T> = fn(&mut T);

on_buses! {
    [Bus8080, Bus6800]

    async fn the_standard_scenes_keep_their_budgets_wherever_the_cursor_was() {
        let table: [(Scene<Frame<'_>>, Scene<Reference>, u64); 4] = [
            (scenes::full_frame, scenes::full_frame, 9_605),
            (scenes::cell, scenes::cell, 22),
            // CSRDIR, and CSRW, its address, MWRITE and 8 bytes for each row.
            (scenes::area_64x16, scenes::area_64x16, 1 + 16 * 12),
            (scenes::corners, scenes::corners, 12),
        ];
        for (scene, expected, budget) in table {
            let bench = Bench::new(chip(module::<B>(320, 240)));
            let mut lcd = start_async::<B, 1>(&bench, PANEL).await;
            lcd.write_raw(0x4D, &[]).await.unwrap();
            let mut reference = Reference::new(320, 240);
            scene(lcd.frame_mut());
            expected(&mut reference);
            let bytes = flushed_async(&bench, &mut lcd, &reference).await;
            assert!(bytes <= budget, "{bytes} bytes against {budget}");
        }
    }

    async fn an_unchanged_picture_moves_no_pin() {
        for config in [
            SMALL,
            SMALL.with_page_flipping(),
            SMALL.with_tracking(Tracking::Compared),
        ] {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 1>(&bench, config).await;
            lcd.set_cursor(Some(Cursor::block(8, 8))).await.unwrap();
            noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            let before = (bench.operations(), bench.now());
            noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            assert_eq!((bench.operations(), bench.now()), before);
        }
    }

    async fn redrawing_with_one_digit_changed_is_cheap_when_compared() {
        let bench = Bench::new(chip(module::<B>(320, 240)));
        let mut lcd = start_async::<B, 1>(&bench, PANEL.with_tracking(Tracking::Compared)).await;
        let mut reference = Reference::new(320, 240);
        for (digit, budget) in [(5, 9_605), (6, 70), (6, 0), (1, 70)] {
            scenes::dashboard(&mut lcd, digit);
            scenes::dashboard(&mut reference, digit);
            assert!(flushed_async(&bench, &mut lcd, &reference).await <= budget);
        }
    }

    async fn banded_drawing_gives_the_picture_with_any_band_and_orientation() {
        for (rows, orientation) in [1, 2, 3, 5, 8, 31, 32, 40]
            .into_iter()
            .zip(lcd_tests::ORIENTATIONS)
        {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 0>(&bench, SMALL.with_orientation(orientation)).await;
            lcd.draw_banded(&mut vec![0xFF; 6 * rows], |band| {
                TestPicture::new().draw(band)
            })
            .await
            .unwrap();
            let mut reference = Reference::new(48, 32);
            reference.set_orientation(orientation);
            TestPicture::new().draw(&mut reference).unwrap();
            bench.assert_shows(&reference.picture);
            assert!(transcript(&bench).len() <= 192 + 5);
        }
    }
}

#[test]
fn csrw_has_both_bytes_unless_the_shortcut_is_on() {
    for (shortcuts, expected) in [
        (Shortcuts::empty(), &[0x46, 61, 0][..]),
        (Shortcuts::PARTIAL_ADDRESS, &[0x46, 61]),
    ] {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
        let config = SMALL
            .with_layers(Layers::Graphics)
            .with_shortcuts(shortcuts);
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        Pixel(Point::new(8, 10), On).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(commands(&bench), [expected, &[0x42, 0x80]]);
    }
}

/// CSRDIR, CSRW with its address, MWRITE and 16 rows are 21 bytes.
#[test]
fn a_cell_takes_at_most_22_bytes_whichever_of_its_rows_change() {
    let mut rng = fastrand::Rng::with_seed(8835);
    for (width, height) in [(320, 240), (128, 128), (48, 32)] {
        let bench = Bench::new(chip(module::<Bus8080>(width, height)));
        let mut lcd = start::<Bus8080, 1>(&bench, Config::new(width as u16, height as u16));
        let mut reference = Reference::new(width, height);
        for _ in 0..100 {
            let corner = Point::new(
                8 * rng.u32(..width / 8) as i32,
                rng.u32(..=height - 16) as i32,
            );
            let rows = rng.u16(..) & [rng.u16(..), u16::MAX][rng.usize(..2)];
            for y in (0..16).filter(|y| rows >> y & 1 != 0) {
                let row = Rectangle::new(corner + Point::new(0, y), Size::new(8, 1));
                let seed = rng.u64(..);
                scenes::noise(&mut lcd, row, seed);
                scenes::noise(&mut reference, row, seed);
            }
            let bytes = flushed(&bench, &mut lcd, &reference);
            assert!(
                bytes <= 22,
                "{bytes} bytes for the rows {rows:016b} at {width}x{height}"
            );
        }
    }
}

#[test]
fn banded_drawing_of_320x240_sends_one_run() {
    let mut rows = [0; 8 * PANEL.layout().row_len()];
    let (bench, mut reference) = (Bench::new(Chip8835::default()), Reference::new(320, 240));
    let mut lcd = start::<Bus8080, 0>(&bench, PANEL);
    lcd.draw_banded(&mut rows, |band| TestPicture::new().draw(band))
        .unwrap();
    TestPicture::new().draw(&mut reference).unwrap();
    bench.assert_shows(&reference.picture);
    assert!(transcript(&bench).len() <= 9_605);
}
