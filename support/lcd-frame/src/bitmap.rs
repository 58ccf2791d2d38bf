//! Packed one-bit pictures.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{
    Dimensions, DrawTarget, ImageDrawable, OriginDimensions, Point, PointsIter, Size,
};
use embedded_graphics_core::primitives::Rectangle;

use crate::FrameError;
use crate::area::Area;

/// A packed picture for [`Frame::blit`](crate::Frame::blit): bit 7 leftmost, 1 for on, and each
/// row padded to whole bytes. This is the format of `ImageRaw<BinaryColor>` and of binary PBM.
///
/// ```
/// use lcd_frame::Bitmap;
///
/// let arrow = Bitmap::new(&[0b0010_0000, 0b0111_0000, 0b1111_1000], 5)?;
/// # Ok::<(), lcd_frame::FrameError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bitmap<'a> {
    data: &'a [u8],
    width: u16,
    height: u32,
}

impl<'a> Bitmap<'a> {
    /// Takes one or more whole rows of `width` pixels.
    ///
    /// # Errors
    ///
    /// Fails unless the data is a whole number of rows.
    #[inline]
    pub const fn new(data: &'a [u8], width: u16) -> Result<Self, FrameError> {
        match whole_rows(data.len(), width.div_ceil(8) as usize) {
            Ok(rows) if rows > u32::MAX as usize => Ok(Self {
                data,
                width,
                height: u32::MAX,
            }),
            Ok(rows) => Ok(Self {
                data,
                width,
                height: rows as u32,
            }),
            Err(error) => Err(error),
        }
    }

    /// The bytes of a row.
    #[inline]
    pub fn row(&self, y: u32) -> Option<&'a [u8]> {
        let (data, len) = self.parts();
        let start = usize::try_from(y).ok().filter(|_| y < self.height)? * len;
        data.get(start..start + len)
    }

    /// All the bytes, and how many of them make a row.
    #[inline(always)]
    pub(crate) fn parts(&self) -> (&'a [u8], usize) {
        (self.data, usize::from(self.width.div_ceil(8)))
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height)
    }
}

/// As an image it goes onto any draw target. [`Frame::blit`](crate::Frame::blit) is much faster.
impl ImageDrawable for Bitmap<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Some(inside) = Area::of(&self.bounding_box()).clip(area) else {
            return Ok(());
        };
        let (Some(x), Some(y)) = (
            inside.left.checked_sub(area.top_left.x),
            inside.top.checked_sub(area.top_left.y),
        ) else {
            // No target has a pixel that far away.
            return Ok(());
        };
        let colour = |Point { x, y }| {
            let byte = self.row(y as u32).and_then(|row| row.get(x as usize / 8));
            BinaryColor::from(byte.is_some_and(|byte| byte << (x % 8) >= 0x80))
        };
        target.fill_contiguous(
            &Rectangle::new(Point::new(x, y), inside.size()),
            inside.rectangle().points().map(colour),
        )
    }
}

/// How many rows `given` bytes make, if it is one or more with nothing over.
pub(crate) const fn whole_rows(given: usize, row: usize) -> Result<usize, FrameError> {
    match given.checked_div(row) {
        None => Err(FrameError::Empty),
        Some(rows) if rows > 0 && rows * row == given => Ok(rows),
        Some(_) => Err(FrameError::PartialRow { row, given }),
    }
}
