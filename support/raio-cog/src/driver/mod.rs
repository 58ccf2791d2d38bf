//! The shared driver, a module to each feature.

mod effects;
mod flush;
mod gpio;
mod interrupts;
mod keypad;
mod marquee;
mod memory;
mod power;
mod scroll;
mod settings;

pub use effects::Cursor;
use flush::Icons;
pub use gpio::{Gpio, GpioError, GpioPin};
use keypad::Held;
pub use keypad::{Key, KeyEvent, Keypad, Keys};
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::{BusType, InitError};
use lcd_frame::Frame;
use lcd_twin::twin;
pub use marquee::Marquee;
pub use scroll::{Pace, Scroll};
#[twin]
use settings::ChipAsync;

use crate::{ConfigError, Error, Variant};

type Outcome<B, T = ()> = Result<T, Error<<B as BusType>::Error>>;
type Started<B, T> = Result<T, InitError<B, Error<<B as BusType>::Error>>>;

/// Everything that an RA8816 and an RA8825 can both do. Each chip's driver dereferences to this,
/// so these methods are called on the driver itself.
///
/// # Cancellation
///
/// Any future may be dropped. Drawing and settings that were not sent stay pending, and the next
/// `flush` sends them. If the drop left the chip out of step, calls say so, and `restore` mends it.
#[twin]
#[derive(Debug)]
pub struct CogAsync<'a, C, B, const FRAMES: usize> {
    chip: ChipAsync<B>,
    config: &'a C,
    pub(crate) frames: [Frame<'a>; FRAMES],
    icons: Icons,
    /// The byte column and the row at which a visible cursor rests.
    park: [u8; 2],
    /// Whether scrolling has moved the buffer's dots into the window's own RAM.
    overwritten: bool,
    held: Option<Held>,
    asleep: bool,
    /// Whether a scroll buffer holds something, which a hardware clear would lose.
    buffers_used: bool,
    clear_owed: bool,
}

#[twin]
impl<'a, C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'a, C, B, FRAMES> {
    /// Checks the buffer and starts the chip. `checked` is the outcome of the chip's own check.
    #[doc(hidden)]
    pub async fn start(
        bus: B,
        config: &'a C,
        checked: Result<(), ConfigError>,
        buffer: &'a mut [u8],
    ) -> Started<B, Self> {
        let setup = config.setup();
        let frame = match checked {
            Ok(()) if FRAMES == 0 => Ok(Frame::default()),
            Ok(()) => Frame::new(setup.layout(&C::SPEC), buffer).map_err(ConfigError::Buffer),
            Err(error) => Err(error),
        };
        let mut frame = match frame {
            Ok(frame) => frame,
            Err(error) => return Err(InitError::new(bus, error.into())),
        };
        let mut cog = Self {
            chip: ChipAsync::new(bus, setup.registers(&C::SPEC)),
            config,
            frames: core::array::from_fn(|_| core::mem::take(&mut frame)),
            icons: Icons::default(),
            park: [0; 2],
            overwritten: false,
            held: None,
            asleep: false,
            buffers_used: false,
            clear_owed: false,
        };
        match cog.bring_up().await {
            Ok(()) => Ok(cog),
            Err(error) => Err(InitError::new(cog.into_bus(), error.into())),
        }
    }

    #[doc(hidden)]
    pub fn into_bus(self) -> B {
        self.chip.link.release()
    }

    /// The configuration that the driver started with.
    pub const fn config(&self) -> &'a C {
        self.config
    }

    /// What every call that needs a running chip starts with.
    #[doc(hidden)]
    pub fn check(&self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.asleep {
            Err(Error::Asleep)
        } else {
            Ok(())
        }
    }

    /// The registers and the bus, for the RA8816's text.
    #[doc(hidden)]
    pub fn chip(&mut self) -> &mut ChipAsync<B> {
        &mut self.chip
    }
}
