//! 8080 and 6800 cycles, and the ports beneath them.

use embedded_hal::digital::OutputPin;
use lcd_bus::{Inverted, OpenDrainPort, Parallel6800, Parallel8080, PinPort, Port};
use lcd_sim::wiring::DataPort;

use crate::tap::*;

/// The strobe, and the level at which it is active.
fn strobe(interface: Interface) -> (Wire, bool) {
    if interface.is_6800() {
        (Wire::E, true)
    } else {
        (Wire::Wr, false)
    }
}

/// RS and the data wires at the end of each write.
fn latched(bench: &Bench<Tap>) -> Vec<(bool, u8)> {
    let (wire, active) = strobe(bench.interface());
    let mask = u8::MAX >> (8 - bench.interface().data_width());
    let ends = bench.model().edges(wire, !active);
    ends.iter()
        .map(|(_, it)| (it.is_high(Wire::Rs), it.data() & mask))
        .collect()
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn bytes_are_latched_in_order_high_nibble_first() {
        let bench = Tap::bench(B::INTERFACE);
        let mut bus = started::<B>(&bench);
        AsyncBus::write(&mut bus, Rs::Low, &[0x12, 0xC5])
            .await
            .unwrap();
        AsyncBus::repeat(&mut bus, Rs::High, 0x7E, 2).await.unwrap();
        AsyncBus::repeat(&mut bus, Rs::High, 0xFF, 0).await.unwrap();
        let (low, high): (&[u8], &[u8]) = match B::INTERFACE.data_width() {
            8 => (&[0x12, 0xC5], &[0x7E, 0x7E]),
            _ => (&[0x1, 0x2, 0xC, 0x5], &[0x7, 0xE, 0x7, 0xE]),
        };
        let expected = low
            .iter()
            .map(|&it| (false, it))
            .chain(high.iter().map(|&it| (true, it)));
        assert_eq!(latched(&bench), Vec::from_iter(expected));
        assert!(bench.is_idle());
    }

    async fn the_times_are_exactly_the_protocols() {
        for (rs, rest) in [(Rs::High, 700), (Rs::Low, 300)] {
            let bench = Tap::bench(B::INTERFACE);
            let mut bus = B::wire(&bench);
            bus.start(&Protocol::new(Rs::High, 20, 100, 700).with_data_rest_ns(300))
                .unwrap();
            AsyncBus::write(&mut bus, rs, &[1, 2]).await.unwrap();
            let (tap, (wire, active)) = (bench.model(), strobe(B::INTERFACE));
            let (starts, ends) = (tap.edges(wire, active), tap.edges(wire, !active));
            assert_eq!(starts[0].0 - tap.edges(Wire::Cs, false)[0].0, 20);
            assert_eq!(
                (ends[0].0 - starts[0].0, starts[1].0 - ends[0].0),
                (100, rest)
            );
        }
    }
}

#[test]
fn a_pin_port_moves_only_the_pins_that_change() {
    let bench = Tap::bench(Interface::I8080);
    let mut port = PinPort::new(Wire::DATA_BUS.map(|wire| bench.output(wire)));
    for (value, moves) in [(0xF0, 8), (0xF0, 0), (0xF1, 1), (0x71, 1), (0x8E, 8)] {
        let before = bench.operations();
        port.write(value).unwrap();
        assert_eq!(
            (bench.levels().data(), bench.operations() - before),
            (value, moves)
        );
    }
}

#[test]
fn a_pin_port_sets_every_pin_after_a_failure() {
    for next in [0x00, 0xFF] {
        for failing in 0..8 {
            let bench = Tap::bench(Interface::I8080);
            let mut port = PinPort::new(Wire::DATA_BUS.map(|wire| bench.output(wire)));
            port.write(0x00).unwrap();
            bench.fail_once(failing);
            port.write(0xFF).unwrap_err();
            port.write(next).unwrap();
            assert_eq!(bench.levels().data(), next);
        }
    }
}

#[test]
fn tuples_of_unlike_pins_are_ports_with_d0_first() {
    let bench = Tap::bench(Interface::I8080);
    let [a, _, c, d, e, f, g, h] = Wire::DATA_BUS.map(|wire| bench.output(wire));
    let mut wide = PinPort::new((a, bench.open_drain(Wire::D1), c, d, e, f, g, h));
    for bit in 0..8 {
        wide.write(1 << bit).unwrap();
        assert_eq!(bench.levels().data(), 1 << bit);
    }
    let (a, b, c, d, ..) = wide.release();
    let mut narrow = PinPort::new((a, b, c, d));
    for bit in 0..4 {
        narrow.write(1 << bit).unwrap();
        assert_eq!(bench.levels().data(), 0x80 | 1 << bit);
    }
}

#[test]
fn an_inverted_chip_select_is_high_for_just_the_transfer() {
    let bench = Tap::bench(Interface::I8080);
    let [rs, wr, cs] = [Wire::Rs, Wire::Wr, Wire::Cs].map(|wire| bench.output(wire));
    let port = DataPort::<lcd_bus::kind::Parallel8>::new(&bench);
    let mut bus = Parallel8080::new(port, rs, wr, bench.delay()).with_cs(Inverted(cs));
    bus.start(&Protocol::default()).unwrap();
    assert!(bench.levels().is_low(Wire::Cs));
    Bus::write(&mut bus, Rs::Low, &[1]).unwrap();
    assert!(bench.model().edges(Wire::Wr, true)[0].1.is_high(Wire::Cs));
    assert!(bench.levels().is_low(Wire::Cs));
}

#[test]
fn pins_that_start_low_are_deselected_before_the_strobe_rises() {
    let bench = Tap::bench(Interface::I8080);
    for wire in [Wire::Wr, Wire::Rd, Wire::Cs] {
        bench.output(wire).set_low().unwrap();
    }
    let mut bus = bench.bus_8080();
    bus.start(&Protocol::default()).unwrap();
    assert!(bench.model().edges(Wire::Wr, true)[0].1.is_high(Wire::Cs));
    assert!(bench.is_idle());
}

#[test]
fn a_failure_names_its_wire() {
    use lcd_bus::Wire::{Cs, Rs as A0, Wr};
    for (after, expected) in [Some(A0), Some(Cs), None, Some(Wr), Some(Wr), Some(Cs)]
        .into_iter()
        .enumerate()
    {
        let bench = Tap::bench(Interface::I8080);
        let (mut bus, _) = started::<lcd_sim::wiring::Bus8080>(&bench).release();
        bench.fail_once(after as u64);
        let wire = match Bus::write(&mut bus, Rs::Low, &[1]).unwrap_err() {
            BusError::Pin(wire, _) => Some(wire),
            _ => None,
        };
        assert_eq!(wire, expected);
    }
}

/// Writes registers and memory of an RA8816, and reads them back.
#[twin(always)]
pub async fn round_trip_async(bus: &mut impl AsyncReadBus, bench: &Bench<lcd_sim::cog::Ra8816>) {
    bus.start(&Protocol::default()).unwrap();
    bus.write(Rs::Low, &WIDE).await.unwrap();
    bus.write(Rs::Low, &[X, 0x03, Y, 0x1A]).await.unwrap();
    assert_eq!(bus.read_register(Y).await.unwrap(), 0x1A);
    bus.write(Rs::High, &[0x00, 0xC5, 0xFF]).await.unwrap();
    assert_eq!(bench.model().ram(4, 0x1A), Some(0xC5));
    bus.write(Rs::Low, &[X, 0x03]).await.unwrap();
    let mut read = [0x55; 3];
    bus.read(Rs::High, &mut read).await.unwrap();
    assert_eq!(read, [0x00, 0xC5, 0xFF]);
    assert!(bench.is_idle());
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn an_open_drain_port_reads_without_contention() {
        let bench = watched(ra8816(B::INTERFACE));
        let pins = || Wire::DATA_BUS.map(|wire| bench.open_drain(wire));
        let wide = || OpenDrainPort::new(pins());
        let narrow =
            || OpenDrainPort::new([0, 1, 2, 3].map(|bit| bench.open_drain(Wire::DATA_BUS[bit])));
        let [rs, wr, rd, e, rw] =
            [Wire::Rs, Wire::Wr, Wire::Rd, Wire::E, Wire::Rw].map(|wire| bench.output(wire));
        let delay = bench.delay();
        match B::INTERFACE {
            Interface::I8080 => {
                round_trip_async(
                    &mut Parallel8080::new(wide(), rs, wr, delay).with_rd(rd),
                    &bench,
                )
                .await
            }
            Interface::M6800 => {
                round_trip_async(
                    &mut Parallel6800::new(wide(), rs, e, delay).with_rw(rw),
                    &bench,
                )
                .await
            }
            Interface::I8080Nibble => {
                round_trip_async(
                    &mut Parallel8080::new(narrow(), rs, wr, delay).with_rd(rd),
                    &bench,
                )
                .await
            }
            _ => {
                round_trip_async(
                    &mut Parallel6800::new(narrow(), rs, e, delay).with_rw(rw),
                    &bench,
                )
                .await
            }
        }
    }
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble, Bus3Wire, Bus4WireA, Bus4WireB, BusI2c]

    async fn what_is_written_is_read_back() {
        let bench = watched(ra8816(B::INTERFACE));
        round_trip_async(&mut B::wire(&bench), &bench).await;
    }
}
