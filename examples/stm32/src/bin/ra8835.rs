//! A boiler's dashboard on a 320x240 RA8835 module, over a 6800 bus.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | DB0 to DB7 | PA1 to PA8 |
//! | A0 | PB6 |
//! | E | PB7 |
//! | R/W | tied low |
//! | /CS | PB12 |
//! | /RES | PB9 |
//! | SEL1 | tied high, for 6800 |
//! | SEL2 | tied low |
//! | VDD, VSS | the supply that the module is made for, and ground |
//! | V0 | the wiper of a 10 kΩ potentiometer between VDD and VEE, the negative contrast voltage |
//!
//! **A 5 V module may not take 3.3 V as high,** above all on /RES. Put a 74HCT245 in the data lines
//! and another in the control lines, and keep R/W low.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::Level::{High, Low};
use ra8835::bus::{Parallel6800, WithReset};
use ra8835::{Config, Ra8835Async, Tracking};
use scenes::dashboard;
use stm32_examples::{animate, data_port, output, start};
use {defmt_rtt as _, panic_probe as _};

// The scene is redrawn from nothing each time. A compared frame sends only what came out different.
const CONFIG: Config = Config::PANEL_320X240.with_tracking(Tracking::Compared);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    // A task's locals are in static memory, so the frame is not on the stack.
    let mut buffer = [0; CONFIG.buffer_len()];

    let (chip, delay) = start();
    let (cs, e) = (output(chip.PB12, High), output(chip.PB7, Low));
    let (a0, reset) = (output(chip.PB6, Low), output(chip.PB9, Low));
    let bus = Parallel6800::new(unwrap!(data_port!(chip).ok()), a0, e, delay).with_cs(cs);

    let lcd = unwrap!(Ra8835Async::init(WithReset::new(bus, reset), &CONFIG, &mut buffer).await);
    info!("RA8835 scanning at {} Hz", CONFIG.frame_rate_hz());

    animate(lcd, dashboard::draw, dashboard::STEP_MS).await;
}
