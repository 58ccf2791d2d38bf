//! A boiler's dashboard, 320x240: a dial, three bars and a trend.

use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, StyledDrawable};

use crate::pen::{LARGE, Pen, SMALL, rectangle};
use crate::wave::{sine, wander};

/// How long each step stays up.
pub const STEP_MS: u32 = 200;

/// Draws the whole dashboard, over whatever was there.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, step: u32) -> Result<(), D::Error> {
    const HISTORY: u32 = 76;
    let flow = |step| wander(step, 600, 240);

    target.page("Boiler 1")?;
    dial(target, flow(step.wrapping_add(HISTORY)))?;
    for (index, name) in (0..).zip(["Burner", "Pump", "Tank"]) {
        let percent = wander(step.wrapping_add(37 * index), 55, 40);
        bar(target, name, 36 + 38 * index as i32, percent)?;
    }
    let trend = rectangle(8, 168, 4 * HISTORY + 1, 65);
    target.text("Flow temperature", Point::new(8, 156), &SMALL, On)?;
    target.grid(trend, 16)?;
    target.curve(trend, 1, |age| (flow(step.wrapping_add(age)) - 600) / 8)
}

/// A dial from 0 to 100 degrees, which takes tenths.
fn dial<D: Pen>(target: &mut D, tenths: i32) -> Result<(), D::Error> {
    const CENTRE: Point = Point::new(78, 90);
    let towards = |tenths: i32, radius| {
        let phase = (176 + tenths * 160 / 1_000) as u32;
        CENTRE + Point::new(sine(phase, radius), -sine(phase + 64, radius))
    };

    Circle::with_center(CENTRE, 121).draw_styled(&PrimitiveStyle::with_stroke(On, 2), target)?;
    for tick in 0..=20 {
        let inner = if tick % 5 == 0 { 47 } else { 53 };
        target.line(towards(tick * 50, inner), towards(tick * 50, 58), 1)?;
    }
    target.line(CENTRE, towards(tenths, 44), 3)?;
    Circle::with_center(CENTRE, 11).draw_styled(&PrimitiveStyle::with_fill(On), target)?;
    let (degrees, tenth, corner) = (tenths / 10, tenths % 10, CENTRE + Point::new(-30, 24));
    target.reading(format_args!("{degrees}.{tenth}°C"), corner, &LARGE)
}

fn bar<D: Pen>(target: &mut D, name: &str, top: i32, percent: i32) -> Result<(), D::Error> {
    target.text(name, Point::new(160, top), &SMALL, On)?;
    target.reading(format_args!("{percent:3} %"), Point::new(283, top), &SMALL)?;
    target.outline(rectangle(159, top + 12, 154, 16))?;
    let length = percent.unsigned_abs() * 3 / 2;
    target.fill_solid(&rectangle(161, top + 14, length, 12), On)
}
