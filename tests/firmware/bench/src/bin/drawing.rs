//! Drawing on a 128x64 frame, ours and then the `ssd1306` crate's.

#![no_std]
#![no_main]

use core::hint::black_box;

use bench::{finish, measure, must};
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use ra8816::{Bitmap, Config, Frame, Layout};
use ssd1306::Ssd1306;
use ssd1306::prelude::{DisplayRotation, DisplaySize128x64};

const LAYOUT: Layout = Config::new(128, 64).layout();

/// Two pictures, so that the blit does not find its bytes in the frame already.
static IMAGE: [u8; 1024] = noise(1);
static BITMAP: [u8; 1024] = noise(2);

const fn noise(mut state: u32) -> [u8; 1024] {
    let (mut bytes, mut index) = ([0; 1024], 0);
    while index < bytes.len() {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        bytes[index] = (state >> 24) as u8;
        index += 1;
    }
    bytes
}

struct NoInterface;

impl WriteOnlyDataCommand for NoInterface {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

fn draw<D: DrawTarget<Color = BinaryColor>>(
    name: &str,
    target: &mut D,
    item: impl Drawable<Color = BinaryColor>,
) {
    must(measure(name, || black_box(&item).draw(black_box(target))));
}

fn image<D: DrawTarget<Color = BinaryColor>>(name: &str, target: &mut D, bytes: &[u8]) {
    let raw = ImageRaw::<BinaryColor>::new(bytes, 128);
    draw(name, target, Image::new(&raw, Point::zero()));
}

/// Every case but the blit, in this order on one frame.
fn cases<D: DrawTarget<Color = BinaryColor>>(target: &mut D, names: [&str; 6]) {
    let [fill, picture, text, opaque_text, line, circle] = names;
    let area = Rectangle::new(Point::new(3, 5), Size::new(100, 50));
    must(measure(fill, || {
        black_box(&mut *target).fill_solid(black_box(&area), black_box(On))
    }));
    image(picture, target, &IMAGE);

    let mut style = MonoTextStyle::new(&FONT_6X10, On);
    for (name, background) in [(text, None), (opaque_text, Some(Off))] {
        style.background_color = background;
        let text = Text::with_baseline("ABCDEFGHIJ0123456789", Point::zero(), style, Baseline::Top);
        draw(name, target, text);
    }

    let (stroke, solid) = (
        PrimitiveStyle::with_stroke(On, 1),
        PrimitiveStyle::with_fill(On),
    );
    draw(
        line,
        target,
        Line::new(Point::zero(), Point::new(127, 63)).into_styled(stroke),
    );
    draw(
        circle,
        target,
        Circle::new(Point::new(34, 2), 60).into_styled(solid),
    );
}

macro_rules! names {
    ($who:literal) => {
        names!($who: "fill" "image" "text" "opaque_text" "line" "circle")
    };
    ($who:literal: $($case:literal)*) => {
        [$(concat!("cycles.", $case, ".", $who)),*]
    };
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut buffer = [0; LAYOUT.buffer_len()];
    let mut ours = must(Frame::new(LAYOUT, &mut buffer));
    cases(&mut ours, names!("ours"));
    let bitmap = must(Bitmap::new(&BITMAP, 128));
    measure("cycles.blit.ours", || {
        black_box(&mut ours).blit(black_box(&bitmap), black_box(Point::zero()));
    });

    let mut peer = Ssd1306::new(NoInterface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    cases(&mut peer, names!("ssd1306"));
    image("cycles.blit.ssd1306", &mut peer, &BITMAP);
    finish()
}
