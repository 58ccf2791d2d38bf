//! The default configuration, on every chip and HAL that fits the evidence.

use ra8802::bus::WithBusy;
use ra8802::{Clock, ConfigError, Frame, FrameError, TestPicture};

use crate::rig::*;

/// The test picture, a narrow update, text, a fill and a read.
fn bring_up<B: ra8802::bus::ReadBus<Kind: SupportedBus>>(bench: &Rig, bus: B, config: Config) {
    let mut lcd = start_on(bench, bus, config.with_charset(Charset::GB2312));
    let mut reference = Reference::new(lcd.size().width, lcd.size().height);
    assert_right(bench, &reference.picture);
    TestPicture::new().draw(&mut lcd).unwrap();
    TestPicture::new().draw(&mut reference).unwrap();
    lcd.flush().unwrap();
    scenes::cell(&mut lcd);
    scenes::cell(&mut reference);
    lcd.flush().unwrap();
    lcd.print_at(Point::new(8, 3), "水温 25").unwrap();
    let expected = lettered(reference.picture, &[(8, 3, "水温 25")]);
    assert_right(bench, &expected);
    let mut read = [0; 8];
    lcd.read_memory(&rectangle(8, 6, 16, 4), &mut read).unwrap();
    assert_eq!(read, expected.crop(8, 6, 16, 4).as_bytes());
    lcd.clear_memory().unwrap();
    lcd.write_memory(&rectangle(8, 0, 8, 2), &[0xFF; 2])
        .unwrap();
    assert_right(
        bench,
        &Picture::from_fn(expected.width(), expected.height(), |x, y| {
            x / 8 == 1 && y < 2
        }),
    );
}

#[test]
fn both_maps_show_the_picture_under_every_hardship() {
    for hardship in Hardship::all(sim::Quirk::ALL) {
        for config in [
            Config::PANEL_240X128,
            Config::PANEL_240X64_RA8822,
            Config::new(96, 48).with_clock(Clock::Mhz1),
        ] {
            println!("{hardship:?}");
            let bench = afflicted::<Bus8080>(&config, &hardship);
            bring_up(&bench, bench.bus_8080(), config);
            let bench = afflicted::<Bus8080>(&config, &hardship);
            bring_up(
                &bench,
                WithBusy::new(bench.bus_8080(), bench.input(Wire::Busy)),
                config,
            );
        }
    }
}

#[test]
fn a_busy_pin_that_never_rises_is_not_trusted() {
    let bench = quick::<Bus8080>(&Config::PANEL_320X240);
    bench.stick(Wire::Busy, false);
    bring_up(
        &bench,
        WithBusy::new(bench.bus_8080(), bench.input(Wire::Busy)),
        Config::PANEL_320X240,
    );
}

#[test]
fn double_buffering_works_and_a_frame_of_another_layout_is_refused() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    let mut back = Frame::new(SMALL.layout(), vec![0; SMALL.buffer_len()].leak()).unwrap();
    let pictures = [cover(&mut lcd, 1).picture, Picture::new(48, 32)];
    for turn in 0..4 {
        lcd.print_at(Point::zero(), "A").unwrap();
        lcd.flush().unwrap();
        assert_right(
            &bench,
            &lettered(pictures[turn % 2].clone(), &[(0, 0, "A")]),
        );
        std::mem::swap(lcd.frame_mut(), &mut back);
    }
    *lcd.frame_mut() = Frame::default();
    let refusal = Err(Error::Config(ConfigError::Buffer(FrameError::WrongLayout)));
    assert_eq!(
        [lcd.flush(), lcd.clear_memory(), lcd.restore()],
        [refusal; 3]
    );
}

#[test]
fn erasing_a_bar_leaves_raw_bytes_far_away_and_close_by() {
    let (bench, mut lcd) =
        start_quick::<Bus8080>(Config::PANEL_320X240.with_shortcuts(Shortcuts::all()));
    let bars = [rectangle(0, 0, 8, 64), rectangle(16, 0, 200, 64)];
    for colour in [On, Off] {
        bars.iter()
            .for_each(|bar| lcd.fill_solid(bar, colour).unwrap());
        lcd.flush().unwrap();
        if colour == On {
            [5, 200]
                .into_iter()
                .for_each(|y| lcd.write_memory(&rectangle(8, y, 8, 1), &[0xFF]).unwrap());
        }
    }
    assert_right(
        &bench,
        &Picture::from_fn(320, 240, |x, y| x / 8 == 1 && (y == 5 || y == 200)),
    );
}

#[test]
fn the_position_after_a_full_line_can_be_set_again() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    lcd.print("abcdef").unwrap();
    let position = lcd.text_position();
    lcd.print_at(Point::zero(), "A").unwrap();
    lcd.set_text_position(position).unwrap();
    lcd.print("g").unwrap();
    assert_right(&bench, &small_text("Abcdef", "g"));
    let mut why = |x, y| {
        lcd.set_text_position(Point::new(x, y))
            .unwrap_err()
            .to_string()
    };
    assert!(why(56, 0).contains("inside") && why(4, 0).contains("grid"));
}
