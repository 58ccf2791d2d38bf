//! Starting: presets, clocks, wirings, BUSY and the ways to reset.

use std::cell::Cell;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_sim::bench::Fault;
use lcd_sim::wiring::Bus8080Nibble;
use ra8802::bus::{Parallel6800, Parallel8080, PinPort, WithBusy};
use ra8802::{Clock, Polarity, TestPicture};

use crate::rig::*;

/// What the registers hold after `init`, summed from the manual's bit tables.
#[rustfmt::skip]
const RA8802: &[(u8, u8)] = &[
    (0x00, 0xC5), (0x08, 0x53), (0x10, 0xA8), (0x18, 0x00), (0x20, 0x27), (0x28, 0x27),
    (0x30, 0xEF), (0x38, 0xEF), (0x40, 0x00), (0x48, 0x00), (0x50, 0x00), (0x58, 0x00),
    (0x60, 0x00), (0x70, 0x00), (0x80, 0x20), (0x90, 0x06), (0xA0, 0x00), (0xB0, 0x27),
    (0xB8, 0xEF), (0xC0, 0x10), (0xD0, 0x2F), (0xE0, 0x00), (0xF0, 0xA8), (0xF1, 0x0F),
];

/// The same for the RA8803. Each value but the blink time is in some firmware.
#[rustfmt::skip]
const RA8803: &[(u8, u8)] = &[
    (0x00, 0xC5), (0x01, 0xF3), (0x02, 0x10), (0x03, 0x80), (0x10, 0xA8), (0x11, 0x00),
    (0x12, 0x93), (0x20, 0x27), (0x21, 0x27), (0x30, 0xEF), (0x31, 0xEF), (0x40, 0x00),
    (0x41, 0x00), (0x50, 0x00), (0x51, 0x00), (0x60, 0x00), (0x61, 0x00), (0x70, 0x00),
    (0x71, 0x00), (0x72, 0xEF), (0x80, 0x20), (0x90, 0x09), (0xC0, 0x10), (0xD0, 0x0F),
    (0xE0, 0x00), (0xF0, 0xA8), (0xF1, 0x0F),
];

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn the_test_picture_is_shown() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(Config::new(99, 45).with_chip(chip)).await;
            assert_right(&bench, &Picture::new(99, 45));
            let mut reference = Reference::new(99, 45);
            TestPicture::new().draw(&mut reference).unwrap();
            TestPicture::new().draw(&mut lcd).unwrap();
            lcd.flush().await.unwrap();
            assert_right(&bench, &reference.picture);
        }
    }
}

on_buses! {
    [Bus8080]

    async fn every_register_is_written_and_the_clock_comes_first() {
        for (config, expected) in [(Config::PANEL_320X240, RA8802), (Config::PANEL_320X240_RA8803, RA8803)] {
            let bench = panel::<B>(&config);
            transcript(&bench);
            Ra8802Async::init_unbuffered(B::wire(&bench), &config).await.unwrap();
            let writes = writes(&bench);
            assert_eq!(writes[..2], [(0x00, 0xC1), expected[1]]);
            assert_eq!(writes.iter().filter(|&&it| it == (0xF0, 0xA8)).count(), 1, "fills");
            assert_eq!(writes.iter().filter(|it| it.0 == 0x10).count(), 1, "writes of WCCR");
            let last: std::collections::BTreeMap<_, _> = writes.into_iter().collect();
            assert_eq!(Vec::from_iter(last), expected);
            assert!(bench.now() > 350_000_000, "250 ms of reset, and 100 ms after it");
        }
    }

    async fn presets_set_the_size_and_the_shift_clock() {
        for (config, addresses, expected, hertz) in [
            (Config::PANEL_320X240, [0x28, 0x38, 0x90], [0x27, 0xEF, 0x06], 69),
            (Config::PANEL_240X160, [0x28, 0x38, 0x90], [0x1D, 0x9F, 0x0C], 69),
            (Config::PANEL_240X128, [0x28, 0x38, 0x90], [0x1D, 0x7F, 0x0F], 69),
            (Config::PANEL_320X240_RA8803, [0x21, 0x31, 0x90], [0x27, 0xEF, 0x09], 69),
            (Config::PANEL_320X240_RA8803.with_clock(Clock::Mhz8), [0x21, 0x31, 0x90], [0x27, 0xEF, 0x06], 69),
            (Config::PANEL_240X64_RA8822, [0x21, 0x31, 0x90], [0x1D, 0x3F, 45], 69),
            (Config::PANEL_320X240.with_frame_rate_hz(52), [0x28, 0x38, 0x90], [0x27, 0xEF, 8], 52),
        ] {
            let (bench, mut lcd) = start_async::<B>(config).await;
            assert_eq!(addresses.map(|it| register(&bench, it)), expected);
            assert_eq!(config.frame_rate_hz(), hertz);
            assert_eq!(1_000_000_000 / bench.model().frame_period().unwrap(), hertz.into());
            let mut reference = Reference::new(lcd.size().width, lcd.size().height);
            scenes::corners(&mut reference);
            scenes::corners(&mut lcd);
            lcd.flush().await.unwrap();
            assert_right(&bench, &reference.picture);
        }
        let (bench, _) = start_async::<B>(Config::PANEL_320X240.with_driver_width(8)).await;
        assert_eq!(register(&bench, 0x90), 12);
    }

    async fn every_clock_is_selected_and_waited_for() {
        use Clock::*;
        for (chip, clocks) in [
            (Chip::Ra8802, &[(Mhz1, 1), (Mhz4, 4), (Mhz8, 8)][..]),
            (Chip::Ra8822, &[(Mhz3, 3), (Mhz4, 4), (Mhz8, 8), (Mhz12, 12)]),
        ] {
            for &(clock, megahertz) in clocks {
                let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip).with_clock(clock)).await;
                assert_eq!(bench.model().clock_hz(), megahertz * 1_000_000);
                let reference = cover(&mut lcd, 1);
                lcd.flush().await.unwrap();
                lcd.print("A水B").await.unwrap();
                assert_right(&bench, &lettered(reference.picture, &[(0, 0, "A水B")]));
            }
        }
    }

    async fn busy_of_either_polarity_is_watched() {
        for chip in MAPS {
            for (polarity, busy_level) in [(Polarity::ActiveHigh, true), (Polarity::ActiveLow, false)] {
                let config = Config::new(64, 64).with_chip(chip).with_charset(Charset::GB2312).with_polarity(polarity);
                let bench = panel::<B>(&config);
                let bus = WithBusy::new(B::wire(&bench), bench.input(Wire::Busy));
                let mut lcd = start_on_async(&bench, bus, config).await;
                assert_eq!(bench.levels().is_high(Wire::Busy), !busy_level);

                // Without the pin, the driver would allow this 31 x 35 clocks; the model takes 16 x 35.
                let before = bench.now();
                lcd.set_text_style(TextStyle::new().with_scale(Scale::X4, Scale::X4));
                lcd.print('水').await.unwrap();
                assert!((70_000..100_000).contains(&(bench.now() - before)));

                bench.stick(Wire::Busy, busy_level);
                let before = bench.now();
                assert_eq!(lcd.clear_memory().await, Err(Error::Timeout));
                assert!(bench.now() - before < 50_000_000);
                assert_eq!(lcd.restore().await, Err(Error::Timeout));
                bench.heal();
                lcd.restore().await.unwrap();
                assert_right(&bench, &Picture::new(64, 64));
            }
        }
    }

    async fn a_soft_reset_keeps_text_and_settings() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            lcd.print("水A").await.unwrap();
            lcd.set_contrast(7).await.unwrap();
            transcript(&bench);
            lcd.soft_reset().await.unwrap();
            assert_eq!(writes(&bench)[0], (0x00, 0xE0));
            lcd.print("B").await.unwrap();
            assert_right(&bench, &small_text("水AB", ""));
            assert_eq!(bench.model().contrast(), Some(7));
        }
    }

    async fn restore_brings_back_all_but_text_after_a_brown_out() {
        for config in [SMALL, SMALL.with_chip(Chip::Ra8803), SMALL.with_chip(Chip::Ra8803).with_page_flipping()] {
            let (bench, mut lcd) = start_async::<B>(config).await;
            let reference = cover(&mut lcd, 1);
            lcd.flush().await.unwrap();
            lcd.set_inverted(true).await.unwrap();
            lcd.set_contrast(9).await.unwrap();
            lcd.print("A").await.unwrap();
            lcd.sleep().await.unwrap();
            bench.brown_out();
            lcd.restore().await.unwrap();
            let expected = Picture::from_fn(48, 32, |x, y| !reference.picture.get(x, y));
            assert_right(&bench, &expected);
            assert_eq!(bench.model().contrast(), Some(9));
        }
    }

    async fn write_only_wiring_needs_no_cs_rd_busy_or_reset() {
        for chip in MAPS {
            let config = SMALL.with_chip(chip);
            let bench = panel::<B>(&config);
            bench.output(Wire::Cs).set_low().unwrap();
            let port = PinPort::new(Wire::DATA_BUS.map(|wire| bench.output(wire)));
            let bus = Parallel8080::new(port, bench.output(Wire::Rs), bench.output(Wire::Wr), bench.delay());
            let mut lcd = start_on_async(&bench, bus, config).await;
            let reference = cover(&mut lcd, 1);
            lcd.set_power_mode(ra8802::PowerMode::Off).await.unwrap();
            // The microcontroller restarts, and the module does not.
            let mut lcd = start_on_async(&bench, lcd.release(), config).await;
            cover(&mut lcd, 1);
            bench.brown_out();
            lcd.restore().await.unwrap();
            lcd.print("水").await.unwrap();
            bench.assert_shows(&lettered(reference.picture, &[(0, 0, "水")]));
        }
    }
}

/// A BUSY pin that, once the flag is set, never falls again after it has risen.
struct Jamming<'a>(&'a Rig, &'a Cell<bool>);

impl ErrorType for Jamming<'_> {
    type Error = Fault;
}

impl InputPin for Jamming<'_> {
    fn is_high(&mut self) -> Result<bool, Fault> {
        let high = self.0.input(Wire::Busy).is_high()?;
        if high && self.1.get() {
            self.0.stick(Wire::Busy, true);
        }
        Ok(high)
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.is_high().map(|high| !high)
    }
}

/// The manual's slowest operation takes 9.6 ms: a fill of 320x240 at 1 MHz.
#[test]
fn busy_gets_several_times_as_long_as_the_slowest_fill_needs() {
    let config = Config::PANEL_320X240.with_clock(Clock::Mhz1);
    let bench = quick::<Bus8080>(&config);
    let jams = Cell::new(false);
    let bus = WithBusy::new(bench.bus_8080(), Jamming(&bench, &jams));
    let mut lcd = start_on(&bench, bus, config);
    lcd.clear_memory().unwrap();
    jams.set(true);
    let before = bench.now();
    assert_eq!(lcd.clear_memory(), Err(Error::Timeout));
    assert!((30_000_000..100_000_000).contains(&(bench.now() - before)));
}

#[test]
fn six_pins_are_enough() {
    let bench = quick::<lcd_sim::wiring::Bus6800Nibble>(&SMALL);
    for tied in [Wire::Cs, Wire::Rw] {
        bench.output(tied).set_low().unwrap();
    }
    let port =
        PinPort::new([Wire::D0, Wire::D1, Wire::D2, Wire::D3].map(|wire| bench.output(wire)));
    let bus = Parallel6800::new(
        port,
        bench.output(Wire::Rs),
        bench.output(Wire::E),
        bench.delay(),
    );
    start_on(&bench, bus, SMALL).print("水温").unwrap();
    bench.assert_shows(&small_text("水温", ""));
    bench.assert_clean();
}

#[test]
fn the_wrong_register_map_leaves_the_panel_blank() {
    let bench = quick::<Bus8080Nibble>(&SMALL.with_chip(Chip::Ra8803));
    let mut lcd = start_on(&bench, bench.bus_8080_nibble(), SMALL);
    lcd.print("A").unwrap();
    assert_eq!(bench.picture().count_on(), 0);
    assert!(!bench.model().log().is_clean());
}
