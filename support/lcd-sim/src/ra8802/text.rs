//! Text mode: codes to glyphs, and glyphs to RAM.

use encoding_rs::{BIG5, Encoding, GBK, ISO_8859_2, ISO_8859_3, ISO_8859_4, WINDOWS_1252};

use super::bus::ACCESS_CLOCKS;
use super::registers::{Register::*, fncr, wccr};
use super::window::Window;
use super::{Ra8802, Rom};
use crate::ViolationKind::{Configuration, Reserved};
use crate::font;

const HALF_WIDTH_CLOCKS: u64 = 19;
const FULL_WIDTH_CLOCKS: u64 = 35;
const FIRST_LEAD_BYTE: u8 = 0xA0;

/// Sixteen rows, leftmost pixel in bit 15, and the width in bytes.
struct Glyph {
    rows: [u16; 16],
    bytes: u32,
}

impl Glyph {
    /// The hollow box that stands for a glyph that nobody knows.
    fn unknown(bytes: u32) -> Self {
        let (edge, sides) = if bytes == 1 {
            (0x7E00, 0x4200)
        } else {
            (0x7FFE, 0x4002)
        };
        let row = |y| match y {
            1 | 14 => edge,
            2..14 => sides,
            _ => 0,
        };
        Self {
            rows: std::array::from_fn(row),
            bytes,
        }
    }
}

fn decode(encoding: &'static Encoding, code: &[u8]) -> Option<char> {
    let mut units = [0; 4];
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (_, _, written, malformed) = decoder.decode_to_utf16(code, &mut units, true);
    let character = char::from_u32(units[0].into()).filter(|_| written == 1 && !malformed)?;
    let private_use = ('\u{E000}'..='\u{F8FF}').contains(&character);
    (!private_use).then_some(character)
}

impl Ra8802 {
    /// Takes a byte of text, and stays busy for the time that it costs.
    pub(super) fn write_text(&mut self, byte: u8, window: Window) {
        let control = self.state.registers.get(Fncr);
        let (glyph, clocks) = match self.state.lead_byte.take() {
            Some(lead) => (self.full_width([lead, byte], control), FULL_WIDTH_CLOCKS),
            None if byte >= FIRST_LEAD_BYTE && control & fncr::SINGLE_BYTE == 0 => {
                self.state.lead_byte = Some(byte);
                return self.work(ACCESS_CLOCKS);
            }
            None => (self.half_width(byte, control), HALF_WIDTH_CLOCKS),
        };
        if control & fncr::EXTERNAL_ROM != 0 {
            self.violation(
                Configuration,
                "FNCR selects an external font ROM, and the module has none",
            );
            return self.work(clocks);
        }
        let size = u32::from(self.state.registers.get(Fvht));
        let scale = (1 + (size >> 6), 1 + (size >> 4 & 3));
        if scale != (1, 1) {
            self.assume("a scaled character takes the unscaled time multiplied by both scales");
        }
        self.print(&glyph, scale, window);
        self.work_scaled(clocks, u64::from(scale.0 * scale.1));
    }

    fn half_width(&mut self, code: u8, control: u8) -> Glyph {
        let block = usize::from(control & fncr::BLOCK);
        if code >= FIRST_LEAD_BYTE || block != 0 {
            self.assume("the four Latin blocks are ISO 8859-1 to ISO 8859-4");
        }
        // Windows-1252 differs from ISO 8859-1 only in the codes that are left out here.
        let encoding = [WINDOWS_1252, ISO_8859_2, ISO_8859_3, ISO_8859_4][block];
        let character = decode(encoding, &[code]).filter(|_| matches!(code, 0x20..0x7F | 0xA0..));
        let drawn_as = |character| {
            if character == '\u{AD}' {
                '-'
            } else {
                character
            }
        };
        let Some(rows) = character.map(drawn_as).and_then(font::glyph_8x16) else {
            self.assume("a half-width code outside ISO 8859 prints some glyph, shown as a box");
            return Glyph::unknown(1);
        };
        Glyph {
            rows: rows.map(|row| u16::from(row) << 8),
            bytes: 1,
        }
    }

    fn full_width(&mut self, code: [u8; 2], control: u8) -> Glyph {
        let rom = self.config.rom;
        let (language, encoding, in_rom) = match rom {
            Rom::Gb => (0x20, GBK, matches!(code, [0xA1..=0xF7, 0xA1..=0xFE])),
            Rom::Big5 => (0x10, BIG5, matches!(code[0], 0xA1..=0xF9)),
        };
        if control & (fncr::TRANSLATE | fncr::LANGUAGE) != fncr::TRANSLATE | language {
            self.violation(Configuration, format_args!("FNCR is {control:#04x}, but the {rom:?} ROM needs bit 7 and {language:#04x} in bits 5:4"));
            return Glyph::unknown(2);
        }
        let Some(character) = decode(encoding, &code).filter(|_| in_rom) else {
            self.violation(
                Reserved,
                format_args!(
                    "the {rom:?} ROM has no code {:#06x}",
                    u16::from_be_bytes(code)
                ),
            );
            return Glyph::unknown(2);
        };
        font::glyph_16x16(character)
            .map_or_else(|| Glyph::unknown(2), |rows| Glyph { rows, bytes: 2 })
    }

    fn print(&mut self, glyph: &Glyph, (wide, tall): (u32, u32), window: Window) {
        let style = self.state.registers.get(Wccr);
        let (width, height) = (glyph.bytes * wide, 16 * tall);
        let (left, right) = (u32::from(window.left), u32::from(window.right));
        let (mut x, mut y) = (u32::from(self.cursor().0), u32::from(self.cursor().1));
        if style & wccr::ALIGN != 0 && glyph.bytes == 2 && (x - left) / wide % 2 == 1 {
            self.assume(
                "alignment skips half a cell to start a full-width character on a whole one",
            );
            x += wide;
        }
        if x + width > right + 1 && x > left {
            self.assume("a character that does not fit its line moves whole to the next");
            (x, y) = (left, self.next_line(y, height, window));
        }
        if !window.contains(x + width - 1, y + height - 1) {
            self.assume("a character is clipped to the active window");
        }
        let bold = style & wccr::BOLD != 0;
        if bold {
            self.assume("bold repeats each dot one to the right, within the cell");
        }
        for dy in 0..height {
            let row = glyph.rows[(dy / tall) as usize];
            let row = if bold { row | row >> 1 } else { row };
            for dx in (0..width).filter(|dx| window.contains(x + dx, y + dy)) {
                let dot = |bit: u32| u8::from(row & 0x8000 >> ((8 * dx + bit) / wide) != 0);
                self.store(
                    x + dx,
                    y + dy,
                    (0..8).fold(0, |byte, bit| byte << 1 | dot(bit)),
                );
            }
        }
        self.state.last_was_full_width = glyph.bytes == 2;
        if style & wccr::ADVANCE_ON_WRITE != 0 {
            x += width;
            if x > right {
                (x, y) = (left, self.next_line(y, height, window));
            }
            self.move_cursor(Cpxr, x as u8);
            if y as u8 != self.cursor().1 {
                self.move_cursor(Cpyr, y as u8);
            }
        }
    }

    /// The top row of the line after the one at `y`.
    fn next_line(&mut self, y: u32, height: u32, window: Window) -> u32 {
        self.note_wrap(window);
        let gap = u32::from(self.state.registers.get(Chld) & 0x0F);
        if gap != 0 {
            self.assume("the line gap counts dot rows, is not scaled, and is left unwritten");
        }
        let next = y + height + gap;
        if next > window.bottom.into() {
            window.top.into()
        } else {
            next
        }
    }
}
