//! The chip's registers and their shadows, and the time that it needs.

#[twin]
use lcd_bus::AsyncBus;
#[twin]
use lcd_bus::driver::LinkAsync;
use lcd_bus::driver::Shadow;
use lcd_bus::driver::{LinkError, Sent};
use lcd_twin::twin;

use super::Outcome;
use crate::registers::{Control, CursorControl, Register};
use crate::{AutoAdvance, Config, Error, Pages, Polarity};

/// The registers before the windows' keep settings.
const SETTINGS: usize = Register::DisplayLeft as usize;

/// BUSY gets four times as long as the manual gives, and this many polls more.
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
    /// Whether the chip's auto-reset is known to be on. A reset turns it off.
    pub mends_itself: bool,
}

#[twin]
impl<'a, B: AsyncBus> ChipAsync<'a, B> {
    pub fn new(bus: B, config: &'a Config) -> Self {
        let mut values = [0; Register::TouchSample as usize];
        for (value, &register) in values.iter_mut().zip(Register::ALL) {
            *value = config.initial(register);
        }
        Self {
            link: LinkAsync::new(bus),
            config,
            shadow: Shadow::new(values),
            busy_clocks: 0,
            mends_itself: false,
        }
    }

    pub fn get(&self, register: Register) -> u8 {
        self.shadow.get(register as u8)
    }

    /// Changes the bits of `mask` in the shadow. `settle` sends them.
    pub fn update(&mut self, register: Register, mask: u8, bits: u8) {
        self.shadow.update(register as u8, mask, bits);
    }

    /// Writes a register, if the chip has it and may lack its value.
    pub async fn refresh(&mut self, register: Register) -> Sent<B> {
        let slot = register as u8;
        match register.address(self.config.chip) {
            Some(address) => self.link.refresh(&mut self.shadow, slot, address).await?,
            None => self.shadow.assume(slot, self.shadow.get(slot)),
        }
        Ok(())
    }

    /// Gives a register a value now.
    pub async fn put(&mut self, register: Register, value: u8) -> Sent<B> {
        self.update(register, 0xFF, value);
        if self.shadow.is_stale(register as u8) {
            self.refresh(register).await
        } else {
            Ok(())
        }
    }

    /// Writes a value that the shadow is not to keep, if the chip has that register.
    pub async fn write_once(&mut self, register: Register, value: u8) -> Sent<B> {
        match register.address(self.config.chip) {
            Some(address) => self.link.write_register(address, value).await,
            None => Ok(()),
        }
    }

    pub fn address(&self, register: Register) -> Outcome<B, u8> {
        register
            .address(self.config.chip)
            .ok_or(Error::Unsupported("that register"))
    }

    /// Waits until the chip is free, and sends every setting that it may lack.
    pub async fn settle(&mut self) -> Sent<B> {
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
    ) -> Sent<B> {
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
        self.update(Register::Pages, Pages::Both as u8, pages as u8);
        self.settle().await
    }

    pub async fn prepare_graphics(&mut self, pages: Pages) -> Sent<B> {
        self.prepare(false, CursorControl::NOT_INVERSE, AutoAdvance::all(), pages)
            .await
    }

    /// Notes that the chip is about to be busy, so that even a cancelled call's wait is kept.
    pub fn expect_busy(&mut self, clocks: u16) {
        self.busy_clocks = clocks;
    }

    /// Waits for work that an earlier call may have left running. A strobe that a failed pin left
    /// open starts that work only as it ends, so the pins are put to rest first.
    pub async fn resume(&mut self) -> Sent<B> {
        if self.busy_clocks != 0 {
            self.link.start(&self.config.protocol())?;
        }
        self.wait_until_free().await
    }

    /// Watches BUSY if it is wired, and otherwise waits for the time that is expected.
    pub async fn wait_until_free(&mut self) -> Sent<B> {
        let expected_ns = u32::from(self.busy_clocks) * u32::from(self.config.clock.period_ns());
        let busy = self.config.polarity == Polarity::ActiveHigh;
        let mut polls = SPARE_POLLS + expected_ns / 256;
        loop {
            match self.link.busy_is_high()? {
                None if expected_ns != 0 => break self.link.wait_ns(expected_ns).await,
                Some(level) if level == busy => {
                    polls = polls.checked_sub(1).ok_or(LinkError::Timeout)?
                }
                _ => break,
            }
            self.link.wait_ns(POLL_NS).await;
        }
        self.busy_clocks = 0;
        Ok(())
    }
}
