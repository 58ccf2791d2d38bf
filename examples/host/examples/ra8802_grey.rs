//! Four grey levels on a simulated RA8803 module, saved as `target/ra8802-grey.png`.

use std::{error::Error, fs};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::Gray2, prelude::*, primitives::*, text::Text};
use lcd_sim::{Bench, Model, ra8802 as model};
use ra8802::{Config, GreyTestPicture, Ra8802};

const CONFIG: Config = Config::PANEL_320X240_RA8803;

/// The wind, solar and grid power in each of twelve hours, in pixels.
const POWER: [[u32; 12]; 3] = [
    [40, 36, 30, 22, 18, 14, 16, 22, 34, 46, 52, 56],
    [0, 10, 32, 58, 80, 92, 90, 74, 50, 24, 6, 0],
    [30, 38, 36, 28, 20, 16, 14, 18, 28, 46, 60, 48],
];

fn panel_png() -> Result<Vec<u8>, Box<dyn Error>> {
    let module = model::Config::default().chip(model::Chip::Ra8803);
    let bench = Bench::new(model::Ra8802::new(module)?);
    let mut buffer = [0; CONFIG.grey_buffer_len()];
    let mut lcd = Ra8802::init_grey(bench.bus_8080(), &CONFIG, &mut buffer)?;

    let mut tops = [196; 12];
    for ((luma, name), heights) in (0..).zip(["Wind", "Solar", "Grid"]).zip(POWER) {
        let (colour, left) = (Gray2::new(luma), 16 + 100 * i32::from(luma));
        lcd.fill_solid(
            &Rectangle::new(Point::new(left, 16), Size::new(18, 18)),
            colour,
        )?;
        let style = MonoTextStyle::new(&FONT_10X20, Gray2::BLACK);
        Text::new(name, Point::new(left + 26, 31), style).draw(&mut lcd)?;
        for ((hour, top), height) in (0..).zip(&mut tops).zip(heights) {
            *top -= height as i32;
            let bar = Rectangle::new(Point::new(18 + 24 * hour, *top), Size::new(20, height));
            lcd.fill_solid(&bar, colour)?;
        }
    }
    let strip = Rectangle::new(Point::new(16, 208), Size::new(288, 20));
    GreyTestPicture.draw(&mut lcd.cropped(&strip))?;
    strip.draw_styled(&PrimitiveStyle::with_stroke(Gray2::BLACK, 1), &mut lcd)?;
    lcd.flush()?;

    bench.assert_clean();
    Ok(bench.model().panel_png())
}

fn main() -> Result<(), Box<dyn Error>> {
    fs::create_dir_all("target")?;
    fs::write("target/ra8802-grey.png", panel_png()?)?;
    println!("wrote target/ra8802-grey.png");
    Ok(())
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let kept = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../docs/gallery/ra8802-grey.png"
    );
    let is_current = fs::read(kept).unwrap() == panel_png().unwrap();
    assert!(
        is_current,
        "run this example, and copy its picture to docs/gallery"
    );
}
