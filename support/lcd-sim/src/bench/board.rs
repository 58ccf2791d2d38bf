//! The wires and the clock: who drives what, and what the model is told.

use std::{
    cell::{RefCell, RefMut},
    fmt,
    rc::Rc,
};

use super::{
    Fault, Habit, Operation, cable::Cable, fault::Plan, recording::Recording, wait::Watchers,
};
use crate::{Drive, Levels, Model, ViolationKind, Wire, sampler::step_to};

/// How often a model may answer a change of its own making before the wires count as steady.
const SETTLING_ROUNDS: usize = 8;

pub(super) struct Board<M: ?Sized> {
    pub now: u64,
    /// The levels at the chip's pins.
    pub levels: Levels,
    /// The levels of undriven wires.
    pub rest: Levels,
    pub host: Drive,
    pub stuck: Drive,
    pub cable: Cable,
    pub habits: Vec<Habit>,
    chip: Drive,
    contended: u32,
    pub operations: u64,
    pub plan: Plan,
    pub recording: Option<Recording>,
    /// When each async delay in progress ends.
    pub deadlines: Vec<u64>,
    pub watchers: Watchers,
    pub model: M,
}

impl<M> Board<M> {
    pub fn new(model: M) -> Self {
        Self {
            now: 0,
            levels: Levels::UNCONNECTED,
            rest: Levels::UNCONNECTED,
            host: Drive::NONE,
            stuck: Drive::NONE,
            cable: Cable::default(),
            habits: Vec::new(),
            chip: Drive::NONE,
            contended: 0,
            operations: 0,
            plan: Plan::Never,
            recording: None,
            deadlines: Vec::new(),
            watchers: Watchers::default(),
            model,
        }
    }
}

impl Board<dyn Model> {
    pub fn record(&mut self) {
        self.recording = Some(Recording::new(self.levels));
    }

    /// Counts a fallible operation, and fails it if that is the plan.
    #[inline]
    pub fn attempt(&mut self, operation: Operation) -> Result<(), Fault> {
        let index = self.operations;
        self.operations += 1;
        if self.plan.fails(index) {
            Err(Fault::Injected { operation, index })
        } else {
            Ok(())
        }
    }

    #[inline]
    pub fn set_host(&mut self, host: Drive) {
        if host != self.host {
            self.host = host;
            self.cable.charge(host);
            self.propagate();
        }
    }

    pub fn push(&mut self, wire: Wire, high: bool) {
        self.set_host(self.host.with(wire, high));
    }

    /// Sets an open-drain output.
    pub fn pull(&mut self, wire: Wire, high: bool) {
        self.cable.charge(Drive::NONE.with(wire, high));
        self.set_host(if high {
            self.host.without(wire.mask())
        } else {
            self.host.with(wire, false)
        });
    }

    pub fn sample(&mut self, wire: Wire) -> bool {
        self.model.sampled(self.now, wire);
        self.host_levels().is_high(wire)
    }

    /// The levels at the host's pins.
    pub fn host_levels(&self) -> Levels {
        self.cable.at_host(self.levels)
    }

    /// When a delay that starts now ends.
    #[inline]
    pub fn end_of_delay(&self, ns: u64) -> u64 {
        let mut ends = self.habits.iter().rev();
        ends.find_map(|habit| habit.end_of_delay(self.now, ns))
            .unwrap_or(self.now.saturating_add(ns))
    }

    /// Brings the wires, and the model's view of them, up to date with what drives them.
    pub fn propagate(&mut self) {
        self.chip = self.model.drive();
        for _ in 0..SETTLING_ROUNDS {
            let (host, chip) = (self.cable.at_chip(self.host), self.chip);
            let contended = host.mask & chip.mask & (host.high ^ chip.high);
            if contended != self.contended {
                self.contend(contended);
            }
            let target = self
                .rest
                .overlaid(host.mask | chip.mask, (host.high | chip.high) & !contended)
                .overlaid(self.stuck.mask, self.stuck.high);
            if target == self.levels {
                return;
            }
            if let Some(recording) = &mut self.recording {
                recording.push(self.now, target);
            }
            if self.watchers.any() {
                self.watchers
                    .note(self.host_levels(), self.cable.at_host(target));
            }
            step_to(&mut self.model, self.now, &mut self.levels, target);
            self.chip = self.model.drive();
            if self.chip == chip {
                return;
            }
        }
    }

    #[cold]
    fn contend(&mut self, contended: u32) {
        if let Some(wire) = Wire::each(contended & !self.contended).next() {
            self.model.log_mut().violation(
                ViolationKind::Contention,
                self.now,
                format_args!("host and chip drive {wire} to opposite levels"),
            );
        }
        self.contended = contended;
    }

    pub fn next_event(&self) -> Option<u64> {
        self.model.next_event().filter(|&time| time > self.now)
    }

    pub fn pass(&mut self, ns: u64) {
        self.advance_to(self.now.saturating_add(ns));
    }

    pub fn advance_to(&mut self, end: u64) {
        while self.now < end {
            let event = self.next_event().filter(|&time| time <= end);
            self.now = event.unwrap_or(end);
            self.model.advance(self.now);
            if event.is_some() {
                self.propagate();
            }
        }
    }

    /// Advances to the next time at which an async delay or wait may end, if there is one.
    pub fn advance_to_wake_up(&mut self) -> bool {
        let event = self.watchers.any().then(|| self.next_event()).flatten();
        let next = self.deadlines.iter().copied().chain(event).min();
        next.map(|time| self.advance_to(time)).is_some()
    }
}

/// A part's handle to the board.
#[derive(Clone)]
pub(super) struct Shared(pub Rc<RefCell<Board<dyn Model>>>);

impl Shared {
    #[inline]
    pub fn lock(&self) -> RefMut<'_, Board<dyn Model>> {
        self.0.borrow_mut()
    }

    /// The board, once `operation` has been counted and allowed.
    #[inline]
    pub fn attempt(&self, operation: Operation) -> Result<RefMut<'_, Board<dyn Model>>, Fault> {
        let mut board = self.lock();
        board.attempt(operation)?;
        Ok(board)
    }
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bench = f.debug_struct("Bench");
        if let Ok(board) = self.0.try_borrow() {
            bench.field("now", &board.now);
        }
        bench.finish_non_exhaustive()
    }
}
