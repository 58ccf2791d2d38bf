//! A 320x240 RA8835 module on a Raspberry Pi Pico. README.md has the wiring.

#![no_std]
#![no_main]

mod screen;

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{High, Low};
use embedded_hal::digital::StatefulOutputPin;
use ra8835::bus::{Parallel8080, PinPort, SpinDelay, WithReset};
use ra8835::{Config, Ra8835};
use rp2040_hal::{Sio, Watchdog, clocks::init_clocks_and_plls, gpio::Pins, pac};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CONFIG: Config = Config::PANEL_320X240;
const CRYSTAL_HZ: u32 = 12_000_000;

/// Counts cycles of the 125 MHz that `init_clocks_and_plls` sets. Change it if you raise the clock.
type Delay = SpinDelay<125_000_000, 3>;

#[rp2040_hal::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`, so the frame never crosses the stack.
    static mut BUFFER: [u8; CONFIG.buffer_len()] = [0; CONFIG.buffer_len()];

    let mut chip = unwrap!(pac::Peripherals::take());
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut chip.RESETS,
        &mut Watchdog::new(chip.WATCHDOG),
    );
    unwrap!(clocks.ok());
    let bank = Sio::new(chip.SIO).gpio_bank0;
    let pins = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS);

    let cs = pins.gpio11.into_push_pull_output_in_state(High);
    let wr = pins.gpio9.into_push_pull_output_in_state(High);
    let a0 = pins.gpio8.into_push_pull_output_in_state(Low);
    let reset = pins.gpio12.into_push_pull_output_in_state(High);
    let data = PinPort::new([
        pins.gpio0.into_push_pull_output().into_dyn_pin(),
        pins.gpio1.into_push_pull_output().into_dyn_pin(),
        pins.gpio2.into_push_pull_output().into_dyn_pin(),
        pins.gpio3.into_push_pull_output().into_dyn_pin(),
        pins.gpio4.into_push_pull_output().into_dyn_pin(),
        pins.gpio5.into_push_pull_output().into_dyn_pin(),
        pins.gpio6.into_push_pull_output().into_dyn_pin(),
        pins.gpio7.into_push_pull_output().into_dyn_pin(),
    ]);
    let mut led = pins.gpio25.into_push_pull_output();

    let bus = Parallel8080::new(data, a0, wr, Delay::new()).with_cs(cs);
    let mut lcd = unwrap!(Ra8835::init(WithReset::new(bus, reset), &CONFIG, BUFFER));
    info!("RA8835 scanning at {} Hz", CONFIG.frame_rate_hz());

    let mut step = 0;
    loop {
        let Ok(()) = screen::draw(&mut lcd, step);
        unwrap!(lcd.flush());
        let Ok(()) = led.toggle();
        Delay::new().delay_ms(1000);
        step = step.wrapping_add(1);
    }
}
