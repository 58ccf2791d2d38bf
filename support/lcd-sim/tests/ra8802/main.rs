//! The model against the module manual, and against firmware that ran on RA8803s and RA8822s.

mod control;
mod graphics;
#[path = "../common/listed.rs"]
mod listed;
mod listing;
mod nibbles;
mod quirks;
mod remarks;
mod start_up;
mod text;

use embedded_hal::digital::OutputPin;

use lcd_sim::Model;
use lcd_sim::ra8802::{Config, Ra8802};
use lcd_sim::{Bench, Picture, ViolationKind, Wire};

/// A start-up for 320x240 at 8 MHz, derived from the manual, that ends in graphics mode.
const START_UP: &str = "00=C1 08=53 28=27 38=EF 48=00 58=00 20=27 30=EF 40=00 50=00 90=06 10=A8 \
                        18=00 A0=00 F1=0F 60=00 70=00 E0=00 F0=A8 D0=2F 00=C5";

/// A host that moves the pins one at a time.
struct Host {
    bench: Bench<Ra8802>,
}

impl Host {
    fn on(config: Config) -> Self {
        Self {
            bench: Bench::new(Ra8802::new(config).unwrap()),
        }
    }

    /// A host that has run the start-up and then `more`.
    fn started(more: &str) -> Self {
        Self::started_on(Config::default(), more)
    }

    fn started_on(config: Config, more: &str) -> Self {
        let host = Self::on(config);
        host.set(START_UP);
        host.set(more);
        host
    }

    fn pin(&self, wire: Wire, high: bool) {
        self.bench.output(wire).set_state(high.into()).unwrap();
    }

    /// One strobe, which takes no time. It writes `bits` if there are any, and returns the bus.
    fn strobe(&self, rs: bool, bits: Option<u8>) -> u8 {
        let mut port = self.bench.port();
        let (wire, active) = match bits {
            _ if self.bench.interface().is_6800() => (Wire::E, true),
            Some(_) => (Wire::Wr, false),
            None => (Wire::Rd, false),
        };
        self.pin(Wire::Rs, rs);
        self.pin(Wire::Rw, bits.is_none());
        match bits {
            Some(bits) => port.write(bits).unwrap(),
            None => port.release().unwrap(),
        }
        self.pin(wire, active);
        let seen = port.read().unwrap();
        self.pin(wire, !active);
        seen
    }

    /// Moves a byte at once, busy or not.
    fn byte(&self, rs: bool, value: Option<u8>) -> u8 {
        if self.bench.interface().data_width() == 8 {
            return self.strobe(rs, value);
        }
        self.strobe(rs, value.map(|value| value >> 4)) << 4 | self.strobe(rs, value)
    }

    /// Waits until the chip is ready, and returns the nanoseconds that took.
    fn wait(&self) -> u64 {
        let ready = self.bench.model().next_event();
        let left = ready.map_or(0, |ready| ready - self.bench.now());
        self.bench.advance(left);
        left
    }

    /// Writes `address=value` pairs, each when the chip is ready, and returns the last one's time.
    fn set(&self, pairs: &str) -> u64 {
        let write = |pair: &str| {
            for hex in pair.split('=') {
                self.byte(false, Some(u8::from_str_radix(hex, 16).unwrap()));
            }
            self.wait()
        };
        pairs.split_whitespace().map(write).fold(0, |_, time| time)
    }

    fn get(&self, address: u8) -> u8 {
        self.byte(false, Some(address));
        let value = self.byte(false, None);
        self.wait();
        value
    }

    /// Writes memory, and returns the last byte's time.
    fn write(&self, bytes: &[u8]) -> u64 {
        bytes.iter().fold(0, |_, &byte| {
            self.byte(true, Some(byte));
            self.wait()
        })
    }

    fn read(&self) -> u8 {
        let value = self.byte(true, None);
        self.wait();
        value
    }

    fn ram(&self, column: usize, row: usize) -> u8 {
        self.bench.model().ram()[40 * row + column]
    }

    fn is_high(&self, wire: Wire) -> bool {
        self.bench.levels().is_high(wire)
    }

    fn lit(&self) -> usize {
        self.bench.picture().count_on()
    }

    fn area(&self, x: u32, y: u32, width: u32, height: u32) -> Picture {
        self.bench.picture().crop(x, y, width, height)
    }

    fn assumed(&self, words: &str) -> bool {
        self.bench
            .model()
            .log()
            .assumptions()
            .iter()
            .any(|it| it.message.contains(words))
    }

    /// Checks that there was exactly one violation, and which.
    #[track_caller]
    fn assert_one(&self, kind: ViolationKind, words: &str) {
        let model = self.bench.model();
        let log = model.log();
        assert_eq!(log.counts(), [(kind, 1)], "{log}");
        assert!(log.to_string().contains(words), "wanted {words}, got {log}");
    }
}
