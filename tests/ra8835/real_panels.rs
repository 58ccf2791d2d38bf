//! The default configuration, on every chip and HAL that fits the evidence.

use lcd_sim::ra8835::Chip as Modelled;
use ra8835::{
    Chip, ClockDivider, ConfigError, Direction, Frame, FrameError, TestPicture, user_glyph,
};

use crate::power::FAMILY;
use crate::rig::*;

fn bring_up(bench: &Rig, config: Config, (width, height): (u32, u32)) {
    let (mut lcd, mut reference) = (
        start::<Bus8080, 1>(bench, config),
        Reference::new(width, height),
    );
    TestPicture::new().draw(&mut lcd).unwrap();
    TestPicture::new().draw(&mut reference).unwrap();
    lcd.flush().unwrap();
    scenes::cell(&mut lcd);
    scenes::cell(&mut reference);
    lcd.flush().unwrap();
    lcd.set_display_on(false).unwrap();
    lcd.sleep().unwrap();
    assert!(
        !bench.model().is_driving_glass(),
        "the bias may be cut too early"
    );
    lcd.wake().unwrap();
    lcd.set_mix(Mix::Priority).unwrap();
    lcd.set_display_on(true).unwrap();
    bench.assert_shows(&reference.picture);
    bench.assert_clean();
}

#[test]
fn every_chip_shows_the_picture_under_every_hardship() {
    for hardship in Hardship::all(Quirk::ALL) {
        for (variant, modelled) in FAMILY {
            println!("{variant:?}, {hardship:?}");
            let bench = afflicted(module::<Bus8080>(128, 64).chip(modelled), &hardship);
            bring_up(&bench, Config::new(128, 64).with_chip(variant), (128, 64));
        }
    }
}

#[test]
fn with_no_crystal_named_any_from_6_mhz_up_and_an_sed1330_will_do() {
    for (modelled, mhz) in [
        (Modelled::Ra8835, 6),
        (Modelled::Ra8835, 8),
        (Modelled::Ra8835, 16),
        (Modelled::Sed1330, 6),
        (Modelled::Sed1330, 10),
    ] {
        let module = module::<Bus8080>(320, 240)
            .chip(modelled)
            .crystal_hz(mhz * 1_000_000);
        bring_up(&Bench::new(chip(module)), Config::PANEL_320X240, (320, 240));
    }
}

#[test]
fn an_s1d13700_on_its_usual_crystal_scans_at_about_70_hz() {
    for (config, mhz, divider) in [
        (Config::PANEL_320X240_S1D13700, 32, 4),
        (Config::PANEL_320X240_S1D13700_40MHZ, 40, 8),
        (
            Config::PANEL_320X240.with_chip(Chip::S1d13700(ClockDivider::By4)),
            32,
            4,
        ),
    ] {
        let module = module::<Bus8080>(320, 240).chip(Modelled::S1d13700);
        let bench = Bench::new(chip(
            module.crystal_hz(mhz * 1_000_000).clock_divider(divider),
        ));
        bring_up(&bench, config, (320, 240));
        assert!((68..=72).contains(&(1_000_000_000 / bench.model().frame_ns())));
    }
}

#[test]
fn every_chip_has_64_user_glyphs() {
    let glyphs: &[[u8; 8]] = Vec::from_iter((0..64).map(|slot| [slot + 1; 8])).leak();
    for (variant, modelled) in FAMILY {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32).chip(modelled)));
        let mut lcd = start::<Bus8080, 0>(&bench, SMALL.with_chip(variant).with_extended_glyphs());
        lcd.set_user_glyphs(glyphs).unwrap();
        lcd.write_user_glyph(40, &[0xEE; 8]).unwrap();
        [0, 31, 32, 40, 63]
            .into_iter()
            .for_each(|slot| lcd.print(user_glyph(slot)).unwrap());
        assert_eq!(
            bench.picture().as_bytes()[..5],
            [1, 32, 33, 0xEE, 64],
            "{variant:?}"
        );
        bench.assert_clean();
    }
}

#[test]
fn double_buffering_works_and_a_frame_of_another_layout_is_refused() {
    for config in [
        SMALL,
        SMALL.with_tracking(ra8835::Tracking::Compared),
        SMALL.with_page_flipping(),
    ] {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        let mut back = Frame::new(config.layout(), buffer(&config)).unwrap();
        let pictures = [noise(&mut lcd, 1), Picture::new(48, 32)];
        for turn in 0..5 {
            lcd.flush().unwrap();
            bench.assert_shows(&pictures[turn % 2]);
            std::mem::swap(lcd.frame_mut(), &mut back);
        }
        *lcd.frame_mut() = Frame::default();
        let (before, refusal) = (
            bench.operations(),
            Err(Error::Config(ConfigError::Buffer(FrameError::WrongLayout))),
        );
        assert_eq!(
            [lcd.flush(), lcd.flush_without_snow(), lcd.restore()],
            [refusal; 3]
        );
        assert_eq!(bench.operations(), before);
    }
}

#[test]
fn a_flush_leaves_raw_bytes_between_two_changes() {
    let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    lcd.write_memory(
        SMALL.address(Layer::Graphics).unwrap() + 1,
        Direction::Right,
        &[0x5A],
    )
    .unwrap();
    lcd.draw_iter([0, 16].map(|x| Pixel(Point::new(x, 0), On)))
        .unwrap();
    lcd.flush().unwrap();
    assert_eq!(bench.picture().as_bytes()[..3], [0x80, 0x5A, 0x80]);
}

#[test]
fn a_text_position_off_the_grid_can_be_set_again_and_keeps_the_cursor_on_it() {
    // The cursor's address is in a text layer of six characters to a row, at address 0.
    for (text, position, cursor) in [("abcdef", (48, 0), 5), ("\n\n\n\n\n\n", (0, 32), 18)] {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
        let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
        lcd.set_cursor(Some(Cursor::block(8, 8))).unwrap();
        lcd.print(text).unwrap();
        assert_eq!(
            (lcd.text_position(), bench.model().cursor()),
            (position.into(), cursor)
        );
        lcd.print_at(Point::new(8, 8), "x").unwrap();
        lcd.set_text_position(position.into()).unwrap();
        noise(&mut lcd, 1);
        lcd.flush().unwrap();
        assert_eq!(
            (lcd.text_position(), bench.model().cursor()),
            (position.into(), cursor)
        );
    }
}

#[test]
fn a_text_position_that_failed_goes_out_with_the_next_flush() {
    let bench = Bench::new(chip(module::<Bus8080>(48, 32)));
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    lcd.set_cursor(Some(Cursor::block(8, 8))).unwrap();
    bench.fail_once(0);
    lcd.set_text_position(Point::new(16, 8)).unwrap_err();
    lcd.flush().unwrap();
    assert_eq!(
        (lcd.text_position(), bench.model().cursor()),
        (Point::new(16, 8), 8)
    );
}
