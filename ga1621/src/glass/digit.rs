//! One character position of a glass.

use super::slot::Slot;
use crate::memory::Memory;

/// The names of a digit's segments, in the order of their bits.
const LETTERS: &[u8; 14] = b"abcdefgGhijklm";

/// The bit of a pattern for the point after a digit.
pub(crate) const POINT: u32 = 1 << 14;
/// The bit of a pattern for the colon after a digit.
pub(crate) const COLON: u32 = 1 << 15;
/// The bit of a pattern for the minus sign before a digit.
pub(crate) const SIGN: u32 = 1 << 16;
/// The bit of a pattern for a colon's lower dot, where that is a segment of its own.
const LOWER_DOT: u32 = 1 << 17;
/// The bit of a pattern for the plus sign before a digit, or for its upright bar.
const PLUS: u32 = 1 << 18;
/// The bits of a pattern for `a` to `m`.
pub(crate) const SHAPE: u32 = POINT - 1;

/// The flag for a digit of which several of `a` to `m` may be one segment.
const TIES: u8 = 1;
/// The flag for a digit whose point is also its colon's lower dot.
const SPLIT_COLON: u8 = 2;
/// The flag for a digit whose minus sign is also its plus sign's level bar.
const SPLIT_PLUS: u8 = 4;

/// Where the segments of one character are, each as `(address, bit)`.
///
/// ```text
///  aaaaa      aaaaa
/// f     b    fh i jb
/// f     b    f hij b
///  ggggg      gg GG
/// e     c    e klm c
/// e     c    ek l mc
///  ddddd      ddddd
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Digit {
    /// The segment for each bit of a pattern.
    pub(super) slots: [Slot; 19],
    flags: u8,
}

#[expect(
    clippy::indexing_slicing,
    reason = "`get` is not const; each index is checked"
)]
impl Digit {
    const EMPTY: Self = Self {
        slots: [Slot::ABSENT; 19],
        flags: 0,
    };

    /// Seven segments, each anywhere in RAM, in the order `abcdefg`.
    pub const fn seven(segments: [(u8, u8); 7]) -> Self {
        Self::scattered(&segments)
    }

    /// Fourteen segments, each anywhere in RAM, in the order `abcdefgGhijklm`.
    pub const fn fourteen(segments: [(u8, u8); 14]) -> Self {
        Self::scattered(&segments)
    }

    const fn scattered(segments: &[(u8, u8)]) -> Self {
        let mut digit = Self::EMPTY;
        let mut index = 0;
        while index < segments.len() {
            digit.slots[index] = Slot::new(segments[index]);
            index += 1;
        }
        digit
    }

    /// Seven or fourteen segments on successive addresses, as most glasses have them.
    ///
    /// `pattern` names the segment on D0 to D3 of `address`, then of the next address, and so on.
    /// `-` is a bit that belongs to something else, and spaces are ignored.
    ///
    /// ```
    /// use ga1621::Digit;
    ///
    /// assert_eq!(
    ///     Digit::packed(10, "-cba degf"),
    ///     Digit::seven([(10, 3), (10, 2), (10, 1), (11, 0), (11, 1), (11, 3), (11, 2)]),
    /// );
    /// ```
    pub const fn packed(address: u8, pattern: &str) -> Self {
        let mut digit = Self::EMPTY;
        let mut place = (address, 0);
        let mut named = 0_u32;
        let mut rest = pattern.as_bytes();
        while let [letter, tail @ ..] = rest {
            rest = tail;
            if *letter == b' ' {
                continue;
            }
            if *letter != b'-' {
                let index = position_of(*letter);
                // An unknown or repeated letter sets a bit that no complete digit has.
                named |= 1 << index | (named >> index & 1) << LETTERS.len();
                digit.slots[index] = Slot::new(place);
            }
            place = match place {
                (address, 3) => (address.saturating_add(1), 0),
                (address, bit) => (address, bit + 1),
            };
        }
        if named != 0x7F && named != 0x3FFF {
            digit.slots[0] = Slot::BAD_PATTERN;
        }
        digit
    }

    /// A leading half digit, which is a `1` on one segment.
    pub const fn half(segment: (u8, u8)) -> Self {
        Self::parts(&[("bc", segment)])
    }

    /// A decimal point before the first digit of a row, as in `.004`. Put it first in the row,
    /// where it counts as a digit that is always blank. The row's minus and plus signs go on it.
    ///
    /// ```
    /// use ga1621::{Digit, Glass};
    ///
    /// const GAUGE: Glass = ga1621::glass! {
    ///     name: "gauge",
    ///     rows: [[
    ///         Digit::leading_point((1, 3)).with_minus((3, 3)),
    ///         Digit::packed(0, "abcd efg-"),
    ///         Digit::packed(2, "abcd efg-"),
    ///     ]],
    /// };
    /// ```
    pub const fn leading_point(segment: (u8, u8)) -> Self {
        Self::EMPTY.with_point(segment)
    }

    /// A digit whose segments are tied together or missing: each bit of RAM with the letters that
    /// it lights. Printing a character that it cannot form is an error.
    ///
    /// A digit of 13 segments is one of 14 with two letters on one bit, such as `"il"` or `"gG"`.
    /// Where it cannot form a character's usual shape, it takes the shape for seven segments.
    ///
    /// ```
    /// use ga1621::Digit;
    ///
    /// // The first digit of a 24-hour clock, which shows only 1 and 2.
    /// const TENS: Digit = Digit::parts(&[("adeg", (0, 0)), ("b", (0, 1)), ("c", (0, 2))]);
    /// ```
    pub const fn parts(mut parts: &[(&str, (u8, u8))]) -> Self {
        let (mut digit, mut named, mut is_sound) = (Self::EMPTY, 0, true);
        while let [(letters, segment), later @ ..] = parts {
            let (letters, mut index) = (pattern(letters), 0);
            is_sound &= letters != 0 && letters & named == 0;
            while index < LETTERS.len() {
                if letters >> index & 1 != 0 {
                    digit.slots[index] = Slot::new(*segment);
                }
                index += 1;
            }
            (named, parts) = (named | letters, later);
        }
        // `G` is what marks a digit as one of fourteen segments.
        let limit = if digit.has_fourteen_segments() {
            1 << 14
        } else {
            1 << 7
        };
        if !is_sound || named == 0 || named >= limit {
            digit.slots[0] = Slot::BAD_PATTERN;
        }
        digit.flags = TIES;
        digit
    }

    /// Adds the minus sign that stands before this digit. On the first digit of a row, it is the
    /// sign of every negative number.
    pub const fn with_minus(mut self, segment: (u8, u8)) -> Self {
        self.slots[16] = Slot::new(segment);
        self
    }

    /// Adds the plus sign that stands before this digit. On the first digit of a row, a text that
    /// starts with `+` lights it.
    pub const fn with_plus(mut self, segment: (u8, u8)) -> Self {
        self.slots[18] = Slot::new(segment);
        self.flags &= !SPLIT_PLUS;
        self
    }

    /// Adds a plus sign made of two segments, whose level bar serves as the minus sign too.
    pub const fn with_split_plus(self, upright: (u8, u8), minus: (u8, u8)) -> Self {
        let mut digit = self.with_plus(upright).with_minus(minus);
        digit.flags |= SPLIT_PLUS;
        digit
    }

    /// Adds the decimal point that follows this digit.
    pub const fn with_point(mut self, segment: (u8, u8)) -> Self {
        self.slots[14] = Slot::new(segment);
        self
    }

    /// Adds the colon that follows this digit.
    pub const fn with_colon(mut self, segment: (u8, u8)) -> Self {
        self.slots[15] = Slot::new(segment);
        self.slots[17] = Slot::ABSENT;
        self.flags &= !SPLIT_COLON;
        self
    }

    /// Adds a colon whose two dots are segments of their own.
    pub const fn with_colon_dots(self, upper: (u8, u8), lower: (u8, u8)) -> Self {
        let mut digit = self.with_colon(upper);
        digit.slots[17] = Slot::new(lower);
        digit
    }

    /// Adds a colon made of two segments, whose lower dot serves as the decimal point too.
    pub const fn with_split_colon(self, upper: (u8, u8), lower: (u8, u8)) -> Self {
        let mut digit = self.with_colon(upper).with_point(lower);
        digit.flags |= SPLIT_COLON;
        digit
    }

    /// Whether a decimal point follows this digit.
    pub const fn has_point(&self) -> bool {
        self.slots[14].segment().is_some()
    }

    /// Whether a colon follows this digit.
    pub const fn has_colon(&self) -> bool {
        self.slots[15].segment().is_some()
    }

    /// Whether a minus sign stands before this digit.
    pub const fn has_minus(&self) -> bool {
        self.slots[16].segment().is_some()
    }

    /// Whether this digit has fourteen segments and not seven.
    pub const fn has_fourteen_segments(&self) -> bool {
        self.slots[7].segment().is_some()
    }

    pub(super) const fn has_ties(&self) -> bool {
        self.flags & TIES != 0
    }

    /// The bits of a pattern that light the colon.
    pub(crate) fn colon(&self) -> u32 {
        if self.flags & SPLIT_COLON != 0 {
            COLON | POINT
        } else if self.slots[17].segment().is_some() {
            COLON | LOWER_DOT
        } else {
            COLON
        }
    }

    /// The bits of a pattern that light the plus sign, or 0 if there is none.
    pub(crate) fn plus(&self) -> u32 {
        if self.flags & SPLIT_PLUS != 0 {
            PLUS | SIGN
        } else if self.slots[18].segment().is_some() {
            PLUS
        } else {
            0
        }
    }
}

/// The pattern in which the segments with these letters are on.
pub(crate) const fn pattern(letters: &str) -> u16 {
    let (mut bits, mut rest) = (0, letters.as_bytes());
    while let [letter, tail @ ..] = rest {
        bits |= 1 << position_of(*letter);
        rest = tail;
    }
    bits
}

/// The index of a letter in [`LETTERS`], or its length.
const fn position_of(letter: u8) -> usize {
    let mut rest: &[u8] = LETTERS;
    while let [first, tail @ ..] = rest {
        if *first == letter {
            break;
        }
        rest = tail;
    }
    LETTERS.len() - rest.len()
}

impl Digit {
    /// Sets the segments in `mask` as they are in `pattern`.
    pub(crate) fn draw(&self, memory: &mut Memory, pattern: u32, mask: u32) {
        for (bit, slot) in self.slots.iter().enumerate() {
            if let Some(segment) = slot.segment().filter(|_| mask >> bit & 1 != 0) {
                memory.set(segment, pattern >> bit & 1 != 0);
            }
        }
    }

    /// The pattern that is lit.
    pub(crate) fn read(&self, memory: &Memory) -> u32 {
        let is_lit = |slot: &Slot| slot.segment().is_some_and(|segment| memory.get(segment));
        self.slots
            .iter()
            .rfold(0, |pattern, slot| pattern << 1 | u32::from(is_lit(slot)))
    }

    /// Draws a whole pattern, and says whether that is what shows, despite any missing or tied
    /// segments.
    pub(crate) fn show(&self, memory: &mut Memory, pattern: u32) -> bool {
        self.draw(memory, pattern, u32::MAX);
        self.read(memory) == pattern
    }

    pub(crate) fn can_form(&self, pattern: u32) -> bool {
        self.show(&mut { Memory::BLANK }, pattern)
    }
}
