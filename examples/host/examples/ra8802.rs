//! A tank's screen, in Chinese, on a simulated 320x240 RA8802 module, saved as `target/ra8802.png`.

use std::{error::Error, fs};

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::*};
use lcd_sim::{Bench, Model};
use ra8802::{Charset, Config, LatinBlock, Ra8802, Scale, TextStyle};

const CONFIG: Config = Config::PANEL_320X240.with_charset(Charset::GB2312);
const PLAIN: TextStyle = TextStyle::new();

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the bus is built from your pins instead.
    let bench = Bench::new(lcd_sim::ra8802::Ra8802::default());
    let mut buffer = [0; CONFIG.buffer_len()];
    let mut lcd = Ra8802::init(bench.bus_8080(), &CONFIG, &mut buffer)?;

    // Graphics go into the frame, and `flush` sends what has changed.
    let tank = Rectangle::new(Point::new(16, 56), Size::new(80, 168));
    lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(320, 40)), On)?;
    tank.draw_styled(&PrimitiveStyle::with_stroke(On, 2), &mut lcd)?;
    lcd.fill_solid(&Rectangle::new(Point::new(20, 104), Size::new(72, 116)), On)?;
    lcd.flush()?;

    // ROM text goes to the chip at once, and stays until something is drawn over it.
    lcd.set_text_style(PLAIN.with_scale(Scale::X2, Scale::X2).with_inverse());
    lcd.print_at(Point::new(96, 4), "一号水箱")?;
    lcd.set_text_style(PLAIN.with_scale(Scale::X3, Scale::X4));
    lcd.print_at(Point::new(120, 56), format_args!("{:.1}℃", 64.5))?;
    lcd.set_text_window(&Rectangle::new(Point::new(120, 136), Size::new(192, 96)))?;
    lcd.set_text_style(PLAIN.with_line_gap(6).with_latin(LatinBlock::Latin1));
    lcd.print("水位 72%，加热中。达到设定温度后自动保温。\n\nFüllstand 72 %")?;

    bench.assert_clean();
    fs::create_dir_all("target")?;
    fs::write("target/ra8802.png", bench.model().panel_png())?;
    let bytes = bench.traffic().bytes;
    println!("wrote target/ra8802.png after {bytes} bus bytes");
    Ok(())
}
