//! The driver, a module to each feature.

// Rustdoc lists methods in the order of these modules.
mod init;

mod draw_target;
mod effects;
mod flush;
mod grey;
mod interrupts;
mod memory;
mod pages;
mod power;
mod raw;
mod resume;
mod resynchronise;
mod self_test;
mod settings;
mod text;
mod touch;
mod windows;

pub use effects::Cursor;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::kind;
use lcd_driver::{LinkResult, TextPosition};
use lcd_frame::driver::Framebuffers;
use lcd_twin::twin;
pub use memory::RomGlyph;
#[twin]
use settings::ChipAsync;
pub use text::TextStyle;

use crate::registers::{CursorControl, Register};
use crate::{AutoAdvance, Error, GreyBits, Interrupts, Pages};

/// The kinds of bus that the chip has: 8080 and 6800, with eight or four data lines.
#[diagnostic::on_unimplemented(
    message = "the RA8802 has no `{Self}` bus",
    note = "it needs `Parallel8080` or `Parallel6800`"
)]
pub trait SupportedBus: kind::Kind {}

impl SupportedBus for kind::Parallel8 {}
impl SupportedBus for kind::Parallel4 {}

lcd_driver::result_aliases!(lcd_bus::BusType);

/// An RA8802, RA8820, RA8803 or RA8822 on bus `B`, with one framebuffer, with none, or with two for
/// grey.
///
/// With a framebuffer the driver is itself a `DrawTarget`. Drawing changes only the framebuffer;
/// `flush` sends the changes. ROM text goes straight into the same RAM. It stays until something is
/// drawn over it or the framebuffer is cleared, and then the next flush removes it.
///
/// After a character or a fill, the driver waits for three times as long as the manual gives. A
/// [BUSY pin](lcd_bus::WithBusy) cuts that short, but only when it is seen to go active.
///
/// # Cancellation
///
/// Any future may be dropped. Drawing and settings that were not sent stay pending, and the next
/// `flush` sends them. If the drop left the chip out of step, calls say so, and `restore` puts it
/// right.
// `#[twin]` also emits the blocking `struct Ra8802` from this definition.
#[twin]
#[derive(Debug)]
pub struct Ra8802Async<'a, B, const FRAMES: usize = 1> {
    chip: ChipAsync<'a, B>,
    framebuffers: Framebuffers<'a, FRAMES>,
    find_window: flush::WindowFinder,
    text: TextPosition,
    style: TextStyle,
    advance: AutoAdvance,
    /// The pages that are written, when they do not flip.
    written: Pages,
    /// It tells the shadow that `resume` leaves from a raw write that selects no page.
    may_keep_old_choice: bool,
    /// The flags that reading has cleared in the chip, and the user has not.
    raised: Interrupts,
    grey_bits: GreyBits,
    raw: raw::RawRegisters,
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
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
