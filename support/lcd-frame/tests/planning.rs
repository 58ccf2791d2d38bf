//! Plans against exhaustive prices, and the dirty bits against a panel that is a byte array.

mod common;

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_frame::driver::{Bridges, Framebuffers, Patch, Ram, Run};
use lcd_frame::{Bitmap, Frame, FrameError, Layout, Orientation, Tracking};
use proptest::prelude::*;

type Driver = Framebuffers<'static, 1>;

fn layout(stride: usize, height: usize, text: bool, pages: bool) -> Layout {
    Ram {
        stride: 0,
        text,
        pages,
    }
    .layout(8 * stride as u16, height as u16)
}

fn driver(layout: Layout) -> Driver {
    Framebuffers::new(layout, vec![0xA5; layout.buffer_len()].leak()).unwrap()
}

fn spare_frame(layout: Layout) -> Frame<'static> {
    Frame::new(layout, vec![0xA5; layout.buffer_len()].leak()).unwrap()
}

fn patch([left, top, right, bottom]: [usize; 4]) -> Patch {
    Patch {
        left,
        top,
        right,
        bottom,
    }
}

fn fill(driver: &mut Driver, patch: Patch, colour: BinaryColor) {
    let size = Size::new(8 * patch.columns() as u32, patch.height() as u32);
    let area = Rectangle::new(Point::new(8 * patch.left as i32, patch.top as i32), size);
    driver.frames[0].fill_solid(&area, colour).unwrap();
}

/// A way of planning a flush.
#[derive(Clone, Copy, Debug)]
enum Way {
    Cheapest(Bridges),
    Quick {
        wraps: bool,
    },
    /// Every tall change as a patch, and the rest as `Quick`.
    Patches,
}

const EXACT: Way = Way::Cheapest(Bridges {
    in_row: 0,
    across_rows: Some(0),
});

/// The indices of each run and patch of a flush, which is left unfinished after `most` of them.
fn steps(driver: &mut Driver, way: Way, most: usize) -> Option<Vec<Vec<usize>>> {
    let (stride, mut steps) = (driver.layout().row_len(), Vec::new());
    let indices =
        |run: Run<'_>| Vec::from_iter((run.row * stride + run.column..).take(run.bytes.len()));
    let mut plan = driver.begin_flush(0)?;
    while steps.len() < most && plan.advance() {
        steps.push(match (way, plan.tall_change()) {
            (Way::Cheapest(bridges), _) => indices(plan.cheapest_run(bridges)),
            (Way::Quick { wraps }, _) => indices(plan.quick_run(wraps)),
            (Way::Patches, None) => indices(plan.quick_run(true)),
            (Way::Patches, Some(change)) => {
                plan.skip(change.patch);
                change.patch.rows(stride).flatten().collect()
            }
        });
    }
    Some(steps)
}

fn flush(driver: &mut Driver, way: Way) -> Vec<Vec<usize>> {
    let steps = steps(driver, way, usize::MAX).unwrap_or_default();
    driver.end_flush(0);
    steps
}

/// A stride, a height, and some patches inside.
fn changes() -> impl Strategy<Value = (usize, usize, Vec<Patch>)> {
    (2..44_usize, 1..40_usize).prop_flat_map(|(stride, height)| {
        let size = prop_oneof![
            (1..3_usize, 1..30_usize),
            (1..30_usize, 1..3_usize),
            Just((1, 1))
        ];
        let patch = (0..stride, 0..height, size).prop_map(move |(left, top, (width, rows))| {
            patch([left, top, stride.min(left + width), height.min(top + rows)])
        });
        (
            Just(stride),
            Just(height),
            proptest::collection::vec(patch, 1..7),
        )
    })
}

/// A driver with these patches drawn, and the indices of their bytes.
fn drawn(stride: usize, height: usize, patches: &[Patch]) -> (Driver, Vec<usize>) {
    let mut driver = driver(layout(stride, height, false, false));
    patches
        .iter()
        .for_each(|&patch| fill(&mut driver, patch, On));
    let dirty = (0..stride * height)
        .filter(|&index| driver.frames[0].bytes()[index] != 0)
        .collect();
    (driver, dirty)
}

proptest! {
    #![proptest_config(common::seeded(1000))]

    /// The prices of a byte and of a move are those of the three serial modes, and of I2C.
    #[test]
    fn the_cheapest_runs_cost_no_more_than_any_other_cut(
        (stride, height, patches) in changes(),
        (byte, seek) in proptest::sample::select(vec![(10, 36), (9, 34), (16, 48), (1, 8)]),
        wraps: bool,
    ) {
        let (mut driver, dirty) = drawn(stride, height, &patches);
        // Dynamic programming over every way to cut the dirty bytes into runs.
        let mut best = vec![0];
        for (last, &end) in dirty.iter().enumerate() {
            let firsts = (0..=last).filter(|&first| wraps || dirty[first] / stride == end / stride);
            best.push(firsts.map(|first| best[first] + seek + (end - dirty[first] + 1) * byte).min().unwrap());
        }
        let bridges = Bridges { in_row: seek / byte, across_rows: wraps.then_some(seek / byte) };
        let runs = flush(&mut driver, Way::Cheapest(bridges));
        prop_assert!(dirty.iter().all(|index| runs.concat().contains(index)));
        prop_assert_eq!(runs.iter().map(|run| seek + run.len() * byte).sum::<usize>(), best[dirty.len()]);
    }

    #[test]
    fn quick_runs_end_on_dirty_bytes_and_skip_only_long_gaps((stride, height, patches) in changes(), wraps: bool) {
        let (mut driver, dirty) = drawn(stride, height, &patches);
        let runs = flush(&mut driver, Way::Quick { wraps });
        prop_assert!(dirty.iter().all(|index| runs.concat().contains(index)));
        let ends = Vec::from_iter(runs.iter().map(|run| (run[0], run[run.len() - 1])));
        for (first, last) in &ends {
            prop_assert!(dirty.contains(first) && dirty.contains(last));
            prop_assert!(wraps || first / stride == last / stride);
        }
        for pair in ends.windows(2) {
            let (last, next) = (pair[0].1, pair[1].0);
            prop_assert!(next > last + 24 || (!wraps && last / stride < next / stride));
        }
        for pair in dirty.windows(2).filter(|pair| pair[1] - pair[0] > 32) {
            prop_assert!(!runs.concat().contains(&(pair[0] + 1)));
        }
    }
}

#[test]
fn two_narrow_areas_far_apart_are_a_patch_each() {
    let cells = [patch([2, 3, 3, 19]), patch([30, 5, 32, 21])];
    let expected = cells.map(|cell| Vec::from_iter(cell.rows(40).flatten()));
    assert_eq!(flush(&mut drawn(40, 30, &cells).0, Way::Patches), expected);
}

const TEXT: u8 = 0x54;

/// Drives frames against one or two pages of memory, with text, with flushes that stop early, and
/// with a second frame that is swapped in and out.
#[test]
fn the_panel_ends_up_right_whatever_happens() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..800 {
        let (tracking, paged) = (
            [Tracking::Marked, Tracking::Compared][round & 1],
            round & 2 != 0,
        );
        let (stride, height) = [(7, 9), (33, 40)][round >> 2 & 1];
        let (layout, len) = (
            layout(stride, height, true, paged).with_tracking(tracking),
            stride * height,
        );
        let (mut driver, mut spare) = (driver(layout), spare_frame(layout));
        let (mut pages, mut shown, mut text) = ([vec![0; len], vec![0; len]], 0, vec![false; len]);
        let mut swapped = false;
        for _ in 0..60 {
            let (left, top) = (random.usize(..stride), random.usize(..height));
            let right =
                stride.min(left + 1 + random.usize(..[3, stride][usize::from(round % 3 == 0)]));
            let patch = patch([left, top, right, random.usize(top + 1..=height)]);
            match random.u8(..11) {
                0..5 => {
                    fill(&mut driver, patch, random.bool().into());
                    patch
                        .rows(stride)
                        .flatten()
                        .for_each(|index| text[index] = false);
                }
                5 => {
                    let finishes = random.bool();
                    driver.begin_text(patch);
                    for index in patch.rows(stride).flatten() {
                        (pages[0][index], pages[1][index], text[index]) = (TEXT, TEXT, finishes);
                    }
                    if finishes {
                        driver.end_text(patch);
                    }
                }
                6 if random.u8(..8) == 0 => {
                    pages.iter_mut().for_each(|page| page.fill(0xEE));
                    text.fill(false);
                    driver.invalidate();
                }
                // Swapping straight back would keep the text.
                7 if random.u8(..4) == 0 && !std::mem::replace(&mut swapped, true) => {
                    std::mem::swap(&mut driver.frames[0], &mut spare);
                    text.fill(false);
                }
                choice => {
                    let ways = [
                        EXACT,
                        Way::Cheapest(Bridges {
                            in_row: 3,
                            across_rows: Some(3),
                        }),
                        Way::Quick { wraps: false },
                        Way::Patches,
                    ];
                    let most = if choice == 8 {
                        random.usize(..5)
                    } else {
                        usize::MAX
                    };
                    swapped = false;
                    if let Some(sent) = steps(&mut driver, ways[random.usize(..4)], most) {
                        let target = if paged { 1 - shown } else { shown };
                        for index in sent.concat() {
                            pages[target][index] = driver.frames[0].bytes()[index];
                        }
                        if choice == 8 {
                            continue;
                        }
                        driver.end_flush(0);
                        shown = target;
                    }
                    let drawn = driver.frames[0].bytes();
                    let expected =
                        Vec::from_iter((0..len).map(|i| if text[i] { TEXT } else { drawn[i] }));
                    assert_eq!(pages[shown], expected, "round {round}");
                    assert!(!driver.is_dirty(0) && driver.begin_flush(0).is_none());
                }
            }
        }
    }
}

#[test]
fn compared_mode_sends_only_the_difference() {
    let mut driver = driver(Layout::new(32, 1).with_tracking(Tracking::Compared));
    let mut redraw = |bytes: [u8; 4]| {
        driver.frames[0].clear(Off).unwrap();
        driver.frames[0].blit(&Bitmap::new(&bytes, 32).unwrap(), Point::zero());
        flush(&mut driver, EXACT).concat()
    };
    assert_eq!(redraw([1, 2, 3, 4]), [0, 1, 2, 3]);
    assert_eq!(redraw([1, 2, 9, 4]), [2]);
    assert_eq!(redraw([1, 2, 9, 4]), []);
}

#[test]
fn a_gap_is_bridged_again_once_its_text_has_been_drawn_over() {
    for way in [
        Way::Quick { wraps: true },
        Way::Cheapest(Bridges {
            in_row: 1,
            across_rows: None,
        }),
    ] {
        let mut driver = driver(layout(8, 8, true, false));
        driver.end_text(patch([1, 0, 2, 8]));
        let mut redraw = |columns: &[usize], colour| {
            columns
                .iter()
                .for_each(|&x| fill(&mut driver, patch([x, 0, x + 1, 1]), colour));
            flush(&mut driver, way)
        };
        assert_eq!(redraw(&[0, 2], On), [[0], [2]]);
        assert_eq!(redraw(&[1], Off), [[1]]);
        assert_eq!(redraw(&[0, 2], Off), [[0, 1, 2]]);
    }
}

#[test]
fn text_that_hangs_over_the_edges_dirties_only_what_is_inside() {
    let mut driver = driver(layout(4, 8, true, false));
    driver.begin_text(patch([3, 6, 5, 22]));
    assert_eq!(flush(&mut driver, EXACT), [[6 * 4 + 3], [7 * 4 + 3]]);
}

#[test]
fn filling_with_a_byte_replaces_text_and_is_sent_even_if_nothing_changed() {
    let mut driver = driver(layout(2, 2, true, false).with_tracking(Tracking::Compared));
    for pattern in [0, 0x5A, 0x5A] {
        driver.end_text(patch([0, 0, 1, 2]));
        driver.fill(pattern);
        assert_eq!(driver.frames[0].bytes(), [pattern; 4]);
        assert_eq!(flush(&mut driver, EXACT), [[0, 1, 2, 3]]);
    }
}

#[test]
fn a_frame_that_another_driver_has_flushed_is_sent_whole() {
    let layout = Layout::new(16, 2);
    let (mut first, mut second) = (driver(layout), driver(layout));
    std::mem::swap(&mut first.frames, &mut second.frames);
    fill(&mut second, patch([0, 0, 1, 1]), On);
    flush(&mut second, EXACT);
    std::mem::swap(&mut first.frames, &mut second.frames);
    assert_eq!(flush(&mut first, EXACT), [[0, 1, 2, 3]]);
}

#[test]
fn only_the_orientation_of_a_swapped_frame_may_differ() {
    let own = layout(4, 8, true, false);
    for (other, expected) in [
        (own.with_orientation(Orientation::ROTATE_90), Ok(())),
        (layout(8, 4, true, false), Err(FrameError::WrongLayout)),
        (Layout::new(32, 8), Err(FrameError::WrongLayout)),
    ] {
        let mut driver = driver(own);
        driver.frames[0] = spare_frame(other);
        assert_eq!(driver.check(), expected);
    }
}
