//! One character position of a glass.

use super::slot::Slot;
use crate::memory::Memory;

/// The names of a digit's segments, in the order of their bits.
const LETTERS: &[u8; 14] = b"abcdefgGhijklm";

/// The bit of a pattern for the point after a digit.
pub(crate) const POINT: u16 = 1 << 14;
/// The bit of a pattern for the colon after a digit.
pub(crate) const COLON: u16 = 1 << 15;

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
    /// `a` to `m`, the point and the colon.
    pub(super) slots: [Slot; 16],
    /// The point is also the colon's lower dot.
    split_colon: bool,
}

#[expect(
    clippy::indexing_slicing,
    reason = "`get` is not const; each index is checked"
)]
impl Digit {
    const EMPTY: Self = Self {
        slots: [Slot::ABSENT; 16],
        split_colon: false,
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

    /// Adds the decimal point that follows this digit.
    pub const fn with_point(mut self, segment: (u8, u8)) -> Self {
        self.slots[14] = Slot::new(segment);
        self
    }

    /// Adds the colon that follows this digit.
    pub const fn with_colon(mut self, segment: (u8, u8)) -> Self {
        self.slots[15] = Slot::new(segment);
        self.split_colon = false;
        self
    }

    /// Adds a colon made of two segments, whose lower dot serves as the decimal point too.
    pub const fn with_split_colon(self, upper: (u8, u8), lower: (u8, u8)) -> Self {
        Self {
            split_colon: true,
            ..self.with_colon(upper).with_point(lower)
        }
    }

    /// Whether a decimal point follows this digit.
    pub const fn has_point(&self) -> bool {
        self.slots[14].segment().is_some()
    }

    /// Whether a colon follows this digit.
    pub const fn has_colon(&self) -> bool {
        self.slots[15].segment().is_some()
    }

    /// Whether this digit has fourteen segments and not seven.
    pub const fn has_fourteen_segments(&self) -> bool {
        self.slots[7].segment().is_some()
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
    /// The bits of a pattern that light the colon.
    pub(crate) fn colon(&self) -> u16 {
        if self.split_colon {
            COLON | POINT
        } else {
            COLON
        }
    }

    /// Sets the segments in `mask` as they are in `pattern`.
    pub(crate) fn draw(&self, memory: &mut Memory, pattern: u16, mask: u16) {
        for (bit, slot) in self.slots.iter().enumerate() {
            if let Some(segment) = slot.segment().filter(|_| mask >> bit & 1 != 0) {
                memory.set(segment, pattern >> bit & 1 != 0);
            }
        }
    }
}
