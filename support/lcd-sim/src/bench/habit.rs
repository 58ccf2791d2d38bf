//! The ways in which real HALs differ from an ideal one.

/// Something that a real HAL does, for [`Bench::adopt`](super::Bench::adopt).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Habit {
    /// I2C sends a stop and a start between the operations of a transaction, as rppal does.
    I2cStopsBetweenOperations,
    /// I2C sends a repeated start and the address between two writes, as linux-embedded-hal and
    /// embassy-nrf do.
    I2cRestartsBetweenWrites,
    /// I2C refuses an operation of more than 255 bytes, as on the nRF52832.
    I2cTakesShortOperations,
    /// A delay lasts a whole number of ticks of a timer that runs at this rate.
    DelayRoundsUp {
        /// The ticks in a second.
        hz: u32,
    },
    /// A delay counts whole ticks from the last one that has passed, so it is up to one tick
    /// early. embassy's blocking `Delay` and rp2040-hal's `Timer` do this.
    DelayCountsFromLastTick {
        /// The ticks in a second.
        hz: u32,
    },
    /// I2C is driven by interrupts or DMA, so a whole transaction is over before its future is
    /// polled again. A future that is dropped has then had its effect, and its result is lost.
    I2cRunsFromInterrupts,
}

impl Habit {
    /// Every habit, with delays at the two usual rates.
    pub const ALL: &[Self] = &[
        Self::I2cStopsBetweenOperations,
        Self::I2cRestartsBetweenWrites,
        Self::I2cTakesShortOperations,
        Self::DelayRoundsUp { hz: 1_000_000 },
        Self::DelayRoundsUp { hz: 32_768 },
        Self::DelayCountsFromLastTick { hz: 1_000_000 },
        Self::DelayCountsFromLastTick { hz: 32_768 },
        Self::I2cRunsFromInterrupts,
    ];

    /// When a delay of `ns` that starts at `now` ends, if this is a habit of delays.
    pub(super) fn end_of_delay(self, now: u64, ns: u64) -> Option<u64> {
        let (hz, from_last_tick) = match self {
            Self::DelayRoundsUp { hz } => (hz, false),
            Self::DelayCountsFromLastTick { hz } => (hz, true),
            _ => return None,
        };
        let tick = 1_000_000_000_u64.div_ceil(hz.max(1).into());
        let start = if from_last_tick {
            now - now % tick
        } else {
            now
        };
        Some(start.saturating_add(ns.next_multiple_of(tick)).max(now))
    }
}
