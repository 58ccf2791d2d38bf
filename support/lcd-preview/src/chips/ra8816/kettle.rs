//! The RA8816's scene: a menu of icons, with ROM text.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Circle;
use lcd_frame::Frame;

use crate::screen::{Label, Screen};
use crate::shapes::{ERASE, FILL, Pen, STROKE, area, polar, rounded};

pub fn screen() -> Screen<'static> {
    let labels = [
        Label::new(0, 0, "水温 25℃"),
        Label::new(8, 46, "温度"),
        Label::new(56, 46, "定时").inverse(),
        Label::new(104, 46, "设置"),
    ];
    Screen::new(draw, &labels)
}

fn draw(frame: &mut Frame<'_>) {
    frame.signal(106, 3);
    frame.battery(126, 3, 2);
    frame.shape(area(0, 17, 144, 1), FILL);
    thermometer(frame, 22, 23);
    frame.shape(rounded(area(50, 20, 44, 44), 4), FILL);
    clock(frame, Point::new(71, 33));
    gear(frame, Point::new(119, 33));
}

fn thermometer(frame: &mut Frame<'_>, x: i32, y: i32) {
    #[rustfmt::skip]
    frame.art(x - 5, y, &[
        "....###........",
        "...#...#.......",
        "...#...#..####.",
        "...#...#.......",
        "...#...#.......",
        "...#...#..##...",
        "...#.#.#.......",
        "...#.#.#.......",
        "...#.#.#..####.",
        "...#.#.#.......",
        "...#.#.#.......",
        "..#..#..#......",
        ".#..###..#.....",
        "#..#####..#....",
        "#.#######.#....",
        "#.#######.#....",
        "#.#######.#....",
        "#..#####..#....",
        ".#..###..#.....",
        "..#.....#......",
        "...#####.......",
    ]);
}

fn clock(frame: &mut Frame<'_>, centre: Point) {
    frame.shape(Circle::with_center(centre, 21), ERASE);
    for hour in [0.0, 90.0, 180.0, 270.0] {
        frame.path(&[8.0, 9.0].map(|it| polar(centre, it, hour)), STROKE);
    }
    let hands = [polar(centre, 6.0, 0.0), centre, polar(centre, 6.0, 135.0)];
    frame.path(&hands, STROKE);
}

fn gear(frame: &mut Frame<'_>, centre: Point) {
    frame.pattern(area(centre.x - 10, centre.y - 10, 21, 21), &|dot| {
        let (x, y) = ((dot.x - centre.x).abs(), (dot.y - centre.y).abs());
        let tooth = x.min(y) <= 1 || (x - y).abs() <= 2;
        (14..=if tooth { 105 } else { 56 }).contains(&(x * x + y * y))
    });
}
