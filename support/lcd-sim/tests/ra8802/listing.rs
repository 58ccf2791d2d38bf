//! The listing, in both register maps.

use lcd_sim::ra8802::{Chip, Config};

use crate::{Host, listed::listed};

#[test]
fn registers_text_and_graphics_are_put_into_words() {
    let host = Host::started("");
    let lines = listed(&host.bench, || {
        host.set("08=53 28=27 38=EF F1=4F 60=02 70=10");
        host.write(&[0xAA, 0x55]);
        host.set("60=02");
        host.read();
        host.set("00=CD");
        for &byte in b"A\xD6\xD0" {
            host.write(&[byte]);
            host.get(0xD0);
        }
        host.set("21=00");
    });
    assert_eq!(
        lines,
        [
            "MISC [08] 53: 8 MHz, BUSY and INT active high, display window, clock output on",
            "DWRR [28] 27: display 320 dots wide",
            "DWBR [38] EF: display 240 rows high",
            "FVHT [F1] 4F: text width x2, height x1",
            "CPXR [60] 02: cursor at column 2",
            "CPYR [70] 10: cursor at row 16",
            "write 2 bytes to column 2, row 16: AA 55",
            "CPXR [60] 02: cursor at column 2",
            "read 1 byte from column 2, row 16: AA",
            "WLCR [00] CD: normal power, text, display on",
            "print 3 bytes at column 3, row 16: 41 D6 D0 \"A中\"",
            "read LCCR [D0] 2F: DAC on, contrast 15 (3 times)",
            "unknown register [21] 00",
            "reserved violation: the Ra8802 map has no register 0x21",
        ]
    );
}

#[test]
fn the_ra8803_has_its_own_map() {
    let host = Host::on(Config::default().chip(Chip::Ra8803));
    let lines = listed(&host.bench, || {
        host.set("01=F3 21=1D 12=A1 D0=0F 81=40");
    });
    assert_eq!(
        lines,
        [
            "MISC [01] F3: 12 MHz, BUSY and INT active high",
            "DWRR [21] 1D: display 240 dots wide",
            "MAMR [12] A1: advance along rows, show page 2, access page 1",
            "LCCR [D0] 0F: DAC on, contrast 15",
            "undescribed register [81] 40",
        ]
    );
}
