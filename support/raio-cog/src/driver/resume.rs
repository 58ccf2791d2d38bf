//! Taking over a chip that an earlier run of the firmware has left running.
//!
//! Most registers cannot be read, so the driver does not know what they hold. It leaves each one
//! alone until a call changes it, or until there is a new picture to go with it.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::settings::SETTINGS;
use crate::registers::{KeyControl, Register};
use crate::{Interrupts, Variant};

lcd_driver::__bitflags::bitflags! {
    /// What the chip still has from the earlier run, whatever the shadows say.
    #[derive(Clone, Copy, Debug)]
    pub(super) struct Inherited: u8 {
        /// The picture, and the settings that say how it is shown.
        const PICTURE = 1;
        const KEYPAD = 2;
        const GPIO = 4;
        /// Whether it is asleep.
        const SLEEP = 8;
        /// A key may be held whose press the earlier run has reported.
        const HELD_KEY = 16;
    }
}

/// The registers that a new picture does not change, or changes only when it is complete.
const KEPT: [Register; 4] = [
    Register::Keys,
    Register::GpioData,
    Register::GpioDirection,
    Register::Power,
];

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The shared part of `resume`. It sends nothing.
    pub(super) fn inherit(&mut self) -> LinkResult<B> {
        let setup = self.config.setup();
        self.framebuffers.invalidate();
        self.icons.invalidate(setup.stride() as u8);
        self.chip.inherited = Inherited::all();
        for register in SETTINGS {
            self.chip.shadow.mark_written(register as u8);
        }
        self.chip.link.take_over(&setup.protocol())
    }

    /// Whether the keypad runs as the earlier run left it.
    pub(super) fn has_inherited_keypad(&self) -> bool {
        self.chip.inherited.contains(Inherited::KEYPAD)
            && !self.chip.has(Register::Keys, KeyControl::ENABLE.bits())
    }

    /// Sends the settings that have to be right before the memory is written. After `resume`, that
    /// is all of those that affect the picture, except for the one that turns the display on.
    pub(super) async fn begin_picture(&mut self) -> LinkResult<B> {
        if self.chip.inherited.contains(Inherited::PICTURE) {
            for register in SETTINGS {
                if !KEPT.contains(&register) {
                    self.chip.shadow.forget(register as u8);
                }
            }
            // The old scroll and highlight end before their window changes.
            self.chip
                .refresh_all(&[Register::ScrollControl, Register::Effects])
                .await?;
            // An old marquee's flag would hold INT low, and nobody would know to clear it.
            self.lower_flags(Interrupts::SCROLL).await?;
        }
        self.chip.send_settings().await
    }

    /// Sends the settings that wait for a picture. The earlier run may have left the display off.
    pub(super) async fn end_picture(&mut self) -> LinkResult<B> {
        self.chip.claim(Inherited::PICTURE, &[Register::Power]);
        self.chip.inherited.remove(Inherited::SLEEP);
        self.chip.send_settings().await
    }
}
