//! A bar that grows ten times a second, on a 144x64 RA8816 module in its 3-wire mode.

#![no_std]
#![no_main]

mod board;

use panic_halt as _;

#[rtic::app(device = rp2040_hal::pac, dispatchers = [SW0_IRQ])]
mod app {
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    use ra8816::bus::{ThreeWire, WithReset};
    use ra8816::{Config, Ra8816};

    use crate::board::{Board, Delay, Pin, Ticker};

    const CONFIG: Config = Config::PANEL_144X64;
    type Buffer = [u8; CONFIG.buffer_len()];
    type Lcd = Ra8816<'static, WithReset<ThreeWire<Pin, Pin, Pin, Delay>, Pin>>;

    #[shared]
    struct Shared {}

    #[local]
    struct Local {
        lcd: Lcd,
        ticker: Ticker,
    }

    // A local of `init` is a `&'static mut`, as the driver needs.
    #[init(local = [buffer: Buffer = [0; CONFIG.buffer_len()]])]
    fn init(cx: init::Context) -> (Shared, Local) {
        let Board { pins, ticker } = Board::start(cx.device);
        let [cs, sck, sda, reset] = pins;
        let bus = WithReset::new(ThreeWire::new(cs, sck, sda, Delay::new()), reset);
        let lcd = Ra8816::init(bus, &CONFIG, cx.local.buffer).unwrap();
        (Shared {}, Local { lcd, ticker })
    }

    #[task(binds = TIMER_IRQ_0, priority = 2, local = [ticker, level: u32 = 0])]
    fn tick(cx: tick::Context) {
        cx.local.ticker.restart();
        *cx.local.level = *cx.local.level % 144 + 1;
        // This level is skipped if the last is still being sent.
        show::spawn(*cx.local.level).ok();
    }

    #[task(priority = 1, local = [lcd])]
    async fn show(cx: show::Context, level: u32) {
        let lcd = cx.local.lcd;
        let bar = Rectangle::new(Point::new(0, 24), Size::new(level, 16));
        let Ok(()) = lcd.clear(BinaryColor::Off);
        let Ok(()) = lcd.fill_solid(&bar, BinaryColor::On);
        lcd.flush().unwrap();
    }
}
