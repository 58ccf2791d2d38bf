//! Open and swapped wires.

use lcd_sim::{Drive, Interface, Wire};

use crate::probe::Probe;

#[test]
fn swapped_wires_are_swapped_in_both_directions_until_healed() {
    let bench = Probe::bench(Interface::I8080);
    let mut port = bench.port();
    bench.swap(Wire::D0, Wire::D7);
    port.write(0x03).unwrap();
    assert_eq!(bench.levels().data(), 0x82);
    port.release().unwrap();
    bench.with_model(|probe| probe.schedule = vec![(0, Drive::NONE.with(Wire::D0, false))]);
    assert_eq!(port.read(), Ok(0x7F));
    bench.heal();
    assert_eq!(port.read(), Ok(0xFE));
}

#[test]
fn an_open_wire_is_idle_at_the_chip_and_keeps_its_level_at_the_host() {
    let bench = Probe::bench(Interface::I8080);
    let mut port = bench.port();
    bench.cut(Wire::D1);
    port.write(0x00).unwrap();
    assert_eq!(bench.levels().data(), 0x02);
    port.release().unwrap();
    assert_eq!(port.read(), Ok(0xFD));
}
