//! Impossible configurations and arguments.

use fastrand::Rng;
use ra8835::{Chip, ClockDivider, ConfigError, Direction, FrameError, Supply, Tracking};

use crate::rig::*;

const PANEL: Config = Config::PANEL_320X240;
const S1D13700: Chip = Chip::S1d13700(ClockDivider::By8);

fn refusal<const N: usize>(config: Config, buffer_len: usize) -> ConfigError {
    let (bench, mut buffer) = (Bench::new(Chip8835::default()), vec![0; buffer_len]);
    let error = Ra8835::<_, N>::init_layered(bench.bus_8080(), &config, &mut buffer).unwrap_err();
    assert_eq!((bench.operations(), bench.now()), (0, 0), "a pin moved");
    match error.into_error() {
        Error::Config(error) => error,
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_impossible_configuration_is_named_before_a_pin_moves() {
    use ConfigError::*;
    let line = |needed| LineLength {
        needed,
        min: 0x2B,
        max: 0xFF,
    };
    let three = PANEL.with_layers(Layers::ThreeGraphics);
    for (config, expected, words) in [
        (Config::new(0, 64), PanelSize, "1 to 240 bytes"),
        (Config::new(64, 0), PanelSize, "1 to 256 lines"),
        (Config::new(64, 257), PanelSize, "256"),
        (Config::new(1921, 8), PanelSize, "240"),
        (
            PANEL.with_virtual_size(319, 240),
            VirtualSize,
            "smaller than the panel",
        ),
        (PANEL.with_virtual_size(320, 239), VirtualSize, "virtual"),
        (PANEL.with_cell_size(17, 8), CellSize, "16 wide"),
        (
            PANEL.with_user_font().with_ram_kib(48),
            UserFont,
            "32 or 64",
        ),
        (
            Config::PANEL_320X240_S1D13700
                .with_user_font()
                .with_addresses([0x7FF, 0x2000, 0]),
            UserFont,
            "no layer",
        ),
        (PANEL.with_cell_size(8, 7), CellSize, "8 to 16"),
        (PANEL.with_cell_size(8, 17), CellSize, "8 to 16"),
        (
            PANEL.with_layers(Layers::Text).with_cell_size(4, 8),
            CellSize,
            "5 to 16",
        ),
        (three.with_dual_panel(), DualPanel, "two layers"),
        (
            Config::new(64, 40)
                .with_dual_panel()
                .with_virtual_size(64, 48),
            DualPanel,
            "text rows",
        ),
        (
            Config::new(64, 33)
                .with_layers(Layers::Graphics)
                .with_dual_panel(),
            DualPanel,
            "whole lines",
        ),
        (PANEL.with_crystal_hz(999_999), Crystal, "crystal"),
        (PANEL.with_crystal_hz(16_000_001), Crystal, "crystal"),
        (
            PANEL.with_crystal_hz(18_000_001).with_supply(Supply::V5),
            Crystal,
            "crystal",
        ),
        (
            PANEL.with_crystal_hz(10_000_001).with_chip(Chip::Sed1335),
            Crystal,
            "crystal",
        ),
        (
            PANEL.with_crystal_hz(60_000_001).with_chip(S1D13700),
            Crystal,
            "crystal",
        ),
        (PANEL.with_line_length(0x2A), line(0x2A), "TC/R would be 42"),
        (PANEL.with_frame_rate_hz(120), line(37), "43 to 255"),
        (PANEL.with_frame_rate_hz(17), line(271), "271"),
        (PANEL.with_ram_kib(0), RamSize, "1 to 64 KiB"),
        (PANEL.with_ram_kib(65), RamSize, "64"),
        (
            PANEL.with_ram_kib(33).with_chip(S1D13700),
            RamSize,
            "S1D13700",
        ),
        (
            PANEL.with_ram_kib(8),
            RamOverflow {
                needed: 1_200 + 9_600 + 256,
                fitted: 8_192,
            },
            "11056",
        ),
        (
            three.with_page_flipping(),
            RamOverflow {
                needed: 6 * 9_600,
                fitted: 32_768,
            },
            "32768",
        ),
        (
            PANEL.with_addresses([0, 0xFFFF, 0]).with_ram_kib(64),
            RamOverflow {
                needed: 0xFFFF + 9_856,
                fitted: 65_536,
            },
            "RAM",
        ),
        (
            PANEL.with_addresses([0, 1_199, 0]),
            Overlap(Layer::Text, Layer::Graphics),
            "Text and Graphics",
        ),
        (
            three.with_addresses([0, 9_599, 20_000]),
            Overlap(Layer::Graphics, Layer::Graphics2),
            "overlap",
        ),
        (
            three.with_addresses([9_599, 20_000, 0]),
            Overlap(Layer::Graphics, Layer::Graphics3),
            "overlap",
        ),
    ] {
        assert_eq!(config.check(), Err(expected), "{config:?}");
        assert_eq!(refusal::<0>(config, 0), expected);
        assert!(expected.to_string().contains(words), "{expected}");
    }
    for config in [
        PANEL.with_line_length(0x2B),
        PANEL.with_addresses([9_600, 0, 0]),
        PANEL.with_ram_kib(11),
    ] {
        assert_eq!(config.check(), Ok(()));
    }
}

#[test]
fn a_wrong_buffer_is_named_before_a_pin_moves() {
    for given in [0, 9_600, 10_801] {
        let expected = FrameError::BufferLength {
            needed: 10_800,
            given,
        };
        assert_eq!(refusal::<1>(PANEL, given), ConfigError::Buffer(expected));
    }
    assert_eq!(refusal::<2>(PANEL, 21_600), ConfigError::FrameCount);
    assert_eq!(
        refusal::<1>(PANEL.with_layers(Layers::Text), 0),
        ConfigError::FrameCount
    );
}

#[test]
fn an_argument_out_of_range_sends_nothing() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 0>(&bench, SMALL.with_virtual_size(64, 48));
    let at = Point::new;
    let outcomes = [
        lcd.scroll_to(at(-1, 0)),
        lcd.scroll_to(at(17, 0)),
        lcd.scroll_to(at(0, 24)),
        lcd.scroll_to(at(0, 1)),
        lcd.scroll_layer_to(Layer::Graphics, at(0, 17)),
        lcd.split(0, at(0, 0)),
        lcd.split(32, at(0, 0)),
        lcd.split(8, at(1, 0)),
        lcd.split(8, at(0, 32)),
        lcd.set_text_position(at(72, 0)),
        lcd.set_text_position(at(8, 48)),
        lcd.set_text_position(at(0, 56)),
        lcd.print_at(at(64, 0), "a"),
        lcd.set_text_position(at(4, 0)),
        lcd.print_at(at(0, -8), "a"),
        lcd.set_cursor(Some(Cursor::block(9, 8))),
        lcd.set_cursor(Some(Cursor::block(8, 9))),
        lcd.set_cursor(Some(Cursor::underline(8, 1))),
        lcd.set_cursor(Some(Cursor::block(0, 8))),
        lcd.set_user_glyphs(&[[0; 8]; 33]),
        lcd.set_user_glyphs(&[[0; 16]]),
        lcd.write_user_glyph(255, &[0; 8]),
        lcd.write_memory(0x7FFF, Direction::Right, &[0; 2]),
        lcd.write_memory(0x8000, Direction::Left, &[0; 2]),
        lcd.write_memory(0, Direction::Left, &[0; 2]),
        lcd.read_memory(7, Direction::Up, &mut [0; 2]),
        lcd.read_memory(0x7FF8, Direction::Down, &mut [0; 2]),
    ];
    for (index, outcome) in outcomes.iter().enumerate() {
        assert!(
            matches!(outcome, Err(Error::OutOfRange(_))),
            "call {index}: {outcome:?}"
        );
    }
    for len in [0, 7, 9] {
        let outcome = lcd.draw_banded(&mut vec![0; len], |_| Ok(()));
        assert!(matches!(
            outcome,
            Err(Error::Config(ConfigError::Buffer(_)))
        ));
    }
    lcd.flush().unwrap();
    assert_eq!(transcript(&bench), []);
}

#[test]
fn a_missing_layer_or_block_sends_nothing() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 0>(
        &bench,
        SMALL.with_layers(Layers::Graphics).with_dual_panel(),
    );
    let outcomes = [
        lcd.print("a"),
        lcd.clear_text(),
        lcd.set_cursor(None),
        lcd.set_user_glyphs(&[[0; 8]]),
        lcd.set_visibility(Layer::Graphics2, Visibility::Hidden),
        lcd.scroll_layer_to(Layer::Text, Point::zero()),
        lcd.draw_layer_banded(Layer::Graphics3, &mut [0; 6], |_| Ok(())),
        lcd.split(8, Point::zero()),
        // With one layer, AND would blank the panel.
        lcd.set_mix(Mix::And),
    ];
    for (index, outcome) in outcomes.iter().enumerate() {
        assert!(
            matches!(outcome, Err(Error::Unsupported(_))),
            "call {index}: {outcome:?}"
        );
    }
    assert_eq!(transcript(&bench), []);
}

/// Mostly `sane`; otherwise a value at an edge, or any at all.
fn wild(rng: &mut Rng, sane: u32) -> u32 {
    match rng.u8(..24) {
        0 => rng.u32(..),
        1 => rng.u32(..300),
        2 => rng
            .choice([
                0,
                1,
                255,
                256,
                0x7FFF,
                0xFFFF,
                i32::MAX as u32,
                1 << 31,
                u32::MAX,
            ])
            .unwrap(),
        _ => sane,
    }
}

/// A configuration, and the module that it describes.
fn wild_config(rng: &mut Rng) -> (Config, Module) {
    let mut pick = |range: std::ops::Range<u32>| {
        let sane = rng.u32(range);
        wild(rng, sane)
    };
    let (width, height, hz) = (
        pick(1..80) as u16,
        pick(1..50) as u16,
        pick(1_000_000..10_000_000),
    );
    let (variant, modelled) = crate::power::FAMILY[pick(0..3) as usize % 3];
    let layers = [
        Layers::Text,
        Layers::TextAndGraphics,
        Layers::Graphics,
        Layers::TwoGraphics,
        Layers::ThreeGraphics,
    ];
    let mut config = Config::new(width, height)
        .with_crystal_hz(hz)
        .with_chip(variant)
        .with_layers(layers[pick(0..5) as usize % 5]);
    for _ in 0..3 {
        config = match pick(0..9) {
            0 => config.with_virtual_size(pick(80..120) as u16, pick(50..80) as u16),
            1 => config.with_cell_size(pick(5..9) as u8, pick(8..17) as u8),
            2 => config.with_frame_rate_hz(pick(50..256) as u8),
            3 => config.with_line_length(pick(0..256) as u8),
            4 => config.with_ram_kib(pick(1..33) as u8),
            5 => config.with_addresses([0; 3].map(|_| pick(0..0x8000) as u16)),
            6 => config.with_dual_panel(),
            7 => config.with_extended_glyphs(),
            _ => config
                .with_page_flipping()
                .with_tracking(Tracking::Compared),
        };
    }
    (
        config,
        Module::default()
            .size(width.into(), height.into())
            .crystal_hz(hz)
            .chip(modelled),
    )
}

#[test]
fn no_configuration_panics() {
    let (mut rng, mut sound) = (Rng::with_seed(1), 0);
    for _ in 0..100_000 {
        let (config, _) = wild_config(&mut rng);
        std::hint::black_box((
            config.protocol(),
            config.frame_rate_hz(),
            config.buffer_len(),
            config.address(Layer::Graphics3),
        ));
        sound += u32::from(config.check().is_ok());
    }
    assert!((10_000..90_000).contains(&sound), "{sound} were sound");
}

#[test]
fn whatever_is_accepted_starts_blank_and_no_argument_panics_or_breaks_a_rule() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1_000 {
        let (config, module) = wild_config(&mut rng);
        if config.check().is_err() {
            continue;
        }
        let bench = Bench::new(chip(module));
        let mut lcd = start::<Bus8080, 0>(&bench, config);
        assert_eq!(bench.picture().count_on(), 0, "{config:?}");
        for _ in 0..30 {
            let [a, b] = [rng.u32(..12), 8 * rng.u32(..4)].map(|sane| wild(&mut rng, sane));
            let point = Point::new(a as i32, b as i32);
            let layer = rng
                .choice([
                    Layer::Text,
                    Layer::Graphics,
                    Layer::Graphics2,
                    Layer::Graphics3,
                ])
                .unwrap();
            let direction = rng
                .choice([
                    Direction::Right,
                    Direction::Left,
                    Direction::Up,
                    Direction::Down,
                ])
                .unwrap();
            let outcome = match rng.u8(..9) {
                0 => lcd.scroll_to(point),
                1 => lcd.scroll_layer_to(layer, point),
                2 => lcd.split(a as u16, Point::new(0, b as i32)),
                3 => lcd.print_at(point, format_args!("{}\n{a}", rng.char(..))),
                4 => lcd.print("ab\n"),
                5 => lcd.set_cursor(Some(Cursor::underline(a as u8, b as u8))),
                6 => lcd.write_user_glyph(a as u8, &[0; 16]),
                7 => lcd.read_memory(a as u16, direction, &mut vec![0; b as u8 as usize]),
                _ => lcd.draw_layer_banded(layer, &mut vec![0; a as u8 as usize], |band| {
                    Pixel(point, On).draw(band)
                }),
            };
            assert!(!matches!(outcome, Err(Error::Bus(_) | Error::OutOfStep)));
        }
        lcd.set_display_on(true).unwrap();
        assert!(
            bench.model().log().is_clean(),
            "{config:?}\n{}",
            bench.model().log()
        );
    }
}
