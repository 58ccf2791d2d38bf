//! Waiting: the few places where blocking and async code really differ.

pub use embedded_hal::digital::InputPin as InterruptPin;
use embedded_hal::digital::PinState;
#[cfg(feature = "async")]
pub use embedded_hal_async::digital::Wait as AsyncInterruptPin;
use lcd_bus::{BusError, Wire};
use lcd_twin::twin;

use crate::LinkError;

const MILLISECOND: u32 = 1_000_000;

/// Something that can wait. It is a trait because the future of an async closure is not `Send`.
#[twin]
#[allow(async_fn_in_trait)]
pub trait AsyncTimer {
    /// Waits for at least this long.
    async fn sleep_ns(&mut self, ns: u32);
}

/// Does nothing: it is the blocking form of a yield.
#[inline(always)]
pub fn yield_now() {}

/// Lets other tasks run.
#[cfg(feature = "async")]
pub fn yield_now_async() -> impl Future<Output = ()> {
    let mut yielded = false;
    core::future::poll_fn(move |context| {
        if core::mem::replace(&mut yielded, true) {
            return core::task::Poll::Ready(());
        }
        context.waker().wake_by_ref();
        core::task::Poll::Pending
    })
}

/// Polls a pin every millisecond, and returns whether it reached `level` in time.
fn wait_for_pin<P: InterruptPin>(
    pin: &mut P,
    level: PinState,
    timeout_ms: u32,
    timer: &mut impl Timer,
) -> Result<bool, P::Error> {
    for _ in 0..timeout_ms {
        if PinState::from(pin.is_high()?) == level {
            return Ok(true);
        }
        timer.sleep_ns(MILLISECOND);
    }
    Ok(PinState::from(pin.is_high()?) == level)
}

/// Sleeps until a pin is at `level`, and returns whether that happened in time.
#[cfg(feature = "async")]
async fn wait_for_pin_async<P: AsyncInterruptPin>(
    pin: &mut P,
    level: PinState,
    timeout_ms: u32,
    timer: &mut impl AsyncTimer,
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
            timer.sleep_ns(1_000 * MILLISECOND).await;
        }
        timer.sleep_ns(timeout_ms % 1_000 * MILLISECOND).await;
    });
    core::future::poll_fn(|context| match reached.as_mut().poll(context) {
        Poll::Ready(outcome) => Poll::Ready(outcome.map(|()| true)),
        Poll::Pending => timeout.as_mut().poll(context).map(|()| Ok(false)),
    })
    .await
}

/// Waits until a chip's interrupt pin is at `level`.
///
/// # Errors
///
/// Fails with `Timeout`, or with the pin's error.
#[twin]
pub async fn wait_for_interrupt_async<P: AsyncInterruptPin>(
    pin: &mut P,
    level: PinState,
    timeout_ms: u32,
    timer: &mut impl AsyncTimer,
) -> Result<(), LinkError<BusError<P::Error>>> {
    match wait_for_pin_async(pin, level, timeout_ms, timer).await {
        Ok(true) => Ok(()),
        Ok(false) => Err(LinkError::Timeout),
        Err(error) => Err(LinkError::Bus(BusError::Pin(Wire::Interrupt, error))),
    }
}
