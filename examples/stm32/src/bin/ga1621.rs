//! A freezer's thermometer on the common six-digit GA1621 or HT1621 module, over hardware SPI with
//! DMA.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | DATA | PB15 (SPI2 MOSI) |
//! | WR | PB13 (SPI2 SCK) |
//! | CS | PB12 |
//! | VCC | 3V3 |
//! | RD, if the module has it | not connected; the chip pulls it up |
//! | VLCD, if the module has it | 15 kΩ variable to VCC, for the contrast; it must not be above VCC |
//!
//! **A module that runs on 5 V needs level shifting:** its inputs then want 4 V. Use a 74HCT125, or
//! run the module on 3.3 V.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::Level::High;
use embassy_stm32::spi::{self, Spi};
use embassy_stm32::{bind_interrupts, dma, peripherals, time::khz};
use embassy_time::Timer;
use embedded_hal_bus::spi::ExclusiveDevice;
use ga1621::bus::SegmentSpi;
use ga1621::{Config, Ga1621Async};
use scenes::thermometer;
use stm32_examples::{output, start};
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Interrupts {
    DMA1_STREAM4 => dma::InterruptHandler<peripherals::DMA1_CH4>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let (chip, delay) = start();
    let cs = output(chip.PB12, High);
    let mut settings = spi::Config::default();
    // 24 MHz over 256. The next step up is too fast for a chip on 3.3 V.
    (settings.mode, settings.frequency) = (spi::MODE_3, khz(93));
    let spi = Spi::new_txonly(
        chip.SPI2,
        chip.PB13,
        chip.PB15,
        chip.DMA1_CH4,
        Interrupts,
        settings,
    );
    let Ok(device) = ExclusiveDevice::new(spi, cs, delay.clone());
    let mut lcd =
        unwrap!(Ga1621Async::init(SegmentSpi::new(device, delay), &Config::PDC_6X1).await);

    for step in (0..=u32::MAX).cycle() {
        let tenths = thermometer::tenths(step);
        info!("{} tenths of a degree", tenths);
        unwrap!(lcd.print_or_dashes(tenths, 1, "°C"));
        unwrap!(lcd.set_gauge("battery", thermometer::battery(step)));
        unwrap!(lcd.flush().await);
        Timer::after_millis(thermometer::STEP_MS.into()).await;
    }
}
