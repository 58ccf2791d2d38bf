//! Making a driver, and taking it apart.

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_bus::InitError;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::InitResult;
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
        match driver.start_afresh().await {
            Ok(()) => Ok(driver),
            Err(error) => Err(InitError::new(driver.bus, error)),
        }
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
        self.is_drawn = true;
        &mut self.frame
    }
}
