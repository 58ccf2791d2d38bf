//! The listing, on both chips and every bus.

use embedded_hal::i2c::I2c;
use lcd_sim::Interface::{FourWireA, I2c as I2cBus, I8080, M6800Nibble, ThreeWire};

use crate::host::{ra8816, ra8825};
use crate::listed::listed;

#[test]
fn every_bus_gives_the_same_listing() {
    for interface in [I8080, M6800Nibble, ThreeWire, FourWireA, I2cBus] {
        let host = ra8816(interface);
        let lines = listed(&host.bench, || {
            host.set_all(&[(0x02, 0x8B), (0x01, 0x02), (0x17, 0x03)]);
            host.set_all(&[(0x18, 0x81); 32]);
            host.write_at(1, 0x50, &[0xF0, 0x0F]);
            host.set(0x05, 1);
            host.read(2);
            host.set_all(&[(0x03, 0x0B), (0x06, 0)]);
            for &byte in b"A\xD6\xD0" {
                host.print(&[byte]);
                host.get(0x0F);
            }
        });
        assert_eq!(
            lines,
            [
                "SYSR [02] 8B: 144 dots wide, 64 rows, GB",
                "PWRR [01] 02: display on",
                "CGMI [17] 03: user glyph 3",
                "CGMD [18] 32 bytes to user glyph 3: 81 81 81 81 81 81 81 81 81 81 ...",
                "X-CUR [05] 01: cursor at column 1",
                "Y-CUR [06] 50: cursor at row 80",
                "write 2 bytes to column 1, row 80 (icons): F0 0F",
                "X-CUR [05] 01: cursor at column 1",
                "read 2 bytes from column 1, row 80 (icons): F0 0F",
                "MWMR [03] 0B: 16x16 text, bold",
                "Y-CUR [06] 00: cursor at row 0",
                "print 3 bytes at column 3, row 0: 41 D6 D0 \"A中\"",
                "read ISR [0F] 00: no flags (3 times)",
            ],
            "{interface}"
        );
    }
}

#[test]
fn the_same_values_mean_other_things_on_the_ra8825() {
    let values = [
        (0x02, 0x71),
        (0x10, 0x2A),
        (0x12, 0x24),
        (0x13, 0x41),
        (0x17, 0),
    ];
    let (large, small) = (ra8816(I8080), ra8825(I8080));
    assert_eq!(
        listed(&large.bench, || large.set_all(&values)),
        [
            "SYSR [02] 71: 128 dots wide, 48 rows, Big5",
            "CSTR [10] 2A: bias 1/6, contrast 10",
            "DRCR_B [12] 24: booster at 1/2 of the clock, gain 5, internal divider, drive 0",
            "BLTR [13] 41: steady, blink time 16 frames",
            "CGMI [17] 00: user glyph 0",
        ]
    );
    assert_eq!(
        listed(&small.bench, || small.set_all(&values)),
        [
            "SYSR [02] 71: 128 dots wide, 32 rows",
            "CSTR [10] 2A: bias 1/4.5, contrast 10",
            "DRCR_B [12] 24: booster at 1/2 of the clock, gain 4, drive 4",
            "BLTR [13] 41: window blinks, blink time 16 frames",
            "configuration violation: the RA8825's window must be at least 16x2 dots",
            "unknown register [17] 00",
            "reserved violation: the RA8825 has no register 17h",
        ]
    );
}

#[test]
fn transfers_to_another_address_are_folded() {
    let host = ra8816(I2cBus);
    let lines = listed(&host.bench, || {
        for _ in 0..5 {
            host.bench.i2c(400_000).write(0x3C, &[0]).unwrap_err();
        }
    });
    assert_eq!(
        lines,
        ["I2C transfer to 3Ch, which is not this chip (5 times)"]
    );
}
