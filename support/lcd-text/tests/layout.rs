//! Where glyphs land.

use lcd_text::{Area, Charset, Error, Glyph, Layout, Overflow, Pen, Rom};

const ROM: Rom = Rom::new(Charset::GB2312);
/// Three lines of six narrow glyphs, away from the origin.
const LAYOUT: Layout = Layout::new(Area::new(2, 10, 6, 48), 1, 16);
const HOME: Pen = Pen::new(2, 10);

/// The lines of the area, joined by `|`, with `_` for a printed space and `##` for a wide glyph.
fn screen(layout: Layout, text: &str) -> Result<String, Error> {
    let mut lines = [[b' '; 6]; 3];
    for glyph in layout.place(text, ROM, HOME)? {
        let shown = match glyph.bytes() {
            b" " => b"_",
            narrow @ [_] => narrow,
            _ => b"##",
        };
        let line = &mut lines[usize::from(glyph.y() - 10) / 16];
        line[usize::from(glyph.column() - 2)..][..shown.len()].copy_from_slice(shown);
    }
    Ok(lines
        .map(|line| String::from_utf8_lossy(&line).trim_end().to_owned())
        .join("|"))
}

#[test]
fn lines_end_and_wrap() {
    for (text, expected) in [
        ("abcdefgh", "abcdef|gh|"),
        ("a\nb\rc", "a|b|c"),
        ("a\r\nb\u{2028}c", "a|b|c"),
        ("a\n\rb", "a||b"),
        ("a\r\r\nb", "a||b"),
        ("a\r\u{FEFF}\nb", "a|b|"),
        ("a\rb\nc", "a|b|c"),
        ("abcdef\r\ng", "abcdef|g|"),
        ("abcdef\n\ng", "abcdef||g"),
        ("abcde水f", "abcde|##f|"),
        ("abcd水f", "abcd##|f|"),
        ("a\tb\n\tc", "a___b|____c|"),
        ("abcd\tb", "abcd__|b|"),
        ("abcdef\tb", "abcdef|____b|"),
    ] {
        assert_eq!(screen(LAYOUT, text).unwrap(), expected, "{text:?}");
    }
}

#[test]
fn the_bottom_is_an_error_only_for_a_glyph() {
    assert_eq!(screen(LAYOUT, "\n\nabcdef\n\n").unwrap(), "||abcdef");
    assert_eq!(
        screen(LAYOUT, "\n\nabcde水"),
        Err(Error::PastBottom { position: 7 })
    );
    assert_eq!(
        screen(LAYOUT, &("\n".repeat(70_000) + "a")),
        Err(Error::PastBottom { position: 70_000 })
    );
}

#[test]
fn text_wraps_to_the_top_if_asked() {
    let layout = LAYOUT.with_overflow(Overflow::WrapToTop);
    assert_eq!(screen(layout, "xyz\n\nabcdefg").unwrap(), "gyz||abcdef");
    assert_eq!(screen(layout, "\n\n\n\na").unwrap(), "|a|");
    assert_eq!(
        layout.place("a", ROM, Pen::new(2, 50)).unwrap().end(),
        Pen::new(3, 10)
    );
}

#[test]
fn scale_and_gap_set_the_steps_and_the_last_line_needs_no_gap() {
    let layout = Layout::new(Area::new(0, 0, 7, 66), 2, 32).with_line_gap(2);
    let glyphs = layout.place("a水b", ROM, Pen::default()).unwrap();
    assert_eq!(glyphs.end(), Pen::new(2, 34));
    let places: Vec<_> = glyphs
        .map(|g| (g.column(), g.y(), g.columns(), g.is_wide()))
        .collect();
    assert_eq!(
        places,
        [(0, 0, 2, false), (2, 0, 4, true), (0, 34, 2, false)]
    );
}

#[test]
fn impossible_places_are_errors() {
    for pen in [Pen::new(1, 10), Pen::new(9, 10), Pen::new(2, 9)] {
        assert_eq!(
            LAYOUT.place("a", ROM, pen).unwrap_err(),
            Error::PenOutsideArea
        );
    }
    for (area, position) in [(Area::new(2, 10, 1, 48), 1), (Area::new(2, 10, 6, 15), 0)] {
        let layout = Layout::new(area, 1, 16).with_overflow(Overflow::WrapToTop);
        assert_eq!(screen(layout, "a水"), Err(Error::AreaTooSmall { position }));
    }
}

/// This is what `core::fmt::Write` does to a driver.
#[test]
fn text_lands_inside_the_area_and_the_same_in_any_pieces() {
    let mut random = fastrand::Rng::with_seed(1);
    let alphabet: Vec<char> = "ab水℉\r\n\t\u{FEFF}".chars().collect();
    let mut printed = 0;
    for _ in 0..5000 {
        let (left, top) = (
            random.choice([0, 3, 65_530]).unwrap(),
            random.choice([0, 65_500]).unwrap(),
        );
        let (columns, rows, height) = (random.u16(..20), random.u16(..200), random.u8(..33));
        let layout = Layout::new(Area::new(left, top, columns, rows), random.u8(..4), height)
            .with_line_gap(random.u8(..3))
            .with_overflow(
                random
                    .choice([Overflow::Error, Overflow::WrapToTop])
                    .unwrap(),
            );
        let text: String = (0..12)
            .map(|_| alphabet[random.usize(..alphabet.len())])
            .collect();
        let mut pen = Pen::new(left, top);
        let Ok(whole) = layout.place(&text, ROM, pen) else {
            continue;
        };

        let mut pieces: Vec<Glyph> = Vec::new();
        for piece in text.chars() {
            let glyphs = layout.place(piece, ROM, pen).unwrap();
            pen = glyphs.end();
            pieces.extend(glyphs);
        }
        assert_eq!(whole.end(), pen);
        assert_eq!(whole.collect::<Vec<_>>(), pieces);
        for glyph in pieces {
            assert!(glyph.column() - left + glyph.columns() <= columns);
            assert!(glyph.y() - top + u16::from(height) <= rows);
        }
        printed += 1;
    }
    assert!(printed > 1000);
}

#[test]
fn alignment_starts_wide_glyphs_on_even_cells_of_the_area() {
    let aligned = LAYOUT.with_alignment(true);
    for (text, expected) in [
        ("a水b", "a ##b||"),
        ("ab水c水", "ab##c|##|"),
        ("abc水d", "abc ##|d|"),
    ] {
        assert_eq!(screen(aligned, text).as_deref(), Ok(expected));
    }
    // Doubled glyphs, in an area that starts on an odd column.
    let doubled = Layout::new(Area::new(1, 0, 12, 16), 2, 16).with_alignment(true);
    let glyphs = doubled.place("a水b", ROM, Pen::new(1, 0)).unwrap();
    assert!(glyphs.map(|glyph| glyph.column()).eq([1, 5, 9]));
}

#[test]
fn an_area_finds_pens_inside_itself() {
    let area = Area::new(2, 10, 6, 48);
    assert_eq!(area.home(), HOME);
    assert_eq!(area.pen_at(16, 10), Some(HOME));
    assert_eq!(area.pen_at(56, 57), Some(Pen::new(7, 57)));
    for (x, y) in [
        (8, 10),
        (64, 10),
        (16, 9),
        (16, 58),
        (17, 10),
        (16, 65_546),
        (i32::MIN, 10),
    ] {
        assert_eq!(area.pen_at(x, y), None, "({x}, {y})");
    }
    assert_eq!(Area::new(0, 0, 1, 1).pen_at(-1, 0), None);

    assert_eq!(area.nearest(Pen::new(3, 20)), Pen::new(3, 20));
    assert_eq!(area.nearest(Pen::new(8, 58)), Pen::new(7, 57));
    assert_eq!(area.nearest(Pen::new(0, 0)), HOME);
    assert_eq!(Area::new(2, 10, 0, 0).nearest(Pen::new(9, 99)), HOME);
}
