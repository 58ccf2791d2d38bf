//! A driver's copy of a chip's registers.

/// Up to 32 registers as the driver wants them, and which of them the chip may lack.
///
/// A setting is changed here first and written afterwards, so one whose write fails or is
/// cancelled stays stale, and goes out with the next call.
#[derive(Clone, Debug)]
pub struct Shadow<const N: usize> {
    values: [u8; N],
    stale: u32,
}

impl<const N: usize> Shadow<N> {
    /// Registers that are all yet to be written.
    pub const fn new(values: [u8; N]) -> Self {
        Self {
            values,
            stale: u32::MAX,
        }
    }

    /// The wanted value.
    pub fn get(&self, slot: u8) -> u8 {
        self.values.get(usize::from(slot)).copied().unwrap_or(0)
    }

    /// The value, if the chip is known to hold it.
    pub fn known(&self, slot: u8) -> Option<u8> {
        (!self.is_stale(slot)).then(|| self.get(slot))
    }

    /// Whether the chip may lack the value.
    pub fn is_stale(&self, slot: u8) -> bool {
        self.stale & bit(slot) != 0
    }

    /// Whether the chip may lack any of the registers whose bits are set in `slots`.
    pub fn any_stale(&self, slots: u32) -> bool {
        self.stale & slots != 0
    }

    /// Changes the bits of `mask`. The register turns stale if that makes a difference.
    pub fn update(&mut self, slot: u8, mask: u8, bits: u8) {
        if let Some(value) = self.values.get_mut(usize::from(slot))
            && (*value ^ bits) & mask != 0
        {
            *value = *value & !mask | bits & mask;
            self.stale |= bit(slot);
        }
    }

    /// Records what the chip holds, after a write or because its cursor has moved by itself.
    pub fn assume(&mut self, slot: u8, value: u8) {
        self.update(slot, 0xFF, value);
        self.mark_written(slot);
    }

    /// Records that the chip holds the wanted value.
    pub fn mark_written(&mut self, slot: u8) {
        self.stale &= !bit(slot);
    }

    /// Makes a register stale.
    pub fn forget(&mut self, slot: u8) {
        self.stale |= bit(slot);
    }

    /// Makes every register stale.
    pub fn forget_all(&mut self) {
        self.stale = u32::MAX;
    }
}

fn bit(slot: u8) -> u32 {
    1 << (slot % 32)
}
