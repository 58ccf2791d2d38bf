//! The eight general-purpose pins.

use core::cell::RefCell;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::DerefMut;

use embedded_hal::digital::{self, ErrorType, InputPin, OutputPin, PinState, StatefulOutputPin};
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::resume::Inherited;
use crate::registers::Register;
use crate::{Error, Variant};

/// One of the chip's general-purpose pins. They start as inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub enum Gpio {
    Io0,
    Io1,
    Io2,
    Io3,
    Io4,
    Io5,
    Io6,
    Io7,
}

impl Gpio {
    const fn mask(self) -> u8 {
        1 << self as u8
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Makes a pin an output at this level. It works in sleep too. But an RA8825 takes no write in
    /// the 250 ms after a key or an input has woken it, and the pin then changes only at `wake`.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn set_gpio(&mut self, pin: Gpio, level: PinState) -> Outcome<B> {
        self.chip.link.check()?;
        self.chip
            .switch(Register::GpioData, pin.mask(), level == PinState::High);
        self.set_gpio_direction(pin, true).await
    }

    /// Makes a pin an input.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn set_gpio_input(&mut self, pin: Gpio) -> Outcome<B> {
        self.chip.link.check()?;
        self.set_gpio_direction(pin, false).await
    }

    /// Sets all eight pins at once, with bit 0 for IO0: those in `outputs` become outputs at their
    /// `levels`, and the others inputs. It works in sleep too.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn set_gpio_port(&mut self, outputs: u8, levels: u8) -> Outcome<B> {
        self.chip.link.check()?;
        self.chip.update(Register::GpioData, outputs, levels);
        self.chip.update(Register::GpioDirection, 0xFF, outputs);
        self.send_gpio().await
    }

    async fn set_gpio_direction(&mut self, pin: Gpio, output: bool) -> Outcome<B> {
        self.chip
            .switch(Register::GpioDirection, pin.mask(), output);
        self.send_gpio().await
    }

    async fn send_gpio(&mut self) -> Outcome<B> {
        let registers = &[Register::GpioData, Register::GpioDirection];
        self.chip.claim(Inherited::GPIO, registers);
        Ok(self.chip.refresh_all(registers).await?)
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The level on a pin.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn read_gpio(&mut self, pin: Gpio) -> Outcome<B, PinState>
    where
        B: AsyncReadBus,
    {
        Ok(PinState::from(
            self.read_gpio_port().await? & pin.mask() != 0,
        ))
    }

    /// The levels on all eight pins, with bit 0 for IO0.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn read_gpio_port(&mut self) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        self.read_register(Register::GpioData).await
    }
}

/// One of the chip's pins as an embedded-hal pin, for other drivers to use.
///
/// It shares the display's driver through a `RefCell`, and borrows it only for each operation, so
/// the display is drawn on in between. It is an input until it is first set. embedded-hal has no
/// async outputs, so with an async driver use `set_gpio` and `read_gpio`.
///
/// ```
/// use embedded_hal::digital::{InputPin, OutputPin};
/// # use ra8825::{Gpio, GpioPin};
///
/// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8825::new(lcd_sim::Interface::ThreeWire)?);
/// # let mut lcd = ra8825::Ra8825::init_unbuffered(bench.bus_3wire(), &ra8825::Config::PANEL_128X32)?;
/// let lcd = core::cell::RefCell::new(lcd);
/// let mut led = GpioPin::new(&lcd, Gpio::Io0);
/// let mut button = GpioPin::new(&lcd, Gpio::Io1);
///
/// led.set_state(button.is_low()?.into())?;
/// lcd.borrow_mut().set_contrast(20)?;
/// # assert_eq!(bench.model().gpio_levels(), 0xFE);
/// # bench.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct GpioPin<'r, D> {
    driver: &'r RefCell<D>,
    pin: Gpio,
}

impl<'r, D> GpioPin<'r, D> {
    /// Lends out one pin of a blocking driver.
    pub const fn new(driver: &'r RefCell<D>, pin: Gpio) -> Self {
        Self { driver, pin }
    }

    fn with<T, E>(
        &self,
        act: impl FnOnce(&mut D, Gpio) -> Result<T, Error<E>>,
    ) -> Result<T, GpioError<E>> {
        let mut driver = self
            .driver
            .try_borrow_mut()
            .map_err(|_| GpioError::Borrowed)?;
        act(&mut driver, self.pin).map_err(GpioError::Driver)
    }
}

/// Why a [`GpioPin`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GpioError<E> {
    /// The driver failed.
    Driver(Error<E>),
    /// Something else holds a borrow of the driver's `RefCell`.
    Borrowed,
}

impl<E: Debug> Display for GpioError<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Driver(error) => Display::fmt(error, f),
            Self::Borrowed => f.write_str("the display's driver is borrowed elsewhere"),
        }
    }
}

impl<E: Debug> core::error::Error for GpioError<E> {}

impl<E: Debug> digital::Error for GpioError<E> {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl<'a, D, C: Variant + 'a, B: Bus, const FRAMES: usize> ErrorType for GpioPin<'_, D>
where
    D: DerefMut<Target = Cog<'a, C, B, FRAMES>>,
{
    type Error = GpioError<B::Error>;
}

impl<'a, D, C: Variant + 'a, B: Bus, const FRAMES: usize> OutputPin for GpioPin<'_, D>
where
    D: DerefMut<Target = Cog<'a, C, B, FRAMES>>,
{
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.with(|driver, pin| driver.set_gpio(pin, PinState::Low))
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.with(|driver, pin| driver.set_gpio(pin, PinState::High))
    }
}

impl<'a, D, C: Variant + 'a, B: Bus, const FRAMES: usize> StatefulOutputPin for GpioPin<'_, D>
where
    D: DerefMut<Target = Cog<'a, C, B, FRAMES>>,
{
    fn is_set_high(&mut self) -> Result<bool, Self::Error> {
        self.with(|driver, pin| Ok(driver.chip.has(Register::GpioData, pin.mask())))
    }

    fn is_set_low(&mut self) -> Result<bool, Self::Error> {
        self.is_set_high().map(|high| !high)
    }
}

impl<'a, D, C: Variant + 'a, B: ReadBus, const FRAMES: usize> InputPin for GpioPin<'_, D>
where
    D: DerefMut<Target = Cog<'a, C, B, FRAMES>>,
{
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        self.with(|driver, pin| driver.read_gpio(pin))
            .map(bool::from)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}
