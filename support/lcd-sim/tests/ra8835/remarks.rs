//! Near misses, likely causes and a missing start-up.

use lcd_sim::{
    Interface, Model,
    ViolationKind::{InReset, Timing},
    Wire,
    ra8835::{Chip, Config},
};

use crate::host::{Host, MS, SYSTEM_SET};

fn tolerating(config: Config, ns: u64) -> Host {
    let host = Host::new(config);
    host.bench.with_model(|it| it.log_mut().set_tolerance(ns));
    host
}

fn remarks(host: &Host) -> Vec<String> {
    host.bench.model().log().remarks()
}

fn lacks_start_up(host: &Host) -> bool {
    host.bench.model().log().lacks_start_up()
}

fn clear(host: &Host) {
    host.bench.with_model(|it| it.log_mut().clear());
}

#[test]
fn near_misses_of_one_rule_are_one_remark() {
    // The strobe must last 120 ns (p. 83).
    let mut host = tolerating(Config::default(), 10);
    for strobe in [120, 119, 110, 115] {
        host.pace[1] = strobe;
        host.send("4C");
    }
    host.bench.assert_clean();
    assert_eq!(
        remarks(&host),
        ["the write strobe was too short by at most 10 ns (3 times)"]
    );
    clear(&host);
    host.pace[1] = 109;
    host.send("4C");
    host.assert_trips(Timing, "write strobe");
    assert!(remarks(&host).is_empty());
}

#[test]
fn the_tolerance_starts_where_the_resolution_ends() {
    for (strobe, remarked, clean) in [(80, 0, true), (70, 1, true), (69, 0, false)] {
        let mut host = tolerating(Config::default(), 10);
        host.bench.with_model(|it| it.log_mut().set_resolution(40));
        host.pace[1] = strobe;
        host.send("4C");
        assert_eq!(remarks(&host).len(), remarked);
        assert_eq!(host.bench.model().log().is_clean(), clean);
    }
}

#[test]
fn the_tolerance_covers_the_wait_after_reset() {
    let early_by = |ns| {
        let mut host = tolerating(Config::default(), 10);
        host.reset(MS, 3 * MS - host.pace[0] - host.pace[1] - ns);
        host.send("4C");
        host
    };
    early_by(10).bench.assert_clean();
    early_by(11).assert_trips(InReset, "after reset");
}

#[test]
fn cs_may_end_a_write_only_with_a_tolerance() {
    let write = |interface: Interface, tolerance| {
        let mut host = tolerating(Config::new(interface), tolerance);
        let (strobe, active) = if interface.is_6800() {
            (Wire::E, true)
        } else {
            (Wire::Wr, false)
        };
        host.send("46 00 00; 4C; 42");
        host.set(Wire::Rs, false);
        host.port.write(0x5A).unwrap();
        for (wire, high) in [(strobe, active), (Wire::Cs, true), (strobe, !active)] {
            host.bench.advance(500);
            host.set(wire, high);
        }
        assert_eq!(host.bench.model().ram()[0], 0x5A);
        host
    };
    let (strict, tolerant) = (write(Interface::I8080, 0), write(Interface::I8080, 1));
    strict.assert_trips(Timing, "address hold");
    tolerant.bench.assert_clean();
    for host in [strict, tolerant] {
        assert_eq!(
            remarks(&host),
            ["cs rose before wr, and so ended the write (once)"]
        );
    }
    assert!(remarks(&write(Interface::M6800, 1))[0].contains("before e fell"));
}

#[test]
fn snow_is_one_remark() {
    // TC/R = C/R + 4 leaves no safe part of a line (p. 40).
    let mut host = Host::showing("40 30 87 07 27 2B; 5B 0C");
    host.store(0, &[0; 100]);
    assert!(remarks(&host).is_empty());
    host.send("59 04");
    host.store(0, &[0; 100]);
    let remarks = remarks(&host);
    assert!(
        remarks.len() == 1 && remarks[0].ends_with("snow (100 times)"),
        "{remarks:?}"
    );
}

#[test]
fn memory_without_system_set_lacks_a_start_up() {
    for chip in [Chip::Ra8835, Chip::S1d13700] {
        let mut host = Host::new(Config::default().chip(chip));
        host.send("46 00 00; 42");
        assert!(!lacks_start_up(&host));
        host.data(&[0]);
        assert!(lacks_start_up(&host));
        clear(&host);
        assert!(!lacks_start_up(&host));
        host.send("40 30; 42 00");
        assert!(lacks_start_up(&host), "waking is no start-up");
        host.send(SYSTEM_SET);
        clear(&host);
        host.send("42 00");
        assert!(!lacks_start_up(&host));
    }
    let mut joined_late = Host::new(Config::default());
    joined_late.data(&[0]);
    assert!(lacks_start_up(&joined_late));
}
