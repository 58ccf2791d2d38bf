//! The `ra8835` example with the async driver, on PIO and DMA. The wiring is the same.
//!
//! The processor sleeps while a flush is on its way, where other tasks could run.

#![no_std]
#![no_main]

use defmt::unwrap;
use pico_examples::{Board, block_on, pause};
use ra8835::{Config, Ra8835Async, Tracking};
use scenes::dashboard;
use {defmt_rtt as _, panic_probe as _};

// Name the crystal that is on your module.
const CONFIG: Config = Config::PANEL_320X240
    .with_crystal_hz(10_000_000)
    .with_tracking(Tracking::Compared);

#[rp2040_hal::entry]
fn main() -> ! {
    static mut BUFFER: [u8; CONFIG.buffer_len()] = [0; CONFIG.buffer_len()];

    block_on(async {
        let mut lcd = unwrap!(Ra8835Async::init(Board::start().pio_bus(), &CONFIG, BUFFER).await);
        let mut step = 0;
        loop {
            let Ok(()) = dashboard::draw(&mut lcd, step);
            unwrap!(lcd.flush().await);
            pause(dashboard::STEP_MS);
            step = step.wrapping_add(1);
        }
    })
}
