//! The character sets of font ROMs.

use core::fmt;

use crate::table::Table;

/// How a font ROM numbers its glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Encoding {
    /// Printable ASCII.
    Ascii,
    /// ASCII and two-byte simplified Chinese.
    Gb2312,
    /// ASCII and two-byte traditional Chinese.
    Big5,
    /// ISO 8859-1, for western Europe.
    Latin1,
    /// ISO 8859-2, for central Europe.
    Latin2,
    /// ISO 8859-3, for southern Europe.
    Latin3,
    /// ISO 8859-4, for northern Europe.
    Latin4,
    /// The RA8835's variant of JIS X 0201.
    Ra8835,
}

impl Encoding {
    /// Whether the encoding has two-byte codes, whose glyphs are twice as wide.
    #[must_use]
    pub const fn is_double_byte(self) -> bool {
        matches!(self, Self::Gb2312 | Self::Big5)
    }

    /// Whether `code` has the form of a two-byte code, assigned or not.
    pub(crate) const fn is_well_formed(self, code: u16) -> bool {
        matches!(
            (self, code.to_be_bytes()),
            (Self::Gb2312, [0xA1..=0xFE, 0xA1..=0xFE])
                | (Self::Big5, [0xA1..=0xFE, 0x40..=0x7E | 0xA1..=0xFE])
        )
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Ascii => "ASCII",
            Self::Gb2312 => "GB2312",
            Self::Big5 => "Big5",
            Self::Latin1 => "ISO 8859-1",
            Self::Latin2 => "ISO 8859-2",
            Self::Latin3 => "ISO 8859-3",
            Self::Latin4 => "ISO 8859-4",
            Self::Ra8835 => "the RA8835 character set",
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A ROM's [`Encoding`], with the table that encodes strings for it at run time.
///
/// A table takes flash only in a program that names its constant.
///
/// ```
/// use lcd_text::Charset;
///
/// assert_eq!(Charset::GB2312.encode('水'), Some(0xCBAE));
/// assert_eq!(Charset::BIG5.encode('水'), Some(0xA4F4));
/// assert_eq!(Charset::ASCII.encode('水'), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Charset {
    encoding: Encoding,
    table: Table,
}

impl Charset {
    /// ASCII alone, with no table. The default.
    pub const ASCII: Self = Self::new(Encoding::Ascii, Table::EMPTY);
    /// A simplified Chinese ROM, with a 22 KB table for all of GB2312 and none of GBK's extras.
    pub const GB2312: Self = Self::new(Encoding::Gb2312, Table::GB2312);
    /// A simplified Chinese ROM, with no table: strings are ASCII, `°` and `℃`, and Chinese comes
    /// from [`gb2312!`](crate::gb2312) or [`Codes`](crate::Codes).
    pub const GB2312_LITERALS: Self = Self::new(Encoding::Gb2312, Table::EMPTY);
    /// A traditional Chinese ROM, with a 33 KB table for Big5's symbols and both its levels,
    /// and none of the ETEN or Hong Kong extensions.
    pub const BIG5: Self = Self::new(Encoding::Big5, Table::BIG5);
    /// A traditional Chinese ROM, with no table: strings are ASCII, `°` and `℃`, and Chinese comes
    /// from [`big5!`](crate::big5) or [`Codes`](crate::Codes).
    pub const BIG5_LITERALS: Self = Self::new(Encoding::Big5, Table::EMPTY);
    /// ISO 8859-1.
    pub const LATIN_1: Self = Self::new(Encoding::Latin1, Table::LATIN_1);
    /// ISO 8859-2.
    pub const LATIN_2: Self = Self::new(Encoding::Latin2, Table::LATIN_2);
    /// ISO 8859-3.
    pub const LATIN_3: Self = Self::new(Encoding::Latin3, Table::LATIN_3);
    /// ISO 8859-4.
    pub const LATIN_4: Self = Self::new(Encoding::Latin4, Table::LATIN_4);
    /// The RA8835's ROM: ASCII without `\` and `~`, half-width katakana, and `¥ → ← █ °`.
    pub const RA8835: Self = Self::new(Encoding::Ra8835, Table::RA8835);

    const fn new(encoding: Encoding, table: Table) -> Self {
        Self { encoding, table }
    }

    /// How the ROM numbers its glyphs.
    #[must_use]
    pub const fn encoding(self) -> Encoding {
        self.encoding
    }

    /// The code of the glyph for `character`. Codes above FFh are two bytes, high byte first.
    ///
    /// Other spellings of a glyph, such as the micro sign for mu, get its code. Nothing is
    /// approximated by a different glyph, as it is when printing.
    #[must_use]
    pub const fn encode(self, character: char) -> Option<u16> {
        match (character, self.encoding) {
            ('\\' | '~', Encoding::Ra8835) => None,
            (' '..='~', _) => Some(character as u16),
            // Temperatures are common enough to need no table.
            ('°', Encoding::Gb2312) => Some(0xA1E3),
            ('℃', Encoding::Gb2312) => Some(0xA1E6),
            ('°', Encoding::Big5) => Some(0xA258),
            ('℃', Encoding::Big5) => Some(0xA24A),
            _ => self.table.code(character),
        }
    }

    /// Whether the ROM has Chinese glyphs that strings cannot reach.
    pub(crate) const fn lacks_table(self) -> bool {
        self.encoding.is_double_byte() && self.table.is_empty()
    }
}

impl Default for Charset {
    fn default() -> Self {
        Self::ASCII
    }
}
