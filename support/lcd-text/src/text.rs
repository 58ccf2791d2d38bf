//! The kinds of text that a driver prints.

use core::fmt;

use crate::{Error, Formatted, Literal};
use sealed::{Held, Sealed, Source};

/// The size of the buffer behind `format_args!`.
const FORMAT_CAPACITY: usize = 128;

/// Anything that a driver can print.
///
/// | Text | Encoded |
/// |---|---|
/// | `"水温 25℃"`, a reference to any other string type, or a `char` | at run time |
/// | `format_args!("{t}℃")`, up to 128 bytes, or a [`Formatted`] of any size | at run time |
/// | [`gb2312!("水温")`](crate::gb2312) or [`big5!("水溫")`](crate::big5) | at compile time |
/// | [`Codes::new(b"\xCB\xAE")`](Codes) | already |
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text that a display can print",
    note = "print a `&str`, a `char`, `format_args!(..)`, `gb2312!(..)`, `big5!(..)` or `Codes::new(bytes)`"
)]
pub trait Text: Sealed {}

impl<S: AsRef<str> + ?Sized> Text for &S {}
impl Text for char {}
impl Text for fmt::Arguments<'_> {}
impl<const N: usize> Text for Formatted<N> {}
impl Text for Literal {}
impl Text for Codes<'_> {}

/// Raw glyph codes, which reach every glyph of the ROM.
///
/// They wrap like any text, but no byte has a special meaning: 0Ah is the glyph with that code,
/// not a line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Codes<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) narrow: bool,
}

impl<'a> Codes<'a> {
    /// Codes in the ROM's encoding. For a Chinese ROM, a byte from A0h starts a two-byte code.
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            narrow: false,
        }
    }

    /// Codes of one narrow glyph each, even from A0h.
    pub const fn narrow(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            narrow: true,
        }
    }
}

pub(crate) mod sealed {
    use crate::{Codes, Error, Literal};

    /// Turns text into a form that reads the same each time.
    pub trait Sealed {
        type Held: Held;
        fn hold(self) -> Result<Self::Held, Error>;
    }

    pub trait Held: Clone {
        fn source(&self) -> Source<'_>;
    }

    /// Every kind of text as one type, so that the code which reads it is linked once.
    #[derive(Clone, Copy, Debug)]
    pub enum Source<'a> {
        Str(&'a str),
        Char(char),
        Literal(Literal),
        Codes(Codes<'a>),
    }

    impl Held for Source<'_> {
        fn source(&self) -> Source<'_> {
            *self
        }
    }
}

impl<const N: usize> Held for Formatted<N> {
    fn source(&self) -> Source<'_> {
        Source::Str(self.as_ref())
    }
}

impl<'a, S: AsRef<str> + ?Sized> Sealed for &'a S {
    type Held = Source<'a>;
    fn hold(self) -> Result<Self::Held, Error> {
        Ok(Source::Str(self.as_ref()))
    }
}

impl Sealed for char {
    type Held = Source<'static>;
    fn hold(self) -> Result<Self::Held, Error> {
        Ok(Source::Char(self))
    }
}

impl Sealed for fmt::Arguments<'_> {
    type Held = Formatted<FORMAT_CAPACITY>;
    fn hold(self) -> Result<Self::Held, Error> {
        Formatted::new(self)
    }
}

impl<const N: usize> Sealed for Formatted<N> {
    type Held = Self;
    fn hold(self) -> Result<Self, Error> {
        Ok(self)
    }
}

impl Sealed for Literal {
    type Held = Source<'static>;
    fn hold(self) -> Result<Self::Held, Error> {
        Ok(Source::Literal(self))
    }
}

impl<'a> Sealed for Codes<'a> {
    type Held = Source<'a>;
    fn hold(self) -> Result<Self::Held, Error> {
        Ok(Source::Codes(self))
    }
}
