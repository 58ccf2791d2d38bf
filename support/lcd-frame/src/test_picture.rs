//! The picture to draw first on a new panel.

use embedded_graphics_core::Drawable;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, Point};

/// A bring-up picture that fits itself to any target, and shows the usual wiring faults.
///
/// - A one-pixel border: an edge is missing if the size is wrong.
/// - A solid triangle in the top left corner: it is elsewhere if the picture is mirrored or turned.
/// - Diagonal lines in the upper half, one pixel to a byte: a stuck or swapped data line breaks
///   them.
/// - A solid block and a chequerboard in the lower half, for setting the contrast.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use lcd_frame::{Frame, Layout, TestPicture};
///
/// const LAYOUT: Layout = Layout::new(128, 64);
/// let mut buffer = [0; LAYOUT.buffer_len()];
/// let mut frame = Frame::new(LAYOUT, &mut buffer)?;
/// TestPicture::new().draw(&mut frame)?;
/// assert_eq!(frame.bytes()[..16], [0xFF; 16]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TestPicture;

impl TestPicture {
    /// The picture.
    pub const fn new() -> Self {
        Self
    }
}

impl Drawable for TestPicture {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let area = target.bounding_box();
        let far = Point::zero().component_max(Point::new(
            i32::try_from(area.size.width).unwrap_or(i32::MAX) - 1,
            i32::try_from(area.size.height).unwrap_or(i32::MAX) - 1,
        ));
        let pixels = (0..=far.y).flat_map(|y| (0..=far.x).map(move |x| is_on(x, y, far).into()));
        target.fill_contiguous(&area, pixels)
    }
}

fn is_on(x: i32, y: i32, far: Point) -> bool {
    let corner = far.x.min(far.y) / 2;
    match x.min(y).min(far.x - x).min(far.y - y) {
        0 => true,
        1 | 2 => false,
        _ if y <= far.y / 2 && x <= corner + 2 => x <= corner - y + 2,
        _ if y < far.y / 2 => x % 8 == y % 8,
        _ if y <= far.y / 2 + 1 => false,
        _ => x < far.x / 2 || (x ^ y) & 1 == 0,
    }
}
