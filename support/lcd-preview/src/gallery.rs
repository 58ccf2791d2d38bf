//! A scene for each chip, drawn through its driver.

use std::path::Path;

use lcd_sim::ga1621::Glass;

use crate::chips;
use crate::error::Result;
use crate::glass::Choice;
use crate::output::{DEFAULT_ROOT, Folder};
use crate::rig::Job;
use crate::terminal;

/// Draws every scene, and says whether the models saw no violation.
pub fn run() -> Result<bool> {
    let root = Folder::new(DEFAULT_ROOT.into())?;
    let mut clean = true;
    for chip in chips::ALL {
        let mut module = chip.usual_module();
        module.glass = module.glass.and(Some(Choice::Preset(Glass::Sonoff)));
        let outcome = (chip.drive)(&module, &Job::Scene, false)?;
        root.save_bytes(&format!("{chip}.png"), &outcome.panel_png)?;
        clean &= Folder::new(Path::new(DEFAULT_ROOT).join(chip.name))?.publish(outcome)?;
        terminal::print("\n")?;
    }
    terminal::print("To see a picture of your own: lcd-preview show ra8835 PICTURE\n")?;
    Ok(clean)
}
