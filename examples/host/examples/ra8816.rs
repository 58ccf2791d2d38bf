//! A boiler's menu in ROM text, worked from the chip's keypad over I2C. It runs on the model and
//! writes `target/examples/ra8816.png`.
//!
//! ```text
//! cargo run -p lcd-host-examples --example ra8816
//! ```

use std::{error::Error, fs, path::Path};

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_sim::{Bench, Interface, Model, Wire};
use ra8816::bus::{I2cAddress, I2cBus};
use ra8816::{Charset, Config, Interrupts, KeyEvent, Keypad, Ra8816};

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
/// Each line's name, its temperature, and its top row.
const LINES: [(&str, u8, i32); 3] = [("水温", 62, 4), ("室温", 21, 24), ("回水", 45, 44)];

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the I2C peripheral, the pin and the delay come from its HAL.
    let bench = Bench::new(lcd_sim::cog::Ra8816::new(Interface::I2c)?);
    let bus = I2cBus::new(bench.i2c(400_000), I2cAddress::ALL_HIGH, bench.delay());
    let mut int = bench.input(Wire::Int);

    let mut buffer = [0; CONFIG.buffer_len()];
    let mut lcd = Ra8816::init(bus, &CONFIG, &mut buffer)?;
    for (name, degrees, y) in LINES {
        lcd.print_at(Point::new(8, y), format_args!("{name} {degrees}℃"))?;
        let bar = Size::new(u32::from(degrees) * 3 / 4, 8);
        lcd.fill_solid(&Rectangle::new(Point::new(88, y + 4), bar), On)?;
    }
    lcd.flush()?;

    lcd.set_keypad(Some(Keypad::new()))?;
    lcd.set_interrupts(Interrupts::KEY)?;
    let finger = lcd_sim::cog::Key::new(0, 1).ok_or("no such key")?;
    bench.with_model(|chip| chip.press(finger));

    // Keys 0 to 2 choose a line, which the chip highlights without any redrawing.
    lcd.wait_for_interrupt(&mut int, 1_000)?;
    while let Some(event) = lcd.poll_key()? {
        if let KeyEvent::Press(key) = event
            && let Some((name, _, y)) = LINES.get(usize::from(key.number()))
        {
            lcd.invert_window(&Rectangle::new(Point::new(0, y - 2), Size::new(144, 20)))?;
            println!("key {} chose {name}", key.number());
        }
    }
    bench.assert_clean();

    let folder = Path::new("target/examples");
    fs::create_dir_all(folder)?;
    let path = folder.join("ra8816.png");
    fs::write(&path, bench.model().panel_png())?;
    println!("wrote {}", path.display());
    Ok(())
}
