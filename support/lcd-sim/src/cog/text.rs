//! The RA8816's character generator and user glyphs.

use super::assumed;
use super::chip::Chip;
use super::registers::{ASCS, BOLD, CGMI, GB_EN, Mode, TEXT_INV};
use crate::ViolationKind::{Configuration, Reserved};
use crate::font;
use crate::model::Garbage;

const GLYPH_BYTES: usize = 32;

/// What a code with no glyph shows.
const EMPTY_BOX: [u16; 16] = {
    let mut rows = [0x4002; 16];
    (rows[0], rows[1], rows[14], rows[15]) = (0, 0x7FFE, 0x7FFE, 0);
    rows
};

/// The Chinese font in an RA8816's ROM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// The RA8816-S: simplified characters, GB2312 rows A1h to A9h and B0h to F7h.
    #[default]
    Gb2312,
    /// The RA8816-T: traditional characters, Big5 A140h to A3BFh and A440h to C67Eh. Level 2,
    /// C940h to F9D5h, cannot all fit the real ROM, so using it is recorded as an assumption.
    Big5,
}

impl Rom {
    pub(super) fn encoding(self) -> &'static encoding_rs::Encoding {
        match self {
            Self::Gb2312 => encoding_rs::GBK,
            Self::Big5 => encoding_rs::BIG5,
        }
    }

    fn character(self, code: u16) -> Option<char> {
        let bytes @ [lead, trail] = code.to_be_bytes();
        let in_range = match self {
            Self::Gb2312 => matches!(lead, 0xA1..=0xA9 | 0xB0..=0xF7) && trail >= 0xA1,
            Self::Big5 => matches!(code, 0xA140..=0xA3BF | 0xA440..=0xC67E | 0xC940..=0xF9D5),
        };
        let mut units = [0; 4];
        let mut decoder = self.encoding().new_decoder_without_bom_handling();
        let (result, ..) = decoder.decode_to_utf16_without_replacement(&bytes, &mut units, true);
        let is_private = (0xE000..=0xF8FF).contains(&units[0]);
        let found = in_range && result == encoding_rs::DecoderResult::InputEmpty && !is_private;
        char::from_u32(units[0].into()).filter(|_| found)
    }
}

/// CGRAM, and how far the host has gone through the selected glyph.
#[derive(Clone, Debug)]
pub(super) struct UserGlyphs {
    pub glyphs: [[u8; GLYPH_BYTES]; 8],
    bytes_moved: usize,
}

impl UserGlyphs {
    pub fn garbage(garbage: &mut Garbage) -> Self {
        let mut glyphs = [[0; GLYPH_BYTES]; 8];
        garbage.fill(glyphs.as_flattened_mut());
        Self {
            glyphs,
            bytes_moved: 0,
        }
    }

    pub fn rewind(&mut self) {
        self.bytes_moved = 0;
    }
}

impl Chip {
    /// The byte that an access to CGMD reaches.
    pub fn user_glyph_byte(&mut self) -> Option<&mut u8> {
        if !self.memory_is_ready() {
            return None;
        }
        let index = self.user_glyphs.bytes_moved;
        self.user_glyphs.bytes_moved += 1;
        if index >= GLYPH_BYTES {
            self.assume(assumed::USER_GLYPH_WRAP);
        }
        Some(&mut self.user_glyphs.glyphs[usize::from(self.registers[CGMI])][index % GLYPH_BYTES])
    }

    /// Takes a memory byte in a text mode.
    pub fn write_text(&mut self, byte: u8) {
        let mode = self.registers.mode();
        if let Some(lead) = self.cursor.lead.take() {
            let glyph = self.wide_glyph(u16::from_be_bytes([lead, byte]));
            let (rows, line) = (self.styled(glyph), self.cursor.at);
            self.put_cell(&rows.map(|row| (row >> 8) as u8));
            if self.cursor.at.y != line.y || self.cursor.at.x <= line.x {
                self.assume(assumed::SPLIT_GLYPH);
            }
            self.put_cell(&rows.map(|row| row as u8));
        } else if mode == Mode::Full && byte >= 0x80 {
            self.cursor.lead = Some(byte);
        } else {
            let glyph = self.narrow_glyph(byte, mode).map(|row| u16::from(row) << 8);
            let rows = self.styled(glyph).map(|row| (row >> 8) as u8);
            self.put_cell(&rows[..mode.height().into()]);
        }
    }

    fn styled(&self, rows: [u16; 16]) -> [u16; 16] {
        let smear = u16::from(self.registers.has(BOLD));
        let flip = if self.registers.has(TEXT_INV) {
            u16::MAX
        } else {
            0
        };
        rows.map(|row| (row | row >> smear) ^ flip)
    }

    fn narrow_glyph(&mut self, code: u8, mode: Mode) -> [u8; 16] {
        let mut rows = [0; 16];
        if matches!(code, 0 | b' ') {
            return rows;
        }
        if !code.is_ascii_graphic() {
            self.assume(assumed::UNKNOWN_GLYPH);
        }
        let character = char::from(code);
        if mode == Mode::Small {
            rows[..8].copy_from_slice(&font::glyph_5x7(character).unwrap_or([0xF8; 8]));
            return rows;
        }
        rows = font::glyph_8x16(character).unwrap_or([0x7E; 16]);
        if self.registers.has(ASCS) {
            if code.is_ascii_graphic() && !code.is_ascii_digit() {
                self.assume(assumed::SECOND_TABLE);
            }
            rows[..8].iter_mut().for_each(|row| *row >>= 1);
        }
        rows
    }

    fn wide_glyph(&mut self, code: u16) -> [u16; 16] {
        if let 0xFFF0..=0xFFF7 = code {
            self.assume(assumed::USER_GLYPH_ORDER);
            let bytes = self.user_glyphs.glyphs[usize::from(code & 7)];
            return std::array::from_fn(|row| u16::from_be_bytes([bytes[row], bytes[row + 16]]));
        }
        let rom = self.rom;
        if self.registers.has(GB_EN) != (rom == Rom::Gb2312) {
            self.violation(
                Configuration,
                format_args!("GB_EN does not match the {rom:?} ROM"),
            );
            return EMPTY_BOX;
        }
        let Some(character) = rom.character(code) else {
            self.violation(
                Reserved,
                format_args!("the {rom:?} ROM has no code {code:04X}h"),
            );
            return EMPTY_BOX;
        };
        if rom == Rom::Big5 && code >= 0xC940 {
            self.assume(assumed::BIG5_LEVEL_2);
        }
        font::glyph_16x16(character).unwrap_or(EMPTY_BOX)
    }
}
