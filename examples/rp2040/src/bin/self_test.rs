//! Tests a 320x240 RA8835 module and its wiring every few seconds, logs the report, and shows the
//! test picture. For another chip, change the crate and the `Config`.
//!
//! | Module | Pico |
//! |---|---|
//! | DB0 to DB7 | GP0 to GP7 |
//! | A0 | GP8 |
//! | /WR | GP9 |
//! | /RD | GP10 |
//! | /CS | GP11 |
//! | /RES | GP12 |
//! | SEL1, SEL2 | tied low, for 8080 |
//! | V0 | the wiper of a 10 kΩ potentiometer between VDD and VEE |
//!
//! **The Pico's pins do not tolerate 5 V, and this program reads.** For a 5 V module, the data lines
//! need a bidirectional level shifter, such as a 74LVC8T245 with its direction on /RD. Put a
//! 74HCT245 in the control lines.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::digital::PinState::{High, Low};
use pico_examples::{Board, Delay, data_port, output, pause};
use ra8835::bus::{Parallel8080, WithReset};
use ra8835::embedded_graphics_core::Drawable;
use ra8835::{Config, Ra8835, TestPicture};
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_320X240;

#[rp2040_hal::entry]
fn main() -> ! {
    let pins = Board::start().pins;
    let (cs, wr, rd) = (
        output(pins.gpio11, High),
        output(pins.gpio9, High),
        output(pins.gpio10, High),
    );
    let (a0, reset) = (output(pins.gpio8, Low), output(pins.gpio12, Low));
    let port = unwrap!(data_port!(pins).ok());
    let bus = Parallel8080::new(port, a0, wr, Delay::default())
        .with_cs(cs)
        .with_rd(rd);

    let mut lcd = unwrap!(Ra8835::init_unbuffered(WithReset::new(bus, reset), &CONFIG));
    let mut rows = [0; 8 * CONFIG.layout().row_len()];
    loop {
        info!("{}", unwrap!(lcd.self_test()));
        unwrap!(lcd.draw_banded(&mut rows, |band| TestPicture::new().draw(band)));
        pause(5_000);
    }
}
