//! `init`, the presets, and pictures of every size on every bus.

use lcd_sim::cog::Supply;
use lcd_tests::ORIENTATIONS;
use ra8816::{BoosterClock, Supplies, Waveform};

use crate::rig::*;

/// Registers 02h, 10h, 11h and 12h after `init`.
fn voltages(config: ra8816::Config, width: u32) -> [u8; 4] {
    let bench = Bench::new(chips::ra8816::module::<Bus8080>(width, 64));
    chips::ra8816::start::<Bus8080>(&bench, config);
    assert_eq!(bench.model().why_blank(), None);
    [0x02, 0x10, 0x11, 0x12].map(|number| register(&bench, number))
}

#[test]
fn presets_write_what_firmware_in_the_field_does() {
    use ra8816::Config;
    // IDIR, which two of them set, does nothing without SDIR.
    const IDIR: u8 = 0x08;
    assert_eq!(
        voltages(Config::PANEL_128X64, 128),
        [0x7B, 0x2C, 0xF8 & !IDIR, 0x24]
    );
    // Yiri writes EFh: bias codes 4 to 7 are all 1/9.
    assert_eq!(
        voltages(Config::PANEL_128X64_YIRI, 128),
        [0x7B, 0x8F, 0xF8 & !IDIR, 0xFC]
    );
    // openmag prints no text, and leaves GB_EN clear.
    assert_eq!(
        voltages(Config::PANEL_132X64, 132),
        [0x83 | 0x08, 0x67, 0xF0, 0x3F]
    );
    // LUBY turns its picture upside down with FBh.
    assert_eq!(
        voltages(Config::PANEL_128X64.with_mirror(Mirror::Both), 128)[2],
        0xFB
    );
    assert_eq!(voltages(Config::PANEL_144X64, 144)[0], 0x8B);
}

#[test]
fn the_ra8825_presets_have_their_sizes() {
    use chips::ra8825::*;
    for (config, system) in [
        (Config::PANEL_128X32, 0x71),
        (Config::PANEL_96X32, 0x51),
        (Config::PANEL_128X16, 0x70),
    ] {
        let bench = Bench::new(module::<Bus8080>(128, 32));
        start::<Bus8080>(&bench, config);
        assert_eq!(register(&bench, 0x02), system);
    }
}

for_chips! {
    on_every_bus! {
        async fn a_picture_arrives_and_reads_back() {
            let bench = watched(module::<B>(FULL.0, FULL.1));
            let mut lcd = start_async::<B>(&bench, Config::new(FULL.0 as u16, FULL.1 as u16)).await;
            assert_eq!(
                (
                    bench.model().why_blank(),
                    bench.picture().count_on(),
                    lit_icons(&bench)
                ),
                (None, 0, vec![])
            );
            let expected = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            bench.assert_shows(&expected);
            let mut bytes = [0; 6];
            lcd.read_memory(&rect(104, 29, 24, 2), &mut bytes)
                .await
                .unwrap();
            assert_eq!(bytes, expected.crop(104, 29, 24, 2).as_bytes());
        }
    }

    on_buses! {
        [Bus8080]

        async fn every_panel_size_shows_its_picture() {
            for width in (16..=FULL.0)
                .step_by(16)
                .chain([1, 7, 100, 122, 132])
                .filter(|&it| it <= FULL.0)
            {
                for height in [1, 16, 17, 32, 48, 50, 54, 64]
                    .into_iter()
                    .filter(|&it| it <= FULL.1)
                {
                    let bench = Bench::new(module::<B>(width, height));
                    let mut lcd =
                        start_async::<B>(&bench, Config::new(width as u16, height as u16)).await;
                    assert_eq!(lcd.size(), Size::new(width, height));
                    for seed in 1..3 {
                        let expected = noise(&mut lcd, seed);
                        lcd.flush().await.unwrap();
                        bench.assert_shows(&expected);
                    }
                    bench.assert_clean();
                }
            }
        }

        async fn every_orientation_goes_with_every_mirror() {
            for (width, height) in [(48, 32), (FULL.0 - 12, FULL.1)] {
                for (orientation, mirror) in ORIENTATIONS
                    .into_iter()
                    .flat_map(|it| MIRRORS.map(|mirror| (it, mirror)))
                {
                    let config = Config::new(width as u16, height as u16)
                        .with_orientation(orientation)
                        .with_mirror(mirror);
                    if width % 16 != 0 && matches!(mirror, Mirror::Horizontal | Mirror::Both) {
                        assert_eq!(config.check(), Err(ConfigError::Mirror));
                        continue;
                    }
                    let bench = Bench::new(module::<B>(width, height));
                    let mut lcd = start_async::<B>(&bench, config).await;
                    let mut reference = Reference::new(width, height);
                    reference.set_orientation(orientation);
                    scenes::full_frame(&mut lcd);
                    scenes::full_frame(&mut reference);
                    lcd.flush().await.unwrap();
                    bench.assert_shows(&mirrored(&reference.picture, mirror));
                    bench.assert_clean();
                }
            }
        }

        async fn each_kind_of_supply_lights_its_module() {
            for (supplies, supply, bits) in [
                (Supplies::Internal, Supply::Internal, 0xF0),
                (Supplies::ExternalVlcd, Supply::ExternalVlcd, 0x70),
                (Supplies::ExternalReference, Supply::ExternalReference, 0xB0),
                (
                    Supplies::ExternalVlcdAndReference,
                    Supply::ExternalVlcdAndReference,
                    0x30,
                ),
                (Supplies::ExternalV0, Supply::ExternalV0, 0x10),
                (Supplies::External, Supply::External, 0x00),
            ] {
                let bench = watched(module::<B>(48, 32).with_supply(supply));
                let mut lcd = start_async::<B>(&bench, SMALL.with_supplies(supplies)).await;
                assert_eq!(
                    (register(&bench, 0x11), bench.model().why_blank()),
                    (bits, None)
                );
                lcd.sleep().await.unwrap();
                lcd.wake().await.unwrap();
                assert_eq!(bench.model().why_blank(), None);
            }
        }

        async fn the_waveform_and_the_booster_clock_reach_their_registers() {
            use BoosterClock::*;
            for (waveform, first, clock, code) in [
                (Waveform::TypeB, 0x00, By2, 0),
                (Waveform::TypeC(0), 0x80, By4, 1),
                (Waveform::TypeC(13), 0x8D, By6, 2),
                (Waveform::TypeC(63), 0xBF, By8, 3),
            ] {
                let bench = watched(module::<B>(48, 32));
                start_async::<B>(
                    &bench,
                    SMALL.with_waveform(waveform).with_booster_clock(clock),
                )
                .await;
                assert_eq!(
                    (register(&bench, 0x00), register(&bench, 0x12) >> 6),
                    (first, code)
                );
            }
        }

        async fn bands_of_any_height_make_the_whole_picture() {
            for (rows, orientation) in [1, 3, 32, 100].into_iter().zip(ORIENTATIONS) {
                let (width, height) = (FULL.0 - 12, FULL.1);
                let bench = watched(module::<B>(width, height));
                let config = Config::new(width as u16, height as u16).with_orientation(orientation);
                let mut lcd = LcdAsync::init_unbuffered(B::wire(&bench), &config)
                    .await
                    .unwrap();
                let mut reference = Reference::new(width, height);
                reference.set_orientation(orientation);
                scenes::full_frame(&mut reference);
                lcd.set_icon(9, true).unwrap();
                let mut band = vec![0xA5; rows * config.layout().row_len()];
                lcd.draw_banded(&mut band, |band| {
                    scenes::full_frame(band);
                    Ok(())
                })
                .await
                .unwrap();
                bench.assert_shows(&reference.picture);
                assert_eq!(lit_icons(&bench), [9]);
            }
        }
    }

    #[test]
    fn the_serial_clock_is_500_khz_unless_it_is_set() {
        for (config, period) in [
            (SMALL, 2_000),
            (SMALL.with_serial_clock_hz(5_000_000), 200),
            (SMALL.with_serial_clock_hz(10_000), 100_000),
        ] {
            let bench = Bench::new(module::<Bus3Wire>(48, 32));
            let mut lcd = start::<Bus3Wire>(&bench, config);
            let began = bench.now();
            lcd.set_contrast(1).unwrap();
            // 18 clocks, and half of one at each edge of CS.
            assert_eq!(bench.now() - began, 19 * period);
            bench.assert_clean();
        }
    }
}
