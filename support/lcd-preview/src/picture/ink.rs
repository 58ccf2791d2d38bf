//! How much ink each pixel of a picture stands for.

use std::collections::HashMap;

use image::{DynamicImage, GenericImageView, Rgba};

use super::shrink::{has_real_greys, is_dark};

/// Two colours that are nearer than this in every channel are one, blurred by compression.
const SAME_COLOUR: u8 = 24;

/// How dark a pixel is on white paper, from 0 to 255, by the weights of ITU-R BT.601.
pub fn darkness(pixel: Rgba<u8>) -> u8 {
    let [red, green, blue, alpha] = pixel.0.map(u32::from);
    let darkness = 255_000 - (299 * red + 587 * green + 114 * blue);
    ((darkness * alpha + 127_500) / 255_000) as u8
}

/// A shape in one colour on a plain ground, where darkness alone cannot tell the two apart.
pub struct Shape {
    ground: [u8; 4],
    /// How far the shape's colour is from the ground's.
    contrast: u8,
    /// Whether the ground is what shows, being the darker or the only one that is opaque.
    inverted: bool,
}

impl Shape {
    pub fn find(image: &DynamicImage) -> Option<Self> {
        let (mut colours, mut tones) = (HashMap::new(), [0; 16]);
        let mut dark = 0_u64;
        // An even spread of a million pixels is enough to judge by.
        let (width, height) = (u64::from(image.width()), u64::from(image.height()));
        let step = (width * height) >> 20 | 1;
        for index in (0..width * height).step_by(step as usize) {
            let pixel = image.get_pixel((index % width) as u32, (index / width) as u32);
            tones[usize::from(darkness(pixel) / 16)] += 1;
            dark += u64::from(is_dark(darkness(pixel)));
            colours
                .entry(premultiplied(pixel).map(|it| it / 16))
                .or_insert((0_u64, pixel.0))
                .0 += 1;
        }
        let commonest = |wanted: &dyn Fn([u8; 4]) -> bool| {
            colours
                .values()
                .filter(|it| wanted(premultiplied(Rgba(it.1))))
                .max()
                .map(|it| (it.0, Rgba(it.1)))
        };
        let (_, ground) = commonest(&|_| true)?;
        let (count, figure) = commonest(&|it| distance(it, premultiplied(ground)) >= SAME_COLOUR)?;
        let unlike_ground = if is_dark(darkness(ground)) {
            tones.iter().sum::<u64>() - dark
        } else {
            dark
        };
        if has_real_greys(tones) || 10 * unlike_ground >= count {
            return None;
        }
        Some(Self {
            ground: premultiplied(ground),
            contrast: distance(premultiplied(figure), premultiplied(ground)),
            inverted: match ground[3].abs_diff(figure[3]) {
                ..SAME_COLOUR => darkness(ground) > darkness(figure),
                _ => ground[3] > figure[3],
            },
        })
    }

    pub fn ink(&self, pixel: Rgba<u8>) -> u8 {
        let away = u32::from(distance(premultiplied(pixel), self.ground).min(self.contrast));
        let ink = (255 * away / u32::from(self.contrast)) as u8;
        if self.inverted { !ink } else { ink }
    }
}

/// Every transparent pixel becomes the same, whatever colour it hides.
fn premultiplied(Rgba([red, green, blue, alpha]): Rgba<u8>) -> [u8; 4] {
    [red, green, blue, 255].map(|it| (u16::from(it) * u16::from(alpha) / 255) as u8)
}

fn distance(one: [u8; 4], other: [u8; 4]) -> u8 {
    one.into_iter()
        .zip(other)
        .fold(0, |most, (one, other)| most.max(one.abs_diff(other)))
}
