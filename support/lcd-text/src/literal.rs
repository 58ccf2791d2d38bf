//! Text encoded by the compiler.

// Only the compiler runs the encoding, and a panic is how it fails the build.
#![allow(clippy::indexing_slicing, clippy::panic)]

use crate::typed::{self, Role};
use crate::{Charset, Encoding, Rom};

/// In a literal, this byte and a slot stand for a user glyph. No code starts with it.
pub(crate) const USER_GLYPH_PREFIX: u8 = 0xFF;

/// Text that [`gb2312!`](crate::gb2312) or [`big5!`](crate::big5) encoded at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Literal {
    encoding: Encoding,
    pub(crate) bytes: &'static [u8],
}

impl Literal {
    /// The encoding that a ROM must have to print this.
    #[must_use]
    pub const fn encoding(self) -> Encoding {
        self.encoding
    }
}

/// Encodes a constant string as GB2312 at compile time, so that no table is linked.
///
/// The [`Literal`] prints just as the string would, line ends and user glyphs included.
///
/// ```
/// use lcd_text::{Literal, gb2312};
///
/// const MENU: [Literal; 2] = [gb2312!("水温 25℃"), gb2312!("设置")];
/// ```
///
/// A character that GB2312 lacks fails the build, here with `GB2312 has no code for '溫' (U+6EAB)`:
///
/// ```compile_fail,E0080
/// let traditional = lcd_text::gb2312!("水溫");
/// ```
#[macro_export]
macro_rules! gb2312 {
    ($text:expr $(,)?) => {
        $crate::__literal!($crate::Charset::GB2312, $text)
    };
}

/// Encodes a constant string as Big5 at compile time, so that no table is linked.
///
/// The [`Literal`] prints just as the string would, line ends and user glyphs included.
///
/// ```
/// let title = lcd_text::big5!("水溫 25℃");
/// ```
///
/// A character that Big5 lacks fails the build, here with `Big5 has no code for '温' (U+6E29)`:
///
/// ```compile_fail,E0080
/// let simplified = lcd_text::big5!("水温");
/// ```
#[macro_export]
macro_rules! big5 {
    ($text:expr $(,)?) => {
        $crate::__literal!($crate::Charset::BIG5, $text)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __literal {
    ($charset:expr, $text:expr) => {{
        const __LCD_TEXT: $crate::Literal = $crate::__private::literal(
            $charset,
            &$crate::__private::encode::<{ $crate::__private::encoded_len($charset, $text) }>(
                $charset, $text,
            ),
        );
        __LCD_TEXT
    }};
}

/// Labels encoded bytes with their encoding.
pub const fn literal(charset: Charset, bytes: &'static [u8]) -> Literal {
    Literal {
        encoding: charset.encoding(),
        bytes,
    }
}

/// The number of bytes in the encoded form of `text`.
pub const fn encoded_len(charset: Charset, text: &str) -> usize {
    Buffer::<0>::encode(charset, text).len
}

/// The encoded form of `text`.
pub const fn encode<const N: usize>(charset: Charset, text: &str) -> [u8; N] {
    Buffer::encode(charset, text).bytes
}

/// Keeps the first `N` bytes that it is given, and counts them all.
struct Buffer<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> Buffer<N> {
    const EMPTY: Self = Self {
        bytes: [0; N],
        len: 0,
    };

    const fn encode(charset: Charset, text: &str) -> Self {
        let rom = Rom::new(charset);
        let mut buffer = Self::EMPTY;
        let mut rest = text.as_bytes();
        while !rest.is_empty() {
            let character = first_char(rest);
            rest = rest.split_at(character.len_utf8()).1;
            match typed::role(character) {
                Role::Invisible => {}
                Role::CarriageReturn => buffer.push(b'\r'),
                Role::LineFeed => buffer.push(b'\n'),
                Role::Tab => buffer.push(b'\t'),
                Role::UserGlyph(slot) => buffer.extend(&[USER_GLYPH_PREFIX, slot]),
                Role::Printable => {
                    let Some([a, b, c]) = rom.spell(character) else {
                        refuse(charset.encoding(), character)
                    };
                    buffer.push_code(a);
                    buffer.push_code(b);
                    buffer.push_code(c);
                }
            }
        }
        buffer
    }

    const fn push(&mut self, byte: u8) {
        if self.len < N {
            self.bytes[self.len] = byte;
        }
        self.len += 1;
    }

    const fn extend(&mut self, mut bytes: &[u8]) {
        while let [first, rest @ ..] = bytes {
            self.push(*first);
            bytes = rest;
        }
    }

    const fn push_code(&mut self, code: u16) {
        match code.to_be_bytes() {
            [0, 0] => {}
            [0, narrow] => self.push(narrow),
            wide => self.extend(&wide),
        }
    }
}

/// Decodes the start of valid UTF-8, as `str::chars` cannot in a constant.
const fn first_char(utf8: &[u8]) -> char {
    let len = utf8[0].leading_ones() as usize;
    let mut point = (utf8[0] & (0x7F >> len)) as u32;
    let mut index = 1;
    while index < len {
        point = point << 6 | (utf8[index] & 0x3F) as u32;
        index += 1;
    }
    match char::from_u32(point) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// Fails the build. A constant's panic cannot format, so this puts the message together.
const fn refuse(encoding: Encoding, character: char) -> ! {
    let mut message = Buffer::<64>::EMPTY;
    message.extend(encoding.name().as_bytes());
    message.extend(b" has no code for '");
    message.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
    message.extend(b"' (U+");
    let point = character as u32;
    let mut digits = (point | 0x1000).ilog2() / 4 + 1;
    while digits > 0 {
        digits -= 1;
        message.push(b"0123456789ABCDEF"[(point >> (4 * digits) & 0xF) as usize]);
    }
    message.push(b')');
    match str::from_utf8(message.bytes.split_at(message.len).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("a character has no code"),
    }
}
