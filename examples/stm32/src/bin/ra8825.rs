//! A marquee on a 128x32 RA8825 module, in its 4-wire A serial mode.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | SDA (DB1) | PB15 |
//! | SCK (DB0) | PB13 |
//! | serial RS (DB2) | PB6 |
//! | serial /CS (DB3) | PB12 |
//! | /RST | PB9 |
//! | /CS, D/C, /RD and /WR pads | tied high |
//! | VDD | 3V3 |
//! | P/S, C86, BIT4 | tied low, high and high, for serial use |
//! | DB7, DB6 | tied high and low, for 4-wire A |
//! | VLCD, V0 to V4 | capacitors to ground; the chip makes the contrast voltage. Fit the booster for x2: x3 gives 9.9 V, and the absolute maximum is 8.0 V |
//!
//! **The chip runs on 3.3 V and needs no level shifting.** If your module has 5 V logic of its own,
//! put a 74HCT245 in these five lines.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::Level::{High, Low};
use ra8825::bus::{FourWireA, WithReset};
use ra8825::{Config, Ra8825Async, Tracking};
use scenes::marquee;
use stm32_examples::{animate, output, start};
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_128X32.with_tracking(Tracking::Compared);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut buffer = [0; CONFIG.buffer_len()];

    let (chip, delay) = start();
    let (cs, sck) = (output(chip.PB12, High), output(chip.PB13, High));
    let (sda, rs) = (output(chip.PB15, Low), output(chip.PB6, Low));
    let bus = WithReset::new(
        FourWireA::new(cs, sck, sda, rs, delay),
        output(chip.PB9, Low),
    );

    let lcd = unwrap!(Ra8825Async::init(bus, &CONFIG, &mut buffer).await);
    info!("RA8825 started");

    animate(lcd, marquee::draw, marquee::STEP_MS).await;
}
