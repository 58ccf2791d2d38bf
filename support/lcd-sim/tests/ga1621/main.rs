//! The model against bit strings from the datasheets and from firmware that ran on real chips.

mod files;
mod glasses;
#[path = "../common/listed.rs"]
mod listed;
mod listing;
mod protocol;
mod quirks;
mod timers;

use embedded_hal::digital::OutputPin;

use lcd_sim::Model;
use lcd_sim::ga1621::Ga1621;
use lcd_sim::{Bench, ViolationKind, Wire, bench::OpenDrain};

/// A host that moves the pins one at a time.
struct Host {
    bench: Bench<Ga1621>,
    phase: u64,
}

impl Host {
    fn on(chip: Ga1621) -> Self {
        let host = Self {
            bench: Bench::new(chip),
            phase: 3_340,
        };
        host.step(Wire::Cs, true, 1_000);
        host
    }

    /// A host that has sent SYS EN, BIAS 1/3 with four commons and LCD ON, and cleared RAM.
    fn started(chip: Ga1621) -> Self {
        let host = Self::on(chip);
        host.commands(&[0x01, 0x29, 0x03]);
        host.frame(&format!("101 000000 {}", "0000".repeat(32)));
        host
    }

    fn step(&self, wire: Wire, high: bool, then_wait: u64) {
        let mut pin: OpenDrain = self.bench.open_drain(wire);
        pin.set_state(high.into()).unwrap();
        self.bench.advance(then_wait);
    }

    /// Sends `0` and `1`, reads a bit for each `r`, and returns the bits read.
    fn frame(&self, bits: &str) -> String {
        let mut read = String::new();
        self.step(Wire::Cs, false, 100);
        for bit in bits.chars().filter(|&bit| bit != ' ') {
            if bit == 'r' {
                self.step(Wire::Data, true, 0);
                self.step(Wire::Rd, false, 2 * self.phase);
                self.step(Wire::Rd, true, 2 * self.phase);
                read.push(if self.bench.levels().is_high(Wire::Data) {
                    '1'
                } else {
                    '0'
                });
            } else {
                self.step(Wire::Wr, false, 0);
                self.step(Wire::Data, bit == '1', self.phase);
                self.step(Wire::Wr, true, self.phase);
            }
        }
        self.step(Wire::Cs, true, 250);
        read
    }

    fn commands(&self, codes: &[u8]) {
        self.frame(
            &codes
                .iter()
                .fold("100".to_owned(), |bits, code| format!("{bits}{code:08b}0")),
        );
    }

    fn assumed(&self, words: &str) -> bool {
        self.bench
            .model()
            .log()
            .assumptions()
            .iter()
            .any(|it| it.message.contains(words))
    }

    #[track_caller]
    fn assert_proven(&self) {
        self.bench.assert_clean();
        assert_eq!(self.bench.model().log().assumptions(), []);
    }

    #[track_caller]
    fn assert_only(&self, kind: ViolationKind, words: &str) {
        let model = self.bench.model();
        let log = model.log();
        let matches = |it: &lcd_sim::Violation| it.kind == kind && it.message.contains(words);
        assert!(
            !log.is_clean() && log.violations().iter().all(matches),
            "wanted {words}, got:\n{log}"
        );
    }
}
