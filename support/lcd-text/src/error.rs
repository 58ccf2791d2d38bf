//! Why a text cannot be printed.

use core::fmt;

use crate::Encoding;

/// Why a text cannot be printed. None of it has been sent.
///
/// A `position` counts from 0: characters in a string or a literal, and bytes in
/// [`Codes`](crate::Codes).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The chip has no glyph for a character, or it is a control character with no meaning here.
    NoGlyph {
        /// The character.
        character: char,
        /// Where it is.
        position: usize,
    },
    /// A string goes beyond ASCII, and the [`Charset`](crate::Charset) is one without a table.
    NoTable {
        /// The character.
        character: char,
        /// Where it is.
        position: usize,
    },
    /// The chip has no glyph for the replacement character either.
    InvalidReplacement {
        /// The replacement.
        character: char,
    },
    /// A literal is in one encoding and the ROM in another.
    WrongEncoding {
        /// The literal's encoding.
        text: Encoding,
        /// The ROM's encoding.
        rom: Encoding,
    },
    /// A code in a literal or in raw codes lies past the end of the ROM.
    CodeBeyondRom {
        /// The code.
        code: u16,
        /// Where it is.
        position: usize,
    },
    /// Two raw bytes do not form a code of the ROM's encoding.
    InvalidCode {
        /// The two bytes.
        code: u16,
        /// Where the first is.
        position: usize,
    },
    /// Raw codes end with the first half of a two-byte code.
    DanglingLeadByte {
        /// Where it is.
        position: usize,
    },
    /// The text would run past the bottom of its area.
    PastBottom {
        /// The first character that does not fit.
        position: usize,
    },
    /// The area is too narrow or too low for a single glyph.
    AreaTooSmall {
        /// The character that does not fit.
        position: usize,
    },
    /// The pen is above the area or to one side of it.
    PenOutsideArea,
    /// Formatted text is longer than its buffer.
    TooLong {
        /// The buffer's size in bytes of UTF-8.
        capacity: usize,
    },
    /// A value's own formatting code returned an error.
    Format,
    /// The RA8816's 8x8 font lacks a character that its regular font may have.
    NotInSmallFont {
        /// The character.
        character: char,
        /// Where it is.
        position: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoGlyph {
                character,
                position,
            } => {
                write!(
                    f,
                    "no glyph for {} at position {position}",
                    Named(character)
                )
            }
            Self::NoTable {
                character,
                position,
            } => write!(
                f,
                "{} at position {position} needs a table: give Config::with_charset \
                 Charset::GB2312 or Charset::BIG5, or print a gb2312! or big5! literal",
                Named(character)
            ),
            Self::NotInSmallFont {
                character,
                position,
            } => write!(
                f,
                "{} at position {position} is not in the 8x8 font: give TextStyle::with_font \
                 Font::Regular",
                Named(character)
            ),
            Self::InvalidReplacement { character } => {
                write!(f, "no glyph for the replacement {}", Named(character))
            }
            Self::WrongEncoding { text, rom } => {
                write!(f, "the text is in {text} but the font is in {rom}")
            }
            Self::CodeBeyondRom { code, position } => {
                write!(
                    f,
                    "code {code:04X}h at position {position} is past the end of the ROM"
                )
            }
            Self::InvalidCode { code, position } => {
                write!(
                    f,
                    "{code:04X}h at position {position} is not a code of the ROM's encoding"
                )
            }
            Self::DanglingLeadByte { position } => {
                write!(
                    f,
                    "the two-byte code at position {position} has no second byte"
                )
            }
            Self::PastBottom { position } => {
                write!(
                    f,
                    "the text runs past the bottom of its area at position {position}"
                )
            }
            Self::AreaTooSmall { position } => {
                write!(
                    f,
                    "the text area is smaller than the glyph at position {position}"
                )
            }
            Self::PenOutsideArea => f.write_str("the text position is outside the text area"),
            Self::TooLong { capacity } => {
                write!(
                    f,
                    "the formatted text is longer than its buffer of {capacity} bytes"
                )
            }
            Self::Format => f.write_str("a value could not be formatted"),
        }
    }
}

impl core::error::Error for Error {}

/// Shows a character with its code point, or the code point alone if it would upset a terminal.
struct Named(char);

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let point = u32::from(self.0);
        if self.0.is_control() {
            write!(f, "control character U+{point:04X}")
        } else {
            write!(f, "'{}' (U+{point:04X})", self.0)
        }
    }
}
