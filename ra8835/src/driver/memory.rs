//! Memory and commands, for what the other calls do not cover.

use core::ops::RangeInclusive;

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_frame::driver::Patch;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::commands::COMMAND;
use super::{Outcome, SupportedBus};
use crate::config::quotient;
use crate::registers::{Command, opcode};
use crate::{Direction, Error, Layer};

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Writes to the chip's RAM from `address` on. [`Config::address`](crate::Config::address) says
    /// where the layers are. The framebuffers do not learn of it, and the bytes stay until drawing
    /// changes them or [`Frame::invalidate`](crate::Frame::invalidate) is called.
    ///
    /// With cells that are not 8 pixels wide, a byte of the framebuffer covers parts of several
    /// cells, and a flush sends them together. So there the framebuffer does take the pixels that
    /// are written to its layer, as if they had been drawn and flushed. They stay until something
    /// is drawn over them or the framebuffer is cleared. A byte's bits that do not show may be
    /// lost. With page flipping, the next flushes send that whole layer to both pages.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` if the bytes do not all lie in the RAM. It also fails if the chip is
    /// asleep or out of step, or the bus fails.
    pub async fn write_memory(
        &mut self,
        address: u16,
        direction: Direction,
        bytes: &[u8],
    ) -> Outcome<B> {
        let span = self.span(address, direction, bytes.len())?;
        let config = self.config;
        for (frame, layer) in (config.layers.first_graphics()..).take(FRAMES).enumerate() {
            if config.start(layer) <= *span.end() && *span.start() < config.end(layer) {
                self.framebuffers.protect_clean_bytes(frame);
            }
        }
        self.chip.link.check_awake()?;
        self.send_settings(0).await?;
        self.chip.open(opcode::MWRITE, address, direction).await?;
        self.chip.data(bytes).await?;
        for frame in 0..FRAMES {
            self.note_written(frame, address, direction, bytes);
        }
        Ok(self.park_cursor().await?)
    }

    /// Stops a flush of a framebuffer from erasing these bytes where it would: in a cell next to a
    /// change, or by sending everything, as after `resume`. Bytes in only one of two pages cannot
    /// be left out of the latter, since the other page needs them.
    fn note_written(&mut self, frame: usize, mut address: u16, direction: Direction, bytes: &[u8]) {
        let (config, stride) = (self.config, self.config.stride());
        let has_odd_cells = config.spreader.is_some();
        if !has_odd_cells && (config.page_flipping || !self.framebuffers.is_panel_unknown(frame)) {
            return;
        }
        let layer = config.layers.first_graphics() + frame;
        let pages = config.start(layer)..config.end(layer);
        let step = match direction {
            Direction::Right => 1,
            Direction::Left => u16::MAX,
            Direction::Down => stride,
            Direction::Up => stride.wrapping_neg(),
        };
        let mut needs_both_pages = false;
        for &byte in bytes {
            if pages.contains(&address.into()) {
                let offset = u32::from(address) - pages.start;
                let rows = quotient(offset, stride.into());
                let column = (offset - rows * u32::from(stride)) as usize;
                // A second page follows the first.
                let y = rows
                    .checked_sub(config.virtual_height.into())
                    .unwrap_or(rows) as usize;
                if has_odd_cells {
                    self.framebuffers
                        .assume_pixels(frame, config.pixels_of(column), y, byte);
                    needs_both_pages = config.page_flipping;
                } else {
                    self.framebuffers.spare(frame, Patch::byte(column, y));
                }
            }
            address = address.wrapping_add(step);
        }
        if needs_both_pages && let Some(frame) = self.framebuffers.frames.get_mut(frame) {
            // Only one page has the pixels that the framebuffer has taken.
            frame.invalidate();
        }
    }

    /// Where the page of a layer that is on show starts, for [`read_memory`](Self::read_memory).
    /// Without page flipping, that is [`Config::address`](crate::Config::address).
    ///
    /// It is `None` for a layer that is not configured. With page flipping it is also `None` from
    /// `resume` until the layer's first picture, because nobody knows the page then.
    pub fn shown_address(&self, layer: Layer) -> Option<u16> {
        let index = self.config.layers.index(layer)?;
        (self.settings.unknown_pages() >> index & 1 == 0).then(|| self.settings.page(index, false))
    }

    /// Sends a typed command. The driver does not learn what it changes, so its own next command
    /// of that kind overrides it, as does [`restore`](Self::restore).
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a parameter that does not fit. It also fails if the chip is asleep or
    /// out of step, or the bus fails.
    pub async fn write_command(&mut self, command: Command) -> Outcome<B> {
        let encoded = command
            .encode()
            .ok_or(Error::OutOfRange("a parameter of the command"))?;
        self.write_raw(encoded.opcode(), encoded.parameters()).await
    }

    /// As [`write_command`](Self::write_command), for any bytes at all.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn write_raw(&mut self, opcode: u8, parameters: &[u8]) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.take_over().await?;
        self.send_pending().await?;
        self.chip.forget();
        if opcode == opcode::MWRITE {
            (0..FRAMES).for_each(|frame| self.framebuffers.protect_clean_bytes(frame));
        }
        Ok(self.chip.send(opcode, parameters).await?)
    }

    /// The lowest and the highest address of an access, which have to be in the RAM.
    fn span(
        &self,
        address: u16,
        direction: Direction,
        len: usize,
    ) -> Outcome<B, RangeInclusive<u32>> {
        let (first, stride) = (u32::from(address), u32::from(self.config.stride()));
        let steps = u32::try_from(len.saturating_sub(1)).unwrap_or(u32::MAX);
        let last = match direction {
            Direction::Right => first.checked_add(steps),
            Direction::Left => first.checked_sub(steps),
            Direction::Down => first.checked_add(steps.saturating_mul(stride)),
            Direction::Up => first.checked_sub(steps.saturating_mul(stride)),
        };
        last.map(|last| first.min(last)..=first.max(last))
            .filter(|span| *span.end() < self.config.ram_len())
            .ok_or(Error::OutOfRange("the memory address"))
    }
}

// Reads of memory and of the cursor have A0 high, as commands do. The bound is on each method,
// since only there does the compiler give `ReadBus`'s own message.
#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Reads the chip's RAM from `address` on.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` if the bytes do not all lie in the RAM. It also fails if the chip is
    /// asleep or out of step, or the bus fails.
    pub async fn read_memory(
        &mut self,
        address: u16,
        direction: Direction,
        buffer: &mut [u8],
    ) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        self.span(address, direction, buffer.len())?;
        self.chip.link.check_awake()?;
        self.send_changes(0).await?;
        self.chip.open(opcode::MREAD, address, direction).await?;
        self.chip.link.read_memory(buffer).await?;
        Ok(self.park_cursor().await?)
    }

    /// Reads back the address of the chip's cursor.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    #[doc(alias = "CSRR")]
    pub async fn read_cursor_address(&mut self) -> Outcome<B, u16>
    where
        B: AsyncReadBus,
    {
        self.chip.link.check_awake()?;
        self.send_changes(0).await?;
        let mut address = [0; 2];
        self.chip.send(opcode::CSRR, &[]).await?;
        self.chip.link.read(COMMAND, &mut address).await?;
        Ok(u16::from_le_bytes(address))
    }
}
