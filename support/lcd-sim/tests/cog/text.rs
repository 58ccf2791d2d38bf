//! The RA8816's character generator.

use lcd_sim::ViolationKind::{Busy, Configuration, Reserved};
use lcd_sim::cog::{Ra8816, Rom};
use lcd_sim::{Interface, font};

use crate::host::{Host, US, lit_ra8816, lit_ra8825};

fn in_mode(mode: u8) -> Host<8816> {
    let host = lit_ra8816();
    host.set(0x03, mode);
    host
}

fn cell(host: &Host<8816>, x: u8, y: u8) -> [u8; 16] {
    std::array::from_fn(|row| host.ram(x, y + row as u8))
}

fn wide_cell(host: &Host<8816>, x: u8, y: u8) -> [u16; 16] {
    let (left, right) = (cell(host, x, y), cell(host, x + 1, y));
    std::array::from_fn(|row| u16::from_be_bytes([left[row], right[row]]))
}

#[test]
fn three_sizes_go_at_any_byte_and_row() {
    let host = in_mode(0x01);
    host.go_to(1, 3);
    host.print(b"A");
    host.set(0x03, 0x03);
    host.print(b"B\xCE\xC2");
    assert_eq!(
        cell(&host, 1, 3),
        *[font::glyph_5x7('A').unwrap(), [0; 8]].as_flattened()
    );
    assert_eq!(Some(cell(&host, 2, 3)), font::glyph_8x16('B'));
    assert_eq!(Some(wide_cell(&host, 3, 3)), font::glyph_16x16('温'));
    assert_eq!(host.cursor(), (5, 3));
    host.bench.assert_clean();
}

#[test]
fn a_line_of_text_wraps_by_its_height() {
    for (mode, row) in [(0x01, 8), (0x02, 16)] {
        let host = in_mode(mode);
        host.print(&[b'x'; 19]);
        assert_eq!(host.cursor(), (1, row));
    }
}

#[test]
fn styles_and_the_second_table_change_the_glyph() {
    let printed = |mode, code| {
        let host = in_mode(mode);
        host.print(&[code]);
        (
            cell(&host, 0, 0),
            host.assumed("second 8x16 table"),
            host.assumed("Latin-1"),
        )
    };
    let plain = font::glyph_8x16('L').unwrap();
    assert_eq!(printed(0x06, b'L'), (plain.map(|row| !row), false, false));
    assert_eq!(printed(0x0A, b'L').0, plain.map(|row| row | row >> 1));
    let (slanted, is_assumed, _) = printed(0x12, b'L');
    assert!(is_assumed && slanted[..8] != plain[..8] && slanted[8..] == plain[8..]);
    assert_eq!(printed(0x12, 0), ([0; 16], false, false));
    assert_eq!(
        printed(0x02, 0xE9),
        (font::glyph_8x16('é').unwrap(), false, true)
    );
}

#[test]
fn gb_en_must_match_the_rom() {
    let host = Host::new(Ra8816::new(Interface::I8080).unwrap().with_rom(Rom::Big5))
        .after_reset()
        .lit(0x83);
    host.set(0x03, 0x03);
    host.print(b"\xA4\xF4");
    assert_eq!(Some(wide_cell(&host, 0, 0)), font::glyph_16x16('水'));
    assert!(!host.assumed("level 2"));
    host.print(b"\xC9\x40");
    assert!(host.assumed("level 2"));
    host.bench.assert_clean();
    host.print(b"\xC7\x40");
    host.expect(Reserved, "C740h");
    host.set(0x02, 0x8B);
    host.print(b"\xA4\xF4");
    host.expect(Configuration, "GB_EN");

    let host = in_mode(0x03);
    host.set(0x02, 0x83);
    host.print(b"\xCB\xAE");
    host.expect(Configuration, "GB_EN");
}

#[test]
fn codes_outside_gb2312_are_refused() {
    let host = in_mode(0x03);
    for code in [0x8140_u16, 0xB040, 0xAAA1, 0xD7FA, 0xF8A1, 0xFFF8] {
        host.print(&code.to_be_bytes());
        host.expect(Reserved, &format!("{code:04X}h"));
    }
}

#[test]
fn user_glyphs_are_two_halves() {
    let host = in_mode(0x03);
    host.set(0x17, 5);
    (0..32).for_each(|byte| host.set(0x18, byte));
    host.print(b"\xFF\xF5");
    let expected: Vec<u8> = (0..32).collect();
    assert_eq!([cell(&host, 0, 0), cell(&host, 1, 0)].concat(), expected);
    assert_eq!(host.bench.model().user_glyphs()[5], *expected);
    assert!(host.assumed("16 left bytes") && !host.assumed("33rd"));
    assert_eq!([host.get(0x18), host.get(0x18)], [0, 1]);
    assert!(host.assumed("33rd"));
    host.set(0x17, 5);
    assert_eq!(host.get(0x18), 0);
    host.bench.assert_clean();
}

#[test]
fn a_glyph_keeps_the_memory_busy() {
    for (mode, code, time) in [
        (0x01, &b"a"[..], 80),
        (0x02, b"a", 160),
        (0x03, b"\xCB\xAE", 320),
    ] {
        let host = in_mode(mode);
        host.write(code);
        let cursor = host.cursor();
        host.wait((time - 2) * US);
        assert_eq!(host.get(0x0F), 0x80);
        host.bench.assert_clean();
        host.write(b"b");
        host.expect(Busy, "glyph");
        host.set(0x10, 0);
        assert!(host.cursor() == cursor && host.assumed("being drawn"));
        host.wait(US);
        assert_eq!(host.get(0x0F), 0x00);
    }
}

#[test]
fn only_the_ra8816_interrupts_when_done() {
    let host = in_mode(0x22);
    host.write(b"a");
    assert!(!host.interrupting());
    host.wait(160 * US);
    assert!(host.interrupting() && host.get(0x0F) == 0x01);
    host.set_all(&[(0x0F, 0), (0x03, 0x20)]);
    assert!(!host.interrupting());
    host.write(&[0xFF]);
    assert!(host.interrupting());

    let host = lit_ra8825();
    host.set(0x03, 0x20);
    host.write(&[0xFF]);
    assert!(!host.interrupting() && host.get(0x0F) == 0);
}

#[test]
fn awkward_places_are_assumptions() {
    let host = in_mode(0x03);
    host.go_to(16, 0);
    host.print(b"\xCB\xAE");
    assert!(!host.assumed("right half"));
    host.go_to(17, 0);
    host.print(b"\xCB\xAE");
    assert!(host.assumed("right half") && host.cursor() == (1, 16));

    host.set(0x03, 0x07);
    host.go_to(0, 60);
    host.print(b" ");
    assert!(host.assumed("dropped") && (host.ram(0, 63), host.ram(0, 0x40)) == (0xFF, 0));

    host.print(b"\xCB");
    host.go_to(4, 32);
    host.print(b" ");
    assert!(host.assumed("half a two-byte code") && host.cursor() == (5, 32));
    host.bench.assert_clean();

    host.go_to(0, 0x50);
    host.print(b"a");
    host.expect(Configuration, "icon row");
}
