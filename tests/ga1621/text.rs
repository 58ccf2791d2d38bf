//! Strings, fonts and `write!`, read back through the model's glasses.

use std::fmt::Write;

use ga1621::{Align, Frame, Glass, TextError};

use crate::rig::{face, shown};

fn print(glass: &'static Glass, text: &str) -> Result<String, TextError> {
    shown(glass, |frame| frame.print(text))
}

#[test]
fn points_and_colons_fold_into_the_digits() {
    for (glass, text, expected) in [
        (&Glass::PDC_6X1, "", "      "),
        (&Glass::PDC_6X1, "123.4.5.6", "123.4.5.6"),
        (&Glass::PDC_6X1, "1,5", "    1.5"),
        (&Glass::PDC_6X1, ".5", "     .5"),
        (&Glass::PDC_6X1, "5.", "    5. "),
        (&Glass::PDC_6X1, "1..2", "   1. .2"),
        (&Glass::PDC_6X1, "23.4°C", " 23.4°C"),
        (&Glass::PDC_6X1, "\u{FEFF}−２３．４℃", "-23.4°C"),
        (&Glass::PDC_6X1, "1\u{A0}2", "   1 2"),
        (&Glass::CLOCK_4, "9:05", " 9:05"),
        (&Glass::CLOCK_4, "12:.34", "12:.34"),
        (&Glass::CLOCK_4, "12.34", "12.34"),
        (&Glass::TRANSPOSED_4, "12:34", "12:34"),
        (&Glass::TRANSPOSED_4, "12.34", "12.34"),
        (&Glass::TRANSPOSED_4, "23.4", "23.4 "),
        // arendst/Tasmota-firmware#8 asks for one's own text on a Sonoff.
        (&Glass::SONOFF, "HEAt\r\n21.5\n", "HEAt\n 21.5"),
        (&Glass::SONOFF, "OFF", " 0FF\n    "),
    ] {
        assert_eq!(print(glass, text).unwrap(), expected, "{text:?}");
    }
    let left = |text| {
        shown(&Glass::PDC_6X1, |frame| {
            frame.row(0)?.with_align(Align::Left).print(text)
        })
    };
    assert_eq!(left("Err").unwrap(), "Err   ");
    assert_eq!(left("12.5").unwrap(), " 12.5  ");
}

#[test]
fn bad_text_is_a_named_error() {
    for (glass, text, error) in [
        (&Glass::PDC_6X1, "1234567", TextError::TooLong),
        (&Glass::PDC_6X1, &".".repeat(10_000), TextError::TooLong),
        (&Glass::PDC_6X1, "1\n2", TextError::TooLong),
        (&Glass::PDC_6X1, "12é", TextError::NoGlyph('é')),
        (&Glass::PDC_6X1, "1.é", TextError::NoGlyph('é')),
        (&Glass::PDC_6X1, "温", TextError::NoGlyph('温')),
        (
            &Glass::PDC_6X1,
            "\u{10041}",
            TextError::NoGlyph('\u{10041}'),
        ),
        (&Glass::PDC_6X1, "1.23456", TextError::NoPoint),
        (&Glass::PDC_6X1, "12:34", TextError::NoColon),
        (&Glass::SONOFF, "1234\n12345", TextError::TooLong),
        (&Glass::STARBURST_8, "1.5", TextError::NoPoint),
        (&Glass::UNKNOWN, "1", TextError::TooLong),
    ] {
        assert_eq!(print(glass, text), Err(error), "{text:?}");
    }
}

fn one_by_one(glass: &'static Glass, characters: &str) -> String {
    let last = |character: char| print(glass, &character.to_string()).unwrap().pop().unwrap();
    characters.chars().map(last).collect()
}

/// The model reads a shape that could be a digit as the digit.
#[test]
fn the_seven_segment_font_is_legible() {
    let read = |characters: &str| one_by_one(&Glass::PDC_6X1, characters);
    assert_eq!(read("0123456789 -_‾=°'\"[]()"), "0123456789 -_‾=°'\"C]C]");
    assert_eq!(read("ABCDEFGHIJLNOPQRSTUYZ"), "AbCdEFGHIJLN0Pqr5tUy2");
    assert_eq!(read("abcdefghijlnopqrstuyz"), "AbcdEFGhiJLnoPqr5tuy2");
}

#[test]
fn the_fourteen_segment_font_is_legible() {
    let read = |characters: &str| one_by_one(&Glass::STARBURST_8, characters);
    let capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let others = "0123456789 -+*/\\_‾=°|<>";
    assert_eq!(read(capitals), capitals);
    assert_eq!(read(&capitals.to_lowercase()), capitals);
    assert_eq!(read(others), others);
}

/// valerionew/ht1621-7-seg `segment-map`, as bytes whose highest bit is D0 of the even address.
#[test]
fn glyphs_match_those_in_the_field() {
    let bytes = [
        0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x02, 0x33, 0x1D,
    ];
    for (character, byte) in "0123456789-°C".chars().zip(bytes) {
        let mut frame = Frame::new(&Glass::PDC_6X1);
        frame.print(&character.to_string()).unwrap();
        let [even, odd, ..] = frame.nibbles();
        assert_eq!((even | odd << 4).reverse_bits(), byte, "{character}");
    }
}

#[test]
fn a_writer_appends_and_takes_back_a_failed_write() {
    let (hours, minutes) = (7, 5);
    let mut frame = Frame::new(&Glass::CLOCK_4);
    let mut writer = frame.writer();
    write!(writer, "{hours}").unwrap();
    assert!(write!(writer, ":{minutes}é").is_err());
    assert_eq!(writer.error(), Some(TextError::NoGlyph('é')));
    assert!(write!(writer, "{minutes:1000}").is_err());
    assert_eq!(writer.error(), Some(TextError::TooLong));
    // This arrives piece by piece.
    std::fmt::write(&mut writer, format_args!(":{minutes:02}")).unwrap();
    assert_eq!(writer.error(), None);
    assert_eq!(face(&frame).text(), " 7:05");

    assert!(write!(frame.writer(), "{minutes}{hours:04}").is_err());
    assert_eq!(face(&frame).text(), " 7:05");
}

#[test]
fn a_field_touches_only_its_own_digits() {
    let middle = shown(&Glass::PDC_6X1, |frame| {
        frame.row(0)?.digits(1..=3)?.print("1")
    });
    assert_eq!(middle.unwrap(), "8  18.8");
    let lower = shown(&Glass::SONOFF, |frame| frame.row(1)?.print_integer(7));
    assert_eq!(lower.unwrap(), "888.8\n   7");

    let narrowed = |start, end| {
        shown(&Glass::PDC_6X1, |frame| {
            frame.row(0)?.digits(start..=end).map(drop)
        })
    };
    for (start, end) in [(0, 6), (5, 2), (0, usize::MAX)] {
        assert_eq!(narrowed(start, end), Err(TextError::NoSuchDigit));
    }
    assert_eq!(
        shown(&Glass::SONOFF, |frame| frame.row(2).map(drop)),
        Err(TextError::NoSuchRow)
    );
}

/// anxzhu/segment-lcd-with-ht1621#6 and #2 ask for points by hand.
#[test]
fn points_colons_and_segments_are_set_singly() {
    let mut frame = Frame::new(&Glass::TRANSPOSED_4);
    frame.print("1234").unwrap();
    let mut row = frame.row(0).unwrap();
    row.set_point(0, true).unwrap();
    row.set_colon(1, true).unwrap();
    row.set_pattern(0, 0b100_1000).unwrap();
    assert_eq!(row.set_point(2, true), Err(TextError::NoPoint));
    assert_eq!(row.set_colon(0, true), Err(TextError::NoColon));
    assert_eq!(row.set_point(4, true), Err(TextError::NoSuchDigit));
    assert_eq!(row.set_pattern(0, 0x80), Err(TextError::NoSuchSegment));
    assert_eq!(face(&frame).text(), "=.2:34");

    frame.row(0).unwrap().set_point(0, false).unwrap();
    frame.row(0).unwrap().set_colon(1, false).unwrap();
    assert_eq!(face(&frame).text(), "=234");
}
