//! Eight data lines in one write.

use core::convert::Infallible;

use lcd_bus::{Port, ReadPort, kind::Parallel8};
use rp2040_hal::gpio::{DynPinId, FunctionSioOutput, Pin, PullDown};
use rp2040_hal::pac::{SIO, sio::RegisterBlock};

type Line = Pin<DynPinId, FunctionSioOutput, PullDown>;

/// Eight neighbouring pins, with D0 on GPIO `FIRST`. It can read as well as write.
///
/// It touches no other pin, even if an interrupt or the other core is moving one.
pub struct SioPort<const FIRST: u8> {
    lines: [Line; 8],
}

impl<const FIRST: u8> SioPort<FIRST> {
    const MASK: u32 = 0xFF << FIRST;

    /// Takes the pins, D0 first, or gives them back if they are not GPIO `FIRST` and the next seven.
    pub fn new(lines: [Line; 8]) -> Result<Self, [Line; 8]> {
        let in_place = |(line, number): (&Line, u8)| line.id().num == number;
        if lines.iter().zip(FIRST..FIRST + 8).all(in_place) {
            Ok(Self { lines })
        } else {
            Err(lines)
        }
    }

    /// Gives the pins back.
    pub fn release(self) -> [Line; 8] {
        self.lines
    }

    #[inline(always)]
    fn sio(&self) -> &RegisterBlock {
        // SAFETY: the block is always there. This type writes only to its atomic set, clear and
        // toggle registers, and only the bits of pins that it owns.
        unsafe { &*SIO::ptr() }
    }
}

impl<const FIRST: u8> Port for SioPort<FIRST> {
    type Error = Infallible;
    type Width = Parallel8;

    #[inline(always)]
    fn write(&mut self, value: u8) -> Result<(), Infallible> {
        let wrong = (self.sio().gpio_out().read().bits() ^ u32::from(value) << FIRST) & Self::MASK;
        // SAFETY: any bits are valid here.
        self.sio()
            .gpio_out_xor()
            .write(|w| unsafe { w.bits(wrong) });
        Ok(())
    }

    fn drive(&mut self) -> Result<(), Infallible> {
        // SAFETY: any bits are valid here.
        self.sio()
            .gpio_oe_set()
            .write(|w| unsafe { w.bits(Self::MASK) });
        Ok(())
    }
}

impl<const FIRST: u8> ReadPort for SioPort<FIRST> {
    fn listen(&mut self) -> Result<(), Infallible> {
        // SAFETY: any bits are valid here.
        self.sio()
            .gpio_oe_clr()
            .write(|w| unsafe { w.bits(Self::MASK) });
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, Infallible> {
        // Inputs pass through two flip-flops, so let the present level reach the register.
        cortex_m::asm::nop();
        cortex_m::asm::nop();
        Ok((self.sio().gpio_in().read().bits() >> FIRST) as u8)
    }
}
