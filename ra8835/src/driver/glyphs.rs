//! User glyphs.

#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::settings::pending;
use super::{Outcome, SupportedBus};
use crate::{Error, Layer};

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'a, B, FRAMES> {
    /// Loads the user glyphs from slot 0 on and blanks the others. [`restore`](Self::restore) loads
    /// them again.
    ///
    /// A glyph is its rows from the top, bit 7 leftmost: 8 of them, or 16 if characters are over 8
    /// pixels high. Print one with [`user_glyph`](crate::user_glyph).
    ///
    /// ```
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
    /// # let mut lcd = ra8835::Ra8835::init_unbuffered(bench.bus_8080(), &ra8835::Config::PANEL_320X240)?;
    /// const BELL: [u8; 8] = [0x18, 0x3C, 0x3C, 0x3C, 0x7E, 0x00, 0x18, 0x00];
    /// lcd.set_user_glyphs(&[BELL])?;
    /// lcd.print(ra8835::user_glyph(0))?;
    /// # assert_eq!(bench.picture().crop(0, 0, 8, 8).as_bytes(), BELL);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong height or too many glyphs, and `Unsupported` with no text
    /// layer. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_user_glyphs<const ROWS: usize>(
        &mut self,
        glyphs: &'a [[u8; ROWS]],
    ) -> Outcome<B> {
        self.check_glyphs(ROWS, glyphs.len())?;
        self.settings.glyphs = Some(glyphs.as_flattened());
        Ok(self.send_settings(pending::GLYPHS).await?)
    }

    /// Overwrites one user glyph, also where it is already on show. The driver keeps no copy, so
    /// [`restore`](Self::restore) does not bring it back.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong height or slot, and `Unsupported` with no text layer. It also
    /// fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn write_user_glyph<const ROWS: usize>(
        &mut self,
        slot: u8,
        glyph: &[u8; ROWS],
    ) -> Outcome<B> {
        self.check_glyphs(ROWS, usize::from(slot) + 1)?;
        self.send_settings(0).await?;
        let address = self.config.glyphs_start() + self.config.glyph_offset(slot.into()) as u16;
        self.chip.store(address, glyph, 0, 0).await?;
        Ok(self.park_cursor().await?)
    }

    fn check_glyphs(&self, rows: usize, count: usize) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        if rows != self.config.glyph_height() {
            return Err(Error::OutOfRange("the height of the glyph"));
        }
        if count > self.config.glyph_count() {
            return Err(Error::OutOfRange("the glyph's slot"));
        }
        Ok(self.chip.link.check_awake()?)
    }
}
