//! What users of other drivers have reported, each named by its symptom.

use std::cell::Cell;

use embedded_graphics::{
    image::{Image, ImageRaw},
    pixelcolor::BinaryColor,
};
use embedded_hal::digital::OutputPin;
use lcd_tests::{Drawing, ORIENTATIONS};
use ra8835::{Chip, ClockDivider, TestPicture};

use crate::rig::*;

/// Applies drawings to a driver and to the reference, and compares panel and reference.
fn draws(bench: &Rig, config: Config, drawings: &[Drawing]) -> Picture {
    let mut lcd = start::<Bus8080, 1>(bench, config);
    let mut reference = Reference::new(bench.picture().width(), bench.picture().height());
    for drawing in drawings {
        drawing.apply(&mut lcd);
        drawing.apply(&mut reference);
    }
    lcd.flush().unwrap();
    bench.assert_shows(&reference.picture);
    bench.assert_clean();
    reference.picture
}

fn dots(points: &[(i32, i32)]) -> [Drawing; 1] {
    [Drawing::Dots(
        points
            .iter()
            .map(|&point| Pixel(point.into(), On))
            .collect(),
    )]
}

fn panel(width: u32, height: u32) -> Rig {
    Bench::new(chip(module::<Bus8080>(width, height)))
}

#[test]
fn text_near_the_top_edge_does_not_panic() {
    assert!(
        draws(
            &panel(48, 32),
            SMALL,
            &[Drawing::Label(Point::new(-3, 2), On)]
        )
        .count_on()
            > 0
    );
}

#[test]
fn overdraw_on_the_right_does_not_reappear_on_the_left() {
    let outside = dots(&[
        (48, 0),
        (200, 0),
        (256, 0),
        (65_536, 1),
        (0, 32),
        (i32::MAX, i32::MIN),
        (-1, 1),
    ]);
    assert_eq!(draws(&panel(48, 32), SMALL, &outside).count_on(), 0);
}

#[test]
fn columns_beyond_240_and_the_last_16_are_not_missing() {
    assert_eq!(
        draws(
            &panel(320, 240),
            Config::PANEL_320X240,
            &dots(&[(240, 0), (256, 1), (319, 239)])
        )
        .count_on(),
        3
    );
    assert_eq!(
        draws(
            &panel(256, 128),
            Config::PANEL_256X128,
            &dots(&[(240, 0), (255, 127)])
        )
        .count_on(),
        2
    );
}

#[test]
fn edge_bytes_do_not_repeat_on_the_neighbouring_line() {
    for config in [SMALL, SMALL.with_virtual_size(49, 32)] {
        assert_eq!(
            draws(&panel(48, 32), config, &dots(&[(47, 3), (0, 9)])).count_on(),
            2
        );
    }
}

#[test]
fn a_full_screen_bitmap_is_not_garbled() {
    let bench = panel(320, 240);
    let mut lcd = start::<Bus8080, 1>(&bench, Config::PANEL_320X240);
    let mut bytes = vec![0; 9_600];
    fastrand::Rng::with_seed(1).fill(&mut bytes);
    Image::new(&ImageRaw::<BinaryColor>::new(&bytes, 320), Point::zero())
        .draw(&mut lcd)
        .unwrap();
    lcd.flush().unwrap();
    assert_eq!(bench.picture().as_bytes(), bytes);
}

#[test]
fn a_fill_that_is_mostly_off_screen_is_not_slow() {
    let bench = panel(48, 32);
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    // Pixel by pixel, this would not end.
    let huge = Rectangle::new(
        Point::new(-1_000_000_000, -1_000_000_000),
        Size::new_equal(2_000_000_000),
    );
    lcd.fill_solid(&huge, On).unwrap();
    let taken = Cell::new(0);
    let endless = std::iter::repeat(Off).inspect(|_| taken.set(taken.get() + 1));
    lcd.fill_contiguous(
        &Rectangle::new(Point::new(0, 30), Size::new(48, 1_000_000)),
        endless,
    )
    .unwrap();
    assert!(taken.get() <= 3 * 48);
    lcd.flush().unwrap();
    bench.assert_shows(&Picture::from_fn(48, 32, |_, y| y < 30));
}

#[test]
fn a_rotated_narrow_panel_updates_the_right_columns() {
    for orientation in ORIENTATIONS {
        let (bench, mut reference) = (panel(43, 21), Reference::new(43, 21));
        let mut lcd =
            start::<Bus8080, 1>(&bench, Config::new(43, 21).with_orientation(orientation));
        reference.set_orientation(orientation);
        TestPicture::new().draw(&mut lcd).unwrap();
        TestPicture::new().draw(&mut reference).unwrap();
        lcd.flush().unwrap();
        bench.assert_shows(&reference.picture);
    }
}

#[test]
fn rotation_does_not_misplace_rom_text() {
    for orientation in ORIENTATIONS {
        let bench = panel(48, 32);
        start::<Bus8080, 1>(&bench, SMALL.with_orientation(orientation))
            .print("Upright")
            .unwrap();
        bench.assert_shows(&small_text(&["Uprigh", "t"]));
    }
}

#[test]
fn a_large_frame_does_not_overflow_a_small_stack() {
    const CONFIG: Config = Config::PANEL_640X240
        .with_ram_kib(64)
        .with_layers(Layers::Graphics)
        .with_virtual_size(1_024, 512)
        .with_tracking(ra8835::Tracking::Compared);
    const STACK: usize = 64 * 1024;
    assert!(CONFIG.buffer_len() > 2 * STACK);
    let run = || {
        let bench = Bench::new(chip(Module::default().size(640, 240)));
        draws(&bench, CONFIG, &dots(&[(639, 239)])).count_on()
    };
    assert_eq!(
        std::thread::Builder::new()
            .stack_size(STACK)
            .spawn(run)
            .unwrap()
            .join()
            .unwrap(),
        1
    );
}

#[test]
fn the_display_does_not_monopolise_shared_data_lines() {
    let bench = panel(48, 32);
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    // Another device's cycle, with a strobe that the two share.
    let mut wr = bench.output(Wire::Wr);
    wr.set_low().unwrap();
    bench.advance(200);
    wr.set_high().unwrap();
    bench.advance(600);
    assert_eq!(transcript(&bench), []);
    let expected = noise(&mut lcd, 1);
    lcd.flush().unwrap();
    bench.assert_shows(&expected);
}

#[test]
fn an_async_flush_does_not_starve_other_tasks() {
    let bench = panel(320, 240);
    let mut lcd = lcd_sim::block_on(start_async::<Bus8080, 1>(&bench, Config::PANEL_320X240));
    noise(&mut lcd, 1);
    let mut flush = std::pin::pin!(lcd.flush());
    while lcd_sim::poll_then_drop(flush.as_mut(), 1).is_none() {
        assert!(transcript(&bench).len() <= 256);
    }
}

#[test]
fn a_stuck_status_line_does_not_hang() {
    for high in [false, true] {
        let bench = panel(48, 32);
        let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
        let expected = noise(&mut lcd, 1);
        bench.stick(Wire::D6, high);
        assert_eq!(lcd.flush_without_snow(), Err(Error::Timeout));
        bench.heal();
        lcd.restore().unwrap();
        bench.assert_shows(&expected);
    }
}

#[test]
fn there_is_no_noise_at_power_up() {
    for config in [
        SMALL,
        SMALL.with_page_flipping(),
        SMALL.with_layers(Layers::Graphics),
    ] {
        let bench = panel(48, 32);
        transcript(&bench);
        Ra8835::init(bench.bus_8080(), &config, buffer(&config)).unwrap();
        let opcodes: Vec<_> = commands(&bench).iter().map(|it| it[0]).collect();
        assert_eq!(
            opcodes.iter().position(|&it| it == 0x59),
            Some(opcodes.len() - 1)
        );
        assert_eq!(bench.picture().count_on(), 0);
    }
}

#[test]
fn a_failed_init_gives_a_clue() {
    let bench = panel(48, 32);
    bench.fail_from(0);
    let message = Ra8835::init_unbuffered(bench.bus_8080(), &SMALL)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("did not start") && message.contains("Pin(Cs"),
        "{message}"
    );
}

#[test]
fn an_s1d13700_is_not_dead_after_init() {
    let module = module::<Bus8080>(240, 64).chip(lcd_sim::ra8835::Chip::S1d13700);
    let config = Config::PANEL_240X64.with_chip(Chip::S1d13700(ClockDivider::By4));
    let bench = Bench::new(chip(module));
    assert_eq!(draws(&bench, config, &dots(&[(239, 63)])).count_on(), 1);
    assert_eq!(bench.model().log().assumptions(), []);
}

#[test]
fn a_byte_that_slips_into_a_write_does_not_shift_the_picture_for_good() {
    let config = Config::new(48, 64).with_layers(Layers::Graphics);
    let bench = panel(48, 64);
    let mut lcd = start::<Bus8080, 1>(&bench, config);
    // The driver leaves the cursor at 00FFh, and a spike on WR takes it into the next 256 bytes.
    Pixel(Point::new(16, 42), On).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    for (wire, high) in [
        (Wire::Cs, false),
        (Wire::Wr, false),
        (Wire::Wr, true),
        (Wire::Cs, true),
    ] {
        bench.output(wire).set_state(high.into()).unwrap();
        bench.advance(600);
    }
    assert_eq!(bench.model().cursor(), 0x100);
    lcd.frame_mut().invalidate();
    lcd.flush().unwrap();
    bench.assert_shows(&Picture::from_fn(48, 64, |x, y| (x, y) == (16, 42)));
}

#[test]
fn a_display_that_turned_itself_off_comes_back_for_two_bytes() {
    let bench = panel(48, 32);
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    let expected = noise(&mut lcd, 1);
    lcd.flush().unwrap();
    lcd.write_raw(0x58, &[0]).unwrap();
    transcript(&bench);
    lcd.set_display_on(true).unwrap();
    assert_eq!(commands(&bench), [[0x59, 0x14]]);
    bench.assert_shows(&expected);
}
