//! The framebuffer itself.

use core::fmt;

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::Point;

use crate::view::View;
use crate::{FrameError, Layout, Orientation};

/// A framebuffer with one bit for each pixel, which knows which of its bytes are dirty.
///
/// It is an embedded-graphics `DrawTarget` that cannot fail; whatever is off screen is clipped.
/// Bytes are stored row by row with bit 7 leftmost, as the chips store them. The storage is
/// borrowed, so it can be a `static` that never crosses the stack.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use lcd_frame::{Frame, Layout};
///
/// const LAYOUT: Layout = Layout::new(16, 2);
/// let mut buffer = [0; LAYOUT.buffer_len()];
/// let mut frame = Frame::new(LAYOUT, &mut buffer)?;
///
/// frame.fill_solid(&Rectangle::new(Point::new(6, 1), Size::new(4, 9)), BinaryColor::On)?;
/// assert_eq!(frame.bytes(), [0x00, 0x00, 0x03, 0xC0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "framebuffer")]
pub struct Frame<'a> {
    pub(crate) pixels: &'a mut [u8],
    /// A bit for each byte of the picture. A band has none.
    pub(crate) dirty: &'a mut [u8],
    /// Whichever the layout has of the text bits, the other page's dirty bits and the panel's copy.
    pub(crate) extra: &'a mut [u8],
    pub(crate) layout: Layout,
    /// The panel rows that the buffer holds: all of them, unless this is a band.
    pub(crate) top: u16,
    pub(crate) rows: u16,
    /// A bit for each chunk of the dirty plane that may have a bit set.
    pub(crate) dirty_chunks: u32,
    /// The logarithm of the slots in a chunk.
    pub(crate) chunk_shift: u8,
    /// Whether any text bit may be set.
    pub(crate) has_text: bool,
    /// Whether the panel holds what the last flush meant it to. That is not so during a flush,
    /// after a failed one, or after [`Frame::invalidate`].
    pub(crate) panel_known: bool,
    /// Whether a clean byte may hold something that the user wrote to the chip directly.
    pub(crate) protects_clean_bytes: bool,
    /// How often the framebuffer has been swapped into a driver.
    pub(crate) adoptions: u16,
    /// Set once there may be bytes to keep, so that a program which never has any links no search.
    pub(crate) next_kept: Option<fn(&Frame<'_>, usize) -> usize>,
    /// The first step of a flush. It is chosen when the framebuffer is made, so that a program with
    /// a constant layout links only the one that it needs.
    pub(crate) prepare: fn(&mut Frame<'_>) -> bool,
}

impl<'a> Frame<'a> {
    /// A blank framebuffer in a buffer of [`Layout::buffer_len`] bytes.
    ///
    /// For double buffering, make one with the driver's own layout, draw on it, and
    /// [swap](core::mem::swap) it with the driver's framebuffer. The next flush then sends all of
    /// it.
    ///
    /// # Errors
    ///
    /// Fails if the layout is empty, or if the buffer has another length.
    #[inline]
    pub const fn new(layout: Layout, buffer: &'a mut [u8]) -> Result<Self, FrameError> {
        let (needed, given) = (layout.buffer_len(), buffer.len());
        if layout.is_empty() {
            return Err(FrameError::Empty);
        }
        if needed != given {
            return Err(FrameError::BufferLength { needed, given });
        }
        let mut rest = &mut *buffer;
        while let [byte, tail @ ..] = rest {
            *byte = 0;
            rest = tail;
        }
        Ok(Self::over(layout, buffer, 0, layout.height))
    }

    #[inline(always)]
    pub(crate) const fn over(layout: Layout, buffer: &'a mut [u8], top: u16, rows: u16) -> Self {
        let (pixels, planes) = split(buffer, layout.row_len() * rows as usize);
        let (dirty, extra) = split(planes, layout.plane_len());
        Self {
            pixels,
            dirty,
            extra,
            layout,
            top,
            rows,
            dirty_chunks: 0,
            chunk_shift: crate::dirty::chunk_shift(&layout),
            has_text: false,
            panel_known: true,
            protects_clean_bytes: false,
            adoptions: 0,
            next_kept: None,
            prepare: crate::dirty::preparation(&layout),
        }
    }

    /// The framebuffer's shape.
    pub const fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The picture as the chip stores it, [`Layout::row_len`] bytes to a row.
    pub fn bytes(&self) -> &[u8] {
        self.pixels
    }

    /// The colour of a pixel, unless it is off screen.
    pub fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let view = self.view();
        let (x, y) = Some(view.mapping().stored(point)).filter(|&it| view.holds(it))?;
        let byte = self
            .pixels
            .get(y as usize * self.layout.row_len() + x as usize / 8)?;
        Some(BinaryColor::from(byte << (x % 8) >= 0x80))
    }

    /// The orientation that drawing is in.
    pub const fn orientation(&self) -> Orientation {
        self.layout.orientation
    }

    /// Turns all later drawing. What is drawn already stays where it is on the panel.
    pub const fn set_orientation(&mut self, orientation: Orientation) {
        self.layout.orientation = orientation;
    }

    /// The text bits, if any may be set. Other bytes may follow them.
    #[inline(always)]
    pub(crate) fn text(&self) -> &[u8] {
        if self.has_text { self.extra } else { &[] }
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> View<'_> {
        View {
            layout: &self.layout,
            top: self.top.into(),
            rows: self.rows.into(),
        }
    }
}

/// The first `len` bytes and the others, or else all of them and none.
#[inline(always)]
const fn split(bytes: &mut [u8], len: usize) -> (&mut [u8], &mut [u8]) {
    if len <= bytes.len() {
        bytes.split_at_mut(len)
    } else {
        (bytes, &mut [])
    }
}

impl GetPixel for Frame<'_> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.pixel(point)
    }
}

/// A framebuffer of no size, which clips everything.
impl Default for Frame<'_> {
    fn default() -> Self {
        Self::over(Layout::new(0, 0), &mut [], 0, 0)
    }
}

impl fmt::Debug for Frame<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut frame = f.debug_struct("Frame");
        frame
            .field("layout", &self.layout)
            .field("pending", &self.is_pending());
        frame.finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Frame<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Frame {{ layout: {}, pending: {}, .. }}",
            self.layout,
            self.is_pending()
        );
    }
}
