//! A scene for each chip, drawn through its driver.

mod dashboard;
mod menu;
mod pen;
mod strip;
mod weather;

use std::path::Path;

use clap::ValueEnum;
use ga1621::TextError;
use lcd_sim::ga1621::Glass;

use crate::drive::{self, Job};
use crate::error::Result;
use crate::module::{Chip, Module};
use crate::output::{DEFAULT_ROOT, Folder};
use crate::terminal;
pub use dashboard::dashboard;
pub use menu::menu;
pub use strip::strip;
pub use weather::weather;

/// Draws every scene, and says whether the models saw no violation.
pub fn run() -> Result<bool> {
    let root = Folder::new(DEFAULT_ROOT.into())?;
    let mut clean = true;
    for &chip in Chip::value_variants() {
        let mut module = Module::usual(chip);
        module.glass = Glass::Sonoff;
        let outcome = drive::run(&module, &Job::Scene, false)?;
        root.save_bytes(&format!("{chip}.png"), &outcome.panel_png)?;
        let folder = Folder::new(Path::new(DEFAULT_ROOT).join(chip.name()))?;
        clean &= crate::publish(&outcome, &folder)?;
        terminal::print("\n")?;
    }
    terminal::print("To see a picture of your own: lcd-preview show ra8835 PICTURE\n")?;
    Ok(clean)
}

/// Temperature and humidity, on the Sonoff's glass.
pub fn thermometer(frame: &mut ga1621::Frame) -> std::result::Result<(), TextError> {
    frame.row(0)?.print_fixed(-125, 1)?;
    frame.row(1)?.print_float(68.4, 1)?;
    frame.set_icon("°C", true)?;
    frame.set_icon("%RH", true)
}
