//! The user glyphs: their codes, and where they lie in the chip's RAM.

use core::ops::RangeInclusive;

use super::Config;

/// Which codes are user glyphs. There are `32 << set` of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum GlyphSet {
    Basic = 0,
    Extended = 1,
    Font = 3,
}

impl GlyphSet {
    /// The codes, from slot 0 on (page 55).
    pub const fn codes(self) -> &'static [RangeInclusive<u16>] {
        match self {
            Self::Basic => &[0x80..=0x9F],
            Self::Extended => &[0x80..=0x9F, 0xE0..=0xFF],
            Self::Font => &[0x00..=0xFF],
        }
    }

    /// The code of the right part of a cell over 8 pixels wide.
    pub const fn right_part(self, code: u8) -> u8 {
        match (self, code) {
            (Self::Basic, 0x80..=0x8F) => code + 0x10,
            (Self::Extended, 0x80..=0x9F) => code + 0x60,
            (Self::Font, ..=0x7F) if code != b' ' => code + 0x80,
            _ => b' ',
        }
    }
}

impl Config {
    pub(crate) const fn has_font(&self) -> bool {
        matches!(self.glyph_set, GlyphSet::Font) && self.layers.has_text()
    }

    pub(crate) const fn glyph_height(&self) -> usize {
        if self.cell_height > 8 { 16 } else { 8 }
    }

    /// How many user glyphs there are.
    pub(crate) const fn glyph_count(&self) -> usize {
        (32 << self.glyph_set as u8) * self.layers.has_text() as usize
    }

    /// Where a user glyph is among the others, in bytes. The RA8835 keeps codes E0h to FFh straight
    /// after 9Fh (page 55), and the S1D13700 leaves a gap for the codes between (its page 96).
    pub(crate) const fn glyph_offset(&self, slot: usize) -> usize {
        let has_gap = matches!(self.glyph_set, GlyphSet::Extended) && self.chip.is_s1d13700();
        let gap = if has_gap && slot >= 32 { 64 } else { 0 };
        (slot + gap) * self.glyph_height()
    }

    /// The bytes that the user glyphs take at the bottom of RAM, and at its top. A font is at
    /// F000h (page 53), or on an S1D13700 at 0 (its section 13.2).
    pub(super) const fn reserved(&self) -> (u32, u32) {
        let len = match self.glyph_count().checked_sub(1) {
            Some(last) => (self.glyph_offset(last) + self.glyph_height()) as u32,
            None => 0,
        };
        match (self.has_font(), self.chip.is_s1d13700()) {
            (true, true) => (len, 0),
            (true, false) => (0, 0x1000),
            (false, _) => (0, len),
        }
    }

    /// Where the first user glyph is. A font is written where the chip reads it, which is right
    /// both if 32 KiB repeat there and if the module has more RAM than was said.
    pub(crate) const fn glyphs_start(&self) -> u16 {
        match self.reserved() {
            (0, _) if self.has_font() => 0xF000,
            (0, top) => self.ram_len().wrapping_sub(top) as u16,
            _ => 0,
        }
    }

    /// Where the glyph of code 0 would be. Outside a font, the first user glyph has code 80h (page
    /// 55).
    pub(crate) const fn glyph_table(&self) -> u16 {
        let first = if self.has_font() { 0 } else { 0x80 };
        self.glyphs_start()
            .wrapping_sub(first * self.glyph_height() as u16)
    }
}
