//! What a bench records, played into a second model of the same chip.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_0, MODE_3, SpiBus};
use lcd_sim::cog::Ra8816;
use lcd_sim::ga1621::Ga1621;
use lcd_sim::ra8835::{Config, Ra8835};
use lcd_sim::replay::{NoteKind, Replay};
use lcd_sim::{Bench, Interface, Model, Picture, ViolationKind, Wire};

use crate::cog_host;
use crate::spy::{BUS, vcd};

pub fn recorded<M: Model>(bench: &Bench<M>) -> String {
    let mut capture = Vec::new();
    bench.write_vcd(&mut capture).unwrap();
    String::from_utf8(capture).unwrap()
}

pub fn ra8835(interface: Interface) -> Ra8835 {
    Ra8835::new(Config::new(interface).size(320, 240)).unwrap()
}

pub fn pattern() -> Picture {
    Picture::from_fn(320, 240, |x, y| (x * x + 3 * y) % 7 < 3)
}

/// Resets an RA8835 and draws the pattern, with strobes of `pulse` ns.
pub fn draw(interface: Interface, pulse: u64) -> Bench<Ra8835> {
    let bench = Bench::recording(ra8835(interface));
    let is_6800 = interface.is_6800();
    let strobe = if is_6800 { Wire::E } else { Wire::Wr };
    let [mut cs, mut rs, mut strobe, mut rst] =
        [Wire::Cs, Wire::Rs, strobe, Wire::Rst].map(|wire| bench.output(wire));
    let mut port = bench.port();
    for (high, wait) in [(false, 2_000_000), (true, 5_000_000)] {
        rst.set_state(high.into()).unwrap();
        bench.advance(wait);
    }
    for (command, parameters) in [
        (0x40, &[0x30, 0x87, 0x07, 39, 57, 239, 40, 0][..]), // SYSTEM SET
        (0x44, &[0, 0, 239, 0, 0x40, 239, 0, 0, 0, 0]),      // SCROLL
        (0x5A, &[0]),                                        // HDOT SCR
        (0x5B, &[0x0C]),                                     // OVLAY
        (0x4C, &[]),                                         // CSRDIR
        (0x46, &[0, 0]),                                     // CSRW
        (0x42, pattern().as_bytes()),                        // MWRITE
        (0x59, &[0x04]),                                     // DISP ON
    ] {
        cs.set_low().unwrap();
        for (index, &byte) in [command].iter().chain(parameters).enumerate() {
            rs.set_state((index == 0).into()).unwrap();
            port.write(byte).unwrap();
            for (active, wait) in [(false, 200), (true, pulse), (false, 1000)] {
                strobe.set_state((active == is_6800).into()).unwrap();
                bench.advance(wait);
            }
        }
        cs.set_high().unwrap();
        bench.advance(1000);
    }
    bench
}

#[test]
fn a_parallel_recording_gives_the_same_picture() {
    for interface in [Interface::I8080, Interface::M6800] {
        let bench = draw(interface, 500);
        let mut model = ra8835(interface);
        let report = Replay::new()
            .play(&mut model, recorded(&bench).as_bytes())
            .unwrap();
        assert_eq!(model.picture().diff(&pattern()), None);
        assert_eq!(model.log().violations(), []);
        assert_eq!(model.log().traffic(), bench.traffic());
        assert_eq!((report.duration, report.notes), (bench.now(), vec![]));
    }
}

#[test]
fn a_hasty_host_breaks_the_same_rules_in_its_recording() {
    let bench = draw(Interface::I8080, 50);
    let mut model = ra8835(Interface::I8080);
    Replay::new()
        .play(&mut model, recorded(&bench).as_bytes())
        .unwrap();
    assert!(model.log().count(ViolationKind::Timing) > 9600);
    assert_eq!(model.log().violations(), bench.model().log().violations());
}

#[test]
fn a_reset_that_began_before_the_capture_is_not_too_short() {
    for (changes, violations) in [
        ("#0 0t #50 1t", 0),
        ("#0 0t #50 1t #100 0t #150 1t", 1),
        ("#0 1t #100 0t #150 1t", 1),
    ] {
        let mut model = ra8835(Interface::I8080);
        Replay::new()
            .play(&mut model, vcd("1ns", BUS, changes).as_bytes())
            .unwrap();
        assert_eq!(model.log().violations().len(), violations, "{changes}");
    }
}

#[test]
fn a_serial_recording_gives_the_same_digits_with_or_without_a_torn_start() {
    for mode in [MODE_0, MODE_3] {
        let bench = Bench::recording(Ga1621::new());
        let (mut cs, mut spi) = (bench.output(Wire::Cs), bench.spi(100_000, mode));
        let start: &[u8] = &[0x80, 0x22, 0x90, 0x18]; // SYS EN, BIAS, LCD ON
        for frame in [
            start,
            start,
            &[0xA0, 0x2D, 0xB1, 0xFD, 0x1F, 0x30, 0x01, 0x00],
        ] {
            bench.advance(1000);
            cs.set_low().unwrap();
            spi.write(frame).unwrap();
            cs.set_high().unwrap();
        }
        let whole = recorded(&bench);
        // Moves every change of the first 25 µs to time 0, and leaves out their pulses.
        let (header, changes) = whole.split_once("#0\n").unwrap();
        let is_later = |line: &&str| {
            line.strip_prefix('#')
                .is_some_and(|it| it.parse::<u64>().unwrap() > 25_000)
        };
        let cut = changes.lines().position(|line| is_later(&line)).unwrap();
        let early = changes
            .lines()
            .take(cut)
            .filter(|line| !line.starts_with('#'));
        let levels: std::collections::BTreeMap<_, _> =
            early.map(|line| (&line[1..], line)).collect();
        let lines: Vec<_> = levels
            .into_values()
            .chain(changes.lines().skip(cut))
            .collect();
        let torn = format!("{header}#0\n{}\n", lines.join("\n"));

        for (capture, notes) in [(&whole, &[][..]), (&torn, &[NoteKind::StartsMidTransfer])] {
            let mut model = Ga1621::new();
            let report = Replay::new().play(&mut model, capture.as_bytes()).unwrap();
            assert_eq!(model.face().text(), "-12.345");
            assert_eq!(model.log().violations(), []);
            assert!(
                report.notes.iter().map(|note| &note.kind).eq(notes),
                "{report}"
            );
        }
    }
}

#[test]
fn an_ra8816_recording_gives_the_same_picture_on_every_bus() {
    for &interface in Interface::ALL.iter().filter(|&&it| it != Interface::Ht1621) {
        let host = cog_host::ra8816(interface).lit(0x8B);
        host.write(&[0x81, 0x7E, 0x55]);
        host.wait(cog_host::FRAME);
        let mut model = Ra8816::new(interface).unwrap();
        let report = Replay::new()
            .play(&mut model, recorded(&host.bench).as_bytes())
            .unwrap();
        assert_eq!(model.picture().count_on(), 12, "{interface}");
        assert_eq!(model.picture(), host.bench.picture(), "{interface}");
        assert_eq!(model.log().violations(), [], "{interface}");
        assert_eq!(report.notes, [], "{interface}");
    }
}
