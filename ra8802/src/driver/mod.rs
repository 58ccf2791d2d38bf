//! The driver, a module to each feature.

mod effects;
mod flush;
mod interrupts;
mod memory;
mod pages;
mod power;
mod self_test;
mod settings;
mod text;
mod touch;
mod windows;

pub use effects::Cursor;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::{InitError, kind};
use lcd_driver::{LinkResult, TextPosition};
use lcd_frame::driver::Framebuffers;
use lcd_text::Area;
use lcd_twin::twin;
pub use memory::RomGlyph;
#[twin]
use settings::ChipAsync;
pub use text::TextStyle;

use crate::registers::{CursorControl, Register};
use crate::{AutoAdvance, Config, ConfigError, Error, Interrupts, Pages};

/// The kinds of bus that the chip has: 8080 and 6800, with eight or four data lines.
#[diagnostic::on_unimplemented(
    message = "the RA8802 has no `{Self}` bus",
    note = "it needs `Parallel8080` or `Parallel6800`"
)]
pub trait SupportedBus: kind::Kind {}

impl SupportedBus for kind::Parallel8 {}
impl SupportedBus for kind::Parallel4 {}

lcd_driver::result_aliases!(lcd_bus::BusType);

/// An RA8802, RA8820, RA8803 or RA8822 on bus `B`, with one frame or none.
///
/// With a frame the driver is itself a `DrawTarget`. Drawing changes only the frame; `flush` sends
/// the changes. ROM text goes straight into the same RAM. It stays until something is drawn over it
/// or the frame is cleared, and then the next flush removes it.
///
/// After a character or a fill, the driver waits for three times as long as the manual gives. A
/// [BUSY pin](lcd_bus::WithBusy) cuts that short, but only when it is seen to go active.
///
/// # Cancellation
///
/// Any future may be dropped. Drawing and settings that were not sent stay pending, and the next
/// `flush` sends them. If the drop left the chip out of step, calls say so, and `restore` puts it right.
#[twin]
#[derive(Debug)]
pub struct Ra8802Async<'a, B, const FRAMES: usize = 1> {
    chip: ChipAsync<'a, B>,
    pub(crate) framebuffers: Framebuffers<'a, FRAMES>,
    find_window: flush::WindowFinder,
    text: TextPosition,
    style: TextStyle,
    advance: AutoAdvance,
    /// The pages that are written, when they do not flip.
    written: Pages,
    /// The flags that reading has cleared in the chip, and the user has not.
    raised: Interrupts,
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
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        Self::start(bus, config, buffer).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8802Async<'a, B, 0> {
    /// As `init`, with no frame: for ROM text, and for [`draw_banded`](Self::draw_banded).
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Self::start(bus, config, &mut []).await
    }
}

#[twin]
impl<'a, B: AsyncBus, const FRAMES: usize> Ra8802Async<'a, B, FRAMES> {
    async fn start(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        let framebuffers = config
            .check()
            .and_then(|()| Framebuffers::new(config.layout(), buffer).map_err(ConfigError::Buffer));
        let framebuffers = match framebuffers {
            Ok(framebuffers) => framebuffers,
            Err(error) => return Err(InitError::new(bus, error.into())),
        };
        let area = Area::new(0, 0, config.width / 8, config.height);
        let mut driver = Self {
            chip: ChipAsync::new(bus, config),
            framebuffers,
            find_window: flush::window_finder(config),
            text: TextPosition::new(area, text::UNIT),
            style: TextStyle::new(),
            advance: AutoAdvance::all(),
            written: Pages::First,
            raised: Interrupts::empty(),
        };
        match driver.initialise().await {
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

    /// Changes the bits of `mask` in a setting of a running chip.
    async fn apply(&mut self, register: Register, mask: u8, bits: u8) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.chip.update(register, mask, bits);
        Ok(self.finish().await?)
    }

    /// Leaves the chip as it is to be between calls: its settings sent, its windows open, and a
    /// visible cursor at the text position.
    async fn finish(&mut self) -> LinkResult<B> {
        self.finish_at(self.text.cursor()).await
    }

    async fn finish_at(&mut self, (column, row): (u16, u16)) -> LinkResult<B> {
        self.chip.send_settings().await?;
        if self.chip.get(Register::CursorControl) & CursorControl::VISIBLE.bits() != 0 {
            self.chip.seek([column as u8, row as u8]).await
        } else {
            self.chip.open_windows().await
        }
    }
}
