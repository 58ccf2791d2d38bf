//! Each recipe on the model, through the real driver. The pictures go to `tmp/` in the target
//! directory.

use std::{fs, path::Path};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_recipes::menu::Choice;
use lcd_recipes::{bmp, fonts, menu, photo, stumbles, tui, wrapped};
use lcd_sim::{Bench, Interface, Model, Picture, cog, wiring::BusI2c};
use ra8816::{Charset, Config, Keypad, Ra8816, Ra8816Async, gb2312};

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);

fn bench() -> Bench<cog::Ra8816> {
    Bench::new(cog::Ra8816::new(Interface::I2c).unwrap())
}

fn start() -> (Bench<cog::Ra8816>, Ra8816<'static, BusI2c>) {
    let bench = bench();
    let buffer = vec![0; CONFIG.buffer_len()].leak();
    let lcd = Ra8816::init(bench.bus_i2c(), &CONFIG, buffer).unwrap();
    (bench, lcd)
}

/// Saves the panel, checks that the traffic was legal, and gives the picture.
fn look(bench: &Bench<cog::Ra8816>, name: &str) -> Picture {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.png"));
    fs::write(path, bench.model().panel_png()).unwrap();
    bench.assert_clean();
    bench.picture()
}

/// The panel with these lines on it, each placed by plain embedded-graphics.
fn lines(corner: Point, lines: &[&str]) -> Picture {
    let (bench, mut lcd) = start();
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let Ok(_) = Text::with_baseline(&lines.join("\n"), corner, style, Baseline::Top).draw(&mut lcd);
    lcd.flush().unwrap();
    bench.picture()
}

/// The smallest part of a picture that holds all its dots, and that part's left edge.
fn ink(picture: &Picture) -> (Picture, u32) {
    let (width, height) = picture.size();
    let xs = Vec::from_iter((0..width).filter(|&x| (0..height).any(|y| picture.get(x, y))));
    let ys = Vec::from_iter((0..height).filter(|&y| (0..width).any(|x| picture.get(x, y))));
    let span = |all: &[u32]| all[all.len() - 1] - all[0] + 1;
    (picture.crop(xs[0], ys[0], span(&xs), span(&ys)), xs[0])
}

#[test]
fn fonts_are_large_chinese_and_centred() {
    let (bench, mut lcd) = start();
    fonts::draw(&mut lcd, "锅炉水温", 625).unwrap();
    lcd.flush().unwrap();
    let picture = look(&bench, "fonts");
    let (title, digits) = (picture.crop(0, 0, 144, 22), picture.crop(0, 22, 144, 42));
    assert!((60..=68).contains(&ink(&title).0.width()));
    assert!((32..=33).contains(&ink(&digits).0.height()));
    for (part, left) in [ink(&title), ink(&digits)] {
        assert!((left + part.width() / 2).abs_diff(72) <= 3);
    }

    // The character for three is three level strokes, in any font.
    let Ok(()) = lcd.clear(BinaryColor::Off);
    fonts::draw(&mut lcd, "三", 0).unwrap();
    lcd.flush().unwrap();
    let (three, _) = ink(&bench.picture().crop(0, 0, 144, 22));
    let middle = three.crop(three.width() / 2, 0, 1, three.height());
    assert_eq!(middle.count_on(), 3);
}

#[test]
fn a_missing_glyph_is_an_error() {
    let outcome = fonts::draw(&mut start().1, "鍋", 0);
    assert!(matches!(
        outcome,
        Err(u8g2_fonts::Error::GlyphNotFound('鍋'))
    ));
}

#[test]
fn text_wraps_between_words_and_goes_on_to_a_second_page() {
    // Inside the margin there are six lines of 23 characters.
    let first = [
        "The water pressure is",
        "low. Open the filling",
        "valve under the boiler",
        "until the gauge shows",
        "1.5 bar, and then close",
        "it firmly. Afterwards",
    ];
    let second = ["press Reset for three", "seconds."];
    let text = [&first[..], &second].concat().join(" ");

    let (bench, mut lcd) = start();
    let Ok(()) = wrapped::draw(&mut lcd, &text, 0);
    lcd.flush().unwrap();
    assert_eq!(look(&bench, "wrapped"), lines(Point::new(2, 2), &first));
    let Ok(()) = wrapped::draw(&mut lcd, &text, 6);
    lcd.flush().unwrap();
    bench.assert_shows(&lines(Point::new(2, 2), &second));
}

/// A BMP file of black dots on white. With one bit a pixel, `black` is black's place in the
/// palette.
fn bmp_file(picture: &Picture, bits: u32, black: u32) -> Vec<u8> {
    let (width, height) = picture.size();
    let palette = match (bits, black) {
        (1, 0) => vec![0, 0xFF_FFFF],
        (1, _) => vec![0xFF_FFFF, 0],
        _ => vec![],
    };
    let (stride, colors) = ((width * bits).div_ceil(32) * 4, palette.len() as u32);
    let (offset, length) = (54 + 4 * colors, stride * height);
    let file_header = [offset + length, 0, offset];
    let info = [
        40,
        width,
        height,
        bits << 16 | 1,
        0,
        length,
        0,
        0,
        colors,
        0,
    ];
    let words = file_header.into_iter().chain(info).chain(palette);
    let mut file = Vec::from_iter((*b"BM").into_iter().chain(words.flat_map(u32::to_le_bytes)));
    for y in (0..height).rev() {
        let mut row = vec![0; stride as usize];
        for bit in 0..width * bits {
            let set = picture.get(bit / bits, y) == (black == 1);
            row[bit as usize / 8] |= u8::from(set) << (7 - bit % 8);
        }
        file.extend(row);
    }
    file
}

#[test]
fn black_in_a_bmp_is_dark_on_the_glass() {
    // A flag, which shows a flip on either axis.
    let flag = |x, y| x < 3 || (y < 24 && x < 45 - y);
    let placed = |x, y| (50..95).contains(&x) && (8..56).contains(&y) && flag(x - 50, y - 8);
    for (bits, black) in [(1, 0), (1, 1), (24, 0)] {
        let file = bmp_file(&Picture::from_fn(45, 48, flag), bits, black);
        let (bench, mut lcd) = start();
        bmp::draw(&mut lcd, &file, Point::new(50, 8)).unwrap();
        lcd.flush().unwrap();
        assert_eq!(look(&bench, "bmp"), Picture::from_fn(144, 64, placed));
        assert!(bmp::draw(&mut lcd, &file[..20], Point::zero()).is_err());
    }
}

#[test]
fn a_grey_ramp_in_a_bmp_gets_steadily_lighter() {
    let mut file = bmp_file(&Picture::new(128, 8), 24, 0);
    for (index, byte) in file[54..].iter_mut().enumerate() {
        *byte = (index / 3 % 128 * 2) as u8;
    }
    let (bench, mut lcd) = start();
    photo::draw(&mut lcd, &file, Point::zero()).unwrap();
    lcd.flush().unwrap();
    let picture = look(&bench, "photo");
    for block in 0..16 {
        // Each block of 64 pixels is a sixteenth lighter than the one before.
        let dark = picture.crop(8 * block, 0, 8, 8).count_on() as u32;
        assert!(
            dark.abs_diff(62 - 4 * block) <= 2,
            "{dark} in block {block}"
        );
    }
}

/// Runs the menu while a finger taps these keys of KST0.
fn choose(keys: &[u8]) -> (Choice, Bench<cog::Ra8816>) {
    let (bench, mut lcd) = start();
    lcd.set_keypad(Some(Keypad::new())).unwrap();
    let mut finger = keys.iter().flat_map(|&key| [(key, true), (key, false)]);
    let pause = || {
        let (input, down) = finger.next().expect("the menu should have ended");
        let key = cog::Key::new(0, input).unwrap();
        bench.with_model(|chip| {
            if down {
                chip.press(key)
            } else {
                chip.release(key)
            }
        });
        bench.advance(50_000_000);
    };
    let choice = menu::choose(&mut lcd, (true, false), pause).unwrap();
    (choice, bench)
}

#[test]
fn the_keypad_works_the_menu() {
    let (choice, bench) = choose(&[1, 2, 4]);
    assert_eq!(choice, Choice::Water(true));
    let both_on = look(&bench, "menu");
    let (choice, bench) = choose(&[1, 0, 4]);
    assert_eq!(choice, Choice::Heating(false));
    let both_off = look(&bench, "menu-off");

    // The boxes are at the right, under the title.
    let dots = |picture: &Picture| picture.crop(108, 12, 36, 52).count_on();
    let text = |text| lines(Point::zero(), &[text]).count_on();
    assert_eq!(dots(&both_on), text("[X][X]"));
    assert_eq!(dots(&both_off), text("[ ][ ]"));
}

#[test]
fn ratatui_draws_a_gauge_that_can_fall() {
    let (bench, mut lcd) = start();
    tui::show(&mut lcd, [100, 50]).unwrap();
    let picture = look(&bench, "tui");
    // There are 24x6 cells of 6x10 pixels, so half of what the border leaves is 11 cells.
    let half = Picture::from_fn(132, 40, |x, _| x < 66);
    assert_eq!(picture.crop(6, 10, 132, 40), half);
    let title = lines(Point::zero(), &["Tank 50%"]).crop(0, 0, 48, 10);
    assert_eq!(picture.crop(6, 0, 48, 10), title);
}

#[test]
fn the_cures_for_the_stumbles_print_chinese() {
    let (literal, formatted) = (bench(), bench());
    let mut lcd = stumbles::start(literal.bus_i2c()).unwrap();
    lcd.print(gb2312!("水温 -128℃")).unwrap();
    lcd_sim::block_on(async {
        let buffer = &mut [0; CONFIG.buffer_len()];
        let lcd = Ra8816Async::init(formatted.bus_i2c(), &CONFIG, buffer).await;
        stumbles::print(&mut lcd.unwrap(), i8::MIN).await.unwrap();
    });
    assert!(literal.picture().count_on() > 0);
    assert_eq!(look(&formatted, "stumbles"), literal.picture());
}
