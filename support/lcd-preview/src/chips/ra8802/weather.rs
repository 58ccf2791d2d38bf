//! The RA8802's scene: a weather station, in ROM text of three sizes.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use lcd_frame::Frame;
use ra8802::Scale;

use crate::screen::{Label, Screen};
use crate::shapes::{BOLD, ERASE, FILL, Pen, STROKE, area, polar, rounded};

pub fn screen() -> Screen<'static> {
    let labels = [
        Label::new(8, 5, "环境监测").scaled(Scale::X2).inverse(),
        Label::new(240, 4, "10月18日").inverse(),
        Label::new(224, 22, "周五 09:30").inverse(),
        Label::new(160, 52, "23℃").scaled(Scale::X4),
        Label::new(136, 122, "晴转多云，东南风三级"),
        Label::new(16, 154, "湿度 %"),
        Label::new(40, 174, "45").scaled(Scale::X2),
        Label::new(120, 154, "气压 hPa"),
        Label::new(128, 174, "1013").scaled(Scale::X2),
        Label::new(224, 154, "空气质量"),
        Label::new(248, 174, "优").scaled(Scale::X2),
        Label::new(24, 221, "实时").inverse(),
        Label::new(104, 221, "记录"),
        Label::new(184, 221, "报警"),
        Label::new(264, 221, "设置"),
    ];
    Screen::new(draw, &labels)
}

fn draw(frame: &mut Frame<'_>) {
    frame.shape(area(0, 0, 320, 42), FILL);
    let sun = Point::new(52, 86);
    for ray in 0..12 {
        let angle = f64::from(30 * ray);
        frame.path(&[26.0, 34.0].map(|it| polar(sun, it, angle)), BOLD);
    }
    frame.shape(Circle::with_center(sun, 40), FILL);
    for (grow, style) in [(3, ERASE), (0, FILL), (-2, ERASE)] {
        cloud(frame, grow, style);
    }
    for x in [6, 110, 214] {
        frame.shape(rounded(area(x, 149, 100, 62), 5), STROKE);
    }
    frame.shape(area(0, 217, 320, 1), FILL);
    frame.shape(area(0, 217, 80, 23), FILL);
    for x in [160, 240] {
        frame.shape(area(x, 217, 1, 23), FILL);
    }
}

fn cloud(frame: &mut Frame<'_>, grow: i32, style: PrimitiveStyle<BinaryColor>) {
    for (x, y, diameter) in [(38, 104, 30), (56, 86, 42), (86, 100, 34)] {
        frame.shape(Circle::new(Point::new(x, y), diameter).offset(grow), style);
    }
    frame.shape(area(52, 114, 52, 20).offset(grow), style);
}
