//! What the examples share on an STM32F411. `port.rs` stands alone, to be copied into your own
//! firmware.

#![no_std]

mod board;
mod port;

pub use board::{Delay, output, start};
pub use port::BsrrPort;

/// Shows a scene on any chip of the family, with a step every `step_ms`.
pub async fn animate<P: ra8835::AsyncPanel<PanelError: defmt::Format>>(
    mut panel: P,
    scene: fn(&mut P, u32) -> Result<(), core::convert::Infallible>,
    step_ms: u32,
) {
    for step in (0..=u32::MAX).cycle() {
        let Ok(()) = scene(&mut panel, step);
        defmt::unwrap!(panel.flush().await);
        embassy_time::Timer::after_millis(step_ms.into()).await;
    }
}
