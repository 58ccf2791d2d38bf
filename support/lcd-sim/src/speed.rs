//! An oscillator that runs slower or faster than its nominal frequency.

/// An oscillator's frequency as a percentage of the nominal one. It is never 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Speed(u8);

impl Speed {
    pub const NOMINAL: Self = Self(100);

    pub const fn new(percent: u8) -> Self {
        Self(if percent == 0 { 1 } else { percent })
    }

    pub fn percent(self) -> u64 {
        self.0.into()
    }

    /// The real frequency of something whose nominal one is `nominal`.
    pub fn hertz(self, nominal: u32) -> u32 {
        (u64::from(nominal) * self.percent() / 100) as u32
    }

    /// The real length of something that nominally lasts `ns`, rounded up.
    pub fn stretch(self, ns: u64) -> u64 {
        ns.saturating_mul(100).div_ceil(self.percent())
    }
}
