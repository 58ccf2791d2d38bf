//! A freezer's thermometer on the common six-digit GA1621 or HT1621 module, over three plain pins.
//!
//! | Module | Pico |
//! |---|---|
//! | DATA | GP8 |
//! | WR | GP9 |
//! | CS | GP11 |
//! | VCC | 3V3 |
//! | RD, if the module has it | not connected; the chip pulls it up |
//! | VLCD, if the module has it | 15 kΩ variable to VCC, for the contrast; it must not be above VCC |
//!
//! **A module that runs on 5 V needs level shifting:** its inputs then want 4 V, and its pull-ups
//! would put 5 V on the Pico's pins. Use a 74HCT125, or run the module on 3.3 V.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::digital::PinState::High;
use ga1621::bus::SegmentPins;
use ga1621::{Config, Ga1621};
use pico_examples::{Board, Delay, output, pause};
use scenes::thermometer;
use {defmt_rtt as _, panic_probe as _};

#[rp2040_hal::entry]
fn main() -> ! {
    let pins = Board::start().pins;
    let cs = output(pins.gpio11, High);
    let (wr, data) = (output(pins.gpio9, High), output(pins.gpio8, High));
    let bus = SegmentPins::new(cs, wr, data, Delay::default());
    let mut lcd = unwrap!(Ga1621::init(bus, &Config::PDC_6X1));

    let mut step = 0;
    loop {
        let tenths = thermometer::tenths(step);
        info!("{} tenths of a degree", tenths);
        unwrap!(lcd.print_or_dashes(tenths, 1, "°C"));
        unwrap!(lcd.set_gauge("battery", thermometer::battery(step)));
        unwrap!(lcd.flush());
        pause(thermometer::STEP_MS);
        step = step.wrapping_add(1);
    }
}
