//! The self-test, on models with each fault.

use lcd_tests::{data_line_faults, spoil};
use ra8816::WiringVerdict;

use crate::rig::*;

for_chips! {
    on_every_bus! {
        async fn a_sound_chip_passes_and_keeps_its_picture() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            let report = lcd.self_test().await.unwrap();
            assert!(report.passed() && !report.needs_dummy_read, "{report}");
            assert_eq!(report.shortcuts, Shortcuts::PARTIAL_ADDRESS | Shortcuts::ROW_WRAP | Shortcuts::HARDWARE_CLEAR);
            bench.assert_shows(&picture);
        }
    }

    fn each_faulty_data_line_is_named<B: Wired<Kind: Kinds>>() {
        for fault in data_line_faults(B::INTERFACE.data_width()) {
            let bench = Bench::new(module::<B>(48, 32));
            spoil(&bench, fault);
            assert_eq!(start::<B>(&bench, SMALL).self_test().unwrap().wiring, fault);
        }
    }

    #[test]
    fn each_faulty_line_of_eight_and_of_four_is_named() {
        each_faulty_data_line_is_named::<Bus8080>();
        each_faulty_data_line_is_named::<lcd_sim::wiring::Bus8080Nibble>();
    }

    #[test]
    fn a_dead_serial_bus_is_reported() {
        for (wire, high, expected) in [
            (Wire::Sda, false, WiringVerdict::SerialLineLow),
            (Wire::Sda, true, WiringVerdict::NoAnswer),
            (Wire::Sck, true, WiringVerdict::NoAnswer),
            (Wire::Cs, true, WiringVerdict::NoAnswer),
        ] {
            let bench = Bench::new(module::<Bus3Wire>(48, 32));
            bench.stick(wire, high);
            assert_eq!(start::<Bus3Wire>(&bench, SMALL).self_test().unwrap().wiring, expected);
        }
    }

    #[test]
    fn a_shortcut_is_reported_to_work_only_where_it_does() {
        use Quirk::*;
        for hardship in Hardship::all(Quirk::ALL) {
            let has = |quirks: &[Quirk]| quirks.iter().any(|quirk| hardship.quirks.contains(quirk));
            let bench = afflicted::<Bus8080>(48, 32, &hardship);
            let mut lcd = start::<Bus8080>(&bench, SMALL);
            let picture = noise(&mut lcd, 1);
            let report = lcd.self_test().unwrap();
            assert!(report.passed(), "{hardship:?}: {report}");
            bench.assert_shows(&picture);

            let mut failed = Shortcuts::empty();
            failed.set(Shortcuts::ROW_WRAP, has(&[WrapsAtRamWidth, WrapsThroughBuffer, NoRowWrap]));
            failed.set(Shortcuts::PARTIAL_ADDRESS, has(&[CursorNeedsBothRegisters]));
            failed.set(Shortcuts::HARDWARE_CLEAR, has(&[ClearIgnored, ClearSticks]));
            assert_eq!((report.failed_shortcuts, report.needs_dummy_read), (failed, has(&[DummyRead])), "{hardship:?}");
            let mut read = [0; 12];
            lcd.read_memory(&rect(0, 0, 48, 2), &mut read).unwrap();
            assert_eq!(read, picture.as_bytes()[..12]);

            let mut lcd = start::<Bus8080>(&bench, SMALL.with_shortcuts(report.shortcuts));
            let picture = noise(&mut lcd, 2);
            lcd.flush().unwrap();
            bench.assert_shows(&picture);
        }
    }
}
