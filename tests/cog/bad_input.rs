//! Impossible configurations and arguments.

use proptest::prelude::*;
use proptest::test_runner::{Config as Cases, RngAlgorithm, TestRng, TestRunner};
use ra8816::{Charset, Codes, Font, FrameError, Overflow, TextStyle, Waveform};

use crate::rig::*;

fn check<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    let cases = Cases {
        cases: 300,
        failure_persistence: None,
        ..Cases::default()
    };
    let mut runner =
        TestRunner::new_with_rng(cases, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner
        .run(&strategy, |value| {
            test(value);
            Ok(())
        })
        .unwrap();
}

/// Mostly numbers that could be right, so that calls get past their checks.
fn number() -> impl Strategy<Value = i32> {
    prop_oneof![8 => (0..5).prop_map(|it| 8 * it), 3 => -2..70, 1 => any::<i32>(), 1 => Just(i32::MAX), 1 => Just(i32::MIN)]
}

/// Up to 30 calls, each as its choice and six arguments.
fn calls() -> impl Strategy<Value = Vec<(u8, [i32; 6])>> {
    prop::collection::vec((any::<u8>(), prop::array::uniform6(number())), ..30)
}

for_chips! {
    #[test]
    fn the_last_value_of_each_range_is_accepted() {
        for config in [
            SMALL.with_contrast(31),
            // The RA8816 has HD1 and HD0, and the RA8825 has HD2 too.
            SMALL.with_drive_current(if HAS_TEXT { 3 } else { 7 }),
            SMALL.with_waveform(Waveform::TypeC(63)),
            SMALL.with_serial_clock_hz(10_000),
            SMALL.with_serial_clock_hz(5_000_000),
        ] {
            assert_eq!(config.check(), Ok(()), "{config:?}");
        }
    }

    #[test]
    fn each_config_error_comes_before_a_pin_moves() {
        let (width, height) = (FULL.0 as u16, FULL.1 as u16);
        for (config, error) in [
            (Config::new(0, 16), ConfigError::PanelSize),
            (Config::new(16, 0), ConfigError::PanelSize),
            (Config::new(width + 1, height), ConfigError::PanelSize),
            (Config::new(width, height + 1), ConfigError::PanelSize),
            (
                Config::new(40, 32).with_mirror(Mirror::Horizontal),
                ConfigError::Mirror,
            ),
            (
                Config::new(48, 30).with_mirror(Mirror::Vertical),
                ConfigError::Mirror,
            ),
            (SMALL.with_contrast(32), ConfigError::Contrast),
            (SMALL.with_drive_current(8), ConfigError::DriveCurrent),
            (
                SMALL.with_waveform(Waveform::TypeC(64)),
                ConfigError::Waveform,
            ),
            (SMALL.with_serial_clock_hz(9_999), ConfigError::SerialClock),
            (
                SMALL.with_serial_clock_hz(5_000_001),
                ConfigError::SerialClock,
            ),
            (
                SMALL,
                ConfigError::Buffer(FrameError::BufferLength {
                    needed: SMALL.buffer_len(),
                    given: 1,
                }),
            ),
        ] {
            let bench = Bench::new(module::<Bus8080>(48, 32));
            let failure = Lcd::init(bench.bus_8080(), &config, &mut [0])
                .map(drop)
                .unwrap_err();
            assert_eq!(
                (failure.into_error(), bench.operations(), bench.now()),
                (Error::Config(error), 0, 0)
            );
        }
    }

    #[test]
    fn arguments_out_of_range_are_named_and_send_nothing() {
        let (bench, mut lcd) = small::<Bus8080>();
        for window in [
            rect(4, 0, 16, 8),
            rect(0, 0, 20, 8),
            rect(40, 0, 16, 8),
            rect(0, 30, 16, 3),
            rect(-8, 0, 16, 8),
            rect(0, 0, 0, 0),
        ] {
            let scroll = Scroll::new(window, Direction::Left);
            refused!(
                bench,
                lcd.scroll_window_to(&scroll, 0),
                Error::OutOfRange("the window (its sides must be on multiples of 8)")
            );
            refused!(
                bench,
                lcd.start_scroll(&scroll, Pace::new(Speed::FASTEST)),
                Error::OutOfRange("the window (its sides must be on multiples of 8)")
            );
            refused!(
                bench,
                lcd.blink_window(&window),
                Error::OutOfRange("the window (its sides must be on multiples of 8)")
            );
            refused!(
                bench,
                lcd.read_memory(&window, &mut [0; 16]),
                Error::OutOfRange("the area (its sides must be on multiples of 8)")
            );
        }
        let scroll = Scroll::new(rect(0, 0, 16, 8), Direction::Left);
        for step in [0, 17] {
            refused!(
                bench,
                lcd.start_scroll(&scroll, Pace::new(Speed::FASTEST).with_step(step)),
                Error::OutOfRange("the scroll step")
            );
        }
        for bad in [0, 31, 255] {
            refused!(
                bench,
                lcd.set_blink_time(bad),
                Error::OutOfRange("the blink time")
            );
            refused!(
                bench,
                lcd.set_backlight_timer(Some(bad)),
                Error::OutOfRange("the backlight's time")
            );
            refused!(
                bench,
                lcd.set_cursor(Some(Cursor::new(bad))),
                Error::OutOfRange("the size of the cursor")
            );
        }
        refused!(
            bench,
            lcd.set_backlight_timer(Some(3)),
            Error::OutOfRange("the backlight's time")
        );
        for commands in [0x80, 0x40, 0x01] {
            refused!(
                bench,
                lcd.write_register(0x01, commands),
                Error::OutOfRange("the register's value")
            );
        }
        refused!(
            bench,
            lcd.set_contrast(32),
            Error::OutOfRange("the contrast")
        );
        refused!(bench, lcd.set_icon(48, true), Error::OutOfRange("the icon"));
        refused!(
            bench,
            lcd.set_cursor_position(Point::new(48, 0)),
            Error::OutOfRange("the cursor's position (x must be a multiple of 8)")
        );
        refused!(
            bench,
            lcd.write_memory(&rect(0, 0, 16, 2), &[0; 3]),
            Error::OutOfRange("the number of bytes")
        );
        refused!(
            bench,
            lcd.write_scroll_buffer(&scroll, &bitmap(&Picture::new(16, 7))),
            Error::OutOfRange("the size of the bitmap")
        );

        let config = Config::new(40, 32);
        let mut lcd = Lcd::init_unbuffered(lcd.release(), &config).unwrap();
        refused!(bench, lcd.set_mirror(Mirror::Both), Error::Unsupported(_));
        refused!(
            bench,
            lcd.draw_banded(&mut [0; 5], |_| Ok(())),
            Error::Config(ConfigError::Buffer(_))
        );
    }

    #[test]
    fn no_raw_write_that_is_accepted_is_reserved() {
        let bench = Bench::new(module::<Bus8080>(48, 32));
        let mut lcd = start::<Bus8080>(&bench, SMALL);
        let accepted = (0..=u16::MAX)
            .map(u16::to_be_bytes)
            .filter(|&[number, value]| lcd.write_register(number, value).is_ok());
        assert!(accepted.count() > 2_000);
        assert_eq!(
            bench.model().log().count(lcd_sim::ViolationKind::Reserved),
            0
        );
    }

    #[test]
    fn any_config_starts_cleanly_or_is_refused() {
        check(
            (prop::array::uniform6(number()), any::<u32>(), 0..4_usize),
            |([width, height, contrast, current, line, fast], hertz, mirror)| {
                let hertz = if fast % 8 == 0 { hertz % 5_100_000 } else { hertz };
                let config = Config::new(width as u16, height as u16)
                    .with_contrast(contrast as u8)
                    .with_drive_current(current as u8 / 8)
                    .with_waveform(Waveform::TypeC(line as u8))
                    .with_serial_clock_hz(hertz)
                    .with_mirror(MIRRORS[mirror]);
                let _ = config.protocol();
                let bench = Bench::new(module::<Bus3Wire>(FULL.0, FULL.1));
                let mut buffer = vec![0; config.buffer_len().min(2_000)];
                let outcome = Lcd::init(bench.bus_3wire(), &config, &mut buffer);
                // The limits are those of the datasheets' registers 00h, 02h, 10h and 12h.
                let (width, height) = (u32::from(width as u16), u32::from(height as u16));
                let duties: &[u32] = if HAS_TEXT { &[32, 48, 54, 64] } else { &[16, 32] };
                let is_possible = (1..=FULL.0).contains(&width)
                    && (1..=FULL.1).contains(&height)
                    && (mirror & 1 == 0 || width % 16 == 0)
                    && (mirror & 2 == 0 || duties.contains(&height))
                    && contrast as u8 <= 31
                    && current as u8 / 8 <= if HAS_TEXT { 3 } else { 7 }
                    && line as u8 <= 63
                    && (10_000..=5_000_000).contains(&hertz);
                match outcome.map(drop).map_err(|it| it.into_error()) {
                    Ok(()) => assert!(is_possible, "{config:?}"),
                    Err(Error::Config(_)) => assert!(!is_possible, "{config:?}"),
                    Err(error) => panic!("{error}"),
                }
                bench.assert_clean();
            },
        );
    }

    #[test]
    fn no_argument_panics_or_upsets_the_chip() {
        check((calls(), any::<bool>()), |(calls, raw)| {
            let bench = Bench::new(module::<Bus8080>(48, 32));
            let mut lcd = start::<Bus8080>(&bench, SMALL);
            for (call, [x, y, width, height, first, second]) in calls {
                let area = rect(x, y, width as u32, height as u32);
                let direction = DIRECTIONS[usize::from(call >> 6)];
                let scroll = Scroll::new(area, direction);
                let scroll = if call & 0x20 == 0 {
                    scroll
                } else {
                    scroll.with_buffer()
                };
                let dots = Picture::new(first as u32 % 40 + 1, (second as u32 % 40).max(1));
                let mut marquee = Marquee::new(area, direction, bitmap(&dots), Speed::FASTEST);
                let mut bytes = vec![0; first as usize % 40];
                let _ = match call % 19 {
                    0 => lcd.scroll_window_to(&scroll, first as u8),
                    1 => lcd.start_scroll(
                        &scroll,
                        Pace::new(Speed::FASTEST)
                            .with_step(first as u8)
                            .with_offset(second as u8),
                    ),
                    2 => lcd.stop_scroll(),
                    3 => lcd.write_scroll_buffer(&scroll, &bitmap(&dots)),
                    4 => lcd.start_marquee(&mut marquee),
                    5 => lcd.feed_marquee(&mut marquee),
                    6 => lcd.blink_window(&area),
                    7 => lcd.set_blinking(first == 0),
                    8 => lcd.set_cursor(Some(Cursor::new(first as u8))),
                    9 => lcd.set_cursor_position(area.top_left),
                    10 => lcd.write_memory(&area, &bytes),
                    11 => lcd.read_memory(&area, &mut bytes),
                    12 => {
                        let lit = lcd.icon(y as u16);
                        lcd.set_icon(x as u16, !lit)
                    }
                    13 => lcd.sleep(),
                    14 => lcd.wake(),
                    15 => lcd.restore(),
                    16 if raw => lcd.write_register(first as u8 % 26, second as u8),
                    17 => lcd.clear_interrupts(Interrupts::from_bits_retain(first as u8)),
                    _ => {
                        lcd.fill_solid(&area, On).unwrap();
                        lcd.flush()
                    }
                };
                bench.advance(FRAME);
            }
            // Raw writes can make settings that contradict each other.
            if !raw {
                bench.assert_clean();
            }
        });
    }
}

#[test]
fn a_rom_that_the_ra8816_does_not_come_with_is_refused() {
    use chips::ra8816::*;
    let bench = Bench::new(module::<Bus8080>(48, 32));
    let config = SMALL.with_charset(Charset::ASCII);
    refused!(
        bench,
        Lcd::init_unbuffered(bench.bus_8080(), &config).map_err(|it| it.into_error()),
        Error::Config(ConfigError::Charset)
    );
}

#[test]
fn no_text_panics_or_leaves_its_window() {
    use chips::ra8816::*;
    check(
        (calls(), "[a水温\\t\\r\\n]{0,9}.?", any::<[u8; 3]>()),
        |(calls, text, codes)| {
            let bench = Bench::new(module::<Bus8080>(44, 32));
            let config = Config::new(44, 32)
                .with_charset(Charset::GB2312)
                .with_overflow(Overflow::WrapToTop);
            let mut lcd = start::<Bus8080>(&bench, config);
            let mut window = rect(0, 0, 44, 32);
            for (call, [x, y, width, height, ..]) in calls {
                let area = rect(x, y, width as u32, height as u32);
                lcd.set_text_style(
                    TextStyle::new()
                        .with_font([Font::Regular, Font::Small][usize::from(call >> 7)]),
                );
                let _ = match call % 5 {
                    0 => lcd.set_text_window(&area).map(|()| window = area),
                    1 => lcd.print_at(area.top_left, &text),
                    2 => lcd.print_polled(&text),
                    3 => lcd.print(Codes::narrow(&codes)),
                    _ => lcd.set_text_position(area.top_left),
                };
                assert_eq!(
                    patched(&bench.picture(), &window, |_, _| false).count_on(),
                    0
                );
                lcd.clear_memory().unwrap();
            }
            bench.assert_clean();
        },
    );
}
