//! The place where the next character of ROM text goes.

use embedded_graphics_core::prelude::Point;
use lcd_text::{Area, Pen};

const OUTSIDE: &str = "the text position (it must be inside the text area)";
const OFF_GRID: &str = "the text position (it must be on the grid of characters)";

/// A text area and the pen in it, with the conversions to and from pixels.
///
/// The conversions from pixels fail with the words for an `Error::OutOfRange`.
#[derive(Clone, Copy, Debug)]
pub struct TextPosition {
    area: Area,
    /// Where the next character goes, in the chip's own units.
    pub pen: Pen,
    /// The pixels in one of those units, across and down.
    unit: [u8; 2],
}

impl TextPosition {
    /// The top left of an area whose columns and rows are `unit` pixels wide and high.
    pub const fn new(area: Area, unit: [u8; 2]) -> Self {
        Self {
            area,
            pen: area.home(),
            unit,
        }
    }

    /// The area that text stays inside.
    pub const fn area(&self) -> Area {
        self.area
    }

    /// The column and the row of a visible cursor. The pen itself leaves the area after a full
    /// line, and after a line end on the last line.
    pub fn cursor(&self) -> (u16, u16) {
        let pen = self.area.nearest(self.pen);
        (pen.column(), pen.y())
    }

    /// The position in pixels.
    pub fn pixels(&self) -> Point {
        let [across, down] = self.unit.map(i32::from);
        // Every row below the area is as full as the first.
        let y = self.pen.y().min(self.last().y() + 1);
        Point::new(across * i32::from(self.pen.column()), down * i32::from(y))
    }

    /// The pen for any position that [`pixels`](Self::pixels) can give.
    pub fn pen_to_resume(&self, position: Point) -> Result<Pen, &'static str> {
        let [across, down] = self.unit;
        let (column, y) = (units(position.x, across)?, units(position.y, down)?);
        let (first, last) = (self.area.home(), self.last());
        let on_a_line = (first.column()..=last.column() + 1).contains(&column)
            && (first.y()..=last.y()).contains(&y);
        if on_a_line || (column, y) == (first.column(), last.y() + 1) {
            Ok(Pen::new(column, y))
        } else {
            Err(OUTSIDE)
        }
    }

    /// The pen for text that starts inside the area, or at the present position.
    pub fn pen_to_print(&self, position: Point) -> Result<Pen, &'static str> {
        let pen = self.pen_to_resume(position)?;
        if self.area.nearest(pen) == pen || position == self.pixels() {
            Ok(pen)
        } else {
            Err(OUTSIDE)
        }
    }

    /// The bottom right unit of the area.
    fn last(&self) -> Pen {
        self.area.nearest(Pen::new(u16::MAX, u16::MAX))
    }
}

fn units(pixels: i32, unit: u8) -> Result<u16, &'static str> {
    let (pixels, unit) = (u16::try_from(pixels).or(Err(OUTSIDE))?, u16::from(unit));
    let whole = pixels
        .checked_div(unit)
        .filter(|units| units * unit == pixels);
    whole.ok_or(OFF_GRID)
}
