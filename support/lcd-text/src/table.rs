//! Look-up in the tables that `tables/generate.py` writes, which also describes their format.

use core::fmt;

const FIRST_IDEOGRAPH: usize = 0x4E00;
const LAST_IDEOGRAPH: usize = 0x9FFF;
const GROUP: usize = 16;

/// Declares a file as a `static`, so that a program holds it once or not at all.
macro_rules! include_static {
    ($file:literal) => {{
        static BYTES: [u8; include_bytes!($file).len()] = *include_bytes!($file);
        &BYTES
    }};
}

/// Declares a table from its index and, if it has any, the codes of its ideographs.
macro_rules! include_table {
    ($index:literal $(, $ideographs:literal)?) => {
        Table(&[include_static!($index) $(, include_static!($ideographs))?])
    };
}

/// A map from characters outside ASCII to codes.
///
/// It is in two parts, because no object may exceed 32,767 bytes where `usize` has 16 bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Table(&'static [&'static [u8]]);

impl Table {
    pub(crate) const EMPTY: Self = Self(&[]);
    pub(crate) const GB2312: Self =
        include_table!("../tables/gb2312.bin", "../tables/gb2312-ideographs.bin");
    pub(crate) const BIG5: Self =
        include_table!("../tables/big5.bin", "../tables/big5-ideographs.bin");
    pub(crate) const LATIN_1: Self = include_table!("../tables/latin1.bin");
    pub(crate) const LATIN_2: Self = include_table!("../tables/latin2.bin");
    pub(crate) const LATIN_3: Self = include_table!("../tables/latin3.bin");
    pub(crate) const LATIN_4: Self = include_table!("../tables/latin4.bin");
    pub(crate) const RA8835: Self = include_table!("../tables/ra8835.bin");

    pub(crate) const fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    fn len(self) -> usize {
        self.0.iter().map(|part| part.len()).sum()
    }

    /// Takes constant time for an ideograph and at most ten steps for anything else.
    pub(crate) const fn code(self, character: char) -> Option<u16> {
        let pairs = self.word(0);
        let code = match character as u32 {
            0x1_0000.. => 0,
            point => match point as usize {
                point @ FIRST_IDEOGRAPH..=LAST_IDEOGRAPH => self.ideograph(1 + 2 * pairs, point),
                point => self.search(pairs, point),
            },
        };
        if code == 0 { None } else { Some(code as u16) }
    }

    const fn ideograph(self, groups_at: usize, point: usize) -> usize {
        let group_at = groups_at + 2 * ((point - FIRST_IDEOGRAPH) / GROUP);
        let (members, bit) = (self.word(group_at), 1 << (point % GROUP));
        if members & bit == 0 {
            return 0;
        }
        let rank = self.word(group_at + 1) + (members & (bit - 1)).count_ones() as usize;
        match self.0 {
            [_, ideographs] => word(ideographs, rank),
            _ => 0,
        }
    }

    const fn search(self, pairs: usize, point: usize) -> usize {
        let (mut low, mut high) = (0, pairs);
        while low < high {
            let middle = (low + high) / 2;
            let found = self.word(1 + 2 * middle);
            if found == point {
                return self.word(2 + 2 * middle);
            } else if found < point {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        0
    }

    /// A word of the index.
    const fn word(self, index: usize) -> usize {
        match self.0 {
            [bytes, ..] => word(bytes, index),
            [] => 0,
        }
    }
}

/// Past its end a table reads as zero: no pairs, no members and no code.
const fn word(bytes: &[u8], index: usize) -> usize {
    match bytes.split_at_checked(2 * index) {
        Some((_, &[low, high, ..])) => u16::from_le_bytes([low, high]) as usize,
        _ => 0,
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.len())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Table {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=usize} bytes", self.len());
    }
}

#[cfg(test)]
mod tests {
    use super::Table;

    /// The budgets are 32 and 56 KB with code, for which this leaves 4 KB.
    #[test]
    fn tables_fit_their_flash_budgets() {
        assert!(Table::GB2312.len() <= 28_000);
        assert!(Table::BIG5.len() <= 52_000);
        let latin = [
            Table::LATIN_1,
            Table::LATIN_2,
            Table::LATIN_3,
            Table::LATIN_4,
        ];
        for table in latin.into_iter().chain([Table::RA8835]) {
            assert!(table.len() <= 512);
        }
    }
}
