//! A unit never changes the reading, whichever call prints it.

use std::fmt::Write;

use ga1621::{Align, Digit, Frame, Glass, Icon, Marquee, TextError};

use crate::rig::{face, shown};

/// The digits without their outer blanks and the lit icons, such as `1.5 [k] [W]`.
fn read(frame: &Frame) -> String {
    let face = face(frame);
    let icons = face.icons().into_iter().map(|icon| format!(" [{icon}]"));
    face.text().trim().to_owned() + &String::from_iter(icons)
}

fn reading(glass: &'static Glass, value: i32, decimals: u8, unit: &str) -> String {
    let [mut dashes, mut fixed, mut float] = [(); 3].map(|()| Frame::new(glass));
    dashes.print_or_dashes(value, decimals, unit).unwrap();
    let mut row = fixed.row(0).unwrap();
    row.print_with_unit(value, decimals, unit).unwrap();
    let value = value as f32 / 10_f32.powi(decimals.into());
    let mut row = float.row(0).unwrap();
    row.print_float_with_unit(value, decimals, unit).unwrap();
    assert_eq!([read(&fixed), read(&float)], [read(&dashes), read(&dashes)]);
    read(&dashes)
}

fn text(glass: &'static Glass, text: &str) -> Result<String, TextError> {
    let [mut printed, mut written] = [(); 2].map(|()| Frame::new(glass));
    let outcome = printed.print(text);
    assert_eq!(write!(written.writer(), "{text}").is_ok(), outcome.is_ok());
    assert_eq!(printed.nibbles(), written.nibbles());
    outcome.map(|()| read(&printed))
}

/// The model reads `s` as 5, `O` as 0 and `Z` as 2, as a person would.
#[test]
fn a_unit_like_a_numeral_has_a_blank_before_it_or_is_left_out() {
    let (pdc, clock) = (&Glass::PDC_6X1, &Glass::CLOCK_4);
    for (glass, value, unit, expected) in [
        (pdc, 30, "s", "30 5"),
        (pdc, 30, "Ohm", "30 0hM"),
        (pdc, 30, "Z", "30 2"),
        (pdc, 30, "IU", "30 IU"),
        (pdc, 30, "ms", "30M5"),
        (clock, 12, "s", "12 5"),
        (clock, 120, "s", "120"),
        (&Glass::STARBURST_8, 30, "s", "30S"),
        (&Glass::STARBURST_8, 30, "Ohm", "30 OHM"),
    ] {
        assert_eq!(reading(glass, value, 0, unit), expected);
        assert_eq!(text(glass, &format!("{value}{unit}")).unwrap(), expected);
    }
    assert_eq!(reading(clock, 120, 0, " s"), "120");
    assert_eq!(reading(pdc, 3, 0, "1/h"), "3 1%h");
    assert_eq!(reading(clock, 12, 0, ":00"), "12:00");
    let left = shown(pdc, |frame| {
        frame
            .row(0)?
            .with_align(Align::Left)
            .print_with_unit(3, 0, "s")
    });
    assert_eq!(left.unwrap(), "3 5   ");
}

#[test]
fn the_manual_lists_the_letters_that_look_like_numerals() {
    for (glass, expected) in [
        (&Glass::PDC_6X1, "$IOQSZqsz|"),
        (&Glass::STARBURST_8, "Oo|"),
    ] {
        let letters = ('!'..='~').filter(|it| !it.is_ascii_digit() && !".,:".contains(*it));
        let is_apart = |letter: &char| text(glass, &format!("1{letter}")).unwrap().contains(' ');
        assert_eq!(String::from_iter(letters.filter(is_apart)), expected);
    }
}

#[test]
fn text_keeps_a_letter_like_a_numeral_apart_from_any_number() {
    for (typed, expected) in [
        ("1s2s", Ok("1 52 5")),
        ("12m30s", Ok("12M30")),
        ("$5", Ok("5 5")),
        ("5.s", Ok("5. 5")),
        ("5.s ", Ok("5. 5")),
        ("--s", Ok("-- 5")),
        ("-s", Ok("- 5")),
        ("--.-s", Ok("--.- 5")),
        ("--On--", Ok("--0n--")),
        ("1.SEt", Ok("1.5Et")),
        ("CO2", Ok("C02")),
        ("CH1OFF", Ok("CH10FF")),
        ("CH12On", Err(TextError::LooksLikeNumeral('O'))),
        ("123OFF", Err(TextError::LooksLikeNumeral('O'))),
        ("12S345", Err(TextError::LooksLikeNumeral('S'))),
        ("123456s", Err(TextError::TooLong)),
    ] {
        assert_eq!(text(&Glass::PDC_6X1, typed), expected.map(String::from));
    }
}

#[test]
fn strict_text_refuses_to_leave_such_a_unit_out() {
    let mut frame = Frame::new(&Glass::CLOCK_4).with_strict_text(true);
    frame.print_or_dashes(12, 0, "s").unwrap();
    let refusal = Err(TextError::LooksLikeNumeral('s'));
    assert_eq!(frame.print_or_dashes(120, 0, " s"), refusal);
    assert_eq!(frame.row(0).unwrap().print_with_unit(120, 0, "s"), refusal);
    assert_eq!(frame.print("120s"), refusal);
    assert_eq!(read(&frame), "12 5");
}

#[test]
fn dashes_are_never_a_negative_number() {
    for strict in [false, true] {
        let mut frame = Frame::new(&Glass::CLOCK_4).with_strict_text(strict);
        frame.print_or_dashes(f32::NAN, 0, "s").unwrap();
        assert_eq!(read(&frame), "----");
    }
}

#[test]
fn a_marquee_keeps_its_unit_apart_and_puts_out_the_icons() {
    let (mut frame, mut marquee) = (Frame::new(&Glass::SONOFF), Marquee::new("120s"));
    frame.print("23.4°C").unwrap();
    let steps = [(); 6].map(|()| (frame.scroll(&mut marquee).unwrap(), read(&frame)));
    assert_eq!(
        steps.each_ref().map(|step| &*step.1),
        ["120", "20 5", "0 5", "5", "5", ""]
    );
    assert_eq!(steps.iter().position(|step| step.0), Some(5));
}

#[test]
fn a_unit_never_costs_either_of_the_first_two_significant_digits() {
    let (pdc, clock) = (&Glass::PDC_6X1, &Glass::CLOCK_4);
    for (glass, value, decimals, unit, expected) in [
        (pdc, 45, 2, "kWh", "0.45"),
        (pdc, 15, 1, "bar", "1.5"),
        (pdc, 20, 1, "bar", "2.0"),
        (pdc, 123, 1, "bar", "12bAr"),
        (&Glass::SONOFF, 4, 1, "A", "0.4"),
        (clock, 234, 1, "°C", "23°C"),
        (clock, 55, 1, "°C", "5.5°C"),
        (clock, -55, 1, "°C", "-5.5"),
        (clock, 12, 3, "A", "0.012"),
    ] {
        assert_eq!(reading(glass, value, decimals, unit), expected);
    }
}

#[test]
fn a_number_that_fits_only_alone_is_shown_alone_or_is_an_overflow() {
    let mut frame = Frame::new(&Glass::CLOCK_4);
    frame.print_or_dashes(1234, 0, "W").unwrap();
    assert_eq!(read(&frame), "1234");
    frame.print_or_dashes(996, 1, "°C").unwrap();
    assert_eq!(read(&frame), "99.6");
    frame.print_or_dashes(12, 0, "pounds").unwrap();
    let outcome = frame.row(0).unwrap().print_with_unit(1234, 0, "W");
    assert_eq!((outcome, &*read(&frame)), (Err(TextError::Overflow), "12"));
}

#[test]
fn a_half_digit_is_no_room_for_a_whole_one() {
    const METER: Glass = ga1621::glass! {
        name: "meter",
        rows: [[Digit::half((0, 0)), Digit::packed(1, "abcd efg-"), Digit::packed(3, "abcd efg-")]],
    };
    let mut frame = Frame::new(&METER);
    let mut row = frame.row(0).unwrap();
    assert_eq!(row.print_with_unit(15, 0, "A"), Ok(()));
    assert_eq!(row.print_with_unit(45, 0, "A"), Err(TextError::Overflow));
}

#[test]
fn any_unit_puts_out_the_row_s_other_units() {
    type Draw = fn(&mut Frame) -> Result<(), TextError>;
    let cases: [(Draw, &str); 14] = [
        (|it| it.print_or_dashes(230.1, 1, "V"), "230.1 [V/A]"),
        (|it| it.print("230.1 V"), "230.1 [V/A]"),
        (|it| it.print_or_dashes(125, 1, "kWh"), "12.5 [kWh/W]"),
        (|it| it.print_or_dashes(50, 0, "Hz"), "50H2"),
        (|it| it.print("50Hz"), "50H2"),
        (|it| it.print_or_dashes(15, 1, "bar"), "1.5"),
        (|it| it.print_or_dashes(None::<i32>, 1, "Hz"), "--H2"),
        (|it| it.print("--Hz"), "--H2"),
        (|it| it.print("-C"), "-C"),
        (|it| it.print("Lo°F"), "Lo°F"),
        (
            |it| it.scroll(&mut Marquee::new("--- V no mains")).map(drop),
            "---",
        ),
        // Without a unit, the icons are the program's own business.
        (|it| it.print_or_dashes(15, 1, ""), "1.5 [°C]"),
        (|it| it.print_float(1.5, 1), "1.5 [°C]"),
        (|it| it.print("9-05"), "9-05 [°C]"),
    ];
    for (draw, expected) in cases {
        let mut frame = Frame::new(&Glass::SONOFF);
        frame.print_or_dashes(234, 1, "°C").unwrap();
        draw(&mut frame).unwrap();
        assert_eq!(read(&frame), expected);
    }
}

#[test]
fn a_field_puts_out_a_unit_unless_it_belongs_to_later_digits() {
    let mut frame = Frame::new(&Glass::LCM59011);
    let print = |frame: &mut Frame, digits, text| {
        frame
            .row(0)
            .unwrap()
            .digits(digits)
            .unwrap()
            .print(text)
            .unwrap();
        read(frame)
    };
    assert_eq!(print(&mut frame, 2..4, "5%"), "5 [%]");
    assert_eq!(print(&mut frame, 0..2, "3h"), "3h 5 [%]");
    assert_eq!(print(&mut frame, 2..4, ""), "3h [%]");
    assert_eq!(print(&mut frame, 0..2, "4h"), "4h");
}

/// On the Sonoff, one segment lights V above and A below, and another kWh above and W below.
#[test]
fn an_icon_of_two_rows_never_gives_the_other_row_a_wrong_unit() {
    let mut frame = Frame::new(&Glass::SONOFF);
    for (upper, lower, icons) in [
        ("°C", "%RH", &["°C", "%RH"][..]),
        ("V", "A", &["V/A"]),
        ("kWh", "W", &["kWh/W"]),
        ("V", "W", &[]),
        ("V", "W", &[]),
        ("°C", "A", &["°C"]),
        ("V", "%RH", &["%RH"]),
        ("V", "A", &["V/A"]),
    ] {
        let mut at_once = frame.clone();
        at_once.print(&format!("12{upper}\n34{lower}")).unwrap();
        frame.row(0).unwrap().print_or_dashes(12, 0, upper).unwrap();
        frame.row(1).unwrap().print_or_dashes(34, 0, lower).unwrap();
        for face in [face(&frame), face(&at_once)] {
            assert_eq!(
                (&*face.text(), &*face.icons()),
                ("  12\n  34", icons),
                "{upper} {lower}"
            );
        }
    }
}

#[test]
fn a_number_without_a_unit_never_has_two_units() {
    let mut frame = Frame::new(&Glass::SONOFF);
    frame.print("23°C\n56%RH").unwrap();
    frame.print("230V\n56").unwrap();
    assert_eq!(face(&frame).icons(), ["%RH"]);
    frame.print("230V").unwrap();
    assert_eq!(face(&frame).icons(), ["V/A"]);
    frame.print("23°C").unwrap();
    frame.print("\n1.5A").unwrap();
    assert_eq!(face(&frame).icons(), ["V/A"]);
}

#[test]
fn clearing_forgets_the_unit_of_each_row() {
    use embedded_graphics::{pixelcolor::BinaryColor::Off, prelude::DrawTarget};
    let mut frame = Frame::new(&Glass::SONOFF);
    frame.print("\n50%RH").unwrap();
    frame.clear(Off).unwrap();
    frame.print("230V\n1.5").unwrap();
    assert_eq!(face(&frame).icons(), ["V/A"]);
}

#[test]
fn a_row_whose_unit_has_no_icon_gets_none_from_the_other_row() {
    let mut frame = Frame::new(&Glass::SONOFF);
    frame.print_or_dashes(15, 1, "bar").unwrap();
    frame.row(1).unwrap().print_or_dashes(4, 1, "A").unwrap();
    let mut expected = Frame::new(&Glass::SONOFF);
    expected.print("1.5\n0.4").unwrap();
    assert_eq!(frame, expected);
}

#[test]
fn a_unit_may_be_several_icons() {
    for glass in [&Glass::LCM0844, &Glass::LCM88128] {
        let mut frame = Frame::new(glass);
        for (value, decimals, unit, expected) in [
            (230, 0, "V", "230 [left-V]"),
            (15, 1, "kW", "1.5 [left-k] [left-W]"),
            (800, 0, "W ", "800 [left-W]"),
            (15, 1, " kVA", "1.5 [left-k] [left-A] [left-V]"),
            (15, 1, "mA", "1.5"),
            (15, 1, "kkW", "1.5"),
        ] {
            frame.print_or_dashes(value, decimals, unit).unwrap();
            assert_eq!(read(&frame), expected);
        }
        assert_eq!(text(glass, "\n\n1.5kW").unwrap(), "1.5 [right-k] [right-W]");
    }
    assert_eq!(
        reading(&Glass::LCM0844, 45, 2, "kWh"),
        "0.45 [left-k] [left-W] [left-h]"
    );
}

#[test]
fn the_leading_zero_gives_way_to_a_significant_digit() {
    let clock = |value| shown(&Glass::CLOCK_4, |frame| frame.print_float(value, 3)).unwrap();
    assert_eq!(
        [-0.004, 0.004, -0.000_4].map(clock),
        ["-.004", "0.004", "0.000"]
    );
    assert_eq!(reading(&Glass::CLOCK_4, -45, 2, "A"), "-.45A");
    assert_eq!(text(&Glass::CLOCK_4, "-0.004").unwrap(), "-.004");
}

#[test]
fn a_unit_is_found_however_it_is_spelt() {
    const GLASS: Glass = ga1621::glass! {
        name: "spellings",
        rows: [[Digit::packed(0, "abcd efg-"), Digit::packed(2, "abcd efg-")]],
        icons: [
            Icon::new("celsius", (4, 0)).with_unit(0, "℃"),
            Icon::new("ohms", (4, 1)).with_units(&[(0, "\u{2126}"), (0, "ohm")]),
            Icon::new("micro", (4, 2)).with_unit(0, "\u{B5}"),
            Icon::new("percent", (4, 3)).with_unit(0, "％"),
            Icon::new("inches", (5, 0)).with_unit(0, "in."),
            Icon::new("volume", (5, 1)).with_unit(0, "m3"),
        ],
    };
    let mut frame = Frame::new(&GLASS);
    for (unit, icons) in [
        ("℃", [1, 0]),
        ("°C", [1, 0]),
        ("\u{3A9}", [2, 0]),
        ("ohm", [2, 0]),
        ("\u{3BC}\u{2126}", [6, 0]),
        ("%", [8, 0]),
        ("in.", [0, 1]),
        ("m3", [0, 2]),
    ] {
        // 2 is abdeg, and 3 is abcdg.
        let expected = [0b1011, 0b0101, 0b1111, 0b0100, icons[0], icons[1]];
        let mut printed = frame.clone();
        printed.print(&format!("23{unit}")).unwrap();
        frame.print_or_dashes(23, 0, unit).unwrap();
        assert_eq!(
            [&frame.nibbles()[..6], &printed.nibbles()[..6]],
            [expected; 2],
            "{unit}"
        );
    }
}
