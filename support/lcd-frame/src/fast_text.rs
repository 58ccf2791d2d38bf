//! embedded-graphics' text, drawn a row of a glyph at a time.

use core::cell::RefCell;
use core::ops::RangeInclusive;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};
use embedded_graphics::text::{Baseline, DecorationColor, Text};

use crate::area::Area;
use crate::{Frame, FrameError, Layout};

/// The widest glyph whose row fits in one step of drawing.
const MAX_WIDTH: u32 = 24;

/// Some glyphs of an embedded-graphics `MonoFont`, copied into RAM for [`Frame::draw_text`].
///
/// A `MonoFont` gives out its glyphs one pixel at a time, and searches for each character. Packing
/// does that work once. Printable ASCII in `FONT_6X10` takes 950 bytes.
#[derive(Clone, Copy, Debug)]
pub struct PackedFont<'a> {
    font: &'a MonoFont<'a>,
    first: char,
    count: u32,
    glyphs: &'a [u8],
}

impl<'a> PackedFont<'a> {
    /// The length of the buffer that [`new`](Self::new) needs.
    pub const fn buffer_len(font: &MonoFont<'_>, characters: RangeInclusive<char>) -> usize {
        glyph_len(font).saturating_mul(count(&characters) as usize)
    }

    /// Packs the glyphs of some characters, such as `' '..='~'`. Any other character can still be
    /// drawn, at embedded-graphics' own speed, as can a font that is over 24 pixels wide.
    ///
    /// # Errors
    ///
    /// Fails if the buffer does not have [`buffer_len`](Self::buffer_len) bytes.
    pub fn new(
        font: &'a MonoFont<'a>,
        characters: RangeInclusive<char>,
        buffer: &'a mut [u8],
    ) -> Result<Self, FrameError> {
        let (needed, given) = (Self::buffer_len(font, characters.clone()), buffer.len());
        if needed != given {
            return Err(FrameError::BufferLength { needed, given });
        }
        let (first, count) = (*characters.start(), count(&characters));
        let Size { width, height } = font.character_size;
        let layout = Layout::new(width as u16, height as u16);
        let style = MonoTextStyle::new(font, BinaryColor::On);
        buffer.fill(0);
        for (code, bytes) in (u32::from(first)..).zip(buffer.chunks_mut(glyph_len(font).max(1))) {
            if let Some(character) = char::from_u32(code) {
                let mut cell = Frame::over(layout, bytes, 0, layout.height);
                draw_plainly(&mut cell, &style, character, Point::zero());
            }
        }
        Ok(Self {
            font,
            first,
            count,
            glyphs: buffer,
        })
    }

    /// The font, for making styles.
    pub const fn font(&self) -> &'a MonoFont<'a> {
        self.font
    }

    #[inline(always)]
    fn glyph(&self, character: char, len: usize) -> Option<&'a [u8]> {
        let index = u32::from(character).wrapping_sub(self.first.into());
        let start = (index < self.count).then(|| index as usize * len)?;
        self.glyphs.get(start..start + len)
    }
}

const fn count(characters: &RangeInclusive<char>) -> u32 {
    (*characters.end() as u32 + 1).saturating_sub(*characters.start() as u32)
}

/// The bytes of a packed glyph, or 0 for a font that is not packed.
const fn glyph_len(font: &MonoFont<'_>) -> usize {
    match font.character_size {
        Size {
            width: width @ ..=MAX_WIDTH,
            height: height @ ..=255,
        } => (width.div_ceil(8) * height) as usize,
        _ => 0,
    }
}

#[inline(never)]
fn draw_plainly(
    frame: &mut Frame<'_>,
    style: &MonoTextStyle<'_, BinaryColor>,
    character: char,
    at: Point,
) {
    let mut style = *style;
    style.underline_color = DecorationColor::None;
    style.strikethrough_color = DecorationColor::None;
    let Ok(_) = style.draw_string(character.encode_utf8(&mut [0; 4]), at, Baseline::Top, frame);
}

impl Frame<'_> {
    /// Draws exactly the pixels that `text.draw` would, several times as fast, and returns the same
    /// position. In a band, it skips the lines and characters that are outside.
    ///
    /// If the text's style has another font than `font`, this is no faster than `text.draw`.
    ///
    /// ```
    /// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
    /// use lcd_frame::{Frame, Layout, PackedFont};
    ///
    /// # let mut buffer = [0; Layout::new(64, 16).buffer_len()];
    /// # let mut frame = Frame::new(Layout::new(64, 16), &mut buffer)?;
    /// let mut glyphs = [0; PackedFont::buffer_len(&FONT_6X10, ' '..='~')];
    /// let font = PackedFont::new(&FONT_6X10, ' '..='~', &mut glyphs)?;
    ///
    /// let style = MonoTextStyle::new(font.font(), BinaryColor::On);
    /// let next = frame.draw_text(&Text::new("21.5 V", Point::new(2, 10), style), &font);
    /// assert_eq!(next, Point::new(38, 10));
    /// # Ok::<(), lcd_frame::FrameError>(())
    /// ```
    pub fn draw_text(
        &mut self,
        text: &Text<'_, MonoTextStyle<'_, BinaryColor>>,
        font: &PackedFont<'_>,
    ) -> Point {
        // embedded-graphics splits and aligns the lines, and hands each to the renderer.
        let renderer = Renderer {
            frame: RefCell::new(self),
            style: &text.character_style,
            font,
        };
        let text = Text::with_text_style(text.text, text.position, renderer, text.text_style);
        let Ok(next) = text.draw(&mut Frame::default());
        next
    }

    /// Draws one line, without its decorations.
    fn draw_line(
        &mut self,
        line: &str,
        mut cell: Rectangle,
        style: &MonoTextStyle<'_, BinaryColor>,
        font: &PackedFont<'_>,
    ) {
        let (visible, len) = (self.view().visible(), glyph_len(font.font));
        let (width, spacing) = (cell.size.width, font.font.character_spacing);
        let mut characters = line.chars().peekable();
        while let Some(character) = characters.next() {
            if let Some(shown) = visible.clip(&cell) {
                match font.glyph(character, len) {
                    Some(glyph) => self.draw_glyph(glyph, &cell, shown, style),
                    None => draw_plainly(self, style, character, cell.top_left),
                }
            }
            cell.top_left.x = cell.top_left.x.saturating_add_unsigned(width);
            if spacing != 0 && characters.peek().is_some() {
                if let Some(color) = style.background_color {
                    let gap = Rectangle::new(cell.top_left, Size::new(spacing, cell.size.height));
                    let Ok(()) = self.fill_solid(&gap, color);
                }
                cell.top_left.x = cell.top_left.x.saturating_add_unsigned(spacing);
            }
        }
    }

    #[inline(never)]
    fn draw_glyph(
        &mut self,
        glyph: &[u8],
        cell: &Rectangle,
        shown: Area,
        style: &MonoTextStyle<'_, BinaryColor>,
    ) {
        let (mapping, mut canvas) = (self.view().mapping(), self.canvas());
        let inside = !(u32::MAX >> (shown.right - shown.left));
        let mask_of = |color: Option<BinaryColor>| color.map_or(0, |_| inside);
        let bits_of = |color| {
            if color == Some(BinaryColor::On) {
                u32::MAX
            } else {
                0
            }
        };
        let (ink, paper) = (style.text_color, style.background_color);
        // Each is the paper's, and how the ink's differs.
        let masks = (mask_of(paper), mask_of(paper) ^ mask_of(ink));
        let colors = (bits_of(paper), bits_of(paper) ^ bits_of(ink));
        let row_len = cell.size.width.div_ceil(8) as usize;
        let shift = 32 - 8 * row_len as i32 + shown.left - cell.top_left.x;
        let hidden = (shown.top - cell.top_left.y) as usize * row_len;
        let mut bytes = glyph.get(hidden..).unwrap_or_default().iter();
        for y in shown.top..shown.bottom {
            let mut row = 0;
            for _ in 0..row_len {
                row = row << 8 | bytes.next().map_or(0, |&byte| u32::from(byte));
            }
            let row = row << shift;
            let mask = masks.0 ^ row & masks.1;
            if mask != 0 {
                let start = mapping.stored(Point::new(shown.left, y));
                canvas.put_row(&mapping, start, mask, colors.0 ^ row & colors.1);
            }
        }
    }
}

/// A `MonoTextStyle` that draws on its own framebuffer, whatever the target is.
struct Renderer<'r, 'f> {
    frame: RefCell<&'r mut Frame<'f>>,
    style: &'r MonoTextStyle<'r, BinaryColor>,
    font: &'r PackedFont<'r>,
}

impl TextRenderer for Renderer<'_, '_> {
    type Color = BinaryColor;

    fn draw_string<D: DrawTarget>(
        &self,
        line: &str,
        position: Point,
        baseline: Baseline,
        _: &mut D,
    ) -> Result<Point, D::Error> {
        let (style, font) = (self.style, self.font.font);
        let Ok(mut frame) = self.frame.try_borrow_mut() else {
            return Ok(position);
        };
        let is_packed =
            glyph_len(font) != 0 && (core::ptr::eq(style.font, font) || style.font == font);
        if !is_packed || style.text_color.or(style.background_color).is_none() {
            let Ok(next) = style.draw_string(line, position, baseline, *frame);
            return Ok(next);
        }
        let metrics = style.measure_string(line, position, baseline);
        let Rectangle { top_left, size } = metrics.bounding_box;
        let strip = Rectangle::new(top_left, Size::new(size.width, font.character_size.height));
        if frame.view().stored(&strip).is_some() {
            frame.draw_line(
                line,
                Rectangle::new(top_left, font.character_size),
                style,
                self.font,
            );
        }
        if !(style.underline_color.is_none() && style.strikethrough_color.is_none()) {
            let mut decorations = *style;
            decorations.background_color = None;
            let Ok(_) = decorations.draw_whitespace(size.width, position, baseline, *frame);
        }
        Ok(metrics.next_position)
    }

    fn draw_whitespace<D>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        self.style
            .draw_whitespace(width, position, baseline, target)
    }

    fn measure_string(&self, line: &str, position: Point, baseline: Baseline) -> TextMetrics {
        self.style.measure_string(line, position, baseline)
    }

    fn line_height(&self) -> u32 {
        self.style.line_height()
    }
}
