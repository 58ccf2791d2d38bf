//! Dithering, and bitmaps and framebuffers as embedded-graphics' images.

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_frame::{Bitmap, Dithered, Frame, Layout};

const LAYOUT: Layout = Layout::new(8, 8);

#[test]
fn a_grey_lights_its_share_of_the_pixels() {
    let mut buffer = [0; LAYOUT.buffer_len()];
    let mut frame = Frame::new(LAYOUT, &mut buffer).unwrap();
    let lit = |frame: &Frame<'_>| {
        frame
            .bytes()
            .iter()
            .map(|byte| byte.count_ones())
            .sum::<u32>()
    };
    for luma in 0..=255 {
        Dithered::new(&mut frame).clear(Gray8::new(luma)).unwrap();
        let dark = lit(&frame);
        assert!(
            (f64::from(dark) / 64.0 - (1.0 - f64::from(luma) / 255.0)).abs() <= 1.0 / 64.0,
            "{luma}: {dark}"
        );
        assert!(
            luma % 255 != 0 || dark % 64 == 0,
            "black and white are solid"
        );
        let pixels = frame
            .bounding_box()
            .points()
            .map(|point| Pixel(point, Gray8::new(luma)));
        Dithered::new(&mut frame)
            .inverted()
            .draw_iter(pixels)
            .unwrap();
        assert_eq!(lit(&frame), 64 - dark);
    }
    assert_eq!(
        GetPixel::pixel(&frame, Point::new(7, 7)),
        Some(BinaryColor::On)
    );
    assert_eq!(GetPixel::pixel(&frame, Point::new(8, 7)), None);
}

#[test]
fn a_bitmap_draws_as_a_raw_image_does() {
    let bytes = [0xA5, 0x40, 0x3C, 0x80, 0x81, 0xC0];
    let (bitmap, raw) = (
        Bitmap::new(&bytes, 10).unwrap(),
        ImageRaw::<BinaryColor>::new(&bytes, 10),
    );
    for (x, y, width, height) in [(0, 0, 10, 3), (3, 1, 6, 2), (-2, 2, 30, 9), (20, 0, 1, 1)] {
        let (area, at) = (
            Rectangle::new(Point::new(x, y), Size::new(width, height)),
            Point::new(2, 1),
        );
        let [mut ours, mut theirs] = [MockDisplay::new(), MockDisplay::new()];
        Image::new(&bitmap.sub_image(&area), at)
            .draw(&mut ours)
            .unwrap();
        Image::new(&raw.sub_image(&area), at)
            .draw(&mut theirs)
            .unwrap();
        ours.assert_eq(&theirs);
    }
}
