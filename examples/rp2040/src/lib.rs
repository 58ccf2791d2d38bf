//! What the examples share on a Raspberry Pi Pico. `port.rs`, `pio.rs` and `i2c.rs` stand alone,
//! to be copied into your own firmware.

#![no_std]

mod board;
mod executor;
mod i2c;
mod pio;
mod port;

pub use board::{Board, Delay, output, pause};
pub use executor::block_on;
pub use i2c::FinishedI2c;
pub use pio::PioBus;
pub use port::SioPort;

/// Shows a scene on any chip of the family, with a step every `step_ms`.
pub fn animate<P: ra8835::Panel<PanelError: defmt::Format>>(
    mut panel: P,
    scene: fn(&mut P, u32) -> Result<(), core::convert::Infallible>,
    step_ms: u32,
) -> ! {
    let mut step = 0;
    loop {
        let Ok(()) = scene(&mut panel, step);
        defmt::unwrap!(panel.flush());
        pause(step_ms);
        step = step.wrapping_add(1);
    }
}
