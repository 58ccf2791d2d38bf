//! The shared driver, a module to each feature.

mod effects;
mod flush;
mod gpio;
pub(crate) mod internal;
mod interrupts;
mod keypad;
mod marquee;
mod memory;
mod power;
mod resume;
mod resynchronise;
mod scroll;
mod self_test;
mod settings;
mod sleep;
mod stepped;
mod waking;

use core::num::NonZeroU8;

pub use effects::Cursor;
use flush::Icons;
pub use gpio::{Gpio, GpioError, GpioPin};
use keypad::Held;
pub use keypad::{Key, KeyEvent, Keypad, Keys};
#[twin]
use lcd_bus::AsyncBus;
use lcd_frame::driver::Framebuffers;
use lcd_twin::twin;
use marquee::Feed;
pub use marquee::Marquee;
pub use scroll::{Pace, Scroll};
#[twin]
use settings::ChipAsync;

use crate::registers::MemoryMode;
use crate::{Error, Variant};

lcd_driver::result_aliases!(lcd_bus::BusType);

/// Everything that an RA8816 and an RA8825 can both do. Each chip's driver dereferences to this,
/// so these methods are called on the driver itself.
///
/// # Cancellation
///
/// Any future may be dropped. Drawing and settings that were not sent stay pending, and the next
/// `flush` sends them. If the drop left the chip out of step, calls say so, and `restore` puts it
/// right.
#[twin]
#[derive(Debug)]
pub struct CogAsync<'a, C, B, const FRAMES: usize> {
    chip: ChipAsync<B>,
    config: &'a C,
    pub(crate) framebuffers: Framebuffers<'a, FRAMES>,
    icons: Icons,
    /// The byte column and the row at which a visible cursor stands between calls.
    cursor_position: [u8; 2],
    /// The memory mode that gives a visible cursor the cell of the text's font.
    cursor_mode: MemoryMode,
    /// Whether scrolling has moved the buffer's pixels into the window's own RAM.
    overwritten: bool,
    held: Option<Held>,
    /// The key register as it was read, if it held news that `poll_key` has yet to report.
    unreported: Option<NonZeroU8>,
    /// Whether the scan was interrupted, so that the chip's key flag may belong to no real press.
    is_scan_spoilt: bool,
    feed: Feed,
    /// Whether a scroll buffer holds something, which `restore` cannot bring back.
    buffers_used: bool,
    /// Whether the next flush has to clear the chip's memory first.
    clear_pending: bool,
}

#[twin]
impl<'a, C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'a, C, B, FRAMES> {
    /// The configuration that the driver started with.
    pub const fn config(&self) -> &'a C {
        self.config
    }
}
