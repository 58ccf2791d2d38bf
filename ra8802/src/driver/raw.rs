//! Registers by name or by address, and bare data bytes, for what the other calls do not cover.

use lcd_bus::Rs;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::registers::{Control, FontControl, Register};
use crate::{Chip, Error, Pages, PowerMode};

/// The longest that a character may take: a full-width one at 4x4 (see `TextStyle::clocks`).
const CHARACTER_CLOCKS: u16 = 35 * 31;

/// The addresses and values of registers that have no shadow, in the order of their first writes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RawRegisters {
    pairs: [[u8; 2]; 8],
    len: u8,
}

impl RawRegisters {
    fn pairs(&self) -> &[[u8; 2]] {
        self.pairs.get(..self.len.into()).unwrap_or_default()
    }

    fn find(&self, address: u8) -> Option<usize> {
        self.pairs().iter().position(|&[kept, _]| kept == address)
    }

    /// Keeps a value, if there is room.
    fn keep(&mut self, address: u8, value: u8) -> Option<()> {
        let index = self.find(address).unwrap_or(self.len.into());
        *self.pairs.get_mut(index)? = [address, value];
        self.len = self.len.max(index as u8 + 1);
        Some(())
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Firmware for the RA8803 writes A0h too, though nobody says what its bits are there.
    fn address(&self, register: Register) -> Outcome<B, u8> {
        let chip = match register {
            Register::Interrupts => Chip::Ra8802,
            _ => self.config().chip,
        };
        register
            .address(chip)
            .ok_or(Error::Unsupported("that register"))
    }

    /// The register at an address, if the driver knows what it is for.
    fn shadowed(&self, address: u8) -> Option<Register> {
        let mut known = Register::ALL
            .iter()
            .take(Register::TouchSample as usize + 1);
        known
            .find(|it| it.address(self.config().chip) == Some(address))
            .copied()
    }

    /// What the driver last wrote to a register.
    pub fn register(&self, register: Register) -> u8 {
        let raw = self.address(register).ok().and_then(|it| self.raw.find(it));
        match raw.and_then(|index| self.raw.pairs().get(index)) {
            Some(&[_, value]) => value,
            None if register == Register::Pages => self.wanted_pages(),
            None if register == Register::CursorX && self.keeps_old_cursor() => 0,
            None => self.chip.get(register),
        }
    }

    /// Writes a register by its name, as [`write_raw`](Self::write_raw) does by its address.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` for a register that this chip lacks, and otherwise fails as `write_raw`
    /// does.
    pub async fn write_register(&mut self, register: Register, value: u8) -> Outcome<B> {
        self.write_raw(self.address(register)?, value).await
    }

    /// Writes the register at any address. The driver keeps the value, and `restore` writes it
    /// again. It keeps up to eight registers besides those that `init` writes.
    ///
    /// Flushing and printing still set what they need: the windows, the cursor and the modes of
    /// writing. They go to the pages that MAMR (12h) last selected, unless the pages flip.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a ninth register, for a value that breaks the windows' order, and for
    /// the bits that have calls and settings of their own: reset, fill, power, auto-reset, the
    /// polarity and the clock. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn write_raw(&mut self, address: u8, value: u8) -> Outcome<B> {
        let Some(register) = self.shadowed(address) else {
            self.chip.link.check_awake()?;
            let kept = self.raw.keep(address, value);
            kept.ok_or(Error::OutOfRange("the number of raw registers"))?;
            self.chip.send_settings().await?;
            return Ok(self.chip.link.write_register(address, value).await?);
        };
        let guarded = match register {
            Register::Control => {
                PowerMode::Normal as u8 | (Control::RESET | Control::AUTO_RESET).bits()
            }
            // The polarity and the clock (register 08h).
            Register::Misc => 0x13,
            Register::Font => FontControl::FILL.bits(),
            Register::TouchSample => return Err(Error::OutOfRange("the register")),
            _ => 0,
        };
        self.chip.link.check_awake()?;
        if (value ^ self.chip.get(register)) & guarded != 0 {
            return Err(Error::OutOfRange("the register's value"));
        }
        self.chip.send_settings().await?;
        if register as u8 >= Register::DisplayLeft as u8 {
            if self.chip.cursor().is_none() {
                self.chip.seek([0, 0]).await?;
            }
            if !self.chip.keeps_order(register, value) {
                return Err(Error::OutOfRange("the register's value"));
            }
            self.chip.narrowed = true;
        }
        if register == Register::Pages {
            self.release_pages();
        }
        match (register, value & Pages::Both as u8) {
            (Register::Pages, 1) => self.write_to(Pages::First),
            (Register::Pages, 2) => self.write_to(Pages::Second),
            (Register::Pages, 3) => self.write_to(Pages::Both),
            _ => {}
        }
        self.chip.shadow.forget(register as u8);
        Ok(self.chip.put(register, value).await?)
    }

    /// Forgets the registers that `init` does not write, which makes room for others. The chip
    /// keeps their values until it is reset.
    pub fn forget_raw_registers(&mut self) {
        self.raw = RawRegisters::default();
    }

    /// Writes those registers again, after a reset.
    pub(super) async fn send_raw_registers(&mut self) -> LinkResult<B> {
        if self.raw.len != 0 {
            self.chip.link.initialised = false;
            self.chip
                .link
                .write_registers(self.raw.pairs().as_flattened())
                .await?;
            self.chip.link.initialised = true;
        }
        Ok(())
    }

    /// Sends data bytes with the registers just as they are: for glyph RAM, say, or for codes that
    /// `print` does not know. The framebuffer does not learn of it.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn write_raw_memory(&mut self, bytes: &[u8]) -> Outcome<B> {
        self.chip.link.check_awake()?;
        if self.keeps_old_choice() {
            self.release_pages();
        }
        self.chip.send_settings().await?;
        self.framebuffers.protect_clean_bytes(0);
        self.chip.record_cursor(None);
        self.take_old_cursor();
        if self.chip.get(Register::Control) & Control::TEXT.bits() == 0 {
            return Ok(self.chip.link.write(Rs::High, bytes).await?);
        }
        // The chip may be left with half a character if this stops.
        self.chip.link.initialised = false;
        for byte in bytes.chunks(1) {
            self.chip.expect_busy(CHARACTER_CLOCKS);
            self.chip.link.write(Rs::High, byte).await?;
            self.chip.wait_until_free().await?;
        }
        self.chip.link.initialised = true;
        Ok(())
    }

    /// Reads a register by its name, as [`read_raw`](Self::read_raw) does by its address.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` for a register that this chip lacks, and otherwise fails as `read_raw`
    /// does.
    pub async fn read_register(&mut self, register: Register) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        self.read_raw(self.address(register)?).await
    }

    /// Reads the register at any address. The flags that a read of [`Register::Interrupts`] clears
    /// in an RA8802 are kept for [`read_interrupts`](Self::read_interrupts).
    ///
    /// # Errors
    ///
    /// Fails in `PowerMode::Off`, if the chip is out of step, or if the bus fails.
    pub async fn read_raw(&mut self, address: u8) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        self.chip.link.check()?;
        let control = self.chip.shadow.known(Register::Control as u8);
        if !self.chip.link.asleep {
            self.chip.send_settings().await?;
        } else if control.is_none_or(|it| it & PowerMode::Normal as u8 == PowerMode::Off as u8) {
            return Err(Error::Asleep);
        }
        let value = self.chip.link.read_register(address).await?;
        if Register::Interrupts.address(self.config().chip) == Some(address) {
            self.keep_flags(value);
        }
        Ok(value)
    }
}
