//! An embassy task that owns the display.

use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, signal::Signal};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ra8816::{Config, Ra8816Async};
use static_cell::ConstStaticCell;

use crate::board::{LcdBus, report};

const CONFIG: Config = Config::PANEL_144X64;
type Buffer = [u8; CONFIG.buffer_len()];
static BUFFER: ConstStaticCell<Buffer> = ConstStaticCell::new([0; CONFIG.buffer_len()]);

/// Any task or interrupt may signal a level. The display shows the latest.
pub static LEVEL: Signal<CriticalSectionRawMutex, u32> = Signal::new();

/// Start it with `spawner.spawn(display(bus).unwrap())`.
#[embassy_executor::task]
pub async fn display(bus: LcdBus) {
    let mut lcd = match Ra8816Async::init(bus, &CONFIG, BUFFER.take()).await {
        Ok(lcd) => lcd,
        Err(error) => return report(error),
    };
    loop {
        let bar = Rectangle::new(Point::new(0, 24), Size::new(LEVEL.wait().await, 16));
        let Ok(()) = lcd.clear(BinaryColor::Off);
        let Ok(()) = lcd.fill_solid(&bar, BinaryColor::On);
        // After an error the changes stay pending, and the next flush sends them.
        lcd.flush().await.unwrap_or_else(report);
    }
}
