//! The tolerance, and a missing start-up.

use lcd_sim::ra8802::{Chip, Config};
use lcd_sim::{Model, ViolationKind::Busy};

use crate::Host;

/// A half-width character takes 19 clocks, here at 8 MHz.
const CHARACTER: u64 = 19 * 125;

/// Prints two characters of this FVHT, `gap` ns apart.
fn print(size: &str, tolerance: u64, gap: u64) -> Host {
    let host = Host::started(&format!("00=CD F1={size}"));
    host.bench
        .with_model(|it| it.log_mut().set_tolerance(tolerance));
    host.byte(true, Some(b'A'));
    host.bench.advance(gap);
    host.byte(true, Some(b'B'));
    host
}

fn remarks(host: &Host) -> Vec<String> {
    host.bench.model().log().remarks()
}

#[test]
fn the_guessed_time_of_scaled_text_binds_only_without_a_tolerance() {
    print("5F", 0, 4 * CHARACTER - 1).assert_one(Busy, "1 ns before");
    let (patient, hasty) = (print("5F", 1, 4 * CHARACTER), print("5F", 1, CHARACTER));
    hasty.bench.assert_clean();
    hasty.bench.assert_shows(&patient.bench.picture());
    assert!(remarks(&patient).is_empty());
    assert!(matches!(&remarks(&hasty)[..], [it] if it.contains("scaled character")));
}

#[test]
fn the_unscaled_time_always_binds() {
    for size in ["0F", "5F"] {
        print(size, 10, CHARACTER - 11).assert_one(Busy, "before the chip");
        let host = print(size, 10, CHARACTER - 10);
        host.bench.assert_clean();
        assert!(
            remarks(&host)
                .last()
                .unwrap()
                .contains("at most 10 ns (once)")
        );
    }
}

#[test]
fn memory_without_a_display_window_lacks_a_start_up() {
    for (chip, width) in [(Chip::Ra8802, "28=27"), (Chip::Ra8803, "21=27")] {
        let host = Host::on(Config::default().chip(chip));
        host.set("00=C5 60=00 70=00");
        assert!(!host.bench.model().log().lacks_start_up());
        host.write(&[0xFF]);
        assert!(host.bench.model().log().lacks_start_up());
        host.set(width);
        assert!(!host.bench.model().log().lacks_start_up());
    }
}
