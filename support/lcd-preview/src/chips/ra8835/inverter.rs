//! The RA8835's scene: a solar inverter, with ROM text over graphics.

use embedded_graphics::mono_font::iso_8859_1::{FONT_5X7, FONT_9X15_BOLD, FONT_10X20};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Circle;
use lcd_frame::Frame;

use crate::screen::{Label, Screen};
use crate::shapes::{BOLD, ERASE, FILL, Pen, STROKE, area, polar, rounded};

/// Output in units of 50 W, every half hour from 06:00.
const OUTPUT: [i32; 19] = [
    0, 2, 6, 12, 20, 29, 38, 47, 54, 44, 37, 58, 71, 74, 73, 70, 60, 66, 64,
];

pub fn screen() -> Screen<'static> {
    let labels = [
        Label::new(16, 32, "OUTPUT"),
        Label::new(120, 32, "BATTERY"),
        Label::new(224, 32, "YIELD"),
        Label::new(16, 120, "TODAY, kW"),
        Label::new(232, 120, "PEAK 3.7"),
    ];
    Screen::new(draw, &labels)
}

fn draw(frame: &mut Frame<'_>) {
    frame.text(8, 3, &FONT_9X15_BOLD, "Solar inverter");
    frame.text(244, 3, &FONT_9X15_BOLD, "15:00");
    frame.signal(298, 5);
    frame.invert(&area(0, 0, 320, 20));
    for x in [6, 110, 214] {
        frame.shape(rounded(area(x, 25, 100, 83), 5), STROKE);
    }
    frame.shape(rounded(area(6, 112, 308, 123), 5), STROKE);
    dial(frame);
    charge(frame);
    week(frame);
    chart(frame);
}

fn dial(frame: &mut Frame<'_>) {
    let centre = Point::new(56, 80);
    for tick in 0..=20 {
        let angle = f64::from(9 * tick - 90);
        let inner = if tick % 5 == 0 { 28.0 } else { 33.0 };
        frame.path(&[inner, 36.0].map(|it| polar(centre, it, angle)), STROKE);
    }
    frame.path(&[centre, polar(centre, 27.0, 54.0)], BOLD);
    frame.shape(Circle::with_center(centre, 7), FILL);
    frame.text(27, 86, &FONT_10X20, "3.2 kW");
}

fn charge(frame: &mut Frame<'_>) {
    frame.shape(rounded(area(123, 49, 70, 30), 4), BOLD);
    frame.shape(area(194, 58, 4, 12), FILL);
    for bar in 0..5 {
        let style = if bar < 4 { FILL } else { STROKE };
        frame.shape(area(127 + 13 * bar, 53, 10, 22), style);
    }
    frame.text(141, 86, &FONT_10X20, "82 %");
}

fn week(frame: &mut Frame<'_>) {
    for (day, height) in (0..).zip([20, 31, 14, 25, 36, 33, 28]) {
        let bar = area(224 + 12 * day, 81 - height, 9, height as u32);
        frame.shape(bar, STROKE);
        frame.pattern(bar, &|dot| day == 6 || (dot.x + dot.y) % 2 == 0);
    }
    frame.text(225, 86, &FONT_10X20, "20.6 kWh");
}

fn chart(frame: &mut Frame<'_>) {
    const LEFT: i32 = 26;
    const BASE: i32 = 218;
    const STEP: i32 = 11;
    for kilowatts in 0..=4 {
        let y = BASE - 20 * kilowatts;
        frame.text(15, y - 3, &FONT_5X7, &kilowatts.to_string());
        frame.pattern(area(LEFT, y, 276, 1), &|dot| y == BASE || dot.x % 4 == 2);
    }
    for hours in (0..=12).step_by(2) {
        let x = LEFT + 2 * STEP * hours;
        frame.shape(area(x, BASE, 1, 4), FILL);
        frame.text(x - 12, BASE + 6, &FONT_5X7, &format!("{:02}:00", 6 + hours));
    }
    let point = |(index, output)| Point::new(LEFT + STEP * index, BASE - output);
    let points: Vec<_> = (0..).zip(OUTPUT).map(point).collect();
    for pair in points.windows(2) {
        let (from, rise) = (pair[0], pair[1].y - pair[0].y);
        frame.pattern(area(from.x, BASE - 80, STEP as u32, 80), &|dot| {
            let under = STEP * (dot.y - from.y) > rise * (dot.x - from.x);
            under && dot.y % 2 == 0 && (dot.x + dot.y) % 4 == 0
        });
    }
    frame.path(&points, BOLD);
    let now = points[OUTPUT.len() - 1];
    frame.shape(area(now.x, now.y, 1, (BASE - now.y) as u32), FILL);
    frame.shape(Circle::with_center(now, 9), FILL);
    frame.shape(Circle::with_center(now, 5), ERASE);
}
