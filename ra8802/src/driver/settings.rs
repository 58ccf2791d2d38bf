//! The chip's registers and their shadows, and the time that it needs.

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
#[twin]
use lcd_driver::LinkAsync;
use lcd_driver::Shadow;
use lcd_driver::{LinkError, LinkResult};
use lcd_twin::twin;

use super::pages::WRITTEN;
use crate::registers::{Control, CursorControl, Register};
use crate::{AutoAdvance, Config, Pages, Polarity};

/// The registers before the windows' keep settings.
const SETTINGS: usize = Register::DisplayLeft as usize;

/// How many times as long as the manual says (chapter 6) a character or a fill may take. Firmware
/// for the RA8803 waits about this long after a fill.
const MARGIN: u32 = 3;
/// A BUSY pin that stays active gets four times as long as the manual says, and this many polls.
const SPARE_POLLS: u32 = 10_000;
const POLL_NS: u32 = 1_000;

#[twin]
#[derive(Debug)]
pub(super) struct ChipAsync<'a, B> {
    pub link: LinkAsync<B>,
    pub config: &'a Config,
    pub shadow: Shadow<{ Register::TouchSample as usize }>,
    /// For how many clocks the chip may still be busy, if a wait was cut short.
    busy_clocks: u16,
    /// Whether a window may be smaller than the panel.
    pub narrowed: bool,
}

#[twin]
impl<'a, B: AsyncBus> ChipAsync<'a, B> {
    #[inline(always)]
    pub fn new(bus: B, config: &'a Config) -> Self {
        Self {
            link: LinkAsync::new(bus),
            config,
            shadow: Shadow::new(config.registers()),
            busy_clocks: 0,
            narrowed: true,
        }
    }

    pub fn get(&self, register: Register) -> u8 {
        self.shadow.get(register as u8)
    }

    /// Changes the bits of `mask` in the shadow. `send_settings` sends them.
    pub fn update(&mut self, register: Register, mask: u8, bits: u8) {
        self.shadow.update(register as u8, mask, bits);
    }

    /// Writes a register, if the chip has it and may lack its value.
    pub async fn refresh(&mut self, register: Register) -> LinkResult<B> {
        let slot = register as u8;
        match register.address(self.config.chip) {
            Some(address) => self.link.refresh(&mut self.shadow, slot, address).await?,
            None => self.shadow.assume(slot, self.shadow.get(slot)),
        }
        Ok(())
    }

    /// Gives a register a value now.
    pub async fn put(&mut self, register: Register, value: u8) -> LinkResult<B> {
        self.update(register, 0xFF, value);
        if self.shadow.is_stale(register as u8) {
            self.refresh(register).await
        } else {
            Ok(())
        }
    }

    /// Writes a value that the shadow is not to keep, if the chip has that register.
    pub async fn write_once(&mut self, register: Register, value: u8) -> LinkResult<B> {
        match register.address(self.config.chip) {
            Some(address) => self.link.write_register(address, value).await,
            None => Ok(()),
        }
    }

    /// Waits until the chip is free, and sends every setting that it may lack.
    pub async fn send_settings(&mut self) -> LinkResult<B> {
        self.resume().await?;
        if self.shadow.any_stale((1 << SETTINGS) - 1) {
            for &register in Register::ALL.iter().take(SETTINGS) {
                self.refresh(register).await?;
            }
        }
        Ok(())
    }

    /// Says what the bytes that follow are, how they are stored, and in which pages.
    pub async fn prepare(
        &mut self,
        text: bool,
        effects: CursorControl,
        advance: AutoAdvance,
        pages: Pages,
    ) -> LinkResult<B> {
        let storing = (CursorControl::NOT_INVERSE | CursorControl::BOLD | CursorControl::ALIGN)
            .bits()
            | AutoAdvance::all().bits();
        self.update(
            Register::Control,
            Control::TEXT.bits(),
            if text { 0xFF } else { 0 },
        );
        self.update(
            Register::CursorControl,
            storing,
            effects.bits() | advance.bits(),
        );
        self.update(Register::Pages, WRITTEN, pages as u8);
        self.send_settings().await
    }

    pub async fn prepare_graphics(&mut self, pages: Pages) -> LinkResult<B> {
        self.prepare(false, CursorControl::NOT_INVERSE, AutoAdvance::all(), pages)
            .await
    }

    /// Notes that the chip is about to be busy, so that even a cancelled call's wait is kept.
    pub fn expect_busy(&mut self, clocks: u16) {
        self.busy_clocks = clocks;
    }

    /// Waits for work that an earlier call may have left running. A strobe that a failed pin left
    /// open starts that work only as it ends, so the pins are made idle first.
    pub async fn resume(&mut self) -> LinkResult<B> {
        if self.busy_clocks != 0 {
            self.link.start(&self.config.protocol())?;
        }
        self.wait_until_free().await
    }

    /// Waits for the time that is expected, with its margin, or for as long as BUSY is active.
    ///
    /// The manual ties BUSY to the interrupt masks (register A0h), so it may never go active. An
    /// inactive pin therefore means that the chip is free only after it has been seen active.
    pub async fn wait_until_free(&mut self) -> LinkResult<B> {
        let expected_ns = u32::from(self.busy_clocks) * u32::from(self.config.period_ns);
        let busy = Some(self.config.polarity == Polarity::ActiveHigh);
        let (mut polls, mut blind_ns) = (SPARE_POLLS + expected_ns / 256, MARGIN * expected_ns);
        while self.link.busy_is_high()? == busy {
            polls = polls.checked_sub(1).ok_or(LinkError::Timeout)?;
            blind_ns = 0;
            self.link.wait_ns(POLL_NS).await;
        }
        if blind_ns != 0 {
            self.link.wait_ns(blind_ns).await;
        }
        self.busy_clocks = 0;
        Ok(())
    }
}

#[twin]
impl<B: AsyncReadBus> ChipAsync<'_, B> {
    /// Reads a register with no regard for the shadow. One that the chip lacks is 0.
    pub async fn read(&mut self, register: Register) -> LinkResult<B, u8> {
        match register.address(self.config.chip) {
            Some(address) => self.link.read_register(address).await,
            None => Ok(0),
        }
    }
}
