//! A Chinese menu with a keypad on a 144x64 RA8816 module, on an I2C bus that it shares with a
//! temperature sensor.
//!
//! | Module | Pico |
//! |---|---|
//! | SDA (DB1) | GP4, with 4.7 kΩ to 3V3 |
//! | SCL (DB0) | GP5, with 4.7 kΩ to 3V3 |
//! | /RST | GP12 |
//! | /WR, /RD, DB2 to DB5 | tied high, for address 3Fh |
//! | KIN0 to KIN3 | a key each to KST0: up, down, less, more |
//! | KIN0 to KIN4 | 10 kΩ each to 3V3, also KIN4, which has no key |
//! | VDD | 3V3 |
//! | P/S, C86, BIT4 | tied low, high and high, for serial use |
//! | DB7, DB6 | tied low, for I2C |
//! | /CS and D/C pads | tied high |
//! | VLCD, V0 to V4 | capacitors to ground; the chip makes the contrast voltage. VLCD must not exceed 12 V |
//!
//! The module needs the GB2312 ROM. The sensor is an LM75 or a TMP102 at address 48h, and the
//! menu works without it.
//!
//! **The chip runs on 3.3 V and needs no level shifting.** If anything on the bus pulls it up to
//! 5 V, put an I2C level shifter in between: the Pico's pins do not tolerate 5 V.

#![no_std]
#![no_main]

use core::cell::RefCell;

use defmt::{info, unwrap};
use embedded_hal::digital::PinState::Low;
use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use pico_examples::{Board, Delay, FinishedI2c, output, pause};
use ra8816::bus::{I2cAddress, I2cBus, WithReset};
use ra8816::{Charset, Config, KeyEvent, Keypad, Ra8816};
use rp2040_hal::gpio::{FunctionI2C, PullUp};
use rp2040_hal::{I2C, fugit::RateExtU32};
use scenes::menu::{self, Menu};
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
const SENSOR: u8 = 0x48;

#[rp2040_hal::entry]
fn main() -> ! {
    let Board {
        pins,
        i2c0,
        mut resets,
        system_clock,
        ..
    } = Board::start();
    let sda = pins.gpio4.reconfigure::<FunctionI2C, PullUp>();
    let scl = pins.gpio5.reconfigure::<FunctionI2C, PullUp>();
    let i2c = I2C::i2c0(i2c0, sda, scl, 400.kHz(), &mut resets, &system_clock);
    let i2c = RefCell::new(FinishedI2c(i2c));
    let mut sensor = RefCellDevice::new(&i2c);
    let bus = I2cBus::new(
        RefCellDevice::new(&i2c),
        I2cAddress::ALL_HIGH,
        Delay::default(),
    );
    let bus = WithReset::new(bus, output(pins.gpio12, Low));

    // All text comes from the chip's ROM, so there is no frame.
    let mut lcd = unwrap!(Ra8816::init_unbuffered(bus, &CONFIG));
    unwrap!(lcd.set_keypad(Some(Keypad::new())));

    let (mut menu, mut shown) = (Menu::new(), None);
    loop {
        while let Some(event) = unwrap!(lcd.poll_key()) {
            info!("{}", event);
            if let KeyEvent::Press(key) = event {
                menu.press(key.number());
            }
        }
        let mut reading = [0; 2];
        let answered = sensor.write_read(SENSOR, &[0], &mut reading).is_ok();
        menu.measured(answered.then_some(reading[0].cast_signed()));

        if shown.replace(menu) != Some(menu) {
            for (position, line) in menu.lines() {
                unwrap!(lcd.print_at(position, line.as_str()));
            }
            unwrap!(lcd.invert_window(&menu.highlight()));
        }
        pause(menu::STEP_MS);
    }
}
