use lcd_sim::ViolationKind::{Configuration, Reserved};
use lcd_sim::ra8802::{Config, Rom};
use lcd_sim::{Picture, font};

use crate::{Host, START_UP};

const ZHONG_GB: [u8; 2] = [0xD6, 0xD0];

fn printing(pairs: &str, text: &[u8]) -> Host {
    let host = Host::started(&format!("00=CD {pairs}"));
    host.write(text);
    host
}

fn narrow(character: char) -> Picture {
    let rows = font::glyph_8x16(character).unwrap();
    Picture::from_fn(8, 16, |x, y| rows[y as usize] << x & 0x80 != 0)
}

fn zhong() -> Picture {
    let rows = font::glyph_16x16('中').unwrap();
    Picture::from_fn(16, 16, |x, y| rows[y as usize] << x & 0x8000 != 0)
}

#[test]
fn each_rom_decodes_its_own_codes() {
    for (rom, fncr, code) in [(Rom::Gb, "A0", ZHONG_GB), (Rom::Big5, "90", [0xA4, 0xA4])] {
        let host = Host::on(Config::default().rom(rom));
        host.set(&format!("{START_UP} 00=CD F0={fncr} 60=02 70=05"));
        host.write(&[b'A', code[0], code[1]]);
        assert_eq!(
            (host.area(16, 5, 8, 16), host.area(24, 5, 16, 16)),
            (narrow('A'), zhong())
        );
        assert_eq!(host.bench.model().cursor(), (5, 5));
        host.bench.assert_clean();
    }
}

#[test]
fn wrong_font_settings_and_missing_codes_are_violations() {
    for fncr in ["80", "90", "20"] {
        printing(&format!("F0={fncr}"), &ZHONG_GB).assert_one(Configuration, "Gb ROM needs");
    }
    printing("F0=E0", b"A").assert_one(Configuration, "external");
    for code in [[0xD6, 0x41], [0xAA, 0xA1], [0xA0, 0xA1]] {
        printing("", &code).assert_one(Reserved, "has no code");
    }
}

#[test]
fn fncr_bit_2_opens_the_upper_half_of_the_latin_blocks() {
    for (fncr, character) in [("A4", 'ñ'), ("A5", 'ń'), ("A6", 'ñ'), ("A7", 'ņ')] {
        let host = printing(&format!("F0={fncr}"), &[0xF1]);
        assert!(host.area(0, 0, 8, 16) == narrow(character) && host.assumed("ISO 8859-1"));
    }
    assert_eq!(printing("F0=A6", &[0xA1]).area(0, 0, 8, 16), narrow('Ħ'));
    let control = printing("", &[0x9F]);
    assert!(control.assumed("as a box") && control.bench.model().cursor() == (1, 0));
}

#[test]
fn each_axis_scales_from_1_to_4() {
    let glyph = zhong();
    for size in 0..16 {
        let (wide, tall) = (size / 4 + 1, size % 4 + 1);
        let host = printing(&format!("F1={size:X}F"), &ZHONG_GB);
        host.bench.assert_shows(&Picture::from_fn(320, 240, |x, y| {
            glyph.get(x / wide, y / tall)
        }));
        assert_eq!(host.bench.model().cursor(), (2 * wide as u8, 0));
    }
}

#[test]
fn bold_smears_and_inverse_fills_the_cell() {
    let plain = narrow('H');
    let bold = Picture::from_fn(8, 16, |x, y| {
        plain.get(x, y) || plain.get(x.wrapping_sub(1), y)
    });
    assert_eq!(printing("10=B8", b"H").area(0, 0, 8, 16), bold);
    let inverse = Picture::from_fn(320, 240, |x, y| x < 8 && y < 16 && !plain.get(x, y));
    printing("10=88", b"H").bench.assert_shows(&inverse);
}

#[test]
fn alignment_starts_full_width_characters_on_whole_cells() {
    for (pairs, x) in [("10=A8", 8), ("10=E8", 16), ("10=E8 40=01 60=01", 24)] {
        assert_eq!(
            printing(pairs, &[b'A', 0xD6, 0xD0]).area(x, 0, 16, 16),
            zhong(),
            "{pairs}"
        );
    }
}

#[test]
fn fifteen_lines_of_twenty_characters_fill_the_glass() {
    let (host, glyph) = (printing("", &ZHONG_GB.repeat(300)), zhong());
    host.bench.assert_shows(&Picture::from_fn(320, 240, |x, y| {
        glyph.get(x % 16, y % 16)
    }));
    assert!(host.bench.model().cursor() == (0, 0) && !host.assumed("character"));
}

#[test]
fn text_wraps_whole_with_the_line_gap_and_is_clipped() {
    let host = printing("18=03 40=02 20=04 30=1A 60=02", &ZHONG_GB.repeat(2));
    let upper_half = zhong().crop(0, 0, 16, 8);
    assert_eq!(
        (host.area(16, 0, 16, 16), host.area(16, 19, 16, 8)),
        (zhong(), upper_half.clone())
    );
    assert_eq!(host.lit(), zhong().count_on() + upper_half.count_on());
    assert!(
        ["moves whole", "line gap", "clipped"]
            .iter()
            .all(|words| host.assumed(words))
    );
    host.write(b"A");
    assert_eq!(host.bench.model().cursor(), (2, 0));
}

#[test]
fn a_lead_byte_outlasts_register_writes_but_not_graphics_mode() {
    for (between, column) in [("70=00", 2), ("00=C5 00=CD", 0)] {
        let host = printing("", &ZHONG_GB[..1]);
        host.set(between);
        host.write(&ZHONG_GB[1..]);
        assert_eq!(host.bench.model().cursor(), (column, 0));
    }
}
