//! A capture's sample period: as its file states it, or as its time stamps show it.

use super::sample::Sample;

/// How many samples are held back to infer a period from.
pub(super) const EVIDENCE: usize = 20_000;
/// With fewer, the times could be multiples of a period by chance.
const LEAST_EVIDENCE: usize = 64;

/// The rates that analysers sample at, in kHz. Slower ones cannot be told from a regular clock.
const RATES: [u64; 30] = [
    1_000, 2_000, 2_500, 3_000, 4_000, 5_000, 6_000, 6_250, 8_000, 10_000, 12_000, 12_500, 15_000,
    16_000, 20_000, 24_000, 25_000, 30_000, 32_000, 40_000, 48_000, 50_000, 60_000, 80_000,
    100_000, 120_000, 125_000, 160_000, 200_000, 250_000,
];

/// What is known before the samples are read. Times are in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Period {
    Stated(u64),
    /// The times are multiples of `tick`, which is 0 if they are whole nanoseconds.
    Unstated {
        tick: u64,
        simulated: bool,
    },
}

/// The longest usual period that every interval is a multiple of, give or take the rounding of the
/// time stamps. A simulator's round figures are exact, and no sign of sampling.
pub(super) fn infer(samples: &[Sample], tick: u64, simulated: bool) -> Option<u64> {
    // The first time is the start of the file, and need not be a sample's.
    let times = samples.get(1..).filter(|it| it.len() >= LEAST_EVIDENCE)?;
    let rounding = u128::from(tick.max(1));
    let is_round = |khz| 1_000_000 % (u128::from(khz) * rounding) == 0;
    let fits = |&khz: &u64| {
        // A period is a million of these units, and a nanosecond is `khz`.
        let slack = if is_round(khz) {
            0
        } else {
            rounding * u128::from(khz)
        };
        let is_multiple = |pair: &[Sample]| {
            let off = u128::from(pair[1].time - pair[0].time) * u128::from(khz) % 1_000_000;
            off.min(1_000_000 - off) <= slack
        };
        8 * slack < 1_000_000 && times.windows(2).all(is_multiple)
    };
    let khz = RATES
        .into_iter()
        .find(fits)
        .filter(|&khz| !(simulated && is_round(khz)))?;
    // A rounded time stamp adds its own doubt.
    let period = 1_000_000_u64.div_ceil(khz) + if 1_000_000 % khz == 0 { 0 } else { tick };
    Some(period).filter(|&period| period > tick)
}

/// Reads the likes of `24 MHz` or `1000000` as hertz.
pub(super) fn parse_rate(text: &str) -> Option<u64> {
    let text = text.replace(' ', "");
    let hertz = quantity(&text, &["hz", "khz", "mhz", "ghz"]).or(text.parse().ok());
    hertz?.try_into().ok().filter(|&hertz| hertz > 0)
}

/// Reads the likes of `2.5MHz` as a count, above zero, of the first of `units`. Each unit is a
/// thousand of the one before.
pub(super) fn quantity(text: &str, units: &[&str]) -> Option<u128> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let step = units.iter().position(|it| it.eq_ignore_ascii_case(unit))?;
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits: u64 = format!("{whole}{fraction}").parse().ok()?;
    let divisor = 10_u128.checked_pow(fraction.len().try_into().ok()?)?;
    Some(u128::from(digits) * 1000_u128.pow(step as u32) / divisor).filter(|&count| count > 0)
}
