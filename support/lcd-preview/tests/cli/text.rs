//! The `text` command.

use lcd_sim::{Picture, font};

use crate::tool::{Desk, for_each_chip};

/// Lines of Unifont's glyphs, which the models use in place of the ROMs'.
fn typeset(lines: &[&str], (width, height): (u32, u32)) -> Picture {
    let mut picture = Picture::new(width, height);
    for (top, line) in (0..).step_by(16).zip(lines) {
        let mut left = 0;
        for character in line.chars() {
            let (rows, width) = match font::glyph_8x16(character) {
                Some(rows) if character.is_ascii() => (rows.map(|row| u16::from(row) << 8), 8),
                _ => (font::glyph_16x16(character).unwrap(), 16),
            };
            for (y, row) in (top..).zip(rows) {
                (0..width).for_each(|x| picture.set(left + x, y, row << x & 0x8000 != 0));
            }
            left += width;
        }
    }
    picture
}

/// A GA1621's RAM from address 0, with D0 in bit 0, as x = SEG and y = COM.
fn ram(nibbles: &[u8]) -> Picture {
    let nibble = |x| nibbles.get(x as usize).unwrap_or(&0);
    Picture::from_fn(32, 4, |x, y| nibble(x) >> y & 1 != 0)
}

for_each_chip!(every_bus_prints);
fn every_bus_prints(chip: &str, size: (u32, u32), buses: &[&str]) {
    let (text, expected) = match chip {
        "ga1621" => ("123456", ram(&[10, 15, 10, 13, 6, 12, 14, 5, 12, 7, 6, 0])),
        "ra8835" => {
            let cells = [['H', 'i'], ['→', ' ']].map(|it| it.map(font::glyph_5x7));
            let row =
                |x: usize, y: usize| cells.get(y / 8)?.get(x / 8).copied()?.map(|it| it[y % 8]);
            let dot = |x, y| row(x as usize, y as usize).is_some_and(|it| it << (x % 8) >= 0x80);
            ("Hi\r\n→", Picture::from_fn(size.0, size.1, dot))
        }
        _ => ("\u{FEFF}水温 25℃\r\nOK", typeset(&["水温 25℃", "OK"], size)),
    };
    let desk = Desk::new();
    for bus in buses {
        let traces = ["", "--async"].map(|style| {
            let run = desk.ok(&format!("text {chip} --bus {bus} {style} -- {text}"));
            run.assert_shows(&expected);
            run.file("bus.vcd")
        });
        assert!(traces[0] == traces[1], "{bus}: async differs");
        desk.ok(&format!("replay {chip} --bus {bus} out/bus.vcd"))
            .assert_shows(&expected);
    }
}

#[test]
fn big5_has_the_traditional_characters() {
    let desk = Desk::new();
    for chip in ["ra8802", "ra8816", "ra8825"] {
        let expected = typeset(&["溫度 25"], (128, 32));
        desk.refuses(&format!("text {chip} -- 溫度 25"), "add --big5");
        desk.refuses(
            &format!("text {chip} --big5 -- 温度 25"),
            "leave out --big5",
        );
        desk.ok(&format!("text {chip} --size 128x32 --big5 -- 溫度 25"))
            .assert_shows(&expected);
        desk.ok(&format!("replay {chip} --size 128x32 --big5 out/bus.vcd"))
            .assert_shows(&expected);
    }
}

#[test]
fn a_combining_accent_prints_as_the_whole_letter_does() {
    let desk = Desk::new();
    desk.ok("text ra8816 -- cafe\u{301}")
        .assert_shows(&desk.run("text ra8816 -- café", "whole", 0).pixels());
}

#[test]
fn text_wraps_and_stops_at_the_bottom() {
    let desk = Desk::new();
    for chip in ["ra8802", "ra8816", "ra8825"] {
        desk.ok(&format!("text {chip} --size 32x32 -- abc水温"))
            .assert_shows(&typeset(&["abc", "水温"], (32, 32)));
        desk.refuses(&format!("text {chip} --size 32x32 -- abc水温x"), "bottom");
    }
}

#[test]
fn the_ra8825_says_that_it_has_no_font() {
    let desk = Desk::new();
    assert!(desk.ok("text ra8825 -- A").stdout.contains("no font ROM"));
}

#[test]
fn the_largest_ra8835_panel_has_room_for_text() {
    let desk = Desk::new();
    let usual = desk.ok("text ra8835 -- Hi").pixels();
    let largest = desk.ok("text ra8835 --size 1920x256 -- Hi").pixels();
    assert_eq!(largest.crop(0, 0, 320, 240), usual);
}

#[test]
fn a_negative_number_fills_the_six_digit_glass() {
    let desk = Desk::new();
    let expected = ram(&[10, 13, 6, 12, 15, 5, 12, 7, 6, 0, 0, 4]);
    for arguments in [
        "-- \u{FEFF}-12.345\r\n",
        "-12.345",
        "--decimals 3 -- -12.34501",
    ] {
        for bus in ["1621", "spi"] {
            desk.ok(&format!("text ga1621 --bus {bus} {arguments}"))
                .assert_shows(&expected);
        }
    }
    let report = desk.ok("text ga1621 888888").report();
    assert_eq!(report["flushes"][0]["clocks"], 57);
}

#[test]
fn every_glass_reads_back() {
    use lcd_sim::ga1621::{Face, Glass};
    let desk = Desk::new();
    for &glass in Glass::ALL {
        let run = desk.ok(&format!("text ga1621 --glass {glass} --decimals 0 122.7"));
        assert_eq!(Face::new(glass, run.pixels()).text().trim(), "123");
    }
}
