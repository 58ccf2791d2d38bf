//! Cells of every width, user fonts, and text on halves that are not whole rows.

use ra8835::{Direction, Tracking, user_glyph};

use crate::rig::*;
use crate::start_up::sent;

/// Glyphs that all differ, with a blank for the space.
fn font<const ROWS: usize>() -> &'static [[u8; ROWS]] {
    let mut rng = fastrand::Rng::with_seed(1);
    let glyph = |code| std::array::from_fn(|_| if code == b' ' { 0 } else { rng.u8(..) });
    Vec::from_iter((0..=255).map(glyph)).leak()
}

#[test]
fn text_and_graphics_agree_at_every_cell_width() {
    for (width, tracking) in
        (5..=16).zip([Tracking::Marked, Tracking::Compared].into_iter().cycle())
    {
        // 300 pixels take two runs to a row, and leave a blank remainder at most widths.
        let config = Config::new(300, 16)
            .with_cell_size(width, 8)
            .with_tracking(tracking);
        let rom = lettering((16, 8), (8, 8), &["Hi"]);
        let cell = u32::from(width);
        let text = Picture::from_fn(300, 16, |x, y| {
            y >= 8
                && (cell..3 * cell).contains(&x)
                && x % cell < 8
                && rom.get(8 * (x / cell - 1) + x % cell, y - 8)
        });
        let bench = Bench::new(chip(module::<Bus8080>(300, 16)));
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        lcd.print_at(Point::new(width.into(), 8), "Hi").unwrap();
        bench.assert_shows(&text);
        let shown = if width == 8 { 300 } else { 300 / cell * cell };
        assert_eq!(lcd.size(), Size::new(shown, 16));
        let mut picture = noise(&mut lcd, 1);
        for x in [0, 7, 8, 151, shown - 1] {
            picture.set(x, 3, !picture.get(x, 3));
            Pixel(Point::new(x as i32, 3), picture.get(x, 3).into())
                .draw(&mut lcd)
                .unwrap();
            lcd.flush().unwrap();
            bench.assert_shows(&or(&text, &picture));
            let bytes = transcript(&bench).len();
            assert!(x == 0 || bytes <= 8, "{bytes} bytes for one pixel");
        }

        let mut lcd = start::<Bus8080, 0>(&bench, config);
        let mut rows = vec![0; 3 * config.layout().row_len()];
        lcd.draw_banded(&mut rows, |band| {
            noise(band, 2);
            Ok(())
        })
        .unwrap();
        bench.assert_shows(&noise(&mut Reference::new(shown, 16), 2).crop(0, 0, 300, 16));
        bench.assert_clean();
    }
}

/// The rows of table 24, and of the S1D13700's table 15-1, that leave a remainder.
#[test]
fn c_r_counts_whole_cells_and_ap_covers_the_remainder_too() {
    for (width, cell, c_r, scrolling_c_r, pitch) in [
        (256, 6, 0x29, 0x2A, 43),
        (512, 6, 0x54, 0x55, 86),
        // Wide cells scroll by whole cells, so they need no byte for HDOT SCR.
        (512, 10, 0x65, 0x65, 104),
    ] {
        let config = Config::new(width, 64).with_cell_size(cell, 8);
        let scrolling = config.with_virtual_size(600, 64);
        let module = module::<Bus8080>(width.into(), 64);
        for config in [config, scrolling] {
            let bench = Bench::new(chip(module));
            start::<Bus8080, 0>(&bench, config);
            assert_eq!(bench.model().log().assumptions(), []);
        }
        let parameters = sent(config, module, 0x40);
        assert_eq!([parameters[3], parameters[6]], [c_r, pitch]);
        assert_eq!(sent(scrolling, module, 0x40)[3], scrolling_c_r);
    }
}

#[test]
fn scrolling_reaches_the_last_of_the_wide_cells() {
    let bench = small::<Bus8080>();
    let config = SMALL.with_cell_size(10, 8).with_virtual_size(70, 32);
    let mut lcd = start::<Bus8080, 1>(&bench, config);
    let picture = noise(&mut lcd, 1);
    lcd.flush().unwrap();
    lcd.scroll_to(Point::new(30, 0)).unwrap();
    bench.assert_shows(&picture.crop(30, 0, 48, 32));
    assert!(lcd.scroll_to(Point::new(40, 0)).is_err());
}

#[test]
fn drawing_leaves_a_raw_byte_in_any_other_cell() {
    for (width, tracking) in
        (5..=16).flat_map(|it| [(it, Tracking::Marked), (it, Tracking::Compared)])
    {
        let cell = u32::from(width);
        let config = Config::new(4 * u16::from(width), 8)
            .with_cell_size(width, 8)
            .with_tracking(tracking);
        let bench = Bench::new(chip(module::<Bus8080>(4 * cell, 8)));
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        let stride = config.layout().row_len() as u32;
        let mut expected = Picture::new(4 * cell, 8);
        // Each column of bytes has a row of its own.
        for y in 0..stride {
            // Page 17: a cell over 8 wide is a whole byte and a part of the next.
            let raw = match (cell, y % 2) {
                (..=8, _) => y * cell..(y + 1) * cell,
                (_, 0) => y / 2 * cell..y / 2 * cell + 8,
                _ => y / 2 * cell + 8..(y / 2 + 1) * cell,
            };
            let address = config.address(Layer::Graphics).unwrap() + (y * stride + y) as u16;
            lcd.write_memory(address, Direction::Right, &[0xB7])
                .unwrap();
            raw.clone()
                .for_each(|x| expected.set(x, y, 0xB7 << (x - raw.start) & 0x80 != 0));
            for x in (0..4 * cell).filter(|x| !raw.contains(x)) {
                expected.set(x, y, true);
                Pixel(Point::new(x as i32, y as i32), On)
                    .draw(&mut lcd)
                    .unwrap();
                lcd.flush().unwrap();
                assert_eq!(
                    bench.picture().diff(&expected),
                    None,
                    "{width} wide, x = {x}"
                );
            }
        }
        // Drawing over the raw bytes still replaces them.
        for colour in [On, Off] {
            lcd.clear(colour).unwrap();
            lcd.flush().unwrap();
            bench.assert_shows(&Picture::from_fn(4 * cell, 8, |_, _| colour == On));
        }
    }
}

#[test]
fn raw_bytes_in_narrow_cells_stay_in_every_direction_layer_and_page() {
    for direction in [
        Direction::Right,
        Direction::Left,
        Direction::Up,
        Direction::Down,
    ] {
        let bench = small::<Bus8080>();
        let config = SMALL.with_cell_size(6, 8).with_layers(Layers::TwoGraphics);
        let mut lcd = start::<Bus8080, 2>(&bench, config.with_page_flipping());
        // The fourth cell of the fourth row, in two pages of 32 rows of 8 bytes.
        for page in [0, 256] {
            let address = lcd.config().address(Layer::Graphics2).unwrap() + page + 27;
            lcd.write_memory(address, direction, &[0x80, 0x40]).unwrap();
        }
        let mut expected = bench.picture();
        assert_eq!(expected.count_on(), 2);
        for y in 2..5 {
            for x in [11, 17, 24, 30] {
                expected.set(x, y, true);
                Pixel(Point::new(x as i32, y as i32), On)
                    .draw(&mut lcd.frames_mut()[1])
                    .unwrap();
            }
            lcd.flush().unwrap();
            bench.assert_shows(&expected);
        }
    }
}

#[test]
fn a_raw_byte_in_one_page_of_narrow_cells_reaches_both() {
    for tracking in [Tracking::Marked, Tracking::Compared] {
        let bench = small::<Bus8080>();
        let config = SMALL.with_cell_size(6, 8).with_page_flipping();
        let mut lcd = start::<Bus8080, 1>(&bench, config.with_tracking(tracking));
        for round in 0..6 {
            if round == 2 {
                let address = lcd.shown_address(Layer::Graphics).unwrap() + 1;
                lcd.write_memory(address, Direction::Right, &[0xFC])
                    .unwrap();
            }
            Pixel(Point::new(round, 20), On).draw(&mut lcd).unwrap();
            lcd.flush().unwrap();
            let lit = bench.picture().crop(6, 0, 6, 1).count_on();
            assert_eq!(lit, if round < 2 { 0 } else { 6 });
        }
    }
}

#[test]
fn six_pixel_cells_are_sent_as_lcdproc_sends_them() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL.with_cell_size(6, 8));
    lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(8, 1)), On)
        .unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        commands(&bench).last().unwrap(),
        &[0x42, 0b1111_1100, 0b1100_0000]
    );
}

#[test]
fn a_font_of_256_glyphs_is_printed_and_restored_on_every_chip() {
    for (variant, modelled) in crate::power::FAMILY {
        // What the module has, and what the driver is told.
        let sizes = [(32, 32), (64, 32), (64, 64)];
        let count = if matches!(variant, ra8835::Chip::S1d13700(_)) {
            1
        } else {
            3
        };
        for &(fitted, kib) in &sizes[..count] {
            let module = module::<Bus8080>(48, 32)
                .chip(modelled)
                .ram_bytes(1024 * fitted);
            let bench = Bench::new(chip(module));
            let config = SMALL
                .with_chip(variant)
                .with_ram_kib(kib)
                .with_cell_size(8, 16)
                .with_user_font();
            let mut lcd = start::<Bus8080, 1>(&bench, config);
            lcd.set_user_glyphs(font::<16>()).unwrap();
            bench.brown_out();
            lcd.restore().unwrap();
            bench.assert_shows(&Picture::new(48, 32));
            for code in 0..=255 {
                lcd.print_at(Point::zero(), user_glyph(code)).unwrap();
                assert_eq!(
                    bench.picture().crop(0, 0, 8, 16).as_bytes(),
                    font::<16>()[usize::from(code)]
                );
            }
            lcd.print("~").unwrap();
            assert_eq!(
                bench.picture().crop(8, 0, 8, 16).as_bytes(),
                font::<16>()[0x7E]
            );
            assert!(matches!(lcd.print("°"), Err(Error::Text(_))));
            bench.assert_clean();
        }
    }
}

#[test]
fn a_character_map_lets_strings_reach_the_glyphs_of_a_font() {
    // The Latin characters have their codes in ISO 8859-1, and the Cyrillic ones those in CP866.
    #[rustfmt::skip]
    const MAP: &[(char, u8)] = &[
        ('°', 0xB0), ('ß', 0xDF), ('ö', 0xF6),
        ('П', 0x8F), ('в', 0xA2), ('е', 0xA5), ('и', 0xA8), ('р', 0xE0), ('т', 0xE2),
    ];
    for (variant, modelled) in crate::power::FAMILY {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32).chip(modelled)));
        let config = SMALL.with_chip(variant).with_user_font();
        let mut lcd = start::<Bus8080, 0>(&bench, config.with_character_map(MAP));
        lcd.set_user_glyphs(font::<8>()).unwrap();
        lcd.print("Größe\nПривет21°C\n21℃").unwrap();
        let codes = [
            b"Gr\xF6\xDFe ",
            b"\x8F\xE0\xA8\xA2\xA5\xE2",
            b"21\xB0C  ",
            b"21\xB0C  ",
        ];
        bench.assert_shows(&Picture::from_fn(48, 32, |x, y| {
            let code = codes[y as usize / 8][x as usize / 8];
            font::<8>()[usize::from(code)][y as usize % 8] << (x % 8) >= 0x80
        }));
        assert!(matches!(lcd.print("ü"), Err(Error::Text(_))));
        bench.assert_clean();
    }
}

#[test]
fn a_character_map_adds_user_glyphs_to_the_rom() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 0>(&bench, SMALL.with_character_map(&[('ö', 0x81)]));
    lcd.set_user_glyphs(&font::<8>()[..2]).unwrap();
    lcd.print("ö¥").unwrap();
    assert_eq!(bench.picture().crop(0, 0, 8, 8).as_bytes(), font::<8>()[1]);
    assert_eq!(
        bench.picture().crop(8, 0, 40, 32),
        small_text(&["¥"]).crop(0, 0, 40, 32)
    );
}

#[test]
fn a_wide_glyph_has_its_right_part_in_the_second_half_of_the_slots() {
    let wide = SMALL.with_cell_size(12, 8).with_virtual_size(72, 32);
    for (config, count) in [
        (wide, 32),
        (wide.with_extended_glyphs(), 64),
        (wide.with_user_font(), 256),
    ] {
        let bench = small::<Bus8080>();
        let mut lcd = start::<Bus8080, 0>(&bench, config);
        lcd.set_user_glyphs(&font::<8>()[..count]).unwrap();
        lcd.print_at(Point::new(24, 8), user_glyph(3)).unwrap();
        assert!(matches!(
            lcd.scroll_to(Point::new(4, 0)),
            Err(Error::OutOfRange(_))
        ));
        lcd.scroll_to(Point::new(12, 0)).unwrap();
        lcd.print(" ").unwrap();
        let shown = bench.picture();
        assert_eq!(shown.crop(24, 8, 12, 8).count_on(), 0);
        assert_eq!(shown.crop(12, 8, 8, 8).as_bytes(), font::<8>()[3]);
        assert_eq!(
            shown.crop(20, 8, 8, 8).as_bytes(),
            font::<8>()[3 + count / 2].map(|it| it & 0xF0)
        );
        bench.assert_clean();
    }
}

#[test]
fn a_dual_640x200_panel_has_twelve_rows_of_text_in_each_half() {
    let bench = Bench::new(chip(module::<Bus8080>(640, 200)));
    let mut lcd = start::<Bus8080, 1>(&bench, Config::PANEL_640X200_DUAL);
    let lines = Vec::from_iter((0..24).map(|row| format!("row {row}")));
    let lines = Vec::from_iter(lines.iter().map(String::as_str));
    lcd.print(lines.join("\n").as_str()).unwrap();
    assert_eq!(lcd.text_position(), Point::new(48, 188));
    assert!(matches!(lcd.print("\nno room"), Err(Error::Text(_))));
    assert!(matches!(
        lcd.print_at(Point::new(0, 96), "A"),
        Err(Error::OutOfRange(_))
    ));
    lcd.print_at(Point::new(0, 100), "row 12").unwrap();
    let picture = noise(&mut lcd, 1);
    lcd.flush().unwrap();
    let halves = [&lines[..12], &lines[12..]].map(|it| lettering((640, 100), (8, 8), it));
    let text = Picture::from_fn(640, 200, |x, y| halves[y as usize / 100].get(x, y % 100));
    bench.assert_shows(&or(&text, &picture));
    bench.assert_clean();
}
