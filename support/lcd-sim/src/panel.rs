//! Drawing a panel as it looks.

use crate::Picture;

/// The colours of a glass and its backlight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tint {
    /// Dark pixels on yellow-green.
    #[default]
    Green,
    /// White pixels on blue.
    Blue,
    /// Black pixels on pale grey.
    Grey,
}

/// What a pixel of the PNG shows, in palette order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Bezel,
    Glass,
    Off,
    On,
    /// A third of the way from off to on.
    Faint,
    /// Two thirds of the way.
    Strong,
}

impl Ink {
    /// The four grey levels, from off to on.
    pub(crate) const LEVELS: [Self; 4] = [Self::Off, Self::Faint, Self::Strong, Self::On];

    fn of(on: bool) -> Self {
        if on { Self::On } else { Self::Off }
    }
}

impl Tint {
    fn palette(self) -> [[u8; 3]; 6] {
        let [glass, off, on]: [[u8; 3]; 3] = match self {
            Self::Green => [[172, 196, 72], [160, 185, 66], [26, 44, 30]],
            Self::Blue => [[28, 66, 208], [24, 56, 188], [228, 240, 255]],
            Self::Grey => [[204, 212, 204], [192, 201, 193], [24, 28, 34]],
        };
        let between = |near: [u8; 3], far: [u8; 3]| {
            std::array::from_fn(|at| ((2 * u16::from(near[at]) + u16::from(far[at])) / 3) as u8)
        };
        [
            [38, 40, 44],
            glass,
            off,
            on,
            between(off, on),
            between(on, off),
        ]
    }
}

/// An image of bare glass in a bezel, to paint pixels or segments on.
#[derive(Debug)]
pub(crate) struct Canvas {
    width: u32,
    height: u32,
    pixels: Vec<u8>,
}

impl Canvas {
    const BEZEL: u32 = 14;
    /// From the image's edge to the drawing area.
    const BORDER: u32 = Self::BEZEL + 12;

    /// A canvas with a drawing area of this many pixels.
    pub(crate) fn new(width: u32, height: u32) -> Self {
        let (width, height) = (width + 2 * Self::BORDER, height + 2 * Self::BORDER);
        let pixels = vec![Ink::Bezel as u8; width as usize * height as usize];
        let mut canvas = Self {
            width,
            height,
            pixels,
        };
        let inset = Self::BEZEL;
        canvas.paint(
            inset,
            inset,
            width - 2 * inset,
            height - 2 * inset,
            Ink::Glass,
        );
        canvas
    }

    /// Fills a rectangle, which must lie within the drawing area.
    pub(crate) fn fill(&mut self, x: u32, y: u32, width: u32, height: u32, on: bool) {
        self.ink(x, y, width, height, Ink::of(on));
    }

    fn ink(&mut self, x: u32, y: u32, width: u32, height: u32, ink: Ink) {
        self.paint(x + Self::BORDER, y + Self::BORDER, width, height, ink);
    }

    fn paint(&mut self, x: u32, y: u32, width: u32, height: u32, ink: Ink) {
        for row in y..y + height {
            let start = row as usize * self.width as usize + x as usize;
            self.pixels[start..][..width as usize].fill(ink as u8);
        }
    }

    pub(crate) fn to_png(&self, tint: Tint) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(tint.palette().concat());
        encoder.set_filter(png::Filter::NoFilter);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&self.pixels))
            .expect("a canvas is never empty, and writing to memory cannot fail");
        file
    }
}

/// A dot-matrix panel as a PNG file. Any `icons` are spread over a row above the pixels.
pub(crate) fn dot_matrix(picture: &Picture, icons: &[bool], tint: Tint) -> Vec<u8> {
    let size = (picture.width(), picture.height());
    inked(size, |x, y| Ink::of(picture.get(x, y)), icons, tint)
}

/// The same, from the ink of each pixel.
pub(crate) fn inked(
    (columns, rows): (u32, u32),
    ink: impl Fn(u32, u32) -> Ink,
    icons: &[bool],
    tint: Tint,
) -> Vec<u8> {
    let pitch = if columns > 160 { 4 } else { 6 };
    let width = columns * pitch;
    let top = if icons.is_empty() { 0 } else { 4 * pitch };
    let mut canvas = Canvas::new(width, top + rows * pitch);
    for (index, &on) in (0..).zip(icons) {
        let slot = width / icons.len() as u32;
        canvas.fill(index * slot, 0, slot.saturating_sub(1), 2 * pitch, on);
    }
    for y in 0..rows {
        for x in 0..columns {
            canvas.ink(x * pitch, top + y * pitch, pitch - 1, pitch - 1, ink(x, y));
        }
    }
    canvas.to_png(tint)
}

impl Picture {
    /// The picture as it would look on a dot-matrix panel, as a PNG file.
    pub fn to_png(&self, tint: Tint) -> Vec<u8> {
        dot_matrix(self, &[], tint)
    }
}
