//! The 7- and 14-segment fonts. Numerals have tables of their own, so that a program that prints
//! only numbers links no letters.

use crate::Digit;
use crate::glass::pattern;

/// The numeral after 9.
pub(super) const MINUS: u8 = 10;

/// An array of patterns, from the letters of their segments.
macro_rules! patterns {
    ($($segments:literal)*) => { [$(pattern($segments)),*] };
}

/// A table of characters and their patterns, from the letters of their segments.
macro_rules! font {
    ($($character:literal $segments:literal),* $(,)?) => {
        &[$(($character as u16, pattern($segments))),*]
    };
}

const SEVEN_NUMERALS: [u16; 11] =
    patterns!("abcdef" "bc" "abdeg" "abcdg" "bcfg" "acdfg" "acdefg" "abc" "abcdefg" "abcdfg" "g");

const FOURTEEN_NUMERALS: [u16; 11] = patterns!(
    "abcdefjk" "bc" "abdegG" "abcdG" "bcfgG" "acdfgG" "acdefgG" "abc" "abcdefgG" "abcdfgG" "gG"
);

const SEVEN: &[(u16, u16)] = font! {
    ' ' "", '_' "d", '‾' "a", '=' "dg", '°' "abfg", '\'' "f", '"' "bf", '?' "abeg",
    '[' "adef", ']' "abcd", '(' "adef", ')' "abcd",
    'A' "abcefg", 'B' "cdefg", 'C' "adef", 'D' "bcdeg", 'E' "adefg", 'F' "aefg", 'G' "acdef",
    'H' "bcefg", 'I' "ef", 'J' "bcde", 'L' "def", 'N' "abcef", 'O' "abcdef", 'P' "abefg",
    'Q' "abcfg", 'R' "eg", 'S' "acdfg", 'T' "defg", 'U' "bcdef", 'Y' "bcdfg", 'Z' "abdeg",
    'c' "deg", 'h' "cefg", 'i' "c", 'n' "ceg", 'o' "cdeg", 'u' "cde",
};

const FOURTEEN: &[(u16, u16)] = font! {
    ' ' "", '_' "d", '‾' "a", '=' "dgG", '°' "abfgG", '\'' "i", '"' "fi", '?' "abGl",
    '[' "adef", ']' "abcd", '(' "jm", ')' "hk", '<' "jm", '>' "hk", '+' "gGil", '*' "gGhijklm",
    '/' "jk", '\\' "hm", '|' "il", '$' "acdfgGil", '%' "cfjk",
    'A' "abcefgG", 'B' "abcdGil", 'C' "adef", 'D' "abcdil", 'E' "adefg", 'F' "aefg",
    'G' "acdefG", 'H' "bcefgG", 'I' "adil", 'J' "bcde", 'K' "efgjm", 'L' "def", 'M' "bcefhj",
    'N' "bcefhm", 'O' "abcdef", 'P' "abefgG", 'Q' "abcdefm", 'R' "abefgGm", 'S' "acdGh",
    'T' "ail", 'U' "bcdef", 'V' "efjk", 'W' "bcefkm", 'X' "hjkm", 'Y' "hjl", 'Z' "adjk",
};

/// The customary stand-ins for what seven segments cannot really show.
const SEVEN_APPROXIMATE: &[(u16, u16)] = font! {
    'K' "acefg", 'M' "aceg", 'V' "bcdef", 'v' "cde", 'W' "bdf", 'X' "bcefg", 'µ' "befg", 'μ' "befg",
    '+' "bcg", '%' "beg", '/' "beg", '\\' "cfg", '|' "ef", '!' "b", '*' "abfg", '<' "afg", '>' "abg",
    '$' "acdfg", '#' "bcdefg", '&' "abcdeg", '@' "abcdeg", '^' "abf", '`' "f", '~' "g", ';' "acd",
    '{' "adef", '}' "abcd",
};

const FOURTEEN_APPROXIMATE: &[(u16, u16)] = font! {
    '!' "di", '#' "bcdgGil", '&' "adeghjm", '@' "abdefGi", '^' "km", '`' "h", '~' "gG", ';' "ik",
    '{' "adghk", '}' "adGjm", 'µ' "efgi", 'μ' "efgi",
};

/// Shapes that pass for numerals besides the font's own: a 1 on the left or in the middle, and a
/// 9 without its tail.
const OTHER_NUMERALS: [u16; 3] = patterns!("ef" "il" "abcfg");

const LEFT_BAR: u32 = pattern("g") as u32;
const RIGHT_BAR: u32 = pattern("G") as u32;

/// A pattern of seven segments, on fourteen.
fn widened(pattern: u32) -> u32 {
    pattern | (pattern & LEFT_BAR) << 1
}

/// Whether a reader would take this pattern for a numeral.
pub(super) fn is_like_numeral(glyph: u32) -> bool {
    let glyph = match glyph & LEFT_BAR {
        0 => glyph,
        _ => glyph & !RIGHT_BAR,
    } as u16;
    let [numerals @ .., _minus] = &SEVEN_NUMERALS;
    numerals.contains(&glyph) || OTHER_NUMERALS.contains(&glyph)
}

/// The pattern of 0 to 9, or of [`MINUS`].
pub(super) fn numeral(digit: &Digit, numeral: u8) -> u32 {
    let of = |table: &[u16; 11]| table.get(usize::from(numeral)).map_or(0, |&it| it.into());
    if !digit.has_fourteen_segments() {
        of(&SEVEN_NUMERALS)
    } else if digit.can_form(of(&FOURTEEN_NUMERALS)) {
        of(&FOURTEEN_NUMERALS)
    } else {
        widened(of(&SEVEN_NUMERALS))
    }
}

/// The pattern of a character. A digit with tied or missing spokes may take that of seven segments.
pub(super) fn glyph(digit: &Digit, character: char, strict: bool) -> Option<u32> {
    match character {
        '0'..='9' => return Some(numeral(digit, character as u8 - b'0')),
        '-' => return Some(numeral(digit, MINUS)),
        _ => {}
    }
    let on_seven = || look_up([SEVEN, SEVEN_APPROXIMATE], character, strict);
    if !digit.has_fourteen_segments() {
        return on_seven();
    }
    let usual = look_up([FOURTEEN, FOURTEEN_APPROXIMATE], character, strict)?;
    if digit.can_form(usual) {
        return Some(usual);
    }
    Some(on_seven().map_or(usual, widened))
}

/// Searches an exact table and then an approximate one. A small letter that has no pattern of its
/// own borrows the capital's.
fn look_up(tables: [&[(u16, u16)]; 2], character: char, strict: bool) -> Option<u32> {
    for wanted in [character, character.to_ascii_uppercase()] {
        for table in tables.iter().take(if strict { 1 } else { 2 }) {
            for &(entry, pattern) in *table {
                if u32::from(entry) == u32::from(wanted) {
                    return Some(pattern.into());
                }
            }
        }
    }
    None
}
