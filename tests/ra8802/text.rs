//! Text from the ROM, and how it shares RAM with the frame.

use ra8802::{Codes, LatinBlock, Overflow, TextError, big5, gb2312};

use crate::rig::*;

const SCALES: [(Scale, u32); 4] = [
    (Scale::X1, 1),
    (Scale::X2, 2),
    (Scale::X3, 3),
    (Scale::X4, 4),
];

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn gb2312_goes_out_lead_byte_first() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            lcd.print("水A").await.unwrap();
            lcd.print(gb2312!("温")).await.unwrap();
            lcd.print(Codes::new(b"\xB0\xA1")).await.unwrap();
            lcd.print(format_args!("{}℃", 25)).await.unwrap();
            assert_eq!(data(&bench), b"\xCB\xAEA\xCE\xC2\xB0\xA125\xA1\xE6");
            assert_eq!([register(&bench, 0x00), register(&bench, 0xF0)], [0xCD, 0xA0]);
            assert_right(&bench, &small_text("水A温", "啊25℃"));
        }
    }

    async fn big5_goes_out_with_its_low_trail_bytes() {
        for chip in MAPS {
            let config = SMALL.with_chip(chip).with_charset(Charset::BIG5);
            let bench = watched(Chip8802::new(module::<B>(&config).rom(sim::Rom::Big5)).unwrap());
            let mut lcd = start_on_async(&bench, B::wire(&bench), config).await;
            lcd.print("一功\n").await.unwrap();
            lcd.print(big5!("中文")).await.unwrap();
            assert_eq!(data(&bench), b"\xA4\x40\xA5\x5C\xA4\xA4\xA4\xE5");
            assert_eq!(register(&bench, 0xF0), 0x90);
            assert_right(&bench, &small_text("一功", "中文"));
        }
    }

    async fn fifteen_lines_of_twenty_characters_fit() {
        let (bench, mut lcd) = start_async::<B>(Config::PANEL_320X240.with_charset(Charset::GB2312)).await;
        let text: String = "天地玄黄宇宙洪".chars().cycle().take(300).collect();
        let too_long = lcd.print(&(text.clone() + "!")).await;
        assert_eq!(too_long, Err(Error::Text(TextError::PastBottom { position: 300 })));
        lcd.print(&text).await.unwrap();
        assert_eq!(transcript(&bench).len(), 600 + 2 + 15 * 4, "codes, text mode, and a seek for each line");
        let lines: Vec<_> = (0..15).map(|line| (0, 16 * line as u32, &text[60 * line..][..60])).collect();
        assert_right(&bench, &lettered(Picture::new(320, 240), &lines));
    }
}

on_buses! {
    [Bus8080]

    async fn latin_codes_from_a0_mix_with_chinese() {
        for chip in MAPS {
            for (block, fncr, text, codes) in [
                (LatinBlock::Latin1, 0xA4, "ß水ñ", b"\xDF\xCB\xAE\xF1"),
                (LatinBlock::Latin2, 0xA5, "Ł水ř", b"\xA3\xCB\xAE\xF8"),
                (LatinBlock::Latin3, 0xA6, "Ħ水ĝ", b"\xA1\xCB\xAE\xF8"),
                (LatinBlock::Latin4, 0xA7, "ĸ水ū", b"\xA2\xCB\xAE\xFE"),
            ] {
                let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
                lcd.set_text_style(TextStyle::new().with_latin(block));
                lcd.print(text).await.unwrap();
                assert_eq!(data(&bench), codes);
                assert_eq!(register(&bench, 0xF0), fncr);
                lcd.set_text_style(TextStyle::new());
                lcd.print(Codes::narrow(b"\xA0\xE9")).await.unwrap();
                lcd.print("温").await.unwrap();
                assert_right(&bench, &small_text(&format!("{text}\u{A0}é"), "温"));
            }
        }
    }

    async fn each_axis_scales_by_itself() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(Config::new(104, 65).with_chip(chip)).await;
            let plain = lettered(Picture::new(104, 65), &[(0, 0, "水R")]);
            for ((across, wide), (down, tall)) in SCALES.into_iter().flat_map(|it| SCALES.map(|down| (it, down))) {
                lcd.clear_memory().await.unwrap();
                lcd.set_text_style(TextStyle::new().with_scale(across, down));
                lcd.print_at(Point::new(8, 1), gb2312!("水R")).await.unwrap();
                assert_eq!(u32::from(register(&bench, 0xF1)), (wide - 1) << 6 | (tall - 1) << 4 | 0x0F);
                assert_eq!(lcd.text_position(), Point::new(8 + 24 * wide as i32, 1));
                let scaled = |x, y| x >= 8 && y >= 1 && plain.get((x - 8) / wide, (y - 1) / tall);
                assert_right(&bench, &Picture::from_fn(104, 65, scaled));
            }
        }
    }

    async fn bold_and_inverse_do_not_leak_into_graphics() {
        for chip in MAPS {
            let (bench, mut lcd) = start_async::<B>(SMALL.with_chip(chip)).await;
            let (plain, mut reference) = (glyph('水'), Reference::new(48, 32));
            lcd.set_text_style(TextStyle::new().with_bold());
            lcd.print('水').await.unwrap();
            assert_eq!(register(&bench, 0x10), 0xB8);
            lcd.set_text_style(TextStyle::new().with_inverse());
            lcd.print('水').await.unwrap();
            assert_eq!(register(&bench, 0x10), 0x88);
            scribble(&mut lcd, &mut reference, rectangle(0, 16, 48, 16), 1);
            lcd.flush().await.unwrap();
            let bold = |x, y| plain.get(x, y) || x > 0 && plain.get(x - 1, y);
            paste(&mut reference.picture, (0, 0), &Picture::from_fn(16, 16, bold));
            paste(&mut reference.picture, (16, 0), &Picture::from_fn(16, 16, |x, y| !plain.get(x, y)));
            assert_right(&bench, &reference.picture);
        }
    }

    async fn text_wraps_in_its_window_aligned_and_with_a_gap() {
        for chip in MAPS {
            let config = Config::new(64, 48).with_chip(chip).with_charset(Charset::GB2312);
            let (bench, mut lcd) = start_async::<B>(config.with_overflow(Overflow::WrapToTop)).await;
            let under = cover(&mut lcd, 1).picture;
            lcd.flush().await.unwrap();
            lcd.set_text_window(&rectangle(8, 3, 40, 40)).await.unwrap();
            lcd.set_text_style(TextStyle::new().with_alignment().with_line_gap(5));
            lcd.print("a水温bcde").await.unwrap();
            let runs = [(8, 3, "e"), (24, 3, "水"), (8, 24, "温bcd")];
            assert_right(&bench, &lettered(under, &runs));
        }
    }

    async fn text_is_taken_as_people_type_it() {
        let (bench, mut lcd) = start_async::<B>(SMALL.with_replacement('?')).await;
        lcd.print("\u{FEFF}a\t\u{2212}🙂\r").await.unwrap();
        lcd.print("\n“水\u{A0}\u{200B}b").await.unwrap();
        assert_right(&bench, &small_text("a   -?", "“水 b"));
    }

    async fn bad_text_is_refused_whole() {
        let (bench, mut lcd) = start_async::<B>(SMALL).await;
        for (outcome, error) in [
            (lcd.print("ab🙂").await, TextError::NoGlyph { character: '🙂', position: 2 }),
            (lcd.print("a\n\nb").await, TextError::PastBottom { position: 3 }),
            (lcd.print(Codes::new(b"a\xCB")).await, TextError::DanglingLeadByte { position: 1 }),
            (lcd.print(format_args!("{:200}", 1)).await, TextError::TooLong { capacity: 128 }),
        ] {
            assert_eq!(outcome, Err(Error::Text(error)));
        }
        assert!(matches!(lcd.print(big5!("中")).await, Err(Error::Text(TextError::WrongEncoding { .. }))));
        lcd.set_text_style(TextStyle::new().with_scale(Scale::X1, Scale::X3));
        assert_eq!(lcd.print("a").await, Err(Error::Text(TextError::AreaTooSmall { position: 0 })));
        assert_eq!((transcript(&bench), lcd.text_position()), (vec![], Point::zero()));

        let (_, mut lcd) = start_async::<B>(Config::new(48, 32)).await;
        assert_eq!(lcd.print("水").await, Err(Error::Text(TextError::NoTable { character: '水', position: 0 })));
    }

    async fn text_stays_until_it_is_drawn_over_or_cleared() {
        let flipping = SMALL.with_chip(Chip::Ra8803).with_page_flipping();
        for config in [SMALL, flipping].into_iter().flat_map(|it| [it, it.with_tracking(Tracking::Compared)]) {
            let (bench, mut lcd) = start_async::<B>(config).await;
            let mut reference = Reference::new(48, 32);
            // Drawn before the text and flushed after it, and so under it.
            scribble(&mut lcd, &mut reference, rectangle(8, 0, 8, 20), 1);
            lcd.print_at(Point::new(8, 0), "W").await.unwrap();
            lcd.print_at(Point::new(24, 0), "水").await.unwrap();
            // Gaps of one byte, which a flush would like to bridge.
            for seed in 0..2 {
                scribble(&mut lcd, &mut reference, rectangle(0, 0, 8, 16), seed);
                scribble(&mut lcd, &mut reference, rectangle(16, 0, 8, 16), seed);
                lcd.flush().await.unwrap();
                assert_right(&bench, &lettered(reference.picture.clone(), &[(8, 0, "W"), (24, 0, "水")]));
            }
            // This changes no byte of the frame.
            lcd.fill_solid(&rectangle(24, 0, 16, 16), Off).unwrap();
            for seed in 0..2 {
                lcd.flush().await.unwrap();
                assert_right(&bench, &lettered(reference.picture.clone(), &[(8, 0, "W")]));
                scribble(&mut lcd, &mut reference, rectangle(40, 30, 8, 2), seed);
            }
            lcd.clear(Off).unwrap();
            lcd.flush().await.unwrap();
            assert_right(&bench, &Picture::new(48, 32));
        }
    }
}

#[test]
fn write_macros_print() {
    use std::fmt::Write;

    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    let (degrees, tenths) = (7, 2.5);
    write!(lcd, "水{degrees:>3}\r\n{tenths}").unwrap();
    assert!(lcd.write_str("🙂").is_err());
    assert_right(&bench, &small_text("水  7", "2.5"));
}

#[test]
fn a_text_window_leaves_out_a_last_column_that_is_cut_short() {
    let (bench, mut lcd) = start_quick::<Bus8080>(Config::new(45, 32));
    lcd.set_text_window(&rectangle(8, 0, 37, 32)).unwrap();
    lcd.print("abcde").unwrap();
    let lines = [(8, 0, "abcd"), (8, 16, "e")];
    assert_right(&bench, &lettered(Picture::new(45, 32), &lines));
}
