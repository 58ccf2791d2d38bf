//! The pins of the Pico examples, with the same register accesses but without the HAL, whose own
//! panics and library routines would hide those of a driver.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use lcd_bus::{AsyncBus, Bus, Parallel8080, Port, WithReset, kind::Parallel8};

use crate::Delay;

const GPIO_OUT: usize = 0xD000_0010;
const GPIO_OUT_SET: usize = 0xD000_0014;
const GPIO_OUT_CLR: usize = 0xD000_0018;
const GPIO_OUT_XOR: usize = 0xD000_001C;
const GPIO_OE_SET: usize = 0xD000_0024;
const GPIO0_CTRL: usize = 0x4001_4004;
const FUNCTION_SIO: u32 = 5;

#[inline(always)]
fn write(register: usize, value: u32) {
    // SAFETY: this module passes only the addresses of GPIO registers.
    unsafe { (register as *mut u32).write_volatile(value) }
}

pub struct Output<const GPIO: u8>;

impl<const GPIO: u8> ErrorType for Output<GPIO> {
    type Error = Infallible;
}

impl<const GPIO: u8> OutputPin for Output<GPIO> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_CLR, 1 << GPIO);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_SET, 1 << GPIO);
        Ok(())
    }
}

pub struct DataPort;

impl Port for DataPort {
    type Error = Infallible;
    type Width = Parallel8;

    #[inline(always)]
    fn write(&mut self, value: u8) -> Result<(), Infallible> {
        // SAFETY: reading this register has no effect.
        let levels = unsafe { (GPIO_OUT as *const u32).read_volatile() };
        write(GPIO_OUT_XOR, (levels ^ u32::from(value)) & 0xFF);
        Ok(())
    }
}

/// Every pin of a write-only 8080 bus.
pub struct Wires {
    /// GP0 to GP7.
    pub port: DataPort,
    /// RS, or a 1621's DATA.
    pub rs: Output<8>,
    /// The write strobe.
    pub wr: Output<9>,
    /// Chip select.
    pub cs: Output<11>,
    /// Reset.
    pub reset: Output<12>,
}

impl Wires {
    /// Makes them outputs, CS first. The emulator needs no clock set and no block reset.
    #[inline(never)]
    pub fn take() -> Self {
        write(GPIO_OUT_SET, 1 << 11 | 1 << 9);
        write(GPIO_OE_SET, (1 << 13) - 1);
        for gpio in (0..13).rev() {
            write(GPIO0_CTRL + 8 * gpio, FUNCTION_SIO);
        }
        Self {
            port: DataPort,
            rs: Output,
            wr: Output,
            cs: Output,
            reset: Output,
        }
    }

    /// The 8080 bus on these pins.
    #[inline(always)]
    pub fn bus(self) -> impl Bus<Kind = Parallel8> + AsyncBus {
        let bus = Parallel8080::new(self.port, self.rs, self.wr, Spin(Delay::new()));
        WithReset::new(bus.with_cs(self.cs), self.reset)
    }
}

/// A delay that spins under an async driver too.
struct Spin(Delay);

impl DelayNs for Spin {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Spin {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}
