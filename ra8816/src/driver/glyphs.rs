//! The eight user glyphs.

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8816Async;
use crate::Error;
use crate::registers::GlyphRegister;

const SLOTS: usize = 8;

#[twin]
impl<'a, B: AsyncBus, const FRAMES: usize> Ra8816Async<'a, B, FRAMES> {
    /// Loads up to eight 16x16 user glyphs from slot 0 on. [`restore`](Self::restore) loads them
    /// again.
    ///
    /// A glyph is its 16 rows from the top, two bytes each with bit 7 leftmost. Print one with
    /// [`user_glyph`](crate::user_glyph). The chip's own order is not published: the driver sends
    /// the left half and then the right, the order in which the chip reads characters out.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for more than eight glyphs. It also fails if the chip is asleep or out of
    /// step, or the bus fails.
    pub async fn set_user_glyphs(&mut self, glyphs: &'a [[u8; 32]]) -> Outcome<B> {
        if glyphs.len() > SLOTS {
            return Err(Error::OutOfRange("the glyph's slot"));
        }
        self.internal().chip().link.check_awake()?;
        (self.glyphs, self.glyphs_pending) = (glyphs, true);
        self.send_glyphs().await
    }

    /// Overwrites one user glyph, for text that is printed from now on. The driver keeps no copy,
    /// so [`restore`](Self::restore) does not bring it back.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a slot above 7. It also fails if the chip is asleep or out of step,
    /// or if the bus fails.
    pub async fn write_user_glyph(&mut self, slot: u8, glyph: &[u8; 32]) -> Outcome<B> {
        self.check_slot(slot)?;
        self.send_glyphs().await?;
        self.send_glyph(slot, glyph).await
    }

    /// Reads a user glyph back from the chip, in the order that it was given in.
    ///
    /// # Errors
    ///
    /// Fails as [`write_user_glyph`](Self::write_user_glyph) does.
    pub async fn read_user_glyph(&mut self, slot: u8) -> Outcome<B, [u8; 32]>
    where
        B: AsyncReadBus,
    {
        self.check_slot(slot)?;
        self.send_glyphs().await?;
        self.select_glyph(slot).await?;
        let (link, mut glyph) = (&mut self.internal().chip().link, [0; 32]);
        for half in 0..2 {
            for byte in glyph.iter_mut().skip(half).step_by(2) {
                *byte = link.read_register(GlyphRegister::Data as u8).await?;
            }
        }
        Ok(glyph)
    }

    fn check_slot(&mut self, slot: u8) -> Outcome<B> {
        if usize::from(slot) >= SLOTS {
            return Err(Error::OutOfRange("the glyph's slot"));
        }
        Ok(self.internal().chip().link.check_awake()?)
    }

    async fn select_glyph(&mut self, slot: u8) -> Outcome<B> {
        let chip = self.internal().chip();
        chip.send_settings().await?;
        Ok(chip
            .link
            .write_register(GlyphRegister::Slot as u8, slot)
            .await?)
    }

    /// Sends the kept glyphs, if the chip may lack them.
    pub(super) async fn send_glyphs(&mut self) -> Outcome<B> {
        if self.glyphs_pending {
            for (slot, glyph) in (0..SLOTS as u8).zip(self.glyphs) {
                self.send_glyph(slot, glyph).await?;
            }
            self.glyphs_pending = false;
        }
        Ok(())
    }

    async fn send_glyph(&mut self, slot: u8, glyph: &[u8; 32]) -> Outcome<B> {
        self.select_glyph(slot).await?;
        let chip = self.internal().chip();
        let (rows, _) = glyph.as_chunks::<2>();
        for byte in rows
            .iter()
            .map(|[left, _]| left)
            .chain(rows.iter().map(|[_, right]| right))
        {
            chip.link
                .write_register(GlyphRegister::Data as u8, *byte)
                .await?;
        }
        Ok(())
    }
}
