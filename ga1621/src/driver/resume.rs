//! Taking over a running chip, whose picture stays until the driver has one of its own.

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_bus::InitError;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::{InitResult, Outcome, POWER_ON_NS, Settings};
use crate::memory::Memory;
use crate::{Config, Error, Frame};

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Takes over a chip that is still running with this configuration, as after the
    /// microcontroller's deep sleep. No pin moves, and the glass keeps its picture until the first
    /// [`flush`](Self::flush). That sends the whole framebuffer, so draw everything before it.
    ///
    /// The flush also starts a chip that was asleep or has lost power, so this is safe at every
    /// start. Any other call may come before it:
    ///
    /// - The first call that writes to the chip stops a tone or a timer that was left running.
    /// - `set_display_on(true)` and `wake` take effect with the flush, since a dark glass may hide
    ///   garbage. `set_display_on(false)` and `sleep` take effect at once.
    /// - `restore`, `refresh` and `self_test` keep the old picture if nothing has been drawn.
    ///   Otherwise they show the framebuffer, as they always do.
    /// - `write_memory` and `modify_memory` change only the addresses that they are given.
    /// - A raw command takes effect at once. The flush sends every setting, and so may undo it.
    ///
    /// # Errors
    ///
    /// Fails if `config` is impossible. The error holds the bus.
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
            written: 0,
            is_drawn: false,
            settings: Settings::INITIAL,
            state_unknown: true,
        })
    }

    /// Whether the chip still has the picture from before `resume`.
    pub(super) fn has_old_picture(&self) -> bool {
        self.settings.has_old_picture
    }

    /// Whether it has, and nothing has been drawn to replace it.
    pub(super) fn keeps_old_picture(&self) -> bool {
        self.has_old_picture() && !self.is_drawn
    }

    /// Makes the framebuffer the picture that the chip is to hold.
    pub(super) fn adopt_frame(&mut self) {
        self.sent = self.frame.memory;
        self.settings.has_old_picture = false;
    }

    /// Prepares the bus for a chip that may have been powered on a moment ago.
    pub(super) async fn start_bus(&mut self) -> Outcome<B> {
        self.bus.wait_ns(POWER_ON_NS).await;
        let timing = self.config.supply().timing();
        self.bus.start(timing).map_err(Error::Bus)
    }
}
