//! The character generator: the ROM, and glyphs in RAM.

use std::sync::LazyLock;

use super::{Ra8835, registers::Command};
use crate::font;

/// Where the external character ROM is mapped.
const EXTERNAL_TABLE: u16 = 0xF000;

static ROM: LazyLock<[[u8; 8]; 256]> =
    LazyLock::new(|| std::array::from_fn(|code| rom_glyph(code as u8)));

fn rom_glyph(code: u8) -> [u8; 8] {
    let character = match code {
        0x10..=0x1F => return [0xFC; 8],
        // lcdproc uses it so, on an SED1335.
        0xFF => return [0xFF; 8],
        0x5C => Some('¥'),
        0x7E => Some('→'),
        0x7F => Some('←'),
        0x20..=0x7D => Some(char::from(code)),
        0xA1..=0xDF => char::from_u32(0xFF61 + u32::from(code - 0xA1)),
        _ => None,
    };
    character.and_then(font::glyph_5x7).unwrap_or_default()
}

/// Where a character code's glyph is.
enum Source {
    Rom,
    /// In RAM, at this slot of the table that CGRAM ADR points to.
    User(u8),
    /// In the table at F000.
    External,
}

impl Ra8835 {
    fn source(&self, code: u8) -> Source {
        let external = self.registers.external_glyphs();
        match code {
            0x80..=0x9F => Source::User(code),
            // S1D13700 section 13.2: all eight bits of the code choose the slot.
            _ if self.config.is_s1d13700() && (external || code >= 0xE0) => Source::User(code),
            0xE0.. if self.registers.second_glyph_range() => Source::User(code & !0x40),
            _ if external => Source::External,
            _ => Source::Rom,
        }
    }

    /// One row of a character's pixels.
    pub(super) fn glyph_row(&self, code: u8, row: u32) -> u8 {
        let (table, slot) = match self.source(code) {
            Source::Rom => {
                return ROM[usize::from(code)]
                    .get(row as usize)
                    .copied()
                    .unwrap_or(0);
            }
            Source::User(slot) => (self.registers.glyph_address, slot),
            Source::External => (EXTERNAL_TABLE, code),
        };
        let height = self.registers.glyph_height();
        self.peek(table.wrapping_add((u32::from(slot) * height + row % height) as u16))
    }

    /// What showing this character relies on.
    pub(super) fn glyph_assumption(&self, code: u8) -> Option<&'static str> {
        let registers = &self.registers;
        Some(match (self.source(code), code) {
            (Source::Rom, ..=0x0F) => "character codes 00 to 0F are blank",
            (Source::Rom, 0xFF) => "character code FF is a full 8x8 block while M1 is 0",
            (Source::Rom, 0xE0..) => "character codes E0 to FE are blank while M1 is 0",
            (Source::Rom, _) => return None,
            (Source::User(_), _) if registers.given(Command::GlyphAddress) < 2 => {
                "CGRAM ADR is 0000 after reset"
            }
            _ if registers.cell_height() > registers.glyph_height() => {
                "8-line glyphs in RAM repeat in a taller cell"
            }
            _ if self.config.is_s1d13700()
                && registers.external_glyphs()
                && registers.glyph_address != 0 =>
            {
                "with M0 set, the S1D13700 takes a CGRAM ADR other than 0000"
            }
            _ => return None,
        })
    }
}
