//! Short forms of the embedded-graphics calls that the scenes share.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Line, PrimitiveStyle, Rectangle, RoundedRectangle, StyledDrawable,
};
use embedded_graphics::text::{Baseline, Text};
use lcd_frame::Frame;

pub const STROKE: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
pub const BOLD: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 2);
pub const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);
pub const ERASE: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(Off);

pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn rounded(area: Rectangle, radius: u32) -> RoundedRectangle {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
}

/// The point at `radius` from `centre`, `degrees` clockwise from straight up.
pub fn polar(centre: Point, radius: f64, degrees: f64) -> Point {
    // The offset keeps exact halves, which maths libraries round differently, out of the scenes.
    let (sin, cos) = (degrees + 0.01).to_radians().sin_cos();
    centre
        + Point::new(
            (radius * sin).round() as i32,
            -(radius * cos).round() as i32,
        )
}

pub trait Pen {
    fn shape(
        &mut self,
        shape: impl StyledDrawable<PrimitiveStyle<BinaryColor>, Color = BinaryColor>,
        style: PrimitiveStyle<BinaryColor>,
    );

    /// Text with its top left corner at (x, y).
    fn text(&mut self, x: i32, y: i32, font: &MonoFont<'_>, text: &str);

    /// The pixels of `area` for which `on` holds.
    fn pattern(&mut self, area: Rectangle, on: &dyn Fn(Point) -> bool);

    /// A small picture, in which `#` is on.
    fn art(&mut self, x: i32, y: i32, rows: &[&str]) {
        self.pattern(
            area(x, y, rows[0].len() as u32, rows.len() as u32),
            &|dot| rows[(dot.y - y) as usize].as_bytes()[(dot.x - x) as usize] == b'#',
        );
    }

    /// Straight lines through `points`.
    fn path(&mut self, points: &[Point], style: PrimitiveStyle<BinaryColor>) {
        for pair in points.windows(2) {
            self.shape(Line::new(pair[0], pair[1]), style);
        }
    }

    /// A battery of 17x9 pixels, with up to three bars.
    fn battery(&mut self, x: i32, y: i32, bars: i32) {
        self.shape(area(x, y, 15, 9), STROKE);
        self.shape(area(x + 15, y + 3, 2, 3), FILL);
        for bar in 0..bars {
            self.shape(area(x + 2 + 4 * bar, y + 2, 3, 5), FILL);
        }
    }

    /// Signal bars of 14x9 pixels.
    fn signal(&mut self, x: i32, y: i32) {
        for bar in 0..5 {
            self.shape(
                area(x + 3 * bar, y + 8 - 2 * bar, 2, 1 + 2 * bar as u32),
                FILL,
            );
        }
    }
}

impl Pen for Frame<'_> {
    fn shape(
        &mut self,
        shape: impl StyledDrawable<PrimitiveStyle<BinaryColor>, Color = BinaryColor>,
        style: PrimitiveStyle<BinaryColor>,
    ) {
        let Ok(_) = shape.draw_styled(&style, self);
    }

    fn text(&mut self, x: i32, y: i32, font: &MonoFont<'_>, text: &str) {
        let style = MonoTextStyle::new(font, On);
        let Ok(_) = Text::with_baseline(text, Point::new(x, y), style, Baseline::Top).draw(self);
    }

    fn pattern(&mut self, area: Rectangle, on: &dyn Fn(Point) -> bool) {
        let dots = area.points().filter(|&dot| on(dot));
        let Ok(()) = self.draw_iter(dots.map(|dot| Pixel(dot, On)));
    }
}
