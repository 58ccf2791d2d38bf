//! Mapping an unknown glass.

use crate::memory::Memory;
use crate::{Commons, Frame, Segment};

/// Lights one segment after another, so that you can write down where each one is.
///
/// ```
/// use ga1621::{Commons, Frame, Glass, Walker};
///
/// let mut frame = Frame::new(&Glass::UNKNOWN);
/// let mut walker = Walker::new(Commons::Four);
/// while let Some(segment) = walker.step(&mut frame) {
///     // Flush, log `segment`, and wait for a button.
///     assert!(frame.is_lit(segment));
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Walker {
    commons: Commons,
    next: Option<Segment>,
}

impl Walker {
    /// A walk over all 32 addresses, on as many commons as the chip drives.
    pub const fn new(commons: Commons) -> Self {
        Self {
            commons,
            next: Segment::new(0, 0),
        }
    }

    /// Blanks the framebuffer, lights the next segment and returns it, or returns `None` after the
    /// last.
    pub fn step(&mut self, frame: &mut Frame) -> Option<Segment> {
        frame.memory = Memory::BLANK;
        let segment = self.next?;
        frame.set_segment(segment, true);
        self.next = match segment.bit() + 1 {
            bit if bit < self.commons.count() => Segment::new(segment.address(), bit),
            _ => Segment::new(segment.address() + 1, 0),
        };
        Some(segment)
    }
}
