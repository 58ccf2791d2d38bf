//! The buzzer.

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::Outcome;
use crate::Tone;

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Sounds the buzzer on the BZ pins until further notice, or with `None` silences it.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias("TONE ON", "TONE OFF", "beep", "buzzer"))]
    pub async fn set_tone(&mut self, tone: Option<Tone>) -> Outcome<B> {
        self.settings.tone = tone;
        self.apply(self.settings.tone_packet()).await
    }
}
