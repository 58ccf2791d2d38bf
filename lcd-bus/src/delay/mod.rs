//! Delays that suit a bus.

mod spin;
#[cfg(feature = "async")]
mod split;

pub use spin::SpinDelay;
#[cfg(feature = "async")]
pub use split::{AsyncDelayNs, SplitDelay};

/// Picks the right `delay_ns` of a delay that has both.
#[lcd_twin::twin]
pub(crate) async fn sleep_async(delay: &mut impl embedded_hal_async::delay::DelayNs, ns: u32) {
    delay.delay_ns(ns).await;
}
