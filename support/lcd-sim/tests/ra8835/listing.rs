//! The listing, and what all models' listings share.

use lcd_sim::{
    Entry, Log, Model,
    ViolationKind::Protocol,
    ra8835::{Chip, Config},
};

use crate::host::{Host, MS, SYSTEM_SET};
use crate::listed::listed;

fn list(mut host: Host, act: impl FnOnce(&mut Host)) -> Vec<String> {
    listed(&host.bench.clone(), || act(&mut host))
}

#[test]
fn every_command_is_put_into_words() {
    let lines = list(Host::cold(Config::default()), |host| {
        host.reset(MS, 3 * MS);
        host.send(SYSTEM_SET);
        host.send("44 00 00 EF B0 04 EF; 5A 00; 5B 01; 5C 00 70; 5D 04 86; 4C; 46 28 00; 42");
        host.data(b"Hi\x1B\xB1");
        host.send("4F; 46 B0 04; 42 41 42; 46 B0 04; 43");
        host.read();
        host.send("47");
        host.read();
        host.read();
        host.send("59 16; 58; 53; 40 30");
        host.bench.brown_out();
    });
    assert_eq!(
        lines,
        [
            "reset: rst falls",
            "reset ends: rst rises",
            "SYSTEM SET 30 87 07 27 39 EF 28 00: internal ROM, 8x8 characters, 40 bytes a line, \
         240 lines, a line lasts 58 bytes, lines 40 bytes apart",
            "SCROLL 00 00 EF B0 04 EF: block 1 at 0000, 240 lines, block 2 at 04B0, 240 lines",
            "HDOT SCR 00: 0 dots to the left",
            "OVLAY 01: XOR, block 1 is text, block 3 is text, two layers",
            "CGRAM ADR 00 70: user glyphs at 7000",
            "CSRFORM 04 86: 5x7 cursor, block",
            "CSRDIR 4C: cursor moves right",
            "CSRW 28 00: cursor at 0028",
            "MWRITE 4 bytes to 0028: 48 69 1B B1 \"Hi..\"",
            "CSRDIR 4F: cursor moves down",
            "CSRW B0 04: cursor at 04B0",
            "MWRITE 2 bytes to 04B0 downwards: 41 42",
            "CSRW B0 04: cursor at 04B0",
            "MREAD 1 byte from 04B0 downwards: 41",
            "CSRR D8 04: cursor at 04D8",
            "DISP ON 16: cursor blinks, block 1 on, blocks 2 and 4 on, block 3 off",
            "DISP OFF",
            "SLEEP IN",
            "SYSTEM SET 30: internal ROM",
            "reset: the supply dips",
        ]
    );
}

#[test]
fn only_the_s1d13700_has_grayscale() {
    let on = |chip| {
        list(Host::new(Config::default().chip(chip)), |host| {
            host.send("60 00")
        })
    };
    assert_eq!(on(Chip::S1d13700)[0], "GRAYSCALE 00: 1 bit a dot");
    assert_eq!(
        on(Chip::Ra8835),
        [
            "unknown command [60] 00",
            "reserved violation: 60 is not a command"
        ]
    );
}

#[test]
fn violations_and_polls_are_folded_and_do_not_break_a_run() {
    let lines = list(Host::showing("5B 0C; 46 00 00"), |host| {
        host.send("42");
        for index in 0..1000 {
            host.pace[1] = 100 + index % 10;
            host.data(&[index as u8]);
            host.pace[1] = 600;
            host.status();
        }
        host.send("4C");
    });
    assert_eq!(
        lines[..2],
        [
            "MWRITE 1000 bytes to 0000: 00 01 02 03 04 05 06 07 08 09 ...",
            "timing violation: the write strobe was 100 ns; the chip needs 120 ns (1000 times)",
        ]
    );
    assert!(
        lines[2..4]
            .iter()
            .all(|it| it.starts_with("read status") && it.ends_with("times)"))
    );
    assert_eq!(lines[4..], ["CSRDIR 4C: cursor moves right"]);
}

#[test]
fn a_rule_is_one_line_whatever_its_figures() {
    let bytes: Vec<u8> = (0..=255).collect();
    assert_eq!(
        list(Host::new(Config::default()), |host| host.data(&bytes)),
        [
            "write 256 bytes with no command: 00 01 02 03 04 05 06 07 08 09 ...",
            "protocol violation: data 00 with no command before it (256 times)",
        ]
    );
}

#[test]
fn entries_are_given_once_when_they_are_complete() {
    let mut host = Host::new(Config::default());
    let bench = host.bench.clone();
    let lines = |take: fn(&mut Log) -> Vec<Entry>| -> Vec<String> {
        let entries = bench.with_model(|it| take(it.log_mut()));
        entries.iter().map(Entry::to_string).collect()
    };
    host.send("4C; 4C");
    assert!(lines(Log::finish_listing).is_empty());
    host.bench.with_model(|it| it.log_mut().start_listing());
    host.send("46 00");
    assert!(lines(Log::take_listing).is_empty());
    host.data(&[0x10]);
    host.send("99");
    assert_eq!(
        lines(Log::take_listing),
        ["      4.003300 ms   CSRW 00 10: cursor at 1000"]
    );
    assert_eq!(
        lines(Log::finish_listing),
        [
            "      4.007200 ms   unknown command [99]",
            "      4.007200 ms ! reserved violation: 99 is not a command",
        ]
    );
    assert!(lines(Log::finish_listing).is_empty());
}

#[test]
fn endless_different_violations_are_not_held_back() {
    let mut log = Log::default();
    log.start_listing();
    for length in 1..=1000 {
        log.violation(Protocol, 0, "x".repeat(length));
    }
    let (taken, held) = (log.take_listing().len(), log.finish_listing().len());
    assert!(taken + held == 1000 && held <= 32);
}
