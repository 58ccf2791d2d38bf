//! Runs the real drivers on the models.

/// Evaluates `$play` with the one of these [`lcd_sim::wiring`] buses that the model is strapped for.
macro_rules! on_bus {
    ($rig:ident, [$($wiring:ident),*], |$bus:ident| $play:expr) => {{
        use lcd_sim::wiring::{self, Wired};
        match $rig.bench.interface() {
            $(wiring::$wiring::INTERFACE => {
                let $bus = wiring::$wiring::wire(&$rig.bench);
                $play
            })*
            other => Err($crate::error::Error::new(format_args!("the driver has no {other} bus"))),
        }
    }};
}

mod ga1621;
mod ra8802;
mod ra8816;
mod ra8825;
mod ra8835;
mod screen;

use lcd_sim::{Bench, Model, Picture, Tint, block_on};
use lcd_twin::twin;

use crate::error::Result;
use crate::module::{Chip, Module};
use crate::outcome::{Cost, Outcome, Source};
pub use screen::{Label, Screen};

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

pub fn run(module: &Module, job: &Job, asynchronous: bool) -> Result<Outcome> {
    let mut rig = Rig {
        bench: module.model()?,
        so_far: Cost::default(),
        laps: Vec::new(),
        notes: Vec::new(),
    };
    if asynchronous {
        block_on(drive_async(&mut rig, module, job))?;
    } else {
        drive(&mut rig, module, job)?;
    }
    let mut laps = rig.laps.into_iter();
    let source = Source::Driver {
        asynchronous,
        init: laps.next().unwrap_or_default(),
        flushes: laps.collect(),
        bench: rig.bench.clone(),
    };
    let mut outcome = Outcome::new(module, &*rig.bench.model(), source, rig.notes);
    // These two usually have blue glass with light dots, on which a picture would be a negative.
    if matches!(
        (job, module.chip),
        (Job::Pictures(_), Chip::Ra8835 | Chip::Ra8802)
    ) {
        outcome.panel_png = rig.bench.picture().to_png(Tint::default());
    }
    Ok(outcome)
}

#[twin(always)]
async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
    match module.chip {
        Chip::Ra8835 => ra8835::drive_async(rig, module, job).await,
        Chip::Ga1621 => ga1621::drive_async(rig, module, job).await,
        Chip::Ra8802 => ra8802::drive_async(rig, module, job).await,
        Chip::Ra8816 => ra8816::drive_async(rig, module, job).await,
        Chip::Ra8825 => ra8825::drive_async(rig, module, job).await,
    }
}

/// A bench that measures the work done on it.
struct Rig {
    bench: Bench<dyn Model>,
    so_far: Cost,
    /// The cost of init, then of each flush.
    laps: Vec<Cost>,
    notes: Vec<String>,
}

impl Rig {
    /// Ends a piece of work.
    fn lap(&mut self) {
        let (traffic, time_ns) = (self.bench.traffic(), self.bench.now());
        self.laps.push(Cost {
            traffic: traffic - self.so_far.traffic,
            time_ns: time_ns - self.so_far.time_ns,
        });
        self.so_far = Cost { traffic, time_ns };
    }
}
