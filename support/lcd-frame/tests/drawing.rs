//! Every fast path against a reference that sets one pixel at a time.

mod common;

use std::collections::BTreeSet;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_frame::driver::{Bands, Bridges, Framebuffers};
use lcd_frame::{Bitmap, Frame, FrameError, Layout, Orientation, TestPicture, Tracking};
use proptest::prelude::*;

#[derive(Clone, Debug)]
enum Op {
    Pixels(Vec<(Point, bool)>),
    Fill(Rectangle, bool),
    /// The colours repeat for ever if the flag is set.
    Image(Rectangle, Vec<bool>, bool),
    Clear(bool),
    Blit(Point, u16, Vec<u8>),
    Invert(Rectangle),
    Outline(Rectangle, bool),
    Scroll(Rectangle, Point, bool),
}

impl Op {
    fn draw(&self, frame: &mut Frame<'_>) {
        let color = |on: &bool| BinaryColor::from(*on);
        match self {
            Op::Pixels(pixels) => frame
                .draw_iter(pixels.iter().map(|(at, on)| Pixel(*at, color(on))))
                .unwrap(),
            Op::Fill(area, on) => frame.fill_solid(area, color(on)).unwrap(),
            Op::Image(area, pixels, true) => {
                frame.fill_contiguous(area, Endless(pixels, 0)).unwrap()
            }
            Op::Image(area, pixels, false) => frame
                .fill_contiguous(area, pixels.iter().map(color))
                .unwrap(),
            Op::Clear(on) => frame.clear(color(on)).unwrap(),
            Op::Blit(at, width, data) => frame.blit(&Bitmap::new(data, *width).unwrap(), *at),
            Op::Outline(area, on) => frame.draw_outline(area, color(on)),
            Op::Invert(area) => frame.invert(area),
            Op::Scroll(area, by, on) => frame.scroll(area, *by, color(on)),
        }
    }

    /// The new colour of the pixel at (x, y), given the old picture, which is `None` off screen.
    fn expect(&self, x: i64, y: i64, old: impl Fn(i64, i64) -> Option<bool>) -> Option<bool> {
        let offset = |area: &Rectangle, x: i64, y: i64| {
            let (dx, dy) = (
                x - i64::from(area.top_left.x),
                y - i64::from(area.top_left.y),
            );
            let inside = (0..area.size.width.into()).contains(&dx)
                && (0..area.size.height.into()).contains(&dy);
            inside.then_some((dx as u64, dy as u64))
        };
        match self {
            Op::Pixels(pixels) => pixels
                .iter()
                .rfind(|(at, _)| (at.x.into(), at.y.into()) == (x, y))
                .map(|pixel| pixel.1),
            Op::Fill(area, on) => offset(area, x, y).map(|_| *on),
            Op::Image(area, pixels, endless) => {
                let (dx, dy) = offset(area, x, y)?;
                let index = dy * u64::from(area.size.width) + dx;
                pixels
                    .get(if *endless {
                        index % pixels.len() as u64
                    } else {
                        index
                    } as usize)
                    .copied()
            }
            Op::Clear(on) => Some(*on),
            Op::Blit(at, width, data) => {
                let row = u64::from(width.div_ceil(8));
                let size = Size::new((*width).into(), data.len() as u32 / row as u32);
                let (dx, dy) = offset(&Rectangle::new(*at, size), x, y)?;
                Some(data[(dy * row + dx / 8) as usize] << (dx % 8) & 0x80 != 0)
            }
            Op::Outline(area, on) => {
                offset(area, x, y)?;
                let inside = offset(area, x - 1, y - 1).and(offset(area, x + 1, y + 1));
                inside.is_none().then_some(*on)
            }
            Op::Invert(area) => offset(area, x, y).and(old(x, y).map(|on| !on)),
            Op::Scroll(area, by, fill) => {
                offset(area, x, y)?;
                let (x, y) = (x - i64::from(by.x), y - i64::from(by.y));
                Some(offset(area, x, y).and(old(x, y)).unwrap_or(*fill))
            }
        }
    }
}

/// Repeats a pattern for ever, and skips in constant time.
struct Endless<'a>(&'a [bool], usize);

impl Iterator for Endless<'_> {
    type Item = BinaryColor;

    fn next(&mut self) -> Option<BinaryColor> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<BinaryColor> {
        let index = (self.1 + n % self.0.len()) % self.0.len();
        self.1 = index + 1;
        Some(self.0[index].into())
    }
}

#[derive(Clone, Copy, Debug)]
struct Screen {
    width: u16,
    height: u16,
    quarter_turns: usize,
    mirrored: bool,
}

impl Screen {
    fn layout(self) -> Layout {
        use Orientation as O;
        let turned = [O::UPRIGHT, O::ROTATE_90, O::ROTATE_180, O::ROTATE_270][self.quarter_turns];
        let orientation = if self.mirrored {
            turned.mirrored()
        } else {
            turned
        };
        Layout::new(self.width, self.height).with_orientation(orientation)
    }

    fn drawn_size(self) -> (i64, i64) {
        let (width, height) = (self.width.into(), self.height.into());
        if self.quarter_turns % 2 == 1 {
            (height, width)
        } else {
            (width, height)
        }
    }

    /// The byte and bit of a pixel: mirror it, then turn the picture clockwise step by step.
    fn locate(self, x: i64, y: i64) -> Option<(usize, u8)> {
        let (mut width, mut height) = self.drawn_size();
        if !(0..width).contains(&x) || !(0..height).contains(&y) {
            return None;
        }
        let (mut x, mut y) = (if self.mirrored { width - 1 - x } else { x }, y);
        for _ in 0..self.quarter_turns {
            (x, y, width, height) = (height - 1 - y, x, height, width);
        }
        Some(((y * ((width + 7) / 8) + x / 8) as usize, 0x80 >> (x % 8)))
    }

    fn apply(self, op: &Op, bytes: &[u8]) -> Vec<u8> {
        let old = |x, y| {
            self.locate(x, y)
                .map(|(index, bit)| bytes[index] & bit != 0)
        };
        let mut new = bytes.to_vec();
        let (width, height) = self.drawn_size();
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            if let Some(on) = op.expect(x, y, old) {
                let (index, bit) = self.locate(x, y).unwrap();
                new[index] = new[index] & !bit | if on { bit } else { 0 };
            }
        }
        new
    }
}

fn point() -> impl Strategy<Value = Point> {
    let coordinate = || prop_oneof![12 => -12..45, 1 => -220..420, 1 => Just(i32::MIN), 1 => Just(i32::MAX), 1 => any::<i32>()];
    (coordinate(), coordinate()).prop_map(Point::from)
}

fn rectangle() -> impl Strategy<Value = Rectangle> {
    let length =
        || prop_oneof![12 => 0..50_u32, 3 => 150..420_u32, 1 => Just(u32::MAX), 1 => any::<u32>()];
    (point(), length(), length())
        .prop_map(|(at, width, height)| Rectangle::new(at, Size::new(width, height)))
}

fn op() -> impl Strategy<Value = Op> {
    use proptest::collection::vec;
    let bitmap = (prop_oneof![3 => 1..30_u16, 1 => 180..420_u16], 1..20_usize).prop_flat_map(
        |(width, rows)| {
            (
                Just(width),
                vec(any::<u8>(), rows * usize::from(width.div_ceil(8))),
            )
        },
    );
    let by = prop_oneof![4 => (-10..10, -4..4).prop_map(Point::from), 1 => point()];
    prop_oneof![
        2 => vec((point(), any::<bool>()), 0..40).prop_map(Op::Pixels),
        3 => (rectangle(), any::<bool>()).prop_map(|(area, on)| Op::Fill(area, on)),
        4 => (rectangle(), vec(any::<bool>(), 1..400), any::<bool>()).prop_map(|(a, b, c)| Op::Image(a, b, c)),
        1 => any::<bool>().prop_map(Op::Clear),
        4 => (point(), bitmap).prop_map(|(at, (width, data))| Op::Blit(at, width, data)),
        2 => rectangle().prop_map(Op::Invert),
        2 => (rectangle(), any::<bool>()).prop_map(|(area, on)| Op::Outline(area, on)),
        4 => (rectangle(), by, any::<bool>()).prop_map(|(area, by, on)| Op::Scroll(area, by, on)),
    ]
}

fn screen() -> impl Strategy<Value = Screen> {
    let turn = prop_oneof![Just((0, false)), (0..4_usize, any::<bool>())];
    // Wide rows are written in several strips.
    let width = prop_oneof![3 => 1..42_u16, 1 => 180..420_u16];
    (width, 1..30_u16, turn).prop_map(|(width, height, (quarter_turns, mirrored))| Screen {
        width,
        height,
        quarter_turns,
        mirrored,
    })
}

/// The dirty bytes, as a plan that never bridges sees them.
fn take_dirty(driver: &mut Framebuffers<'_, 1>) -> BTreeSet<usize> {
    let (stride, mut dirty) = (driver.layout().row_len(), BTreeSet::new());
    if let Some(mut plan) = driver.begin_flush(0) {
        while plan.advance() {
            let run = plan.cheapest_run(Bridges {
                in_row: 0,
                across_rows: None,
            });
            dirty.extend((run.row * stride + run.column..).take(run.bytes.len()));
        }
    }
    driver.end_flush(0);
    dirty
}

proptest! {
    #![proptest_config(common::seeded(1500))]

    #[test]
    fn drawing_and_dirty_bits_match_the_reference(
        screen in screen(),
        ops in proptest::collection::vec(op(), 1..8),
        misalignment in 0..4_usize,
        compared: bool,
    ) {
        let layout = screen.layout().with_tracking(if compared { Tracking::Compared } else { Tracking::Marked });
        let mut buffer = vec![0xA5; misalignment + layout.buffer_len()];
        let mut driver = Framebuffers::<1>::new(layout, &mut buffer[misalignment..]).unwrap();
        let [frame] = &driver.frames;
        let (width, height) = screen.drawn_size();
        prop_assert_eq!(frame.size(), Size::new(width as u32, height as u32));
        let mut before = vec![0; frame.bytes().len()];
        for op in &ops {
            let after = screen.apply(op, &before);
            let [frame] = &mut driver.frames;
            op.draw(frame);
            prop_assert_eq!(frame.bytes(), &after[..]);

            let changed: BTreeSet<_> = (0..after.len()).filter(|&i| before[i] != after[i]).collect();
            let dirty = take_dirty(&mut driver);
            // These go pixel by pixel or in passes, so they may change a byte and change it back.
            if !compared && matches!(op, Op::Pixels(_) | Op::Scroll(..)) {
                prop_assert!(dirty.is_superset(&changed));
            } else {
                prop_assert_eq!(dirty, changed);
            }
            before = after;
        }
        for (x, y) in (-1..=height).flat_map(|y| (-1..=width).map(move |x| (x, y))) {
            let expected = screen.locate(x, y).map(|(index, bit)| (before[index] & bit != 0).into());
            prop_assert_eq!(driver.frames[0].pixel(Point::new(x as i32, y as i32)), expected);
        }
    }

    #[test]
    fn bands_join_up_to_the_reference(screen in screen(), rows in 1..40_usize, ops in proptest::collection::vec(op(), 1..6)) {
        let ops: Vec<_> = ops.into_iter().filter(|op| !matches!(op, Op::Scroll(..))).collect();
        let mut buffer = vec![0xA5; rows * screen.layout().row_len()];
        let mut bands = Bands::new(screen.layout(), &mut buffer).unwrap();
        let mut joined = Vec::new();
        let mut draw = |band: &mut Frame<'_>| {
            ops.iter().for_each(|op| op.draw(band));
            Ok(())
        };
        while let Some(band) = bands.draw_next(&mut draw) {
            prop_assert_eq!(band.row * screen.layout().row_len(), joined.len());
            joined.extend_from_slice(band.bytes);
        }
        let blank = vec![0; usize::from(screen.width.div_ceil(8) * screen.height)];
        prop_assert_eq!(joined, ops.iter().fold(blank, |bytes, op| screen.apply(op, &bytes)));
    }
}

#[test]
fn hidden_colours_after_the_last_visible_one_are_not_consumed() {
    let mut buffer = [0; 3];
    let mut frame = Frame::new(Layout::new(8, 2), &mut buffer).unwrap();
    let mut taken = 0;
    let colors = std::iter::repeat(BinaryColor::On).inspect(|_| taken += 1);
    frame
        .fill_contiguous(
            &Rectangle::new(Point::zero(), Size::new(100, u32::MAX)),
            colors,
        )
        .unwrap();
    assert_eq!((frame.bytes(), taken), (&[0xFF, 0xFF][..], 108));
}

#[test]
fn wrong_sizes_are_named() {
    let layout = Layout::new(320, 240);
    assert_eq!(layout.buffer_len(), 9_600 + 1_200);
    let error = Frame::new(layout, &mut [0; 9_600]).unwrap_err();
    assert_eq!(
        error,
        FrameError::BufferLength {
            needed: 10_800,
            given: 9_600
        }
    );
    assert_eq!(
        error.to_string(),
        "the buffer has 9600 bytes and needs 10800"
    );
    assert_eq!(
        Frame::new(Layout::new(0, 8), &mut []).unwrap_err(),
        FrameError::Empty
    );
    assert_eq!(
        Frame::new(Layout::new(8, 0), &mut []).unwrap_err(),
        FrameError::Empty
    );
    assert_eq!(
        Bands::new(layout, &mut [0; 41]).unwrap_err(),
        FrameError::PartialRow { row: 40, given: 41 }
    );
    assert_eq!(
        Bitmap::new(&[], 9),
        Err(FrameError::PartialRow { row: 2, given: 0 })
    );
    assert_eq!(Bitmap::new(&[0], 0), Err(FrameError::Empty));
}

#[test]
fn a_frame_can_be_made_at_compile_time() {
    const REFUSED: bool = Frame::new(Layout::new(8, 8), &mut [0; 8]).is_err();
    const MADE: bool = Frame::new(Layout::new(8, 8), &mut [0; 9]).is_ok();
    assert_eq!((REFUSED, MADE), (true, true));
}

#[test]
fn the_test_picture_has_its_border_corner_and_patterns() {
    let layout = Layout::new(24, 16);
    let mut buffer = vec![0; layout.buffer_len()];
    let mut frame = Frame::new(layout, &mut buffer).unwrap();
    TestPicture::new().draw(&mut frame).unwrap();
    let pixel = |x, y| {
        if frame.pixel(Point::new(x, y)).unwrap().is_on() {
            '#'
        } else {
            '.'
        }
    };
    let art: Vec<String> = (0..16)
        .map(|y| (0..24).map(|x| pixel(x, y)).collect())
        .collect();
    assert_eq!(
        art,
        [
            "########################",
            "#......................#",
            "#......................#",
            "#..####....#.......#...#",
            "#..###......#.......#..#",
            "#..##........#.........#",
            "#..#..........#........#",
            "#......................#",
            "#......................#",
            "#..#########.#.#.#.#...#",
            "#..########.#.#.#.#.#..#",
            "#..#########.#.#.#.#...#",
            "#..########.#.#.#.#.#..#",
            "#......................#",
            "#......................#",
            "########################",
        ]
    );
}
