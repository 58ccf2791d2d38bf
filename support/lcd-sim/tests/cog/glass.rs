//! Sizes, mirroring, icons, invert, blink and the cursor.

use lcd_sim::Interface::I8080;
use lcd_sim::cog::{Ra8816, Ra8825};
use lcd_sim::{Model, Picture};

use crate::host::{FRAME, Host, lit_ra8816, lit_ra8825, ra8816};

/// Pixels 8 to 23 of rows 4 to 6.
const WINDOW: [(u8, u8); 4] = [(0x08, 1), (0x09, 4), (0x0A, 1), (0x0B, 2)];

#[test]
fn every_duty_fills_its_own_glass() {
    for (duty, rows) in [(0, 32), (1, 48), (2, 54), (3, 64)] {
        let model = Ra8816::new(I8080).unwrap().with_size(96, rows).unwrap();
        let host = Host::new(model).after_reset().lit(0x50 | duty);
        (0..rows as u8).for_each(|y| host.write_at(y / 8, y, &[0x80 >> (y % 8)]));
        host.bench
            .assert_shows(&Picture::from_fn(96, rows, |x, y| x == y));
    }
    let host = Host::new(Ra8825::new(I8080).unwrap().with_size(16, 16).unwrap())
        .after_reset()
        .lit(0x00);
    host.write_at(1, 15, &[0x01]);
    assert_eq!(host.dots(), [(15, 15)]);
}

#[test]
fn a_smaller_duty_uses_the_commons_at_both_ends() {
    let host = ra8816(I8080).lit(0x00);
    host.set(0x13, 0x10);
    host.bench.assert_shows(&Picture::from_fn(144, 64, |x, y| {
        x < 16 && !(16..48).contains(&y)
    }));
}

#[test]
fn mirroring_moves_the_icons_only_with_idir() {
    let host = lit_ra8816();
    host.write_at(0, 1, &[0x20]);
    host.write_at(0, 0x50, &[0x40]);
    for (driver, dot, icon) in [
        (0xF8, (2, 1), 1),
        (0xF1, (141, 1), 1),
        (0xF2, (2, 62), 1),
        (0xFB, (141, 62), 142),
    ] {
        host.set(0x11, driver);
        let icons = host.bench.model().icons();
        assert_eq!(host.dots(), [dot]);
        assert_eq!((0..144).filter(|&x| icons[x]).collect::<Vec<_>>(), [icon]);
    }
    assert!(!host.assumed("SDIR"));
    host.set_all(&[(0x02, 0x73), (0x11, 0xF1)]);
    assert!(host.dots() == [(125, 1)] && host.assumed("SDIR"));
}

#[test]
fn only_the_png_shows_the_icons() {
    let host = lit_ra8825();
    let (picture, png) = (host.bench.picture(), host.bench.model().panel_png());
    host.write_at(3, 0x50, &[0xFF]);
    assert_eq!(host.bench.picture(), picture);
    assert_ne!(host.bench.model().panel_png(), png);
}

#[test]
fn invert_covers_the_screen_or_the_window() {
    let host = lit_ra8816();
    host.write_at(1, 4, &[0x80]);
    host.set_all(&WINDOW);
    host.set(0x13, 0x10);
    host.bench
        .assert_shows(&Picture::from_fn(144, 64, |x, y| (x, y) != (8, 4)));
    host.set(0x0B, 0x82);
    let inverted = |x, y| (8..24).contains(&x) && (4..7).contains(&y) && (x, y) != (8, 4);
    host.bench
        .assert_shows(&Picture::from_fn(144, 64, inverted));
    host.bench.assert_clean();
}

/// How many pixels of an inverted screen go out in the second phase of a blink.
fn blanked<const PART: u16>(host: Host<PART>, control: u8) -> usize {
    host.set_all(&WINDOW);
    // 24 frames to a phase.
    host.set(0x13, control | 0x12);
    let all = host.dots().len();
    host.wait(23 * FRAME);
    assert_eq!(host.dots().len(), all);
    host.wait(FRAME);
    let shown = host.dots().len();
    host.wait(24 * FRAME);
    assert_eq!(host.dots().len(), all);
    assert!(host.assumed("blinking"));
    host.bench.assert_clean();
    all - shown
}

#[test]
fn the_chips_spell_blinking_differently() {
    assert_eq!(
        [0x80, 0xC0, 0x40].map(|control| blanked(lit_ra8816(), control)),
        [144 * 64, 48, 0]
    );
    assert_eq!(
        [0x80, 0xC0, 0x40].map(|control| blanked(lit_ra8825(), control)),
        [128 * 32, 128 * 32, 48]
    );
}

#[test]
fn the_cursor_sits_at_the_bottom_of_its_cell() {
    let bar = |width, height, rows: std::ops::Range<u32>| {
        Picture::from_fn(width, height, |x, y| x / 8 == 2 && rows.contains(&y))
    };
    let host = lit_ra8816();
    host.go_to(2, 8);
    host.set_all(&[(0x03, 0x02), (0x04, 0x91)]);
    host.bench.assert_shows(&bar(144, 64, 14..24));
    host.set(0x03, 0x01);
    host.bench.assert_shows(&bar(144, 64, 14..16));

    let host = lit_ra8825();
    host.go_to(2, 8);
    host.set_all(&[(0x13, 0x00), (0x04, 0x25)]);
    host.bench.assert_shows(&bar(128, 32, 13..16));
    host.wait(8 * FRAME);
    assert!(host.dots().is_empty() && host.assumed("cursor inverts"));
}
