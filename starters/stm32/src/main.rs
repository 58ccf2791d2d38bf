//! A 320x240 RA8835 module on an STM32F411, with embassy. README.md has the wiring.

#![no_std]
#![no_main]

mod screen;

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::Level::{High, Low};
use embassy_stm32::gpio::{Output, Speed::Medium};
use embassy_time::Timer;
use ra8835::bus::{Parallel8080, PinPort, SpinDelay, SplitDelay, WithReset};
use ra8835::{Config, Ra8835Async};
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_320X240;

/// The 16 MHz that the chip starts with, and a margin for its oscillator. Change it if you raise
/// the clock.
const FASTEST_HZ: u32 = 17_000_000;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    // A task's locals are in static memory, so the frame is not on the stack.
    let mut buffer = [0; CONFIG.buffer_len()];

    let chip = embassy_stm32::init(embassy_stm32::Config::default());
    let cs = Output::new(chip.PB12, High, Medium);
    let wr = Output::new(chip.PB7, High, Medium);
    let a0 = Output::new(chip.PB6, Low, Medium);
    let reset = Output::new(chip.PB9, High, Medium);
    let data = PinPort::new([
        Output::new(chip.PA1, Low, Medium),
        Output::new(chip.PA2, Low, Medium),
        Output::new(chip.PA3, Low, Medium),
        Output::new(chip.PA4, Low, Medium),
        Output::new(chip.PA5, Low, Medium),
        Output::new(chip.PA6, Low, Medium),
        Output::new(chip.PA7, Low, Medium),
        Output::new(chip.PA8, Low, Medium),
    ]);

    // Counts cycles through a strobe, and lets other tasks run through a long wait.
    let delay = SplitDelay::new(SpinDelay::<FASTEST_HZ, 3>::new(), embassy_time::Delay);
    let bus = WithReset::new(Parallel8080::new(data, a0, wr, delay).with_cs(cs), reset);
    let mut lcd = unwrap!(Ra8835Async::init(bus, &CONFIG, &mut buffer).await);
    info!("RA8835 scanning at {} Hz", CONFIG.frame_rate_hz());

    for step in (0..=u32::MAX).cycle() {
        let Ok(()) = screen::draw(&mut lcd, step);
        unwrap!(lcd.flush().await);
        Timer::after_secs(1).await;
    }
}
