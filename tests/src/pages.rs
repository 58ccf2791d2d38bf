//! Pictures that tell the pages of a chip apart, also while one of them is half written.
//!
//! Every byte of a picture is one of the constants. ROM text of 5x7 pixels reaches none of their
//! pixels, and every picture but the stale one lights the pixel of [`OLD`].

use std::convert::Infallible;

use embedded_graphics::prelude::*;
use lcd_frame::Frame;
use lcd_sim::Picture;

/// The picture in the hidden page, which must never show.
pub const STALE: u8 = 0b001;
/// The picture that is on show.
pub const OLD: u8 = 0b010;
/// The picture that replaces it.
pub const NEW: u8 = 0b110;

/// Gives every byte of a framebuffer one value.
pub fn paint(frame: &mut Frame<'_>, byte: u8) -> Result<(), Infallible> {
    let area = frame.bounding_box();
    let colours = area.points().map(|it| (byte << (it.x % 8) >= 0x80).into());
    frame.fill_contiguous(&area, colours)
}

/// What a panel of 16x16 pixels shows after [`paint`].
pub fn painted(byte: u8) -> Picture {
    Picture::from_fn(16, 16, |x, _| byte << (x % 8) >= 0x80)
}
