//! Lays out a glass whose looks are unknown: its rows of digits, with its gauges and icons below
//! them.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use super::description::{Description, Place};
use super::layout::{Cell, Digit, Icon, Layout, PITCH};
use super::shapes::{self, DIGIT_HEIGHT, LINE_HEIGHT, MINUS_WIDTH, Point};

const GAP: f32 = 28.0;
/// The least width that symbols are given before they wrap.
const LEAST_WIDTH: f32 = 640.0;

fn cell((address, bit): Place) -> Cell {
    (address.into(), bit.into())
}

/// A face names its icons with `&'static str`, so each name is kept, once, for good.
fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names
        .get(name)
        .copied()
        .unwrap_or_else(|| String::leak(name.to_owned()));
    names.insert(name);
    name
}

/// Places things from left to right, and then on the next line.
struct Flow {
    at: Point,
    size: Point,
}

impl Flow {
    fn take(&mut self, width: f32) -> Point {
        if self.at.0 > 0.0 && self.at.0 + width > self.size.0.max(LEAST_WIDTH) {
            self.at = (0.0, self.at.1 + LINE_HEIGHT + GAP / 2.0);
        }
        let at = self.at;
        self.at.0 += width + GAP;
        self.size = (self.size.0.max(at.0 + width), at.1 + LINE_HEIGHT);
        at
    }
}

pub(super) fn described(glass: &Description) -> Layout {
    let mut flow = Flow {
        at: (0.0, 0.0),
        size: (0.0, 0.0),
    };
    let mut rows = Vec::new();
    for row in &glass.rows {
        let mut digits = Vec::new();
        for digit in row {
            flow.at.0 += if digit.minus.or(digit.plus).or(digit.leading_point).is_some() {
                MINUS_WIDTH
            } else {
                0.0
            };
            let segments = digit
                .segments
                .iter()
                .flat_map(|(letters, place)| letters.chars().map(|it| (it, cell(*place))));
            let lower_dot = digit
                .point
                .filter(|_| digit.split_colon)
                .or(digit.lower_dot);
            let level_bar = digit.minus.filter(|_| digit.split_plus);
            digits.push(Digit {
                origin: flow.at,
                segments: segments.collect(),
                minus: digit.minus.map(cell),
                plus: digit
                    .plus
                    .map(|upright| [upright, level_bar.unwrap_or(upright)].map(cell)),
                leading_point: digit.leading_point.map(cell),
                point: digit.point.map(cell),
                colon: digit
                    .colon
                    .map(|upper| [upper, lower_dot.unwrap_or(upper)].map(cell)),
            });
            flow.at.0 += PITCH;
        }
        rows.push(digits);
        flow.size = (flow.size.0.max(flow.at.0), flow.at.1 + DIGIT_HEIGHT);
        flow.at = (0.0, flow.size.1 + GAP);
    }

    let (mut icons, mut print) = (Vec::new(), Vec::new());
    for (name, bars) in &glass.gauges {
        let (width, step) = (shapes::caption_width(name) + 10.0, 20.0);
        let at = flow.take(width + step * bars.len() as f32);
        print.extend(shapes::caption(name, at));
        icons.extend((0_u8..).zip(bars).map(|(index, &place)| Icon {
            name: interned(&format!("{name}-{}", index + 1)),
            cells: vec![cell(place)],
            shapes: vec![shapes::gauge_bar((
                at.0 + width + step * f32::from(index),
                at.1,
            ))],
        }));
    }
    icons.extend(glass.icons.iter().map(|icon| Icon {
        name: interned(&icon.name),
        cells: icon.places.iter().copied().map(cell).collect(),
        shapes: shapes::caption(&icon.name, flow.take(shapes::caption_width(&icon.name))),
    }));
    Layout {
        size: flow.size,
        rows,
        icons,
        print,
    }
}

/// A mark for each bit of RAM, under the numbers of the SEG lines and beside those of the COM
/// lines.
pub(super) fn grid() -> Layout {
    let at = |x: usize, y: usize| (80.0 + 26.0 * x as f32, (LINE_HEIGHT + 8.0) * y as f32);
    let columns = (0..32)
        .step_by(4)
        .flat_map(|x| shapes::caption(&x.to_string(), at(x, 0)));
    let lines = (0..4).flat_map(|y| shapes::caption(&format!("COM{y}"), (0.0, at(0, y + 1).1)));
    let mark = |(x, y)| Icon {
        name: interned(&format!("({x}, {y})")),
        cells: vec![(x, y)],
        shapes: vec![shapes::gauge_bar(at(x, y + 1))],
    };
    Layout {
        size: at(32, 5),
        rows: Vec::new(),
        icons: (0..128).map(|index| mark((index / 4, index % 4))).collect(),
        print: columns.chain(lines).collect(),
    }
}
