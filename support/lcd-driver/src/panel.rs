//! What every driver of the family can do.

#![allow(
    async_fn_in_trait,
    reason = "firmware's executors have one thread, and need no `Send` bound"
)]

use core::convert::Infallible;

use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::pixelcolor::BinaryColor;
use lcd_twin::twin;

/// Any driver of the family with one framebuffer: a draw target that can be flushed.
///
/// ```
/// use embedded_graphics_core::pixelcolor::BinaryColor;
/// # use lcd_driver::panel::Panel;
///
/// fn light_up<P: Panel>(panel: &mut P) -> Result<(), P::PanelError> {
///     panel.clear(BinaryColor::On)?;
///     panel.flush()
/// }
/// ```
///
/// The methods are those of `Control` and `AsyncControl`, and the bound
/// brings them along. They are in traits of their own so that importing a chip crate with `*`
/// cannot make a `flush` of yours ambiguous. To make a panel of your own, such as a mock, implement
/// `DrawTarget` and one of those.
#[twin]
pub trait AsyncPanel: DrawTarget<Color = BinaryColor, Error = Infallible> + AsyncControl {}

#[twin]
impl<T: DrawTarget<Color = BinaryColor, Error = Infallible> + AsyncControl> AsyncPanel for T {}

/// The calls of a panel that reach the chip. Each is the driver's own call of that name, and fails
/// as that does.
#[twin]
pub trait AsyncControl {
    /// The driver's error.
    type PanelError: core::error::Error + From<Infallible>;

    /// Sends what has changed in the framebuffer.
    async fn flush(&mut self) -> Result<(), Self::PanelError>;

    /// Brings back the settings and the picture, after a fault.
    async fn restore(&mut self) -> Result<(), Self::PanelError>;

    /// Blanks the glass and stops the chip.
    async fn sleep(&mut self) -> Result<(), Self::PanelError>;

    /// Starts the chip again.
    async fn wake(&mut self) -> Result<(), Self::PanelError>;

    /// Shows or blanks the picture.
    async fn set_display_on(&mut self, on: bool) -> Result<(), Self::PanelError>;
}
