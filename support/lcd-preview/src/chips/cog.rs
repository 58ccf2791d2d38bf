//! What the RA8816 and RA8825 share.

use lcd_sim::cog::{Cog, Supply};

use crate::error::Result;
use crate::hardware::External;
use crate::module::Module;

/// Gives the chip the module's glass and LCD supply.
pub(super) fn on_glass<const PART: u16>(chip: Cog<PART>, module: &Module) -> Result<Cog<PART>> {
    use External::*;
    let supply = match [All, V0, Vlcd, Reference].map(|part| module.hardware.has(part)) {
        [true, ..] => Supply::External,
        [_, true, ..] => Supply::ExternalV0,
        [.., true, true] => Supply::ExternalVlcdAndReference,
        [.., true, false] => Supply::ExternalVlcd,
        [.., false, true] => Supply::ExternalReference,
        [.., false, false] => Supply::Internal,
    };
    let chip = chip.with_size(module.size.0.into(), module.size.1.into())?;
    Ok(chip.with_supply(supply))
}
