//! Where ROM text is remembered, and when it is forgotten.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_frame::plan::{Grid, Patch, Rows};
use lcd_frame::{Frame, Layout};

const LAYOUT: Layout = Layout::new(32, 8).with_text(true);

/// Prices at which a gap of one byte is bridged, and a longer one is not.
const GRID: Grid = Grid {
    stride: 4,
    byte: 2,
    register: 1,
    run: 2,
};

fn patch([left, top, right, bottom]: [usize; 4]) -> Patch {
    Patch {
        left,
        top,
        right,
        bottom,
    }
}

/// Fills some bytes of the first row.
fn fill(frame: &mut Frame<'_>, columns: &[i32], colour: BinaryColor) {
    for x in columns {
        let byte = Rectangle::new(Point::new(8 * x, 0), Size::new(8, 1));
        frame.fill_solid(&byte, colour).unwrap();
    }
}

/// The start and the length of each run.
fn flush(frame: &mut Frame<'_>) -> Vec<(usize, usize)> {
    assert!(frame.begin_flush());
    let runs = Rows::new(frame, GRID)
        .map(|run| (run.start, run.len))
        .collect();
    frame.end_flush();
    runs
}

#[test]
fn a_gap_is_bridged_again_once_its_text_has_been_drawn_over() {
    let mut buffer = [0; LAYOUT.buffer_len()];
    let mut frame = Frame::new(LAYOUT, &mut buffer).unwrap();
    frame.end_text(patch([1, 0, 2, 8]));
    fill(&mut frame, &[0, 2], BinaryColor::On);
    assert_eq!(flush(&mut frame), [(0, 1), (2, 1)]);
    fill(&mut frame, &[1], BinaryColor::Off);
    assert_eq!(flush(&mut frame), [(1, 1)]);
    fill(&mut frame, &[0, 2], BinaryColor::Off);
    assert_eq!(flush(&mut frame), [(0, 3)]);
}

#[test]
fn text_that_hangs_over_the_edges_marks_only_what_is_inside() {
    let mut buffer = [0; LAYOUT.buffer_len()];
    let mut frame = Frame::new(LAYOUT, &mut buffer).unwrap();
    frame.begin_text(patch([3, 6, 5, 22]));
    assert_eq!(flush(&mut frame), [(6 * 4 + 3, 1), (7 * 4 + 3, 1)]);
    assert_eq!(frame.uniform(), Some(0));
}
