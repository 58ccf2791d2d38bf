//! What the glass shows.

use lcd_sim::{Picture, font};

use crate::host::{FRAME, Host};

/// The letter of figure 7-9.
const LETTER: [u8; 7] = [0x70, 0x88, 0x88, 0x88, 0xF8, 0x88, 0x88];
const LETTER_ART: [&str; 7] = [
    ".###.", "#...#", "#...#", "#...#", "#####", "#...#", "#...#",
];

#[test]
fn mixing_rules() {
    for (overlay, art) in [
        ("1C", "###.####"),
        ("1D", ".##.####"),
        ("1E", "#...####"),
        ("1F", "###.####"),
        ("0D", ".##..##."),
    ] {
        let mut host = Host::showing(&format!("5B {overlay}; 59 54"));
        host.store(0, &[0b1100_1100]);
        host.store(0x3000, &[0b1010_1010]);
        host.store(0x6000, &[0b0000_1111]);
        host.assert_only(0, 0, &[art]);
    }
}

#[test]
fn each_block_has_its_own_switch() {
    let mut host = Host::showing("5B 1C; 46 00 00; 42 80; 46 00 30; 42 40; 46 00 60; 42 20");
    for (command, art) in [
        ("59 04", "#"),
        ("59 10", ".#"),
        ("59 40", "..#"),
        ("58 54", ""),
    ] {
        host.send(command);
        host.assert_only(0, 0, &[art]);
    }
}

#[test]
fn rom_characters() {
    let mut host = Host::showing("59 04");
    for (code, character) in [
        (0x41, 'A'),
        (0x5C, '¥'),
        (0x7E, '→'),
        (0x7F, '←'),
        (0xA1, '｡'),
        (0xB1, 'ｱ'),
        (0xDF, 'ﾟ'),
    ] {
        host.store(41, &[code]);
        assert_eq!(
            host.bench.picture().crop(8, 8, 8, 8).as_bytes(),
            font::glyph_5x7(character).unwrap()
        );
    }
    host.store(41, &[0x10]);
    host.assert_only(8, 8, &["######"; 8]);
    host.send("40 34 87 0F; 59");
    host.assert_only(8, 16, &["######"; 8]);
}

#[test]
fn text_is_mixed_with_graphics_and_iv_lowers_it() {
    let mut host = Host::showing("5B 01; 59 14; 46 00 00; 42 10; 46 00 30; 42 FF");
    let mut art = vec!["######"; 8];
    art[0] = "......##";
    host.assert_only(0, 0, &art);
    host.send("40 10; 59");
    art[0] = "########";
    art.push("######");
    host.assert_only(0, 0, &art);
}

#[test]
fn glyphs_in_ram() {
    for (system, code, address) in [
        ("30 87 07", 0x80, 0x4400),
        ("34 87 0F", 0x80, 0x4800), // p. 56
        ("32 87 07", 0xE1, 0x4508),
        ("36 87 0F", 0xFF, 0x4BF0),
        ("31 87 07", 0x41, 0xF208),
        ("35 87 0F", 0xE0, 0xFE00),
    ] {
        let mut host = Host::showing(&format!("40 {system}; 5C 00 40; 59 04"));
        host.store(address, &LETTER);
        host.store(1, &[code]);
        host.assert_only(8, 0, &LETTER_ART);
    }
    Host::showing("40 34 87 0F; 5C 00 40; 59 04; 46 0F 48; 42 81; 46 28 00; 42 80").assert_only(
        0,
        31,
        &["#......#"],
    );
    Host::showing("5C 00 40; 59 04; 46 00 45; 42 FF; 46 00 47; 42 FF; 46 00 00; 42 E0")
        .assert_only(0, 0, &[]);
}

#[test]
fn cell_width_applies_to_graphics() {
    let bytes = "5B 0C; 59 04; 46 00 00; 42 83 C3 80";
    Host::showing(&format!("40 30 85 07 34 40 EF 35 00; {bytes}")).assert_only(
        0,
        0,
        &["#.....##....#"],
    );
    Host::showing(&format!("40 30 89 07 3F 44 EF 40 00; {bytes}")).assert_only(
        0,
        0,
        &["#.....#####"],
    );
}

#[test]
fn dot_scroll_over_a_wide_virtual_screen() {
    // Row 1 of a screen 64 bytes wide: the last byte in view, the next, and one beyond C/R.
    let mut host = Host::showing("40 30 87 07 28 39 EF 40 00; 5B 0C; 59 04; 46 67 00; 42 01 A0 FF");
    host.assert_only(319, 1, &["#"]);
    host.send("5A 03");
    host.assert_only(316, 1, &["##.#"]);
    host.send("5A 00; 44 41 00");
    host.assert_only(311, 0, &["##.#"]);
}

#[test]
fn a_split_screen_changes_block_after_line_sl() {
    // Lines 9 and 10 of the first two blocks, and the first line of the third.
    let ram = "5B 0C; 4F; 46 68 01; 42 80 80; 46 68 31; 42 40 40; 46 00 60; 42 20; 59 54";
    Host::showing(&format!("44 00 00 09; {ram}")).assert_only(0, 9, &["##.", ".##"]);
    Host::showing(&format!("44 00 00 EF 00 30 09; {ram}")).assert_only(0, 9, &["##.", "#.#"]);
    Host::showing(&format!("44 00 00 09 00 30 09; {ram}")).assert_only(0, 9, &["##.", "..#"]);
}

#[test]
fn a_dual_panel_takes_its_lower_half_from_blocks_3_and_4() {
    let mut host = Host::showing("40 38; 44 00 00 77 00 30 78 00 60 00 90; 5B 0C; 59 54; 4F");
    host.store(119 * 40, &[0x80, 0xFF]);
    host.store(0x3000 + 119 * 40, &[0x40, 0xFF]);
    host.store(0x6000, &[0x20]);
    host.store(0x9000, &[0x10]);
    host.assert_only(0, 119, &["##..", "..##"]);
    host.send("44 00 00 76");
    host.assert_only(0, 119, &[".#..", "..##"]);
}

#[test]
fn cursor_shapes() {
    let mut host = Host::showing("5D 04 86; 46 29 00; 59 05");
    host.assert_only(8, 8, &["#####"; 7]);
    host.send("5D 02 07");
    host.assert_only(8, 15, &["###"]);
    host.send("5D 04 86; 59 01");
    host.assert_only(8, 14, &["#####"]);
    host.send("5B 0C; 59 15");
    host.assert_only(8, 1, &["#####"]);
    host.send("46 29 30");
    host.assert_only(0, 0, &[]);
    host.send("5B 1C; 59 55; 46 29 60");
    host.assert_only(8, 1, &["#####"]);
}

#[test]
fn blinking_follows_the_frame_rate() {
    // Frames lit and blinks begun in 64 frames (pp. 22, 23).
    for (commands, lit, blinks) in [
        ("42 80; 59 08", 32, 2),
        ("42 80; 59 0C", 32, 16),
        ("59 06", 46, 2),
        ("59 07", 45, 1),
    ] {
        let host = Host::showing(&format!("5B 0C; 5D 04 86; 46 00 00; {commands}"));
        let frames: Vec<bool> = (0..65)
            .map(|_| {
                host.bench.advance(FRAME);
                host.bench.picture() != Picture::new(320, 240)
            })
            .collect();
        assert_eq!(
            frames[1..].iter().filter(|&&on| on).count(),
            lit,
            "{commands}"
        );
        assert_eq!(
            frames
                .windows(2)
                .filter(|pair| pair == &[false, true])
                .count(),
            blinks,
            "{commands}"
        );
    }
}

#[test]
fn code_ff_is_a_full_block_as_lcdproc_expects() {
    let host = Host::showing("5B 00; 59 04; 46 00 00; 42 FF");
    host.assert_only(0, 0, &["########"; 8]);
    assert!(host.assumes("FF is a full"));
}

#[test]
fn a_cell_that_the_edge_of_the_glass_cuts_is_an_assumption() {
    // 320 pixels hold 53 cells of 6 pixels, and 2 pixels stay blank (table 24).
    for (c_r, pitch, last_x, is_assumed) in [
        ("34", "36", 317, false),
        ("35", "36", 319, true),
        ("35", "50", 319, false),
        ("36", "50", 319, true),
    ] {
        let mut host = Host::showing(&format!("40 30 85 07 {c_r} 3F EF {pitch} 00; 5B 0C; 59 04"));
        host.store(52, &[0xFF; 2]);
        host.assert_only(312, 0, &[&"#".repeat(last_x - 311)]);
        assert_eq!(host.assumes("does not fit on the glass"), is_assumed);
    }
}

#[test]
fn a_cursor_outside_a_text_block_is_an_assumption() {
    // The first is figure 7-18: the text block is off, and the graphics are in block 2.
    for (f_y, modes, expected) in [
        ("07", "5B 00; 59 11", [false, false]),
        ("00", "5B 0C; 59 05", [true, false]),
        ("07", "5B 0C; 59 05", [true, true]),
    ] {
        let host = Host::showing(&format!("40 30 87 {f_y}; 5D 04 81; 46 00 00; {modes}"));
        assert_eq!(host.bench.picture().count_on(), 5);
        let notes = ["in a block of graphics", "FY is not 0"];
        assert_eq!(notes.map(|words| host.assumes(words)), expected);
    }
}
