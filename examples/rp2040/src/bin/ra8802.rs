//! A mains chart on a 320x240 RA8802 module, over a 6800 bus, drawn in bands through 480 bytes.
//!
//! | Module | Pico |
//! |---|---|
//! | DB0 to DB7 | GP0 to GP7 |
//! | RS | GP8 |
//! | E | GP9 |
//! | R/W | tied low |
//! | /CS1 | GP11 |
//! | CS2 | tied high |
//! | /RST | GP12 |
//! | BUSY, INT | not connected |
//! | VDD, VSS | the supply that the module is made for, and ground |
//! | VO | the wiper of a 10 kΩ potentiometer between VDD and VEE, the contrast voltage |
//!
//! Strap the module for 6800 and eight data lines.
//!
//! **The Pico's pins do not tolerate 5 V.** For a 5 V module, put a 74HCT245 in the data lines and
//! another in the control lines. Keep R/W low, so that the module never drives them.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::digital::PinState::{High, Low};
use pico_examples::{Board, Delay, data_port, output, pause};
use ra8802::bus::{Parallel6800, WithReset};
use ra8802::{Config, Ra8802};
use scenes::chart;
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_320X240;

#[rp2040_hal::entry]
fn main() -> ! {
    let pins = Board::start().pins;
    let (cs, e) = (output(pins.gpio11, High), output(pins.gpio9, Low));
    let (rs, reset) = (output(pins.gpio8, Low), output(pins.gpio12, Low));
    let port = unwrap!(data_port!(pins).ok());
    let bus = Parallel6800::new(port, rs, e, Delay::default()).with_cs(cs);

    let mut lcd = unwrap!(Ra8802::init_unbuffered(WithReset::new(bus, reset), &CONFIG));
    info!("RA8802 scanning at {} Hz", CONFIG.frame_rate_hz());

    let mut band = [0; 12 * CONFIG.layout().row_len()];
    let mut step = 0;
    loop {
        unwrap!(lcd.draw_banded(&mut band, |band| chart::draw(band, step)));
        pause(chart::STEP_MS);
        step = step.wrapping_add(1);
    }
}
