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

/// The pattern of 0 to 9, or of [`MINUS`].
pub(super) fn numeral(digit: &Digit, numeral: u8) -> u32 {
    let table = if digit.has_fourteen_segments() {
        &FOURTEEN_NUMERALS
    } else {
        &SEVEN_NUMERALS
    };
    table.get(usize::from(numeral)).map_or(0, |&it| it.into())
}

/// The pattern of a character. A small letter that has none of its own borrows the capital's.
pub(super) fn glyph(digit: &Digit, character: char, strict: bool) -> Option<u32> {
    let (exact, approximate) = match digit.has_fourteen_segments() {
        true => (FOURTEEN, FOURTEEN_APPROXIMATE),
        false => (SEVEN, SEVEN_APPROXIMATE),
    };
    let font = exact.iter().chain(if strict { &[] } else { approximate });
    let find = |wanted: char| {
        font.clone()
            .find(|entry| u32::from(entry.0) == u32::from(wanted))
    };
    match character {
        '0'..='9' => Some(numeral(digit, character as u8 - b'0')),
        '-' => Some(numeral(digit, MINUS)),
        _ => find(character)
            .or_else(|| find(character.to_ascii_uppercase()))
            .map(|entry| entry.1.into()),
    }
}
