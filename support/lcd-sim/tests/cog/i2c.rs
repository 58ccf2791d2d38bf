//! The RA8816's I2C slave.

use embedded_hal::i2c::I2c;
use lcd_sim::ViolationKind::{InReset, Protocol, Timing};
use lcd_sim::Wire::{Rst, Scl, Sda};
use lcd_sim::{Interface, cog::Ra8816};

use crate::host::{Host, ra8816};

#[test]
fn only_the_strapped_address_answers() {
    let host = Host::new(
        Ra8816::new(Interface::I2c)
            .unwrap()
            .with_address(0x12)
            .unwrap(),
    )
    .after_reset();
    let mut i2c = host.bench.i2c(400_000);
    for address in 0..0x80 {
        assert_eq!(
            i2c.write(address, &[0x10, address]).is_ok(),
            address == 0x12
        );
    }
    assert_eq!(host.register(0x10), 0x12);
    host.bench.assert_clean();
}

#[test]
fn memory_moves_in_bursts() {
    let host = ra8816(Interface::I2c).lit(0x83);
    let (mut i2c, before) = (host.bench.i2c(500_000), host.bench.traffic());
    i2c.write(0x3F, &[0xD5, 0x00, 0xFF, 0x7E, 0x81]).unwrap();
    let traffic = host.bench.traffic() - before;
    assert_eq!((traffic.bytes, traffic.clocks), (4, 6 * 9));

    host.go_to(0, 0);
    let mut bytes = [0; 4];
    i2c.write(0x3F, &[0x80]).unwrap();
    i2c.read(0x3F, &mut bytes).unwrap();
    assert_eq!((bytes, host.cursor()), ([0x00, 0xFF, 0x7E, 0x81], (4, 0)));
    host.bench.assert_clean();
}

#[test]
fn a_register_repeats() {
    let host = ra8816(Interface::I2c);
    let (mut i2c, mut bytes) = (host.bench.i2c(100_000), [0; 2]);
    host.set(0x14, 0xFF);
    assert!(!host.assumed("same register"));
    i2c.write(0x3F, &[0x15, 0x11, 0x22]).unwrap();
    i2c.write_read(0x3F, &[0x15], &mut bytes).unwrap();
    assert!(bytes == [0x22; 2] && host.assumed("same register"));
    host.bench.assert_clean();
}

#[test]
fn a_chip_that_cannot_answer_withholds_the_acknowledge() {
    let host = ra8816(Interface::I2c);
    let mut i2c = host.bench.i2c(100_000);
    assert!(i2c.read(0x3F, &mut [0]).is_err());
    host.expect(Protocol, "before any register");
    host.pin(Rst, false);
    assert!(i2c.write(0x3F, &[0x10, 0]).is_err());
    host.expect(InReset, "rst is low");
}

#[test]
fn a_stop_inside_a_byte_discards_it() {
    let host = ra8816(Interface::I2c);
    host.play(&[(Sda, 0, 1000), (Scl, 0, 500)]);
    // The address, a register number, their acknowledges, and four bits of a value.
    for bit in "01111110 1 00010000 1 1111"
        .bytes()
        .filter(|&it| it != b' ')
    {
        host.play(&[(Sda, bit - b'0', 500), (Scl, 1, 1000), (Scl, 0, 500)]);
    }
    host.play(&[(Sda, 0, 500), (Scl, 1, 1000), (Sda, 1, 1000)]);
    host.expect(Protocol, "inside a byte");
    assert_eq!(host.register(0x10), 0);
}

#[test]
fn timing_is_checked() {
    // The waits: hold, setup, high, low, and bus free.
    let play = |[hold, setup, high, low, free]: [u64; 5]| {
        let host = ra8816(Interface::I2c);
        host.play(&[
            (Sda, 0, 500),
            (Scl, 0, hold),
            (Sda, 1, setup),
            (Scl, 1, high),
            (Scl, 0, low),
        ]);
        host.play(&[(Scl, 1, 500), (Sda, 0, 500), (Sda, 1, free), (Sda, 0, 0)]);
        host
    };
    play([100, 100, 200, 1800, 1000]).bench.assert_clean();
    play([100, 100, 1800, 200, 1000]).bench.assert_clean();
    play([99, 101, 200, 1800, 1000]).expect(Timing, "sda hold");
    play([101, 99, 200, 1800, 1000]).expect(Timing, "sda setup");
    play([100, 100, 199, 1801, 1000]).expect(Timing, "scl high");
    play([100, 100, 1801, 199, 1000]).expect(Timing, "scl low");
    play([100, 100, 200, 1799, 1000]).expect(Timing, "scl period");
    play([100, 100, 200, 1800, 999]).expect(Timing, "bus free");
}
