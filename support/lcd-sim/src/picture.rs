//! A picture of one bit per pixel.

use std::fmt::{self, Write};

/// The pixels of a panel. It prints as text art, `#` for on and `.` for off.
///
/// ```
/// use lcd_sim::Picture;
///
/// let diagonal = Picture::from_fn(3, 2, |x, y| x == y);
/// assert_eq!(diagonal.to_string(), "#..\n.#.\n");
/// assert_eq!(diagonal, Picture::from_art(&["#..", ".#."]));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Picture {
    width: u32,
    height: u32,
    /// Rows padded with zeros to whole bytes, bit 7 leftmost.
    bytes: Vec<u8>,
}

impl Picture {
    /// A picture with every pixel off.
    pub fn new(width: u32, height: u32) -> Self {
        let bytes = vec![0; width.div_ceil(8) as usize * height as usize];
        Self {
            width,
            height,
            bytes,
        }
    }

    /// A picture whose pixel at (x, y) is `on(x, y)`.
    pub fn from_fn(width: u32, height: u32, mut on: impl FnMut(u32, u32) -> bool) -> Self {
        let mut picture = Self::new(width, height);
        for y in 0..height {
            for x in 0..width {
                picture.set(x, y, on(x, y));
            }
        }
        picture
    }

    /// A picture from rows of text, in which `#` is on and anything else off.
    pub fn from_art(rows: &[&str]) -> Self {
        let width = rows
            .iter()
            .map(|row| row.chars().count())
            .max()
            .unwrap_or(0);
        Self::from_fn(width as u32, rows.len() as u32, |x, y| {
            rows[y as usize].chars().nth(x as usize) == Some('#')
        })
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The width and height in pixels.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    #[inline]
    fn locate(&self, x: u32, y: u32) -> Option<(usize, u8)> {
        let stride = self.width.div_ceil(8) as usize;
        (x < self.width && y < self.height)
            .then(|| (y as usize * stride + x as usize / 8, 0x80 >> (x % 8)))
    }

    /// Whether a pixel is on. Pixels outside the picture are off.
    #[inline]
    pub fn get(&self, x: u32, y: u32) -> bool {
        self.locate(x, y)
            .is_some_and(|(index, bit)| self.bytes[index] & bit != 0)
    }

    /// Turns a pixel on or off. Pixels outside the picture are ignored.
    #[inline]
    pub fn set(&mut self, x: u32, y: u32, on: bool) {
        if let Some((index, bit)) = self.locate(x, y) {
            self.bytes[index] = self.bytes[index] & !bit | if on { bit } else { 0 };
        }
    }

    /// The number of pixels that are on.
    pub fn count_on(&self) -> usize {
        self.bytes
            .iter()
            .map(|byte| byte.count_ones() as usize)
            .sum()
    }

    /// The rectangle whose top left pixel is (x, y).
    #[must_use]
    pub fn crop(&self, x: u32, y: u32, width: u32, height: u32) -> Self {
        Self::from_fn(width, height, |dx, dy| {
            self.get(x.saturating_add(dx), y.saturating_add(dy))
        })
    }

    /// The rows, each padded to whole bytes, with bit 7 leftmost.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The picture as a binary PBM file, in which 1 is on.
    pub fn to_pbm(&self) -> Vec<u8> {
        let header = format!("P4\n{} {}\n", self.width, self.height);
        [header.as_bytes(), &self.bytes].concat()
    }

    /// Describes how the picture differs from `expected`, with a close-up of the first difference.
    /// Returns `None` if they are equal.
    pub fn diff(&self, expected: &Self) -> Option<String> {
        if self == expected {
            return None;
        }
        if self.size() != expected.size() {
            return Some(format!(
                "the size is {:?}, not {:?}",
                self.size(),
                expected.size()
            ));
        }
        let mut wrong = (0..self.height)
            .flat_map(|y| (0..self.width).map(move |x| (x, y)))
            .filter(|&(x, y)| self.get(x, y) != expected.get(x, y));
        let (x, y) = wrong.next()?;
        let (left, top) = (x.saturating_sub(16), y.saturating_sub(4));
        let mut text = format!(
            "{} dots differ, the first at ({x}, {y}). From ({left}, {top}), with + wrongly on and - wrongly off:\n",
            wrong.count() + 1
        );
        for y in (top..self.height).take(24) {
            text.extend((left..self.width).take(72).map(|x| {
                match (self.get(x, y), expected.get(x, y)) {
                    (true, true) => '#',
                    (true, false) => '+',
                    (false, true) => '-',
                    (false, false) => '.',
                }
            }));
            text.push('\n');
        }
        Some(text)
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for y in 0..self.height {
            for x in 0..self.width {
                f.write_char(if self.get(x, y) { '#' } else { '.' })?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}\n{self}", self.width, self.height)
    }
}
