//! Memory and registers, for what the other calls do not cover.

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_frame::driver::Patch;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use crate::config::REGISTERS;
use crate::registers::{
    BUFFER_COLUMN, BUFFER_ROW, CursorControl, ICON_ROW, MemoryMode, Power, Register, ScrollControl,
};
use crate::{Error, Variant};

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Writes an area of the chip's RAM at once, row by row. The area starts and ends on multiples
    /// of 8 across. The framebuffer does not learn of it, and the bytes stay until drawing changes
    /// them or [`Frame::invalidate`](crate::Frame::invalidate) is called.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong area or number of bytes, and `Unsupported` during an
    /// automatic scroll. It also fails if the chip is asleep or out of step, or the bus fails.
    pub async fn write_memory(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B> {
        let patch = self.memory_patch(area, bytes.len())?;
        self.prepare_to_write().await?;
        let byte = |column, row| *bytes.get(row * patch.columns() + column).unwrap_or(&0);
        self.framebuffers.protect_clean_bytes(0);
        self.chip
            .fill_patch(MemoryMode::empty(), patch, byte)
            .await?;
        self.framebuffers.spare(0, patch);
        Ok(self.park_cursor().await?)
    }

    fn memory_patch(&self, area: &Rectangle, len: usize) -> Outcome<B, Patch> {
        let setup = self.config.setup();
        let patch = Patch::of(area, setup.width, setup.height).ok_or(Error::OutOfRange(
            "the area (its sides must be on multiples of 8)",
        ))?;
        if len == patch.columns() * patch.height() {
            Ok(patch)
        } else {
            Err(Error::OutOfRange("the number of bytes"))
        }
    }

    /// What the driver last wrote to a register, most of which cannot be read.
    pub fn register(&self, register: Register) -> u8 {
        self.chip.get(register)
    }

    /// Writes any register, given as a [`Register`] or a number. The driver keeps the value, and
    /// `restore` writes it again. Bits that the chip lacks and reserved values are an error, as are
    /// the reset, clear and sleep bits, which have calls of their own.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for such a register or value. It also fails if the chip is asleep or out
    /// of step, or the bus fails.
    pub async fn write_register(&mut self, register: impl Into<u8>, value: u8) -> Outcome<B> {
        let index = register.into();
        let own_calls = if index == Register::Power as u8 {
            Power::RESET | Power::CLEAR | Power::SLEEP
        } else {
            Power::empty()
        };
        let allowed = Self::defined_bits(index) & !own_calls.bits();
        if allowed == 0 || value & !allowed != 0 || Self::is_reserved(index, value) {
            return Err(Error::OutOfRange(if allowed == 0 {
                "the register"
            } else {
                "the register's value"
            }));
        }
        self.chip.link.check_awake()?;
        self.chip.send_settings().await?;
        let homes =
            index == Register::CursorControl as u8 && value & CursorControl::HOME.bits() != 0;
        if homes {
            self.chip.record_cursor(None);
        }
        if index == Register::ScrollControl as u8 && value & ScrollControl::AUTOMATIC.bits() == 0 {
            // The chip zeroes the offset.
            self.chip.update(Register::ScrollOffset, 0xFF, 0);
        }
        if usize::from(index) < REGISTERS {
            self.chip.shadow.update(
                index,
                0xFF,
                if homes {
                    value & !CursorControl::HOME.bits()
                } else {
                    value
                },
            );
            self.chip.shadow.forget(index);
        }
        self.chip.link.write_register(index, value).await?;
        if usize::from(index) < REGISTERS {
            self.chip.shadow.assume(index, self.chip.shadow.get(index));
        }
        Ok(())
    }

    /// Whether a field holds a value that the datasheet leaves undefined.
    fn is_reserved(index: u8, value: u8) -> bool {
        let (spec, number) = (&C::SPEC, u16::from(value));
        if index == Register::System as u8 {
            number >> 4 >= spec.max_width / 16
        } else if index == Register::CursorX as u8 {
            number >= spec.max_width / 8 && value & !1 != BUFFER_COLUMN
        } else if index == Register::CursorY as u8 {
            spec.duties.iter().all(|&rows| number >= rows)
                && !(BUFFER_ROW..=ICON_ROW).contains(&value)
        } else {
            let mut forbidden = spec.forbidden.iter();
            forbidden.any(|&(register, mask, bits)| register as u8 == index && value & mask == bits)
        }
    }

    pub(super) fn defined_bits(index: u8) -> u8 {
        *C::SPEC.defined.get(usize::from(index)).unwrap_or(&0)
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Reads an area of the chip's RAM, row by row, ROM text included. The area starts and ends on
    /// multiples of 8 across.
    ///
    /// The datasheets show no dummy read, and no firmware is known to read memory. If the chip
    /// needs one, `self_test` finds that out, and later reads allow for it.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong area or number of bytes. It also fails if the chip is asleep
    /// or out of step, or the bus fails.
    pub async fn read_memory(&mut self, area: &Rectangle, buffer: &mut [u8]) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        let patch = self.memory_patch(area, buffer.len())?;
        self.chip.link.check_awake()?;
        self.chip.send_settings().await?;
        // In a text mode the chip would read down the columns of a glyph (section 6-1-4).
        self.chip.set_mode(MemoryMode::empty()).await?;
        for (row, line) in (patch.top..).zip(buffer.chunks_mut(patch.columns().max(1))) {
            self.chip.seek([patch.left as u8, row as u8]).await?;
            self.chip.record_cursor(None);
            self.chip.link.read_memory(line).await?;
        }
        Ok(self.park_cursor().await?)
    }

    /// Reads a register. The datasheets promise this for the keys, the interrupt flags, the GPIO
    /// data and the RA8816's glyph data.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a register that the chip lacks. It also fails if the chip is out of
    /// step, or if the bus fails.
    pub async fn read_register(&mut self, register: impl Into<u8>) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        let index = register.into();
        if Self::defined_bits(index) == 0 {
            return Err(Error::OutOfRange("the register"));
        }
        self.chip.link.check()?;
        self.chip.send_settings().await?;
        Ok(self.chip.link.read_register(index).await?)
    }
}
