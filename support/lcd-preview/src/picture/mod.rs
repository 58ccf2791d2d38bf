//! From a picture file to the pixels of a panel.

mod decode;
mod shrink;

use std::path::Path;

use image::{GenericImageView, Rgba};
use lcd_sim::Picture;

use crate::error::{Error, Result};

/// A picture of the panel's size.
#[derive(Debug)]
pub struct Fitted {
    pub picture: Picture,
    /// What was done to a picture of another size.
    pub note: Option<String>,
}

/// Reads a picture and puts it at the top left of a panel, shrunk if it is too large.
pub fn load(path: &Path, (width, height): (u16, u16)) -> Result<Fitted> {
    let image = decode::read(path).map_err(|cause| Error::in_file(path, cause))?;
    let (size, panel) = (image.dimensions(), (width.into(), height.into()));
    let ink = |x, y| ink(image.get_pixel(x, y));
    let (dots, treatment) = if size.0 <= panel.0 && size.1 <= panel.1 {
        let dots = Picture::from_fn(size.0, size.1, |x, y| shrink::is_dark(ink(x, y)));
        (dots, "placed at the top left".to_owned())
    } else {
        let dots = shrink::to_fit(size, panel, ink);
        let treatment = format!("scaled to {}x{}", dots.width(), dots.height());
        (dots, treatment)
    };
    let note = format!("{} is {}x{}: {treatment}", path.display(), size.0, size.1);
    Ok(Fitted {
        picture: Picture::from_fn(panel.0, panel.1, |x, y| dots.get(x, y)),
        note: (size != panel).then_some(note),
    })
}

/// The picture shrunk to `width` pixels across.
pub fn narrowed(picture: &Picture, width: u32) -> Picture {
    let ink = |x, y| if picture.get(x, y) { u8::MAX } else { 0 };
    shrink::to_fit(picture.size(), (width, picture.height()), ink)
}

/// How dark a pixel is on white paper, from 0 to 255, by the weights of ITU-R BT.601.
fn ink(pixel: Rgba<u8>) -> u8 {
    let [red, green, blue, alpha] = pixel.0.map(u32::from);
    let darkness = 255_000 - (299 * red + 587 * green + 114 * blue);
    ((darkness * alpha + 127_500) / 255_000) as u8
}
