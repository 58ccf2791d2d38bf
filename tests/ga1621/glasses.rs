//! The built-in glasses against the model's, icons, gauges, descriptions and the walker.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ga1621::{
    Commons, Config, Digit, Frame, Gauge, Glass, GlassError, Icon, Segment, TextError, Walker,
};
use lcd_sim::wiring::Bus1621;

use crate::rig::{self, assert_faultless, face, start, start_async};

#[test]
fn every_segment_is_where_the_model_has_it() {
    let names: Vec<_> = lcd_sim::ga1621::Glass::ALL
        .iter()
        .map(|glass| glass.name())
        .collect();
    assert!(Glass::ALL.iter().map(Glass::name).eq(names.iter().copied()));
    for glass in names
        .into_iter()
        .map(|name| Glass::from_name(name).unwrap())
    {
        let rows = glass.rows().iter().enumerate();
        let places = rows.flat_map(|(row, digits)| {
            digits
                .iter()
                .enumerate()
                .map(move |(column, digit)| (row, column, digit))
        });
        for (index, (row, column, digit)) in places.enumerate() {
            let letters = if digit.has_fourteen_segments() {
                "abcdefgGhijklm"
            } else {
                "abcdefg"
            };
            for (bit, letter) in letters.chars().enumerate() {
                let mut frame = Frame::new(glass);
                frame
                    .row(row)
                    .unwrap()
                    .set_pattern(column, 1 << bit)
                    .unwrap();
                assert_eq!(face(&frame).segments()[index], letter.to_string());
                assert_eq!(frame.nibbles().map(u8::count_ones).iter().sum::<u32>(), 1);
            }
        }
    }
}

#[test]
fn icons_and_digits_leave_each_other_alone() {
    for glass in Glass::ALL {
        for name in glass.icons().iter().map(Icon::name) {
            let mut frame = Frame::new(glass);
            frame.print_fixed(-88, 1).unwrap();
            let before = face(&frame).text();
            frame.set_icon(name, true).unwrap();
            assert_eq!(face(&frame).text(), before);

            frame.print_integer(1).unwrap();
            frame.print_overflow();
            frame.print("").unwrap();
            assert_eq!(face(&frame).icons(), [name]);
            frame.set_icon(name, false).unwrap();
            assert_eq!(frame, Frame::new(glass));
        }
    }
    assert_eq!(
        Frame::new(&Glass::SONOFF).set_icon("°K", true),
        Err(TextError::NoSuchIcon)
    );
}

#[test]
fn the_battery_and_the_digits_leave_each_other_alone() {
    let bars = ["battery-bottom", "battery-middle", "battery-top"];
    let (bench, mut lcd) = start::<Bus1621>(Config::PDC_6X1);
    // valerionew/ht1621-7-seg shows no bars at level 4.
    for (level, lit) in [(1, 1), (3, 3), (2, 2), (0, 0), (4, 3)] {
        lcd.print_fixed(123_456, 3).unwrap();
        lcd.set_gauge("battery", level).unwrap();
        lcd.flush().unwrap();
        assert_eq!(rig::text(&bench), "123.456");
        lcd.print_integer(42).unwrap();
        lcd.flush().unwrap();
        assert_eq!(rig::text(&bench), "    42");
        assert_eq!(bench.model().face().icons(), bars[..lit]);
    }

    // It also brings the old digits back after a clear.
    let Ok(()) = lcd.clear(BinaryColor::Off);
    lcd.set_gauge("battery", 3).unwrap();
    // One of its users wants no outline, which is possible for the upper two bars.
    lcd.frame_mut().set_bar("battery", 0, false).unwrap();
    lcd.flush().unwrap();
    assert_eq!(rig::text(&bench), "      ");
    assert_eq!(bench.model().face().icons(), bars[1..]);

    assert_eq!(lcd.set_gauge("signal", 1), Err(TextError::NoSuchGauge));
    assert_eq!(
        lcd.frame_mut().set_bar("battery", 3, true),
        Err(TextError::NoSuchSegment)
    );
}

fn describe(digit: Digit, icons: &[Icon], gauges: &[Gauge]) -> Result<Commons, GlassError> {
    let rows = vec![&*vec![digit].leak()].leak();
    Glass::new("test", rows, icons.to_vec().leak(), gauges.to_vec().leak())
        .map(|glass| glass.commons())
}

#[test]
fn a_description_is_checked() {
    let good = Digit::packed(0, "abcd efg-");
    let twice = |address, bit| Err(GlassError::UsedTwice(Segment::new(address, bit).unwrap()));
    assert_eq!(describe(good, &[], &[]), Ok(Commons::Four));
    assert_eq!(
        describe(Digit::packed(0, "abc- def- g"), &[], &[]),
        Ok(Commons::Three)
    );
    assert_eq!(
        describe(Digit::packed(28, "ab-- cd-- ef-- g"), &[], &[]),
        Ok(Commons::Two)
    );

    assert_eq!(describe(good.with_point((1, 2)), &[], &[]), twice(1, 2));
    assert_eq!(describe(good, &[Icon::new("x", (0, 3))], &[]), twice(0, 3));
    assert_eq!(
        describe(good, &[], &[Gauge::new("x", &[(9, 0), (9, 0)])]),
        twice(9, 0)
    );
    assert_eq!(
        describe(Digit::fourteen([(5, 1); 14]), &[], &[]),
        twice(5, 1)
    );

    for digit in [
        good.with_colon((32, 0)),
        good.with_colon((2, 4)),
        Digit::packed(255, "abcd efg"),
    ] {
        assert_eq!(describe(digit, &[], &[]), Err(GlassError::OutOfRange));
    }
    for pattern in [
        "",
        "abcd ef",
        "abcd efga",
        "abcd efgz",
        "abcd efgG",
        "abcd efg°",
    ] {
        assert_eq!(
            describe(Digit::packed(0, pattern), &[], &[]),
            Err(GlassError::BadPattern)
        );
    }

    let icons = |one, other| {
        describe(
            good,
            &[Icon::new(one, (4, 0)), Icon::new(other, (4, 1))],
            &[],
        )
    };
    assert_eq!(icons("V", "V"), Err(GlassError::NameUsedTwice));
    assert_eq!(icons("V", "VA"), Ok(Commons::Four));
    assert_eq!(
        describe(good, &[], &[Gauge::new("x", &[]); 2]),
        Err(GlassError::NameUsedTwice)
    );
}

/// petrkr/SegLCDLib's bytes, whose highest bit is D0 of the even address.
#[test]
fn the_inverters_match_the_field() {
    let byte = |frame: &Frame, address: usize| {
        (frame.nibbles()[address] | frame.nibbles()[address + 1] << 4).reverse_bits()
    };
    let mut frame = Frame::new(&Glass::LCM88128);
    frame.print("4.7%\n1.2\n50Hz").unwrap();
    frame.set_gauge("battery", 3).unwrap();
    assert_eq!(
        [4, 6, 8, 10, 20, 0x1C].map(|it| byte(&frame, it)),
        [0xC7, 0x0E, 0x12, 0x07, 0xBF, 0x4C]
    );
    frame.print("5°C").unwrap();
    assert_eq!(byte(&frame, 8), 0x03);
    let mut frame = Frame::new(&Glass::LCM0844);
    frame.print("230V").unwrap();
    assert_eq!([2, 8].map(|it| byte(&frame, it)), [0x7C, 0x20]);
    let mut frame = Frame::new(&Glass::LCM59011);
    frame.print("12:47").unwrap();
    frame.set_gauge("battery", 4).unwrap();
    assert_eq!(
        [0, 2, 4, 6, 0x0A, 0x0C].map(|it| byte(&frame, it)),
        [0x06, 0x6B, 0xB6, 0x07, 0x07, 0x40]
    );
}

/// The NASA Clipper Duet has two commons, and digits that are spread over distant addresses.
#[test]
fn a_digit_may_be_scattered() {
    const SPREAD: Glass = ga1621::glass! {
        name: "spread",
        rows: [[Digit::seven([(31, 1), (0, 0), (17, 1), (17, 0), (5, 0), (5, 1), (0, 1)])]],
    };
    let (bench, mut lcd) = start::<Bus1621>(Config::new(&SPREAD).with_commons(Commons::Two));
    lcd.print_integer(7).unwrap();
    lcd.flush().unwrap();
    let mut expected = [0; 32];
    (expected[31], expected[0], expected[17]) = (0b10, 0b01, 0b10);
    assert_eq!(bench.model().ram(), expected);
}

/// maxint-rd/TM16xx#59 asks how to bring up a salvaged glass.
#[test]
fn the_walker_lights_each_segment_alone() {
    for (commons, count) in [(Commons::Two, 2), (Commons::Three, 3), (Commons::Four, 4)] {
        let (bench, mut lcd) = start::<Bus1621>(Config::new(&Glass::UNKNOWN).with_commons(commons));
        let mut walker = Walker::new(commons);
        for (x, y) in (0..32).flat_map(|x| (0..count).map(move |y| (x, y))) {
            let segment = walker.step(lcd.frame_mut()).unwrap();
            assert_eq!(segment.to_string(), format!("({x}, {y})"));
            lcd.flush().unwrap();
            bench.assert_shows(&lcd_sim::Picture::from_fn(32, 4, |a, b| (a, b) == (x, y)));
        }
        assert_eq!(walker.step(lcd.frame_mut()), None);
        assert_eq!(lcd.frame().nibbles(), [0; 32]);
    }
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    async fn every_preset_shows_its_text() {
        for (config, text) in [
            (Config::PDC_6X1, "987.654"),
            (Config::SONOFF, "123.4\n567.8"),
            (Config::CLOCK_4, "12:34"),
            (Config::TRANSPOSED_4, "1.234"),
            (Config::STARBURST_8, "QUICK+42"),
        ] {
            let (bench, mut lcd) = start_async::<B>(config).await;
            lcd.print(text).unwrap();
            lcd.flush().await.unwrap();
            assert_eq!(rig::text(&bench), text);
            assert_faultless(&bench);
        }
    }
}
