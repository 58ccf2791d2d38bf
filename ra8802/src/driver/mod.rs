//! The driver, a module to each feature.

mod effects;
mod flush;
mod interrupts;
mod memory;
mod pages;
mod power;
mod settings;
mod text;
mod touch;
mod windows;

pub use effects::Cursor;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::{BusType, InitError, kind};
use lcd_frame::Frame;
use lcd_text::{Area, Pen};
use lcd_twin::twin;
pub use memory::RomGlyph;
#[twin]
use settings::ChipAsync;
pub use text::TextStyle;
use windows::Window;

use crate::registers::Register;
use crate::{AutoAdvance, Config, ConfigError, Error, Interrupts, Pages};

/// The kinds of bus that the chip has: 8080 and 6800, with eight or four data lines.
#[diagnostic::on_unimplemented(
    message = "the RA8802 has no `{Self}` bus",
    note = "it needs `Parallel8080` or `Parallel6800`"
)]
pub trait SupportedBus: kind::Kind {}

impl SupportedBus for kind::Parallel8 {}
impl SupportedBus for kind::Parallel4 {}

type Outcome<B, T = ()> = Result<T, Error<<B as BusType>::Error>>;
type Started<B, T> = Result<T, InitError<B, Error<<B as BusType>::Error>>>;

/// An RA8802, RA8820, RA8803 or RA8822 on bus `B`, with one frame or none.
///
/// With a frame the driver is itself a `DrawTarget`. Drawing changes only the frame; `flush` sends
/// the changes. ROM text goes straight into the same RAM. It stays until something is drawn over it
/// or the frame is cleared, and then the next flush removes it.
///
/// If the bus has a [BUSY pin](lcd_bus::WithBusy) the driver watches it, and otherwise waits for
/// the manual's instruction times.
///
/// # Cancellation
///
/// Any future may be dropped. Drawing and settings that were not sent stay pending, and the next
/// `flush` sends them. If the drop left the chip out of step, calls say so, and `restore` mends it.
#[twin]
#[derive(Debug)]
pub struct Ra8802Async<'a, B, const FRAMES: usize = 1> {
    chip: ChipAsync<'a, B>,
    pub(crate) frames: [Frame<'a>; FRAMES],
    display: Window,
    area: Area,
    pen: Pen,
    style: TextStyle,
    advance: AutoAdvance,
    /// The pages that are written, when they do not flip.
    written: Pages,
    /// The flags that reading has cleared in the chip, and the user has not.
    raised: Interrupts,
    asleep: bool,
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8802Async<'a, B> {
    /// Checks the configuration, resets the chip, clears its RAM and turns the display on.
    ///
    /// `buffer` has [`Config::buffer_len`] bytes. If anything fails, the error holds the bus.
    ///
    /// # Cancellation
    ///
    /// The bus is dropped with the future. Pass `&mut bus` to keep it.
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> Started<B, Self> {
        let frame = config
            .check()
            .and_then(|()| Frame::new(config.layout(), buffer).map_err(ConfigError::Buffer));
        Self::start(bus, config, frame.map(|frame| [frame])).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8802Async<'a, B, 0> {
    /// As `init`, with no frame: for ROM text, and for [`draw_banded`](Self::draw_banded).
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> Started<B, Self> {
        Self::start(bus, config, config.check().map(|()| [])).await
    }
}

#[twin]
impl<'a, B: AsyncBus, const FRAMES: usize> Ra8802Async<'a, B, FRAMES> {
    async fn start(
        bus: B,
        config: &'a Config,
        frames: Result<[Frame<'a>; FRAMES], ConfigError>,
    ) -> Started<B, Self> {
        let frames = match frames {
            Ok(frames) => frames,
            Err(error) => return Err(InitError::new(bus, error.into())),
        };
        let area = Area::new(0, 0, config.width / 8, config.height);
        let mut driver = Self {
            chip: ChipAsync::new(bus, config),
            frames,
            display: Window::panel(config),
            area,
            pen: area.home(),
            style: TextStyle::new(),
            advance: AutoAdvance::all(),
            written: Pages::First,
            raised: Interrupts::empty(),
            asleep: false,
        };
        match driver.bring_up().await {
            Ok(()) => Ok(driver),
            Err(error) => Err(InitError::new(driver.release(), error.into())),
        }
    }

    /// The configuration that the driver started with.
    pub const fn config(&self) -> &'a Config {
        self.chip.config
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        self.chip.link.release()
    }

    /// What every call that needs a running chip starts with.
    fn check(&self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.asleep {
            Err(Error::Asleep)
        } else {
            Ok(())
        }
    }

    /// Changes the bits of `mask` in a setting of a running chip.
    async fn apply(&mut self, register: Register, mask: u8, bits: u8) -> Outcome<B> {
        self.check()?;
        self.chip.update(register, mask, bits);
        Ok(self.rest().await?)
    }
}
