//! A whole RA8835 picture by the Pico examples' PIO and DMA bus: blocking, or async after a flush
//! that was dropped half way.

#![no_std]
#![no_main]

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use bench::{Delay, argument, fail, fill_frame, finish, measure, must};
use defmt_rtt as _;
use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use pico_examples::{Board, block_on};
use ra8835::{Config, Ra8835, Ra8835Async};

const CONFIG: Config = Config::PANEL_320X240.with_crystal_hz(10_000_000);

#[defmt::panic_handler]
fn defmt_panic() -> ! {
    fail()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; CONFIG.buffer_len()] = [0; CONFIG.buffer_len()];

    let bus = Board::start().pio_bus();
    if argument(0) == 0 {
        let mut lcd = must(Ra8835::init(bus, &CONFIG, BUFFER));
        fill_frame(&mut lcd);
        must(measure("flush", || lcd.flush()));
    } else {
        let mut lcd = must(block_on(Ra8835Async::init(bus, &CONFIG, BUFFER)));
        let Ok(()) = lcd.clear(On);
        block_on(async {
            let mut flush = pin!(lcd.flush());
            // The commands take a few of these turns, and the picture would take 56.
            for _ in 0..25 {
                if poll_fn(|context| Poll::Ready(flush.as_mut().poll(context)))
                    .await
                    .is_ready()
                {
                    fail();
                }
                Delay::default().delay_us(100);
            }
        });
        let Ok(()) = lcd.clear(On.invert());
        fill_frame(&mut lcd);
        must(measure("flush", || block_on(lcd.flush())));
    }
    finish()
}
