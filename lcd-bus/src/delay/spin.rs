//! A delay that is short enough for bus strobes, and never early.
#![allow(unsafe_code)]

use embedded_hal::delay::DelayNs;

/// Waits by counting processor cycles in a loop, for a processor that runs at `HZ` or slower.
///
/// It is never early, because interrupts and flash wait states only add cycles. A delay that
/// counts timer ticks can be: embassy's `Delay` and rp2040-hal's `Timer` start in the middle of a
/// tick, so a wait of one tick may last almost no time.
///
/// `CYCLES` is the least that one turn of the loop takes. The default of 1 is safe on every
/// processor, but waits longer than it must on most.
///
/// | Processor | `CYCLES` |
/// |---|---|
/// | Cortex-M0, M0+, M3 and M4 | 3 |
/// | Any other | 1 |
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use lcd_bus::SpinDelay;
///
/// // A Raspberry Pi Pico. Each wait is rounded up to a multiple of 24 ns.
/// let mut delay = SpinDelay::<125_000_000, 3>::new();
/// delay.delay_ns(150);
/// ```
///
/// A turn has to last at least a nanosecond, so a faster processor does not compile:
///
/// ```compile_fail,E0080
/// # use embedded_hal::delay::DelayNs;
/// lcd_bus::SpinDelay::<2_400_000_000>::new().delay_ns(150);
/// ```
#[doc(alias = "CycleDelay")]
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct SpinDelay<const HZ: u32, const CYCLES: u32 = 1>;

impl<const HZ: u32, const CYCLES: u32> SpinDelay<HZ, CYCLES> {
    /// The time of one turn of the loop, rounded down.
    const TURN_NS: u32 = {
        assert!(matches!(CYCLES, 1..=3), "a turn takes 1 to 3 cycles");
        let ns = CYCLES * 1_000_000_000 / HZ;
        assert!(ns >= 1, "the processor is too fast for this delay");
        ns
    };

    /// The delay.
    pub const fn new() -> Self {
        Self
    }
}

impl<const HZ: u32, const CYCLES: u32> DelayNs for SpinDelay<HZ, CYCLES> {
    #[cfg(all(target_arch = "arm", target_os = "none"))]
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // `subs` takes one cycle and a taken branch at least two. The last branch is not taken
        // and takes one; the third cycle is that of whichever instruction ends the wait.
        //
        // SAFETY: this changes only a scratch register and the flags.
        unsafe {
            // From the Cortex-M3 on, the write to a pin may still be in the processor's buffer.
            #[cfg(target_has_atomic = "32")]
            core::arch::asm!("dsb", options(nostack, preserves_flags));
            if Self::TURN_NS <= 255 {
                // A constant operand leaves a register free for the bus's loop.
                core::arch::asm!(
                    "2: subs {left}, #{turn}",
                    "bhi 2b",
                    left = inout(reg) ns => _,
                    turn = const Self::TURN_NS & 255,
                    options(nostack),
                );
            } else {
                core::arch::asm!(
                    "2: subs {left}, {left}, {turn}",
                    "bhi 2b",
                    left = inout(reg) ns => _,
                    turn = in(reg) Self::TURN_NS,
                    options(nostack),
                );
            }
        }
    }

    #[cfg(not(all(target_arch = "arm", target_os = "none")))]
    #[inline(always)]
    fn delay_ns(&mut self, mut ns: u32) {
        while ns > 0 {
            // SAFETY: the pointer is to a local variable. The read is volatile so that the compiler
            // keeps every turn, and each turn needs the result of the one before.
            ns = unsafe { (&raw const ns).read_volatile() }.saturating_sub(Self::TURN_NS);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SpinDelay;

    #[test]
    fn a_turn_is_never_counted_as_longer_than_it_is() {
        assert_eq!(SpinDelay::<125_000_000, 3>::TURN_NS, 24);
        // 22.56 ns and 62.5 ns.
        assert_eq!(SpinDelay::<133_000_000, 3>::TURN_NS, 22);
        assert_eq!(SpinDelay::<16_000_000>::TURN_NS, 62);
    }
}
