//! The 4-bit buses, whose decoder all the parallel models share.

use lcd_sim::Interface::{I8080Nibble, M6800Nibble};
use lcd_sim::ViolationKind::Protocol;
use lcd_sim::ra8802::Config;
use lcd_sim::{Drive, Model};

use crate::Host;

#[test]
fn two_nibbles_make_a_byte_high_first() {
    let host = Host::started_on(Config::new(I8080Nibble), "");
    host.strobe(true, Some(0xA));
    assert_eq!(host.ram(0, 0), 0);
    host.strobe(true, Some(0x5));
    assert_eq!(host.ram(0, 0), 0xA5);
    host.wait();
    host.bench.assert_clean();

    host.strobe(true, Some(0x1));
    host.strobe(false, Some(0x2));
    host.assert_one(Protocol, "between the two nibbles");
}

#[test]
fn a_read_is_asked_once_and_driven_in_two_halves() {
    let host = Host::started_on(Config::new(M6800Nibble), "");
    host.write(&[0xC3]);
    host.set("60=00");
    let idle: Drive = host.bench.model().drive();
    for nibble in [0xC, 0x3] {
        assert_eq!(host.strobe(true, None), nibble);
        host.wait();
        let chip = host.bench.model();
        assert_eq!((chip.drive(), chip.cursor()), (idle, (1, 0)));
    }
    host.bench.assert_clean();
}
