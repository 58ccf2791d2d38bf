//! Making a call go wrong at every point at which it can.

use std::fmt::Debug;

use lcd_sim::{Bench, Model, poll_then_drop};

/// What goes wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mishap {
    /// One pin or bus operation fails.
    FailsOnce,
    /// Every operation fails from some point until the call returns.
    KeepsFailing,
    /// The future is dropped. A blocking call has no such rounds.
    Dropped,
}

/// Visits each [`Mishap`] at each point of a call. A failing test prints the round.
///
/// ```text
/// let mut sweep = Sweep::default();
/// while sweep.next_round() {
///     // Set up a bench and a driver, the same way each time.
///     sweep.strike_async(&bench, async || lcd.flush().await).await;
///     // Recover, and check the picture.
/// }
/// ```
#[derive(Debug, Default)]
pub struct Sweep {
    /// `None` before the first round and after the last.
    mishap: Option<Mishap>,
    point: u64,
    skip: u64,
    /// Whether the last call ended before its mishap.
    missed: bool,
    can_drop: bool,
}

impl Sweep {
    /// A sweep that visits only every `step`th point, for long calls.
    pub fn every(step: u64) -> Self {
        Self {
            skip: step - 1,
            ..Self::default()
        }
    }

    /// Moves on, and says whether there is another round.
    pub fn next_round(&mut self) -> bool {
        let missed = std::mem::take(&mut self.missed);
        assert!(
            !missed || self.point > 0,
            "the call has nothing that can go wrong"
        );
        (self.mishap, self.point) = match self.mishap {
            None => (Some(Mishap::FailsOnce), 0),
            same if !missed => (same, self.point + 1 + self.skip),
            Some(Mishap::FailsOnce) => (Some(Mishap::KeepsFailing), 0),
            Some(Mishap::KeepsFailing) if self.can_drop => (Some(Mishap::Dropped), 0),
            Some(_) => (None, 0),
        };
        self.mishap.is_some()
    }

    /// What goes wrong in this round.
    pub fn mishap(&self) -> Mishap {
        self.mishap.expect("a round has begun")
    }

    /// Runs `call` into this round's mishap, then heals the bench. Gives `None` for a dropped call.
    ///
    /// A call that met a fault must return an error that holds that very fault. Unless the pins
    /// kept failing, they must be idle. The last round of each mishap runs to its end.
    pub fn strike<T, E: Debug>(
        &mut self,
        bench: &Bench<impl Model + ?Sized>,
        call: impl FnOnce() -> Result<T, E>,
    ) -> Option<Result<T, E>> {
        let index = self.arm(bench);
        self.judge(bench, index, Some(call()))
    }

    /// The async form of [`strike`](Self::strike).
    pub async fn strike_async<T, E: Debug>(
        &mut self,
        bench: &Bench<impl Model + ?Sized>,
        call: impl AsyncFnOnce() -> Result<T, E>,
    ) -> Option<Result<T, E>> {
        self.can_drop = true;
        let index = self.arm(bench);
        let outcome = match self.mishap() {
            Mishap::Dropped => poll_then_drop(call(), self.point as usize + 1),
            _ => Some(call().await),
        };
        self.judge(bench, index, outcome)
    }

    /// Gives the index of the first operation that will fail.
    fn arm(&self, bench: &Bench<impl Model + ?Sized>) -> u64 {
        match self.mishap() {
            Mishap::FailsOnce => bench.fail_once(self.point),
            Mishap::KeepsFailing => bench.fail_from(self.point),
            Mishap::Dropped => return u64::MAX,
        }
        bench.operations() + self.point
    }

    fn judge<T, E: Debug>(
        &mut self,
        bench: &Bench<impl Model + ?Sized>,
        index: u64,
        outcome: Option<Result<T, E>>,
    ) -> Option<Result<T, E>> {
        bench.heal();
        let failed = bench.operations() > index;
        self.missed = !failed && outcome.is_some();
        match &outcome {
            Some(Ok(_)) => assert!(!failed, "the call hid a fault"),
            Some(Err(error)) => assert!(
                format!("{error:?}").contains(&format!("index: {index} }}")),
                "{error:?} does not name the fault in operation {index}"
            ),
            None => {}
        }
        // An `SpiDevice` owns its CS, and does not raise it if it is dropped or the pin fails.
        let left_by_device = bench.interface() == lcd_sim::Interface::Spi
            && bench.levels().is_high(lcd_sim::Wire::Rst)
            && match &outcome {
                Some(result) => format!("{:?}", result.as_ref().err()).contains("Set(Cs)"),
                None => true,
            };
        let excused = left_by_device || failed && self.mishap() == Mishap::KeepsFailing;
        assert!(
            excused || bench.is_idle(),
            "a pin stays asserted: {:?}",
            bench.levels()
        );
        outcome
    }
}

impl Drop for Sweep {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in round {:?} at point {}", self.mishap, self.point);
        }
    }
}
