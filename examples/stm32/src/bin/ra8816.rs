//! A Chinese menu with a keypad on a 144x64 RA8816 module, over an 8080 bus that also reads.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | DB0 to DB7 | PA1 to PA8 |
//! | RS | PB6 |
//! | /WR | PB7 |
//! | /RD | PB8 |
//! | /CS | PB12 |
//! | /RST | PB9 |
//! | KIN0 to KIN3 | a key each to KST0: up, down, less, more |
//! | KIN0 to KIN4 | 10 kΩ each to 3V3, also KIN4, which has no key |
//! | VDD | 3V3 |
//! | P/S, C86, BIT4 | tied high, low and low, for 8080 and eight data lines |
//! | VLCD, V0 to V4 | capacitors to ground; the chip makes the contrast voltage. VLCD must not exceed 12 V |
//!
//! The module needs the GB2312 ROM.
//!
//! **The chip runs on 3.3 V and needs no level shifting.** If your module has 5 V logic of its own,
//! the data lines need a bidirectional shifter, such as a 74LVC8T245 with its direction on /RD.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::Level::{High, Low};
use embassy_time::Timer;
use ra8816::bus::{Parallel8080, WithReset};
use ra8816::{Charset, Config, KeyEvent, Keypad, Ra8816Async};
use scenes::menu::{self, Menu};
use stm32_examples::{data_port, output, start};
use {defmt_rtt as _, panic_probe as _};

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let (chip, delay) = start();
    let (cs, wr, rd) = (
        output(chip.PB12, High),
        output(chip.PB7, High),
        output(chip.PB8, High),
    );
    let (rs, reset) = (output(chip.PB6, Low), output(chip.PB9, Low));
    let bus = Parallel8080::new(unwrap!(data_port!(chip).ok()), rs, wr, delay);
    let bus = WithReset::new(bus.with_cs(cs).with_rd(rd), reset);

    // All text comes from the chip's ROM, so there is no frame.
    let mut lcd = unwrap!(Ra8816Async::init_unbuffered(bus, &CONFIG).await);
    unwrap!(lcd.set_keypad(Some(Keypad::new())).await);

    let mut menu = Menu::new();
    loop {
        for (position, line) in menu.lines() {
            unwrap!(lcd.print_at(position, line.as_str()).await);
        }
        unwrap!(lcd.invert_window(&menu.highlight()).await);

        let key = loop {
            match unwrap!(lcd.poll_key().await) {
                Some(KeyEvent::Press(key)) => break key,
                Some(event) => info!("{}", event),
                None => Timer::after_millis(menu::STEP_MS.into()).await,
            }
        };
        menu.press(key.number());
    }
}
