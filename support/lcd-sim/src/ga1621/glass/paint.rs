//! Paints a glass: tint, bezel, faint unlit segments, and lit ones with their shadow.

use super::layout::{Cell, Layout};
use super::shapes::{self, Point, Shape};

type Colour = [f32; 3];

const BEZEL: Colour = [38.0, 41.0, 44.0];
const TINT_TOP: Colour = [190.0, 203.0, 180.0];
const TINT_BOTTOM: Colour = [170.0, 186.0, 162.0];
const INK: Colour = [22.0, 30.0, 32.0];
const BEZEL_WIDTH: f32 = 14.0;
const MARGIN: f32 = BEZEL_WIDTH + 32.0;
const UNLIT: f32 = 0.07;

pub(super) struct Canvas {
    width: usize,
    height: usize,
    pixels: Vec<Colour>,
}

fn mix(from: Colour, to: Colour, amount: f32) -> Colour {
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * amount)
}

impl Canvas {
    fn blank(size: Point) -> Self {
        const CORNER: f32 = 12.0;
        let (width, height) = (size.0 + 2.0 * MARGIN, size.1 + 2.0 * MARGIN);
        let beyond = |at: usize, length: f32| {
            ((at as f32 + 0.5 - length / 2.0).abs() - length / 2.0 + BEZEL_WIDTH + CORNER).max(0.0)
        };
        let pixel = |x, y| {
            let outside = beyond(x, width).hypot(beyond(y, height)) - CORNER;
            let tint = mix(TINT_TOP, TINT_BOTTOM, y as f32 / height);
            let shaded = mix(tint, BEZEL, 0.25 * (1.0 + outside / CORNER).powi(3));
            mix(shaded, BEZEL, (outside + 0.5).clamp(0.0, 1.0))
        };
        let (width, height) = (width as usize, height as usize);
        let pixels = (0..width * height).map(|index| pixel(index % width, index / width));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }

    /// Inks the union of `shapes`, moved by `offset`, with an edge `blur` pixels wide.
    fn ink(&mut self, shapes: &[Shape], offset: f32, blur: f32, opacity: f32) {
        let reach = shapes
            .iter()
            .fold(0.0, |most, shape| shape.radius.max(most))
            + blur;
        let span = |axis: fn(&Point) -> f32, limit: usize| {
            let values = || shapes.iter().flat_map(|shape| &shape.points).map(axis);
            let low = values().fold(f32::MAX, f32::min) + MARGIN + offset - reach;
            let high = values().fold(f32::MIN, f32::max) + MARGIN + offset + reach;
            low as usize..(high as usize + 1).min(limit)
        };
        let columns = span(|point| point.0, self.width);
        for y in span(|point| point.1, self.height) {
            for x in columns.clone() {
                let at = (
                    x as f32 + 0.5 - MARGIN - offset,
                    y as f32 + 0.5 - MARGIN - offset,
                );
                let distance = shapes
                    .iter()
                    .map(|shape| shape.distance(at))
                    .fold(f32::MAX, f32::min);
                let pixel = &mut self.pixels[y * self.width + x];
                *pixel = mix(
                    *pixel,
                    INK,
                    opacity * (0.5 - distance / blur).clamp(0.0, 1.0),
                );
            }
        }
    }

    pub fn to_png(&self) -> Vec<u8> {
        let channels = self.pixels.as_flattened().iter();
        let rgb: Vec<u8> = channels.map(|channel| channel.round() as u8).collect();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&rgb));
        written.expect("the size matches the pixels, and writing to memory cannot fail");
        file
    }
}

/// Every electrode of the glass, and whether it is lit.
fn electrodes(layout: &Layout, lit: impl Fn(Cell) -> bool) -> Vec<(bool, Vec<Shape>)> {
    let icons = layout
        .icons
        .iter()
        .map(|icon| (icon.is_lit(&lit), &icon.shapes));
    let mut all = Vec::new();
    for (on, shapes) in icons.chain([(true, &layout.print)]) {
        // Inking takes time for each shape at each pixel of their bounds, and a caption has
        // hundreds.
        all.extend(shapes.chunks(16).map(|shapes| (on, shapes.to_vec())));
    }
    for digit in layout.rows.iter().flatten() {
        for &(letter, cell) in &digit.segments {
            all.push((
                lit(cell),
                vec![shapes::segment(letter, digit.is_starburst(), digit.origin)],
            ));
        }
        all.extend(
            digit
                .minus
                .map(|cell| (lit(cell), vec![shapes::minus(digit.origin)])),
        );
        match digit.plus {
            Some([upright, level]) if upright == level => {
                all.push((lit(upright), shapes::plus(digit.origin)))
            }
            Some([upright, _]) => all.push((lit(upright), shapes::upright_bar(digit.origin))),
            None => {}
        }
        if let Some(point) = digit.leading_point {
            all.push((lit(point), vec![shapes::leading_point(digit.origin)]));
        }
        let mut dot = |cell, height| all.push((lit(cell), vec![shapes::dot(digit.origin, height)]));
        if let Some(point) = digit.point {
            dot(point, 0.95);
        }
        if let Some([upper, lower]) = digit.colon {
            dot(upper, 0.3);
            if digit.point != Some(lower) {
                dot(lower, 0.7);
            }
        }
    }
    all
}

pub(super) fn paint(layout: &Layout, lit: impl Fn(Cell) -> bool) -> Canvas {
    let mut canvas = Canvas::blank(layout.size);
    let (on, off): (Vec<_>, Vec<_>) = electrodes(layout, lit).into_iter().partition(|part| part.0);
    for (parts, offset, blur, opacity) in [
        (&off, 0.0, 1.0, UNLIT),
        (&on, 3.0, 5.0, 0.18),
        (&on, 0.0, 1.0, 0.95),
    ] {
        for (_, shapes) in parts {
            canvas.ink(shapes, offset, blur, opacity);
        }
    }
    canvas
}
