//! Shrinks a picture by averaging areas. Photographs are dithered and drawings are not.

use lcd_sim::Picture;

/// The share of a dot that a thin line must cover to be kept.
const FAINTEST_LINE: f32 = 0.05;
/// Tones this near to black or white are not dithered, which keeps paper and ink clean.
const SOLID: f32 = 0.06;

pub fn is_dark(ink: u8) -> bool {
    ink >= 128
}

/// Shrinks a picture of `size` until it fits `room`, keeping its shape. `ink` is a pixel's
/// darkness. Unless `dither` says, it is dithered if it has real greys.
pub fn to_fit(
    size: (u32, u32),
    room: (u32, u32),
    dither: Option<bool>,
    ink: impl Fn(u32, u32) -> u8,
) -> Picture {
    let scale = |side: u32, to: u32, from: u32| ((side * to + from / 2) / from).max(1);
    let (width, height) = if size.0 * room.1 >= size.1 * room.0 {
        (room.0, scale(size.1, room.0, size.0))
    } else {
        (scale(size.0, room.1, size.1), room.1)
    };
    let (mut tone, mut cover) = (Grid::new(width, height), Grid::new(width, height));
    let mut histogram = [0; 16];
    let columns: Vec<_> = shares(size.0, width).collect();
    for (y, rows) in (0..).zip(shares(size.1, height)) {
        for (x, columns) in (0..).zip(&columns) {
            let ink = ink(x, y);
            histogram[usize::from(ink / 16)] += 1;
            for (row, tall) in rows {
                for &(column, wide) in columns {
                    tone.add(column, row, wide * tall * f32::from(ink) / 255.0);
                    cover.add(column, row, wide * tall * f32::from(is_dark(ink)));
                }
            }
        }
    }
    if dither.unwrap_or_else(|| has_real_greys(histogram)) {
        tone.dither()
    } else {
        Picture::from_fn(width, height, |x, y| cover.outline(x as i32, y as i32))
    }
}

/// For each of `pixels` along a side, the two of `dots` that it falls on, and how much of each it
/// covers.
fn shares(pixels: u32, dots: u32) -> impl Iterator<Item = [(i32, f32); 2]> {
    (0..pixels).map(move |pixel| {
        let (dot, offset) = ((pixel * dots / pixels) as i32, pixel * dots % pixels);
        let first = dots.min(pixels - offset);
        [(dot, first), (dot + 1, dots - first)]
            .map(|(dot, part)| (dot, part as f32 / pixels as f32))
    })
}

/// Whether over a fifth of the pixels have neither of the two commonest tones. The soft edges of a
/// drawing are fewer than that.
pub fn has_real_greys(mut histogram: [u64; 16]) -> bool {
    histogram.sort_unstable();
    5 * histogram[..14].iter().sum::<u64>() > histogram.iter().sum()
}

/// A share from 0 to 1 for each dot.
struct Grid {
    width: u32,
    height: u32,
    values: Vec<f32>,
}

impl Grid {
    fn new(width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            values: vec![0.0; (width * height) as usize],
        }
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        let (x, y) = (u32::try_from(x).ok()?, u32::try_from(y).ok()?);
        (x < self.width && y < self.height).then(|| (y * self.width + x) as usize)
    }

    fn get(&self, x: i32, y: i32) -> Option<f32> {
        self.index(x, y).map(|index| self.values[index])
    }

    fn add(&mut self, x: i32, y: i32, amount: f32) {
        if let Some(index) = self.index(x, y) {
            self.values[index] += amount;
        }
    }

    /// Whether a dot of a drawing is on. It goes with the majority of its area, unless it is the
    /// crest of a line, dark or light, that is too thin to win any dot.
    fn outline(&self, x: i32, y: i32) -> bool {
        let on = self.get(x, y).is_some_and(|cover| cover >= 0.5);
        let minority = |(dx, dy)| {
            let cover = self.get(x + dx, y + dy);
            cover.map_or(0.0, |cover| if on { 1.0 - cover } else { cover })
        };
        let [here, left, right, above, below] =
            [(0, 0), (-1, 0), (1, 0), (0, -1), (0, 1)].map(minority);
        // Of two equal dots the first is the crest, whatever rounding did to them.
        let crest = |before: f32, after: f32| here > before + 1e-3 && here + 1e-3 >= after;
        let alone = [left, right, above, below].iter().all(|&it| it < 0.5);
        on != (here >= FAINTEST_LINE && alone && (crest(left, right) || crest(above, below)))
    }

    /// Floyd and Steinberg's error diffusion.
    fn dither(&self) -> Picture {
        let mut errors = Self::new(self.width, self.height);
        let mut picture = Picture::new(self.width, self.height);
        for (index, &tone) in (0..).zip(&self.values) {
            let (x, y) = (index % self.width, index / self.width);
            if !(SOLID..1.0 - SOLID).contains(&tone) {
                picture.set(x, y, tone >= 0.5);
                continue;
            }
            let wanted = tone + errors.values[index as usize];
            picture.set(x, y, wanted >= 0.5);
            let error = wanted - f32::from(wanted >= 0.5);
            for (dx, dy, weight) in [(1, 0, 7.0), (-1, 1, 3.0), (0, 1, 5.0), (1, 1, 1.0)] {
                errors.add(x as i32 + dx, y as i32 + dy, error * weight / 16.0);
            }
        }
        picture
    }
}
