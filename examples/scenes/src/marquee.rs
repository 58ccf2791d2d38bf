//! A departure sign, 128x32: a message that slides between two rows of chasing lights.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;

use crate::pen::{LARGE, Pen, rectangle};

/// How long each step stays up.
pub const STEP_MS: u32 = 120;

const MESSAGE: &str = "Platform 2 · 10:42 to the coast · On time · ";

/// Draws the whole sign, over whatever was there.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, step: u32) -> Result<(), D::Error> {
    let length = MESSAGE.chars().count() as u32 * LARGE.character_size.width;
    let slid = (step % (length / 4) * 4) as i32;

    target.clear(Off)?;
    for left in [-slid, length as i32 - slid] {
        target.text(MESSAGE, Point::new(left, 6), &LARGE, On)?;
    }
    let chase = (step % 4 * 2) as i32;
    for x in (-8..136).step_by(8) {
        target.fill_solid(&rectangle(x + chase, 0, 4, 2), On)?;
        target.fill_solid(&rectangle(x - chase, 30, 4, 2), On)?;
    }
    Ok(())
}
