//! Reading any kind of text, one character at a time.

use crate::literal::USER_GLYPH_PREFIX;
use crate::rom::Spelling;
use crate::text::sealed::Source;
use crate::typed::{self, Role};
use crate::{Codes, Error, Literal, Rom};

/// The first byte of raw codes that the Chinese ROMs take as half of a code.
const FIRST_LEAD_BYTE: u8 = 0xA0;

/// What one character asks for.
pub(crate) enum Token {
    /// A glyph, and then any others that are not zero.
    Glyphs(Spelling),
    Nothing,
    CarriageReturn,
    LineFeed,
    Tab,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Reader {
    offset: usize,
    next_position: usize,
    /// Where the latest token came from, as errors count.
    pub(crate) position: usize,
}

impl Reader {
    pub(crate) fn next(&mut self, source: Source<'_>, rom: &Rom) -> Result<Option<Token>, Error> {
        self.position = self.next_position;
        self.next_position += 1;
        let character = match source {
            Source::Str(text) => text.get(self.offset..).and_then(|rest| rest.chars().next()),
            Source::Char(character) => (self.offset == 0).then_some(character),
            Source::Literal(literal) => return self.literal(literal, rom),
            Source::Codes(codes) => return self.codes(codes, rom),
        };
        let Some(character) = character else {
            return Ok(None);
        };
        self.offset += character.len_utf8();
        self.character(character, rom).map(Some)
    }

    fn character(&self, character: char, rom: &Rom) -> Result<Token, Error> {
        let spelling = match typed::role(character) {
            Role::Invisible => return Ok(Token::Nothing),
            Role::CarriageReturn => return Ok(Token::CarriageReturn),
            Role::LineFeed => return Ok(Token::LineFeed),
            Role::Tab => return Ok(Token::Tab),
            Role::UserGlyph(slot) => rom.user_glyph(slot).map(|code| [code, 0, 0]),
            Role::Printable => rom.spell(character),
        };
        spelling
            .map_or_else(|| rom.missing(character, self.position), Ok)
            .map(Token::Glyphs)
    }

    fn literal(&mut self, literal: Literal, rom: &Rom) -> Result<Option<Token>, Error> {
        if literal.encoding() != rom.encoding() {
            return Err(Error::WrongEncoding {
                text: literal.encoding(),
                rom: rom.encoding(),
            });
        }
        let token = match self.byte(literal.bytes) {
            None => return Ok(None),
            Some(ascii @ ..0x80) => self.character(ascii.into(), rom)?,
            Some(lead) => match self.pair(lead, literal.bytes)?.to_be_bytes() {
                [USER_GLYPH_PREFIX, slot] => self.character(typed::user_glyph(slot), rom)?,
                code => Token::Glyphs(rom.wide_code(u16::from_be_bytes(code), self.position)?),
            },
        };
        Ok(Some(token))
    }

    fn codes(&mut self, codes: Codes<'_>, rom: &Rom) -> Result<Option<Token>, Error> {
        self.position = self.offset;
        let spelling = match self.byte(codes.bytes) {
            None => return Ok(None),
            Some(lead @ FIRST_LEAD_BYTE..) if !codes.narrow && rom.encoding().is_double_byte() => {
                rom.wide_code(self.pair(lead, codes.bytes)?, self.position)?
            }
            Some(code) => [code.into(), 0, 0],
        };
        Ok(Some(Token::Glyphs(spelling)))
    }

    fn byte(&mut self, bytes: &[u8]) -> Option<u8> {
        let byte = *bytes.get(self.offset)?;
        self.offset += 1;
        Some(byte)
    }

    fn pair(&mut self, lead: u8, bytes: &[u8]) -> Result<u16, Error> {
        let position = self.position;
        let trail = self
            .byte(bytes)
            .ok_or(Error::DanglingLeadByte { position })?;
        Ok(u16::from_be_bytes([lead, trail]))
    }
}
