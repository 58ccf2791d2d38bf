//! Exact decimal digits, by doubling and halving: small processors have no divider and no FPU.

use crate::{Glass, TextError};

/// The decimals kept of a float: one more than any row can show, to round by.
const FLOAT_SCALE: usize = Glass::MAX_DIGITS;
/// Those, and a whole part that is longer than any row or any `i64`.
const CAPACITY: usize = FLOAT_SCALE + 22;

/// A sign and a magnitude, cut off (not rounded) after `scale` decimals.
#[derive(Debug)]
pub struct Decimal {
    negative: bool,
    scale: usize,
    /// How many of the digits are significant. Any beyond [`CAPACITY`] are lost.
    length: usize,
    /// The lowest first.
    digits: [u8; CAPACITY],
}

impl Decimal {
    const fn zero(negative: bool, scale: usize) -> Self {
        Self {
            negative,
            scale,
            length: 0,
            digits: [0; CAPACITY],
        }
    }

    /// `value` / 10^`scale`.
    pub fn from_fixed(value: i64, scale: u8) -> Self {
        let mut number = Self::zero(value < 0, scale.into());
        let mut bits = value.unsigned_abs();
        for _ in 0..u64::BITS {
            number.double((bits >> 63) as u8);
            bits <<= 1;
        }
        number
    }

    pub fn from_float(value: f32) -> Result<Self, TextError> {
        let bits = value.to_bits();
        let (mantissa, exponent) = match (bits & 0x7F_FFFF, (bits >> 23 & 0xFF) as i32) {
            (0, 0xFF) => return Err(TextError::Infinite),
            (_, 0xFF) => return Err(TextError::NotANumber),
            (fraction, 0) => (fraction, -149),
            (fraction, biased) => (fraction | 1 << 23, biased - 150),
        };
        let whole = Self::from_fixed(mantissa.into(), 0);
        let mut number = whole.with_more_decimals(FLOAT_SCALE);
        number.negative = bits >> 31 != 0;
        (0..exponent).for_each(|_| number.double(0));
        (exponent..0).for_each(|_| number.halve());
        Ok(number)
    }

    fn with_more_decimals(&self, count: usize) -> Self {
        let mut number = Self::zero(self.negative, self.scale + count);
        for (to, from) in number.digits.iter_mut().skip(count).zip(self.digits) {
            *to = from;
        }
        number.length = if self.length > 0 {
            self.length + count
        } else {
            0
        };
        number
    }

    /// Doubles, and adds `carry`, which is 0 or 1.
    fn double(&mut self, mut carry: u8) {
        for digit in self.digits.iter_mut().take(self.length) {
            let sum = 2 * *digit + carry;
            carry = u8::from(sum >= 10);
            *digit = sum - 10 * carry;
        }
        if let Some(digit) = self.digits.get_mut(self.length) {
            *digit = carry;
        }
        self.length += usize::from(carry);
    }

    fn halve(&mut self) {
        let mut remainder = 0;
        for digit in self.digits.iter_mut().take(self.length).rev() {
            let value = 10 * remainder + *digit;
            (*digit, remainder) = (value >> 1, value & 1);
        }
        if self.length > 0 && self.digit(self.length - 1) == 0 {
            self.length -= 1;
        }
    }

    /// The digit at a place, counted from the last decimal.
    fn digit(&self, place: usize) -> u8 {
        self.digits.get(place).copied().unwrap_or(0)
    }

    /// To the nearest with `decimals` decimals, at most `scale`; a half goes away from zero.
    pub(super) fn rounded(&self, decimals: usize) -> Rounded<'_> {
        let dropped = self.scale.saturating_sub(decimals);
        let mut changed = 0;
        let mut carry = self.digit(dropped.wrapping_sub(1)) >= 5;
        while carry {
            carry = self.digit(dropped + changed) == 9;
            changed += 1;
        }
        let length = self.length.saturating_sub(dropped).max(changed);
        Rounded {
            exact: self,
            dropped,
            changed,
            decimals,
            has_sign: self.negative && length > 0,
            significant: length,
        }
    }
}

/// A [`Decimal`] as it is to be shown.
pub(super) struct Rounded<'a> {
    exact: &'a Decimal,
    dropped: usize,
    /// How many digits rounding up has changed: some nines, and the digit before them.
    changed: usize,
    pub decimals: usize,
    /// Zero has no sign.
    pub has_sign: bool,
    /// How many numerals it has from the first that is not 0.
    pub significant: usize,
}

impl Rounded<'_> {
    /// The digit at a place, counted from the last decimal.
    pub fn digit(&self, place: usize) -> u8 {
        match self.exact.digit(place + self.dropped) + u8::from(place < self.changed) {
            10 => 0,
            digit => digit,
        }
    }

    /// How many numerals it has, counting a zero before the point.
    pub fn length(&self) -> usize {
        self.significant.max(self.decimals + 1)
    }
}
