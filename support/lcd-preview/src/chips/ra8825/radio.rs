//! The RA8825's scene: a radio's status strip, all graphics, since the chip has no font ROM.

use embedded_graphics::mono_font::iso_8859_1::{FONT_5X7, FONT_9X18_BOLD};
use lcd_frame::Frame;

use crate::screen::Screen;
use crate::shapes::{FILL, Pen, area};

pub fn screen() -> Screen<'static> {
    Screen::new(draw, &[])
}

fn draw(frame: &mut Frame<'_>) {
    frame.signal(1, 0);
    frame.text(20, 2, &FONT_5X7, "STEREO");
    frame.text(81, 2, &FONT_5X7, "09:30");
    frame.battery(110, 0, 3);
    frame.text(1, 9, &FONT_9X18_BOLD, "101.7");
    frame.text(49, 17, &FONT_5X7, "MHz");
    for (band, level) in (0..).zip([3, 5, 6, 4, 5, 3, 4, 2, 3, 2, 1]) {
        for step in 0..level {
            frame.shape(area(73 + 5 * band, 22 - 2 * step, 4, 1), FILL);
        }
    }
    frame.pattern(area(1, 27, 126, 5), &|dot| match dot.y {
        31 => true,
        30 => dot.x % 5 == 1,
        y => y > 27 && dot.x % 25 == 1,
    });
    frame.shape(area(85, 26, 3, 6), FILL);
}
