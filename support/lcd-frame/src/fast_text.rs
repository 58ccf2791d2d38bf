//! embedded-graphics' text, set in a small bitmap from packed glyphs and then blitted.

use core::cell::RefCell;
use core::ops::RangeInclusive;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};
use embedded_graphics::text::{Baseline, Text};

use crate::area::Area;
use crate::{Bitmap, Frame, FrameError, Layout};

/// A line is set in tiles of this many pixels.
const TILE: Size = Size::new(128, 16);

/// A tile's rows. Each has a spare byte on either side, for glyphs that stick out.
type Tile = [[u8; TILE.width as usize / 8 + 2]; TILE.height as usize];

/// Some glyphs of an embedded-graphics `MonoFont`, copied into RAM for [`Frame::draw_text`].
///
/// A `MonoFont` gives out its glyphs one pixel at a time, and searches for each character. Packing
/// does that work once. Printable ASCII in `FONT_6X10` takes 950 bytes.
#[derive(Clone, Copy, Debug)]
pub struct PackedFont<'a> {
    font: &'a MonoFont<'a>,
    first: char,
    count: u32,
    /// Each glyph is its columns of eight pixels, from the left, and each of those a byte for a
    /// row.
    glyphs: &'a [u8],
}

impl<'a> PackedFont<'a> {
    /// The length of the buffer that [`new`](Self::new) needs.
    pub const fn buffer_len(font: &MonoFont<'_>, characters: RangeInclusive<char>) -> usize {
        glyph_len(font).saturating_mul(count(&characters) as usize)
    }

    /// Packs the glyphs of some characters, such as `' '..='~'`. Any other character can still be
    /// drawn, at embedded-graphics' own speed.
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
        let (height, len) = (font.character_size.height as usize, glyph_len(font));
        buffer.fill(0);
        for (code, glyph) in (u32::from(first)..).zip(buffer.chunks_mut(len.max(1))) {
            for (x, column) in (0..).step_by(8).zip(glyph.chunks_mut(height.max(1))) {
                let character = char::from_u32(code).unwrap_or(first);
                draw_plainly(column, 8, font, character, Point::new(-x, 0));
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

    /// Sets the part of a line that falls in a tile. `at` is where the line starts, from the tile's
    /// first spare pixel.
    #[inline(never)]
    fn set(&self, tile: &mut Tile, line: &str, mut at: Point) {
        let (Size { width, height }, len) = (self.font.character_size, glyph_len(self.font));
        let end = 8 + TILE.width as i32;
        for character in line.chars() {
            let index = u32::from(character).wrapping_sub(self.first.into());
            if at.x >= end {
                break;
            } else if at.x.saturating_add_unsigned(width) <= 8 {
                // It belongs to an earlier tile.
            } else if index < self.count {
                let mut start = index as usize * len;
                for x in (at.x..at.x + width as i32).step_by(8) {
                    let rows = start + at.y.unsigned_abs() as usize..start + height as usize;
                    overlay(tile, x as usize, self.glyphs.get(rows).unwrap_or_default());
                    start += height as usize;
                }
            } else {
                draw_plainly(
                    tile.as_flattened_mut(),
                    end as u16 + 8,
                    self.font,
                    character,
                    at,
                );
            }
            at.x =
                at.x.saturating_add_unsigned(width + self.font.character_spacing);
        }
    }
}

/// Adds a column of eight pixels to a tile, unless it is outside.
#[inline(never)]
fn overlay(tile: &mut Tile, x: usize, column: &[u8]) {
    for (row, &byte) in tile.iter_mut().zip(column) {
        let Some([left, right, ..]) = row.get_mut(x / 8..) else {
            return;
        };
        let pair = u32::from(byte) << (8 - x % 8);
        *left |= (pair >> 8) as u8;
        *right |= pair as u8;
    }
}

const fn count(characters: &RangeInclusive<char>) -> u32 {
    (*characters.end() as u32 + 1).saturating_sub(*characters.start() as u32)
}

const fn glyph_len(font: &MonoFont<'_>) -> usize {
    let Size { width, height } = font.character_size;
    (width.div_ceil(8) as usize).saturating_mul(height as usize)
}

/// Has embedded-graphics draw a character on a bitmap that is `width` pixels wide.
#[inline(never)]
fn draw_plainly(bytes: &mut [u8], width: u16, font: &MonoFont<'_>, character: char, at: Point) {
    let height = bytes.len().checked_div(usize::from(width / 8)).unwrap_or(0) as u16;
    let mut bitmap = Frame::over(Layout::new(width, height), bytes, 0, height);
    let style = MonoTextStyle::new(font, BinaryColor::On);
    let Ok(_) = style.draw_string(
        character.encode_utf8(&mut [0; 4]),
        at,
        Baseline::Top,
        &mut bitmap,
    );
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

    /// Draws the `shown` part of a line that starts at `origin`, without its decorations.
    #[inline(never)]
    fn draw_line(
        &mut self,
        line: &str,
        origin: Point,
        shown: Area,
        style: &MonoTextStyle<'_, BinaryColor>,
        font: &PackedFont<'_>,
    ) {
        let (inverts, stencil) = match (style.text_color, style.background_color) {
            (Some(ink), Some(paper)) if ink == paper => {
                let Ok(()) = self.fill_solid(&shown.rectangle(), ink);
                return;
            }
            (Some(ink), Some(_)) => (ink.is_off(), None),
            (ink, paper) => (ink.is_none(), ink.or(paper)),
        };
        let mut corner = Point::new(shown.left & !7, shown.top);
        while let Some(part) = shown.clip(&Rectangle::new(corner, TILE)) {
            let (mut tile, spare) = (Tile::default(), corner - Point::new(8, 0));
            font.set(&mut tile, line, origin - spare);
            let bytes = tile.as_flattened_mut();
            if inverts {
                bytes.iter_mut().for_each(|byte| *byte = !*byte);
            }
            let bitmap = Bitmap::new(bytes, TILE.width as u16 + 16).unwrap_or_default();
            self.blit_part(&bitmap, spare, &part.rectangle(), stencil);
            corner = if part.right < shown.right {
                corner + TILE.x_axis()
            } else {
                Point::new(shown.left & !7, part.bottom)
            };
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
        let is_packed = core::ptr::eq(style.font, font) || style.font == font;
        if !is_packed || style.text_color.or(style.background_color).is_none() {
            let Ok(next) = style.draw_string(line, position, baseline, *frame);
            return Ok(next);
        }
        let metrics = style.measure_string(line, position, baseline);
        let Rectangle { top_left, size } = metrics.bounding_box;
        let strip = Rectangle::new(top_left, Size::new(size.width, font.character_size.height));
        if let Some(shown) = frame.view().visible().clip(&strip) {
            frame.draw_line(line, top_left, shown, style, self.font);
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
