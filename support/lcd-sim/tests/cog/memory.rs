//! The cursor's path through memory.

use lcd_sim::ViolationKind::Reserved;

use crate::host::{lit_ra8816, lit_ra8825};

#[test]
fn the_cursor_follows_bmod() {
    // MWMR, the cursor before a byte and after it, on a 128x32 display.
    for (mode, from, to) in [
        (0x00, (3, 7), (4, 7)),
        (0x00, (15, 7), (0, 8)),
        (0x00, (15, 31), (0, 0)),
        (0x00, (15, 0x50), (0, 0x50)),
        (0x40, (15, 7), (0x20, 7)),
        (0x40, (0x20, 7), (0x21, 7)),
        (0x40, (0x21, 7), (0, 8)),
        (0x40, (0x21, 31), (0, 0x40)),
        (0x40, (0x21, 0x4F), (0, 0)),
        (0x80, (0x21, 7), (0x20, 8)),
        (0xC0, (0x21, 31), (0x20, 0)),
        (0x80, (15, 0x40), (0, 0x41)),
        (0x80, (15, 0x4F), (0, 0x40)),
    ] {
        let host = lit_ra8825();
        host.set(0x03, mode);
        host.write_at(from.0, from.1, &[0xA5]);
        assert_eq!(
            (host.ram(from.0, from.1), host.cursor()),
            (0xA5, to),
            "{mode:02X}h {from:?}"
        );
        host.bench.assert_clean();
    }
}

#[test]
fn lines_are_as_long_as_sysr_says() {
    let host = lit_ra8816();
    host.set(0x02, 0x13);
    host.write(&[1, 2, 3, 4, 5]);
    assert_eq!((host.ram(3, 0), host.ram(4, 0), host.ram(0, 1)), (4, 0, 5));
}

#[test]
fn an_undocumented_wrap_is_assumed_only_when_it_is_used() {
    let host = lit_ra8816();
    host.write_at(17, 63, &[1]);
    host.write_at(17, 63, &[1]);
    assert!(!host.assumed("starts over"));
    host.write(&[1]);
    assert!(host.assumed("starts over"));

    host.set(0x03, 0x80);
    host.write_at(0x20, 0, &[1, 2]);
    assert!(!host.assumed("inside a scroll buffer") && !host.assumed("BMOD"));
    host.write(&[3]);
    host.write_at(0, 0, &[4]);
    assert!(host.assumed("inside a scroll buffer") && host.assumed("BMOD"));
}

#[test]
fn cursor_return_goes_home() {
    let host = lit_ra8825();
    host.go_to(5, 9);
    host.set(0x04, 0x02);
    assert_eq!((host.cursor(), host.register(0x04)), ((0, 0), 0));
}

#[test]
fn memory_that_does_not_exist_is_refused() {
    let host = lit_ra8825();
    host.go_to(0, 0x20);
    host.forget();
    host.write(&[1]);
    host.expect(Reserved, "no memory");
    assert_eq!(host.bench.model().ram(0, 0x20), None);
}

#[test]
fn text_modes_read_down_the_cell() {
    let host = lit_ra8816();
    for y in 0..16 {
        host.write_at(0, y, &[y, 0x80 + y]);
    }
    for (mode, height) in [(0x00, 1), (0x01, 8), (0x02, 16), (0x03, 16)] {
        host.set(0x03, mode);
        host.go_to(0, 0);
        let expected: Vec<u8> = (0..height).chain(0x80..0x80 + height).collect();
        assert_eq!(host.read(expected.len()), expected);
        assert_eq!(host.cursor(), (2, 0));
    }
    assert!(host.assumed("no dummy read"));
    host.bench.assert_clean();
}
