//! The work that a driver is given, and the bench that measures it.

use lcd_sim::{Bench, Model, Picture, Traffic};

/// What a driver is to show.
#[derive(Debug)]
pub enum Job {
    /// Each of these in turn. They have the panel's size.
    Pictures(Vec<Picture>),
    Text(String),
    /// A number with this many decimals, on a segment glass.
    Number(f32, u8),
    /// The chip's scene from the gallery.
    Scene,
}

/// What one piece of work took on the bus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub traffic: Traffic,
    pub time_ns: u64,
}

/// A bench that measures the work done on it.
pub struct Rig {
    pub bench: Bench<dyn Model>,
    so_far: Cost,
    /// The cost of init, then of each flush.
    pub laps: Vec<Cost>,
    pub notes: Vec<String>,
}

impl Rig {
    pub fn new(bench: Bench<dyn Model>) -> Self {
        Self {
            bench,
            so_far: Cost::default(),
            laps: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Ends a piece of work.
    pub fn lap(&mut self) {
        let (traffic, time_ns) = (self.bench.traffic(), self.bench.now());
        self.laps.push(Cost {
            traffic: traffic - self.so_far.traffic,
            time_ns: time_ns - self.so_far.time_ns,
        });
        self.so_far = Cost { traffic, time_ns };
    }
}
