//! The Pico's clocks, pins and timer.
//!
//! | Module | Pico |
//! |---|---|
//! | SDA (DB1) | GP8 |
//! | SCK (DB0) | GP9 |
//! | serial /CS (DB3) | GP11 |
//! | /RST | GP12 |
//!
//! The `ra8816` crate's README has the straps and the supply.

use ra8816::bus::SpinDelay;
use rp2040_hal::fugit::MicrosDurationU32;
use rp2040_hal::gpio::{self, DynPinId, FunctionSioOutput, PinState, Pins, PullDown};
use rp2040_hal::timer::{Alarm, Alarm0};
use rp2040_hal::{Sio, Timer, Watchdog, clocks::init_clocks_and_plls, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
const TICK: MicrosDurationU32 = MicrosDurationU32::millis(100);

/// Any output.
pub type Pin = gpio::Pin<DynPinId, FunctionSioOutput, PullDown>;

/// The delay for the clock that [`Board::start`] sets up.
pub type Delay = SpinDelay<125_000_000, 3>;

/// The parts of a running Pico that the recipe uses.
pub struct Board {
    /// CS, SCK, SDA and reset.
    pub pins: [Pin; 4],
    /// It is running already.
    pub ticker: Ticker,
}

impl Board {
    /// Runs the processor at 125 MHz.
    pub fn start(mut chip: pac::Peripherals) -> Self {
        // SAFETY: nothing holds a spinlock yet. A debugger's reset can leave one taken, and RTIC's
        // entry point, unlike the HAL's, does not free them.
        unsafe { rp2040_hal::sio::spinlock_reset() };
        let clocks = init_clocks_and_plls(
            CRYSTAL_HZ,
            chip.XOSC,
            chip.CLOCKS,
            chip.PLL_SYS,
            chip.PLL_USB,
            &mut chip.RESETS,
            &mut Watchdog::new(chip.WATCHDOG),
        )
        .unwrap();

        let mut timer = Timer::new(chip.TIMER, &mut chip.RESETS, &clocks);
        let mut ticker = Ticker(timer.alarm_0().unwrap());
        ticker.0.enable_interrupt();
        ticker.restart();

        let bank = Sio::new(chip.SIO).gpio_bank0;
        let pins = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS);
        macro_rules! outputs {
            ($($pin:ident $level:ident),*) => {
                [$(pins.$pin.into_push_pull_output_in_state(PinState::$level).into_dyn_pin()),*]
            };
        }
        let pins = outputs!(gpio11 High, gpio9 High, gpio8 Low, gpio12 Low);
        Self { pins, ticker }
    }
}

/// Raises `TIMER_IRQ_0`.
pub struct Ticker(Alarm0);

impl Ticker {
    /// Clears the interrupt, and asks for the next in 100 ms.
    pub fn restart(&mut self) {
        self.0.clear_interrupt();
        self.0.schedule(TICK).unwrap();
    }
}
