//! A boiler's screen on a simulated 320x240 RA8835 module, saved as `target/ra8835.png`.

use std::{error::Error, fs};

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::*};
use lcd_sim::{Bench, Model};
use ra8835::{Config, Mix, Ra8835, user_glyph};

const CONFIG: Config = Config::PANEL_320X240;
const FLAME: [u8; 8] = [0x10, 0x18, 0x38, 0x3C, 0x6C, 0x44, 0x38, 0x00];

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the bus is built from your pins instead.
    let bench = Bench::new(lcd_sim::ra8835::Ra8835::default());
    let mut buffer = [0; CONFIG.buffer_len()];
    let mut lcd = Ra8835::init(bench.bus_8080(), &CONFIG, &mut buffer)?;

    // Graphics go into the frame, and `flush` sends what has changed.
    let outline = PrimitiveStyle::with_stroke(On, 1);
    lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(320, 24)), On)?;
    Rectangle::new(Point::new(16, 64), Size::new(288, 160)).draw_styled(&outline, &mut lcd)?;
    for (x, height) in (28..).step_by(34).zip([30, 52, 96, 140, 128, 84, 110, 64]) {
        lcd.fill_solid(
            &Rectangle::with_corners(Point::new(x, 223 - height), Point::new(x + 25, 223)),
            On,
        )?;
    }
    lcd.flush()?;

    // ROM text has a layer of its own. With XOR it shows inverted on the title bar.
    lcd.set_mix(Mix::Xor)?;
    lcd.set_user_glyphs(&[FLAME])?;
    lcd.print_at(Point::new(16, 8), format_args!("{} Boiler", user_glyph(0)))?;
    lcd.print_at(
        Point::new(16, 40),
        format_args!("Flow {}°C → return {}°C", 64, 48),
    )?;

    bench.assert_clean();
    fs::create_dir_all("target")?;
    fs::write("target/ra8835.png", bench.model().panel_png())?;
    println!(
        "wrote target/ra8835.png after {} bus bytes",
        bench.traffic().bytes
    );
    Ok(())
}
