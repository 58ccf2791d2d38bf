//! The chip's registers, their shadows, and the cursor as far as it is known.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
#[twin]
use lcd_driver::LinkAsync;
use lcd_driver::LinkResult;
use lcd_driver::{CursorRegisters, Shadow, Shortcuts};
use lcd_frame::driver::Patch;
use lcd_twin::twin;

use super::resume::Inherited;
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

/// The bytes in a row of the wider chip.
pub(super) const MAX_COLUMNS: usize = 18;

const CURSOR: CursorRegisters = CursorRegisters {
    slots: [CursorX as u8, CursorY as u8],
    indices: [CursorX as u8, CursorY as u8],
};

#[twin]
#[derive(Debug)]
pub struct ChipAsync<B> {
    pub link: LinkAsync<B>,
    pub(super) shadow: Shadow<REGISTERS>,
    /// How long the chip may still be busy, if a wait was cut short.
    busy_us: u16,
    pub(super) shortcuts: Shortcuts,
    pub(super) inherited: Inherited,
}

#[twin]
impl<B: AsyncBus> ChipAsync<B> {
    pub(super) const fn new(bus: B, registers: [u8; REGISTERS], shortcuts: Shortcuts) -> Self {
        Self {
            link: LinkAsync::new(bus),
            shadow: Shadow::new(registers),
            busy_us: 0,
            shortcuts,
            inherited: Inherited::empty(),
        }
    }

    pub fn get(&self, register: Register) -> u8 {
        self.shadow.get(register as u8)
    }

    pub(super) fn has(&self, register: Register, flags: u8) -> bool {
        self.get(register) & flags != 0
    }

    /// Changes the bits of `mask` in the shadow. `send_settings` sends them.
    pub fn update(&mut self, register: Register, mask: u8, bits: u8) {
        self.shadow.update(register as u8, mask, bits);
        if self.inherited.contains(Inherited::PICTURE) {
            // The chip may hold another value even if the shadow has not changed.
            self.shadow.forget(register as u8);
        }
    }

    /// Has `send_settings` replace some registers, if they are still as an earlier run left them.
    pub(super) fn claim(&mut self, part: Inherited, registers: &[Register]) {
        if self.inherited.contains(part) {
            self.inherited.remove(part);
            for &register in registers {
                self.shadow.forget(register as u8);
            }
        }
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
    pub(super) async fn refresh(&mut self, register: Register) -> LinkResult<B> {
        let slot = register as u8;
        // A write that leaves automatic scrolling off zeroes the offset (register 0Eh).
        if register == ScrollControl
            && self.shadow.is_stale(slot)
            && !self.has(ScrollControl, Scrolling::AUTOMATIC.bits())
            && self.get(ScrollOffset) != 0
        {
            self.shadow.forget(ScrollOffset as u8);
        }
        self.link.refresh(&mut self.shadow, slot, slot).await
    }

    pub(super) async fn refresh_all(&mut self, registers: &[Register]) -> LinkResult<B> {
        self.wait_until_free().await;
        for &register in registers {
            if self.shadow.is_stale(register as u8) {
                self.refresh(register).await?;
            }
        }
        Ok(())
    }

    /// Sends every setting that the chip may lack.
    pub async fn send_settings(&mut self) -> LinkResult<B> {
        self.refresh_all(&SETTINGS).await
    }

    /// Says what the bytes that follow are.
    pub async fn set_mode(&mut self, mode: Mode) -> LinkResult<B> {
        self.update(MemoryMode, !Mode::WRITE_INTERRUPT.bits(), mode.bits());
        self.refresh_all(&[MemoryMode]).await
    }

    /// Moves the cursor to a byte column and a row.
    pub async fn seek(&mut self, position: [u8; 2]) -> LinkResult<B> {
        CURSOR
            .seek_async(&mut self.link, &mut self.shadow, position, self.shortcuts)
            .await
    }

    /// Records where a write has left the cursor, or that nobody knows.
    pub fn record_cursor(&mut self, position: Option<[u8; 2]>) {
        CURSOR.record(&mut self.shadow, position);
    }

    /// Writes bytes from a position, and forgets the cursor.
    pub(super) async fn store(&mut self, position: [u8; 2], bytes: &[u8]) -> LinkResult<B> {
        self.seek(position).await?;
        self.record_cursor(None);
        self.link.write(Rs::High, bytes).await
    }

    /// Writes `byte(column, row)` to a patch, addressing each row, as firmware in the field does.
    pub(super) async fn fill_patch(
        &mut self,
        mode: Mode,
        patch: Patch,
        byte: impl Fn(usize, usize) -> u8,
    ) -> LinkResult<B> {
        self.set_mode(mode).await?;
        let mut line = [0; MAX_COLUMNS];
        let line = line.get_mut(..patch.columns()).unwrap_or_default();
        for row in 0..patch.height() {
            for (column, slot) in line.iter_mut().enumerate() {
                *slot = byte(column, row);
            }
            self.store([patch.left as u8, (patch.top + row) as u8], line)
                .await?;
        }
        Ok(())
    }
}
