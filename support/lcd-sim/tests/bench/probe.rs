//! A model that remembers every change and drives what it is scripted to.

use lcd_sim::{Bench, Drive, Interface, Levels, Log, Model, Picture, Wire};

pub struct Probe {
    interface: Interface,
    log: Log,
    now: u64,
    pub changes: Vec<(u64, Levels, Levels)>,
    /// What to drive from each time on.
    pub schedule: Vec<(u64, Drive)>,
    /// A clock, a data wire, and a symbol for each fall of that clock: `0` pulls the wire low.
    pub replies: Option<(Wire, Wire, &'static str)>,
}

impl Probe {
    pub fn new(interface: Interface) -> Self {
        Self {
            interface,
            log: Log::default(),
            now: 0,
            changes: Vec::new(),
            schedule: Vec::new(),
            replies: None,
        }
    }

    pub fn bench(interface: Interface) -> Bench<Self> {
        Bench::new(Self::new(interface))
    }

    /// The time and levels of each edge that takes `wire` to `high`.
    pub fn edges(&self, wire: Wire, high: bool) -> impl Iterator<Item = (u64, Levels)> {
        let is_edge = move |before: Levels, after: Levels| {
            before.is_high(wire) != high && after.is_high(wire) == high
        };
        self.changes
            .iter()
            .filter(move |it| is_edge(it.1, it.2))
            .map(|it| (it.0, it.2))
    }
}

impl Model for Probe {
    fn interface(&self) -> Interface {
        self.interface
    }

    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Busy]
    }

    fn change(&mut self, now: u64, before: Levels, after: Levels) {
        self.changes.push((now, before, after));
    }

    fn advance(&mut self, now: u64) {
        self.now = now;
    }

    fn next_event(&self) -> Option<u64> {
        self.schedule
            .iter()
            .map(|it| it.0)
            .find(|&time| time > self.now)
    }

    fn drive(&self) -> Drive {
        if let Some((clock, data, symbols)) = self.replies {
            let index = self.edges(clock, false).count().checked_sub(1);
            let low =
                index.and_then(|index| symbols.replace(' ', "").chars().nth(index)) == Some('0');
            return if low {
                Drive::NONE.with(data, false)
            } else {
                Drive::NONE
            };
        }
        self.schedule
            .iter()
            .rfind(|it| it.0 <= self.now)
            .map_or(Drive::NONE, |it| it.1)
    }

    fn picture(&self) -> Picture {
        Picture::new(1, 1)
    }

    fn brown_out(&mut self) {
        self.schedule.clear();
    }

    fn skip_power_up(&mut self) {
        self.changes.clear();
    }

    fn log(&self) -> &Log {
        &self.log
    }

    fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }
}
