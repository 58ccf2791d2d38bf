//! The register maps, and where the two chips' differ.

use lcd_sim::Interface::I8080;
use lcd_sim::Model;
use lcd_sim::ViolationKind::{Configuration, Reserved};

use crate::host::{Host, lit_ra8816, lit_ra8825, ra8816, ra8825};

/// Whether writing `value` to a fresh chip is refused as reserved.
fn refuses<const PART: u16>(host: Host<PART>, number: u8, value: u8) -> bool {
    host.set(number, value);
    host.bench.model().log().count(Reserved) > 0
}

#[test]
fn each_chip_refuses_its_own_reserved_values() {
    // Register, value, and whether the RA8816 and the RA8825 refuse it.
    for (number, value, on_ra8816, on_ra8825) in [
        (0x00, 0xBF, false, false),
        (0x00, 0x40, true, true),
        (0x01, 0x10, false, true),
        (0x01, 0x20, true, true),
        (0x02, 0x71, false, false),
        (0x02, 0x80, false, true),
        (0x02, 0x90, true, true),
        (0x02, 0x08, false, true),
        (0x02, 0x04, true, true),
        (0x02, 0x02, false, true),
        (0x02, 0x03, false, true),
        (0x03, 0xE0, false, false),
        (0x03, 0x10, false, true),
        (0x03, 0x0C, false, true),
        (0x03, 0x01, false, true),
        (0x04, 0x77, false, false),
        (0x04, 0x80, false, true),
        (0x04, 0x08, true, true),
        (0x05, 0x0F, false, false),
        (0x05, 0x11, false, true),
        (0x05, 0x12, true, true),
        (0x05, 0x21, false, false),
        (0x05, 0x22, true, true),
        (0x06, 0x1F, false, false),
        (0x06, 0x3F, false, true),
        (0x06, 0x50, false, false),
        (0x06, 0x51, true, true),
        (0x08, 0x20, true, true),
        (0x09, 0x40, true, true),
        (0x0A, 0x20, true, true),
        (0x0B, 0x40, true, true),
        (0x0B, 0x80, false, true),
        (0x11, 0x04, true, true),
        (0x12, 0xF7, false, false),
        (0x12, 0x38, false, true),
        (0x13, 0x20, true, true),
        (0x16, 0x10, true, true),
        (0x17, 0x07, false, true),
        (0x17, 0x08, true, true),
        (0x18, 0xFF, false, true),
        (0x19, 0x00, true, true),
        (0xFF, 0x00, true, true),
    ] {
        let refused = (
            refuses(ra8816(I8080), number, value),
            refuses(ra8825(I8080), number, value),
        );
        assert_eq!(
            refused,
            (on_ra8816, on_ra8825),
            "{number:02X}h = {value:02X}h"
        );
    }
}

#[test]
fn a_missing_register_cannot_be_read() {
    let host = lit_ra8825();
    host.get(0x18);
    host.expect(Reserved, "RA8825 has no register 18h");
    assert_eq!(host.bench.model().register(0x17), None);
}

#[test]
fn the_drive_settings_mean_different_things() {
    fn decode<const PART: u16>(host: Host<PART>) -> Vec<(f32, Option<f32>, u8)> {
        let settings = (0..8).map(|n| {
            host.set_all(&[(0x10, n << 5), (0x12, n << 3 | n)]);
            let model = host.bench.model();
            (model.bias(), model.regulator_ratio(), model.drive_current())
        });
        settings.collect()
    }
    let (big, small) = (decode(lit_ra8816()), decode(lit_ra8825()));
    assert_eq!(
        [big[0], big[3], big[7]],
        [
            (5.0, Some(3.0), 0),
            (8.0, Some(4.5), 3),
            (9.0, Some(6.4), 3)
        ]
    );
    assert_eq!(
        [small[0], small[3], small[7]],
        [(4.0, Some(2.0), 0), (5.5, Some(3.5), 3), (7.0, None, 7)]
    );
}

#[test]
fn only_the_ra8825_needs_idir_when_rotated() {
    let host = lit_ra8816();
    host.set(0x11, 0xF3);
    host.bench.assert_clean();
    let host = lit_ra8825();
    host.set_all(&[(0x11, 0xF1), (0x11, 0xF2), (0x11, 0xFB)]);
    host.bench.assert_clean();
    host.set(0x11, 0xF3);
    host.expect(Configuration, "IDIR");
}

#[test]
fn reading_a_write_only_register_is_an_assumption() {
    let host = lit_ra8816();
    host.set(0x04, 0x32);
    for number in [0x07, 0x0F, 0x15, 0x18] {
        host.get(number);
    }
    assert!(!host.assumed("reads back"));
    assert_eq!(host.get(0x04), 0x30);
    assert!(host.assumed("reads back"));
}

#[test]
fn v0_is_given_only_where_the_datasheets_fix_it() {
    fn v0<const PART: u16>(host: Host<PART>, [contrast, supplies, ratio]: [u8; 3]) -> Option<u32> {
        host.set_all(&[(0x10, contrast), (0x11, supplies), (0x12, ratio)]);
        host.bench.model().v0_millivolts()
    }
    // The settings of the LUBY and Yiri firmware, then an external divider and reference.
    assert_eq!(v0(lit_ra8816(), [0x2C, 0xF8, 0x24]), Some(8_037));
    assert_eq!(v0(lit_ra8816(), [0xEF, 0xF8, 0xFC]), Some(10_785));
    assert_eq!(v0(lit_ra8816(), [0x2C, 0xF8, 0x20]), None);
    assert_eq!(v0(lit_ra8816(), [0x2C, 0xB8, 0x24]), None);
    assert_eq!(v0(lit_ra8825(), [0x1F, 0xF0, 0x18]), Some(5_600));
    assert_eq!(v0(lit_ra8825(), [0x1E, 0xF0, 0x18]), None);
}
