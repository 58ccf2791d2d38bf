//! The self-test, on models with each fault.

use lcd_tests::{data_line_faults, spoil};
use ra8802::RegisterMap;

use crate::rig::*;

const EXPECTED: [RegisterMap; 2] = [RegisterMap::Ra8802, RegisterMap::Ra8803];

on_buses! {
    [Bus8080, Bus6800Nibble]

    async fn a_sound_chip_passes_and_keeps_its_picture() {
        for (chip, map) in MAPS.into_iter().zip(EXPECTED) {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            let reference = cover(&mut lcd, 1);
            let report = lcd.self_test().await.unwrap();
            assert!(report.passed() && !report.needs_dummy_read, "{report}");
            assert_eq!((report.register_map, report.failed_shortcuts), (Some(map), Shortcuts::empty()));
            bench.assert_shows(&reference.picture);
        }
    }

    async fn each_faulty_data_line_is_named() {
        for fault in data_line_faults(B::INTERFACE.data_width()) {
            for chip in MAPS {
                let bench = quick::<B>(&SMALL.with_chip(chip));
                spoil(&bench, fault);
                let mut lcd = start_on_async(&bench, B::wire(&bench), SMALL).await;
                assert_eq!(lcd.self_test().await.unwrap().wiring, fault, "{chip:?}");
            }
        }
    }
}

#[test]
fn the_other_register_map_is_named() {
    for (fitted, configured) in [(0, 1), (1, 0)] {
        let bench = quick::<Bus8080>(&SMALL.with_chip(MAPS[fitted]));
        let mut lcd = start_on(&bench, bench.bus_8080(), SMALL.with_chip(MAPS[configured]));
        let report = lcd.self_test().unwrap();
        assert_eq!(
            (report.register_map, report.passed()),
            (Some(EXPECTED[fitted]), false)
        );
        assert!(
            report
                .to_string()
                .contains(&format!("`Chip::{:?}`", MAPS[fitted])),
            "{report}"
        );
    }
}

#[test]
fn a_shortcut_is_reported_to_work_only_where_it_does() {
    use sim::Quirk::*;
    for hardship in Hardship::all(sim::Quirk::ALL) {
        let has = |quirk| hardship.quirks.contains(&quirk);
        // At 4 MHz, the strobe does not make up for a slow clock.
        let config = SMALL.with_clock(ra8802::Clock::Mhz4);
        let bench = afflicted::<Bus8080>(&config, &hardship);
        let mut lcd = start_on(&bench, bench.bus_8080(), config);
        let reference = cover(&mut lcd, 1);
        let report = lcd.self_test().unwrap();
        assert!(report.passed(), "{hardship:?}: {report}");
        bench.assert_shows(&reference.picture);

        let mut failed = Shortcuts::empty();
        failed.set(Shortcuts::PARTIAL_ADDRESS, has(CursorNeedsBothRegisters));
        failed.set(
            Shortcuts::ACTIVE_WINDOW,
            has(IgnoresActiveWindow) || has(WindowNeedsMiscBit),
        );
        // Together with everything else, a slow delay makes up for it.
        failed.set(
            Shortcuts::NOMINAL_TIMING,
            hardship.clock_percent < 100 && hardship.quirks.is_empty(),
        );
        assert_eq!(
            (report.failed_shortcuts, report.needs_dummy_read),
            (failed, has(DummyRead)),
            "{hardship:?}"
        );

        let mut lcd = start_on(
            &bench,
            bench.bus_8080(),
            config.with_shortcuts(report.shortcuts),
        );
        let mut reference = cover(&mut lcd, 2);
        lcd.flush().unwrap();
        scribble(&mut lcd, &mut reference, rectangle(16, 4, 8, 24), 3);
        lcd.flush().unwrap();
        bench.assert_shows(&reference.picture);
    }
}
