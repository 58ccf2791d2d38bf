//! ROM text, user glyphs and the cursor.

use std::fmt::Write;

use ra8835::{Codes, Overflow, TextError, user_glyph};

use crate::rig::*;

const TEXT: Config = SMALL.with_layers(Layers::Text);

/// Glyphs that all differ.
fn glyphs<const ROWS: usize>(count: usize) -> &'static [[u8; ROWS]] {
    let mut rng = fastrand::Rng::with_seed(3);
    Vec::from_iter((0..count).map(|_| [0; ROWS].map(|_| rng.u8(..)))).leak()
}

#[twin(always)]
async fn shows_each_glyph_async<B: Parallel, const ROWS: usize>(config: Config, count: u8) {
    let bench = small::<B>();
    let mut lcd = start_async::<B, 0>(&bench, config.with_cell_size(8, ROWS as u8)).await;
    let glyphs = glyphs::<ROWS>(count.into());
    let shown = || {
        bench
            .picture()
            .crop(0, 0, 8, ROWS as u32)
            .as_bytes()
            .to_vec()
    };
    lcd.set_user_glyphs(glyphs).await.unwrap();
    for slot in 0..count {
        lcd.print_at(Point::zero(), user_glyph(slot)).await.unwrap();
        let code = if slot < 32 {
            0x80 + slot
        } else {
            0xE0 + (slot - 32)
        };
        assert_eq!(bench.model().ram()[0], code);
        assert_eq!(shown(), glyphs[usize::from(slot)]);
    }
    lcd.write_user_glyph(count - 1, &[0x5A; ROWS])
        .await
        .unwrap();
    assert_eq!(shown(), [0x5A; ROWS]);
    lcd.set_user_glyphs(&glyphs[..1]).await.unwrap();
    assert_eq!(shown(), [0; ROWS]);
    assert!(matches!(
        lcd.write_user_glyph(count, &[0; ROWS]).await,
        Err(Error::OutOfRange(_))
    ));
    assert!(matches!(
        lcd.print(user_glyph(count)).await,
        Err(Error::Text(_))
    ));
}

on_buses! {
    [Bus8080, Bus6800]

    async fn characters_get_the_codes_of_the_rom() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, TEXT).await;
        lcd.print(" Az}¥→←｡ｱﾟ°").await.unwrap();
        lcd.print(Codes::narrow(&[0x10, 0x5C])).await.unwrap();
        // The figure on page 78.
        let codes = [
            0x20, 0x41, 0x7A, 0x7D, 0x5C, 0x7E, 0x7F, 0xA1, 0xB1, 0xDF, 0xDF, 0x10, 0x5C, 0x20,
        ];
        assert_eq!(bench.model().ram()[..14], codes);
    }

    async fn text_wraps_and_takes_any_line_end() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, TEXT).await;
        lcd.print("\u{FEFF}Wrapped\r").await.unwrap();
        lcd.print(format_args!("\n{:>6}\nX", 12.5)).await.unwrap();
        bench.assert_shows(&small_text(&["Wrappe", "d", "  12.5", "X"]));
        assert_eq!(lcd.text_position(), Point::new(8, 24));
        lcd.clear_text().await.unwrap();
        lcd.print("New").await.unwrap();
        bench.assert_shows(&small_text(&["New"]));
    }

    async fn a_string_is_one_run_of_bytes() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, TEXT).await;
        lcd.print_at(Point::new(32, 8), "Boiler").await.unwrap();
        assert!(transcript(&bench).len() <= 4 + 6);
        lcd.print("!").await.unwrap();
        assert_eq!(commands(&bench), [[0x42, b'!']]);
    }

    async fn other_cell_sizes_place_text_rightly() {
        for (width, height, lines) in [
            (5, 8, ["ABCDEFGHI", "JK"]),
            (6, 10, ["ABCDEFGH", "IJK"]),
            (7, 9, ["ABCDEF", "GHIJK"]),
            (8, 16, ["ABCDEF", "GHIJK"]),
        ] {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 0>(&bench, TEXT.with_cell_size(width, height)).await;
            lcd.print("ABCDEFGHIJK").await.unwrap();
            bench.assert_shows(&lettering((48, 32), (width.into(), height.into()), &lines));
        }
    }

    async fn narrow_text_scrolls_by_dots() {
        let bench = small::<B>();
        let mut lcd =
            start_async::<B, 0>(&bench, TEXT.with_cell_size(6, 8).with_virtual_size(66, 32)).await;
        lcd.print("ABCDEFGHIJKL").await.unwrap();
        for x in 0..=18 {
            lcd.scroll_to(Point::new(x, 0)).await.unwrap();
            bench.assert_shows(
                &lettering((66, 32), (6, 8), &["ABCDEFGHIJK", "L"]).crop(x as u32, 0, 48, 32),
            );
        }
    }

    async fn text_that_cannot_be_printed_is_refused_whole() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, TEXT).await;
        for missing in ['\\', '~', 'é', '水'] {
            let error = lcd.print(format_args!("ab{missing}")).await.unwrap_err();
            assert!(
                matches!(error, Error::Text(TextError::NoGlyph { character, .. }) if character == missing)
            );
            assert!(error.to_string().contains(missing));
        }
        let error = lcd.print_at(Point::new(40, 24), "ab").await.unwrap_err();
        assert!(matches!(error, Error::Text(TextError::PastBottom { .. })));
        assert_eq!(
            (transcript(&bench), lcd.text_position()),
            (vec![], Point::zero())
        );
    }

    async fn replacement_and_wrapping_to_the_top_are_opt_in() {
        let bench = small::<B>();
        let config = TEXT
            .with_replacement('?')
            .with_overflow(Overflow::WrapToTop);
        let mut lcd = start_async::<B, 0>(&bench, config).await;
        lcd.print_at(Point::new(32, 24), "a水bc").await.unwrap();
        bench.assert_shows(&small_text(&["bc", "", "", "    a?"]));
    }

    async fn user_glyphs_of_both_heights_show_in_both_ranges() {
        for (config, count) in [(SMALL, 32), (SMALL.with_extended_glyphs(), 64)] {
            shows_each_glyph_async::<B, 8>(config, count).await;
            shows_each_glyph_async::<B, 16>(config, count).await;
        }
    }

    async fn the_cursor_has_its_shape_and_stays_with_the_text() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL).await;
        let bar = |left, top, bottom| {
            Picture::from_fn(48, 32, |x, y| {
                (left..left + 5).contains(&x) && (top..bottom).contains(&y)
            })
        };
        lcd.set_text_position(Point::new(8, 16)).await.unwrap();
        lcd.set_cursor(Some(Cursor::block(5, 7))).await.unwrap();
        bench.assert_shows(&bar(8, 16, 23));
        lcd.set_cursor(Some(Cursor::underline(5, 7))).await.unwrap();
        lcd.print("A").await.unwrap();
        let graphics = noise(&mut lcd, 1);
        lcd.flush().await.unwrap();
        lcd.write_user_glyph(0, &[0; 8]).await.unwrap();
        lcd.read_memory(99, ra8835::Direction::Down, &mut [0; 3])
            .await
            .unwrap();
        let plain = or(&graphics, &small_text(&["", "", " A"]));
        bench.assert_shows(&or(&plain, &bar(16, 22, 23)));
        assert_eq!(lcd.read_cursor_address().await.unwrap(), 2 * 6 + 2);

        lcd.set_cursor(Some(Cursor::block(8, 8).with_slow_blinking()))
            .await
            .unwrap();
        assert!(commands(&bench).ends_with(&[vec![0x5D, 0x07, 0x87], vec![0x59, 0x17]]));
        let cursor = Cursor::block(8, 8).with_blinking();
        lcd.set_cursor(Some(cursor)).await.unwrap();
        assert!(commands(&bench).ends_with(&[vec![0x59, 0x16]]));
        lcd.set_cursor(None).await.unwrap();
        bench.assert_shows(&plain);
    }
}

#[test]
fn write_prints_every_piece_and_reports_failure() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 0>(&bench, TEXT);
    let (hours, minutes) = (7, 5);
    writeln!(lcd, "{hours}:{minutes:02}").unwrap();
    write!(lcd, "Hello").unwrap();
    assert!(write!(lcd, "é").is_err());
    bench.assert_shows(&small_text(&["7:05", "Hello"]));
}
