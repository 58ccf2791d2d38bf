//! Replacing what an earlier run of the firmware has left in the chip, without showing anything
//! stale on the way.
//!
//! The chip's registers cannot be read. So with page flipping, SCROLL must not name a page of a
//! layer until a whole picture has been written to that page.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::settings::pending;
use super::{Settings, SupportedBus};
use crate::Config;
use crate::registers::opcode;

// The bits of `Settings::inherited`.
/// Bit `i` is set while nobody knows which of its pages layer `i` shows.
const PAGES: u8 = 0b111;
/// The chip may lack a setting that can be sent without knowing the pages.
const SETTINGS: u8 = 1 << 3;
/// No setting has been sent, so the chip may still be asleep.
const SLEEP: u8 = 1 << 4;
/// The earlier run may have split the text, and this run has not ended that.
const TEXT_SPLIT: u8 = 1 << 5;

/// The settings that change what the glass shows. SYSTEM SET would blank it (page 13), and is not
/// among them.
const VIEW: u8 =
    pending::BLOCKS | pending::PIXELS | pending::OVERLAY | pending::CURSOR | pending::DISPLAY;

impl Settings<'_> {
    /// Notes that the chip has the settings, the glyphs and the pages of an earlier run.
    pub fn inherit(&mut self, config: &Config) {
        let layers = config.layers;
        let flipped = u8::from(config.page_flipping) * ((1 << layers.graphics_count()) - 1);
        self.inherited = flipped << layers.first_graphics() | SETTINGS | SLEEP;
        self.inherited |= u8::from(layers.has_text()) * TEXT_SPLIT;
        // The first picture then goes to the first page. With no split the third block starts
        // there, and it shows for a moment if a split begins with that picture.
        self.pages = self.unknown_pages();
        // That sends only the glyphs' address, in case a stray strobe has changed it.
        (self.pending, self.glyphs) = (pending::GLYPHS, None);
    }

    /// Notes that the chip is about to be reset, which leaves nothing of an earlier run.
    pub fn disinherit(&mut self) {
        self.inherited = 0;
        self.glyphs.get_or_insert_default();
    }

    /// Makes all settings pending after `resume`, now that each page that they name is right.
    #[inline(always)]
    pub fn release_view(&mut self) {
        if core::mem::take(&mut self.inherited) != 0 {
            self.pending |= VIEW;
        }
    }

    /// Notes that a layer has been given a whole picture.
    pub fn note_picture(&mut self, layer: usize) {
        if self.inherited != 0 {
            self.inherited = self.inherited & !(1 << layer) | SETTINGS;
        }
    }

    /// Notes that no split of an earlier run is to stay.
    pub fn end_old_split(&mut self) {
        self.inherited &= !TEXT_SPLIT;
    }

    /// A bit for each layer whose shown page is unknown.
    pub const fn unknown_pages(&self) -> u8 {
        self.inherited & PAGES
    }

    /// Whether an earlier run may have put the chip to sleep.
    pub const fn may_have_slept(&self) -> bool {
        self.inherited & SLEEP != 0
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Replaces an earlier run's settings, or makes them pending, as far as that shows no stale
    /// page.
    pub(super) async fn take_over(&mut self) -> LinkResult<B> {
        let settings = &mut self.settings;
        if settings.unknown_pages() == 0 {
            settings.release_view();
            return Ok(());
        }
        // These do not stay pending, or a flush would send them in full before its picture.
        let withheld = pending::BLOCKS | pending::STARTS | pending::PIXELS | pending::DISPLAY;
        if settings.pending & withheld != 0 {
            settings.inherited |= SETTINGS;
        }
        settings.pending &= !withheld;
        settings.inherited &= !SLEEP;
        if settings.inherited & SETTINGS != 0 {
            settings.pending |= VIEW & !withheld;
            self.send_pending().await?;
            self.place_known_layers().await?;
            self.send_provisional_display().await?;
            self.settings.inherited &= !SETTINGS;
        }
        Ok(())
    }

    /// Sends SCROLL as far as the first layer whose page is unknown, since a new command may cut
    /// the list of parameters short (page 12). The lower part of a split or of a dual panel comes
    /// after the second layer in that list, so it has to wait. So does HDOT SCR, which would move
    /// the old graphics too.
    async fn place_known_layers(&mut self) -> LinkResult<B> {
        let settings = &self.settings;
        let known = settings.unknown_pages().trailing_zeros() as usize;
        if known == 0 || self.config.dual_panel {
            return Ok(());
        }
        let parameters = settings.scroll(self.config).bytes();
        // The last parameter is the layer's height, which is where a split begins.
        let keeps_split = settings.split.is_some() || settings.inherited & TEXT_SPLIT != 0;
        let count = 3 * known - usize::from(keeps_split);
        let parameters = parameters.get(..count).unwrap_or_default();
        self.chip.send(opcode::SCROLL, parameters).await
    }

    /// Sends DISP ON or OFF. The earlier run may have split a layer, and then the third block has
    /// to stay on, unless the user hides a layer that it may belong to. Without a split that block
    /// has no lines.
    async fn send_provisional_display(&mut self) -> LinkResult<B> {
        let (settings, config) = (&self.settings, self.config);
        let (mut attributes, layers) = (settings.attributes, config.layers);
        // Each block has two bits, from bit 2 on (page 22).
        let [first, last] = [1, layers.count()].map(|block| attributes >> (2 * block) & 0b11);
        let may_be_split = if layers.has_text() {
            settings.inherited & TEXT_SPLIT != 0
        } else {
            layers.count() < 3 && last != 0
        };
        if may_be_split && !config.dual_panel && settings.split.is_none() {
            attributes |= first << 6;
        }
        let opcode = opcode::DISP_OFF | u8::from(settings.display_on);
        self.chip.send(opcode, &[attributes]).await
    }
}
