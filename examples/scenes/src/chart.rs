//! A power meter's view of the mains, 320x240. It is quick to draw, which suits banded drawing.

use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;

use crate::pen::{LARGE, Pen, SMALL, rectangle};
use crate::wave::{sine, wander};

/// How long each step stays up.
pub const STEP_MS: u32 = 500;

/// Draws the whole chart, over whatever was there.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, step: u32) -> Result<(), D::Error> {
    let lag = wander(step, 22, 18).unsigned_abs();
    let screen = rectangle(8, 32, 305, 161);

    target.page("Mains: voltage and current")?;
    target.grid(screen, 20)?;
    target.curve(screen, 1, |time| sine(6 * time, 72))?;
    target.curve(screen, 1, |time| {
        let phase = 6 * time + 256 - lag;
        sine(phase, 40) + sine(3 * phase, 12)
    })?;

    let (degrees, factor) = (lag * 360 / 256, sine(lag + 64, 100));
    target.text("Current lags by", Point::new(8, 202), &SMALL, On)?;
    target.reading(format_args!("{degrees}°"), Point::new(8, 214), &LARGE)?;
    target.text("Power factor", Point::new(168, 202), &SMALL, On)?;
    target.reading(format_args!("{factor} %"), Point::new(168, 214), &LARGE)
}
