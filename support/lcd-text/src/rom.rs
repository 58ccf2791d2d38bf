//! The glyphs that one chip can show.

use core::ops::RangeInclusive;

use crate::typed::{self, Role};
use crate::{Charset, Encoding, Error};

/// The codes of one character, padded with zeros.
pub(crate) type Spelling = [u16; 3];

/// The glyphs that a chip can show, and what to do about the others. Drivers build this.
///
/// ```
/// use lcd_text::{Charset, Rom};
///
/// const ROM: Rom = Rom::new(Charset::BIG5)
///     .with_last_code(0xC67E)
///     .with_user_glyphs(&[0xFFF0..=0xFFF7])
///     .with_replacement(Some('?'));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Rom {
    charset: Charset,
    preferred: Option<Charset>,
    map: &'static [(char, u8)],
    last_code: u16,
    user_glyphs: &'static [RangeInclusive<u16>],
    replacement: Option<char>,
}

impl Rom {
    /// A ROM with all of `charset`, no user glyphs and no replacement.
    pub const fn new(charset: Charset) -> Self {
        Self {
            charset,
            preferred: None,
            map: &[],
            last_code: u16::MAX,
            user_glyphs: &[],
            replacement: None,
        }
    }

    /// Adds a single-byte set that is searched first, for a chip that has a Latin block
    /// beside its Chinese glyphs.
    pub const fn with_narrow(mut self, charset: Charset) -> Self {
        self.preferred = Some(charset);
        self
    }

    /// Gives some characters their codes, for a font that the user has loaded. The map is searched
    /// before any character set, and the first entry for a character counts.
    pub const fn with_character_map(mut self, map: &'static [(char, u8)]) -> Self {
        self.map = map;
        self
    }

    /// Says that the ROM has no glyph above `code`. User glyphs are not affected.
    pub const fn with_last_code(mut self, code: u16) -> Self {
        self.last_code = code;
        self
    }

    /// Gives the codes of the [user glyphs](crate::user_glyph), from slot 0 on. Those above
    /// FFh are wide.
    pub const fn with_user_glyphs(mut self, codes: &'static [RangeInclusive<u16>]) -> Self {
        self.user_glyphs = codes;
        self
    }

    /// Sets the character to print for any that has no glyph. With `None` those are errors.
    pub const fn with_replacement(mut self, replacement: Option<char>) -> Self {
        self.replacement = replacement;
        self
    }

    pub(crate) const fn encoding(&self) -> Encoding {
        self.charset.encoding()
    }

    /// The glyph of a printable character, or else those of its stand-in.
    pub(crate) const fn spell(&self, character: char) -> Option<Spelling> {
        if let Some(code) = self.code(character) {
            return Some([code, 0, 0]);
        }
        let Some([a, b, c]) = typed::stand_in(character) else {
            return None;
        };
        match (self.code(a as char), self.pad(b), self.pad(c)) {
            (Some(a), Some(b), Some(c)) => Some([a, b, c]),
            _ => None,
        }
    }

    /// Encodes a later character of a stand-in, keeping the padding. A glyph with code 0 would be
    /// taken for padding and lost, so it counts as missing.
    const fn pad(&self, latin1: u8) -> Option<u16> {
        if latin1 == 0 {
            return Some(0);
        }
        match self.code(latin1 as char) {
            Some(0) => None,
            code => code,
        }
    }

    const fn code(&self, character: char) -> Option<u16> {
        let mut map = self.map;
        while let [(mapped, code), rest @ ..] = map {
            if *mapped == character {
                return Some(*code as u16);
            }
            map = rest;
        }
        if let Some(preferred) = self.preferred
            && let Some(code) = preferred.encode(character)
        {
            return Some(code);
        }
        match self.charset.encode(character) {
            Some(code) if code <= self.last_code => Some(code),
            _ => None,
        }
    }

    pub(crate) fn user_glyph(&self, slot: u8) -> Option<u16> {
        let mut slot = u16::from(slot);
        for codes in self.user_glyphs {
            match codes.start().checked_add(slot) {
                Some(code) if code <= *codes.end() => return Some(code),
                _ => slot -= codes.end().checked_sub(*codes.start())? + 1,
            }
        }
        None
    }

    /// Checks a two-byte code that did not come from the table, and replaces it if need be.
    pub(crate) fn wide_code(&self, code: u16, position: usize) -> Result<Spelling, Error> {
        if self.user_glyphs.iter().any(|codes| codes.contains(&code)) {
            Ok([code, 0, 0])
        } else if !self.encoding().is_well_formed(code) {
            Err(Error::InvalidCode { code, position })
        } else if code > self.last_code {
            self.replace(Error::CodeBeyondRom { code, position })
        } else {
            Ok([code, 0, 0])
        }
    }

    /// Deals with a character that has no glyph.
    pub(crate) fn missing(&self, character: char, position: usize) -> Result<Spelling, Error> {
        let in_rom_perhaps = self.charset.lacks_table()
            && !character.is_control()
            && matches!(typed::role(character), Role::Printable);
        self.replace(if in_rom_perhaps {
            Error::NoTable {
                character,
                position,
            }
        } else {
            Error::NoGlyph {
                character,
                position,
            }
        })
    }

    fn replace(&self, error: Error) -> Result<Spelling, Error> {
        let character = self.replacement.ok_or(error)?;
        let spelling = match typed::role(character) {
            Role::UserGlyph(slot) => self.user_glyph(slot).map(|code| [code, 0, 0]),
            _ => self.spell(character),
        };
        spelling.ok_or(Error::InvalidReplacement { character })
    }
}
