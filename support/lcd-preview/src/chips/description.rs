//! What the tool needs to know of a chip, and what it does with that.

use std::fmt;

use lcd_sim::replay::{NoteKind, Replay};
use lcd_sim::{Bench, Interface, Model, Tint, block_on};
use lcd_twin::twin;

use crate::error::{Error, Result};
use crate::hardware::Hardware;
use crate::listing::Listing;
use crate::module::Module;
use crate::outcome::{Outcome, Source};
use crate::replay::{self, Capture};
use crate::rig::{Cost, Job, Rig};

/// A chip's facts, its model and its driver.
pub(super) trait Description {
    type Model: Model;
    const NAME: &'static str;
    /// The default comes first.
    const BUSES: &'static [Interface];
    const SIZE: (u16, u16);
    /// Those that it takes of the options that are not for every chip.
    const OPTIONS: &'static [&'static str];
    /// Whether its usual glass has light pixels, on which a picture would be a negative.
    const NEGATIVE: bool = false;

    /// The module's model at power-on.
    fn model(module: &Module) -> Result<Self::Model>;

    /// Why the glass would show nothing, whatever was in RAM.
    fn why_dark(model: &Self::Model) -> Option<&'static str>;

    /// Runs the job through the real driver.
    #[twin(always)]
    async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result;
}

/// The first of these reasons that holds.
pub(super) fn first(reasons: &[(bool, &'static str)]) -> Option<&'static str> {
    Some(reasons.iter().find(|it| it.0)?.1)
}

/// A [`Description`] as a value, so that chips can be listed and chosen at run time.
#[derive(Debug)]
pub struct Chip {
    pub name: &'static str,
    pub buses: &'static [Interface],
    pub size: (u16, u16),
    options: &'static [&'static str],
    /// Fails if there is no such module.
    pub check: fn(&Module) -> Result,
    /// Runs a job through the blocking driver, or with `true` the async one.
    pub drive: fn(&Module, &Job, bool) -> Result<Outcome>,
    pub replay: fn(&Module, &Capture) -> Result<Outcome>,
}

impl Chip {
    pub(super) const fn of<D: Description>() -> Self {
        Self {
            name: D::NAME,
            buses: D::BUSES,
            size: D::SIZE,
            options: D::OPTIONS,
            check: |module| model::<D>(module).map(drop),
            drive: run_job::<D>,
            replay: run_capture::<D>,
        }
    }

    pub fn takes(&self, option: &str) -> bool {
        self.options.contains(&option)
    }

    pub fn usual_module(&self) -> Module {
        Module {
            chip: self.name,
            bus: self.buses[0],
            size: self.size,
            glass: self.takes("--glass").then(Default::default),
            hardware: Hardware::default(),
        }
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

fn model<D: Description>(module: &Module) -> Result<D::Model> {
    D::model(module)
        .map_err(|cause| Error::new(format_args!("no such {} module: {cause}", D::NAME)))
}

fn run_job<D: Description>(module: &Module, job: &Job, asynchronous: bool) -> Result<Outcome> {
    let mut model = model::<D>(module)?;
    model.log_mut().start_listing();
    let bench = Bench::recording(model);
    let mut rig = Rig::new(bench.erased());
    if asynchronous {
        block_on(D::drive_async(&mut rig, module, job))?;
    } else {
        D::drive(&mut rig, module, job)?;
    }
    let mut laps = rig.laps.into_iter();
    let source = Source::Driver {
        asynchronous,
        init: laps.next().unwrap_or_default(),
        flushes: laps.collect(),
        bench: rig.bench,
    };
    let mut listing = Listing::default();
    for entry in bench.with_model(|model| model.log_mut().finish_listing()) {
        listing.push(entry);
    }
    let model = &*bench.model();
    let mut outcome = Outcome::new(
        module,
        model,
        D::why_dark(model),
        source,
        rig.notes,
        listing,
    );
    if D::NEGATIVE && matches!(job, Job::Pictures(_)) {
        outcome.panel_png = outcome.picture.to_png(Tint::default());
    }
    Ok(outcome)
}

/// Replays what our driver's `init` sends, and returns how long that took.
fn set_up<D: Description>(module: &Module, model: &mut D::Model) -> Result<u64> {
    let mut rig = Rig::new(Bench::recording(self::model::<D>(module)?).erased());
    D::drive(&mut rig, module, &Job::Pictures(Vec::new()))?;
    let mut trace = Vec::new();
    rig.bench.write_vcd(&mut trace)?;
    let report = Replay::new().play(model, trace.as_slice())?;
    model.log_mut().clear();
    Ok(report.duration)
}

fn run_capture<D: Description>(module: &Module, capture: &Capture) -> Result<Outcome> {
    let (mut model, mut listing) = (model::<D>(module)?, Listing::default());
    let now = if capture.running {
        set_up::<D>(module, &mut model)?
    } else {
        0
    };
    let traffic_before = model.log().traffic();
    let report = replay::play(&mut model, now, capture, &mut listing)?;

    let mut notes = Vec::from_iter(report.notes.iter().map(replay::advice));
    let too_slow = report
        .notes
        .iter()
        .find(|note| note.kind == NoteKind::TooSlow);
    let unjudged = too_slow.map(ToString::to_string);
    if unjudged.is_some() {
        model.log_mut().clear();
    } else if model.log().lacks_start_up() {
        let note = "the capture holds data but no start-up, so the device was probably running already; add --running to see what was written";
        notes.insert(0, note.to_owned());
    }
    let cost = Cost {
        traffic: model.log().traffic() - traffic_before,
        time_ns: report.duration,
    };
    let source = Source::Capture(report, cost);
    let outcome = Outcome::new(module, &model, D::why_dark(&model), source, notes, listing);
    Ok(Outcome {
        unjudged,
        ..outcome
    })
}
