//! The rules for units, on seeded random glasses.
//!
//! The test wires each glass itself, reads the bits of RAM back as a person would read the glass,
//! and works out what fits with whole numbers.

use std::collections::BTreeSet;

use fastrand::Rng;
use ga1621::{Align, Digit, Frame, Glass, Icon, TextError};

type Place = (u8, u8);
type Ram = [u8; 32];

/// The shapes of 0 to 9, with segment `a` in bit 0.
const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const DASH: u8 = 0x40;

const ICONS: [&str; 7] = ["k", "W", "h", "V", "°C", "%", "s"];

/// Each unit, and the icons that would spell it.
const UNITS: [(&str, &[&str]); 12] = [
    ("", &[]),
    ("V", &["V"]),
    ("W", &["W"]),
    ("kW", &["k", "W"]),
    ("kWh", &["k", "W", "h"]),
    ("°C", &["°C"]),
    ("%", &["%"]),
    ("s", &["s"]),
    ("Ohm", &["Ohm"]),
    ("Z", &["Z"]),
    ("bar", &["bar"]),
    ("A", &["A"]),
];

fn is_lit(ram: &Ram, (address, bit): Place) -> bool {
    ram[usize::from(address)] >> bit & 1 != 0
}

#[derive(Debug)]
struct Position {
    /// None before a leading point, one for a half digit, or seven.
    segments: Vec<Place>,
    point: Option<Place>,
}

impl Position {
    fn shape(&self, ram: &Ram) -> u8 {
        let bits = self
            .segments
            .iter()
            .rfold(0, |bits, &it| bits << 1 | u8::from(is_lit(ram, it)));
        if self.segments.len() == 1 {
            bits * NUMERALS[1]
        } else {
            bits
        }
    }

    fn can_show(&self, character: char) -> bool {
        character == ' ' || self.segments.len() == 7 || (self.segments.len(), character) == (1, '1')
    }
}

#[derive(Debug)]
struct Row {
    positions: Vec<Position>,
    minus: Option<Place>,
    icons: Vec<(&'static str, Place)>,
    /// The icons of the unit that was last printed on it.
    meant: Option<BTreeSet<&'static str>>,
}

/// What a person reads: a number in units of its last decimal, and the shapes after it.
struct Seen {
    number: Option<(i64, u32)>,
    after: Vec<u8>,
}

impl Row {
    fn random(rng: &mut Rng, free: &mut Vec<Place>, above: Option<&Self>) -> Self {
        let mut take = || free.pop().unwrap();
        let sizes = [[7, 7, 1, 0][rng.usize(..4)]]
            .into_iter()
            .chain(vec![7; rng.usize(2..6)]);
        let positions = Vec::from_iter(sizes.map(|size| Position {
            segments: Vec::from_iter((0..size).map(|_| take())),
            point: (size == 0 || rng.bool()).then(&mut take),
        }));
        let mut icons = Vec::new();
        for name in ICONS {
            let shared = above.and_then(|row| row.icons.iter().find(|icon| icon.0 == name));
            match (rng.u8(..4), shared) {
                (0, _) => {}
                (1, Some(&icon)) => icons.push(icon),
                _ => icons.push((name, take())),
            }
        }
        Self {
            positions,
            minus: rng.bool().then(take),
            icons,
            meant: None,
        }
    }

    fn digits(&self) -> &'static [Digit] {
        let mut digits = Vec::from_iter(self.positions.iter().map(|position| {
            let digit = match position.segments[..] {
                [] => return Digit::leading_point(position.point.unwrap()),
                [segment] => Digit::half(segment),
                _ => Digit::seven(position.segments[..].try_into().unwrap()),
            };
            position
                .point
                .map_or(digit, |point| digit.with_point(point))
        }));
        digits[0] = self
            .minus
            .map_or(digits[0], |minus| digits[0].with_minus(minus));
        digits.leak()
    }

    fn shapes(&self, ram: &Ram) -> Vec<u8> {
        self.positions.iter().map(|it| it.shape(ram)).collect()
    }

    fn lit_icons(&self, ram: &Ram) -> BTreeSet<&'static str> {
        let lit = self.icons.iter().filter(|icon| is_lit(ram, icon.1));
        lit.map(|icon| icon.0).collect()
    }

    /// The number is the first run of shapes that are numerals, whatever they were meant to be.
    fn read(&self, ram: &Ram) -> Seen {
        let shapes = self.shapes(ram);
        let numeral = |shape: &u8| NUMERALS.iter().position(|it| it == shape);
        let Some(start) = shapes.iter().position(|it| numeral(it).is_some()) else {
            return Seen {
                number: None,
                after: shapes,
            };
        };
        let numerals = Vec::from_iter(shapes[start..].iter().map_while(numeral));
        let end = start + numerals.len();
        let size = numerals.iter().fold(0, |size, &it| 10 * size + it as i64);
        let is_negative =
            self.minus.is_some_and(|it| is_lit(ram, it)) || shapes[..start].contains(&DASH);
        let has_point = |it: &Position| it.point.is_some_and(|point| is_lit(ram, point));
        let point = self.positions.iter().position(has_point);
        Seen {
            number: Some((
                if is_negative { -size } else { size },
                point.map_or(0, |at| end - at - 1) as u32,
            )),
            after: shapes[end..].to_vec(),
        }
    }

    /// Whether the row has a place for this number, with or without a zero before its point.
    fn has_room(&self, number: i64, decimals: u32) -> bool {
        let (decimals, count) = (decimals as usize, self.positions.len());
        let sign = if number < 0 && self.minus.is_none() {
            "-"
        } else {
            ""
        };
        let widths = [decimals + 1, decimals + usize::from(number == 0)];
        let texts = widths.map(|width| format!("{sign}{:0>width$}", number.abs()));
        texts.iter().any(|text| {
            (text.len().max(decimals + 1)..=count).any(|end| {
                let padded = format!("{text:>end$}");
                let mut cells = self.positions.iter().zip(padded.chars());
                cells.all(|(position, character)| position.can_show(character))
                    && (decimals == 0 || self.positions[end - decimals - 1].point.is_some())
            })
        })
    }
}

fn glass(rows: &[Row], rng: &mut Rng) -> &'static Glass {
    let all = BTreeSet::from_iter(rows.iter().flat_map(|row| &row.icons));
    let icons = all.into_iter().map(|icon @ &(name, place)| {
        let text = if name == "°C" && rng.bool() {
            "℃"
        } else {
            name
        };
        let served = (0..rows.len()).filter(|&row| rows[row].icons.contains(icon));
        let units = Vec::from_iter(served.map(|row| (row, text)));
        Icon::new(format!("{place:?}").leak(), place).with_units(units.leak())
    });
    let (digits, icons) = (
        Vec::from_iter(rows.iter().map(Row::digits)),
        Vec::from_iter(icons),
    );
    Box::leak(Box::new(
        Glass::new("random", digits.leak(), icons.leak(), &[]).unwrap(),
    ))
}

/// `value` without its last `dropped` digits. A half goes away from zero.
fn rounded(value: i64, dropped: u32) -> i64 {
    let step = 10_i64.pow(dropped);
    value.signum() * ((2 * value.abs() + step) / (2 * step))
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    OrDashes,
    WithUnit,
    Text,
}

#[derive(Debug)]
struct Case {
    call: Call,
    row: usize,
    value: i64,
    decimals: u32,
    unit: (&'static str, &'static [&'static str]),
    is_strict: bool,
}

impl Case {
    fn print(&self, frame: &mut Frame, rng: &mut Rng) -> Result<(), TextError> {
        let align = if rng.bool() {
            Align::Left
        } else {
            Align::Right
        };
        let mut field = frame
            .row(self.row)?
            .with_align(align)
            .with_leading_zeros(rng.u8(..4) == 0);
        let unit = format!("{}{}", if rng.bool() { " " } else { "" }, self.unit.0);
        let (value, decimals) = (self.value, self.decimals as usize);
        match self.call {
            Call::OrDashes => field.print_or_dashes(value, decimals as u8, &unit),
            Call::WithUnit => field.print_with_unit(value, decimals as u8, &unit),
            Call::Text => {
                let value = value as f64 / 10_f64.powi(decimals as i32);
                field.print(&format!("{value:.decimals$}{unit}"))
            }
        }
    }

    /// Checks the number and any unit on the digits, and names what became of the unit.
    fn check_digits(&self, row: &Row, ram: &Ram, has_icons: bool) -> &'static str {
        let at = |decimals| rounded(self.value, self.decimals - decimals);
        let best = (0..=self.decimals)
            .rev()
            .find(|&it| row.has_room(at(it), it));
        // A text that is shown at all is shown whole.
        let best = if self.call == Call::Text {
            Some(self.decimals)
        } else {
            best
        };
        let seen = row.read(ram);
        let (Some(best), Some((number, decimals))) = (best, seen.number) else {
            assert_eq!((self.call, best, seen.number), (Call::OrDashes, None, None));
            assert!(seen.after.contains(&DASH));
            return "dashes";
        };
        assert_eq!(number, at(decimals));

        let spelt = seen.after.iter().filter(|&&shape| shape != 0).count();
        if spelt == 0 {
            assert_eq!(decimals, best, "no unit is there to cost a decimal");
            let is_refused = self.is_strict && !has_icons && self.looks_like_numeral();
            assert!(!is_refused);
            return if has_icons { "icons" } else { "left out" };
        }
        assert_eq!((spelt, has_icons), (self.unit.0.chars().count(), false));
        assert!(self.call != Call::Text || decimals == self.decimals);
        // Of the digits that fit without the unit, the first two are still there.
        let lost = best - decimals;
        assert!(lost == 0 || at(best) == 0 || at(best).abs() / 10_i64.pow(lost) >= 10);
        if self.looks_like_numeral() {
            "set apart"
        } else {
            "spelt"
        }
    }

    fn looks_like_numeral(&self) -> bool {
        self.unit.0.starts_with(['s', 'O', 'Z'])
    }

    fn check(&self, rows: &mut [Row], before: &Ram, after: &Ram) -> &'static str {
        let wanted = BTreeSet::from_iter(self.unit.1.iter().copied());
        if !wanted.is_empty() {
            rows[self.row].meant = Some(wanted.clone());
        }
        let row = &rows[self.row];
        let can_spell = |row: &Row| {
            wanted
                .iter()
                .all(|name| row.icons.iter().any(|icon| icon.0 == *name))
        };
        let has_icons = can_spell(row);
        let mut is_contested = false;
        for other in rows.iter().filter(|&other| !std::ptr::eq(other, row)) {
            assert_eq!(other.shapes(before), other.shapes(after));
            let (old, new) = (other.lit_icons(before), other.lit_icons(after));
            if !other.icons.iter().any(|icon| row.icons.contains(icon)) {
                assert_eq!(new, old);
            } else if let Some(meant) = &other.meant {
                assert!(new == *meant || new.is_empty(), "{meant:?} became {new:?}");
                is_contested |= *meant != wanted || !can_spell(other);
            } else {
                is_contested |= !old.is_empty();
            }
        }
        let lit = row.lit_icons(after);
        if wanted.is_empty() {
            assert_eq!(lit, row.lit_icons(before));
        } else if has_icons {
            assert!(lit == wanted || is_contested && lit.is_empty(), "{lit:?}");
        } else {
            assert!(lit.is_empty(), "{lit:?}");
        }
        self.check_digits(row, after, has_icons)
    }
}

#[test]
fn no_unit_changes_a_reading_on_any_glass() {
    let mut outcomes = BTreeSet::new();
    for seed in 0..lcd_tests::random_ops(20_000).div_ceil(40) as u64 {
        let mut rng = Rng::with_seed(seed);
        let mut free = Vec::from_iter((0..128).map(|index| (index / 4, index % 4)));
        rng.shuffle(&mut free);
        let mut rows = Vec::new();
        for _ in 0..rng.u8(1..=2) {
            rows.push(Row::random(&mut rng, &mut free, rows.last()));
        }
        let is_strict = rng.u8(..4) == 0;
        let mut frame = Frame::new(glass(&rows, &mut rng)).with_strict_text(is_strict);
        for _ in 0..40 {
            let case = Case {
                call: [Call::OrDashes, Call::WithUnit, Call::Text][rng.usize(..3)],
                row: rng.usize(..rows.len()),
                value: rng.i64(-200_000..1_000_000) / 10_i64.pow(rng.u32(..7)),
                decimals: rng.u32(..5),
                unit: UNITS[rng.usize(..UNITS.len())],
                is_strict,
            };
            println!("seed {seed}: {case:?}");
            let before = frame.nibbles();
            outcomes.insert(match case.print(&mut frame, &mut rng) {
                Ok(()) => case.check(&mut rows, &before, &frame.nibbles()),
                Err(error) => {
                    assert_eq!(frame.nibbles(), before);
                    let is_refusal = matches!(
                        error,
                        TextError::NoGlyph(_) | TextError::LooksLikeNumeral(_)
                    );
                    assert!(
                        if is_refusal {
                            // Text leaves out only a unit of one letter.
                            is_strict || case.call == Call::Text && case.unit.0 == "Ohm"
                        } else {
                            case.call != Call::OrDashes
                        },
                        "{error}"
                    );
                    "error"
                }
            });
        }
    }
    assert!(outcomes.into_iter().eq([
        "dashes",
        "error",
        "icons",
        "left out",
        "set apart",
        "spelt"
    ]));
}
