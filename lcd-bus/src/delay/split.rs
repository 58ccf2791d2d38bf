//! The delay that an async bus needs.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as SleepNs;

/// A delay with both forms of `DelayNs`.
///
/// A bus spins through the nanoseconds of a strobe with the blocking form, and sleeps through the
/// milliseconds of a reset with the async one. [`SplitDelay`] joins two separate delays.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not both a blocking and an async `DelayNs`",
    note = "join a blocking delay and an async one with `SplitDelay::new`"
)]
pub trait AsyncDelayNs: DelayNs + SleepNs {}

#[diagnostic::do_not_recommend]
impl<D: DelayNs + SleepNs> AsyncDelayNs for D {}

/// A [`SpinDelay`](crate::SpinDelay) for strobes and a timer for sleeping, as one [`AsyncDelayNs`].
#[derive(Clone, Copy, Debug)]
pub struct SplitDelay<S, L> {
    short: S,
    long: L,
}

impl<S: DelayNs, L: SleepNs> SplitDelay<S, L> {
    /// Joins a blocking delay and an async one.
    pub const fn new(short: S, long: L) -> Self {
        Self { short, long }
    }

    /// Gives both back.
    pub fn release(self) -> (S, L) {
        (self.short, self.long)
    }
}

impl<S: DelayNs, L> DelayNs for SplitDelay<S, L> {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.short.delay_ns(ns);
    }
}

impl<S, L: SleepNs> SleepNs for SplitDelay<S, L> {
    async fn delay_ns(&mut self, ns: u32) {
        self.long.delay_ns(ns).await;
    }
}
