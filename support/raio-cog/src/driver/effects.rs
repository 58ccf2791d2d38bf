//! Mirroring, inverting, blinking and the cursor, and the window that they share with scrolling.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_frame::driver::Patch;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use crate::registers::{CursorControl, Effects, INVERT_WINDOW, Register};
use crate::{Error, Mirror, Variant};

/// The look of the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Cursor {
    height: u8,
    blinking: bool,
}

impl Cursor {
    /// A steady bar, 1 to 16 pixels high on the RA8816 and 1 to 8 on the RA8825.
    pub const fn new(height: u8) -> Self {
        Self {
            height,
            blinking: false,
        }
    }

    /// Makes it blink.
    pub const fn with_blinking(self) -> Self {
        Self {
            blinking: true,
            ..self
        }
    }
}

/// What can use the chip's one window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum User {
    Blink,
    Invert,
    Scroll,
}

const WINDOW: [Register; 4] = [
    Register::WindowX,
    Register::WindowY,
    Register::WindowWidth,
    Register::WindowHeight,
];
const BLINKS: u8 = Effects::BLINK.union(Effects::BLINK_WINDOW).bits();

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Has the chip mirror everything, as the configuration's `with_mirror` does.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` if the panel does not fill the chip along that axis. It also fails if
    /// the chip is asleep or out of step, or the bus fails.
    pub async fn set_mirror(&mut self, mirror: Mirror) -> Outcome<B> {
        if !self.config.setup().can_mirror(&C::SPEC, mirror) {
            return Err(Error::Unsupported("mirroring at this panel size"));
        }
        self.apply(Register::DriverA, Mirror::Both as u8, mirror as u8)
            .await
    }

    /// Inverts the whole screen, or ends any inversion. RAM does not change.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_inverted(&mut self, inverted: bool) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.chip
            .switch(Register::WindowHeight, INVERT_WINDOW, false);
        self.chip
            .switch(Register::Effects, Effects::INVERT.bits(), inverted);
        self.release_window().await
    }

    /// The RA8816's `invert_window`.
    pub(super) async fn invert_patch(&mut self, window: &Rectangle) -> Outcome<B> {
        self.claim_window(self.window_for(User::Invert, window)?);
        self.chip
            .switch(Register::WindowHeight, INVERT_WINDOW, true);
        self.apply(Register::Effects, Effects::INVERT.bits(), 0xFF)
            .await
    }

    /// Blinks the whole screen, or ends any blinking.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_blinking(&mut self, blinking: bool) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.chip.update(
            Register::Effects,
            BLINKS,
            if blinking { Effects::BLINK.bits() } else { 0 },
        );
        self.release_window().await
    }

    /// Blinks a part of the screen, until [`set_blinking`](Self::set_blinking).
    ///
    /// A window starts and ends on multiples of 8 across, and on the RA8825 is at least 16x2. The
    /// chip has only one, so blinking, inverting and scrolling at once must all name the same.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window, and `Unsupported` if another effect uses a different
    /// window. It also fails if the chip is asleep or out of step, or the bus fails.
    pub async fn blink_window(&mut self, window: &Rectangle) -> Outcome<B> {
        self.claim_window(self.window_for(User::Blink, window)?);
        self.apply(Register::Effects, BLINKS, C::SPEC.blink_window)
            .await
    }

    /// Sets how long the screen and the cursor stay on, and off, when they blink: a multiple of 8
    /// refreshes up to 128. It starts at 32, about half a second.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for any other time. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn set_blink_time(&mut self, frames: u8) -> Outcome<B> {
        if !(8..=128).contains(&frames) || !frames.is_multiple_of(8) {
            return Err(Error::OutOfRange("the blink time"));
        }
        self.apply(Register::Effects, 0x0F, frames / 8 - 1).await
    }

    /// Shows the cursor, or hides it.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a size that the chip cannot show. It also fails if the chip is asleep
    /// or out of step, or the bus fails.
    pub async fn set_cursor(&mut self, cursor: Option<Cursor>) -> Outcome<B> {
        let value = match cursor {
            None => 0,
            Some(Cursor { height, blinking })
                if (1..=C::SPEC.max_cursor_height).contains(&height) =>
            {
                let mut flags = CursorControl::VISIBLE;
                flags.set(CursorControl::BLINK, blinking);
                (height - 1) << 4 | flags.bits()
            }
            Some(_) => return Err(Error::OutOfRange("the size of the cursor")),
        };
        self.apply(Register::CursorControl, 0xFF, value).await?;
        Ok(self.park_cursor().await?)
    }

    /// Moves the cursor to the cell whose top left is at `position`; `x` is a multiple of 8.
    /// Printing moves it too.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn set_cursor_position(&mut self, position: Point) -> Outcome<B> {
        let setup = self.config.setup();
        let inside = (0..setup.width.into()).contains(&position.x)
            && (0..setup.height.into()).contains(&position.y);
        if !inside || position.x % 8 != 0 {
            return Err(Error::OutOfRange(
                "the cursor's position (x must be a multiple of 8)",
            ));
        }
        self.chip.link.check_awake()?;
        self.cursor_position = [(position.x / 8) as u8, position.y as u8];
        self.chip.send_settings().await?;
        Ok(self.park_cursor().await?)
    }

    /// The window that the registers hold.
    pub(super) fn window(&self) -> Patch {
        let [left, top, width, height] =
            WINDOW.map(|register| usize::from(self.chip.get(register) & !INVERT_WINDOW));
        Patch {
            left,
            top,
            right: left + width + 1,
            bottom: top + height + 1,
        }
    }

    fn uses_window(&self, user: User) -> bool {
        match user {
            User::Blink => self
                .chip
                .has(Register::Effects, Effects::BLINK_WINDOW.bits()),
            User::Invert => self.chip.has(Register::WindowHeight, INVERT_WINDOW),
            User::Scroll => self.is_scrolled(),
        }
    }

    /// Checks that the chip is running and that `user` may have this window.
    pub(super) fn window_for(&self, user: User, window: &Rectangle) -> Outcome<B, Patch> {
        let setup = self.config.setup();
        let patch = Patch::of(window, setup.width, setup.height)
            .filter(|patch| patch.columns().min(patch.height()) >= C::SPEC.least_window)
            .ok_or(Error::OutOfRange(
                "the window (its sides must be on multiples of 8)",
            ))?;
        let mut others = [User::Blink, User::Invert, User::Scroll]
            .into_iter()
            .filter(|&other| other != user);
        if patch != self.window() && others.any(|other| self.uses_window(other)) {
            return Err(Error::Unsupported("a second window"));
        }
        self.chip.link.check_awake()?;
        Ok(patch)
    }

    pub(super) fn claim_window(&mut self, patch: Patch) {
        self.set_window([
            patch.left,
            patch.top,
            patch.columns() - 1,
            patch.height() - 1,
        ]);
    }

    fn set_window(&mut self, values: [usize; 4]) {
        // This changes no shadow, but after `resume` it ends what the earlier run did in its window.
        self.chip.update(Register::Effects, 0, 0);
        self.chip.update(Register::ScrollControl, 0, 0);
        for (register, value) in WINDOW.into_iter().zip(values) {
            self.chip.update(register, !INVERT_WINDOW, value as u8);
        }
    }

    /// Sends the settings, and then zeroes a window that nothing uses, as the datasheet asks
    /// (register 13h).
    pub(super) async fn release_window(&mut self) -> Outcome<B> {
        self.chip
            .refresh_all(&[Register::Effects, Register::ScrollControl])
            .await?;
        if ![User::Blink, User::Invert, User::Scroll]
            .into_iter()
            .any(|user| self.uses_window(user))
        {
            self.set_window([0; 4]);
        }
        Ok(self.chip.send_settings().await?)
    }
}
