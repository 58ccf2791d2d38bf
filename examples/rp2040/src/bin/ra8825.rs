//! A marquee on a 128x32 RA8825 module, in its 3-wire serial mode.
//!
//! | Module | Pico |
//! |---|---|
//! | SDA (DB1) | GP8 |
//! | SCK (DB0) | GP9 |
//! | serial /CS (DB3) | GP11 |
//! | /RST | GP12 |
//! | /CS, D/C, /RD and /WR pads | tied high |
//! | VDD | 3V3 |
//! | P/S, C86, BIT4 | tied low, high and high, for serial use |
//! | DB7, DB6 | tied low and high, for 3-wire |
//! | VLCD, V0 to V4 | capacitors to ground; the chip makes the contrast voltage. Fit the booster for x2: x3 gives 9.9 V, and the absolute maximum is 8.0 V |
//!
//! **The chip runs on 3.3 V and needs no level shifting.** If your module has 5 V logic of its own,
//! put a 74HCT125 in these four lines: the Pico's pins do not tolerate 5 V.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::digital::PinState::{High, Low};
use pico_examples::{Board, Delay, animate, output};
use ra8825::bus::{ThreeWire, WithReset};
use ra8825::{Config, Ra8825, Tracking};
use scenes::marquee;
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_128X32.with_tracking(Tracking::Compared);

#[rp2040_hal::entry]
fn main() -> ! {
    static mut BUFFER: [u8; CONFIG.buffer_len()] = [0; CONFIG.buffer_len()];

    let pins = Board::start().pins;
    let (cs, sck) = (output(pins.gpio11, High), output(pins.gpio9, High));
    let (sda, reset) = (output(pins.gpio8, Low), output(pins.gpio12, Low));
    let bus = ThreeWire::new(cs, sck, sda, Delay::default());

    let lcd = unwrap!(Ra8825::init(WithReset::new(bus, reset), &CONFIG, BUFFER));
    info!("RA8825 started");

    animate(lcd, marquee::draw, marquee::STEP_MS)
}
