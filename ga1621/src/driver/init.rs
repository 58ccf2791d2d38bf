//! Making a driver, and taking it apart.

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_bus::InitError;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::{InitResult, Settings};
use crate::memory::Memory;
use crate::{Config, Frame};

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Initialises the chip: checks `config`, sets the chip up, clears its RAM and turns the
    /// display on.
    ///
    /// # Errors
    ///
    /// Fails if `config` is impossible, before any pin moves, or if the bus fails. The error holds
    /// the bus.
    ///
    /// # Cancellation
    ///
    /// Dropping the future drops the bus; pass `&mut bus` to keep it.
    #[doc(alias("new", "initialise", "initialize", "begin"))]
    pub async fn init(bus: B, config: &Config) -> InitResult<B, Self> {
        let mut driver = Self::resume(bus, config).await?;
        match driver.restore().await {
            Ok(()) => Ok(driver),
            Err(error) => Err(InitError::new(driver.bus, error)),
        }
    }

    /// Takes over a chip that is still running with this configuration, as after the
    /// microcontroller's deep sleep. There is no reset and no wait, and the glass keeps its
    /// picture. The first `flush` sends every setting and the whole framebuffer, so draw before it.
    ///
    /// That flush also starts a chip that was asleep or has lost power, so this is safe at every
    /// start.
    ///
    /// # Errors
    ///
    /// Fails as [`init`](Self::init) does.
    #[inline(always)]
    pub async fn resume(bus: B, config: &Config) -> InitResult<B, Self> {
        if let Err(error) = config.check() {
            return Err(InitError::new(bus, error.into()));
        }
        Ok(Self {
            bus,
            config: *config,
            frame: Frame::new(config.glass()).with_strict_text(config.strict_text),
            sent: Memory::BLANK,
            settings: Settings::INITIAL,
            state_unknown: true,
        })
    }
}

#[twin]
impl<B> Ga1621Async<B> {
    /// Gives the bus back. The glass keeps its picture.
    pub fn release(self) -> B {
        self.bus
    }

    /// The configuration.
    pub const fn config(&self) -> &Config {
        &self.config
    }

    /// The picture, with any changes that are yet to be flushed.
    pub const fn frame(&self) -> &Frame {
        &self.frame
    }

    /// The picture, to change.
    pub const fn frame_mut(&mut self) -> &mut Frame {
        &mut self.frame
    }
}
