//! What a run leaves behind, ready to be written and printed.

use lcd_sim::{Bench, Log, Model, Picture, replay};

use crate::listing::Listing;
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
    Capture(replay::Report, Cost),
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
    pub listing: Listing,
    /// Each picture at its own size, with the name of its raw bitmap.
    pub bitmaps: Vec<(String, Picture)>,
    /// Why the model's verdict on a capture means nothing, if it does not.
    pub unjudged: Option<String>,
}

impl Outcome {
    /// `why_dark` is why the glass would show nothing, whatever was in RAM.
    pub fn new(
        module: &Module,
        model: &dyn Model,
        why_dark: Option<&'static str>,
        source: Source,
        mut notes: Vec<String>,
        listing: Listing,
    ) -> Self {
        notes.extend(model.log().remarks());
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
            listing,
            bitmaps: Vec::new(),
            unjudged: None,
        }
    }
}
