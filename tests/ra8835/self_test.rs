//! The self-test, on models with each fault.

use lcd_tests::{Sweep, data_line_faults, spoil};
use ra8835::WiringVerdict;

use crate::power::FAMILY;
use crate::rig::*;

on_buses! {
    [Bus8080, Bus6800]

    async fn a_sound_chip_passes_and_keeps_its_picture() {
        for (variant, modelled) in FAMILY {
            let bench = watched(chip(module::<B>(48, 32).chip(modelled)));
            let mut lcd = start_async::<B, 1>(&bench, SMALL.with_chip(variant)).await;
            let picture = noise(&mut lcd, 1);
            let report = lcd.self_test().await.unwrap();
            assert!(report.passed() && !report.needs_dummy_read, "{report}");
            assert_eq!(report.ram_kib, Some(32));
            bench.assert_shows(&picture);
        }
    }

    async fn each_faulty_data_line_is_named() {
        for (fault, (variant, modelled)) in data_line_faults(8).into_iter().zip(FAMILY.into_iter().cycle()) {
            let bench = Bench::new(chip(module::<B>(48, 32).chip(modelled)));
            spoil(&bench, fault);
            let report = start_async::<B, 0>(&bench, SMALL.with_chip(variant)).await.self_test().await.unwrap();
            assert_eq!((report.wiring, report.passed(), report.ram_kib), (fault, false, None));
        }
    }
}

#[test]
fn a_dead_control_line_is_no_pass() {
    for (wire, high) in [
        (Wire::Cs, true),
        (Wire::Wr, true),
        (Wire::Rd, true),
        (Wire::Rs, true),
        (Wire::Rs, false),
        (Wire::Rst, false),
    ] {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
        bench.stick(wire, high);
        let wiring = start::<Bus8080, 0>(&bench, SMALL)
            .self_test()
            .unwrap()
            .wiring;
        assert!(
            matches!(wiring, WiringVerdict::NoAnswer | WiringVerdict::Garbled),
            "{wire}: {wiring}"
        );
    }
}

#[test]
fn the_ram_is_measured_and_compared_with_the_config() {
    for kib in [2, 8, 16, 32, 64] {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32).ram_bytes(1024 * kib)));
        let report = start::<Bus8080, 0>(&bench, SMALL).self_test().unwrap();
        assert_eq!(
            (report.ram_kib, report.passed()),
            (Some(kib as u8), kib >= 32)
        );
        assert!(
            report.to_string().contains(&format!("{kib} KiB")),
            "{report}"
        );
    }
}

#[test]
fn a_dummy_read_and_a_shortcut_that_fails_are_reported() {
    for hardship in Hardship::all(Quirk::ALL) {
        let bench = afflicted(module::<Bus8080>(48, 32), &hardship);
        let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
        let picture = noise(&mut lcd, 1);
        let report = lcd.self_test().unwrap();
        let fails = hardship.quirks.contains(&Quirk::CursorNeedsBothBytes);
        assert!(report.passed(), "{hardship:?}: {report}");
        assert_eq!(
            report.needs_dummy_read,
            hardship.quirks.contains(&Quirk::DummyRead)
        );
        assert_eq!(
            report.shortcuts.contains(Shortcuts::PARTIAL_ADDRESS),
            !fails
        );
        assert_eq!(
            report
                .to_string()
                .contains("PARTIAL_ADDRESS` does not work"),
            fails
        );
        bench.assert_shows(&picture);

        let (mut row, start_of_picture) = ([0; 6], SMALL.address(Layer::Graphics).unwrap());
        lcd.read_memory(start_of_picture, ra8835::Direction::Right, &mut row)
            .unwrap();
        assert_eq!(row, picture.as_bytes()[..6]);

        let mut hasty = start::<Bus8080, 0>(&bench, SMALL.with_shortcuts(Shortcuts::all()));
        assert_eq!(hasty.self_test().unwrap().passed(), !fails);
    }
}

#[test]
fn a_self_test_that_failed_is_followed_by_restore() {
    let mut sweep = Sweep::every(97);
    while sweep.next_round() {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
        let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
        let picture = noise(&mut lcd, 1);
        if let Some(Err(_)) = sweep.strike(&bench, || lcd.self_test()) {
            assert_eq!(lcd.flush(), Err(Error::OutOfStep));
            lcd.restore().unwrap();
        }
        bench.assert_shows(&picture);
    }
}
