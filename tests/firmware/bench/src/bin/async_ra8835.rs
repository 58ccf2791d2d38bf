//! `minimal_ra8835` with the async driver, and an executor that only polls.

#![no_std]
#![no_main]

use core::pin::pin;
use core::task::{Context, Waker};

use bench::{Wires, fill_frame, finish, must};
use ra8835::{Config, Ra8835Async};

const CONFIG: Config = Config::PANEL_320X240.with_crystal_hz(10_000_000);

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; CONFIG.buffer_len()] = [0; CONFIG.buffer_len()];

    let mut program = pin!(async {
        let mut lcd = must(Ra8835Async::init(Wires::take().bus(), &CONFIG, BUFFER).await);
        fill_frame(&mut lcd);
        must(lcd.flush().await);
    });
    while program
        .as_mut()
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_pending()
    {}
    finish()
}
