//! Blanking the glass, and powering down.

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::Outcome;
use crate::Error;

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Shows or blanks the glass. RAM, the tone and the timers carry on.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias("LCD ON", "LCD OFF"))]
    pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
        self.settings.display_on = on;
        self.apply(self.settings.display_packet()).await
    }

    /// Blanks the glass and stops the tone, the timers and the oscillator. The chip then draws
    /// 0.1 µA, unless its clock comes from outside and so cannot be stopped.
    ///
    /// Flushes and changes of setting are still accepted, and show after [`wake`](Self::wake).
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias = "SYS DIS")]
    pub async fn sleep(&mut self) -> Outcome<B> {
        self.settings.asleep = true;
        self.apply(self.settings.packet(&self.config)).await
    }

    /// Ends [`sleep`](Self::sleep), and brings back the last flushed picture, the tone and the
    /// timers. The timers start from zero.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias = "SYS EN")]
    pub async fn wake(&mut self) -> Outcome<B> {
        // No datasheet says that RAM takes writes without a clock, so it is written again.
        self.state_unknown |= core::mem::take(&mut self.settings.asleep);
        self.resend_if_unknown().await
    }
}

#[twin]
lcd_driver::forward_control!([B: AsyncSegmentBus] AsyncControl for Ga1621Async<B>, [async] [.await]);
