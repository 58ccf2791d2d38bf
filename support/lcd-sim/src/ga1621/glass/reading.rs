//! Reads a glass as a person would, and sketches it for a terminal.

use super::layout::{Cell, Digit, Layout};

/// Each character with the ways it is commonly drawn. The first match wins, so digits come first.
#[rustfmt::skip]
const SEVEN: &[(char, &str)] = &[
    ('0', "abcdef"), ('1', "bc"), ('2', "abdeg"), ('3', "abcdg"), ('4', "bcfg"), ('5', "acdfg"),
    ('6', "acdefg"), ('7', "abc abcf"), ('8', "abcdefg"), ('9', "abcdfg"),
    ('-', "g"), ('_', "d"), ('‾', "a"), ('=', "dg"), ('°', "abfg"), ('"', "bf"), ('\'', "b f"),
    (']', "abcd"), ('A', "abcefg"), ('b', "cdefg"), ('C', "adef"), ('c', "deg"), ('d', "bcdeg"),
    ('E', "adefg"), ('F', "aefg"), ('G', "acdef"), ('H', "bcefg"), ('h', "cefg"), ('I', "ef"),
    ('i', "c e"), ('J', "bcde bcd"), ('L', "def"), ('N', "abcef"), ('n', "ceg"), ('o', "cdeg"),
    ('P', "abefg"), ('q', "abcfg"), ('r', "eg"), ('t', "defg"), ('U', "bcdef"), ('u', "cde"),
    ('y', "bcdfg"), ('K', "acefg"), ('M', "aceg"), ('W', "bdf"), ('+', "bcg"), ('%', "beg"),
];

#[rustfmt::skip]
const FOURTEEN: &[(char, &str)] = &[
    ('0', "abcdefjk"), ('1', "bc bcj"), ('2', "abdegG"), ('3', "abcdG abcdgG"), ('4', "bcfgG"),
    ('5', "acdfgG adfgm"), ('6', "acdefgG"), ('7', "abc ajl ajk"), ('8', "abcdefgG"),
    ('9', "abcdfgG abcfgG"), ('A', "abcefgG"), ('B', "abcdGil"), ('C', "adef"), ('D', "abcdil"),
    ('E', "adefg adefgG"), ('F', "aefg aefgG"), ('G', "acdefG"), ('H', "bcefgG"), ('I', "adil"),
    ('J', "bcde bcd"), ('K', "efgjm"), ('L', "def"), ('M', "bcefhj"), ('N', "bcefhm"),
    ('O', "abcdef"), ('P', "abefgG"), ('Q', "abcdefm"), ('R', "abefgGm"), ('S', "acdGh adhm"),
    ('T', "ail"), ('U', "bcdef"), ('V', "efjk"), ('W', "bcefkm"), ('X', "hjkm"),
    ('Y', "hjl bfgGl bcdfgG"), ('Z', "adjk"), ('-', "gG"), ('+', "gGil"), ('*', "gGhijklm hijklm"),
    ('/', "jk"), ('\\', "hm"), ('_', "d"), ('‾', "a"), ('=', "dgG"), ('°', "abfgG"), ('|', "il"),
    ('<', "jm"), ('>', "hk"), ('!', "di"),
];

/// The letters of a digit's lit segments, in the order `abcdefgGhijklm`.
pub(super) fn segments(digit: &Digit, lit: &impl Fn(Cell) -> bool) -> String {
    let is_lit = |wanted: &char| {
        digit
            .segments
            .iter()
            .any(|(letter, cell)| letter == wanted && lit(*cell))
    };
    "abcdefgGhijklm".chars().filter(is_lit).collect()
}

fn character(digit: &Digit, lit: &impl Fn(Cell) -> bool) -> char {
    let segments = segments(digit, lit);
    let font = if digit.is_starburst() {
        FOURTEEN
    } else {
        SEVEN
    };
    let known = font
        .iter()
        .find(|(_, forms)| forms.split(' ').any(|form| form == segments));
    known.map_or(
        if segments.is_empty() { ' ' } else { '?' },
        |&(character, _)| character,
    )
}

/// What stands between a digit and the next.
fn punctuation(digit: &Digit, lit: &impl Fn(Cell) -> bool) -> &'static str {
    let point = digit.point.is_some_and(lit);
    match digit.colon {
        Some([upper, lower]) if lit(upper) && !lit(lower) => "˙",
        Some([upper, lower]) if lit(upper) && point && digit.point != Some(lower) => ":.",
        Some([upper, _]) if lit(upper) => ":",
        _ if point => ".",
        Some([_, lower]) if lit(lower) => "˳",
        _ => "",
    }
}

/// The sign that is lit before a digit.
fn sign(digit: &Digit, lit: &impl Fn(Cell) -> bool) -> &'static str {
    let minus = digit.minus.is_some_and(lit);
    match digit.plus {
        Some([upright, level]) if lit(upright) && !lit(level) => "|",
        Some([upright, level]) if lit(upright) && minus && digit.minus != Some(level) => "±",
        Some([upright, _]) if lit(upright) => "+",
        _ if minus => "-",
        _ => "",
    }
}

pub(super) fn text(layout: &Layout, lit: &impl Fn(Cell) -> bool) -> String {
    let read = |digit: &Digit| {
        let point = if digit.leading_point.is_some_and(lit) {
            "."
        } else {
            ""
        };
        let (sign, after) = (sign(digit, lit), punctuation(digit, lit));
        format!("{sign}{point}{}{after}", character(digit, lit))
    };
    let rows: Vec<String> = layout
        .rows
        .iter()
        .map(|row| row.iter().map(read).collect())
        .collect();
    rows.join("\n")
}

/// Five lines for each row of digits.
pub(super) fn sketch(layout: &Layout, lit: &impl Fn(Cell) -> bool) -> Vec<String> {
    // `+` is the centre, and `:`, `;` and `.` are the colon's dots and the point.
    const CELL: [&str; 5] = [" aaa   ", "fhijb: ", " g+G   ", "eklmc; ", " ddd . "];
    let line = |digit: &Digit, template: &str| {
        let segments = segments(digit, lit);
        let on = |letter| segments.contains(letter);
        let (left, right) = (on('g'), on(if digit.is_starburst() { 'G' } else { 'g' }));
        let colon = |index: usize| {
            digit
                .colon
                .is_some_and(|dots| lit(dots[index]) && digit.point != Some(dots[index]))
        };
        let symbol = |place| match place {
            'a' | 'd' | 'g' if on(place) => '━',
            'G' if right => '━',
            '+' if left && right => '━',
            'b' | 'c' | 'e' | 'f' | 'i' | 'l' if on(place) => '┃',
            'h' | 'm' if on(place) => '╲',
            'j' | 'k' if on(place) => '╱',
            ':' if colon(0) => '•',
            ';' if colon(1) => '•',
            '.' if digit.point.is_some_and(lit) => '•',
            _ => ' ',
        };
        let has_signs = digit.minus.or(digit.leading_point).is_some() || digit.plus.is_some();
        let before = match (sign(digit, lit), CELL.iter().position(|&it| it == template)) {
            _ if !has_signs => "",
            ("-", Some(2)) | ("±", Some(4)) => "━━━ ",
            ("+" | "±", Some(2)) => "━╋━ ",
            ("+" | "±" | "|", Some(1 | 3)) => " ┃  ",
            (_, Some(4)) if digit.leading_point.is_some_and(lit) => "  • ",
            _ => "    ",
        };
        before
            .chars()
            .chain(template.chars().map(symbol))
            .collect::<String>()
    };
    let row = |digits: &Vec<Digit>| {
        CELL.map(|template| digits.iter().map(|digit| line(digit, template)).collect())
    };
    layout.rows.iter().flat_map(row).collect()
}

/// A line for each COM line, under the numbers of the SEG lines.
pub(super) fn grid(lit: &impl Fn(Cell) -> bool) -> Vec<String> {
    let line = |name: String, cell: &dyn Fn(usize) -> String| {
        (0..32).fold(name, |line, x| format!("{line}{:>3}", cell(x)))
    };
    let commons = (0..4).map(|y| {
        line(format!("COM{y}"), &|x| {
            if lit((x, y)) { "■" } else { "·" }.into()
        })
    });
    [line("SEG ".into(), &|x| x.to_string())]
        .into_iter()
        .chain(commons)
        .collect()
}
