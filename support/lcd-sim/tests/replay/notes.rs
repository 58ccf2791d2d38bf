//! Captures that play, but need a word of explanation.

use lcd_sim::replay::{NoteKind, Replay};
use lcd_sim::{Interface, Wire};

use crate::spy::{BUS, IDLE, Played, play, play_with, vcd, wires};

fn on_8080(changes: &str) -> Played {
    play(vcd("1ns", BUS, changes)).unwrap()
}

/// The codes of the wires are their positions in `names`.
fn serial(interface: Interface, names: &str, changes: &str) -> Played {
    let replay = Replay::new().map("rst=high".parse().unwrap());
    play_with(replay, interface, vcd("1ns", &wires(names), changes)).unwrap()
}

#[track_caller]
fn assert_only_note(played: &Played, kind: NoteKind, words: &str) {
    assert_eq!(played.kinds(), [kind], "{}", played.report);
    assert!(
        played.report.notes[0].message.contains(words),
        "{}",
        played.report
    );
}

#[test]
fn a_strobe_whose_start_was_missed_is_skipped() {
    let played = on_8080("#0 0c 1a 0w 1r 1t b1 d #30 1w #100 0w b10 d #200 1w #300 1c");
    assert_eq!(played.spy.latched, [2]);
    assert_only_note(&played, NoteKind::StartsMidTransfer, "skipped up to 30 ns");
}

#[test]
fn a_parallel_capture_that_starts_selected_is_remarked_on_unless_cs_is_tied() {
    let changes = "#0 0c 1a 1w 1r 1t b1 d #100 0w #200 1w";
    assert_eq!(on_8080(changes).kinds(), []);
    assert_only_note(
        &on_8080(&format!("{changes} #300 1c")),
        NoteKind::StartsMidTransfer,
        "with cs low",
    );
}

#[test]
fn a_serial_frame_whose_start_was_missed_is_skipped() {
    let torn = "#0 00 01 12 #100 11 #200 01";
    let whole = "#300 10 #400 00 02 #500 11 #600 10";
    let played = serial(
        Interface::ThreeWire,
        "cs,sck,sda",
        &format!("{torn} {whole}"),
    );
    assert_eq!(played.spy.latched, [0]);
    assert_only_note(&played, NoteKind::StartsMidTransfer, "skipped up to 300 ns");

    let tied = serial(Interface::ThreeWire, "cs,sck,sda", torn);
    assert_eq!(
        tied.kinds(),
        [NoteKind::StartsMidTransfer, NoteKind::NoTransfer]
    );
    assert!(tied.report.to_string().contains("cs=low"));
}

#[test]
fn i2c_waits_for_a_start_condition() {
    let torn = "#0 10 01 #100 00 #200 z1 #300 10";
    let whole = "#400 01 #500 00 #600 10 #700 z1";
    let played = serial(Interface::I2c, "scl,sda", &format!("{torn} {whole}"));
    assert_eq!(
        played.spy.edges.iter().find(|it| it.1 == Wire::Sda),
        Some(&(400, Wire::Sda, false))
    );
    assert_eq!(played.spy.times(Wire::Scl), [500, 600]);
    assert_only_note(&played, NoteKind::StartsMidTransfer, "skipped up to 400 ns");
    assert_eq!(
        serial(Interface::I2c, "scl,sda", &format!("#0 10 11 {whole}")).kinds(),
        []
    );
}

#[test]
fn an_unfinished_transfer_is_remarked_on() {
    let played = on_8080(&format!("{IDLE} #100 0c 0w #200 1w #300 0w"));
    assert_only_note(&played, NoteKind::EndsMidTransfer, "ends in mid-transfer");
}

#[test]
fn glitches_are_played_and_reported_or_else_filtered() {
    let changes = format!(
        "{IDLE} #100 0c 0w b1 d #150 1w #155 0w #200 1w #210 b10 d #300 0w 1w #400 0w #420 1w"
    );
    let played = on_8080(&changes);
    assert_eq!(played.spy.latched, [1, 1, 2, 2]);
    assert_only_note(
        &played,
        NoteKind::Glitches,
        "wr has a pulse of at most 5 ns 2 times, first at 150 ns",
    );

    let filter = |ns| {
        play_with(
            Replay::new().min_pulse(ns),
            Interface::I8080,
            vcd("1ns", BUS, &changes),
        )
        .unwrap()
    };
    assert_eq!(filter(20).spy.latched, [1, 2]);
    assert_eq!(filter(20).spy.times(Wire::Wr), [100, 200, 400, 420]);
    assert_eq!(filter(21).spy.times(Wire::Wr), [100, 200]);
    assert_only_note(
        &filter(6),
        NoteKind::GlitchesRemoved,
        "2 times, first at 150 ns, on wr",
    );
}

#[test]
fn a_pulse_of_one_sample_may_mean_a_slow_analyser() {
    let played = play(vcd("1us", BUS, &format!("{IDLE} #1 0c 0w #2 1w"))).unwrap();
    assert_only_note(&played, NoteKind::Glitches, "sample faster");
}

#[test]
fn unknown_levels_are_reported_only_when_they_matter() {
    let read = "#300 bz d 0r #400 1r";
    let played = on_8080(&format!("{IDLE} #100 0c 0w bx0000000 d #200 1w {read}"));
    assert_eq!(played.spy.latched, [0x80]);
    assert_only_note(
        &played,
        NoteKind::UnknownLevel,
        "d7 was x or z when it mattered once, at 200 ns",
    );

    let played = on_8080(&format!("{IDLE} #100 0c 0w #200 1w #300 zw"));
    assert_only_note(&played, NoteKind::UnknownLevel, "wr was x or z");

    let played = serial(
        Interface::ThreeWire,
        "cs,sck,sda",
        "#0 10 01 #100 00 #200 11 z2 #300 01 x2 #400 11 #500 10",
    );
    assert_only_note(
        &played,
        NoteKind::UnknownLevel,
        "sda was x or z when it mattered once, at 400 ns",
    );
}

#[test]
fn a_gap_in_the_dump_is_not_played() {
    let played = on_8080(&format!(
        "{IDLE} #100 0c 0w #150 $dumpoff xw xc $end #180 $dumpon 0w 0c $end #200 1w"
    ));
    assert_eq!(played.spy.times(Wire::Wr), [100, 200]);
    assert_only_note(&played, NoteKind::File, "turned off once, at 150 ns");
}

#[test]
fn a_capture_without_a_transfer_names_the_dead_wires() {
    let played = on_8080(&format!("{IDLE} #100 0w 0a b11111111 d #200 1w"));
    assert_only_note(
        &played,
        NoteKind::NoTransfer,
        "wires that never change: cs, rd, rst",
    );
    assert_only_note(&on_8080(""), NoteKind::NoTransfer, "no transfer");
}
