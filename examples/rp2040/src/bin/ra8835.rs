//! A boiler's dashboard on a 320x240 RA8835 module, over an 8080 bus.
//!
//! | Module | Pico |
//! |---|---|
//! | DB0 to DB7 | GP0 to GP7 |
//! | A0 | GP8 |
//! | /WR | GP9 |
//! | /RD | tied high |
//! | /CS | GP11 |
//! | /RES | GP12 |
//! | SEL1, SEL2 | tied low, for 8080 |
//! | VDD, VSS | the supply that the module is made for, and ground |
//! | V0 | the wiper of a 10 kΩ potentiometer between VDD and VEE, the negative contrast voltage |
//!
//! **The Pico's pins do not tolerate 5 V.** For a 5 V module, put a 74HCT245 in the data lines and
//! another in the control lines. Keep /RD high, so that the module never drives them.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::digital::PinState::{High, Low};
use pico_examples::{Board, Delay, animate, data_port, output};
use ra8835::bus::{Parallel8080, WithReset};
use ra8835::{Config, Ra8835, Tracking};
use scenes::dashboard;
use {defmt_rtt as _, panic_probe as _};

// The scene is redrawn from nothing each time. A compared frame sends only what came out different.
const CONFIG: Config = Config::PANEL_320X240.with_tracking(Tracking::Compared);

#[rp2040_hal::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`, so the frame never crosses the stack.
    static mut BUFFER: [u8; CONFIG.buffer_len()] = [0; CONFIG.buffer_len()];

    let pins = Board::start().pins;
    let (cs, wr) = (output(pins.gpio11, High), output(pins.gpio9, High));
    let (a0, reset) = (output(pins.gpio8, Low), output(pins.gpio12, Low));
    let port = unwrap!(data_port!(pins).ok());
    let bus = Parallel8080::new(port, a0, wr, Delay::default()).with_cs(cs);

    let lcd = unwrap!(Ra8835::init(WithReset::new(bus, reset), &CONFIG, BUFFER));
    info!("RA8835 scanning at {} Hz", CONFIG.frame_rate_hz());

    animate(lcd, dashboard::draw, dashboard::STEP_MS)
}
