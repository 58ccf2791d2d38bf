//! Inverting, blinking and the cursor.

#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::Error;
use crate::registers::{Control, CursorControl, Register};

/// The look of the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Cursor {
    height: u8,
    flags: CursorControl,
}

impl Cursor {
    /// A steady bar, 8 pixels wide and 1 to 16 high.
    pub const fn new(height: u8) -> Self {
        Self {
            height,
            flags: CursorControl::VISIBLE,
        }
    }

    /// Makes it blink.
    pub const fn with_blinking(self) -> Self {
        Self {
            flags: self.flags.union(CursorControl::BLINK),
            ..self
        }
    }

    /// Makes it 16 pixels wide after a full-width character.
    pub const fn with_variable_width(self) -> Self {
        Self {
            flags: self.flags.union(CursorControl::VARIABLE_WIDTH),
            ..self
        }
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Inverts the whole screen, or ends that. RAM does not change.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_inverted(&mut self, inverted: bool) -> Outcome<B> {
        self.apply(
            Register::Control,
            Control::NOT_INVERTED.bits(),
            if inverted { 0 } else { 0xFF },
        )
        .await
    }

    /// Blinks the whole screen, or ends that.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_blinking(&mut self, blinking: bool) -> Outcome<B> {
        self.apply(
            Register::Control,
            Control::BLINK.bits(),
            if blinking { 0xFF } else { 0 },
        )
        .await
    }

    /// Sets how long the screen and the cursor stay on, and off, when they blink: 1 to 255
    /// refreshes. It starts at 32, about half a second.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for any other time. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn set_blink_time(&mut self, frames: u8) -> Outcome<B> {
        if frames == 0 {
            return Err(Error::OutOfRange("the blink time"));
        }
        self.apply(Register::BlinkTime, 0xFF, frames).await
    }

    /// Shows a cursor at the text position, or hides it.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a size that the chip cannot show. It also fails if the chip is asleep
    /// or out of step, or the bus fails.
    pub async fn set_cursor(&mut self, cursor: Option<Cursor>) -> Outcome<B> {
        let Cursor { height, flags } = cursor.unwrap_or(Cursor {
            height: 1,
            flags: CursorControl::empty(),
        });
        if !(1..=16).contains(&height) {
            return Err(Error::OutOfRange("the size of the cursor"));
        }
        self.chip.link.check_awake()?;
        self.chip.update(Register::Heights, 0xF0, (height - 1) << 4);
        let look = CursorControl::VISIBLE | CursorControl::BLINK | CursorControl::VARIABLE_WIDTH;
        self.apply(Register::CursorControl, look.bits(), flags.bits())
            .await
    }
}
