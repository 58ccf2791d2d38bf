//! The chips that the tool knows. Each has one module here, with its facts, its model, its driver
//! and its scene.

/// Evaluates `$play` with the one of these [`lcd_sim::wiring`] buses that the model is strapped
/// for.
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

mod cog;
mod description;
mod ga1621;
mod ra8802;
mod ra8816;
mod ra8825;
mod ra8835;

use crate::error::{Error, Result, list};
pub use description::Chip;

pub static ALL: &[Chip] = &[
    Chip::of::<ra8835::Ra8835Chip>(),
    Chip::of::<ra8802::Ra8802Chip>(),
    Chip::of::<ra8816::Ra8816Chip>(),
    Chip::of::<ra8825::Ra8825Chip>(),
    Chip::of::<ga1621::Ga1621Chip>(),
];

impl Chip {
    /// Refuses `option` unless this chip takes it.
    pub fn require(&self, option: &str) -> Result {
        if self.takes(option) {
            return Ok(());
        }
        Err(Error::new(format_args!(
            "{option} means nothing to the {self}; it is for: {}",
            list(ALL.iter().filter(|chip| chip.takes(option)))
        )))
    }
}
