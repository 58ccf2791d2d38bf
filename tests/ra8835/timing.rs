//! Line lengths, frame rates and bus cycles, against figures worked by hand from the datasheets.

use lcd_sim::ra8835::Chip as Modelled;
use ra8835::bus::Rs;
use ra8835::{Chip, ClockDivider, Supply};

use crate::rig::*;
use crate::start_up::sent;

/// Epson's rule: TC/R = (fOSC / (lines x fFR) - 1) / 9 - 1, from C/R + 4 to 255.
#[test]
fn the_line_length_follows_from_the_crystal_and_the_frame_rate() {
    for (width, height, mhz, demanded, expected) in [
        (320, 240, 10, None, 0x41),
        (320, 240, 8, None, 0x33),
        (320, 240, 10, Some(60), 0x4C),
        (240, 64, 10, None, 0xF6),
        // 70 Hz is out of reach, from above and from below.
        (400, 160, 4, None, 0x31 + 4),
        (48, 32, 10, None, 0xFF),
    ] {
        let config = Config::new(width, height).with_crystal_hz(mhz * 1_000_000);
        let config = demanded.map_or(config, |hz| config.with_frame_rate_hz(hz));
        let module = module::<Bus8080>(width.into(), height.into()).crystal_hz(mhz * 1_000_000);
        assert_eq!(sent(config, module, 0x40)[4], expected, "{config:?}");
    }
}

/// Section 15.1.1 of Epson's specification: fSYSCLK = 2 x ClockDiv x Ffr x L/F x (A + E).
#[test]
fn an_s1d13700_scans_by_its_own_formula() {
    for (width, lines, cell, divider, line_bytes, a, e) in [
        (320, 240, 8, ClockDivider::By4, 50, 10, 44),
        (256, 128, 8, ClockDivider::By8, 40, 8, 32),
        (240, 64, 6, ClockDivider::By16, 50, 10, 42),
        (240, 128, 5, ClockDivider::By8, 60, 12, 50),
    ] {
        let config = Config::new(width, lines)
            .with_chip(Chip::S1d13700(divider))
            .with_crystal_hz(10_000_000)
            .with_layers(Layers::Text)
            .with_cell_size(cell, 8)
            .with_line_length(line_bytes - 1);
        let clocks = 2 * divider as u32 * u32::from(lines) * (a + e);
        assert_eq!(config.frame_rate_hz(), 10_000_000 / clocks, "{config:?}");
    }
}

/// A cycle is 4 clocks, the strobe and 30 ns. The strobe is 120 ns at 5 V and 150 ns at 3 V.
#[test]
fn a_bus_cycle_is_as_short_as_the_datasheet_allows() {
    for (mhz, at_5_volts) in [(1, 4_150), (6, 817), (10, 550), (16, 400)] {
        let config = SMALL.with_crystal_hz(mhz * 1_000_000);
        let cycles = [Supply::V5, Supply::V3]
            .map(|supply| config.with_supply(supply).protocol().cycle_ns(Rs::Low));
        assert_eq!(cycles, [at_5_volts, at_5_volts + 30]);
    }
}

/// The strobe needs 5 clocks, and a write and a read need 10 clocks and 2 ns between them.
#[test]
fn an_s1d13700_cycle_wastes_less_than_a_clock() {
    let protocol = SMALL
        .with_chip(Chip::S1d13700(ClockDivider::By4))
        .with_crystal_hz(10_000_000)
        .protocol();
    assert!(protocol.strobe_ns() >= 500);
    assert!((1_002..1_102).contains(&protocol.cycle_ns(Rs::Low)));
}

const SED1330_PRESETS: [(Config, u32, u32); 4] = [
    (Config::PANEL_240X128, 240, 128),
    (Config::PANEL_256X128, 256, 128),
    (Config::PANEL_320X200, 320, 200),
    (Config::PANEL_400X160, 400, 160),
];

#[test]
fn the_presets_of_sed1330_modules_keep_its_timing_when_the_crystal_is_named() {
    for (preset, width, height) in SED1330_PRESETS {
        for (hz, supply) in [(4_000_000, Supply::V3), (10_000_000, Supply::V5)] {
            let module = module::<Bus8080>(width, height).chip(Modelled::Sed1330);
            let bench = Bench::new(chip(module.crystal_hz(hz)));
            start::<Bus8080, 0>(&bench, preset.with_crystal_hz(hz).with_supply(supply));
            bench.assert_clean();
        }
    }
}

/// An SED1330 stops at 10 MHz, and the RA8835's strobe is 150 ns at 3 V (page 83).
#[test]
fn those_presets_still_serve_an_ra8835_at_its_full_speed() {
    for (preset, ..) in SED1330_PRESETS {
        for config in [
            preset.with_crystal_hz(12_000_000),
            preset.with_crystal_hz(8_000_000).with_chip(Chip::Ra8835),
        ] {
            assert_eq!(config.check(), Ok(()));
            assert_eq!(config.protocol().strobe_ns(), 150);
        }
    }
}

#[test]
fn an_s1d13700_with_no_crystal_named_is_set_for_32_mhz_however_its_rate_is_given() {
    for divider in [ClockDivider::By4, ClockDivider::By8, ClockDivider::By16] {
        let usual = Config::PANEL_320X240.with_chip(Chip::S1d13700(divider));
        let module = module::<Bus8080>(320, 240).chip(Modelled::S1d13700);
        let module = module.clock_divider(divider as u8).crystal_hz(32_000_000);
        let scanned_hz = |config: Config| {
            let bench = Bench::new(chip(module));
            start::<Bus8080, 0>(&bench, config);
            let hz = 1_000_000_000 / bench.model().frame_ns();
            assert_eq!(u64::from(config.frame_rate_hz()), hz);
            hz
        };
        assert!((70..=71).contains(&scanned_hz(usual.with_frame_rate_hz(70))));
        // Section 15.1.1: 32 MHz / (2 x the divider x 240 lines x (51 + 44)).
        assert_eq!(scanned_hz(usual.with_line_length(90)), 701 / divider as u64);
    }
}

#[test]
fn a_rate_that_is_too_low_for_an_s1d13700_is_refused_only_if_its_crystal_is_named() {
    let config = Config::PANEL_240X128.with_chip(Chip::S1d13700(ClockDivider::By4));
    let config = config.with_frame_rate_hz(70);
    assert_eq!(config.check(), Ok(()));
    assert_eq!(
        config.frame_rate_hz(),
        config.with_line_length(255).frame_rate_hz()
    );
    assert!(config.with_crystal_hz(32_000_000).check().is_err());
}
