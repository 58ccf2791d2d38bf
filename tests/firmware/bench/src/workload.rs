//! What the benchmarks draw. `check` draws the same on the host, pixel by pixel.

use core::convert::Infallible;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle, StyledDrawable};
use embedded_graphics::text::{Baseline, Text};

/// The font of all the dashboard's text.
pub static FONT: &MonoFont<'_> = &FONT_6X10;

/// A line of the dashboard's text.
pub type Label<'a> = Text<'a, MonoTextStyle<'a, BinaryColor>>;

/// Draws the 320x240 dashboard on a blank target, with `write` for its text. Between step 0 and
/// step 1, one digit, one bar and the needle change.
pub fn dashboard<D: DrawTarget<Color = BinaryColor, Error = Infallible>>(
    target: &mut D,
    step: u32,
    write: &dyn Fn(&mut D, &Label<'_>),
) -> Result<(), Infallible> {
    const ROWS: [(&str, &str, u32); 5] = [
        ("Flow temp.", "64.5C", 120),
        ("Return tmp", "41.0C", 60),
        ("Pressure A", "1.52b", 90),
        ("Burner out", "78.0%", 105),
        ("Tank level", "55.3%", 75),
    ];
    const TREND: [i32; 20] = [
        30, 34, 41, 45, 43, 36, 28, 21, 17, 19, 26, 35, 44, 50, 52, 47, 38, 30, 27, 31,
    ];
    let stroke = &PrimitiveStyle::with_stroke(On, 1);
    let area = |x, y, width, height| Rectangle::new(Point::new(x, y), Size::new(width, height));
    let label = |text, x, y| {
        Text::with_baseline(
            text,
            Point::new(x, y),
            MonoTextStyle::new(FONT, On),
            Baseline::Top,
        )
    };

    write(target, &label("Boiler house 1: circuit A-2", 4, 2));
    target.fill_solid(&area(0, 13, 320, 1), On)?;
    for (y, &(name, mut value, mut length)) in (20..).step_by(28).zip(&ROWS) {
        if y == 20 && step != 0 {
            (value, length) = ("64.6C", 112);
        }
        write(target, &label(name, 160, y));
        write(target, &label(value, 280, y));
        area(160, y + 11, 154, 12).draw_styled(stroke, target)?;
        target.fill_solid(&area(162, y + 13, length, 8), On)?;
    }
    let centre = Point::new(78, 90);
    Circle::with_center(centre, 121).draw_styled(stroke, target)?;
    Line::new(centre, Point::new(100, 50) + Point::new(4, 2) * step as i32)
        .draw_styled(stroke, target)?;
    area(8, 168, 305, 65).draw_styled(stroke, target)?;
    for (x, pair) in (8..).step_by(16).zip(TREND.windows(2)) {
        Line::new(
            Point::new(x, 230 - pair[0]),
            Point::new(x + 16, 230 - pair[1]),
        )
        .draw_styled(stroke, target)?;
    }
    Ok(())
}

/// Says whether a change takes in the byte at a byte column and a row, given that byte's index too.
pub type Change = fn(u32, u32, u32) -> bool;

/// Changes that are hard to plan for, after one of every byte. Each inverts its bytes.
pub const CHANGES: [(&str, Change); 11] = [
    ("every_byte", |_, _, _| true),
    ("all_but_one", |_, _, index| index != 100),
    ("every_2nd", |_, _, index| index % 2 == 0),
    ("every_17th", |_, _, index| index % 17 == 0),
    ("every_33rd", |_, _, index| index % 33 == 0),
    ("every_25th", |_, _, index| index % 25 == 0),
    ("scattered", |_, _, index| noise(index).is_multiple_of(16)),
    ("sparse", |_, _, index| noise(index).is_multiple_of(40)),
    ("stripes", |column, _, _| column % 15 == 0),
    ("dashes", |column, row, _| column % 15 == 0 && row % 7 < 2),
    ("long_runs", |_, _, index| index % 400 < 360),
];

/// A number that looks random.
pub const fn noise(seed: u32) -> u32 {
    let mixed = seed.wrapping_add(1).wrapping_mul(0x9E37_79B9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 16
}
