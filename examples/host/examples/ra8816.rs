//! A boiler's menu over I2C, with a clock, a highlight that the chip's keypad moves, and a ticker.
//! It needs no INT pin. It runs on the model and writes `target/examples/ra8816.png`.
//!
//! ```text
//! cargo run -p lcd-host-examples --example ra8816
//! ```

use std::{error::Error, fs, path::Path};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_sim::{Bench, Interface, Model};
use ra8816::bus::{Bus, I2cAddress, I2cBus};
use ra8816::{Charset, Config, KeyEvent, Keypad, Ra8816, TextStyle};

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
/// The name and the temperature of each item of the menu.
const ITEMS: [(&str, u8); 2] = [("供水温度", 62), ("室内温度", 21)];
const TICKER: Rectangle = Rectangle::new(Point::new(0, 48), Size::new(144, 16));
/// The main loop runs this many times in a second, and moves the ticker by one pixel each time.
const STEPS_IN_A_SECOND: u32 = 25;

/// Prints the items, with the chosen one light on dark. The chip has only one window, and the
/// ticker uses it, so the highlight is inverse text and not `invert_window`.
fn print_items<B: Bus>(
    lcd: &mut Ra8816<'_, B, 0>,
    chosen: usize,
) -> Result<(), ra8816::Error<B::Error>> {
    for ((index, (name, degrees)), y) in ITEMS.into_iter().enumerate().zip([16, 32]) {
        if index == chosen {
            lcd.set_text_style(TextStyle::new().with_inverse());
        }
        lcd.print_at(Point::new(0, y), format_args!(" {name}{degrees:6}℃ "))?;
        lcd.set_text_style(TextStyle::new());
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the I2C peripheral and the delay come from its HAL.
    let bench = Bench::new(lcd_sim::cog::Ra8816::new(Interface::I2c)?);
    let bus = I2cBus::new(bench.i2c(400_000), I2cAddress::ALL_HIGH, bench.delay());
    let finger = lcd_sim::cog::Key::new(0, 1).ok_or("no such key")?;

    // All the text comes from the chip's ROM, so there is no framebuffer.
    let mut lcd = Ra8816::init_unbuffered(bus, &CONFIG)?;
    lcd.set_keypad(Some(Keypad::new()))?;
    lcd.print("锅炉")?;
    print_items(&mut lcd, 0)?;
    let mut ticker = lcd.start_stepped_ticker(&TICKER, "水压偏低，请及时补水。    ")?;

    for step in 0..6 * STEPS_IN_A_SECOND {
        if step % STEPS_IN_A_SECOND == 0 {
            let seconds = step / STEPS_IN_A_SECOND;
            lcd.print_at(Point::new(80, 0), format_args!("07:30:{seconds:02}"))?;
        }
        // Keys 0 and 1 choose an item.
        while let Some(event) = lcd.poll_key()? {
            if let KeyEvent::Press(key) = event
                && let Some((name, _)) = ITEMS.get(usize::from(key.number()))
            {
                print_items(&mut lcd, key.number().into())?;
                println!("key {} chose {name}", key.number());
            }
        }
        lcd.step_ticker(&mut ticker)?;

        // On a board, this is a wait for a timer. Here, key 1 is also tapped after two seconds.
        bench.advance(u64::from(1_000_000_000 / STEPS_IN_A_SECOND));
        match step {
            50 => bench.with_model(|chip| chip.press(finger)),
            55 => bench.with_model(|chip| chip.release(finger)),
            _ => {}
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
