//! Numbers, read back through the model's glasses.

use ga1621::{Align, Field, Glass, TextError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::shown;

fn on_pdc(print: impl FnOnce(Field) -> Result<(), TextError>) -> Result<String, TextError> {
    shown(&Glass::PDC_6X1, |frame| print(frame.row(0)?))
}

/// Each is shown wrongly by a published library. Every segment is on beforehand, so a stale point
/// would show too.
#[test]
fn floats_that_other_libraries_get_wrong() {
    for (value, decimals, expected) in [
        (0.0, 2, "   0.00"),     // valerionew/ht1621-7-seg#7
        (1234.56, 3, "1234.56"), // valerionew/ht1621-7-seg#10
        (-12.345, 3, "-12.345"),
        (-0.5, 1, "   -0.5"),
        (0.29, 2, "   0.29"),
        (1.999, 2, "   2.00"),
        (0.05, 2, "   0.05"),
        (37.10, 2, "  37.10"), // Seeed-Studio/Grove_4Digital_Display#10
        (9.50, 2, "   9.50"),  // RobTillaart/Arduino#160
        (9.99, 2, "   9.99"),
        (-3.1, 1, "   -3.1"), // jasonacox/TM1637TinyDisplay#17
        (42.0, 0, "    42"),
    ] {
        assert_eq!(
            on_pdc(|mut row| row.print_float(value, decimals)).unwrap(),
            expected
        );
    }
}

#[test]
fn rounding_at_the_edges() {
    for (value, decimals, expected) in [
        (-0.0, 1, "    0.0"),
        (-0.004, 2, "   0.00"),
        (0.125, 2, "   0.13"),
        (-2.5, 0, "    -3"),
        (999.9996, 3, "1000.00"),
        (999_999.4, 3, "999999"),
        (-99_999.4, 3, "-99999"),
        (1.234_56, 255, "  1.235"),
        (f32::from_bits(1), 3, "  0.000"),
    ] {
        assert_eq!(
            on_pdc(|mut row| row.print_float(value, decimals)).unwrap(),
            expected
        );
    }
    // Rounding one decimal at a time would make this 12345.5.
    assert_eq!(
        on_pdc(|mut row| row.print_fixed(12_345_445, 3)).unwrap(),
        "12345.4"
    );
    assert_eq!(
        on_pdc(|mut row| row.print_fixed(i64::MIN, 18)).unwrap(),
        " -9.223"
    );
    assert_eq!(
        on_pdc(|mut row| row.print_fixed(i64::MAX, 255)).unwrap(),
        "  0.000"
    );
}

#[test]
fn what_cannot_be_shown_is_a_named_error() {
    for (value, error) in [
        (f32::NAN, TextError::NotANumber),
        (f32::INFINITY, TextError::Infinite),
        (f32::NEG_INFINITY, TextError::Infinite),
        (f32::MAX, TextError::Overflow),
        (999_999.5, TextError::Overflow),
        (-99_999.5, TextError::Overflow),
    ] {
        assert_eq!(on_pdc(|mut row| row.print_float(value, 2)), Err(error));
    }
    for value in [1_000_000, -100_000, i64::MIN, i64::MAX] {
        assert_eq!(
            shown(&Glass::PDC_6X1, |frame| frame.print_integer(value)),
            Err(TextError::Overflow)
        );
    }
    assert_eq!(
        on_pdc(|row| row.digits(3..3)?.print_integer(0)),
        Err(TextError::Overflow)
    );
    assert_eq!(
        shown(&Glass::UNKNOWN, |frame| frame.print_integer(0)),
        Err(TextError::NoSuchRow)
    );
}

#[test]
fn the_overflow_mark_is_a_row_of_dashes() {
    let mark = |glass| {
        shown(glass, |frame| {
            frame.print_overflow();
            Ok(())
        })
    };
    assert_eq!(mark(&Glass::PDC_6X1).unwrap(), "------");
    assert_eq!(mark(&Glass::STARBURST_8).unwrap(), "--------");
    assert_eq!(mark(&Glass::SONOFF).unwrap(), "----\n888.8");
}

#[test]
fn alignment_zeros_and_units() {
    let left =
        |value, decimals| on_pdc(|row| row.with_align(Align::Left).print_fixed(value, decimals));
    assert_eq!(left(-42, 0).unwrap(), "-42   ");
    assert_eq!(left(15, 1).unwrap(), "  1.5  ");
    let zeros =
        |value, decimals| on_pdc(|row| row.with_leading_zeros(true).print_fixed(value, decimals));
    assert_eq!(zeros(42, 0).unwrap(), "000042");
    assert_eq!(zeros(-5, 1).unwrap(), "-0000.5");
    assert_eq!(
        on_pdc(|row| row.with_max_decimals(1).print_fixed(3_251, 3)).unwrap(),
        "    3.3"
    );

    // valerionew/ht1621-7-seg#11 asks for degrees Celsius.
    let celsius = |value| on_pdc(|mut row| row.print_with_unit(value, 1, "°C"));
    assert_eq!(celsius(234).unwrap(), " 23.4°C");
    assert_eq!(celsius(-1_234).unwrap(), "-123°C");
    assert_eq!(celsius(100_000), Err(TextError::Overflow));
}

#[test]
fn numbers_fit_the_points_that_a_glass_has() {
    let show = |glass, value| shown(glass, |frame| frame.print_float(value, 2)).unwrap();
    assert_eq!(show(&Glass::STARBURST_8, -12.75), "     -13");
    assert_eq!(show(&Glass::TRANSPOSED_4, 23.46), "23.46");
    assert_eq!(show(&Glass::TRANSPOSED_4, -23.46), " -23");
    assert_eq!(show(&Glass::SONOFF, 1.26), "  1.3\n888.8");
    // esphome/issues#4030: watt-hours under the kWh icon, scaled to fit.
    let energy =
        |watt_hours| shown(&Glass::SONOFF, |frame| frame.print_fixed(watt_hours, 3)).unwrap();
    assert_eq!(energy(12_345), " 12.3\n888.8");
    assert_eq!(energy(1_234_567), "1235\n888.8");
}

/// Twelve digits with a point after each, which no real glass here has.
#[test]
fn a_long_row_shows_a_floats_exact_digits() {
    use ga1621::{Digit, Frame};

    const fn digit(index: u8) -> Digit {
        Digit::packed(2 * index, "abcd efg-").with_point((2 * index + 1, 3))
    }
    const LONG: Glass = ga1621::glass! {
        name: "long",
        rows: [[
            digit(0), digit(1), digit(2), digit(3), digit(4), digit(5),
            digit(6), digit(7), digit(8), digit(9), digit(10), digit(11),
        ]],
    };
    for (value, text) in [
        (0.1, "0.10000000149"),
        (1e11, "99999997952.0"),
        (-1e-10, "-.00000000010"),
    ] {
        let [mut number, mut expected] = [const { Frame::new(&LONG) }; 2];
        number.print_float(value, 20).unwrap();
        expected.print(text).unwrap();
        assert_eq!(number, expected, "{text}");
    }
}

/// A glass, the length of its first row, and the digits that a point follows.
const ROWS: [(&Glass, usize, &[usize]); 5] = [
    (&Glass::PDC_6X1, 6, &[2, 3, 4]),
    (&Glass::SONOFF, 4, &[2]),
    (&Glass::CLOCK_4, 4, &[0, 1, 2]),
    (&Glass::TRANSPOSED_4, 4, &[0, 1]),
    (&Glass::STARBURST_8, 8, &[]),
];

#[derive(Clone, Copy, Debug)]
struct Style {
    row: usize,
    left: bool,
    zeros: bool,
}

impl Style {
    /// The first row after `print`.
    fn actual(
        self,
        print: impl FnOnce(Field) -> Result<(), TextError>,
    ) -> Result<String, TextError> {
        let align = if self.left { Align::Left } else { Align::Right };
        let text = shown(ROWS[self.row].0, |frame| {
            print(
                frame
                    .row(0)?
                    .with_align(align)
                    .with_leading_zeros(self.zeros),
            )
        })?;
        Ok(text.lines().next().unwrap().to_owned())
    }

    /// The same, from the exact fraction `top` / `bottom`.
    fn expected(
        self,
        negative: bool,
        top: u128,
        bottom: u128,
        decimals: u8,
    ) -> Result<String, TextError> {
        let (_, width, points) = ROWS[self.row];
        let most = usize::from(decimals).min(width);
        for (decimals, has_zero) in (0..=most).rev().flat_map(|it| [(it, true), (it, false)]) {
            let rounded = (2 * top * 10_u128.pow(decimals as u32) + bottom) / (2 * bottom);
            let sign = if negative && rounded != 0 { "-" } else { "" };
            // On these glasses, only a minus sign needs the place of the zero before the point.
            let digits = format!(
                "{rounded:0>0$}",
                decimals + usize::from(has_zero || sign.is_empty())
            );
            let Some(spare) = width.checked_sub(sign.len() + digits.len()) else {
                continue;
            };
            let mut after = (0..=spare)
                .filter(|after| decimals == 0 || points.contains(&(width - after - decimals - 1)));
            let after = if self.left && !self.zeros {
                after.next_back()
            } else {
                after.next()
            };
            let Some(after) = after else { continue };
            let mut text = if self.zeros {
                format!("{sign}{}{digits}", "0".repeat(spare - after))
            } else {
                format!("{}{sign}{digits}", " ".repeat(spare - after))
            };
            if decimals > 0 {
                text.insert(text.len() - decimals, '.');
            }
            return Ok(text + &" ".repeat(after));
        }
        Err(TextError::Overflow)
    }
}

fn styles() -> impl Strategy<Value = Style> {
    (0..ROWS.len(), any::<bool>(), any::<bool>()).prop_map(|(row, left, zeros)| Style {
        row,
        left,
        zeros,
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(1621),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn fixed_point_is_exact(style in styles(), bits: i64, shift in 0..64, decimals in 0..14_u8) {
        let value: i64 = bits >> shift;
        prop_assert_eq!(
            style.actual(|mut row| row.print_fixed(value, decimals)),
            style.expected(value < 0, value.unsigned_abs().into(), 10_u128.pow(decimals.into()), decimals)
        );
    }

    /// Short mantissas make exact halves common.
    #[test]
    fn floats_are_exact(
        style in styles(),
        negative: bool,
        bits in 0..1_u32 << 24,
        shift in 0..24,
        power in -40..12,
        decimals in 0..6_u8,
    ) {
        let mantissa = bits >> shift;
        let magnitude = mantissa as f32 * 2_f32.powi(power);
        let value = if negative { -magnitude } else { magnitude };
        prop_assert_eq!(
            style.actual(|mut row| row.print_float(value, decimals)),
            style.expected(negative, u128::from(mantissa) << (power + 40), 1 << 40, decimals)
        );
    }
}
