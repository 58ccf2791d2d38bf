//! The gallery's scenes, one for each chip.

mod inverter;
mod kettle;
mod radio;
mod shapes;
mod weather;

use ga1621::TextError;

pub use inverter::inverter;
pub use kettle::kettle;
pub use radio::radio;
pub use weather::weather;

/// Temperature and humidity, on the Sonoff's glass.
pub fn thermometer(frame: &mut ga1621::Frame) -> Result<(), TextError> {
    frame.row(0)?.print_fixed(-125, 1)?;
    frame.row(1)?.print_float(68.4, 1)?;
    frame.set_icon("°C", true)?;
    frame.set_icon("%RH", true)
}
