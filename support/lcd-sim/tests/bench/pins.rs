//! Pins, the port, and faults.

use embedded_hal::digital::{InputPin, OutputPin};
use lcd_sim::{
    Drive, Interface, Levels, Model, Sampler, ViolationKind, Wire,
    bench::{Fault, Operation},
};

use crate::probe::Probe;

#[test]
fn cs_is_tied_low_until_taken() {
    let bench = Probe::bench(Interface::I8080);
    assert!(bench.levels().is_low(Wire::Cs) && bench.is_idle());
    let mut cs = bench.output(Wire::Cs);
    assert!(bench.levels().is_high(Wire::Cs));
    cs.set_low().unwrap();
    assert!(!bench.is_idle());
    cs.set_high().unwrap();
    assert!(bench.is_idle());
    bench.output(Wire::E).set_high().unwrap();
    assert!(!bench.erased().is_idle());
    assert_eq!(bench.now(), 0);
}

#[test]
fn open_drain_shares_a_wire_and_push_pull_contends() {
    let bench = Probe::bench(Interface::ThreeWire);
    let mut sda = bench.open_drain(Wire::Sda);
    sda.set_high().unwrap();
    bench.with_model(|probe| probe.schedule.push((0, Drive::NONE.with(Wire::Sda, false))));
    assert!(sda.is_low().unwrap());
    bench.assert_clean();
    bench.output(Wire::Sda).set_high().unwrap();
    bench.output(Wire::Sck).set_low().unwrap();
    assert_eq!(bench.model().log().count(ViolationKind::Contention), 1);
}

#[test]
fn the_port_moves_its_wires_together() {
    let bench = Probe::bench(Interface::I8080Nibble);
    let mut port = bench.port();
    port.write(0x05).unwrap();
    assert_eq!(
        (bench.levels().data(), bench.model().changes.len()),
        (0xF5, 1)
    );
    port.release().unwrap();
    port.write(0x03).unwrap();
    assert_eq!(port.read(), Ok(0x0F));
    port.drive().unwrap();
    assert_eq!(port.read(), Ok(0x03));
}

#[test]
fn injected_faults_name_the_operation_and_move_no_wire() {
    let bench = Probe::bench(Interface::I8080);
    let (mut wr, mut port) = (bench.output(Wire::Wr), bench.port());
    bench.fail_once(1);
    wr.set_high().unwrap();
    let fault = wr.set_low().unwrap_err();
    assert_eq!(
        fault,
        Fault::Injected {
            operation: Operation::Set(Wire::Wr),
            index: 1
        }
    );
    assert_eq!(
        fault.to_string(),
        "injected fault in operation 1, setting wr"
    );
    wr.set_high().unwrap();

    bench.fail_from(0);
    assert!(
        port.write(0).is_err()
            && port.read().is_err()
            && bench.input(Wire::Busy).is_high().is_err()
    );
    bench.heal();
    port.drive().unwrap();
    assert_eq!((bench.operations(), bench.model().changes.len()), (7, 0));
}

#[test]
fn a_stuck_wire_ignores_its_driver() {
    let bench = Probe::bench(Interface::I8080);
    bench.stick(Wire::Wr, true);
    bench.output(Wire::Wr).set_low().unwrap();
    assert!(bench.levels().is_high(Wire::Wr));
    bench.heal();
    assert!(bench.levels().is_low(Wire::Wr));
}

#[test]
fn sampled_serial_data_changes_while_the_clock_is_low() {
    let mut probe = Probe::new(Interface::I2c);
    let mut sampler = Sampler::new(&mut probe);
    sampler.sample(
        10,
        Levels::UNCONNECTED
            .with(Wire::Scl, false)
            .with(Wire::Sda, false),
    );
    sampler.sample(20, Levels::UNCONNECTED);
    for high in [false, true] {
        assert!(
            probe
                .edges(Wire::Sda, high)
                .next()
                .unwrap()
                .1
                .is_low(Wire::Scl)
        );
    }
}
