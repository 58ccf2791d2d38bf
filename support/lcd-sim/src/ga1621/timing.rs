//! The AC characteristics of the serial interface.

use super::quirk::{Quirk, Quirks};
use crate::{Levels, Log, Wire};

const DATA_SETUP: u64 = 120;
const DATA_HOLD: u64 = 120;
const CS_SETUP: u64 = 100;
const CS_HOLD: u64 = 100;
const CS_HIGH: u64 = 250;
/// The same in the AC characteristics of Titan's TM1621.
const LONG_CS_HIGH: u64 = 4_000;

/// The supply voltage, which sets how fast the clocks may run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supply {
    /// 3 V: `wr` at up to 150 kHz, `rd` at up to 75 kHz.
    #[default]
    V3,
    /// 5 V: `wr` at up to 300 kHz, `rd` at up to 150 kHz.
    V5,
}

impl Supply {
    /// Half a period of the rated `wr` clock. `rd` is rated at half that speed.
    fn write_phase(self) -> u64 {
        match self {
            Self::V3 => 3_333,
            Self::V5 => 1_666,
        }
    }
}

/// When a clock last fell, and when it last rose inside a frame.
#[derive(Clone, Copy, Debug, Default)]
struct Clock {
    fell: Option<u64>,
    rose: Option<u64>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Checker {
    pub supply: Supply,
    write: Clock,
    read: Clock,
    cs_changed: Option<u64>,
    data_changed: Option<u64>,
}

impl Checker {
    pub fn edge(&mut self, now: u64, wire: Wire, levels: Levels, quirks: Quirks, log: &mut Log) {
        let (high, selected) = (levels.is_high(wire), levels.is_low(Wire::Cs));
        let phase = self.supply.write_phase();
        let (clock, phase, low_phase, high_phase) = match wire {
            Wire::Wr => (&mut self.write, phase, "wr low", "wr high"),
            Wire::Rd => (&mut self.read, 2 * phase, "rd low", "rd high"),
            Wire::Data => {
                log.require("data hold", self.write.rose, now, DATA_HOLD);
                self.data_changed = Some(now);
                return;
            }
            _ => return self.select(now, selected, quirks, log),
        };
        if !high {
            log.require(high_phase, clock.rose.filter(|_| selected), now, phase);
            clock.fell = Some(now);
        } else if selected {
            log.require(low_phase, clock.fell, now, phase);
            log.require("cs setup", self.cs_changed, now, CS_SETUP);
            if wire == Wire::Wr {
                log.require("data setup", self.data_changed, now, DATA_SETUP);
            }
            clock.rose = Some(now);
        }
    }

    fn select(&mut self, now: u64, selected: bool, quirks: Quirks, log: &mut Log) {
        let last_clock = self.write.rose.max(self.read.rose);
        if selected {
            let least = if quirks.has(Quirk::LongDeselect) {
                LONG_CS_HIGH
            } else {
                CS_HIGH
            };
            // Before the first clock there is no frame to separate from.
            log.require("cs high", last_clock.and(self.cs_changed), now, least);
        } else {
            log.require("cs hold", last_clock, now, CS_HOLD);
        }
        self.cs_changed = Some(now);
    }
}
