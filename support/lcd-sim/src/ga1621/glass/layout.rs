//! Which RAM bit lights which segment of each glass, and where the segment sits.
//!
//! Lengths are in pixels of the finished picture, from the top left corner of the first digit.

use super::shapes::{self, DIGIT_HEIGHT, Shape};
use super::{Glass, arrange};

/// A RAM address (the SEG line) and a data bit (the COM line).
pub(super) type Cell = (usize, usize);

/// One character position.
pub(super) struct Digit {
    pub origin: (f32, f32),
    /// Each segment's letter and cell.
    pub segments: Vec<(char, Cell)>,
    /// The minus sign that stands before the digit.
    pub minus: Option<Cell>,
    /// The upright and the level bar of the plus sign that stands before the digit.
    pub plus: Option<[Cell; 2]>,
    /// The decimal point that stands before the digit.
    pub leading_point: Option<Cell>,
    /// The decimal point that follows the digit.
    pub point: Option<Cell>,
    /// The upper and lower dot of the colon that follows the digit.
    pub colon: Option<[Cell; 2]>,
}

pub(super) struct Icon {
    pub name: &'static str,
    /// It shows when all of these are lit.
    pub cells: Vec<Cell>,
    pub shapes: Vec<Shape>,
}

pub(super) struct Layout {
    pub size: (f32, f32),
    pub rows: Vec<Vec<Digit>>,
    pub icons: Vec<Icon>,
    /// What is printed on the glass, and so always shows.
    pub print: Vec<Shape>,
}

pub(super) const PITCH: f32 = 112.0;

impl Digit {
    /// `nibbles` names the segments on D0 to D3 of consecutive addresses; `_` is something else.
    fn new(origin: (f32, f32), address: usize, nibbles: &[&str]) -> Self {
        let cells = nibbles
            .iter()
            .zip(address..)
            .flat_map(|(letters, address)| {
                letters
                    .chars()
                    .enumerate()
                    .map(move |(bit, letter)| (letter, (address, bit)))
            });
        Self {
            origin,
            segments: cells.filter(|&(letter, _)| letter != '_').collect(),
            minus: None,
            plus: None,
            leading_point: None,
            point: None,
            colon: None,
        }
    }

    pub fn is_starburst(&self) -> bool {
        self.segments.iter().any(|&(letter, _)| letter == 'G')
    }
}

fn icon(name: &'static str, cell: Cell, shapes: Vec<Shape>) -> Icon {
    Icon {
        name,
        cells: vec![cell],
        shapes,
    }
}

fn row(y: f32, addresses: impl IntoIterator<Item = usize>, nibbles: &[&str]) -> Vec<Digit> {
    let digit = |(column, address)| Digit::new((column as f32 * PITCH, y), address, nibbles);
    addresses.into_iter().enumerate().map(digit).collect()
}

impl Layout {
    pub fn of(glass: Glass) -> Self {
        match glass {
            Glass::Pdc6x1 => pdc_6x1(),
            Glass::Sonoff => sonoff(),
            Glass::Clock4 => clock_4(),
            Glass::Transposed4 => transposed_4(),
            Glass::Starburst8 => starburst_8(),
            Glass::Lcm0844 => from_file(include_str!("lcm0844.glass")),
            Glass::Lcm88128 => from_file(include_str!("lcm88128.glass")),
            Glass::Lcm59011 => from_file(include_str!("lcm59011.glass")),
            Glass::Raw => arrange::grid(),
        }
    }
}

impl Icon {
    pub fn is_lit(&self, lit: impl Fn(Cell) -> bool) -> bool {
        self.cells.iter().copied().all(lit)
    }
}

fn from_file(text: &str) -> Layout {
    arrange::described(&text.parse().expect("the presets' files are tested"))
}

fn pdc_6x1() -> Layout {
    let mut digits = row(0.0, [10, 8, 6, 4, 2, 0], &["_cba", "degf"]);
    // A point is stored with the digit to its right.
    for (digit, address) in digits[2..].iter_mut().zip([4, 2, 0]) {
        digit.point = Some((address, 0));
    }
    let at = (6.0 * PITCH + 12.0, 22.0);
    let mut lowest = shapes::battery_outline(at);
    lowest.push(shapes::battery_bar(at, 2));
    Layout {
        print: Vec::new(),
        size: (at.0 + 56.0, DIGIT_HEIGHT),
        rows: vec![digits],
        icons: vec![
            icon("battery-bottom", (6, 0), lowest),
            icon("battery-middle", (8, 0), vec![shapes::battery_bar(at, 1)]),
            icon("battery-top", (10, 0), vec![shapes::battery_bar(at, 0)]),
        ],
    }
}

fn sonoff() -> Layout {
    let lower = DIGIT_HEIGHT + 40.0;
    let mut top = row(0.0, [16, 18, 20, 22], &["afed", "bgc_"]);
    let mut bottom = row(lower, [30, 28, 26, 24], &["cgb_", "defa"]);
    top[2].point = Some((21, 3));
    bottom[2].point = Some((26, 3));
    let left = 4.0 * PITCH + 12.0;
    let label = |text, x: f32, y: f32| shapes::label(text, (left + x, y));
    let pair =
        |upper, under, y: f32, x: f32| [label(upper, x, y), label(under, x, lower + y)].concat();
    Layout {
        print: Vec::new(),
        size: (left + 116.0, lower + DIGIT_HEIGHT),
        rows: vec![top, bottom],
        icons: vec![
            icon("°C", (23, 3), label("°C", 0.0, 8.0)),
            icon("°F", (19, 3), label("°F", 62.0, 8.0)),
            icon("%RH", (28, 3), label("%RH", 0.0, lower + 8.0)),
            icon("V/A", (30, 3), pair("V", "A", 60.0, 0.0)),
            icon("kWh/W", (24, 3), pair("kWh", "W", 112.0, 0.0)),
        ],
    }
}

fn clock_4() -> Layout {
    let mut digits = row(0.0, [6, 4, 2, 0], &["bgc_", "afed"]);
    for (digit, address) in digits.iter_mut().zip([6, 4, 2]) {
        digit.point = Some((address, 3));
    }
    digits[1].colon = Some([(0, 3); 2]);
    Layout {
        print: Vec::new(),
        size: (4.0 * PITCH - 16.0, DIGIT_HEIGHT),
        rows: vec![digits],
        icons: Vec::new(),
    }
}

fn transposed_4() -> Layout {
    let digit = |bit: usize| Digit {
        origin: (bit as f32 * PITCH, 0.0),
        segments: ('a'..='g')
            .enumerate()
            .map(|(address, letter)| (letter, (address, bit)))
            .collect(),
        minus: None,
        plus: None,
        leading_point: None,
        point: (bit < 2).then_some((7, bit)),
        colon: (bit == 1).then_some([(7, 2), (7, 1)]),
    };
    Layout {
        print: Vec::new(),
        size: (4.0 * PITCH + 28.0, DIGIT_HEIGHT),
        rows: vec![(0..4).map(digit).collect()],
        icons: vec![icon(
            "degree",
            (7, 3),
            vec![shapes::degree((4.0 * PITCH + 10.0, 18.0))],
        )],
    }
}

fn starburst_8() -> Layout {
    const NAMES: [[&str; 2]; 8] = [
        ["1a", "1b"],
        ["2a", "2b"],
        ["3a", "3b"],
        ["4a", "4b"],
        ["5a", "5b"],
        ["6a", "6b"],
        ["7a", "7b"],
        ["8a", "8b"],
    ];
    let top = 30.0;
    let addresses = (0..8).map(|position| 4 * position);
    let digits = row(top, addresses.clone(), &["_fe_", "ahgk", "jild", "bGcm"]);
    let icons = digits
        .iter()
        .zip(addresses)
        .zip(NAMES)
        .flat_map(|((digit, address), [a, b])| {
            let x = digit.origin.0;
            [
                icon(
                    a,
                    (address, 0),
                    vec![shapes::pointer((x + 54.0, 14.0), -1.0)],
                ),
                icon(
                    b,
                    (address, 3),
                    vec![shapes::pointer((x + 38.0, top + DIGIT_HEIGHT + 16.0), 1.0)],
                ),
            ]
        });
    Layout {
        print: Vec::new(),
        size: (8.0 * PITCH - 16.0, DIGIT_HEIGHT + 2.0 * top),
        icons: icons.collect(),
        rows: vec![digits],
    }
}
