//! Three things that the compiler insists on.

use ra8816::bus::{AsyncBus, Bus};
use ra8816::{Charset, Config, Error, Formatted, Ra8816, Ra8816Async};
use static_cell::ConstStaticCell;

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
type Buffer = [u8; CONFIG.buffer_len()];
static BUFFER: ConstStaticCell<Buffer> = ConstStaticCell::new([0; CONFIG.buffer_len()]);

/// Gives a driver that can be kept anywhere. A second call panics, as the buffer is taken.
pub fn start<B: Bus>(bus: B) -> Result<Ra8816<'static, B>, Error<B::Error>> {
    let config = &CONFIG;
    let buffer = BUFFER.take();
    Ok(Ra8816::init(bus, config, buffer)?)
}

/// Prints a temperature, in a future that is `Send` if the bus is.
pub async fn print<B: AsyncBus>(
    lcd: &mut Ra8816Async<'_, B>,
    degrees: i8,
) -> Result<(), Error<B::Error>> {
    let text = Formatted::<16>::new(format_args!("水温 {degrees}℃"))?;
    lcd.print(text).await
}
