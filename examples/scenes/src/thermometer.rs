//! A freezer's thermometer, on a glass with six digits and a battery gauge.

use crate::wave::wander;

/// How long each step stays up.
pub const STEP_MS: u32 = 500;

/// The temperature in tenths of a degree Celsius.
pub fn tenths(step: u32) -> i32 {
    wander(step, -185, 60)
}

/// The bars of the battery gauge, from 3 down to 0.
pub fn battery(step: u32) -> usize {
    3 - (step / 4 % 4) as usize
}
