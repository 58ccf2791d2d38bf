//! The RA8816's ROM text. Codes are from the GB2312 and Big5 standards.

use std::fmt::Write as _;

use lcd_sim::cog::Rom;
use ra8816::{Charset, Codes, Font, Overflow, TextError, TextStyle, big5, gb2312, user_glyph};

use crate::rig::chips::ra8816::*;
use crate::rig::*;

const CHINESE: Config = SMALL.with_charset(Charset::GB2312);

#[twin(always)]
async fn chinese_async<B: Wired>(config: Config) -> (Rig, LcdAsync<'static, B>) {
    let bench = watched(module::<B>(48, 32));
    let lcd = start_async(&bench, config).await;
    (bench, lcd)
}

fn page(lines: &[&str]) -> Picture {
    lettered(&Picture::new(48, 32), 0, 0, lines)
}

/// The memory bytes since the last transcript.
fn codes(bench: &Rig) -> Vec<u8> {
    let data = |transfer| {
        if let Transfer::Data(byte) = transfer {
            Some(byte)
        } else {
            None
        }
    };
    transcript(bench).into_iter().filter_map(data).collect()
}

on_ra8816_buses! {
    async fn chinese_and_ascii_are_printed_timed_or_polled() {
        for polled in [false, true] {
            let (bench, mut lcd) = chinese_async::<B>(CHINESE).await;
            if polled {
                lcd.print_polled("水温 25℃").await
            } else {
                lcd.print("水温 25℃").await
            }
            .unwrap();
            assert_eq!(codes(&bench), b"\xCB\xAE\xCE\xC2 25\xA1\xE6");
            let expected = page(&["水温 2", "5℃"]);
            bench.assert_shows(&expected);
            // In a text mode the chip would read down the glyphs.
            let mut bytes = [0; 12];
            lcd.read_memory(&rect(0, 6, 48, 2), &mut bytes)
                .await
                .unwrap();
            assert_eq!(bytes, expected.crop(0, 6, 48, 2).as_bytes());
        }
    }
}

on_buses! {
    [Bus8080]

    async fn each_font_is_printed_in_each_style() {
        for (font, mode) in [
            // Firmware in the field writes 43h.
            (Font::Regular, 0x43),
            (Font::Alternative, 0x53),
            (Font::Small, 0x41),
        ] {
            for (bold, inverse) in [(false, false), (true, false), (false, true), (true, true)] {
                let (bench, mut lcd) = chinese_async::<B>(CHINESE).await;
                let style = TextStyle::new().with_font(font);
                let style = if bold { style.with_bold() } else { style };
                lcd.set_text_style(if inverse { style.with_inverse() } else { style });
                lcd.print_at(Point::new(8, 3), "R").await.unwrap();
                assert_eq!(
                    register(&bench, 0x03),
                    mode | u8::from(bold) << 3 | u8::from(inverse) << 2
                );

                let mut rows = match font {
                    Font::Small => lcd_sim::font::glyph_5x7('R').unwrap().to_vec(),
                    _ => lcd_sim::font::glyph_8x16('R').unwrap().to_vec(),
                };
                if font == Font::Alternative {
                    rows[..8].iter_mut().for_each(|row| *row >>= 1);
                }
                let dot = |x: u32, y: u32| {
                    ((rows[y as usize] | rows[y as usize] >> u8::from(bold)) << x & 0x80 != 0)
                        ^ inverse
                };
                bench.assert_shows(&patched(&page(&[]), &rect(8, 3, 8, rows.len() as u32), dot));
                lcd.print("\n").await.unwrap();
                assert_eq!(lcd.text_position(), Point::new(0, 3 + rows.len() as i32));
            }
        }
    }

    async fn big5_needs_the_other_rom_bit() {
        let bench = watched(module::<B>(48, 32).with_rom(Rom::Big5));
        let mut lcd = start_async::<B>(
            &bench,
            SMALL.with_charset(Charset::BIG5).with_last_code(0xC67E),
        )
        .await;
        assert_eq!(register(&bench, 0x02) & 0x08, 0);
        // The second byte of 功 is an ASCII backslash.
        lcd.print("水溫功").await.unwrap();
        lcd.print(big5!("一A")).await.unwrap();
        assert_eq!(codes(&bench), b"\xA4\xF4\xB7\xC5\xA5\x5C\xA4\x40A");
        bench.assert_shows(&page(&["水溫功", "一A"]));
        refused!(
            bench,
            lcd.print("乂").await,
            Error::Text(TextError::NoGlyph {
                character: '乂',
                ..
            })
        );
        refused!(
            bench,
            lcd.print(gb2312!("水")).await,
            Error::Text(TextError::WrongEncoding { .. })
        );
    }

    async fn literals_and_raw_codes_need_no_table() {
        let (bench, mut lcd) = small_async::<B>().await;
        refused!(
            bench,
            lcd.print("a水").await,
            Error::Text(TextError::NoTable {
                character: '水',
                ..
            })
        );
        refused!(
            bench,
            lcd.print(Codes::new(b"a\xCB")).await,
            Error::Text(TextError::DanglingLeadByte { .. })
        );
        lcd.print(gb2312!("水")).await.unwrap();
        lcd.print(Codes::new(b"\xCE\xC2!")).await.unwrap();
        bench.assert_shows(&page(&["水温!"]));
        // From 80h, a narrow code needs MD = 10.
        lcd.print(Codes::narrow(b"\xE9")).await.unwrap();
        assert_eq!(register(&bench, 0x03), 0x42);
        lcd.print(gb2312!("水")).await.unwrap();
        let accented = lcd_sim::font::glyph_8x16('é').unwrap();
        bench.assert_shows(&patched(
            &page(&["水温!", "水"]),
            &rect(40, 0, 8, 16),
            |x, y| accented[y as usize] << x & 0x80 != 0,
        ));
    }

    async fn text_works_as_people_type_it() {
        let (bench, mut lcd) = chinese_async::<B>(CHINESE).await;
        lcd.print("\u{FEFF}a\u{A0}，\r\n·—").await.unwrap();
        assert_eq!(
            (codes(&bench), lcd.text_position()),
            (b"a \xA3\xAC\xA1\xA4\xA1\xAA".to_vec(), Point::new(32, 16))
        );
        lcd.print_at(Point::zero(), "\u{30FB}\u{2015}")
            .await
            .unwrap();
        assert_eq!(codes(&bench), b"\xA1\xA4\xA1\xAA");
    }

    async fn a_missing_character_is_named_or_replaced() {
        let (bench, mut lcd) = chinese_async::<B>(CHINESE).await;
        refused!(
            bench,
            lcd.print("ok😀").await,
            Error::Text(TextError::NoGlyph {
                character: '😀',
                ..
            })
        );
        lcd.set_text_style(TextStyle::new().with_font(Font::Small));
        refused!(bench, lcd.print("水").await, Error::Text(_));
        let (bench, mut lcd) = chinese_async::<B>(CHINESE.with_replacement('?')).await;
        lcd.print("ok😀").await.unwrap();
        bench.assert_shows(&page(&["ok?"]));
    }

    async fn edges_are_defined_and_no_wide_glyph_is_split() {
        let (bench, mut lcd) = chinese_async::<B>(CHINESE).await;
        refused!(
            bench,
            lcd.print("abcde水abcde").await,
            Error::Text(TextError::PastBottom { .. })
        );
        lcd.print("abcde水abcd").await.unwrap();
        bench.assert_shows(&page(&["abcde", "水abcd"]));

        let (bench, mut lcd) = chinese_async::<B>(CHINESE.with_overflow(Overflow::WrapToTop)).await;
        lcd.set_text_window(&rect(8, 0, 24, 32)).await.unwrap();
        lcd.print("abc\ndefX").await.unwrap();
        bench.assert_shows(&page(&[" Xbc", " def"]));
        for position in [
            Point::zero(),
            Point::new(12, 0),
            Point::new(8, 33),
            Point::new(8, -1),
        ] {
            refused!(
                bench,
                lcd.set_text_position(position).await,
                Error::OutOfRange(_)
            );
        }

        // Half a cell is left over on the right, and the chip's own line is longer still.
        let bench = watched(module::<B>(132, 64));
        let mut lcd = start_async::<B>(&bench, Config::PANEL_132X64).await;
        lcd.print("0123456789abcdefg").await.unwrap();
        bench.assert_shows(&lettered(
            &Picture::new(132, 64),
            0,
            0,
            &["0123456789abcdef", "g"],
        ));
    }

    async fn user_glyphs_are_printed_and_restored() {
        let (bench, mut lcd) = small_async::<B>().await;
        let pictures: Vec<_> = (0..9).map(|seed| noise_picture(16, 16, seed)).collect();
        let glyphs = pictures
            .iter()
            .map(|it| it.as_bytes().try_into().unwrap())
            .collect::<Vec<[u8; 32]>>()
            .leak();
        refused!(
            bench,
            lcd.set_user_glyphs(glyphs).await,
            Error::OutOfRange(_)
        );
        refused!(
            bench,
            lcd.write_user_glyph(8, &glyphs[0]).await,
            Error::OutOfRange(_)
        );
        refused!(bench, lcd.read_user_glyph(8).await, Error::OutOfRange(_));
        refused!(bench, lcd.print(user_glyph(8)).await, Error::Text(_));
        lcd.set_user_glyphs(&glyphs[..8]).await.unwrap();
        lcd.write_user_glyph(7, &glyphs[8]).await.unwrap();
        for shown in [[0, 1, 2, 3, 4, 5, 6, 8], [0, 1, 2, 3, 4, 5, 6, 7]] {
            for (slot, index) in (0..).zip(shown) {
                lcd.print_at(Point::zero(), user_glyph(slot)).await.unwrap();
                assert_eq!(codes(&bench), [0xFF, 0xF0 + slot]);
                assert_eq!(bench.picture().crop(0, 0, 16, 16), pictures[index]);
                assert_eq!(lcd.read_user_glyph(slot).await, Ok(glyphs[index]));
                transcript(&bench);
            }
            bench.brown_out();
            lcd.restore().await.unwrap();
            transcript(&bench);
        }
    }

    async fn a_degree_sign_needs_no_table_and_other_errors_name_their_setting() {
        let (bench, mut lcd) = small_async::<B>().await;
        lcd.print("25°C").await.unwrap();
        assert_eq!(codes(&bench), b"25\xA1\xE3C");
        let error = lcd.print("±").await.unwrap_err().to_string();
        assert!(error.contains("Config::with_charset Charset::GB2312"), "{error}");
        lcd.set_text_style(TextStyle::new().with_font(Font::Small));
        let error = lcd.print("25°C").await.unwrap_err().to_string();
        assert!(error.contains("position 2") && error.contains("Font::Regular"), "{error}");
    }

    async fn text_stays_until_it_is_drawn_over() {
        for tracking in [Tracking::Marked, Tracking::Compared] {
            let (bench, mut lcd) = chinese_async::<B>(CHINESE.with_tracking(tracking)).await;
            // Text replaces what was drawn before it, flushed or not.
            lcd.fill_solid(&rect(0, 0, 48, 4), On).unwrap();
            lcd.print_at(Point::new(8, 0), "W").await.unwrap();
            lcd.print_at(Point::new(24, 8), "水").await.unwrap();
            // A gap of one byte would be cheaper to bridge than to skip.
            lcd.fill_solid(&rect(0, 4, 8, 12), On).unwrap();
            lcd.fill_solid(&rect(16, 4, 8, 12), On).unwrap();
            lcd.flush().await.unwrap();
            let drawn = Picture::from_fn(48, 32, |x, y| y < 4 || (x < 24 && y < 16));
            let with_letter = lettered(&drawn, 8, 0, &["W"]);
            bench.assert_shows(&lettered(&with_letter, 24, 8, &["水"]));

            // The frame's own bytes do not change here.
            lcd.fill_solid(&rect(24, 8, 16, 16), Off).unwrap();
            lcd.flush().await.unwrap();
            bench.assert_shows(&with_letter);
            for _ in 0..2 {
                lcd.clear(Off).unwrap();
                lcd.flush().await.unwrap();
                assert_eq!(bench.picture().count_on(), 0);
                lcd.print_at(Point::zero(), "x").await.unwrap();
                lcd.flush().await.unwrap();
                bench.assert_shows(&page(&["x"]));
            }
        }
    }

    async fn the_cursor_follows_the_text() {
        let (bench, mut lcd) = small_async::<B>().await;
        lcd.set_cursor(Some(Cursor::new(2))).await.unwrap();
        lcd.print("ab\nc").await.unwrap();
        bench.assert_shows(&inverted(&page(&["ab", "c"]), &rect(8, 30, 8, 2)));
    }

    async fn a_line_costs_its_codes_and_each_byte_its_wait() {
        let (bench, mut lcd) = chinese_async::<B>(CHINESE.with_text_wait_us(1_000)).await;
        let began = bench.now();
        lcd.print("ab水温").await.unwrap();
        // The mode, X and Y, and six bytes.
        assert_eq!(
            (transcript(&bench).len(), (bench.now() - began) / MS),
            (12, 6)
        );
        let began = bench.now();
        lcd.print_polled("ab水温").await.unwrap();
        // The model is busy for 160 us a cell.
        assert!((960_000..1_100_000).contains(&(bench.now() - began)));
    }
}

#[test]
fn fmt_write_prints_piece_by_piece() {
    let (bench, mut lcd) = chinese::<Bus8080>(CHINESE);
    let (name, end) = ("温\r", "\n");
    write!(lcd, "水{name}{end}{:4.1}℃", 2.5).unwrap();
    bench.assert_shows(&page(&["水温", " 2.5℃"]));
    assert!(write!(lcd, "😀").is_err());
    bench.assert_clean();
}

#[test]
fn the_busy_flag_is_set_while_a_character_is_drawn() {
    let bench = Bench::new(module::<Bus8080>(48, 32));
    let mut lcd = start::<Bus8080>(&bench, SMALL.with_text_wait_us(0));
    assert_eq!(lcd.is_busy(), Ok(false));
    lcd.print("A").unwrap();
    assert_eq!(lcd.is_busy(), Ok(true));
    bench.advance(MS);
    assert_eq!(lcd.is_busy(), Ok(false));
}
