//! Legal traffic as an analyser samples it, in a file that does not state the rate.

use lcd_sim::replay::{NoteKind, Replay};
use lcd_sim::{Interface, Model};

use crate::round_trip::{draw, pattern, ra8835, recorded};

/// Moves each change to the next sample, where only a wire's last level is seen.
fn sampled(recording: &str, megahertz: u64) -> String {
    let (header, changes) = recording.split_once("#0\n").unwrap();
    let mut samples = std::collections::BTreeMap::new();
    let mut time = 0;
    for line in changes.lines().filter(|line| !line.starts_with('$')) {
        match line.strip_prefix('#') {
            Some(ns) => {
                time = (ns.parse::<u64>().unwrap() * megahertz).div_ceil(1000) * 1000 / megahertz
            }
            None => drop(samples.insert((time, &line[1..]), line)),
        }
    }
    let changes = samples
        .iter()
        .map(|((time, _), line)| format!("#{time} {line}\n"));
    header[header.find("$timescale").unwrap()..].to_owned() + &String::from_iter(changes)
}

#[test]
fn the_period_is_inferred_and_no_legal_pulse_is_blamed() {
    // The RA8835 needs a strobe of 120 ns at 5 V (datasheet 10-1).
    let recording = recorded(&draw(Interface::I8080, 123));
    for (megahertz, period) in [(24, 42), (16, 63), (50, 20), (100, 10)] {
        let (mut model, capture) = (ra8835(Interface::I8080), sampled(&recording, megahertz));
        let report = Replay::new().play(&mut model, capture.as_bytes()).unwrap();
        assert_eq!(report.sample_period, period);
        assert_eq!(
            Vec::from_iter(report.notes.iter().map(|it| it.kind)),
            [NoteKind::PeriodInferred]
        );
        assert_eq!(model.log().violations(), []);
        assert_eq!(model.picture().diff(&pattern()), None);
    }
    let (mut model, capture) = (ra8835(Interface::I8080), sampled(&recording, 24));
    Replay::new()
        .sample_period(0)
        .play(&mut model, capture.as_bytes())
        .unwrap();
    assert!(
        !model.log().is_clean(),
        "taken as exact, the same times break the rules"
    );
}

#[test]
fn a_slow_analyser_is_told_first_what_rate_it_needs() {
    let capture = sampled(&recorded(&draw(Interface::I8080, 123)), 4);
    let report = Replay::new()
        .play(&mut ra8835(Interface::I8080), capture.as_bytes())
        .unwrap();
    assert_eq!(report.notes[0].kind, NoteKind::TooSlow);
    assert!(report.notes[0].message.contains("every 250 ns"), "{report}");
    assert!(
        report.notes[0].message.contains("at 24 MHz or more"),
        "{report}"
    );
}

#[test]
fn a_hasty_host_is_still_blamed() {
    let (mut model, capture) = (
        ra8835(Interface::I8080),
        sampled(&recorded(&draw(Interface::I8080, 51)), 24),
    );
    let report = Replay::new().play(&mut model, capture.as_bytes()).unwrap();
    assert!(
        report
            .notes
            .iter()
            .all(|note| note.kind != NoteKind::TooSlow),
        "{report}"
    );
    assert!(!model.log().is_clean());
}
