//! Which unit each row was last given.

use core::hash::{Hash, Hasher};

use crate::Glass;
use crate::memory::Memory;

/// The last unit of each of the first four rows. The lit icons cannot tell that once an icon that
/// two rows share has had to stay off.
///
/// Bit 0 says that the row was given a unit. The others are the row's unit icons, in their order.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct MeantUnits([u16; 4]);

impl MeantUnits {
    pub const NONE: Self = Self([0; 4]);

    /// Notes that the row's unit is the icons with these segments, which may be none.
    pub(super) fn set(&mut self, glass: &Glass, row: usize, segments: &Memory) {
        let (mut bits, mut bit) = (1, 1_u16);
        for icon in glass.icons().iter().filter(|icon| icon.serves(row)) {
            bit <<= 1;
            let mut with_icon = *segments;
            icon.draw(&mut with_icon, true);
            if with_icon == *segments {
                // A unit that is beyond the bits counts as one without icons.
                bits = if bit == 0 { 1 } else { bits | bit };
            }
        }
        if let Some(slot) = self.0.get_mut(row) {
            *slot = bits;
        }
    }

    /// The segments of the row's unit, if it was given one.
    pub(super) fn get(&self, glass: &Glass, row: usize) -> Option<Memory> {
        let mut bits = *self.0.get(row).filter(|&&bits| bits != 0)?;
        let mut segments = Memory::BLANK;
        for icon in glass.icons().iter().filter(|icon| icon.serves(row)) {
            bits >>= 1;
            if bits & 1 != 0 {
                icon.draw(&mut segments, true);
            }
        }
        Some(segments)
    }
}

/// Two framebuffers that show the same are equal, however they came to.
impl PartialEq for MeantUnits {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for MeantUnits {}

impl Hash for MeantUnits {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
