//! The ways in which a real chip and a real HAL may be less kind than the plain models.

use lcd_sim::bench::Habit;
use lcd_sim::{Bench, Model};

/// A chip with some quirks `Q` and some clock, on a HAL with some habits.
#[derive(Clone, Debug)]
pub struct Hardship<Q> {
    /// The open questions that are answered the other way.
    pub quirks: Vec<Q>,
    /// The chip's clock, in per cent of the nominal one.
    pub clock_percent: u8,
    habits: Vec<Habit>,
}

impl<Q: Copy> Hardship<Q> {
    /// No hardship, each quirk, a clock that is 30 % slow, each habit, and last all at once.
    pub fn all(quirks: &[Q]) -> Vec<Self> {
        let new = |quirks: &[Q], clock_percent, habits: &[Habit]| Self {
            quirks: quirks.to_vec(),
            clock_percent,
            habits: habits.to_vec(),
        };
        let mut all = vec![new(&[], 100, &[]), new(&[], 70, &[])];
        all.extend(quirks.chunks(1).map(|quirk| new(quirk, 100, &[])));
        all.extend(Habit::ALL.chunks(1).map(|habit| new(&[], 100, habit)));
        all.push(new(quirks, 70, Habit::ALL));
        all
    }

    /// Gives a model, or its configuration, these quirks and this clock.
    pub fn afflict<M>(&self, model: M, quirk: fn(M, Q) -> M, clock: fn(M, u8) -> M) -> M {
        clock(
            self.quirks.iter().copied().fold(model, quirk),
            self.clock_percent,
        )
    }

    /// A bench with these habits.
    pub fn bench<M: Model>(&self, model: M) -> Bench<M> {
        let bench = Bench::new(model);
        self.habits.iter().for_each(|&habit| bench.adopt(habit));
        bench
    }

    /// The seeds of some random programs, each with its hardship. There are at least `programs`,
    /// and enough for every hardship to have one.
    pub fn seeds(quirks: &[Q], programs: usize) -> impl Iterator<Item = (u64, Self)> {
        let all = Self::all(quirks);
        let count = programs.max(all.len());
        (0..).zip(all.into_iter().cycle()).take(count)
    }
}
