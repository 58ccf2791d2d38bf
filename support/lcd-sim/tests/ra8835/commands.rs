//! Memory, the cursor, sleep, and the values that commands refuse.

use lcd_sim::{
    Model,
    ViolationKind::{Asleep, Configuration, Protocol, Reserved},
    ra8835::{Config, Ra8835},
};

use crate::host::{FRAME, Host, SYSTEM_SET};

#[test]
fn bad_commands_and_parameters_trip() {
    for (commands, kind, words) in [
        ("41 00", Reserved, "41 is not a command"),
        ("60 00", Reserved, "60 is not a command"),
        ("40 70", Reserved, "SYSTEM SET P1"),
        ("40 20", Reserved, "bit 4"),
        ("40 30 97", Reserved, "SYSTEM SET P2"),
        ("40 30 87 17", Reserved, "SYSTEM SET P3"),
        ("40 30 87 07 F0", Reserved, "C/R is F0"),
        ("40 30 87 07 27 2A", Configuration, "TC/R is 2A"),
        ("5D 14", Reserved, "CSRFORM P1"),
        ("5D 04 16", Reserved, "CSRFORM P2"),
        ("5D 04 80", Reserved, "CRY"),
        ("5A 08", Reserved, "HDOT SCR P1"),
        ("5B 20", Reserved, "OVLAY P1"),
        ("46 00 00 00", Protocol, "more parameters than CSRW"),
        ("43 00", Protocol, "more parameters than MREAD"),
        ("53; 59 04", Asleep, "DISP ON/OFF while asleep"),
        ("53; 40; 59", Asleep, "while asleep"),
        ("59", Configuration, "no whole SYSTEM SET"),
    ] {
        let mut host = Host::new(Config::default());
        host.send(commands);
        host.assert_trips(kind, words);
    }
}

#[test]
fn contradictory_settings_trip_once_they_are_shown() {
    for (commands, words) in [
        ("40 30 87 07 27 39 C7; 59 04", "200 lines"),
        ("40 30 87 07 1D; 59 04", "240 dots"),
        ("40 30 87 07 27 2B; 40 30 87 07 28; 59 04", "TC/R"),
        ("40 38 87 07 27 39 F0; 59 04", "even number"),
        ("44 00 00 10; 5B 04; 59 44", "DM1 and DM2"),
        ("5B 10; 59 04", "three layers"),
        ("40 38; 5B 1C; 59 04", "three layers"),
        ("5A 01; 59 04", "HDOT SCR"),
        ("5D 08 86; 59 05", "CRX"),
        ("5D 04 06; 5B 0C; 59 05", "CM = 1"),
        ("59 04; 5A 01; 42", "HDOT SCR"),
    ] {
        Host::showing(commands).assert_trips(Configuration, words);
    }
}

#[test]
fn a_contradiction_may_last_less_than_a_frame() {
    let mut host = Host::showing("5D 04 06; 59 05; 5B 0C; 5D 04 86");
    host.bench.advance(2 * FRAME);
    host.bench.assert_clean();
    host.send("5D 04 06");
    host.bench.advance(FRAME);
    host.assert_trips(Configuration, "CM = 1");
}

#[test]
fn data_out_of_turn_trips() {
    let mut host = Host::new(Config::default());
    host.data(&[0]);
    host.assert_trips(Protocol, "no command");

    for (command, reads) in [("42", 1), ("47", 3)] {
        let mut host = Host::new(Config::default());
        host.send(command);
        for _ in 0..reads {
            host.bench.assert_clean();
            host.read();
        }
        host.assert_trips(Protocol, "data read");
    }

    let mut host = Host::new(Config::default());
    host.send("53");
    host.status();
    host.assert_trips(Asleep, "status");
}

#[test]
fn guesses_are_recorded_only_when_relied_on() {
    let plain = Host::showing("5B 0C; 59 04");
    assert_eq!(plain.bench.model().log().assumptions(), []);
    for (commands, words) in [
        ("40 30 87 07 27 39 F0; 59 04", "L/F may be one more"),
        ("40 30 87 07 28; 59 04", "AP may be less"),
        ("40 30 87 07 27 FF; 59 04", "frame rate"),
        ("5B 04; 59 04", "DM1 and DM2 may differ"),
        ("5B 0E; 59 04", "AND with a layer"),
        ("5B 0F; 59 18", "priority"),
        ("59 08", "half of the time"),
        ("44 00 00 EF 00 30 10; 59 54", "continues the second layer"),
        ("59 04", "00 to 0F"),
        ("59 04", "OVLAY is 00"),
        ("59 05", "CSRFORM is 00 00"),
        ("59; 42", "attributes are 00"),
        ("59 04; 46 00 00; 42 E0", "E0 to FE are blank"),
        ("59 04; 46 00 00; 42 80", "CGRAM ADR"),
        ("40 30 87 0F; 5C 00 70; 59 04; 46 00 00; 42 80", "repeat"),
        ("43; 46 00; 42", "MREAD leaves"),
        ("53; 40 30", "oscillator restarts"),
    ] {
        let host = Host::showing(commands);
        assert!(host.assumes(words), "{commands} should assume: {words}");
        host.bench.assert_clean();
    }
    assert!(!Host::showing("43; 46 00 00; 42").assumes("MREAD leaves"));

    let mut host = Host::cold(Config::default());
    host.bench.advance(FRAME);
    host.send(SYSTEM_SET);
    host.send("59 04; 42");
    for words in [
        "resets the chip at power-on",
        "SCROLL's",
        "HDOT SCR is",
        "moves right",
        "cursor is at 0000",
    ] {
        assert!(host.assumes(words), "{words}");
    }
}

#[test]
fn the_cursor_moves_in_four_directions_for_writes_and_reads() {
    for (direction, second, end) in [
        ("4C", 0x101, 0x102),
        ("4D", 0xFF, 0xFE),
        ("4E", 0xD8, 0xB0),
        ("4F", 0x128, 0x150_u16),
    ] {
        let mut host = Host::showing(direction);
        host.store(0x100, &[0xA1, 0xB2]);
        host.send("47");
        assert_eq!([host.read(), host.read()], end.to_le_bytes());
        assert_eq!(host.bench.model().ram()[second], 0xB2);
        host.send("46 00 01; 43");
        assert_eq!([host.read(), host.read(), host.read()], [0xA1, 0xB2, 0]);
        host.bench.assert_clean();
    }
}

#[test]
fn short_parameter_lists() {
    let mut host = Host::showing("5B 0C; 59 04; 46 00 00; 42 80 C0; 46 34 12; 46 56");
    assert_eq!(host.bench.model().cursor(), 0x1256);
    host.send("44 01; 4C");
    host.assert_only(0, 0, &["#.......##"]);
    host.send("44 01 00; 58; 59");
    host.assert_only(0, 0, &["##"]);
}

#[test]
fn small_ram_aliases() {
    let mut host = Host::showing_on(Config::default().ram_bytes(0x8000), "5B 0C; 59 04");
    assert!(!host.assumes("wrap round"));
    host.store(0x8000, &[0xA0]);
    host.assert_only(0, 0, &["#.#"]);
    assert!(host.assumes("wrap round"));
    assert_eq!(host.bench.model().tearing(), 1);
}

#[test]
fn sleep_keeps_ram_and_registers_and_waking_needs_display_on() {
    let mut host = Host::showing("5B 0C; 59 04; 46 00 00; 42 80; 53");
    assert!(host.bench.model().is_asleep());
    host.assert_only(0, 0, &[]);
    host.send("40 30");
    assert!(!host.bench.model().is_asleep());
    host.assert_only(0, 0, &[]);
    host.send("59");
    host.assert_only(0, 0, &["#"]);
    host.send("40 30");
    host.assert_only(0, 0, &[]);
}

#[test]
fn reset_keeps_ram_and_a_brown_out_does_not() {
    let host = Host::showing("59 04");
    let zeros = || {
        host.bench
            .model()
            .ram()
            .iter()
            .filter(|&&byte| byte == 0)
            .count()
    };
    host.reset(FRAME, FRAME);
    assert!(!host.bench.model().is_display_on());
    assert_eq!(zeros(), 0x1_0000);

    host.bench.brown_out();
    assert!(zeros() < 1000);
    assert_ne!(host.bench.model().ram(), Ra8835::default().ram());
}

#[test]
fn garbage_follows_the_seed() {
    let ram = |seed| {
        Ra8835::new(Config::default().seed(seed))
            .unwrap()
            .ram()
            .to_vec()
    };
    assert_eq!(ram(1), ram(1));
    assert_ne!(ram(1), ram(2));
}

#[test]
fn random_traffic_panics_nothing_and_the_log_stays_small() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut host = Host::new(Config::default().ram_bytes(0x2000));
    for step in 0..20_000 {
        let opcode = rng.choice([
            "40", "42", "43", "44", "46", "4E", "53", "59", "5A", "5B", "5C", "5D",
        ]);
        host.send(opcode.unwrap());
        for _ in 0..rng.u8(..11) {
            host.data(&[rng.u8(..)]);
        }
        if step % 50 == 0 {
            assert_eq!(host.bench.picture().size(), (320, 240));
        }
    }
    let model = host.bench.model();
    assert!(model.log().count(Reserved) > 1000);
    assert_eq!(
        model.log().violations().len(),
        8 * model.log().counts().len()
    );
}
