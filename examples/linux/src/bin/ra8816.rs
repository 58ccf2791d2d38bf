//! Shows a line of text in a border on a 144x64 RA8816 module, over I2C.
//!
//! | Module | Raspberry Pi |
//! |---|---|
//! | SDA (DB1) | GPIO2, pin 3 |
//! | SCL (DB0) | GPIO3, pin 5 |
//! | VDD | 3V3, pin 1 |
//! | /RST | tied high |
//! | /WR, /RD, DB2 to DB5 | tied high, for address 3Fh |
//! | P/S, C86, BIT4 | tied low, high and high, for serial use |
//! | DB7, DB6 | tied low, for I2C |
//! | /CS and D/C pads | tied high |
//! | VLCD, V0 to V4 | capacitors to ground; the chip makes the contrast voltage. VLCD must not exceed 12 V |
//!
//! Chinese text needs the GB2312 ROM. **The Pi's pins do not tolerate 5 V.**

use std::process::ExitCode;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::PrimitiveStyle};
use linux_embedded_hal::{Delay, I2cdev};
use linux_examples::{Outcome, run};
use ra8816::bus::{I2cAddress, I2cBus};
use ra8816::{Charset, Config, Ra8816};

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
const ADDRESS: I2cAddress = I2cAddress::ALL_HIGH;

fn main() -> ExitCode {
    run("ra8816 DEVICE TEXT, as in: ra8816 /dev/i2c-1 Hello", show)
}

fn show([device, text]: [String; 2]) -> Outcome {
    let i2c = I2cdev::new(&device).map_err(|error| {
        format!("cannot open {device}: {error}\nIs I2C turned on, and are you in the group `i2c`?")
    })?;

    let mut buffer = [0; CONFIG.buffer_len()];
    let bus = I2cBus::new(i2c, ADDRESS, Delay);
    let mut lcd = Ra8816::init(bus, &CONFIG, &mut buffer).map_err(|error| {
        let address = ADDRESS.get();
        format!("{error}\nIs an RA8816 wired to {device}, and strapped for I2C at {address:02X}h?")
    })?;

    let border = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    lcd.bounding_box().into_styled(border).draw(&mut lcd)?;
    lcd.flush()?;
    lcd.print_at(Point::new(8, 24), text.as_str())?;
    Ok(())
}
