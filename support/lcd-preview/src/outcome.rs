//! What a run leaves behind, ready to be written and printed.

use lcd_sim::{Bench, Log, Model, Picture, replay};

use crate::module::Module;
use crate::rig::Cost;

/// Where the traffic came from.
#[derive(Debug)]
pub enum Source {
    Driver {
        asynchronous: bool,
        init: Cost,
        flushes: Vec<Cost>,
        bench: Bench<dyn Model>,
    },
    Capture(replay::Report),
}

#[derive(Debug)]
pub struct Outcome {
    pub module: Module,
    pub source: Source,
    pub picture: Picture,
    pub panel_png: Vec<u8>,
    pub log: Log,
    /// Why no pixel is on, if none is.
    pub blank: Option<&'static str>,
    /// What was done to the input, or was odd about it.
    pub notes: Vec<String>,
}

impl Outcome {
    /// `why_dark` is why the glass would show nothing, whatever was in RAM.
    pub fn new(
        module: &Module,
        model: &dyn Model,
        why_dark: Option<&'static str>,
        source: Source,
        notes: Vec<String>,
    ) -> Self {
        let picture = model.picture();
        let unlit = why_dark.unwrap_or("the display is on, but no dot in view is set");
        Self {
            module: module.clone(),
            source,
            panel_png: model.panel_png(),
            log: model.log().clone(),
            blank: (picture.count_on() == 0).then_some(unlit),
            picture,
            notes,
        }
    }
}
