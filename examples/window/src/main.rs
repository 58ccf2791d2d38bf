//! A heater's menu on a simulated RA8816, in a window. The keyboard is its keypad.

mod firmware;
mod keyboard;
mod panel;
#[cfg(test)]
mod tests;

use std::error::Error;

use lcd_sim::{Bench, Interface, cog::Ra8816};

use firmware::{Firmware, STEP_MS};
use panel::Panel;

fn main() -> Result<(), Box<dyn Error>> {
    let bench = Bench::new(Ra8816::new(Interface::I2c)?);
    let mut firmware = Firmware::start(bench.bus_i2c())?;
    let mut panel = Panel::open(&bench);
    println!("Up and Down choose, Left and Right adjust, Enter blinks. Escape quits.");

    // On a board, this loop waits with the HAL's delay.
    while panel.wait_ms(STEP_MS).is_continue() {
        firmware.step()?;
    }
    Ok(())
}
