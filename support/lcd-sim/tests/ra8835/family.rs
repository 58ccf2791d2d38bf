//! The S1D13700, the SED1330, and modules that cannot be built.

use lcd_sim::{
    Interface,
    ViolationKind::{Asleep, Configuration, Protocol, Reserved, Timing},
    ra8835::{Chip, Config, ConfigError, Ra8835, Supply},
};

use crate::host::{Host, MS, SYSTEM_SET};

const S1D13700: Config = Config::new(Interface::I8080).chip(Chip::S1d13700);

fn awake() -> Host {
    let mut host = Host::new(S1D13700);
    host.send(&format!("{SYSTEM_SET}; {SYSTEM_SET}"));
    host
}

#[test]
fn the_s1d13700_wakes_in_the_ways_that_field_firmware_uses() {
    let mut serdisplib = Host::new(S1D13700);
    serdisplib.send("40");
    serdisplib.bench.advance(10 * MS);
    serdisplib.send(&format!("{SYSTEM_SET}; 60 00"));

    let mut pausing = Host::new(S1D13700);
    pausing.send("40");
    pausing.bench.advance(MS);
    pausing.data(&[0x30, 0x87, 0x07, 0x27, 0x39, 0xEF, 0x28, 0x00]);

    for mut host in [serdisplib, pausing, awake()] {
        host.send("59 04");
        assert!(host.bench.model().is_display_on());
        host.bench.assert_clean();
    }
}

#[test]
fn one_parameter_wakes_the_s1d13700_with_its_picture() {
    let mut host = awake();
    host.store(0, &[0; 9600]);
    host.send("44 00 00 EF; 5B 0C; 46 00 00; 42 A0; 59 04; 53");
    host.bench.advance(100 * MS);
    host.send("40 30; 59 04");
    host.assert_only(0, 0, &["#.#"]);
}

#[test]
fn the_s1d13700_loses_one_hasty_system_set() {
    let mut host = Host::new(S1D13700);
    assert!(host.bench.model().is_asleep());
    host.send(&format!("{SYSTEM_SET}; 59 04"));
    host.assert_trips(Configuration, "SYSTEM SET");
    assert!(host.assumes("loses parameters"));
}

#[test]
fn the_s1d13700_has_its_own_rules() {
    for (commands, kind, words) in [
        ("59 04; 53; 40; 59", Asleep, "its first parameter"),
        ("58; 53", Protocol, "display must be on"),
        ("5B 03", Reserved, "mixing mode 3"),
        ("40 32", Reserved, "M1"),
        ("60 01", Configuration, "GRAYSCALE"),
        (
            "40 30 87 07 27 29; 40 30 87 07 27 28",
            Configuration,
            "TC/R is 28",
        ),
    ] {
        let mut host = awake();
        host.send(commands);
        host.assert_trips(kind, words);
    }
    let mut host = awake();
    host.status();
    host.assert_trips(Protocol, "no status");
}

#[test]
fn the_s1d13700_frame_follows_its_own_formula() {
    // Section 15.1.1: A = 18, B = 40, C = 48, D = 8, E = 44, so 2 x 4 x 240 x 62 clocks.
    assert_eq!(awake().bench.model().frame_ns(), 11_904_000);
}

#[test]
fn the_s1d13700_keeps_all_user_glyphs_at_cgram_adr() {
    // Pages 65 and 96: the address is CGRAM ADR plus the code times the height.
    for (p1, code, address) in [
        ("30", 0x80, 0x4400),
        ("30", 0xE0, 0x4700),
        ("30", 0xFF, 0x47F8),
        ("34", 0x80, 0x4800),
        ("34", 0xE0, 0x4E00),
        ("31", 0x41, 0x4208),
    ] {
        let mut host = awake();
        host.store(0, &[0; 0x5000]);
        host.send(&format!("40 {p1}; 44 00 00 EF; 5C 00 40; 59 04"));
        host.store(address, &[0xA0]);
        host.store(0, &[code]);
        host.assert_only(0, 0, &["#.#"]);
        assert_eq!(host.assumes("with M0 set"), p1 == "31");
    }
}

#[test]
fn the_ra8835_takes_what_the_s1d13700_refuses() {
    Host::showing("5B 03; 58; 53").bench.assert_clean();
    let mut host = awake();
    host.send("5B 02; 59 04; 53; 53");
    host.bench.assert_clean();
}

#[test]
fn the_sed1330_needs_a_longer_strobe_and_setup() {
    for interface in [Interface::I8080, Interface::M6800] {
        let paced = |chip, setup, strobe| {
            let mut host = Host::new(Config::new(interface).chip(chip));
            host.pace = [setup, strobe, 600];
            host.send("46 00 00");
            host
        };
        paced(Chip::Sed1330, 30, 220).bench.assert_clean();
        paced(Chip::Sed1330, 29, 220).assert_trips(Timing, "address setup");
        paced(Chip::Sed1330, 30, 219).assert_trips(Timing, "write strobe");
        paced(Chip::Sed1335, 29, 219).bench.assert_clean();
    }
}

#[test]
fn impossible_modules_are_refused() {
    let plain = Config::default();
    for (config, error) in [
        (
            Config::new(Interface::I8080Nibble),
            ConfigError::Interface(Interface::I8080Nibble),
        ),
        (plain.size(0, 240), ConfigError::Size(0, 240)),
        (plain.size(320, 257), ConfigError::Size(320, 257)),
        (plain.crystal_hz(0), ConfigError::Crystal(0)),
        (
            plain.crystal_hz(18_000_000).supply(Supply::V3),
            ConfigError::Crystal(18_000_000),
        ),
        (
            plain.crystal_hz(12_000_000).chip(Chip::Sed1335),
            ConfigError::Crystal(12_000_000),
        ),
        (
            plain.crystal_hz(10_000_001).chip(Chip::Sed1330),
            ConfigError::Crystal(10_000_001),
        ),
        (plain.ram_bytes(0), ConfigError::Ram(0)),
        (plain.ram_bytes(0x2_0000), ConfigError::Ram(0x2_0000)),
        (S1D13700.ram_bytes(0x1_0000), ConfigError::Ram(0x1_0000)),
        (S1D13700.clock_divider(3), ConfigError::ClockDivider(3)),
    ] {
        assert_eq!(Ra8835::new(config).unwrap_err(), error);
    }
}
