//! Windows, the fill, reading and writing memory, and the manual's other promises.

use ra8802::{AutoAdvance, Bitmap, Orientation};

use crate::rig::*;

/// Follows the window registers and the cursor through graphics traffic on a 64x48 panel, and checks
/// the manual's rule after each write. Gives the number of writes that moved an edge.
fn count_edges_moved_in_order(accesses: &[Access], addresses: [[u8; 5]; 2]) -> usize {
    let (mut axes, mut moved) = ([[0, 0, 0, 7, 7], [0, 0, 0, 47, 47]], 0);
    for &access in accesses {
        if let Access::Set(address, value) = access {
            if let Some(at) = addresses
                .as_flattened()
                .iter()
                .position(|&it| it == address)
            {
                axes[at / 5][at % 5] = value;
                moved += usize::from(at % 5 != 2);
            }
        } else {
            for [_, first, cursor, last, _] in &mut axes {
                *cursor = if cursor == last { *first } else { *cursor + 1 };
                if cursor != first {
                    break;
                }
            }
        }
        assert!(
            axes.iter().all(|axis| axis.is_sorted()),
            "{axes:?} after {access:02X?}"
        );
    }
    moved
}

on_buses! {
    [Bus8080, Bus6800Nibble]

    async fn the_windows_nest_after_every_register_write() {
        for (chip, addresses) in [
            (Chip::Ra8802, [[0x48, 0x40, 0x60, 0x20, 0x28], [0x58, 0x50, 0x70, 0x30, 0x38]]),
            (Chip::Ra8803, [[0x41, 0x40, 0x60, 0x20, 0x21], [0x51, 0x50, 0x70, 0x30, 0x31]]),
        ] {
            let (bench, mut lcd) = start_async::<B>(Config::new(64, 48).with_chip(chip).with_shortcuts(Shortcuts::all())).await;
            let (mut rng, mut reference) = (fastrand::Rng::with_seed(1), Reference::new(64, 48));
            for seed in 0..30 {
                scribble(&mut lcd, &mut reference, rectangle(rng.i32(0..64), rng.i32(0..48), 6, 20), seed);
                lcd.flush().await.unwrap();
                assert_right(&bench, &reference.picture);
            }
            assert!(count_edges_moved_in_order(&accesses(&bench), addresses) > 60);
        }
    }

    async fn memory_is_written_and_read_by_area() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            let (area, mut read) = (rectangle(8, 5, 16, 2), [0; 6]);
            lcd.write_memory(&area, &[0x81, 2, 3, 4]).await.unwrap();
            assert_eq!(bench.model().ram()[5 * 40..][..4], [0, 0x81, 2, 0]);
            lcd.read_memory(&rectangle(0, 5, 24, 2), &mut read).await.unwrap();
            assert_eq!(read, [0, 0x81, 2, 0, 3, 4]);

            lcd.set_auto_advance(AutoAdvance::READ);
            lcd.write_memory(&area, &[5, 6, 7, 8]).await.unwrap();
            lcd.read_memory(&area, &mut read[..4]).await.unwrap();
            assert_eq!(read[..4], [8, 2, 3, 4]);
            lcd.set_auto_advance(AutoAdvance::WRITE);
            lcd.read_memory(&area, &mut read[..4]).await.unwrap();
            assert_eq!(read[..4], [8; 4]);

            lcd.set_auto_advance(AutoAdvance::empty());
            let reference = cover(&mut lcd, 1);
            lcd.flush().await.unwrap();
            assert_right(&bench, &reference.picture);
        }
    }

    async fn a_glyph_is_read_out_of_the_rom_and_leaves_no_trace() {
        for config in [SMALL, SMALL.with_chip(Chip::Ra8803), SMALL.with_chip(Chip::Ra8803).with_page_flipping()] {
            let (bench, mut lcd) = start_async::<B>(config).await;
            let under = cover(&mut lcd, 1).picture;
            lcd.flush().await.unwrap();
            lcd.print("x").await.unwrap();
            lcd.set_text_style(TextStyle::new().with_scale(Scale::X2, Scale::X2));
            let (wide, narrow) = (lcd.read_glyph('温').await.unwrap(), lcd.read_glyph('g').await.unwrap());
            assert_right(&bench, &lettered(under, &[(0, 0, "x")]));

            // Off the byte grid and upside down, which the ROM itself cannot do.
            lcd.clear(Off).unwrap();
            lcd.frame_mut().set_orientation(Orientation::ROTATE_180);
            lcd.frame_mut().blit(&wide.bitmap(), Point::new(3, 5));
            lcd.frame_mut().blit(&narrow.bitmap(), Point::new(19, 5));
            lcd.flush().await.unwrap();
            let upright = lettered(Picture::new(48, 32), &[(3, 5, "温g")]);
            assert_right(&bench, &Picture::from_fn(48, 32, |x, y| upright.get(47 - x, 31 - y)));
        }
    }
}

on_buses! {
    [Bus8080]

    async fn the_fill_sends_no_picture_and_removes_text() {
        for chip in MAPS {
            let config = SMALL.with_chip(chip);
            let (bench, mut lcd) = start_async::<B>(config).await;
            lcd.set_text_style(TextStyle::new().with_inverse());
            lcd.print("水").await.unwrap();
            transcript(&bench);
            lcd.fill_memory(0xC0).await.unwrap();
            assert_eq!(data(&bench), []);
            let stripes = Picture::from_fn(48, 32, |x, _| x % 8 < 2);
            assert_right(&bench, &stripes);
            assert_eq!(lcd.frame().bytes(), stripes.as_bytes());

            let mut lcd = Ra8802Async::init_unbuffered(lcd.release(), &config).await.unwrap();
            lcd.print("水").await.unwrap();
            lcd.fill_memory(0xC0).await.unwrap();
            assert_right(&bench, &stripes);
            lcd.clear_memory().await.unwrap();
            assert_right(&bench, &Picture::new(48, 32));
        }
    }

    async fn the_frame_scrolls_and_takes_user_glyphs() {
        let (bench, mut lcd) = start_async::<B>(SMALL).await;
        let before = cover(&mut lcd, 1).picture;
        lcd.flush().await.unwrap();
        lcd.frame_mut().scroll(&rectangle(0, 0, 48, 32), Point::new(-3, -5), Off);
        lcd.frame_mut().blit(&Bitmap::new(&[0xA0, 0x40], 3).unwrap(), Point::new(45, 30));
        lcd.flush().await.unwrap();
        let mut expected = Picture::from_fn(48, 32, |x, y| x < 45 && y < 27 && before.get(x + 3, y + 5));
        paste(&mut expected, (45, 30), &Picture::from_art(&["#.#", ".#."]));
        assert_right(&bench, &expected);
    }

    async fn a_raw_write_cannot_break_the_order() {
        let (bench, mut lcd) = start_async::<B>(SMALL).await;
        for (name, value, fits) in [
            (Register::ActiveLeft, 2, false),
            (Register::CursorX, 3, true),
            (Register::ActiveLeft, 2, true),
            (Register::ActiveRight, 2, false),
            (Register::DisplayRight, 4, false),
            (Register::DisplayBottom, 32, false),
            (Register::CursorY, 32, false),
            (Register::ActiveBottom, 9, true),
        ] {
            assert_eq!(lcd.write_register(name, value).await.is_ok(), fits, "{name:?}");
        }
        let reference = cover(&mut lcd, 1);
        lcd.flush().await.unwrap();
        assert_right(&bench, &reference.picture);
    }
}

#[test]
fn the_model_notices_windows_that_do_not_nest() {
    let (bench, lcd) = start_quick::<Bus8080>(SMALL);
    assert!(!was_ever_out_of_order(&bench));
    Bus::write(&mut lcd.release(), ra8802::bus::Rs::Low, &[0x40, 1]).unwrap();
    assert!(was_ever_out_of_order(&bench));
}

#[test]
fn a_glyph_is_read_only_on_a_panel_that_holds_it() {
    for (width, height, fits) in [(16, 16, true), (8, 16, false), (16, 15, false)] {
        let (bench, mut lcd) =
            start_quick::<Bus8080>(Config::new(width, height).with_charset(Charset::GB2312));
        assert_eq!(lcd.read_glyph('温').is_ok(), fits);
        assert_right(&bench, &Picture::new(width.into(), height.into()));
    }
}

#[test]
#[allow(deprecated)]
fn the_display_window_stays_the_size_of_the_glass() {
    let (bench, mut lcd) = start_quick::<Bus8080>(Config::PANEL_320X240);
    lcd.set_display_window(&rectangle(80, 60, 160, 60)).unwrap();
    lcd.print("A").unwrap();
    assert_right(&bench, &lettered(Picture::new(320, 240), &[(80, 60, "A")]));
    assert_eq!(
        [0x48, 0x28, 0x58, 0x38].map(|address| register(&bench, address)),
        [0, 0x27, 0, 0xEF]
    );
}

/// The manual does not say where a fill leaves the cursor.
#[test]
fn a_lost_cursor_goes_home_before_a_raw_window_edge_moves() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    lcd.clear_memory().unwrap();
    transcript(&bench);
    lcd.write_register(Register::ActiveRight, 1).unwrap();
    assert_eq!(writes(&bench), [(0x60, 0), (0x70, 0), (0x20, 1)]);
    assert_right(&bench, &Picture::new(48, 32));
}
