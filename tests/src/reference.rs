//! A draw target too plain to be wrong.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_frame::Orientation;
use lcd_sim::Picture;

/// The four rotations clockwise, then each of them mirrored.
pub const ORIENTATIONS: [Orientation; 8] = [
    Orientation::UPRIGHT,
    Orientation::ROTATE_90,
    Orientation::ROTATE_180,
    Orientation::ROTATE_270,
    Orientation::UPRIGHT.mirrored(),
    Orientation::ROTATE_90.mirrored(),
    Orientation::ROTATE_180.mirrored(),
    Orientation::ROTATE_270.mirrored(),
];

/// Draws pixel by pixel into a [`Picture`].
#[derive(Clone, Debug)]
pub struct Reference {
    /// The pixels, as the panel has them.
    pub picture: Picture,
    turns: usize,
    mirrored: bool,
}

impl Reference {
    /// A blank, upright panel.
    pub fn new(width: u32, height: u32) -> Self {
        Self {
            picture: Picture::new(width, height),
            turns: 0,
            mirrored: false,
        }
    }

    /// Turns all later drawing.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        let index = ORIENTATIONS.iter().position(|&it| it == orientation);
        let index = index.expect("there are eight orientations");
        (self.turns, self.mirrored) = (index % 4, index >= 4);
    }
}

impl OriginDimensions for Reference {
    fn size(&self) -> Size {
        let (width, height) = self.picture.size();
        if self.turns.is_multiple_of(2) {
            Size::new(width, height)
        } else {
            Size::new(height, width)
        }
    }
}

impl DrawTarget for Reference {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let bounds = self.bounding_box();
        for Pixel(point, colour) in pixels.into_iter().filter(|it| bounds.contains(it.0)) {
            let Size {
                mut width,
                mut height,
            } = bounds.size;
            let (mut x, mut y) = (point.x as u32, point.y as u32);
            if self.mirrored {
                x = width - 1 - x;
            }
            for _ in 0..self.turns {
                (x, y, width, height) = (height - 1 - y, x, height, width);
            }
            self.picture.set(x, y, colour.is_on());
        }
        Ok(())
    }
}
