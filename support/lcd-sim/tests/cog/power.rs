//! Reset, sleep, and what it takes to light the glass.

use lcd_sim::Interface::{I8080, ThreeWire};
use lcd_sim::ViolationKind::{Asleep, Busy, Configuration, InReset, Timing};
use lcd_sim::cog::{Key, Pin, Ra8816, Ra8825, Supply};
use lcd_sim::{Model, Wire};

use crate::host::{Host, MS, US, lit_ra8816, lit_ra8825, ra8816, ra8825};

#[test]
fn reset_has_each_chips_timing() {
    fn check<const PART: u16>(host: Host<PART>, pulse: u64, least: u64, sure: u64) {
        host.reset(pulse - 1, sure);
        host.expect(Timing, "reset pulse");
        host.reset(pulse, least - 10 * US);
        host.set(0x10, 1);
        host.expect(InReset, "after reset");
        assert_eq!(host.register(0x10), 0);
        for (wait, is_assumed) in [(sure, false), (sure - 10 * US, true), (least, true)] {
            host.reset(pulse, wait);
            host.set(0x10, 1);
            host.bench.assert_clean();
            assert_eq!(host.assumed("sooner after reset"), is_assumed);
            host.forget();
        }
        host.pin(Wire::Rst, false);
        host.set(0x10, 2);
        host.expect(InReset, "rst is low");
        assert_eq!(host.register(0x10), 0);
    }
    check(ra8816(ThreeWire), 30 * MS, MS, 150 * MS);
    check(ra8825(I8080), 100, 150 * MS, 250 * MS);
}

#[test]
fn power_on_counts_as_a_reset_and_leaves_garbage() {
    let host = Host::new(Ra8825::new(I8080).unwrap());
    host.set(0x10, 1);
    host.expect(InReset, "power-on");
    host.wait(250 * MS);
    host.set_all(&[(0x02, 0x71), (0x11, 0xF0), (0x01, 0x02)]);
    assert!(host.assumed("without a pulse"));
    assert!((1500..2600).contains(&host.dots().len()));
    host.bench.assert_clean();
}

#[test]
fn a_brown_out_loses_registers_and_memory() {
    let host = lit_ra8816();
    host.bench.brown_out();
    assert_eq!(host.register(0x11), 0);
    assert!((0..18).any(|x| host.ram(x, 0) != 0));
}

#[test]
fn software_reset_keeps_memory_and_clear_keeps_registers() {
    let host = lit_ra8816();
    for (x, y) in [(0x21, 0), (0, 0x4F), (0, 0x50), (3, 3)] {
        host.write_at(x, y, &[0xFF]);
    }
    host.set(0x01, 0x82);
    assert_eq!(
        (host.register(0x01), host.register(0x02), host.ram(3, 3)),
        (0, 0, 0xFF)
    );
    host.wait(50 * US);
    host.set_all(&[(0x02, 0x83), (0x05, 2), (0x01, 0x42)]);
    assert_eq!((host.register(0x01), host.register(0x02)), (0x02, 0x83));
    assert_eq!(
        [
            host.ram(0x21, 0),
            host.ram(0, 0x4F),
            host.ram(0, 0x50),
            host.ram(3, 3)
        ],
        [0; 4]
    );
    host.wait(50 * US);
    host.write(&[1]);
    assert!(host.ram(2, 0) == 1 && host.assumed("leaves the cursor"));
    host.bench.assert_clean();
}

#[test]
fn software_reset_and_clear_take_time() {
    fn check<const PART: u16>(host: Host<PART>, wait: u64) {
        for command in [0x80, 0x40] {
            host.set(0x01, command);
            host.wait(wait - 2 * US);
            host.set(0x10, 1);
            host.expect(Busy, "SRST or MCLR");
            host.wait(2 * US);
            host.set(0x10, 1);
            host.bench.assert_clean();
        }
    }
    check(lit_ra8816(), 50 * US);
    check(lit_ra8825(), 56 * US);
}

#[test]
fn memory_sleeps_until_250_ms_after_waking() {
    let host = lit_ra8816();
    host.write(&[0x80]);
    host.set(0x01, 0x03);
    assert!(host.bench.model().is_asleep() && host.dots().is_empty());
    host.set(0x10, 0x2C);
    host.bench.assert_clean();
    for access in [
        (|host| host.write(&[1])) as fn(&Host<8816>),
        |host| host.set(0x18, 1),
        |host| host.set(0x01, 0x43),
    ] {
        access(&host);
        host.expect(Asleep, "while asleep");
    }
    host.wait(MS);
    host.set(0x01, 0x02);
    host.wait(249 * MS);
    host.read(1);
    host.expect(Asleep, "waking up");
    assert_eq!(host.dots(), []);
    host.wait(MS);
    host.write(&[0x80]);
    assert_eq!(host.dots(), [(0, 0), (8, 0)]);
    host.bench.assert_clean();
}

#[test]
fn the_ra8825_must_turn_its_supplies_off_to_sleep() {
    let host = lit_ra8825();
    host.set_all(&[(0x11, 0x08), (0x01, 0x01)]);
    host.bench.assert_clean();
    let host = lit_ra8825();
    host.set(0x01, 0x01);
    host.expect(Configuration, "supplies on");
}

#[test]
fn keys_and_pins_wake_the_chip_only_when_enabled() {
    for (power, by_key, by_pin) in [
        (0x01, false, false),
        (0x09, true, false),
        (0x05, false, true),
    ] {
        let wakes = |act: fn(&mut Ra8816)| {
            let host = lit_ra8816();
            host.set_all(&[(0x07, 0x88), (0x01, power)]);
            host.bench.with_model(act);
            host.register(0x01) & 1 == 0
        };
        assert_eq!(wakes(|model| model.press(Key::new(1, 1).unwrap())), by_key);
        assert_eq!(
            wakes(|model| model.set_input(Pin::new(7).unwrap(), false)),
            by_pin
        );
    }
}

#[test]
fn the_glass_needs_the_display_the_supplies_and_a_divider() {
    for (number, value, reason) in [
        (0x01, 0x00, "DOFF_Z"),
        (0x11, 0x70, "11h"),
        (0x12, 0x20, "IRS"),
    ] {
        let host = lit_ra8816();
        host.write(&[0xFF]);
        assert_eq!(
            (host.bench.model().why_blank(), host.dots().len()),
            (None, 8)
        );
        host.set(number, value);
        assert!(host.bench.model().why_blank().unwrap().contains(reason));
        assert_eq!(host.bench.model().picture().count_on(), 0);
    }

    let module = Ra8816::new(I8080)
        .unwrap()
        .with_supply(Supply::ExternalVlcd)
        .with_external_divider();
    let host = Host::new(module).after_reset().lit(0x83);
    assert!(host.bench.model().why_blank().is_some());
    host.set_all(&[(0x11, 0x70), (0x12, 0x20)]);
    assert_eq!(host.bench.model().why_blank(), None);

    // On the RA8825 that bit is part of the drive current.
    let host = lit_ra8825();
    host.set(0x12, 0x20);
    assert_eq!(host.bench.model().why_blank(), None);
}

#[test]
fn only_the_ra8825_refuses_registers_while_it_wakes() {
    fn waking<const PART: u16>(host: Host<PART>) -> Host<PART> {
        host.set_all(&[(0x11, 0x00), (0x01, 0x01), (0x01, 0x02)]);
        host.wait(249 * MS);
        host.set(0x10, 0x2C);
        host
    }
    let host = waking(lit_ra8816());
    assert_eq!(host.register(0x10), 0x2C);
    host.bench.assert_clean();

    let host = waking(lit_ra8825());
    assert_eq!(host.register(0x10), 0);
    host.expect(Asleep, "waking up");
    host.wait(MS);
    host.set(0x10, 0x2C);
    assert_eq!(host.register(0x10), 0x2C);
    host.bench.assert_clean();
}
