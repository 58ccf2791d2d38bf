//! Starting the Pico.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use lcd_bus::{AsyncBus, Bus, SpinDelay, WithReset, kind::Parallel8};
use rp2040_hal::clocks::{SystemClock, init_clocks_and_plls};
use rp2040_hal::dma::DMAExt;
use rp2040_hal::gpio::{FunctionNull, FunctionSioOutput, Pin, Pins, PullDown, ValidFunction};
use rp2040_hal::{Clock, Sio, Watchdog, pac};

use crate::PioBus;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
const SYSTEM_HZ: u32 = 125_000_000;

/// The delay for the clock that [`Board::start`] sets up.
pub type Delay = SpinDelay<SYSTEM_HZ, 3>;

/// The parts of a running Pico that the examples use.
pub struct Board {
    /// Every GPIO.
    pub pins: Pins,
    /// The first I2C block.
    pub i2c0: pac::I2C0,
    /// The first PIO block.
    pub pio0: pac::PIO0,
    /// The DMA block.
    pub dma: pac::DMA,
    /// For starting those blocks.
    pub resets: pac::RESETS,
    /// For the I2C block's divider.
    pub system_clock: SystemClock,
}

impl Board {
    /// Runs the processor at 125 MHz.
    ///
    /// # Panics
    ///
    /// If it is called twice, or the clocks do not start.
    pub fn start() -> Self {
        let mut chip = defmt::unwrap!(pac::Peripherals::take());
        let clocks = defmt::unwrap!(
            init_clocks_and_plls(
                CRYSTAL_HZ,
                chip.XOSC,
                chip.CLOCKS,
                chip.PLL_SYS,
                chip.PLL_USB,
                &mut chip.RESETS,
                &mut Watchdog::new(chip.WATCHDOG),
            )
            .ok()
        );
        defmt::assert!(clocks.system_clock.freq().to_Hz() <= SYSTEM_HZ);
        let bank = Sio::new(chip.SIO).gpio_bank0;
        Self {
            pins: Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS),
            i2c0: chip.I2C0,
            pio0: chip.PIO0,
            dma: chip.DMA,
            resets: chip.RESETS,
            system_clock: clocks.system_clock,
        }
    }

    /// An 8080 bus on PIO and DMA, with D0 to D7 on GP0 to GP7, RS on GP8, WR on GP9, CS on GP11
    /// and reset on GP12.
    pub fn pio_bus(mut self) -> impl Bus<Kind = Parallel8, Error: defmt::Format> + AsyncBus {
        let pins = self.pins;
        let (cs, rs) = (
            output(pins.gpio11, PinState::High),
            output(pins.gpio8, PinState::Low),
        );
        let reset = output(pins.gpio12, PinState::Low);
        macro_rules! for_pio {
            ($($pin:ident)*) => { [$(pins.$pin.into_function().into_dyn_pin()),*] };
        }
        let [data @ .., wr] = for_pio!(gpio0 gpio1 gpio2 gpio3 gpio4 gpio5 gpio6 gpio7 gpio9);
        let channel = self.dma.split(&mut self.resets).ch0;
        let blocks = (self.pio0, &mut self.resets, channel);
        let bus = PioBus::new(blocks, data, wr, (rs, cs, Delay::default()));
        WithReset::new(defmt::unwrap!(bus.ok()), reset)
    }
}

/// Makes a pin an output that starts at `level`.
pub fn output<I: ValidFunction<FunctionSioOutput>>(
    pin: Pin<I, FunctionNull, PullDown>,
    level: PinState,
) -> Pin<I, FunctionSioOutput, PullDown> {
    pin.into_push_pull_output_in_state(level)
}

/// Makes a [`SioPort`](crate::SioPort) of GP0 to GP7, or gives the pins back.
#[macro_export]
macro_rules! data_port {
    ($pins:ident) => {
        $crate::data_port!($pins: gpio0 gpio1 gpio2 gpio3 gpio4 gpio5 gpio6 gpio7)
    };
    ($pins:ident: $($pin:ident)*) => {
        $crate::SioPort::<0>::new([$($pins.$pin.into_push_pull_output().into_dyn_pin()),*])
    };
}

/// Waits between two pictures.
// The firmware tests count pictures by the calls of this function, so it has to stay one.
#[inline(never)]
pub fn pause(ms: u32) {
    Delay::default().delay_ms(ms);
}
