//! Rectangles at the limits of their types, on every fill and adapter. `Frame`'s own fills are also
//! in the property test of `drawing.rs`.

use std::iter::repeat;

use embedded_graphics::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics::{image::ImageDrawable, prelude::*, primitives::Rectangle};
use lcd_frame::{Bitmap, Dithered, Frame, Layout};

const LAYOUT: Layout = Layout::new(8, 8);

fn rectangles() -> impl Iterator<Item = Rectangle> {
    let starts = [i32::MIN, i32::MIN + 1, -3, 0, 5, i32::MAX - 1, i32::MAX];
    let lengths = [0, 1, 6, i32::MAX as u32, 1 << 31, (1 << 31) + 4, u32::MAX];
    let stretches = move || {
        let with_lengths = move |start| lengths.map(|length| (start, length));
        starts.into_iter().flat_map(with_lengths)
    };
    stretches().flat_map(move |(x, width)| {
        stretches()
            .map(move |(y, height)| Rectangle::new(Point::new(x, y), Size::new(width, height)))
    })
}

/// Where a pixel is from the corner of a rectangle, if it is inside.
fn offset(area: &Rectangle, x: i64, y: i64) -> Option<(i64, i64)> {
    let (x, y) = (
        x - i64::from(area.top_left.x),
        y - i64::from(area.top_left.y),
    );
    ((0..area.size.width.into()).contains(&x) && (0..area.size.height.into()).contains(&y))
        .then_some((x, y))
}

#[track_caller]
fn assert_draws(
    area: &Rectangle,
    draw: impl FnOnce(&mut Frame<'_>),
    is_on: impl Fn(i64, i64) -> bool,
) {
    let mut buffer = [0; LAYOUT.buffer_len()];
    let mut frame = Frame::new(LAYOUT, &mut buffer).unwrap();
    draw(&mut frame);
    for point in frame.bounding_box().points() {
        let expected = is_on(point.x.into(), point.y.into()).into();
        assert_eq!(frame.pixel(point), Some(expected), "{point} of {area:?}");
    }
}

#[test]
fn every_fill_lights_the_pixels_that_are_inside() {
    let fills: [fn(&mut Frame<'_>, &Rectangle) -> _; 4] = [
        |frame, area| frame.fill_solid(area, BinaryColor::On),
        |frame, area| frame.fill_contiguous(area, repeat(BinaryColor::On)),
        |frame, area| Dithered::new(frame).fill_solid(area, Gray8::BLACK),
        |frame, area| Dithered::new(frame).fill_contiguous(area, repeat(Gray8::BLACK)),
    ];
    for fill in fills {
        for area in rectangles() {
            let draw = |frame: &mut Frame<'_>| fill(frame, &area).unwrap();
            assert_draws(&area, draw, |x, y| offset(&area, x, y).is_some());
        }
    }
}

#[test]
fn dithering_gives_each_colour_to_its_own_pixel_until_they_run_out() {
    let is_black = |index: i64| index % 5 < 2;
    let colours = Vec::from_iter((0..70).map(|it| Gray8::new(if is_black(it) { 0 } else { 255 })));
    let wider = Rectangle::new(Point::new(-2, -1), Size::new(13, 9));
    for area in rectangles().chain([wider]) {
        let draw = |frame: &mut Frame<'_>| {
            let Ok(()) = Dithered::new(frame).fill_contiguous(&area, colours.iter().copied());
        };
        assert_draws(&area, draw, |x, y| {
            offset(&area, x, y)
                .map(|(x, y)| y.saturating_mul(area.size.width.into()).saturating_add(x))
                .is_some_and(|index| index < 70 && is_black(index))
        });
    }
}

#[test]
fn any_part_of_a_bitmap_can_be_drawn() {
    let bytes = [0xA5, 0x3C, 0x81, 0xFF, 0x18, 0x66, 0xC3];
    let bitmap = Bitmap::new(&bytes, 8).unwrap();
    for area in rectangles() {
        let draw = |frame: &mut Frame<'_>| bitmap.draw_sub_image(frame, &area).unwrap();
        assert_draws(&area, draw, |x, y| {
            let (x, y) = (
                x + i64::from(area.top_left.x),
                y + i64::from(area.top_left.y),
            );
            let is_in_bitmap = (0..8).contains(&x) && (0..7).contains(&y);
            offset(&area, x, y).is_some() && is_in_bitmap && bytes[y as usize] << x >= 0x80
        });
    }
}
