//! Walking a text twice: once to check it and once to send it.

use core::{fmt, iter::FusedIterator, mem};

use crate::reader::{Reader, Token};
use crate::text::sealed::{Held, Source};
use crate::{Error, Glyph, Layout, Pen, Rom, Text};

const SPACE: u16 = b' ' as u16;

/// The glyphs of a text that [`Layout::place`] found to be printable, in order.
#[must_use]
pub struct Glyphs<T: Text> {
    text: T::Held,
    walk: Walk,
    end: Pen,
}

impl<T: Text> Glyphs<T> {
    pub(crate) fn checked(text: T, layout: Layout, rom: Rom, pen: Pen) -> Result<Self, Error> {
        let text = text.hold()?;
        let walk = Walk {
            layout,
            rom,
            pen,
            reader: Reader::default(),
            queued: [0; 2],
            in_tab: false,
        };
        let end = walk.clone().finish(text.source())?;
        Ok(Self { text, walk, end })
    }

    /// Where the pen is after the whole text, however much of it has been taken.
    pub fn end(&self) -> Pen {
        self.end
    }
}

impl<T: Text> Iterator for Glyphs<T> {
    type Item = Glyph;

    fn next(&mut self) -> Option<Glyph> {
        // The same walk over the same text has already ended without an error.
        self.walk.next(self.text.source()).ok()?
    }
}

impl<T: Text> FusedIterator for Glyphs<T> {}

impl<T: Text> Clone for Glyphs<T> {
    fn clone(&self) -> Self {
        Self {
            text: self.text.clone(),
            walk: self.walk.clone(),
            end: self.end,
        }
    }
}

impl<T: Text> fmt::Debug for Glyphs<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

#[cfg(feature = "defmt")]
impl<T: Text> defmt::Format for Glyphs<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Glyphs {{ walk: {}, end: {} }}", self.walk, self.end);
    }
}

#[derive(Clone)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Walk {
    layout: Layout,
    rom: Rom,
    pen: Pen,
    reader: Reader,
    /// The rest of a character that takes several glyphs, padded with zeros.
    queued: [u16; 2],
    in_tab: bool,
}

impl Walk {
    fn finish(mut self, source: Source<'_>) -> Result<Pen, Error> {
        while self.next(source)?.is_some() {}
        Ok(self.pen)
    }

    fn next(&mut self, source: Source<'_>) -> Result<Option<Glyph>, Error> {
        self.next_code(source)?
            .map(|code| self.layout.put(code, &mut self.pen, self.reader.position))
            .transpose()
    }

    fn next_code(&mut self, source: Source<'_>) -> Result<Option<u16>, Error> {
        if let [code @ 1..=u16::MAX, last] = self.queued {
            self.queued = [last, 0];
            return Ok(Some(code));
        }
        self.in_tab = self.in_tab && !self.layout.is_at_tab_stop(self.pen);
        if self.in_tab {
            return Ok(Some(SPACE));
        }
        while let Some(token) = self.reader.next(source, &self.rom)? {
            let after_carriage_return = mem::take(&mut self.pen.after_carriage_return);
            match token {
                Token::Glyphs([code, rest @ ..]) => {
                    self.queued = rest;
                    return Ok(Some(code));
                }
                Token::Tab => {
                    self.in_tab = true;
                    return Ok(Some(SPACE));
                }
                Token::Nothing => self.pen.after_carriage_return = after_carriage_return,
                Token::LineFeed if after_carriage_return => {}
                Token::LineFeed => self.layout.end_line(&mut self.pen),
                Token::CarriageReturn => {
                    self.layout.end_line(&mut self.pen);
                    self.pen.after_carriage_return = true;
                }
            }
        }
        Ok(None)
    }
}
