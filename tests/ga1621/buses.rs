//! Other ways to wire the chip: shared SPI, a pin that is bidirectional, and a bus of one's own.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal::spi::{MODE_0, MODE_3, SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use ga1621::bus::{
    SegmentBus, SegmentBusType, SegmentPacket, SegmentPins, SegmentSpi, SegmentTiming,
};
use ga1621::{Config, Ga1621, Glass, Supply};
use lcd_sim::Wire;
use lcd_sim::bench::{Delay, Fault, Output};
use lcd_tests::Flexible;

use crate::rig::{self, Bench, assert_faultless};

fn assert_works(bench: &Bench, bus: impl SegmentBus) {
    let mut lcd = Ga1621::init(bus, &Config::PDC_6X1).unwrap();
    lcd.print_fixed(-12_345, 3).unwrap();
    lcd.flush().unwrap();
    assert_eq!(rig::text(bench), "-12.345");
    assert_faultless(bench);
}

#[test]
fn three_push_pull_pins_that_start_low_are_enough() {
    let bench = rig::bench(&Glass::PDC_6X1);
    let [cs, wr, data] = [Wire::Cs, Wire::Wr, Wire::Data].map(|wire| {
        let mut pin = bench.output(wire);
        pin.set_low().unwrap();
        pin
    });
    let mut bus = SegmentPins::new(cs, wr, data, bench.delay());
    assert_works(&bench, &mut bus);
    let (mut cs, ..) = bus.release();
    cs.set_low().unwrap();
    assert!(bench.levels().is_low(Wire::Cs));
}

/// The select line of a device that is not on the bench.
struct Elsewhere;

impl ErrorType for Elsewhere {
    type Error = Infallible;
}

impl OutputPin for Elsewhere {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// To a 1621, a write of ones to addresses 20 to 24.
const OTHER_TRAFFIC: [u8; 4] = [0xAA, 0x7F, 0xFF, 0xFF];

#[test]
fn spi_is_shared_with_another_device() {
    for mode in [MODE_0, MODE_3] {
        let bench = rig::bench(&Glass::PDC_6X1);
        let spi = RefCell::new(bench.spi(125_000, mode));
        let ours = RefCellDevice::new(&spi, bench.output(Wire::Cs), bench.delay()).unwrap();
        let mut other = RefCellDevice::new(&spi, Elsewhere, bench.delay()).unwrap();
        let mut lcd = Ga1621::init(SegmentSpi::new(ours, bench.delay()), &Config::PDC_6X1).unwrap();
        for text in ["123456", "-12.345"] {
            lcd.print(text).unwrap();
            other.write(&OTHER_TRAFFIC).unwrap();
            lcd.flush().unwrap();
            other.write(&OTHER_TRAFFIC).unwrap();
            assert_eq!(rig::text(&bench), text);
            assert_eq!(bench.model().ram()[12..], [0; 20]);
        }

        // CS fails to rise, so the chip overhears the other device.
        lcd.print("-12.346").unwrap();
        bench.fail_once(3);
        assert!(lcd.flush().is_err());
        other.write(&OTHER_TRAFFIC).unwrap();
        assert_ne!(rig::text(&bench), "-12.346");
        lcd.flush().unwrap();
        assert_eq!(rig::text(&bench), "-12.346");
        bench.assert_clean();
    }
}

#[test]
fn a_flexible_pin_never_fights_the_chip_and_is_always_taken_back() {
    for after in 0.. {
        let bench = rig::bench(&Glass::PDC_6X1);
        let [cs, wr, rd] = [Wire::Cs, Wire::Wr, Wire::Rd].map(|wire| bench.output(wire));
        let data = Flexible::new(&bench, Wire::Data);
        let mut bus = SegmentPins::new(cs, wr, data, bench.delay()).with_rd(rd);
        let mut lcd = Ga1621::init(&mut bus, &Config::PDC_6X1).unwrap();
        lcd.write_memory(6, &[0x3, 0xA]).unwrap();

        bench.fail_from(after);
        let mut read = [0; 2];
        let modified = lcd.modify_memory(6, 2, |_, nibble| !nibble);
        let finished = modified
            .and_then(|()| lcd.read_memory(6, &mut read))
            .is_ok();
        bench.heal();
        lcd.print("-12.345").unwrap();
        lcd.flush().unwrap();
        assert_eq!(rig::text(&bench), "-12.345");
        bench.assert_clean();
        if finished {
            assert_eq!(read, [0xC, 0x5]);
            break;
        }
    }
}

/// Three outputs of a port expander, which are all set at once.
struct Expander {
    pins: [Output; 3],
    delay: Delay,
    timing: SegmentTiming,
}

impl Expander {
    fn put(&mut self, cs: bool, wr: bool, data: bool) -> Result<(), Fault> {
        for (pin, high) in self.pins.iter_mut().zip([cs, wr, data]) {
            pin.set_state(high.into())?;
        }
        self.delay
            .delay_ns(self.timing.write_phase_ns().max(self.timing.gap_ns()));
        Ok(())
    }
}

impl SegmentBusType for Expander {
    type Error = Fault;

    fn start(&mut self, timing: SegmentTiming) -> Result<(), Fault> {
        self.timing = timing;
        self.put(true, true, true)
    }
}

impl SegmentBus for Expander {
    fn write(&mut self, packet: &SegmentPacket) -> Result<(), Fault> {
        for bit in packet.bits() {
            self.put(false, false, bit)?;
            self.put(false, true, bit)?;
        }
        self.put(true, true, true)
    }

    fn wait_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns);
    }
}

#[test]
fn a_bus_can_be_written_outside_the_library() {
    let bench = rig::bench(&Glass::PDC_6X1);
    let expander = Expander {
        pins: [Wire::Cs, Wire::Wr, Wire::Data].map(|wire| bench.output(wire)),
        delay: bench.delay(),
        timing: SegmentTiming::default(),
    };
    assert_works(&bench, expander);
}

/// The family's budget is the picture, an eighth more, and 128 bytes.
#[test]
fn the_driver_is_small() {
    assert!(size_of::<Ga1621<()>>() <= 16 + 2 + 128);
}

#[test]
fn a_lent_bus_keeps_the_speed_and_the_waits_of_an_owned_one() {
    fn run(bus: impl SegmentBus) {
        Ga1621::init(bus, &Config::PDC_6X1.with_supply(Supply::V5)).unwrap();
    }
    let [owned, lent] = [(); 2].map(|()| rig::bench(&Glass::PDC_6X1));
    run(owned.bus_1621());
    run(&mut lent.bus_1621());
    assert_eq!(lent.now(), owned.now());
}
