//! Strobes that reach the chip while the microcontroller sleeps, with CS tied low.

use ra8835::bus::{Bus, Rs};
use ra8835::user_glyph;

use crate::power::FAMILY;
use crate::rig::*;

const TINY: Config = Config::new(16, 16).with_line_length(30);
const GLYPH: [u8; 8] = [0x3C; 8];

/// Sends stray bytes between an earlier run and `resume`. A0 is high for a command.
fn disturb(lcd: Ra8835<'static, Bus8080>, command: &[u8], data: &[u8]) -> Ra8835<'static, Bus8080> {
    let config = lcd.config();
    let mut bus = lcd.release();
    bus.write(Rs::High, command).unwrap();
    bus.write(Rs::Low, data).unwrap();
    Ra8835::resume(bus, config, buffer(config)).unwrap()
}

/// A chip that shows a user glyph over a picture. Its last command was the flush's.
fn running(config: Config, module: Module) -> (Rig, Ra8835<'static, Bus8080>) {
    let bench = Bench::new(chip(module));
    let mut lcd = start::<Bus8080, 1>(&bench, config);
    lcd.set_user_glyphs(&[GLYPH]).unwrap();
    lcd.print(user_glyph(0)).unwrap();
    noise(&mut lcd, 1);
    lcd.flush().unwrap();
    (bench, lcd)
}

fn is_mended_by_a_flush(bench: &Rig, lcd: &mut Ra8835<'_, Bus8080>) -> bool {
    let glyph = Picture::from_fn(16, 16, |x, y| y < 8 && (2..6).contains(&x));
    let picture = noise(lcd, 2);
    lcd.flush().unwrap();
    bench.picture() == or(&picture, &glyph)
}

#[test]
fn the_first_flush_mends_every_stray_command_but_the_two_that_need_wake() {
    for (opcode, config) in (0..=255).flat_map(|it| [(it, TINY), (it, TINY.with_page_flipping())]) {
        for data in [&[][..], &[0x00; 2], &[0xFF; 10]] {
            let (bench, lcd) = running(config, module::<Bus8080>(16, 16));
            let mut lcd = disturb(lcd, &[opcode], data);
            // SLEEP IN, and SYSTEM SET with parameters.
            let needs_wake = opcode == 0x53 || opcode == 0x40 && !data.is_empty();
            assert_eq!(
                is_mended_by_a_flush(&bench, &mut lcd),
                !needs_wake,
                "{opcode:02X} {data:02X?}"
            );
        }
    }
}

#[test]
fn wake_mends_a_stray_sleep_in_or_system_set() {
    for (variant, modelled) in FAMILY {
        for (opcode, data) in [(0x53, &[][..]), (0x40, &[0x00; 8]), (0x40, &[0xFF; 3])] {
            let (bench, lcd) = running(
                TINY.with_chip(variant),
                module::<Bus8080>(16, 16).chip(modelled),
            );
            let mut lcd = disturb(lcd, &[opcode], data);
            lcd.wake().unwrap();
            assert!(
                is_mended_by_a_flush(&bench, &mut lcd),
                "{variant:?}, {opcode:02X}"
            );
        }
    }
}

/// A flush ends with MWRITE, and a flip with a short list of SCROLL's parameters.
#[test]
fn the_first_flush_mends_stray_data_after_a_flush_or_a_flip() {
    for config in [TINY, TINY.with_page_flipping()] {
        let (bench, mut lcd) = running(config, module::<Bus8080>(16, 16));
        lcd.frame_mut()
            .invert(&Rectangle::new(Point::zero(), Size::new(1, 1)));
        lcd.flush().unwrap();
        let before = bench.picture();
        let mut lcd = disturb(lcd, &[], &[0x03; 4]);
        assert_ne!(bench.picture(), before);
        assert!(is_mended_by_a_flush(&bench, &mut lcd));
    }
}

#[test]
fn stray_data_after_text_is_a_character_that_clear_text_removes() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    lcd.print("A").unwrap();
    let mut lcd = disturb(lcd, &[], b"?");
    lcd.flush().unwrap();
    bench.assert_shows(&small_text(&["A?"]));
    lcd.clear_text().unwrap();
    bench.assert_shows(&small_text(&[]));
}
