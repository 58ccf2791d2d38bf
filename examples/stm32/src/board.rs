//! Starting the STM32F411.

use embassy_stm32::gpio::{Level, Output, Pin, Speed};
use embassy_stm32::rcc::{APBPrescaler, Pll, PllMul, PllPDiv, PllPreDiv, PllSource, Sysclk};
use embassy_stm32::{Config, Peri, Peripherals};
use lcd_bus::{SpinDelay, SplitDelay};

/// 96 MHz, and the 4 % that the internal oscillator can be fast over temperature.
const FASTEST_HZ: u32 = 100_000_000;

/// Counts cycles through a strobe, and lets other tasks run through a long wait.
pub type Delay = SplitDelay<SpinDelay<FASTEST_HZ, 3>, embassy_time::Delay>;

/// Runs the processor at 96 MHz from its internal oscillator, so that any board will do.
///
/// # Panics
///
/// If it is called twice.
pub fn start() -> (Peripherals, Delay) {
    let mut config = Config::default();
    config.rcc.pll_src = PllSource::HSI;
    config.rcc.pll = Some(Pll {
        prediv: PllPreDiv::DIV8,
        mul: PllMul::MUL96,
        divp: Some(PllPDiv::DIV2),
        divq: None,
        divr: None,
    });
    config.rcc.sys = Sysclk::PLL1_P;
    // At 24 MHz, SPI2 can divide down to the 150 kHz that a GA1621 takes.
    config.rcc.apb1_pre = APBPrescaler::DIV4;
    let delay = SplitDelay::new(SpinDelay::new(), embassy_time::Delay);
    (embassy_stm32::init(config), delay)
}

/// Makes a pin an output that starts at `level`.
pub fn output<'d>(pin: Peri<'d, impl Pin>, level: Level) -> Output<'d> {
    Output::new(pin, level, Speed::Medium)
}

/// Makes a [`BsrrPort`](crate::BsrrPort) of PA1 to PA8, or gives the pins back.
#[macro_export]
macro_rules! data_port {
    ($chip:ident) => {
        $crate::data_port!($chip: PA1 PA2 PA3 PA4 PA5 PA6 PA7 PA8)
    };
    ($chip:ident: $($pin:ident)*) => {
        $crate::BsrrPort::new([$($chip.$pin.into()),*])
    };
}
