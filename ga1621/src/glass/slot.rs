//! A place in a description where a segment goes.

use crate::{GlassError, Segment};

/// A segment's index, or why there is none. A mistake waits here until the whole glass is checked,
/// so that the builders neither panic nor return errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Slot(u8);

impl Slot {
    pub const ABSENT: Self = Self(0xFF);
    const OUT_OF_RANGE: Self = Self(0xFE);
    pub const BAD_PATTERN: Self = Self(0xFD);

    pub const fn new((address, bit): (u8, u8)) -> Self {
        match Segment::new(address, bit) {
            Some(segment) => Self(segment.index()),
            None => Self::OUT_OF_RANGE,
        }
    }

    pub const fn segment(self) -> Option<Segment> {
        Segment::from_index(self.0)
    }

    pub const fn checked(self) -> Result<Option<Segment>, GlassError> {
        match self {
            Self::OUT_OF_RANGE => Err(GlassError::OutOfRange),
            Self::BAD_PATTERN => Err(GlassError::BadPattern),
            _ => Ok(self.segment()),
        }
    }
}
