//! A bus that is made slower.

use lcd_bus::{SegmentBus, SegmentBusType, SegmentPacket, SegmentTiming, Slowed};

use crate::tap::*;

/// The shortest time between two rising edges of a wire.
fn period(bench: &Bench<Tap>, wire: Wire) -> u64 {
    let times = Vec::from_iter(
        bench
            .model()
            .edges(wire, true)
            .into_iter()
            .map(|(time, _)| time),
    );
    times
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .min()
        .unwrap()
}

#[test]
fn every_time_of_a_cycle_is_multiplied() {
    for (factor, expected) in [(0, 400), (1, 400), (5, 2_000), (255, 25_500 + 65_535)] {
        let bench = Tap::bench(Interface::I8080);
        let mut bus = Slowed::new(bench.bus_8080(), factor);
        bus.start(&Protocol::new(Rs::Low, 10, 100, 300)).unwrap();
        Bus::write(&mut bus, Rs::High, &[1, 2, 3]).unwrap();
        assert_eq!(period(&bench, Wire::Wr), expected);
    }
}

#[test]
fn a_gap_follows_every_serial_frame() {
    for (rs, frames) in [(Rs::Low, 2), (Rs::High, 4)] {
        let bench = Tap::bench(Interface::ThreeWire);
        let mut bus = Slowed::new(bench.bus_3wire(), 1).with_gap_us(500);
        Bus::write(&mut bus, rs, &[1, 2, 3, 4]).unwrap();
        let starts = bench.model().edges(Wire::Cs, false);
        assert!(starts.is_sorted_by(|one, next| next.0 - one.0 > 500_000));
        assert_eq!(bench.now() / 500_000, frames);
    }
}

#[test]
fn a_1621_bus_is_slowed_too() {
    let bench = Tap::bench(Interface::Ht1621);
    let mut bus = Slowed::new(bench.bus_1621(), 3).with_gap_us(1_000);
    SegmentBusType::start(&mut bus, SegmentTiming::V3).unwrap();
    SegmentBus::write(&mut bus, &SegmentPacket::command(0x29)).unwrap();
    assert_eq!(
        (period(&bench, Wire::Wr), bench.now() / 1_000_000),
        (3 * 2 * 3_340, 1)
    );
}
