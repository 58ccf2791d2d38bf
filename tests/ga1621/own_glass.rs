//! Signs, half digits, tied segments and stated drives, on the manual's two glasses.

use ga1621::{
    Bias, Commons, Config, Digit, Frame, Ga1621, Glass, GlassError, Icon, Marquee, Segment,
    TextError,
};
use lcd_sim::ga1621::{self as model, Face};
use lcd_sim::{Model, Picture, ViolationKind};

const METER: Glass = ga1621::glass! {
    name: "meter",
    rows: [[
        Digit::half((0, 1)).with_minus((0, 0)).with_point((0, 2)),
        Digit::packed(1, "afed bgc-").with_point((2, 3)),
        Digit::packed(3, "afed bgc-").with_point((4, 3)),
        Digit::packed(5, "afed bgc-"),
    ]],
};

const TIMER: Glass = ga1621::glass! {
    name: "timer",
    rows: [[
        Digit::parts(&[("adeg", (0, 0)), ("b", (0, 1)), ("c", (1, 0))]),
        Digit::packed(2, "ab-- fg-- ec-- d").with_colon((1, 1)),
        Digit::parts(&[("ad", (6, 0)), ("b", (6, 1)), ("f", (7, 0)), ("g", (7, 1)), ("e", (8, 0)), ("c", (8, 1))]),
        Digit::packed(20, "ab-- fg-- ec-- d"),
    ]],
    commons: Commons::Two,
    bias: Bias::Half,
};

fn described(glass: &Glass) -> model::Description {
    std::fs::read_to_string(format!("../docs/glasses/{}.glass", glass.name()))
        .unwrap()
        .parse()
        .unwrap()
}

fn shown(
    glass: &'static Glass,
    draw: impl FnOnce(&mut Frame) -> Result<(), TextError>,
) -> Result<String, TextError> {
    let mut frame = Frame::new(glass);
    draw(&mut frame).inspect_err(|_| assert_eq!(frame.nibbles(), [0; 32]))?;
    let picture = Picture::from_fn(32, 4, |x, y| frame.nibbles()[x as usize] >> y & 1 != 0);
    Ok(Face::described(&described(glass), picture).text())
}

#[test]
fn a_number_shows_as_itself_or_not_at_all() {
    for value in (-2100..2100_i32).chain([4345, -4345, 11_111]) {
        let read = shown(&METER, |frame| frame.print_integer(value)).map(|it| it.replace(' ', ""));
        assert_eq!(
            read,
            if value.abs() < 2000 {
                Ok(value.to_string())
            } else {
                Err(TextError::Overflow)
            }
        );
    }
    for value in 0..3100 {
        let read = shown(&TIMER, |frame| frame.print_integer(value));
        assert!(
            read.iter().all(|it| it.trim() == value.to_string()),
            "{value}: {read:?}"
        );
        assert!(
            read.is_ok() || value / 10 % 10 == 7 || value >= 3000,
            "{value}"
        );
    }
}

#[test]
fn numbers_and_text_use_the_sign_and_the_half_digit() {
    let meter = |draw: fn(&mut Frame) -> Result<(), TextError>| shown(&METER, draw);
    assert_eq!(
        meter(|frame| frame.print_float(-1.234, 3)).unwrap(),
        "-1.234"
    );
    assert_eq!(meter(|frame| frame.print("-1.234")).unwrap(), "-1.234");
    assert_eq!(meter(|frame| frame.print_fixed(2345, 3)).unwrap(), " 2.35");
    assert_eq!(
        meter(|frame| frame.row(0)?.with_leading_zeros(true).print_integer(-7)).unwrap(),
        "- 007"
    );
    assert_eq!(
        meter(|frame| frame.row(0)?.digits(1..)?.print_integer(-7)).unwrap(),
        "  -7"
    );
    assert_eq!(
        meter(|frame| frame.print_or_dashes(4345, 0, "")).unwrap(),
        "- ---"
    );
    assert_eq!(
        meter(|frame| frame.scroll(&mut Marquee::new("HELLO")).map(drop)).unwrap(),
        " HEL"
    );
    assert_eq!(
        meter(|frame| frame.print("4345")),
        Err(TextError::CannotForm('4'))
    );
    assert_eq!(
        meter(|frame| frame.row(0)?.set_pattern(0, 0b10)),
        Err(TextError::NoSuchSegment)
    );
}

#[test]
fn a_half_digit_drops_the_leading_zero_for_a_significant_digit() {
    for (value, expected) in [(0.004, " .004"), (-0.123, "- .123"), (0.0, " 0.00")] {
        assert_eq!(
            shown(&METER, |frame| frame.print_float(value, 3)).unwrap(),
            expected
        );
        assert_eq!(
            shown(&METER, |frame| frame.print_or_dashes(value, 3, "")).unwrap(),
            expected
        );
    }
    for (text, expected) in [
        ("0.004", " .004"),
        ("-0.004", "- .004"),
        ("-.004", "- .004"),
    ] {
        assert_eq!(shown(&METER, |frame| frame.print(text)).unwrap(), expected);
    }
}

#[test]
fn a_glass_s_drive_is_taken_and_checked() {
    let violations = |config: Config| {
        let bench =
            lcd_sim::Bench::new(model::Ga1621::new().with_described_glass(&described(&TIMER)));
        Ga1621::init(bench.bus_1621(), &config).unwrap();
        bench.model().log().count(ViolationKind::Configuration)
    };
    assert_eq!(violations(Config::new(&TIMER)), 0);
    assert_eq!(violations(Config::PDC_6X1.with_glass(&TIMER)), 0);
    assert_eq!(
        violations(Config::new(&TIMER).with_commons(Commons::Four)),
        1
    );
    assert_eq!(
        (Config::new(&METER).bias(), Config::new(&METER).commons()),
        (Bias::Third, Commons::Four)
    );
}

#[test]
fn parts_are_checked() {
    let check = |digits: &[Digit], icons: &[Icon]| {
        Glass::new(
            "",
            vec![&*digits.to_vec().leak()].leak(),
            icons.to_vec().leak(),
            &[],
        )
        .err()
    };
    let (half, twice) = (
        Digit::half((0, 0)),
        Some(GlassError::UsedTwice(Segment::new(0, 0).unwrap())),
    );
    assert_eq!(check(&[half, half], &[]), twice);
    assert_eq!(check(&[half.with_minus((0, 0))], &[]), twice);
    assert_eq!(
        check(&[half], &[Icon::parts("x", &[(1, 0), (0, 0)])]),
        twice
    );
    assert_eq!(
        check(&[half], &[Icon::new("x", (1, 0)).with_unit(1, "x")]),
        Some(GlassError::NoSuchRow)
    );
    assert_eq!(
        check(&Vec::from_iter((0..19).map(|it| Digit::half((it, 0)))), &[]),
        Some(GlassError::RowTooLong)
    );
    for letters in [&[][..], &[""], &["az"], &["ab", "bc"], &["ah"]] {
        let parts = Vec::from_iter(
            letters
                .iter()
                .zip(0..)
                .map(|(&letters, address)| (letters, (address, 0))),
        );
        assert_eq!(
            check(&[Digit::parts(&parts)], &[]),
            Some(GlassError::BadPattern),
            "{letters:?}"
        );
    }
}
