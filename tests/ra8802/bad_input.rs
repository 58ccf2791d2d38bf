//! Impossible configurations and arguments.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use ra8802::{Clock, Codes, ConfigError, FrameError};

use crate::rig::*;

#[test]
fn every_configuration_error_comes_before_a_pin_moves() {
    let full = Config::PANEL_320X240;
    let short = FrameError::BufferLength {
        needed: 12_000,
        given: 9_600,
    };
    for (config, expected) in [
        (Config::new(0, 240), ConfigError::PanelSize),
        (Config::new(320, 0), ConfigError::PanelSize),
        (Config::new(321, 240), ConfigError::PanelSize),
        (Config::new(320, 241), ConfigError::PanelSize),
        (
            Config::new(241, 160).with_chip(Chip::Ra8820),
            ConfigError::PanelSize,
        ),
        (
            Config::new(240, 161).with_chip(Chip::Ra8822),
            ConfigError::PanelSize,
        ),
        (full.with_clock(Clock::Mhz12), ConfigError::Clock),
        (full.with_clock(Clock::Mhz3), ConfigError::Clock),
        (
            full.with_chip(Chip::Ra8803).with_clock(Clock::Mhz1),
            ConfigError::Clock,
        ),
        (full.with_driver_width(5), ConfigError::DriverWidth),
        (full.with_frame_rate_hz(0), ConfigError::FrameRate),
        (full.with_frame_rate_hz(1), ConfigError::FrameRate),
        (
            full.with_clock(Clock::Mhz1).with_frame_rate_hz(200),
            ConfigError::FrameRate,
        ),
        (full.with_contrast(32), ConfigError::Contrast),
        (full.with_charset(Charset::LATIN_1), ConfigError::Charset),
        (full.with_page_flipping(), ConfigError::PageFlipping),
        (full, ConfigError::Buffer(short)),
    ] {
        let bench = quick::<Bus8080>(&SMALL);
        let error = Ra8802::init(bench.bus_8080(), &config, &mut [0; 9_600])
            .unwrap_err()
            .into_error();
        assert_eq!(error, Error::Config(expected));
        assert_eq!(error.to_string(), expected.to_string());
        assert_eq!((bench.operations(), bench.now()), (0, 0));
    }
}

#[test]
fn a_bad_argument_sends_nothing() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    lcd.set_text_window(&rectangle(8, 0, 40, 32)).unwrap();
    let before = bench.operations();
    let outcomes = [
        lcd.set_contrast(32),
        lcd.set_blink_time(0),
        lcd.set_cursor(Some(Cursor::new(0))),
        lcd.set_cursor(Some(Cursor::new(17))),
        lcd.set_text_window(&rectangle(4, 0, 8, 8)),
        lcd.set_text_window(&rectangle(0, 0, 56, 8)),
        lcd.set_text_window(&rectangle(0, 0, 8, 0)),
        lcd.set_text_position(Point::new(0, 0)),
        lcd.print_at(Point::new(12, 0), "a"),
        lcd.set_interrupt_position(Point::new(0, 32)),
        lcd.write_memory(&rectangle(8, 0, 8, 2), &[0]),
        lcd.read_memory(&rectangle(8, 31, 8, 2), &mut [0; 2]),
        lcd.write_register(Register::Control, 0xE5),
        lcd.write_register(Register::Control, 0xD5),
        lcd.write_register(Register::Control, 0x45),
        lcd.write_register(Register::Misc, 0x50),
        lcd.write_register(Register::Font, 0xA8),
        lcd.write_register(Register::TouchSample, 0),
    ];
    for (index, outcome) in outcomes.into_iter().enumerate() {
        assert!(
            matches!(outcome, Err(Error::OutOfRange(_))),
            "{index}: {outcome:?}"
        );
    }
    assert!(matches!(lcd.read_glyph('\n'), Err(Error::Unsupported(_))));
    assert_eq!(bench.operations(), before);
}

fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![4 => (0..4).prop_map(|it| 8 * it), 2 => -9..70, 1 => any::<i32>(), 1 => select(&[i32::MIN, i32::MAX])]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(8802), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_configuration_panics(
        [width, height] in [prop_oneof![0..330_u16, any::<u16>()], prop_oneof![0..250_u16, any::<u16>()]],
        chip in select(&[Chip::Ra8802, Chip::Ra8820, Chip::Ra8803, Chip::Ra8822]),
        clock in select(&[Clock::Mhz1, Clock::Mhz3, Clock::Mhz4, Clock::Mhz8, Clock::Mhz12]),
        (hertz, driver_width) in (any::<u8>(), prop_oneof![Just(4), any::<u8>()]),
    ) {
        let config = Config::new(width, height).with_chip(chip).with_clock(clock).with_driver_width(driver_width);
        let (largest, clocks) = match chip {
            Chip::Ra8802 => ((320, 240), &[1, 4, 8][..]),
            Chip::Ra8820 => ((240, 160), &[1, 4, 8][..]),
            Chip::Ra8803 => ((320, 240), &[3, 4, 8, 12][..]),
            _ => ((240, 160), &[3, 4, 8, 12][..]),
        };
        let fits = (1..=largest.0).contains(&width) && (1..=largest.1).contains(&height);
        prop_assert_eq!(config.check().is_ok(), fits && clocks.contains(&(clock as u8)) && matches!(driver_width, 4 | 8));
        for config in [config, config.with_frame_rate_hz(hertz)] {
            let (rate, len) = (config.frame_rate_hz(), config.buffer_len());
            if config.check().is_ok() {
                prop_assert!(rate > 0 && len > 0);
                start_quick::<Bus8080>(config).0.assert_clean();
            }
        }
    }

    #[test]
    fn no_argument_panics_or_breaks_a_rule(
        (width, height, chip) in (1..70_u16, 1..50_u16, select(&MAPS)),
        calls in prop::collection::vec((0..12, [coordinate(), coordinate(), coordinate(), coordinate()], any::<u8>(), "[a-z水\n\t]{0,5}|.{0,3}"), 30),
    ) {
        let config = Config::new(width, height).with_chip(chip).with_charset(Charset::GB2312);
        let (bench, mut lcd) = start_quick::<Bus8080>(config);
        for (call, [x, y, across, down], byte, text) in calls {
            let area = rectangle(x, y, across as u32, down as u32);
            let mut bytes = vec![byte; (across / 8).wrapping_mul(down) as usize % 512];
            let outcome = match call {
                0 => lcd.set_text_position(area.top_left),
                1 => lcd.set_text_window(&area),
                2 => lcd.print_at(area.top_left, &text),
                3 => lcd.print(&text),
                4 => lcd.print(Codes::narrow(&[byte])),
                5 => lcd.write_memory(&area, &bytes),
                6 => lcd.read_memory(&area, &mut bytes),
                7 => lcd.set_cursor(Some(Cursor::new(byte % 20))),
                8 => lcd.set_interrupt_position(area.top_left),
                9 => lcd.read_glyph(text.chars().next().unwrap_or('\0')).map(drop),
                10 => {
                    lcd.set_text_style(TextStyle::new().with_line_gap(byte).with_alignment().with_scale(Scale::X2, Scale::X1));
                    lcd.set_text_position(area.top_left)
                }
                _ => {
                    lcd.frame_mut().invert(&area);
                    lcd.flush()
                }
            };
            prop_assert!(matches!(outcome, Ok(()) | Err(Error::OutOfRange(_) | Error::Unsupported(_) | Error::Text(_))));
        }
        bench.assert_clean();
        prop_assert!(!was_ever_out_of_order(&bench));
    }
}
