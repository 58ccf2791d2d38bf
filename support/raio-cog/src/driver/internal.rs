//! What the two chip crates need from the shared driver, and their users must not reach.
//!
//! The drivers dereference to `Cog`, so a public method of `Cog` would be theirs too. These calls
//! are on a type that neither chip crate re-exports.

#![allow(clippy::missing_errors_doc)]

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::InitError;
use lcd_frame::driver::Framebuffers;
use lcd_twin::twin;

use super::flush::Icons;
use super::marquee::Feed;
#[twin]
use super::{ChipAsync, CogAsync};
use super::{InitResult, Outcome};
use crate::registers::{MemoryMode, Register};
use crate::{BoosterClock, ConfigError, Variant};

/// A chip crate's access to the shared driver.
#[twin]
#[derive(Debug)]
pub struct InternalAsync<'c, 'a, C, B, const FRAMES: usize>(pub &'c mut CogAsync<'a, C, B, FRAMES>);

#[twin]
impl<'c, 'a, C: Variant, B: AsyncBus, const FRAMES: usize> InternalAsync<'c, 'a, C, B, FRAMES> {
    /// Checks the buffer and initialises the chip, or takes over one that is running. `checked` is
    /// the outcome of the chip's own check.
    pub async fn start<const IS_RUNNING: bool>(
        bus: B,
        config: &'a C,
        checked: Result<(), ConfigError>,
        buffer: &'a mut [u8],
    ) -> InitResult<B, CogAsync<'a, C, B, FRAMES>> {
        let setup = config.setup();
        let framebuffers = checked.and_then(|()| {
            Framebuffers::new(setup.layout(&C::SPEC), buffer).map_err(ConfigError::Buffer)
        });
        let framebuffers = match framebuffers {
            Ok(framebuffers) => framebuffers,
            Err(error) => return Err(InitError::new(bus, error.into())),
        };
        let mut cog = CogAsync {
            chip: ChipAsync::new(bus, setup.registers(&C::SPEC), setup.shortcuts),
            config,
            framebuffers,
            icons: Icons::default(),
            cursor_position: [0; 2],
            cursor_mode: MemoryMode::empty(),
            overwritten: false,
            held: None,
            unreported: None,
            is_scan_spoilt: false,
            feed: Feed::None,
            buffers_used: false,
            clear_pending: false,
        };
        let outcome = if IS_RUNNING {
            cog.inherit()
        } else {
            cog.initialise().await
        };
        match outcome {
            Ok(()) => Ok(cog),
            Err(error) => Err(InitError::new(Self::release(cog), error.into())),
        }
    }

    /// Gives the bus back.
    pub fn release(cog: CogAsync<'a, C, B, FRAMES>) -> B {
        cog.chip.link.release()
    }

    /// The registers and the bus.
    pub fn chip(self) -> &'c mut ChipAsync<B> {
        &mut self.0.chip
    }

    /// The framebuffer, if there is one.
    pub fn framebuffers(self) -> &'c mut Framebuffers<'a, FRAMES> {
        &mut self.0.framebuffers
    }

    /// Sets the memory mode in which a visible cursor has the cell of the text's font.
    pub fn set_cursor_mode(self, mode: MemoryMode) {
        self.0.cursor_mode = mode;
    }

    /// The shared part of `restore`.
    pub async fn restore(self) -> Outcome<B> {
        self.0.restart().await
    }

    /// `wake`, on a bus that reads.
    pub async fn wake_and_keep_key(self) -> Outcome<B>
    where
        B: lcd_bus::AsyncReadBus,
    {
        self.0.wake_and_keep_key().await
    }

    /// The shared part of `resynchronise`.
    pub async fn resynchronise(self) -> Outcome<B, bool>
    where
        B: lcd_bus::AsyncReadBus,
    {
        self.0.get_in_step().await
    }

    /// The shared part of `self_test`, after which the chip needs `restore`.
    pub async fn self_test(self) -> Outcome<B, crate::SelfTestReport>
    where
        B: lcd_bus::AsyncReadBus,
    {
        self.0.examine().await
    }

    /// Changes the bits of `mask` in a setting.
    pub async fn apply(self, register: Register, mask: u8, bits: u8) -> Outcome<B> {
        self.0.apply(register, mask, bits).await
    }

    /// What every call that writes to the display's memory at once starts with.
    pub async fn prepare_to_write(self) -> Outcome<B> {
        self.0.prepare_to_write().await
    }

    /// What a feed of the scroll buffer starts with.
    pub async fn begin_feed(self, window: &Rectangle) -> Outcome<B> {
        self.0.begin_feed(window).await?;
        Ok(())
    }

    /// What it ends with.
    pub async fn end_feed(self) -> Outcome<B> {
        self.0.end_feed().await
    }

    /// The shared part of `start_stepped_ticker`.
    pub async fn start_stepping(self, window: &Rectangle) -> Outcome<B> {
        self.0.start_stepping(window).await
    }

    /// What a step of that ticker starts with. It says whether the text has to be printed again.
    pub async fn begin_step(self, window: &Rectangle) -> Outcome<B, Option<usize>> {
        self.0.begin_step(window).await
    }

    /// What follows that printing.
    pub async fn end_repair(self, pixels: usize) -> Outcome<B> {
        self.0.end_repair(pixels).await
    }

    /// Where the step needs 16 new pixels, if it does.
    pub fn column_to_feed(self) -> Option<u8> {
        self.0.column_to_feed()
    }

    /// What the step ends with.
    pub async fn end_step(self) -> Outcome<B> {
        self.0.end_step().await
    }

    /// Sets the regulator, whose bits lie between the booster's and the drive current's (register
    /// 12h).
    pub async fn set_regulator(self, bits: u8) -> Outcome<B> {
        let mask = !(BoosterClock::By8 as u8 | C::SPEC.max_drive_current);
        self.0.apply(Register::DriverB, mask, bits).await
    }

    /// The RA8816's `invert_window`.
    pub async fn invert_window(self, window: &Rectangle) -> Outcome<B> {
        self.0.invert_patch(window).await
    }
}
