//! The chip's registers, their shadows, and the cursor as far as it is known.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
#[twin]
use lcd_bus::driver::LinkAsync;
use lcd_bus::driver::Sent;
use lcd_bus::driver::Shadow;
use lcd_twin::twin;

use crate::config::REGISTERS;
use crate::registers::Register::{self, *};
use crate::registers::{MemoryMode as Mode, ScrollControl as Scrolling};

/// The registers that keep a setting, in the order of writing: the window before what uses it, the
/// glass's voltages before its supplies, an output's level before its direction.
pub(super) const SETTINGS: [Register; 19] = [
    Waveform,
    System,
    MemoryMode,
    CursorControl,
    Keys,
    WindowX,
    WindowY,
    WindowWidth,
    WindowHeight,
    AutoScroll,
    Contrast,
    DriverB,
    DriverA,
    Effects,
    GpioData,
    GpioDirection,
    ScrollControl,
    ScrollOffset,
    Power,
];

/// How many of the last [`SETTINGS`] have to wait until there is a picture.
pub(super) const AFTER_PICTURE: usize = 3;

#[twin]
#[derive(Debug)]
pub struct ChipAsync<B> {
    pub link: LinkAsync<B>,
    pub(super) shadow: Shadow<REGISTERS>,
    /// How long the chip may still be busy, if a wait was cut short.
    busy_us: u16,
}

#[twin]
impl<B: AsyncBus> ChipAsync<B> {
    pub(super) const fn new(bus: B, registers: [u8; REGISTERS]) -> Self {
        Self {
            link: LinkAsync::new(bus),
            shadow: Shadow::new(registers),
            busy_us: 0,
        }
    }

    pub fn get(&self, register: Register) -> u8 {
        self.shadow.get(register as u8)
    }

    pub(super) fn has(&self, register: Register, flags: u8) -> bool {
        self.get(register) & flags != 0
    }

    /// Changes the bits of `mask` in the shadow. `settle` sends them.
    pub fn update(&mut self, register: Register, mask: u8, bits: u8) {
        self.shadow.update(register as u8, mask, bits);
    }

    pub(super) fn switch(&mut self, register: Register, flags: u8, on: bool) {
        self.update(register, flags, if on { flags } else { 0 });
    }

    /// Notes that the chip is about to be busy, so that even a cancelled call's wait is kept.
    pub fn expect_busy(&mut self, us: u16) {
        self.busy_us = us;
    }

    pub async fn wait_until_free(&mut self) {
        if self.busy_us != 0 {
            self.link.wait_ns(u32::from(self.busy_us) * 1_000).await;
            self.busy_us = 0;
        }
    }

    /// Writes a register, if the chip may lack its value.
    pub(super) async fn refresh(&mut self, register: Register) -> Sent<B> {
        let slot = register as u8;
        // A write that leaves automatic scrolling off zeroes the offset.
        if register == ScrollControl
            && self.shadow.is_stale(slot)
            && !self.has(ScrollControl, Scrolling::AUTOMATIC.bits())
            && self.get(ScrollOffset) != 0
        {
            self.shadow.forget(ScrollOffset as u8);
        }
        self.link.refresh(&mut self.shadow, slot, slot).await
    }

    pub(super) async fn refresh_all(&mut self, registers: &[Register]) -> Sent<B> {
        self.wait_until_free().await;
        for &register in registers {
            if self.shadow.is_stale(register as u8) {
                self.refresh(register).await?;
            }
        }
        Ok(())
    }

    /// Sends every setting that the chip may lack.
    pub async fn settle(&mut self) -> Sent<B> {
        self.refresh_all(&SETTINGS).await
    }

    /// Says what the bytes that follow are, and where they go.
    pub async fn seek(&mut self, mode: Mode, [column, row]: [u8; 2]) -> Sent<B> {
        self.update(MemoryMode, !Mode::WRITE_INTERRUPT.bits(), mode.bits());
        self.refresh_all(&[MemoryMode]).await?;
        self.move_cursor([column, row]).await
    }

    pub(super) async fn move_cursor(&mut self, [column, row]: [u8; 2]) -> Sent<B> {
        self.update(CursorX, 0xFF, column);
        self.update(CursorY, 0xFF, row);
        self.refresh_all(&[CursorX, CursorY]).await
    }

    pub(super) fn cursor(&self) -> Option<[u8; 2]> {
        Some([
            self.shadow.known(CursorX as u8)?,
            self.shadow.known(CursorY as u8)?,
        ])
    }

    /// Records where a write has left the cursor, or that nobody knows.
    pub fn set_cursor(&mut self, position: Option<[u8; 2]>) {
        if let Some([column, row]) = position {
            self.shadow.assume(CursorX as u8, column);
            self.shadow.assume(CursorY as u8, row);
        } else {
            self.shadow.forget(CursorX as u8);
            self.shadow.forget(CursorY as u8);
        }
    }

    /// Writes bytes from a position, and forgets the cursor.
    pub(super) async fn store(&mut self, mode: Mode, position: [u8; 2], bytes: &[u8]) -> Sent<B> {
        self.seek(mode, position).await?;
        self.set_cursor(None);
        self.link.write(Rs::High, bytes).await
    }
}
