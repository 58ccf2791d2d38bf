//! From a picture file to the pixels of a panel.

mod c_array;
mod decode;
mod ink;
mod shrink;

use std::path::Path;

use clap::Args;
use image::GenericImageView;
use lcd_sim::Picture;

use crate::error::{Error, Result, shown};
use ink::{Shape, darkness};

/// Doc comments here are the text of `--help`.
#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "From colours to pixels")]
pub struct Conversion {
    /// Exchange on and off
    #[arg(long)]
    invert: bool,
    /// A pixel is on if its brightness, from 0 to 255, is below this. Nothing is dithered
    #[arg(long, value_name = "N", conflicts_with = "dither")]
    threshold: Option<u8>,
    /// Dither every picture, and not only photographs
    #[arg(long)]
    dither: bool,
}

/// A picture that fits the panel.
#[derive(Debug)]
pub struct Fitted {
    pub picture: Picture,
    /// What was done to a picture of another size.
    pub note: Option<String>,
}

/// Reads a picture, and shrinks it if it is larger than the panel.
pub fn load(path: &Path, (width, height): (u16, u16), conversion: Conversion) -> Result<Fitted> {
    let panel = (width.into(), height.into());
    let image = decode::read(path, panel).map_err(|cause| Error::in_file(path, cause))?;
    let dither = conversion
        .threshold
        .map(|_| false)
        .or(conversion.dither.then_some(true));
    let shape = dither.is_none().then(|| Shape::find(&image)).flatten();
    let ink = |x, y| match (image.get_pixel(x, y), conversion.threshold, &shape) {
        (pixel, Some(threshold), _) => 255 * u8::from(!darkness(pixel) < threshold),
        (pixel, _, Some(shape)) => shape.ink(pixel),
        (pixel, ..) => darkness(pixel),
    };
    let size = image.dimensions();
    let fits = size.0 <= panel.0 && size.1 <= panel.1;
    let pixels = shrink::to_fit(size, if fits { size } else { panel }, dither, ink);
    let (width, height) = pixels.size();
    let treatment = if fits {
        "placed at the top left".to_owned()
    } else {
        format!("scaled to {width}x{height}")
    };
    let note = format!("{} is {}x{}: {treatment}", shown(path), size.0, size.1);
    Ok(Fitted {
        picture: Picture::from_fn(width, height, |x, y| pixels.get(x, y) != conversion.invert),
        note: (size != panel).then_some(note),
    })
}

/// The name of the raw bitmap of a run's picture, given its number from 1.
pub fn bitmap_name(number: usize) -> String {
    if number == 1 {
        "picture.bin".into()
    } else {
        format!("picture-{number}.bin")
    }
}

pub fn is_bitmap_name(name: &str) -> bool {
    let number = name.trim_matches(|it: char| !it.is_ascii_digit());
    name == bitmap_name(number.parse().unwrap_or(1))
}

/// The picture shrunk to `width` pixels across.
pub fn narrowed(picture: &Picture, width: u32) -> Picture {
    let ink = |x, y| if picture.get(x, y) { u8::MAX } else { 0 };
    shrink::to_fit(picture.size(), (width, picture.height()), None, ink)
}
