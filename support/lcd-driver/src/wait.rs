//! Waiting: the few places where blocking and async code really differ.

pub use embedded_hal::digital::InputPin as InterruptPin;
use embedded_hal::digital::PinState;
#[cfg(feature = "async")]
pub use embedded_hal_async::digital::Wait as AsyncInterruptPin;

use super::LinkError;
use crate::{BusError, Wire};

const MILLISECOND: u32 = 1_000_000;

/// Picks the right `delay_ns` of a delay that has both.
#[lcd_twin::twin]
pub async fn sleep_async(delay: &mut impl embedded_hal_async::delay::DelayNs, ns: u32) {
    delay.delay_ns(ns).await;
}

/// The blocking twin of a yield.
#[inline(always)]
pub fn yield_now() {}

/// Lets other tasks run.
#[cfg(feature = "async")]
pub async fn yield_now_async() {
    let mut yielded = false;
    core::future::poll_fn(|context| {
        if core::mem::replace(&mut yielded, true) {
            return core::task::Poll::Ready(());
        }
        context.waker().wake_by_ref();
        core::task::Poll::Pending
    })
    .await;
}

/// Polls a pin every millisecond, and says whether it reached `level` in time.
pub fn wait_for_pin<P: InterruptPin>(
    pin: &mut P,
    level: PinState,
    timeout_ms: u32,
    mut wait_ns: impl FnMut(u32),
) -> Result<bool, P::Error> {
    for _ in 0..timeout_ms {
        if PinState::from(pin.is_high()?) == level {
            return Ok(true);
        }
        wait_ns(MILLISECOND);
    }
    Ok(PinState::from(pin.is_high()?) == level)
}

/// Sleeps until a pin is at `level`, and says whether that happened in time.
#[cfg(feature = "async")]
pub async fn wait_for_pin_async<P: AsyncInterruptPin>(
    pin: &mut P,
    level: PinState,
    timeout_ms: u32,
    mut wait_ns: impl AsyncFnMut(u32),
) -> Result<bool, P::Error> {
    use core::task::Poll;

    let mut reached = core::pin::pin!(async {
        match level {
            PinState::Low => pin.wait_for_low().await,
            PinState::High => pin.wait_for_high().await,
        }
    });
    let mut timeout = core::pin::pin!(async {
        for _ in 0..timeout_ms / 1_000 {
            wait_ns(1_000 * MILLISECOND).await;
        }
        wait_ns(timeout_ms % 1_000 * MILLISECOND).await;
    });
    core::future::poll_fn(|context| match reached.as_mut().poll(context) {
        Poll::Ready(outcome) => Poll::Ready(outcome.map(|()| true)),
        Poll::Pending => timeout.as_mut().poll(context).map(|()| Ok(false)),
    })
    .await
}

/// Waits for a chip's interrupt pin, and names a time-out or the pin's failure.
#[lcd_twin::twin]
pub async fn wait_for_interrupt_async<P: AsyncInterruptPin>(
    pin: &mut P,
    level: PinState,
    timeout_ms: u32,
    wait_ns: impl AsyncFnMut(u32),
) -> Result<(), LinkError<BusError<P::Error>>> {
    match wait_for_pin_async(pin, level, timeout_ms, wait_ns).await {
        Ok(true) => Ok(()),
        Ok(false) => Err(LinkError::Timeout),
        Err(error) => Err(LinkError::Bus(BusError::Pin(Wire::Interrupt, error))),
    }
}
