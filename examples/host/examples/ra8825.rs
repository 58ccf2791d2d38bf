//! A radio's strip, with a marquee that the chip scrolls, over three wires. It runs on the model
//! and writes `target/examples/ra8825.png`.
//!
//! ```text
//! cargo run -p lcd-host-examples --example ra8825
//! ```

use std::{error::Error, fs, path::Path};

use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::{prelude::*, primitives::Rectangle, text::Text};
use lcd_sim::{Bench, Interface, Model, Wire};
use ra8825::bus::ThreeWire;
use ra8825::{Bitmap, Config, Direction, Frame, Layout, Marquee, Ra8825, Speed};

const CONFIG: Config = Config::PANEL_128X32;
const NEWS: &str = "Shipping forecast: south-west 4 to 6, rain later, good. ";
const BANNER_WIDTH: u16 = 6 * NEWS.len() as u16;
const BANNER: Layout = Layout::new(BANNER_WIDTH, 10);

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the pins and the delay come from its HAL.
    let bench = Bench::new(lcd_sim::cog::Ra8825::new(Interface::ThreeWire)?);
    let [cs, sck, sda] = [Wire::Cs, Wire::Sck, Wire::Sda].map(|wire| bench.output(wire));
    let mut int = bench.input(Wire::Int);

    let mut buffer = [0; CONFIG.buffer_len()];
    let mut lcd = Ra8825::init(
        ThreeWire::new(cs, sck, sda, bench.delay()),
        &CONFIG,
        &mut buffer,
    )?;
    let large = MonoTextStyle::new(&ascii::FONT_9X18_BOLD, On);
    Text::new("FM 93.5 MHz", Point::new(14, 13), large).draw(&mut lcd)?;
    lcd.fill_solid(&Rectangle::new(Point::new(0, 18), Size::new(128, 1)), On)?;
    lcd.flush()?;

    // The banner is drawn once, off screen. It could as well be a bitmap in flash.
    let mut dots = [0; BANNER.buffer_len()];
    let mut banner = Frame::new(BANNER, &mut dots)?;
    let small = MonoTextStyle::new(&ascii::FONT_6X10, On);
    Text::new(NEWS, Point::new(0, 7), small).draw(&mut banner)?;
    let banner = Bitmap::new(banner.bytes(), BANNER_WIDTH)?;

    let window = Rectangle::new(Point::new(0, 21), Size::new(128, 10));
    let mut marquee = Marquee::new(window, Direction::Left, banner, Speed::FASTEST);
    lcd.start_marquee(&mut marquee)?;
    let before = bench.traffic();
    for _ in 0..7 {
        lcd.wait_for_interrupt(&mut int, 1_000)?;
        lcd.feed_marquee(&mut marquee)?;
    }
    println!("112 steps took {} bytes", (bench.traffic() - before).bytes);
    bench.assert_clean();

    let folder = Path::new("target/examples");
    fs::create_dir_all(folder)?;
    let path = folder.join("ra8825.png");
    fs::write(&path, bench.model().panel_png())?;
    println!("wrote {}", path.display());
    Ok(())
}
