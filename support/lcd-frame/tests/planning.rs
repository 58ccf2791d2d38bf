//! Plans against exhaustive prices, and the ledger against a panel that is a byte array.

mod common;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_frame::plan::{Grid, Linear, Patch, Prices, Rows, Step, Windows, linear, price};
use lcd_frame::{Bitmap, Frame, Layout, Tracking};
use proptest::prelude::*;

/// The RA8835's prices: a run costs 1, and each byte of the address that changes 1, plus 1.
/// Each is multiplied by the price of a byte.
#[derive(Clone, Copy)]
struct Addressed(u32);

impl Prices for Addressed {
    fn byte(self) -> u32 {
        self.0
    }

    fn seek(self, from: Option<usize>, to: usize) -> u32 {
        let bytes = match from {
            Some(from) if from == to => 1,
            Some(from) if from >> 8 == to >> 8 => 3,
            _ => 4,
        };
        bytes * self.0
    }
}

/// The cheapest way to send `marked`, in order, where a run moves by `step` inside one `lane`:
/// dynamic programming over every way to cut them into runs.
fn cheapest(marked: &[usize], step: usize, prices: impl Prices, cursor: Option<usize>) -> u32 {
    let mut best = vec![0];
    for (last, &end) in marked.iter().enumerate() {
        let ways = (0..=last)
            .rev()
            .take_while(|&first| marked[first] % step == end % step)
            .map(|first| {
                let from = if first == 0 {
                    cursor
                } else {
                    Some(marked[first - 1] + step)
                };
                let len = (end - marked[first]) / step + 1;
                best[first] + prices.seek(from, marked[first]) + len as u32 * prices.byte()
            });
        best.push(ways.min().unwrap());
    }
    best[marked.len()]
}

fn byte_area(patch: Patch) -> Rectangle {
    let size = Size::new(
        8 * (patch.right - patch.left) as u32,
        (patch.bottom - patch.top) as u32,
    );
    Rectangle::new(Point::new(8 * patch.left as i32, patch.top as i32), size)
}

/// A stride, a height, and some patches inside.
fn changes() -> impl Strategy<Value = (usize, usize, Vec<Patch>)> {
    (2..44_usize, 1..40_usize).prop_flat_map(|(stride, height)| {
        let size = prop_oneof![
            (1..3_usize, 1..30_usize),
            (1..30_usize, 1..3_usize),
            Just((1, 1))
        ];
        let patch =
            (0..stride, 0..height, size).prop_map(move |(left, top, (width, rows))| Patch {
                left,
                top,
                right: stride.min(left + width),
                bottom: height.min(top + rows),
            });
        (
            Just(stride),
            Just(height),
            proptest::collection::vec(patch, 1..7),
        )
    })
}

/// The prices of a byte, a register and a run: parallel, the three serial modes, and I2C.
fn bus_prices() -> impl Strategy<Value = (u32, u32, u32)> {
    proptest::sample::select(vec![
        (1, 2, 0),
        (10, 18, 0),
        (9, 17, 0),
        (16, 24, 0),
        (1, 3, 2),
    ])
}

fn with_changes(
    stride: usize,
    height: usize,
    patches: &[Patch],
    check: impl FnOnce(&Frame<'_>, Vec<usize>),
) {
    let layout = Layout::new(8 * stride as u16, height as u16);
    let mut buffer = vec![0; layout.buffer_len()];
    let mut frame = Frame::new(layout, &mut buffer).unwrap();
    for &patch in patches {
        frame
            .fill_solid(&byte_area(patch), BinaryColor::On)
            .unwrap();
    }
    assert!(frame.begin_flush());
    check(
        &frame,
        (0..stride * height)
            .filter(|&index| frame.bytes()[index] != 0)
            .collect(),
    );
}

proptest! {
    #![proptest_config(common::seeded(1000))]

    #[test]
    fn linear_is_the_best_of_all_row_and_column_plans(
        (stride, height, patches) in changes(),
        cursor in proptest::option::of(0..1000_usize),
        (right, down) in (0..2_u32, 0..2_u32),
        unit in proptest::sample::select(vec![1, 10]),
    ) {
        let (prices, right, down) = (Addressed(unit), right * unit, down * unit);
        with_changes(stride, height, &patches, |frame, mut marked| {
            let by_rows = right + cheapest(&marked, 1, prices, cursor);
            marked.sort_by_key(|index| index % stride);
            let by_columns = down + cheapest(&marked, stride, prices, cursor);

            let plan = linear(frame, prices, cursor, [right, down, 3 * unit]);
            let (turn, step) = if matches!(plan, Linear::Rows(_)) { (right, 1) } else { (down, stride) };
            assert_eq!(turn + price(plan.clone(), step, prices, cursor), by_rows.min(by_columns));
            let sent: Vec<_> = plan.flat_map(|run| (0..run.len).map(move |i| run.start + i * step)).collect();
            assert!(marked.iter().all(|index| sent.contains(index)));
            assert!(sent.iter().all(|&index| index < stride * height));
        });
    }

    #[test]
    fn rows_are_optimal_at_every_bus_price(
        (stride, height, patches) in changes(),
        (byte, register, run) in bus_prices(),
    ) {
        let grid = Grid { stride, byte, register, run };
        assert_eq!(grid.byte(), byte);
        with_changes(stride, height, &patches, |frame, marked| {
            assert_eq!(price(Rows::new(frame, grid), 1, grid, None), cheapest(&marked, 1, grid, None));
        });
    }

    #[test]
    fn windows_cover_the_marks_and_never_lose_to_rows((stride, height, patches) in changes()) {
        prop_assume!(stride > 4);
        let grid = Grid { stride, byte: 1, register: 2, run: 0 };
        with_changes(stride, height, &patches, |frame, marked| {
            let (mut total, mut cursor, mut sent) = (0, None, Vec::new());
            for step in Windows::new(frame, grid, None) {
                match step {
                    Step::Run(run) => {
                        total += grid.seek(cursor, run.start);
                        sent.extend(run.start..run.start + run.len);
                        cursor = Some(run.start + run.len);
                    }
                    Step::Patch(patch) => {
                        total += 6 * grid.register;
                        sent.extend(patch.rows(stride).flatten());
                        cursor = None;
                    }
                }
            }
            assert!(marked.iter().all(|index| sent.contains(index)));
            assert!(total + sent.len() as u32 <= cheapest(&marked, 1, grid, None));
        });
    }

    /// A window costs six registers and a run, and the run after it up to two registers more.
    #[test]
    fn a_block_gets_a_window_just_when_that_is_sure_to_be_cheaper(
        blocks in proptest::array::uniform2((0..3_usize, 1..4_usize, 1..9_usize, 0..8_usize)),
        (byte, register, run) in bus_prices(),
    ) {
        let grid = Grid { stride: 20, byte, register, run };
        let mut top = 2;
        let blocks = blocks.map(|(left, columns, rows, notch)| {
            let block = Patch { left, top, right: left + columns, bottom: top + rows };
            top += rows + 1;
            (block, if columns > 1 { notch % rows } else { 0 })
        });
        // The notch is how many bytes a block lacks at the top of its first column.
        let parts = blocks.iter().flat_map(|&(block, notch)| {
            let first_column = Patch { top: block.top + notch, right: block.left + 1, ..block };
            [first_column, Patch { left: block.left + 1, ..block }]
        });
        with_changes(20, 20, &Vec::from_iter(parts), |frame, marked| {
            let plan: Vec<_> = Windows::new(frame, grid, None).collect();
            let mut cursor = None;
            for (block, _) in blocks {
                let in_block = |index: &usize| (block.top..block.bottom).contains(&(index / 20));
                let marked: Vec<_> = marked.iter().copied().filter(in_block).collect();
                let bytes = (block.right - block.left) * (block.bottom - block.top);
                let by_window = 8 * register + run + bytes as u32 * byte;
                let cheaper = by_window < cheapest(&marked, 1, grid, cursor);
                assert_eq!(plan.contains(&Step::Patch(block)), cheaper, "{plan:?}");
                cursor = marked.last().map(|last| last + 1);
            }
        });
    }
}

#[test]
fn two_narrow_areas_side_by_side_get_a_window_each() {
    let cells = [
        Patch {
            left: 2,
            top: 3,
            right: 3,
            bottom: 19,
        },
        Patch {
            left: 30,
            top: 5,
            right: 32,
            bottom: 21,
        },
    ];
    with_changes(40, 30, &cells, |frame, _| {
        let plan: Vec<_> = Windows::new(
            frame,
            Grid {
                stride: 40,
                byte: 1,
                register: 2,
                run: 0,
            },
            None,
        )
        .collect();
        assert_eq!(plan, cells.map(Step::Patch));
    });
}

#[test]
fn a_grid_pays_only_for_the_registers_that_change() {
    let i2c = Grid {
        stride: 18,
        byte: 1,
        register: 3,
        run: 2,
    };
    let from_row_1_column_2 = |to| i2c.seek(Some(20), to);
    assert_eq!([20, 25, 38, 0].map(from_row_1_column_2), [2, 5, 5, 8]);
    assert_eq!(i2c.seek(None, 0), 8);
}

const TEXT: u8 = 0x54;

/// Drives a frame against one or two pages of memory, with text and with flushes that stop early.
#[test]
fn the_panel_ends_up_right_whatever_happens() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..600 {
        let (compared, paged) = (round & 1 != 0, round & 2 != 0);
        let tracking = if compared {
            Tracking::Compared
        } else {
            Tracking::Marked
        };
        let layout = Layout::new(56, 9)
            .with_text(true)
            .with_pages(paged)
            .with_tracking(tracking);
        let grid = Grid {
            stride: 7,
            byte: 1,
            register: 2,
            run: 0,
        };
        let mut buffer = vec![0; layout.buffer_len()];
        let mut frame = Frame::new(layout, &mut buffer).unwrap();
        let (mut pages, mut shown, mut text) = ([[0; 63]; 2], 0, [false; 63]);
        for _ in 0..60 {
            let (left, top) = (random.usize(..7), random.usize(..9));
            let patch = Patch {
                left,
                top,
                right: random.usize(left + 1..=7),
                bottom: random.usize(top + 1..=9),
            };
            match random.u8(..10) {
                0..5 => {
                    frame
                        .fill_solid(&byte_area(patch), random.bool().into())
                        .unwrap();
                    patch
                        .rows(7)
                        .flatten()
                        .for_each(|index| text[index] = false);
                }
                5 => {
                    let finishes = random.bool();
                    frame.begin_text(patch);
                    for index in patch.rows(7).flatten() {
                        (pages[0][index], pages[1][index], text[index]) = (TEXT, TEXT, finishes);
                    }
                    if finishes {
                        frame.end_text(patch);
                    }
                }
                6 if random.u8(..8) == 0 => {
                    (pages, text) = ([[0xEE; 63]; 2], [false; 63]);
                    frame.invalidate();
                }
                choice => {
                    if frame.begin_flush() {
                        let target = if paged { 1 - shown } else { shown };
                        let sent = Windows::new(&frame, grid, None).flat_map(|step| match step {
                            Step::Run(run) => (run.start..run.start + run.len).collect::<Vec<_>>(),
                            Step::Patch(patch) => patch.rows(7).flatten().collect(),
                        });
                        let limit = if choice == 7 {
                            random.usize(..20)
                        } else {
                            usize::MAX
                        };
                        sent.take(limit)
                            .for_each(|index| pages[target][index] = frame.bytes()[index]);
                        if choice == 7 {
                            continue;
                        }
                        frame.end_flush();
                        shown = target;
                    }
                    let expected: Vec<_> = (0..63)
                        .map(|i| if text[i] { TEXT } else { frame.bytes()[i] })
                        .collect();
                    assert_eq!(pages[shown][..], expected, "round {round}");
                    assert!(!frame.is_pending() && !frame.begin_flush());
                }
            }
        }
    }
}

#[test]
fn compared_mode_sends_only_the_difference() {
    let layout = Layout::new(32, 1).with_tracking(Tracking::Compared);
    let mut buffer = vec![0; layout.buffer_len()];
    let mut frame = Frame::new(layout, &mut buffer).unwrap();
    let mut redraw = |bytes: [u8; 4]| {
        frame.clear(BinaryColor::Off).unwrap();
        frame.blit(&Bitmap::new(&bytes, 32).unwrap(), Point::zero());
        let needed = frame.begin_flush();
        let runs: Vec<_> = Rows::new(&frame, Addressed(1))
            .map(|run| (run.start, run.len))
            .collect();
        frame.end_flush();
        (needed, runs)
    };
    assert_eq!(redraw([1, 2, 3, 4]), (true, vec![(0, 4)]));
    assert_eq!(redraw([1, 2, 9, 4]), (true, vec![(2, 1)]));
    assert_eq!(redraw([1, 2, 9, 4]), (false, vec![]));
}

#[test]
fn a_uniform_frame_is_recognised_unless_text_has_to_stay() {
    let layout = Layout::new(16, 2).with_text(true);
    let mut buffer = vec![0; layout.buffer_len()];
    let mut frame = Frame::new(layout, &mut buffer).unwrap();
    frame.end_text(Patch {
        left: 1,
        top: 1,
        right: 2,
        bottom: 2,
    });
    assert_eq!(frame.uniform(), None);
    frame.clear(BinaryColor::On).unwrap();
    assert_eq!(frame.uniform(), Some(0xFF));
    Pixel(Point::new(15, 1), BinaryColor::Off)
        .draw(&mut frame)
        .unwrap();
    assert_eq!(frame.uniform(), None);
}
