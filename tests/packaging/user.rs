//! A user's program, with one chip crate and the simulator as its only dependencies.

use lcd_sim::Bench;
use ra8835::embedded_graphics_core::Drawable;
use ra8835::{Config, Ra8835, TestPicture};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    const CONFIG: Config = Config::PANEL_320X240;
    let bench = Bench::new(lcd_sim::ra8835::Ra8835::default());
    let mut buffer = [0; CONFIG.buffer_len()];
    let mut lcd = Ra8835::init(bench.bus_8080(), &CONFIG, &mut buffer)?;
    TestPicture::new().draw(&mut lcd)?;
    lcd.flush()?;

    bench.assert_clean();
    let picture = bench.picture();
    assert!(picture.get(0, 0) && picture.get(319, 239) && !picture.get(1, 1));
    std::fs::write("drawn.pbm", picture.to_pbm())?;
    Ok(())
}
