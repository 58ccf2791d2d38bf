//! The self-test, on models with each fault.

use ga1621::{Config, WiringVerdict};
use lcd_sim::Wire;

use crate::rig::*;

/// Each wire, whether it is stuck high, and what the self-test must report.
pub const DEAD_WIRES: [(Wire, bool, WiringVerdict); 5] = [
    (Wire::Data, false, WiringVerdict::SerialLineLow),
    (Wire::Data, true, WiringVerdict::NoAnswer),
    (Wire::Cs, true, WiringVerdict::NoAnswer),
    (Wire::Wr, true, WiringVerdict::NoAnswer),
    (Wire::Rd, true, WiringVerdict::NoAnswer),
];

lcd_tests::on_buses! {
    [Bus1621]

    async fn a_sound_chip_passes_and_keeps_its_picture() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        lcd.print("123456").unwrap();
        assert!(lcd.self_test().await.unwrap().passed());
        assert_eq!(bench.model().face().text(), "123456");
    }

    async fn each_dead_wire_is_reported() {
        for (wire, high, expected) in DEAD_WIRES {
            let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
            bench.stick(wire, high);
            assert_eq!(lcd.self_test().await.unwrap().wiring, expected, "{wire}");
        }
    }
}
