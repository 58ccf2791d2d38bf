//! Smooth made-up readings, without floating point.

/// Nearly `amplitude` times the sine of `phase`, which has 256 steps to a turn.
pub fn sine(phase: u32, amplitude: i32) -> i32 {
    // Bhaskara I's approximation, which is within 0.2 %.
    let half = (phase % 128) as i32;
    let arch = half * (128 - half);
    let value = amplitude * 4 * arch / (20_480 - arch);
    if phase % 256 < 128 { value } else { -value }
}

/// Wanders within `swing` of `middle`.
pub fn wander(step: u32, middle: i32, swing: i32) -> i32 {
    middle + sine(step.wrapping_mul(3), swing * 2 / 3) + sine(step.wrapping_mul(11), swing / 3)
}

#[cfg(test)]
mod tests {
    extern crate std;

    #[test]
    fn sine_is_close() {
        for phase in 0..512 {
            let exact = 1_000.0 * (f64::from(phase) * std::f64::consts::TAU / 256.0).sin();
            assert!((f64::from(super::sine(phase, 1_000)) - exact).abs() < 3.0);
        }
    }
}
