//! A delay short enough for bus strobes.

use embedded_hal::delay::DelayNs;

/// Counts processor cycles, for a system clock of `HZ` or slower.
///
/// rp2040-hal's `Timer` counts whole microseconds: it stretches a 150 ns strobe to 1 µs, and can
/// end a longer wait up to 1 µs early. This is never early, because interrupts and flash wait
/// states only add cycles. At 125 MHz it rounds up to a multiple of 24 ns.
#[derive(Clone, Copy, Debug, Default)]
pub struct CycleDelay<const HZ: u32>;

impl<const HZ: u32> CycleDelay<HZ> {
    /// The three cycles of one turn of the loop, rounded down.
    const TURN_NS: u32 = {
        let ns = 3_000_000_000 / HZ;
        assert!(ns >= 1 && ns <= 255, "the clock must be 12 MHz or more");
        ns
    };
}

impl<const HZ: u32> DelayNs for CycleDelay<HZ> {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // On a Cortex-M0+, `subs` takes one cycle and a taken branch two. The last branch is not
        // taken and takes one; the third cycle is that of whichever instruction ends the wait.
        //
        // SAFETY: this changes only a scratch register and the flags.
        unsafe {
            core::arch::asm!(
                "2: subs {left}, #{turn}",
                "bhi 2b",
                left = inout(reg) ns => _,
                turn = const Self::TURN_NS,
                options(nostack),
            );
        }
    }
}
