//! Eight data lines in one write.

use core::convert::Infallible;

use embassy_stm32::Peri;
use embassy_stm32::gpio::{AnyPin, Flex, Pin, Pull, Speed};
use embassy_stm32::pac::gpio::{Gpio, regs::Bsrr};
use lcd_bus::{Port, ReadPort, kind::Parallel8};

/// Eight neighbouring pins of one GPIO port. It can read as well as write.
///
/// It touches no other pin, even if an interrupt is moving one.
pub struct BsrrPort<'d> {
    lines: [Flex<'d>; 8],
    block: Gpio,
    first: u8,
}

impl<'d> BsrrPort<'d> {
    /// Takes the pins, D0 first, or gives them back if they are not neighbours in rising order.
    pub fn new(pins: [Peri<'d, AnyPin>; 8]) -> Result<Self, [Peri<'d, AnyPin>; 8]> {
        let (block, port, first) = (pins[0].block(), pins[0].port(), pins[0].pin());
        let mut numbered = pins.iter().zip(first..);
        if !numbered.all(|(pin, number)| pin.port() == port && pin.pin() == number) {
            return Err(pins);
        }
        Ok(Self {
            lines: pins.map(Flex::new),
            block,
            first,
        })
    }
}

impl Port for BsrrPort<'_> {
    type Error = Infallible;
    type Width = Parallel8;

    #[inline(always)]
    fn write(&mut self, value: u8) -> Result<(), Infallible> {
        // The upper half clears all eight. The lower half sets, and wins where both say so.
        let bits = 0xFF << 16 | u32::from(value);
        self.block.bsrr().write_value(Bsrr(bits << self.first));
        Ok(())
    }

    fn drive(&mut self) -> Result<(), Infallible> {
        for line in &mut self.lines {
            line.set_as_output(Speed::Medium);
        }
        Ok(())
    }
}

impl ReadPort for BsrrPort<'_> {
    fn listen(&mut self) -> Result<(), Infallible> {
        for line in &mut self.lines {
            line.set_as_input(Pull::None);
        }
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, Infallible> {
        Ok((self.block.idr().read().0 >> self.first) as u8)
    }
}
