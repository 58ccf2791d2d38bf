//! A mains chart on a 320x240 RA8802 module, over an 8080 bus, drawn in bands through 480 bytes.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | DB0 to DB7 | PA1 to PA8 |
//! | RS | PB6 |
//! | /WR | PB7 |
//! | /RD | tied high |
//! | /CS1 | PB12 |
//! | CS2 | tied high |
//! | /RST | PB9 |
//! | BUSY, INT | not connected |
//! | VDD, VSS | the supply that the module is made for, and ground |
//! | VO | the wiper of a 10 kΩ potentiometer between VDD and VEE, the contrast voltage |
//!
//! Strap the module for 8080 and eight data lines.
//!
//! **A 5 V module may not take 3.3 V as high.** Put a 74HCT245 in the data lines and another in the
//! control lines, and keep /RD high.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::Level::{High, Low};
use embassy_time::Timer;
use ra8802::bus::{Parallel8080, WithReset};
use ra8802::{Config, Ra8802Async};
use scenes::chart;
use stm32_examples::{data_port, output, start};
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_320X240;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let (chip, delay) = start();
    let (cs, wr) = (output(chip.PB12, High), output(chip.PB7, High));
    let (rs, reset) = (output(chip.PB6, Low), output(chip.PB9, Low));
    let bus = Parallel8080::new(unwrap!(data_port!(chip).ok()), rs, wr, delay).with_cs(cs);

    let mut lcd = unwrap!(Ra8802Async::init_unbuffered(WithReset::new(bus, reset), &CONFIG).await);
    info!("RA8802 scanning at {} Hz", CONFIG.frame_rate_hz());

    let mut band = [0; 12 * CONFIG.layout().row_len()];
    for step in (0..=u32::MAX).cycle() {
        unwrap!(
            lcd.draw_banded(&mut band, |band| chart::draw(band, step))
                .await
        );
        Timer::after_millis(chart::STEP_MS.into()).await;
    }
}
