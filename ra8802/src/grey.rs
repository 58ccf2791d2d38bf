//! The ways in which four grey levels may be stored, and the picture that tells them apart.

use embedded_graphics_core::pixelcolor::Gray2;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// Where an RA8803 or RA8822 keeps the two bits of a grey pixel. **Nobody has published this**:
/// draw [`GreyTestPicture`] to find out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias("GrayBits", "grayscale", "greyscale"))]
#[non_exhaustive]
pub enum GreyBits {
    /// Each page has one bit, and the first has the high one. The manual ties grey to the pages.
    #[default]
    FirstPageHigh,
    /// Each page has one bit, and the second has the high one.
    SecondPageHigh,
    /// A byte holds four pixels of two bits each, as on the RA8806. Every flush that has a change
    /// sends the whole picture, since the addresses of its parts are unknown.
    Adjacent,
}

/// Four upright bands, from white on the left to black on the right.
///
/// | The glass shows | The [`GreyBits`] to use |
/// |---|---|
/// | Four flat bands, in order | these |
/// | Four flat bands, with the middle two swapped | the other page order |
/// | Fine stripes, or bands of the wrong width | `Adjacent` in place of a page order, or the reverse |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GreyTestPicture;

impl Drawable for GreyTestPicture {
    type Color = Gray2;
    type Output = ();

    fn draw<D: DrawTarget<Color = Gray2>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        for band in 0..4 {
            let left = size.width / 4 * u32::from(band);
            let rest = Size::new(size.width - left, size.height);
            let area = Rectangle::new(top_left + Size::new(left, 0), rest);
            target.fill_solid(&area, Gray2::new(3 - band))?;
        }
        Ok(())
    }
}
