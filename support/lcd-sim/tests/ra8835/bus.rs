//! Bus and reset timing (pp. 41, 83, 84): each limit passes, and a nanosecond less does not.

use lcd_sim::{
    Interface::{self, I8080, M6800},
    Levels, Model, Sampler, Transfer,
    ViolationKind::{Contention, InReset, Protocol, Timing},
    Wire,
    ra8835::{Chip, Config, Ra8835, Supply},
};

use crate::host::{Host, MS};

/// Runs `script` with the least time that the datasheet allows, then with 1 ns less.
#[track_caller]
fn limit(config: Config, least: u64, words: &str, script: impl Fn(&mut Host, u64)) {
    let run = |ns| {
        let mut host = Host::new(config);
        host.pace = [1000; 3];
        host.send("40 30 87 07 27 39 EF 28 00");
        script(&mut host, ns);
        host
    };
    run(least).bench.assert_clean();
    run(least - 1).assert_trips(Timing, words);
}

fn module(interface: Interface, supply: Supply) -> Config {
    Config::new(interface).supply(supply)
}

const S1D13700: Config = Config::new(I8080)
    .chip(Chip::S1d13700)
    .crystal_hz(20_000_000);

/// Sends the S1D13700 the second SYSTEM SET that it needs; the others do not mind.
fn wake(host: &mut Host) {
    host.send("40 30 87 07 27 39 EF 28 00");
}

#[test]
fn strobe_width() {
    for (config, least) in [
        (module(I8080, Supply::V5), 120),
        (module(I8080, Supply::V3), 150),
        (module(M6800, Supply::V5), 120),
        (module(M6800, Supply::V3), 150),
        (S1D13700, 250),
    ] {
        limit(config, least, "write strobe", |host, ns| {
            host.pace[1] = ns;
            host.send("4C");
        });
        limit(config, least, "read strobe", |host, ns| {
            host.send("47");
            host.pace[1] = ns;
            host.read();
        });
    }
}

#[test]
fn cycle_time_follows_crystal_and_command() {
    for (hz, commands, cycle) in [
        (10_000_000, "5A 00; 4C", 550),
        (4_000_000, "5A 00; 4C", 1150),
        (16_000_000, "5A 00; 4C", 400),
        (10_000_000, "42 00 00", 515),
        (8_000_000, "40 30 87", 615),
    ] {
        limit(
            Config::default().crystal_hz(hz),
            cycle,
            "gap between strobes",
            |host, ns| {
                host.pace = [0, 120, ns - 120];
                host.send(commands);
            },
        );
    }
}

#[test]
fn s1d13700_gaps() {
    limit(S1D13700, 102, "gap between strobes", |host, ns| {
        wake(host);
        host.pace = [10, 250, ns - 10];
        host.send("42 00 00");
    });
    limit(S1D13700, 252, "from a write to a read", |host, ns| {
        host.pace = [10, 250, ns - 10];
        host.send("43");
        host.read();
    });
}

#[test]
fn data_setup() {
    for (interface, strobe, active, least) in
        [(I8080, Wire::Wr, false, 120), (M6800, Wire::E, true, 100)]
    {
        limit(Config::new(interface), least, "data setup", |host, ns| {
            host.send("42");
            host.set(Wire::Rs, false);
            host.set(strobe, active);
            host.bench.advance(500);
            host.port.write(0x55).unwrap();
            host.bench.advance(ns);
            host.set(strobe, !active);
        });
    }
}

#[test]
fn holds() {
    let after_write = |host: &mut Host, ns| {
        host.pace[2] = ns;
        host.send("4C");
    };
    limit(Config::default(), 5, "data hold", |host, ns| {
        after_write(host, ns);
        host.port.write(0).unwrap();
    });
    for (wire, high) in [(Wire::Rs, false), (Wire::Cs, true)] {
        limit(Config::default(), 10, "address hold", |host, ns| {
            after_write(host, ns);
            host.set(wire, high);
        });
    }
}

#[test]
fn address_setup() {
    for (config, least) in [(module(M6800, Supply::V3), 10), (S1D13700, 5)] {
        limit(config, least, "address setup", |host, ns| {
            host.pace[0] = ns;
            host.send("4C");
        });
    }
}

#[test]
fn read_data_comes_after_the_access_time() {
    limit(Config::default(), 50, "read data", |host, ns| {
        host.send("46 12 34; 47");
        host.port.release().unwrap();
        host.set(Wire::Rd, false);
        host.bench.advance(ns);
        assert_eq!(
            host.port.read().unwrap(),
            if ns == 50 { 0x12 } else { 0xFF }
        );
    });
}

#[test]
fn driving_against_a_read_is_contention() {
    let mut host = Host::new(Config::default());
    host.send("46 12 34; 47");
    host.set(Wire::Rd, false);
    host.bench.advance(200);
    host.assert_trips(Contention, "d0");

    for (release, clean) in [(50, true), (49, false)] {
        let mut host = Host::new(Config::default());
        host.send("46 12 34; 47");
        host.pace[2] = release;
        host.read();
        host.port.drive().unwrap();
        assert_eq!(host.bench.model().log().is_clean(), clean);
    }
}

#[test]
fn malformed_strobes() {
    let host = Host::new(Config::default());
    host.set(Wire::Wr, false);
    host.set(Wire::Rd, false);
    host.assert_trips(Protocol, "low together");

    let host = Host::new(Config::default());
    host.set(Wire::Wr, false);
    host.set(Wire::Rs, false);
    host.assert_trips(Timing, "during a strobe");
}

#[test]
fn a_deselected_chip_ignores_the_bus() {
    let mut host = Host::new(Config::default());
    host.set(Wire::Cs, true);
    host.pace = [0; 3];
    host.send("FF 00");
    assert_eq!(host.bench.traffic().bytes, 0);
    host.bench.assert_clean();
}

#[test]
fn reset_pulse() {
    for (chip, least) in [
        (Chip::Ra8835, 1000),
        (Chip::Sed1330, MS),
        (Chip::Sed1335, 200_000),
        (Chip::S1d13700, MS),
    ] {
        let pulse = |ns| {
            let host = Host::cold(Config::default().chip(chip));
            host.reset(ns, 0);
            host
        };
        pulse(least).bench.assert_clean();
        pulse(least - 1).assert_trips(Timing, "reset pulse");
    }
}

#[test]
fn access_in_or_soon_after_reset_is_lost() {
    let mut host = Host::cold(Config::default());
    host.send("46 12 34");
    host.assert_trips(InReset, "after reset or power-on");
    assert_eq!(host.bench.model().cursor(), 0);

    let mut host = Host::new(Config::default());
    host.reset(MS, 3 * MS - 1000);
    host.send("4C");
    host.assert_trips(InReset, "needs 3000000 ns");

    let mut host = Host::new(Config::default());
    host.set(Wire::Rst, false);
    host.send("4C");
    host.assert_trips(InReset, "rst is low");
}

#[test]
fn the_transcript_lists_transfers() {
    for interface in [I8080, M6800] {
        let mut host = Host::new(Config::new(interface));
        host.bench
            .with_model(|model| model.log_mut().start_transcript());
        host.send("46 12; 47");
        host.read();
        let status = host.status();
        use Transfer::*;
        assert_eq!(
            host.bench
                .with_model(|model| model.log_mut().take_transcript()),
            [
                Command(0x46),
                Data(0x12),
                Command(0x47),
                Read(0x12),
                Status(status)
            ]
        );
        assert_eq!(host.bench.traffic().bytes, 5);
    }
}

#[test]
fn samples_with_simultaneous_changes_decode() {
    let play = |resolution| {
        let mut model = Ra8835::default();
        model.log_mut().set_resolution(resolution);
        let mut sampler = Sampler::new(&mut model);
        for (slot, (rs, byte)) in (0..).zip([(true, 0x46), (false, 0x34), (false, 0x12)]) {
            // Everything changes with the strobe, at both of its edges.
            let strobing = Levels::UNCONNECTED.with(Wire::Rs, rs).with(Wire::Wr, false);
            let with_bit =
                |levels: Levels, bit: usize| levels.with(Wire::DATA_BUS[bit], byte >> bit & 1 != 0);
            sampler.sample(slot * 1000, (0..8).fold(strobing, with_bit));
            sampler.sample(slot * 1000 + 500, Levels::IDLE);
        }
        model
    };
    assert_eq!(play(100).cursor(), 0x1234);
    assert!(play(100).log().is_clean());
    assert!(play(0).log().count(Timing) > 0);
}
