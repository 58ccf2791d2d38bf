//! A plain host that bit-bangs the bus, and the set-ups that tests share.

use embedded_hal::digital::OutputPin;
use lcd_sim::{
    Bench, Model, Picture, ViolationKind, Wire,
    bench::Port,
    ra8835::{Config, Ra8835},
};

pub const MS: u64 = 1_000_000;

/// 320x240 with 8x8 cells and TC/R = 39.
pub const SYSTEM_SET: &str = "40 30 87 07 27 39 EF 28 00";
/// Its line at 10 MHz: 9 x 58 + 1 clocks.
pub const LINE: u64 = 52_300;
pub const FRAME: u64 = 240 * LINE;

pub struct Host {
    pub bench: Bench<Ra8835>,
    pub port: Port,
    /// Nanoseconds before, during and after each strobe.
    pub pace: [u64; 3],
}

impl Host {
    /// A selected chip at the instant of power-on.
    pub fn cold(config: Config) -> Self {
        let bench = Bench::new(Ra8835::new(config).unwrap());
        Self {
            port: bench.port(),
            bench,
            pace: [100, 600, 600],
        }
    }

    /// A chip that has been reset.
    pub fn new(config: Config) -> Self {
        let host = Self::cold(config);
        host.reset(MS, 3 * MS);
        host
    }

    /// Blank RAM, blocks at 0000, 3000 and 6000, and then these commands.
    pub fn showing(commands: &str) -> Self {
        Self::showing_on(Config::default(), commands)
    }

    pub fn showing_on(config: Config, commands: &str) -> Self {
        let mut host = Self::new(config);
        host.send(SYSTEM_SET);
        host.send("44 00 00 EF 00 30 EF 00 60 00 00; 5A 00; 4C");
        let size = host.bench.model().ram().len();
        host.store(0, &vec![0; size]);
        host.send(commands);
        host
    }

    pub fn set(&self, wire: Wire, high: bool) {
        self.bench.output(wire).set_state(high.into()).unwrap();
    }

    pub fn reset(&self, low: u64, wait: u64) {
        self.set(Wire::Rst, false);
        self.bench.advance(low);
        self.set(Wire::Rst, true);
        self.bench.advance(wait);
    }

    fn cycle(&mut self, rs: bool, value: Option<u8>) -> u8 {
        let (strobe, active) = match (self.bench.interface().is_6800(), value) {
            (true, _) => (Wire::E, true),
            (false, Some(_)) => (Wire::Wr, false),
            (false, None) => (Wire::Rd, false),
        };
        self.set(Wire::Rs, rs);
        if strobe == Wire::E {
            self.set(Wire::Rw, value.is_none());
        }
        match value {
            Some(value) => self
                .port
                .write(value)
                .and_then(|()| self.port.drive())
                .unwrap(),
            None => self.port.release().unwrap(),
        }
        self.bench.advance(self.pace[0]);
        self.set(strobe, active);
        self.bench.advance(self.pace[1]);
        let seen = self.port.read().unwrap();
        self.set(strobe, !active);
        self.bench.advance(self.pace[2]);
        seen
    }

    pub fn data(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.cycle(false, Some(byte));
        }
    }

    /// Sends commands in hex, each followed by its parameters and separated by semicolons.
    pub fn send(&mut self, commands: &str) {
        for command in commands.split(';') {
            for (index, byte) in command.split_whitespace().enumerate() {
                self.cycle(index == 0, Some(u8::from_str_radix(byte, 16).unwrap()));
            }
        }
    }

    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        self.send("46");
        self.data(&address.to_le_bytes());
        self.send("42");
        self.data(bytes);
    }

    pub fn read(&mut self) -> u8 {
        self.cycle(true, None)
    }

    pub fn status(&mut self) -> u8 {
        self.cycle(false, None)
    }

    /// Checks the pixels from (x, y) on, that no other is on, and that no rule was broken.
    #[track_caller]
    pub fn assert_only(&self, x: u32, y: u32, art: &[&str]) {
        let (art, (width, height)) = (Picture::from_art(art), self.bench.picture().size());
        self.bench
            .assert_shows(&Picture::from_fn(width, height, |px, py| {
                art.get(px.wrapping_sub(x), py.wrapping_sub(y))
            }));
        self.bench.assert_clean();
    }

    /// Checks that there were violations, and that all are this one.
    #[track_caller]
    pub fn assert_trips(&self, kind: ViolationKind, words: &str) {
        let model = self.bench.model();
        let log = model.log();
        let all_match = log
            .violations()
            .iter()
            .all(|it| it.kind == kind && it.message.contains(words));
        assert!(
            !log.is_clean() && all_match,
            "expected only {kind}: {words}, but got:\n{log}"
        );
    }

    pub fn assumes(&self, words: &str) -> bool {
        self.bench
            .model()
            .log()
            .assumptions()
            .iter()
            .any(|it| it.message.contains(words))
    }
}
