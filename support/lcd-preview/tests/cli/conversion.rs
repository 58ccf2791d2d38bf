//! From a picture's colours and size to a panel's pixels.

use image::{GrayImage, Luma, Rgb, RgbImage, Rgba, RgbaImage};
use lcd_sim::Picture;

use crate::tool::{Desk, noise, placed};

/// Shows a grey picture on a 64x32 panel.
fn fitted(desk: &Desk, width: u32, height: u32, grey: impl Fn(u32, u32) -> u8) -> Picture {
    let image = GrayImage::from_fn(width, height, |x, y| Luma([grey(x, y)]));
    image.save(desk.path("in.png")).unwrap();
    desk.ok("show ra8835 --size 64x32 in.png").pixels()
}

#[test]
fn a_whole_multiple_shrinks_exactly_and_keeps_its_shape() {
    let desk = Desk::new();
    for size in [(64, 32), (64, 10), (20, 32)] {
        let picture = noise(size, 10);
        let colour = |x, y| match picture.get(x / 3, y / 3) {
            true => Rgb([20, 60, 140]),
            false => Rgb([230, 200, 150]),
        };
        let image = RgbImage::from_fn(3 * size.0, 3 * size.1, colour);
        image.save(desk.path("in.bmp")).unwrap();
        desk.ok("show ra8835 --size 64x32 in.bmp")
            .assert_shows(&placed(&picture, (64, 32)));
    }
}

#[test]
fn thin_lines_survive_shrinking() {
    let desk = Desk::new();
    for paper in [255, 0] {
        let grey = |x, y| if x == 101 || y == 52 { !paper } else { paper };
        let expected = Picture::from_fn(64, 32, |x, y| (x == 20 || y == 10) == (paper == 255));
        assert_eq!(fitted(&desk, 320, 160, grey), expected);
    }
}

#[test]
fn a_gradient_is_dithered_at_any_size() {
    let desk = Desk::new();
    for (width, height) in [(256, 100), (64, 32)] {
        let pixels = fitted(&desk, width, height, |x, _| (256 / width * x) as u8);
        for (quarter, percent) in (0..).zip([87, 62, 37, 12]) {
            let on = pixels.crop(16 * quarter, 0, 16, 25).count_on();
            assert!((on / 4).abs_diff(percent) <= 4, "{pixels}");
        }
    }
}

#[test]
fn a_sliver_keeps_one_row() {
    let expected = Picture::from_fn(64, 32, |_, y| y == 0);
    assert_eq!(fitted(&Desk::new(), 16_384, 1, |_, _| 0), expected);
}

#[test]
fn a_picture_in_one_colour_shows_its_shape() {
    let (desk, shape) = (
        Desk::new(),
        Picture::from_fn(64, 32, |x, y| x < 20 && y > 4),
    );
    for (figure, ground) in [
        ([255; 4], [255, 255, 255, 0]),
        ([255; 4], [0; 4]),
        ([255, 165, 0, 255], [255; 4]),
        ([200, 200, 200, 255], [255; 4]),
        ([0, 0, 0, 255], [0, 0, 140, 255]),
    ] {
        let colour = |x, y| Rgba(if shape.get(x, y) { figure } else { ground });
        RgbaImage::from_fn(64, 32, colour)
            .save(desk.path("in.png"))
            .unwrap();
        desk.ok("show ra8835 --size 64x32 in.png")
            .assert_shows(&shape);
    }
}

#[test]
fn options_choose_the_conversion() {
    let desk = Desk::new();
    fitted(&desk, 64, 32, |x, _| 4 * x as u8);
    let show = |options| {
        desk.ok(&format!("show ra8835 --size 64x32 {options} in.png"))
            .pixels()
    };
    assert_eq!(
        show("--threshold 40"),
        Picture::from_fn(64, 32, |x, _| x < 10)
    );
    assert_eq!(
        show("--threshold 40 --invert"),
        Picture::from_fn(64, 32, |x, _| x >= 10)
    );
    assert_eq!(fitted(&desk, 64, 32, |_, _| 191).count_on(), 0);
    assert!(show("--dither").count_on().abs_diff(64 * 32 / 4) < 40);
}
