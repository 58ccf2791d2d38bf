//! Where the scan is: frames, lines, and the part of a line in which RAM is free.

use super::{Quirk, Ra8835};

/// One scan line in oscillator clocks. It starts at the latch pulse, idles, then fetches.
struct Line {
    length: u64,
    idle: u64,
    /// When memory can be written without snow.
    safe: std::ops::Range<u64>,
}

impl Ra8835 {
    fn line(&self) -> Line {
        let registers = &self.registers;
        let bytes = u64::from(registers.line_bytes());
        let slots = u64::from(registers.line_slots());
        let spare = slots.saturating_sub(bytes);
        if !self.config.is_s1d13700() {
            let safe = 45..45 + 9 * spare.saturating_sub(7);
            return Line {
                length: 9 * slots + 1,
                idle: 9 * spare + 1,
                safe,
            };
        }
        // S1D13700 sections 7.3.6 and 15.1.1.
        let width = u64::from(registers.cell_width());
        let unit = if width < 8 { 4 } else { 8 };
        let units = bytes * width / unit;
        let fetch = (units * 2 * unit / width + units.next_multiple_of(16) - units) / 2;
        let divider = u64::from(self.config.clock_divider);
        Line {
            length: 2 * divider * (spare + fetch).max(1),
            idle: 2 * divider * spare,
            safe: 0..spare.saturating_sub(3) * divider,
        }
    }

    /// Clocks since the timing generator last started.
    fn clocks(&self) -> u64 {
        let (ns, hz) = (self.now - self.scan_started, self.config.oscillator_hz());
        ns / 1_000_000_000 * hz + ns % 1_000_000_000 * hz / 1_000_000_000
    }

    fn frame_clocks(&self) -> u64 {
        self.line().length * u64::from(self.registers.lines())
    }

    /// The time that one frame takes with the present settings, in nanoseconds.
    pub fn frame_ns(&self) -> u64 {
        self.config.clocks(self.frame_clocks())
    }

    /// The longest time from SLEEP IN to the fall of YDIS (page 21, or page 87 with the quirk).
    pub(super) fn sleep_ns(&self) -> u64 {
        self.frame_ns() * if self.has(Quirk::SlowSleep) { 4 } else { 2 }
    }

    /// The number of the frame being scanned.
    pub(super) fn frame(&self) -> u64 {
        self.clocks() / self.frame_clocks()
    }

    pub(super) fn is_fetching(&self) -> bool {
        let line = self.line();
        self.clocks() % line.length >= line.idle
    }

    pub(super) fn in_safe_window(&self) -> bool {
        let line = self.line();
        line.safe.contains(&(self.clocks() % line.length))
    }
}
