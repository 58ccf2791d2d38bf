//! Delays on the virtual clock.

use super::{
    board::Shared,
    task::{OnDrop, yield_once},
};

/// A blocking and async delay that advances the virtual clock by exactly the time asked for, unless
/// the bench has a [`Habit`](super::Habit) of delays.
///
/// An async delay that is dropped while pending has taken no time.
#[derive(Clone, Debug)]
pub struct Delay {
    board: Shared,
}

impl Delay {
    pub(super) fn new(board: Shared) -> Self {
        Self { board }
    }

    async fn sleep(&self, ns: u64) {
        let deadline = self.board.lock().end_of_delay(ns);
        self.board.lock().deadlines.push(deadline);
        let _registered = OnDrop(|| {
            let deadlines = &mut self.board.lock().deadlines;
            if let Some(index) = deadlines.iter().position(|&it| it == deadline) {
                deadlines.swap_remove(index);
            }
        });
        loop {
            yield_once().await;
            let mut board = self.board.lock();
            board.advance_to_wake_up();
            if board.now >= deadline {
                return;
            }
        }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let mut board = self.board.lock();
        let end = board.end_of_delay(ns.into());
        board.advance_to(end);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.sleep(ns.into()).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.sleep(u64::from(us) * 1_000).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.sleep(u64::from(ms) * 1_000_000).await;
    }
}
