//! Awaiting an input pin.

use embedded_hal_async::digital::Wait;

use super::{
    Fault, Input, Operation,
    task::{OnDrop, yield_once},
};
use crate::{Levels, Wire};

/// How long a wait with no time-out goes on, in virtual ns.
const PATIENCE: u64 = 60_000_000_000;
/// How often a wait is polled with nothing scheduled, in case another future acts on the model.
const IDLE_POLLS: u32 = 10_000;

/// Counts edges while a pin is being awaited, so that no pulse is missed.
#[derive(Debug, Default)]
pub(super) struct Watchers {
    waiting: u32,
    /// For each wire, its falls and its rises.
    edges: [[u64; 2]; Wire::ALL.len()],
}

impl Watchers {
    pub fn any(&self) -> bool {
        self.waiting > 0
    }

    pub fn note(&mut self, before: Levels, after: Levels) {
        for wire in Wire::each(before.0 ^ after.0) {
            self.edges[wire as usize][usize::from(after.is_high(wire))] += 1;
        }
    }
}

impl Input {
    /// Waits for an edge to one of the levels in `to`. If `or_level`, being there already will do.
    async fn wait(&self, to: &[bool], or_level: bool) -> Result<(), Fault> {
        let edges = || -> u64 {
            let counts = self.board.lock().watchers.edges[self.wire as usize];
            to.iter().map(|&high| counts[usize::from(high)]).sum()
        };
        let (start, there) = {
            let mut board = self.board.attempt(Operation::Get(self.wire))?;
            board.watchers.waiting += 1;
            (
                board.now,
                or_level && to.contains(&board.host_levels().is_high(self.wire)),
            )
        };
        let _watching = OnDrop(|| self.board.lock().watchers.waiting -= 1);
        let edges_at_start = edges();
        let done = || there || edges() != edges_at_start;
        let mut idle_polls = 0;
        loop {
            yield_once().await;
            if !done() && !self.board.lock().advance_to_wake_up() {
                idle_polls += 1;
            }
            if done() {
                return Ok(());
            }
            let board = self.board.lock();
            if board.deadlines.is_empty()
                && (idle_polls > IDLE_POLLS || board.now - start > PATIENCE)
            {
                return Err(Fault::Stalled(self.wire));
            }
        }
    }
}

impl Wait for Input {
    async fn wait_for_high(&mut self) -> Result<(), Fault> {
        self.wait(&[true], true).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Fault> {
        self.wait(&[false], true).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Fault> {
        self.wait(&[true], false).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Fault> {
        self.wait(&[false], false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Fault> {
        self.wait(&[false, true], false).await
    }
}
