//! Rectangles as whole bytes.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_frame::driver::Patch;

/// Left, top, right and bottom, on a panel whose last byte has five pixels.
fn edges(x: i32, y: i32, width: u32, height: u32) -> Option<[usize; 4]> {
    let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
    Patch::of(&area, 29, 10).map(|it| [it.left, it.top, it.right, it.bottom])
}

#[test]
fn a_patch_is_whole_bytes_or_reaches_the_right_edge() {
    assert_eq!(edges(8, 2, 16, 3), Some([1, 2, 3, 5]));
    assert_eq!(edges(24, 9, 5, 1), Some([3, 9, 4, 10]));
    assert_eq!(edges(4, 0, 4, 1), None);
    assert_eq!(edges(8, 0, 9, 1), None);
}

#[test]
fn a_patch_is_inside_the_panel_and_not_empty() {
    for (x, y, width, height) in [
        (0, 0, 0, 1),
        (0, 0, 8, 0),
        (-8, 0, 16, 1),
        (0, -1, 8, 2),
        (24, 0, 8, 1),
        (0, 9, 8, 2),
        (16, 0, u32::MAX - 7, 1),
        (0, 2, 8, u32::MAX),
    ] {
        assert_eq!(
            edges(x, y, width, height),
            None,
            "{width}x{height} at ({x}, {y})"
        );
    }
}
