//! Exact decimal digits, by doubling and halving: small processors have no divider and no FPU.

use crate::{Glass, TextError};

/// The decimals kept of a float: one more than any row can show, to round by.
const FLOAT_SCALE: usize = Glass::MAX_DIGITS;
/// Those, and a whole part that is longer than any row or any `i64`.
const CAPACITY: usize = FLOAT_SCALE + 22;

/// A sign and a magnitude, cut off (not rounded) after `scale` decimals.
#[derive(Clone)]
pub(super) struct Decimal {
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
            number.multiply_add(2, (bits >> 63) as u8);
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
        (0..exponent).for_each(|_| number.multiply_add(2, 0));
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

    /// `factor` is 1 or 2, and `carry` is 0 or 1.
    fn multiply_add(&mut self, factor: u8, mut carry: u8) {
        for digit in self.digits.iter_mut().take(self.length) {
            let sum = *digit * factor + carry;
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

    /// To the nearest with `decimals` decimals, at most `scale`; a half goes away from zero.
    pub fn rounded(&self, decimals: usize) -> Self {
        let dropped = self.scale.saturating_sub(decimals);
        let mut number = Self::zero(self.negative, decimals);
        for (place, digit) in number.digits.iter_mut().enumerate() {
            *digit = self.digit(place + dropped);
        }
        number.length = self.length.saturating_sub(dropped);
        number.multiply_add(1, u8::from(self.digit(dropped.wrapping_sub(1)) >= 5));
        number
    }

    /// The digit at a place, counted from the last decimal.
    pub fn digit(&self, place: usize) -> u8 {
        self.digits.get(place).copied().unwrap_or(0)
    }

    pub fn decimals(&self) -> usize {
        self.scale
    }

    /// Zero has no sign.
    pub fn has_sign(&self) -> bool {
        self.negative && self.length > 0
    }

    /// The digits needed to show it, with its sign and with a zero before the point.
    pub fn width(&self) -> usize {
        self.length.max(self.scale + 1) + usize::from(self.has_sign())
    }
}
