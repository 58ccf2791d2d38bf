//! Every module starts, and is told what the datasheet says.

use lcd_sim::ra8835 as model;
use ra8835::bus::{Parallel6800, Parallel8080, PinPort, WithReset};
use ra8835::{AcDrive, Chip, ClockDivider, Supply};

use crate::rig::*;

const PRESETS: [(Config, u32, u32, u32); 12] = [
    (Config::PANEL_320X240, 320, 240, 10),
    (Config::PANEL_320X200, 320, 200, 10),
    (Config::PANEL_320X160, 320, 160, 10),
    (Config::PANEL_256X128, 256, 128, 10),
    (Config::PANEL_240X128, 240, 128, 10),
    (Config::PANEL_240X64, 240, 64, 10),
    (Config::PANEL_192X192, 192, 192, 10),
    (Config::PANEL_128X128, 128, 128, 10),
    (Config::PANEL_400X160, 400, 160, 4),
    (Config::PANEL_640X200, 640, 200, 10),
    (Config::PANEL_640X240, 640, 240, 10),
    (Config::PANEL_512X128_DUAL, 512, 128, 10),
];

/// Starts blank, then shows graphics and text pixel for pixel, and reads back.
#[twin(always)]
async fn works_async<B: Parallel>(bench: &Rig, config: Config) {
    let mut lcd = start_async::<B, 1>(bench, config).await;
    assert_eq!(bench.picture().count_on(), 0, "{config:?}");
    let graphics = noise(&mut lcd, 1);
    lcd.flush().await.unwrap();
    lcd.print("Ok").await.unwrap();
    bench.assert_shows(&or(&graphics, &lettering(graphics.size(), (8, 8), &["Ok"])));
    let mut codes = [0; 2];
    lcd.read_memory(0, ra8835::Direction::Right, &mut codes)
        .await
        .unwrap();
    assert_eq!(&codes, b"Ok");
    bench.assert_clean();
}

on_buses! {
    [Bus8080, Bus6800]

    async fn every_preset_works_at_a_sound_frame_rate() {
        for (config, width, height, mhz) in PRESETS {
            let bench = Bench::new(chip(module::<B>(width, height).crystal_hz(mhz * 1_000_000)));
            works_async::<B>(&bench, config).await;
            let hz = 1_000_000_000 / bench.model().frame_ns();
            assert!((50..=75).contains(&hz), "{width}x{height} runs at {hz} Hz");
            assert_eq!(u64::from(config.frame_rate_hz()), hz);
            assert_eq!(bench.model().log().assumptions(), []);
        }
    }

    async fn odd_and_extreme_sizes_work() {
        for (width, height) in [(16, 8), (21, 13), (1920, 9), (17, 256)] {
            let bench = Bench::new(chip(module::<B>(width.into(), height.into())));
            works_async::<B>(&bench, Config::new(width, height)).await;
        }
    }

    async fn every_chip_supply_and_crystal_works() {
        let by = Chip::S1d13700;
        for (variant, modelled, divider, top_mhz) in [
            (Chip::Ra8835, model::Chip::Ra8835, 4, [16, 18]),
            (Chip::Sed1335, model::Chip::Sed1335, 4, [10, 10]),
            (by(ClockDivider::By4), model::Chip::S1d13700, 4, [60, 60]),
            (by(ClockDivider::By8), model::Chip::S1d13700, 8, [60, 60]),
            (by(ClockDivider::By16), model::Chip::S1d13700, 16, [60, 60]),
        ] {
            let supplies = [
                (Supply::V3, model::Supply::V3),
                (Supply::V5, model::Supply::V5),
            ];
            for ((supply, fed), top_mhz) in supplies.into_iter().zip(top_mhz) {
                for hz in [
                    1_000_000,
                    3_579_545,
                    6_000_000,
                    8_000_000,
                    top_mhz * 1_000_000,
                ] {
                    let module = module::<B>(48, 32).chip(modelled).clock_divider(divider);
                    let bench = watched(chip(module.supply(fed).crystal_hz(hz)));
                    let config = SMALL
                        .with_chip(variant)
                        .with_supply(supply)
                        .with_crystal_hz(hz);
                    works_async::<B>(&bench, config).await;
                    let scanned = 1_000_000_000 / bench.model().frame_ns();
                    assert_eq!(u64::from(config.frame_rate_hz()), scanned, "{config:?}");
                }
            }
        }
    }

    async fn a_small_module_works_with_less_ram_than_the_default() {
        let bench = Bench::new(chip(module::<B>(256, 128).ram_bytes(8 * 1024)));
        works_async::<B>(&bench, Config::PANEL_256X128).await;
    }

    async fn layers_go_where_they_are_told() {
        let (bench, config) = (small::<B>(), SMALL.with_addresses([0, 0x40F0, 0]));
        works_async::<B>(&bench, config).await;
        assert_eq!(config.address(Layer::Graphics), Some(0x40F0));
        let expected = noise(&mut Reference::new(48, 32), 1);
        assert_eq!(&bench.model().ram()[0x40F0..][..192], expected.as_bytes());
    }
}

/// The first command with this opcode that `init` sends in full.
pub fn sent(config: Config, module: Module, opcode: u8) -> Vec<u8> {
    let bench = Bench::new(chip(module));
    transcript(&bench);
    Ra8835::init_unbuffered(bench.bus_8080(), &config).unwrap();
    commands(&bench)
        .into_iter()
        .find(|it| it[0] == opcode)
        .unwrap()[1..]
        .to_vec()
}

#[test]
fn system_set_matches_firmware_in_the_field() {
    let dual = Config::PANEL_512X128_DUAL.with_line_length(0x49);
    for (config, width, height, expected) in [
        // u8g2
        (
            Config::PANEL_320X240.with_line_length(0x39),
            320,
            240,
            [0x30, 0x87, 7, 0x27, 0x39, 0xEF, 0x28, 0],
        ),
        (
            Config::PANEL_320X200.with_line_length(0x2F),
            320,
            200,
            [0x30, 0x87, 7, 0x27, 0x2F, 0xC7, 0x28, 0],
        ),
        // lcdproc
        (
            Config::PANEL_256X128.with_line_length(0x7F),
            256,
            128,
            [0x30, 0x87, 7, 0x1F, 0x7F, 0x7F, 0x20, 0],
        ),
        // sed1330avr-conf
        (
            Config::PANEL_400X160.with_line_length(0x36),
            400,
            160,
            [0x30, 0x87, 7, 0x31, 0x36, 0x9F, 0x32, 0],
        ),
        // Epson's example, but for its wider virtual screen
        (dual, 512, 128, [0x38, 0x87, 7, 0x3F, 0x49, 0x7F, 0x40, 0]),
    ] {
        assert_eq!(
            sent(config, module::<Bus8080>(width, height), 0x40),
            expected
        );
    }
}

#[test]
fn system_set_carries_every_option() {
    let config = SMALL
        .with_cell_size(8, 16)
        .with_extended_glyphs()
        .with_virtual_size(2400, 32);
    let config = config
        .with_ac_drive(AcDrive::SixteenLines)
        .with_line_length(0x20);
    // Figure 6-1; C/R is one more for scrolling by pixels (page 32).
    let expected = [0x36, 0x07, 0x0F, 0x06, 0x20, 0x1F, 0x2C, 0x01];
    assert_eq!(sent(config, module::<Bus8080>(48, 32), 0x40), expected);
}

#[test]
fn the_line_length_follows_from_crystal_and_frame_rate() {
    // TC/R = floor((fOSC / (lines x fFR) - 1) / 9) - 1, worked by hand for 240 lines. The last
    // four are the values in field firmware, at the rates that they give.
    for (mhz, hz, expected) in [
        (10, 70, 0x41),
        (8, 70, 0x33),
        (6, 60, 0x2D),
        (16, 50, 0x93),
        (10, 104, 0x2B),
        (8, 76, 0x2F),
        (10, 79, 0x39),
        (10, 68, 0x42),
    ] {
        let config = Config::PANEL_320X240
            .with_crystal_hz(mhz * 1_000_000)
            .with_frame_rate_hz(hz);
        let module = Module::default().crystal_hz(mhz * 1_000_000);
        assert_eq!(
            sent(config, module, 0x40)[4],
            expected,
            "{mhz} MHz, {hz} Hz"
        );
    }
}

#[test]
fn the_customary_rate_gives_way_to_the_limits_of_the_line_length() {
    assert_eq!(
        sent(Config::PANEL_640X240, module::<Bus8080>(640, 240), 0x40)[4],
        0x4F + 4
    );
    assert_eq!(sent(SMALL, module::<Bus8080>(48, 32), 0x40)[4], 0xFF);
}

#[test]
fn a_dual_panel_has_four_blocks_of_half_the_lines() {
    // 16 rows of text and 128 lines of graphics, 64 bytes each; SL is (L/F) / 2 (page 16).
    let scroll = sent(
        Config::PANEL_512X128_DUAL,
        module::<Bus8080>(512, 128),
        0x44,
    );
    assert_eq!(
        scroll,
        [0x00, 0x00, 0x3F, 0x00, 0x04, 0x3F, 0x00, 0x02, 0x00, 0x14]
    );
}

#[test]
fn the_bus_cycle_is_the_datasheets() {
    // 4 tC + strobe + 30 ns (pages 83 to 85).
    for (mhz, ns) in [
        (1, 4150),
        (4, 1150),
        (6, 817),
        (8, 650),
        (10, 550),
        (16, 400),
    ] {
        let config = SMALL.with_crystal_hz(mhz * 1_000_000);
        let cycle = |supply| {
            config
                .with_supply(supply)
                .protocol()
                .cycle_ns(ra8835::bus::Rs::Low)
        };
        assert_eq!([cycle(Supply::V5), cycle(Supply::V3)], [ns, ns + 30]);
    }
}

#[twin(always)]
async fn write_only_async<B: ra8835::bus::AsyncBus<Kind = Parallel8>>(bench: &Rig, bus: B) {
    let mut lcd = Ra8835Async::init(bus, &SMALL, buffer(&SMALL))
        .await
        .unwrap();
    let expected = noise(&mut lcd, 1);
    lcd.flush().await.unwrap();
    bench.assert_shows(&expected);
    bench.brown_out();
    lcd.restore().await.unwrap();
    bench.assert_shows(&expected);
    lcd.sleep().await.unwrap();
    lcd.restore().await.unwrap();
    bench.assert_shows(&expected);
}

on_buses! {
    [Bus8080, Bus6800]

    async fn ten_pins_are_enough() {
        let bench = small::<B>();
        let port = PinPort::new(Wire::DATA_BUS.map(|wire| bench.output(wire)));
        let (a0, delay) = (bench.output(Wire::Rs), bench.delay());
        if B::INTERFACE.is_6800() {
            write_only_async(
                &bench,
                Parallel6800::new(port, a0, bench.output(Wire::E), delay),
            )
            .await;
        } else {
            write_only_async(
                &bench,
                Parallel8080::new(port, a0, bench.output(Wire::Wr), delay),
            )
            .await;
        }
    }
}

#[test]
fn pins_come_back_at_every_layer_also_after_a_failed_init() {
    let bench = small::<Bus8080>();
    let mut data = Wire::DATA_BUS.map(|wire| bench.output(wire));
    let [mut a0, mut wr, mut cs, mut rd, mut rst] =
        [Wire::Rs, Wire::Wr, Wire::Cs, Wire::Rd, Wire::Rst].map(|wire| bench.output(wire));
    let mut delay = bench.delay();
    bench.fail_once(100);
    for fails in [true, false, false] {
        let bus = Parallel8080::new(PinPort::new(data), a0, wr, delay)
            .with_cs(cs)
            .with_rd(rd);
        let started = Ra8835::init(WithReset::new(bus, rst), &SMALL, buffer(&SMALL));
        assert_eq!(started.is_err(), fails);
        let released = match started {
            Err(error) => error.release(),
            Ok(mut lcd) => {
                let expected = noise(&mut lcd, bench.now());
                lcd.flush().unwrap();
                let bus = lcd.release();
                bench.assert_shows(&expected);
                bus
            }
        };
        let (bus, port);
        (bus, rst) = released.release();
        (port, a0, wr, delay, cs, rd) = bus.release();
        data = port.release();
        assert!(bench.is_idle());
    }
    bench.assert_clean();
}
