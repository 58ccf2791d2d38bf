//! Single shapes on a 128x64 RA8816's framebuffer: in each orientation, and beside ROM text.

#![no_std]
#![no_main]

use core::hint::black_box;

use bench::workload::{FONT, noise};
use bench::{NoBus, argument, finish, measure, must};
use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle, StyledDrawable};
use embedded_graphics::text::{Baseline, Text};
use ra8816::{Bitmap, Config, Frame, Orientation, PackedFont, Ra8816};

/// Measures one shape on a blank framebuffer. If `with_text`, the panel's last byte holds ROM text.
fn shape(name: &str, (orientation, with_text): (Orientation, bool), draw: &dyn Fn(&mut Frame<'_>)) {
    // A turned panel is 64x128, so that every shape fits as it does upright.
    let layout = if [Orientation::UPRIGHT, Orientation::ROTATE_180].contains(&orientation) {
        Config::new(128, 64).layout()
    } else {
        ra8816::Layout::new(64, 128)
    };
    let mut buffer = [0; 1_280];
    if with_text {
        const CONFIG: Config = Config::new(128, 64);
        let mut lcd = must(Ra8816::init(NoBus, &CONFIG, &mut buffer));
        must(lcd.print_at(Point::new(120, 48), "A"));
        measure(name, || draw(black_box(lcd.frame_mut())));
    } else {
        let layout = layout.with_orientation(orientation);
        let mut frame = must(Frame::new(layout, &mut buffer[..layout.buffer_len()]));
        measure(name, || draw(black_box(&mut frame)));
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let setting = match argument(0) {
        0 => (Orientation::UPRIGHT, false),
        1 => (Orientation::ROTATE_90, false),
        2 => (Orientation::ROTATE_180, false),
        _ => (Orientation::UPRIGHT, true),
    };
    let shape = |name, draw: &dyn Fn(&mut Frame<'_>)| shape(name, setting, draw);
    let area =
        |width, height| black_box(Rectangle::new(Point::new(3, 5), Size::new(width, height)));
    let (stroke, solid) = (
        &PrimitiveStyle::with_stroke(On, 1),
        &PrimitiveStyle::with_fill(On),
    );
    let pixels: [u8; 1_024] = core::array::from_fn(|index| noise(index as u32) as u8);
    let mut glyphs = [0; PackedFont::buffer_len(FONT, ' '..='~')];
    let font = must(PackedFont::new(FONT, ' '..='~', &mut glyphs));

    shape("fill", &|frame| must(frame.fill_solid(&area(100, 50), On)));
    shape("image", &|frame| {
        must(Image::new(&ImageRaw::<BinaryColor>::new(&pixels, 128), Point::zero()).draw(frame))
    });
    shape("blit", &|frame| {
        frame.blit(&must(Bitmap::new(&pixels, 128)), black_box(Point::zero()))
    });
    for (plain, fast, background) in [
        ("text", "fast_text", None),
        ("opaque_text", "fast_opaque_text", Some(Off)),
    ] {
        let mut style = MonoTextStyle::new(FONT, On);
        style.background_color = background;
        let text = Text::with_baseline("ABCDEFGHIJ0123456789", Point::zero(), style, Baseline::Top);
        shape(plain, &|frame| _ = black_box(&text).draw(frame));
        shape(fast, &|frame| _ = frame.draw_text(black_box(&text), &font));
    }
    shape("line", &|frame| {
        must(black_box(Line::new(Point::zero(), Point::new(127, 63))).draw_styled(stroke, frame))
    });
    shape("disc", &|frame| {
        must(black_box(Circle::new(Point::new(34, 2), 60)).draw_styled(solid, frame))
    });
    shape("ring", &|frame| {
        must(black_box(Circle::new(Point::new(34, 2), 61)).draw_styled(stroke, frame))
    });
    let rule = Rectangle::new(Point::new(0, 20), Size::new(128, 1));
    shape("horizontal_line", &|frame| {
        frame.draw_outline(black_box(&rule), On)
    });
    shape("outline", &|frame| frame.draw_outline(&area(100, 50), On));
    shape("clear", &|frame| must(frame.clear(black_box(Off))));
    finish()
}
