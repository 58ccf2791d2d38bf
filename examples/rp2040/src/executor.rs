//! The least that runs a future. Real firmware would use embassy or RTIC.

use core::pin::pin;
use core::task::{Context, Poll, RawWaker, RawWakerVTable, Waker};

use cortex_m::asm::{sev, wfe};

static WAKES_THE_CORE: RawWakerVTable = RawWakerVTable::new(
    |data| RawWaker::new(data, &WAKES_THE_CORE),
    |_| sev(),
    |_| sev(),
    |_| (),
);

/// Runs a future, and sleeps whenever it waits.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    // SAFETY: none of the table's functions uses the pointer.
    let waker = unsafe { Waker::new(core::ptr::null(), &WAKES_THE_CORE) };
    let mut future = pin!(future);
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(value) => return value,
            Poll::Pending => wfe(),
        }
    }
}
