//! Other I2C addresses, the tolerance, and a missing start-up.

use embedded_hal::i2c::I2c;
use lcd_sim::{Interface, Model, ViolationKind::Busy};

use crate::host::{US, ra8816, ra8825};

#[test]
fn other_i2c_addresses_are_named_in_one_remark() {
    let host = ra8816(Interface::I2c);
    let remarks = || host.bench.model().log().remarks();
    let mut i2c = host.bench.i2c(400_000);
    host.set(0x10, 0);
    assert!(remarks().is_empty());
    for address in [0x7E, 0x3C, 0x3C] {
        i2c.write(address, &[0x10, 0]).unwrap_err();
    }
    assert_eq!(
        remarks(),
        ["I2C transfers went to 3Ch, 7Eh (3 times), but the chip's address is 3Fh"]
    );
    for address in 0..0x80 {
        let _ = i2c.write(address, &[0x10, 0]);
    }
    assert!(matches!(&remarks()[..], [it] if it.contains("07h and 119 more")));
    host.bench.assert_clean();
}

#[test]
fn the_tolerance_covers_the_wait_after_mclr() {
    let host = ra8816(Interface::I8080);
    host.bench.with_model(|it| it.log_mut().set_tolerance(10));
    // It needs 50 us, of which the host's own cycle gives 200 ns.
    let early_by = |ns| {
        host.set(0x01, 0x40);
        host.wait(50 * US - 200 - ns);
        host.set(0x10, 0);
    };
    early_by(10);
    host.bench.assert_clean();
    assert!(host.bench.model().log().remarks()[0].contains("MCLR was too short by at most 10 ns"));
    early_by(11);
    host.expect(Busy, "11 ns before");
}

#[test]
fn memory_without_sysr_lacks_a_start_up() {
    let host = ra8825(Interface::ThreeWire);
    host.go_to(0, 0);
    assert!(!host.bench.model().log().lacks_start_up());
    host.write(&[0xFF]);
    assert!(host.bench.model().log().lacks_start_up());
    host.set(0x02, 0x71);
    assert!(!host.bench.model().log().lacks_start_up());
}
