//! What a run leaves behind, ready to be written and printed.

use std::any::Any;

use lcd_sim::ga1621::Ga1621;
use lcd_sim::ra8802::{Power, Ra8802};
use lcd_sim::ra8835::Ra8835;
use lcd_sim::{Bench, Log, Model, Picture, Traffic, cog, replay};

use crate::module::Module;

/// What one piece of work took on the bus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub traffic: Traffic,
    pub time_ns: u64,
}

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
    /// Why no dot is on, if none is.
    pub blank: Option<&'static str>,
    /// What was done to the input, or was odd about it.
    pub notes: Vec<String>,
}

impl Outcome {
    pub fn new(module: &Module, model: &dyn Model, source: Source, notes: Vec<String>) -> Self {
        let picture = model.picture();
        let unlit = || why_dark(model).unwrap_or("the display is on, but no dot in view is set");
        Self {
            module: module.clone(),
            source,
            panel_png: model.panel_png(),
            log: model.log().clone(),
            blank: (picture.count_on() == 0).then(unlit),
            picture,
            notes,
        }
    }
}

/// Why the glass would show nothing, whatever was in RAM.
fn why_dark(model: &dyn Any) -> Option<&'static str> {
    let first = |reasons: &[(bool, &'static str)]| Some(reasons.iter().find(|it| it.0)?.1);
    if let Some(chip) = model.downcast_ref::<Ra8835>() {
        first(&[
            (chip.is_asleep(), "the chip is asleep (SLEEP IN, 53h)"),
            (!chip.is_display_on(), "the display is off (DISP ON is 59h)"),
        ])
    } else if let Some(chip) = model.downcast_ref::<Ra8802>() {
        first(&[
            (
                matches!(chip.power(), Power::Sleep | Power::Off),
                "the chip is asleep or off (WLCR bits 7 and 6)",
            ),
            (
                chip.register(0).is_some_and(|wlcr| wlcr & 0x04 == 0),
                "the display is off (WLCR bit 2)",
            ),
            (
                chip.frame_period().is_none(),
                "the display window or the shift clock (SCCR) is not set",
            ),
        ])
    } else if let Some(chip) = model.downcast_ref::<Ga1621>() {
        first(&[
            (!chip.is_running(), "the system clock is off (SYS EN)"),
            (!chip.is_displaying(), "the LCD is off (LCD ON)"),
        ])
    } else if let Some(chip) = model.downcast_ref::<cog::Ra8816>() {
        chip.why_blank()
    } else {
        model.downcast_ref::<cog::Ra8825>()?.why_blank()
    }
}
