//! Checks a description. It runs at compile time, where there are no iterators and no `?`.

use super::slot::Slot;
use super::{Digit, Gauge, Glass, Icon};
use crate::{Commons, GlassError};

/// `for item in slice`, with `rest` bound to the items after it.
macro_rules! each {
    ($item:ident, $rest:ident in $slice:expr => $body:block) => {
        let mut $rest: &[_] = $slice;
        while let [$item, tail @ ..] = $rest {
            $rest = tail;
            $body
        }
    };
}

/// The segments claimed so far, and the first mistake.
struct Claims {
    used: u128,
    error: Option<GlassError>,
}

impl Claims {
    const fn fail(&mut self, error: GlassError) {
        if self.error.is_none() {
            self.error = Some(error);
        }
    }

    /// Claims a segment, which may be one of `shared` already.
    const fn claim(&mut self, slot: Slot, shared: u128) {
        match slot.checked() {
            Ok(Some(segment)) if (self.used & !shared) >> segment.index() & 1 != 0 => {
                self.fail(GlassError::UsedTwice(segment));
            }
            Ok(Some(segment)) => self.used |= 1 << segment.index(),
            Ok(None) => {}
            Err(error) => self.fail(error),
        }
    }

    const fn distinct(&mut self, one: &str, other: &str) {
        let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
        while let ([a, one_rest @ ..], [b, other_rest @ ..]) = (one, other) {
            if *a != *b {
                return;
            }
            (one, other) = (one_rest, other_rest);
        }
        if one.is_empty() && other.is_empty() {
            self.fail(GlassError::NameUsedTwice);
        }
    }
}

/// The fewest commons that reach every segment, if the description is sound.
pub(super) const fn check(
    rows: &[&[Digit]],
    icons: &[Icon],
    gauges: &[Gauge],
) -> Result<Commons, GlassError> {
    /// Bit 0 of every address.
    const COM0: u128 = u128::MAX / 0xF;

    let mut claims = Claims {
        used: 0,
        error: None,
    };
    each!(row, later in rows => {
        if row.len() > Glass::MAX_DIGITS {
            claims.fail(GlassError::RowTooLong);
        }
        each!(digit, later in *row => {
            let ((letters, marks), before) = (digit.slots.split_at(14), claims.used);
            each!(slot, later in letters => { claims.claim(*slot, if digit.has_ties() { !before } else { 0 }) });
            each!(slot, later in marks => { claims.claim(*slot, 0) });
        });
    });
    each!(icon, later in icons => {
        claims.claim(icon.slot, 0);
        each!(other, others in later => { claims.distinct(icon.name, other.name) });
    });
    each!(gauge, later in gauges => {
        each!(bar, bars in gauge.bars => { claims.claim(Slot::new(*bar), 0) });
        each!(other, others in later => { claims.distinct(gauge.name, other.name) });
    });
    let unshared = claims.used;
    each!(icon, later in icons => {
        each!(part, parts in icon.parts => { claims.claim(Slot::new(*part), !unshared) });
        each!(unit, units in icon.units() => {
            if unit.0 >= rows.len() {
                claims.fail(GlassError::NoSuchRow);
            }
        });
    });
    match claims.error {
        Some(error) => Err(error),
        None if claims.used & COM0 << 3 != 0 => Ok(Commons::Four),
        None if claims.used & COM0 << 2 != 0 => Ok(Commons::Three),
        None => Ok(Commons::Two),
    }
}
