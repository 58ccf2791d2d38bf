//! A delay short enough for bus strobes.

use cortex_m::peripheral::{DCB, DWT};
use embedded_hal::delay::DelayNs;

/// Watches the processor's cycle counter, so it is never early, whatever the cache, the flash or
/// an interrupt does.
///
/// embassy's own `Delay` counts timer ticks, and would stretch every strobe to one or two of them.
#[derive(Clone, Copy, Debug)]
pub struct CycleDelay {
    /// The cycles in 2³² ns, rounded up, so that a delay takes no division.
    scale: u32,
}

impl CycleDelay {
    /// Starts the counter, for a processor that runs at `hz` or slower, and below 1 GHz.
    pub fn new(dcb: &mut DCB, dwt: &mut DWT, hz: u32) -> Self {
        dcb.enable_trace();
        dwt.enable_cycle_counter();
        let scale = (u64::from(hz) << 32).div_ceil(1_000_000_000);
        Self {
            scale: scale.try_into().unwrap_or(u32::MAX),
        }
    }
}

impl DelayNs for CycleDelay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // The write to a pin may still be in the processor's buffer.
        cortex_m::asm::dsb();
        let start = DWT::cycle_count();
        let whole_cycles = ((u64::from(ns) * u64::from(self.scale)) >> 32) as u32;
        while DWT::cycle_count().wrapping_sub(start) <= whole_cycles {}
    }
}
