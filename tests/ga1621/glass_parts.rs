//! The parts that real glasses have beside their digits, each described to the driver and to the
//! model.

use ga1621::{Digit, Frame, Glass, GlassError, Icon, Marquee, Segment, TextError};
use lcd_sim::Picture;
use lcd_sim::ga1621::Face;

/// What the model reads on the glass in `file`, which lacks its first line.
fn read(frame: &Frame, file: &str) -> (String, Vec<&'static str>) {
    let picture = Picture::from_fn(32, 4, |x, y| frame.nibbles()[x as usize] >> y & 1 != 0);
    let face = Face::described(&format!("lcd-glass 1\n{file}").parse().unwrap(), picture);
    (face.text(), face.icons())
}

const fn digit(index: u8) -> Digit {
    Digit::packed(2 * index, "abcd efg-")
}

/// The lines for digits that are wired as [`digit`] has them, with each one's spare bit.
fn lines(spare: &[&str]) -> String {
    let line = |(index, spare): (usize, &&str)| {
        let (even, odd, n) = (2 * index, 2 * index + 1, index + 1);
        format!("{even}: {n}a {n}b {n}c {n}d\n{odd}: {n}e {n}f {n}g {spare}\n")
    };
    spare.iter().enumerate().map(line).collect()
}

/// An energy meter such as the PZEM-021 uses all 128 segments.
#[test]
fn sixteen_digits_in_four_fields_have_their_own_units() {
    const ENERGY: Glass = ga1621::glass! {
        name: "energy",
        rows: [
            [digit(0), digit(1), digit(2).with_point((5, 3)), digit(3)],
            [digit(4), digit(5).with_point((11, 3)), digit(6), digit(7)],
            [digit(8), digit(9), digit(10).with_point((21, 3)), digit(11)],
            [digit(12), digit(13), digit(14), digit(15)],
        ],
        icons: [
            Icon::new("V", (7, 3)).with_unit(0, "V"),
            Icon::new("A", (15, 3)).with_unit(1, "A"),
            Icon::new("k", (19, 3)).with_unit(2, "k"),
            Icon::new("W", (23, 3)).with_unit(2, "W"),
            Icon::new("kilo", (29, 3)).with_unit(3, "k"),
            Icon::new("Wh", (31, 3)).with_unit(3, "Wh"),
        ],
    };
    let spare = "- - 3. [V] - 6. - [A] - [k] 11. [W] - - [kilo] [Wh]";
    let file = format!("rows 4 4 4 4\n{}", lines(&Vec::from_iter(spare.split(' '))));
    let mut frame = Frame::new(&ENERGY);
    frame.print("230.1V\n12.34A\n2.8kW\n9999Wh").unwrap();
    let digits = "230.1\n12.34\n  2.8\n9999";
    assert_eq!(
        read(&frame, &file),
        (digits.into(), vec!["V", "A", "k", "W", "Wh"])
    );
    frame.row(2).unwrap().print_or_dashes(950, 0, "W").unwrap();
    frame
        .row(3)
        .unwrap()
        .print_or_dashes(10_400, 3, "kWh")
        .unwrap();
    let digits = "230.1\n12.34\n 950\n  10";
    assert_eq!(
        read(&frame, &file),
        (digits.into(), vec!["V", "A", "W", "kilo", "Wh"])
    );
}

#[test]
fn icons_with_one_text_light_together_and_the_longest_spelling_that_works_wins() {
    const GLASS: Glass = ga1621::glass! {
        name: "",
        rows: [[digit(0)]],
        icons: [
            Icon::new("kW", (2, 0)).with_unit(0, "kW"),
            Icon::new("k", (2, 1)).with_unit(0, "k"),
            Icon::new("Wh", (2, 2)).with_unit(0, "Wh"),
            Icon::new("ring", (3, 0)).with_unit(0, "°C"),
            Icon::new("C", (3, 1)).with_unit(0, "°C"),
        ],
    };
    let file = lines(&["-"]) + "2: [kW] [k] [Wh]\n3: [ring] [C]";
    let mut frame = Frame::new(&GLASS);
    for (text, icons) in [
        ("1kWh", &["k", "Wh"][..]),
        ("1kW", &["kW"]),
        ("1°C", &["ring", "C"]),
    ] {
        frame.print(text).unwrap();
        assert_eq!(read(&frame, &file).1, icons);
    }
}

/// The MC362 radio has both upright spokes on one bit. Its firmware draws Y as `bcdfgG`.
#[test]
fn thirteen_segments_show_every_letter_and_numeral() {
    for (parts, characters) in [
        (
            "a b c d e f g G h il j k m",
            "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-+",
        ),
        ("a b c d e f gG h i j k l m", "AEFHY0123456789-"),
    ] {
        let place = |index: u8| (index / 4, index % 4);
        let parts = Vec::from_iter(parts.split(' ').zip((0..).map(place)));
        let line = |(address, parts): (usize, &[(&str, _)])| {
            let words = parts.iter().map(|part| format!(" 1{}", part.0));
            format!("{address}:{}\n", String::from_iter(words))
        };
        let file = String::from_iter(parts.chunks(4).enumerate().map(line));
        let rows = vec![&*vec![Digit::parts(&parts)].leak()].leak();
        let mut frame = Frame::new(Box::leak(Box::new(Glass::new("", rows, &[], &[]).unwrap())));
        let mut marquee = Marquee::new(characters);
        for character in characters.chars().map(String::from) {
            frame.scroll(&mut marquee).unwrap();
            assert_eq!(read(&frame, &file).0, character);
            frame.print(&character).unwrap();
            assert_eq!(read(&frame, &file).0, character);
        }
        frame.print_integer(3).unwrap();
        assert_eq!(read(&frame, &file).0, "3");
    }
}

#[test]
fn a_colon_may_have_two_bits_of_its_own() {
    const CLOCK: Glass = ga1621::glass! {
        name: "",
        rows: [[digit(0).with_colon_dots((1, 3), (3, 3)).with_point((5, 3)), digit(1), digit(2)]],
    };
    let (mut frame, file) = (Frame::new(&CLOCK), lines(&["1^", "1_", "1."]));
    for (text, expected) in [
        ("9:05", "9:05"),
        ("9.05", "9.05"),
        ("9:.05", "9:.05"),
        ("9 05", "905"),
    ] {
        frame.print(text).unwrap();
        assert_eq!(read(&frame, &file).0, expected);
    }
    frame.row(0).unwrap().set_colon(0, true).unwrap();
    frame
        .row(0)
        .unwrap()
        .digits(..1)
        .unwrap()
        .print_integer(8)
        .unwrap();
    frame.row(0).unwrap().set_pattern(0, 0b110).unwrap();
    assert_eq!(read(&frame, &file).0, "1:05");
}

#[test]
fn a_plus_sign_takes_no_digit() {
    const WHOLE: Glass = ga1621::glass! {
        name: "",
        rows: [[digit(0).with_minus((1, 3)).with_plus((3, 3)), digit(1)]],
    };
    const SPLIT: Glass = ga1621::glass! {
        name: "",
        rows: [[digit(0).with_split_plus((3, 3), (1, 3)), digit(1)]],
    };
    for (glass, plus) in [(&WHOLE, "1+"), (&SPLIT, "1|")] {
        let (mut frame, file) = (Frame::new(glass), lines(&["1-", plus]));
        for value in [-12, 12] {
            frame.print("+34").unwrap();
            assert_eq!(read(&frame, &file).0, "+34");
            frame.print_integer(value).unwrap();
            assert_eq!(read(&frame, &file).0, value.to_string());
        }
    }
}

#[test]
fn a_point_may_stand_before_the_first_digit() {
    const GAUGE: Glass = ga1621::glass! {
        name: "",
        rows: [[
            Digit::leading_point((1, 3)).with_minus((3, 3)),
            digit(0).with_point((5, 3)),
            digit(1),
            digit(2),
        ]],
    };
    let (mut frame, file) = (Frame::new(&GAUGE), lines(&[".1", "1-", "1."]));
    for (value, expected) in [
        (4, ".004"),
        (-125, "-.125"),
        (1_250, "1.25"),
        (0, "0.00"),
        (999_000, "999"),
    ] {
        frame.print_fixed(value, 3).unwrap();
        assert_eq!(read(&frame, &file).0, expected);
        frame.print(expected).unwrap();
        assert_eq!(read(&frame, &file).0, expected);
    }
    assert_eq!(frame.print_integer(1000), Err(TextError::Overflow));
}

#[test]
fn the_new_parts_are_checked() {
    let check = |digit: Digit, icon: Icon| {
        Glass::new(
            "",
            vec![&*vec![digit].leak()].leak(),
            vec![icon].leak(),
            &[],
        )
        .err()
    };
    let (icon, taken) = (Icon::new("V", (9, 0)), Segment::new(9, 0).unwrap());
    for digit in [
        digit(0).with_plus((9, 0)),
        digit(0).with_split_plus((8, 0), (9, 0)),
        digit(0).with_colon_dots((8, 0), (9, 0)),
        Digit::leading_point((9, 0)),
    ] {
        assert_eq!(check(digit, icon), Some(GlassError::UsedTwice(taken)));
    }
    let two_rows = icon.with_units(&[(0, "V"), (1, "V")]);
    assert_eq!(check(digit(0), two_rows), Some(GlassError::NoSuchRow));
}
