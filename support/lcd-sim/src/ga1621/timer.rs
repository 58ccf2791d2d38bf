//! The time base, the watchdog and the IRQ output, which share one counter.

use crate::speed::Speed;

/// One period of the time base, in the counter's unit of nanoseconds times hundredths of a hertz.
const PERIOD: u64 = 100 * 1_000_000_000;
/// The watchdog is two more counter stages behind the time base.
const TIME_OUT: u64 = 4 * PERIOD;

/// What the chip routes to its IRQ pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IrqSource {
    /// The time base's square wave.
    TimeBase,
    /// The watchdog's time-out flag.
    Watchdog,
}

/// A command came without the clear that the datasheet puts before it.
pub(super) struct NotCleared;

#[derive(Clone, Debug)]
pub(super) struct Timer {
    pub hertz: u32,
    pub source: Option<IrqSource>,
    pub irq_enabled: bool,
    pub timed_out: bool,
    generator_on: bool,
    count: u64,
    counted_until: u64,
    time_base_cleared: bool,
    watchdog_cleared: bool,
    cleared_for_irq: bool,
}

impl Timer {
    pub fn new() -> Self {
        Self {
            hertz: 128,
            source: None,
            irq_enabled: false,
            timed_out: false,
            generator_on: true,
            count: 0,
            counted_until: 0,
            time_base_cleared: false,
            watchdog_cleared: false,
            cleared_for_irq: false,
        }
    }

    /// What the counter gains in a nanosecond.
    fn rate(&self, speed: Speed) -> u64 {
        u64::from(self.hertz) * speed.percent()
    }

    /// Counts up to `now`. `clocked` says whether the system clock ran since the last call.
    pub fn advance(&mut self, now: u64, clocked: bool, speed: Speed) {
        let elapsed = now.saturating_sub(self.counted_until);
        self.counted_until = now;
        if clocked && self.generator_on {
            let count = u128::from(self.count) + u128::from(elapsed) * u128::from(self.rate(speed));
            self.timed_out |= count >= u128::from(TIME_OUT);
            self.count = (count % u128::from(TIME_OUT)) as u64;
        }
    }

    /// Whether the open-drain output conducts.
    pub fn irq_low(&self) -> bool {
        self.irq_enabled
            && match self.source {
                Some(IrqSource::TimeBase) => self.count % PERIOD >= PERIOD / 2,
                Some(IrqSource::Watchdog) => self.timed_out,
                None => false,
            }
    }

    /// When [`Self::irq_low`] next changes by itself, if the system clock keeps running.
    pub fn next_edge(&self, speed: Speed) -> Option<u64> {
        let left = match self.source.filter(|_| self.irq_enabled)? {
            IrqSource::TimeBase => PERIOD / 2 - self.count % (PERIOD / 2),
            IrqSource::Watchdog if self.timed_out => return None,
            IrqSource::Watchdog => TIME_OUT - self.count,
        };
        self.counted_until
            .checked_add(left.div_ceil(self.rate(speed)))
    }

    pub fn clear_time_base(&mut self) {
        self.count -= self.count % PERIOD;
        self.time_base_cleared = true;
        self.cleared_for_irq = true;
    }

    pub fn clear_watchdog(&mut self) {
        self.clear_time_base();
        self.count = 0;
        self.timed_out = false;
        self.watchdog_cleared = true;
    }

    /// TIMER EN or WDT EN, which takes effect even when it is out of order.
    pub fn enable(&mut self, source: IrqSource) -> Result<(), NotCleared> {
        if self.source == Some(source) {
            return Ok(());
        }
        let cleared = match source {
            IrqSource::TimeBase => self.time_base_cleared,
            IrqSource::Watchdog => self.watchdog_cleared,
        };
        self.source = Some(source);
        self.generator_on = true;
        self.time_base_cleared = false;
        self.watchdog_cleared = false;
        cleared.then_some(()).ok_or(NotCleared)
    }

    pub fn disable_time_base(&mut self) {
        self.source.take_if(|source| *source == IrqSource::TimeBase);
    }

    /// WDT DIS stops the shared generator, and the time base with it.
    pub fn disable_watchdog(&mut self) {
        self.source = None;
        self.generator_on = false;
    }

    /// IRQ EN, which takes effect even when it is out of order.
    pub fn enable_irq(&mut self) -> Result<(), NotCleared> {
        if self.irq_enabled {
            return Ok(());
        }
        self.irq_enabled = true;
        std::mem::take(&mut self.cleared_for_irq)
            .then_some(())
            .ok_or(NotCleared)
    }
}
