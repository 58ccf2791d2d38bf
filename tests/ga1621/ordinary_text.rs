//! Approximations, units, clocks, dashes and scrolling.

use ga1621::{Align, Config, Frame, Glass, Marquee, TextError};
use lcd_sim::wiring::Bus1621;

use crate::rig::{face, shown, start};

/// The model reads V as U, since they have one shape.
#[test]
fn ordinary_text_is_approximated_unless_it_is_strict() {
    for (config, text, expected, refused) in [
        (Config::PDC_6X1, "3.3V", "   3.3U", 'V'),
        (Config::PDC_6X1, "5mA", "   5MA", 'm'),
        (Config::PDC_6X1, "1.2kW", "  1.2KW", 'k'),
        (Config::PDC_6X1, "45%", "   45%", '%'),
        (Config::PDC_6X1, "+5", "    +5", '+'),
        (Config::PDC_6X1, "Temp", "  tEMP", 'm'),
        (Config::PDC_6X1, "Menu", "  MEnu", 'M'),
        (Config::STARBURST_8, "Hello!", "  HELLO!", '!'),
    ] {
        assert_eq!(
            shown(config.glass(), |frame| frame.print(text)).unwrap(),
            expected
        );
        let (_, mut lcd) = start::<Bus1621>(config.with_strict_text(true));
        assert_eq!(lcd.print(text), Err(TextError::NoGlyph(refused)));
    }
    for character in ('!'..='~').filter(|it| !".,:".contains(*it)) {
        for glass in [&Glass::PDC_6X1, &Glass::STARBURST_8] {
            let read = shown(glass, |frame| frame.print(&character.to_string())).unwrap();
            assert_ne!(read.trim(), "", "{character}");
        }
    }
}

#[test]
fn the_starburst_starts_at_address_0() {
    let mut frame = Frame::new(&Glass::STARBURST_8);
    frame.print("L       ").unwrap();
    assert_eq!(frame.nibbles()[..4], [0b0110, 0, 0b1000, 0]);
}

#[test]
fn a_unit_lights_its_icon() {
    let mut frame = Frame::new(&Glass::SONOFF);
    for (text, digits, icons) in [
        ("23.4°C", " 23.4\n    ", &["°C"][..]),
        ("74.1 °F\n56.7%RH", " 74.1\n 56.7", &["°F", "%RH"]),
        ("-5℃\n°C", "  -5\n  °C", &["°C", "%RH"]),
        ("°F\n5°F", "  °F\n 5°F", &["°C"]),
    ] {
        frame.print(text).unwrap();
        assert_eq!(
            (&*face(&frame).text(), &*face(&frame).icons()),
            (digits, icons)
        );
    }
    assert_eq!(
        shown(&Glass::SONOFF, |frame| frame.print("12345°C")),
        Err(TextError::TooLong)
    );
}

#[test]
fn a_clock_s_colon_blinks_and_outlives_the_hours() {
    for glass in [&Glass::CLOCK_4, &Glass::TRANSPOSED_4] {
        for (text, expected) in [
            ("12 34", "1234"),
            ("9 05", " 905"),
            ("1 2", " 1 2"),
            ("A 12", "A 12"),
        ] {
            assert_eq!(shown(glass, |frame| frame.print(text)).unwrap(), expected);
        }
        let mut frame = Frame::new(glass);
        for (before, after) in [("12:34", " 9:34"), ("12.34", " 934")] {
            frame.print(before).unwrap();
            frame
                .row(0)
                .unwrap()
                .digits(..2)
                .unwrap()
                .print_integer(9)
                .unwrap();
            assert_eq!(face(&frame).text(), after);
        }
        frame.print("12:34").unwrap();
        frame.print_integer(1234).unwrap();
        assert_eq!(face(&frame).text(), "1234");
    }
    assert_eq!(
        shown(&Glass::PDC_6X1, |frame| frame.print("12 34")).unwrap(),
        " 12 34"
    );
}

#[test]
fn a_unit_keeps_close_to_its_number() {
    let show = |align, value, decimals, unit| {
        shown(&Glass::PDC_6X1, |frame| {
            frame
                .row(0)?
                .with_align(align)
                .print_with_unit(value, decimals, unit)
        })
    };
    assert_eq!(show(Align::Right, 235, 1, " °C").unwrap(), " 23.5°C");
    assert_eq!(show(Align::Right, 24, 0, " °C").unwrap(), " 24 °C");
    assert_eq!(show(Align::Left, 5, 0, "A").unwrap(), "5A    ");
    assert_eq!(show(Align::Left, 5, 0, " A").unwrap(), "5 A   ");
    assert_eq!(show(Align::Left, 5, 0, "温"), Err(TextError::NoGlyph('温')));
    assert_eq!(show(Align::Left, 5, 0, "1234567"), Err(TextError::TooLong));
    let float = |value| {
        shown(&Glass::PDC_6X1, |frame| {
            frame
                .row(0)?
                .with_leading_zeros(true)
                .print_float_with_unit(value, 2, "A")
        })
    };
    assert_eq!(float(-1.256).unwrap(), "-01.26A");
    assert_eq!(float(f32::NAN), Err(TextError::NotANumber));
}

#[test]
fn a_reading_that_cannot_be_shown_becomes_dashes() {
    let pdc = &Glass::PDC_6X1;
    assert_eq!(
        shown(pdc, |frame| frame.print_or_dashes(Some(234), 1, "°C")).unwrap(),
        " 23.4°C"
    );
    assert_eq!(
        shown(pdc, |frame| frame.print_or_dashes(None::<i16>, 1, " °C")).unwrap(),
        "----°C"
    );
    for value in [f32::NAN, f32::INFINITY, 1e9] {
        assert_eq!(
            shown(pdc, |frame| frame.print_or_dashes(value, 1, "")).unwrap(),
            "------"
        );
        assert_eq!(
            shown(&Glass::SONOFF, |frame| frame
                .print_or_dashes(value, 1, "°C"))
            .unwrap(),
            "----\n888.8"
        );
    }
    assert_eq!(
        shown(pdc, |frame| frame.print_or_dashes(f32::NAN, 1, "温")),
        Err(TextError::NoGlyph('温'))
    );
}

#[test]
fn long_text_scrolls_and_starts_again() {
    let (mut frame, mut marquee) = (Frame::new(&Glass::CLOCK_4), Marquee::new("HELP.1"));
    let steps = [(); 8].map(|()| (frame.scroll(&mut marquee).unwrap(), face(&frame).text()));
    assert_eq!(
        steps.each_ref().map(|step| &*step.1),
        [
            "HELP", "ELP_", "LP .1", "P .1 ", " .1  ", "1   ", "    ", "HELP"
        ]
    );
    assert_eq!(steps.iter().position(|step| step.0), Some(6));

    assert_eq!(frame.scroll(&mut Marquee::new("1.2")), Ok(true));
    assert_eq!(face(&frame).text(), "  1.2");
    let refused = shown(&Glass::CLOCK_4, |frame| {
        frame.scroll(&mut Marquee::new("12345温")).map(drop)
    });
    assert_eq!(refused, Err(TextError::NoGlyph('温')));
}
