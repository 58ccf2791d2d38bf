//! The cursor, over text or over graphics.

use embedded_graphics_core::prelude::Point;
#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::settings::pending;
use super::{Outcome, SupportedBus};
use crate::registers::{CursorBlink, CursorForm};
use crate::{Error, Layer};

/// The look of the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Cursor {
    pub(super) form: CursorForm,
    pub(super) blink: CursorBlink,
}

impl Cursor {
    /// A steady block from the top left of a character, at least 2 pixels high.
    pub const fn block(width: u8, height: u8) -> Self {
        Self {
            form: CursorForm {
                width,
                height,
                block: true,
            },
            blink: CursorBlink::Steady,
        }
    }

    /// A steady line at the bottom of what would be a block of this size.
    pub const fn underline(width: u8, height: u8) -> Self {
        Self {
            form: CursorForm {
                width,
                height,
                block: false,
            },
            blink: CursorBlink::Steady,
        }
    }

    /// Makes it blink, about twice a second.
    pub const fn with_blinking(mut self) -> Self {
        self.blink = CursorBlink::Fast;
        self
    }

    /// Makes it blink about once a second.
    pub const fn with_slow_blinking(mut self) -> Self {
        self.blink = CursorBlink::Slow;
        self
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Shows a cursor at the text position, or hides it.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a size that the chip cannot show, and `Unsupported` with no text
    /// layer. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_cursor(&mut self, cursor: Option<Cursor>) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        self.show_cursor(cursor, self.settings.cursor_address).await
    }

    /// Shows a cursor over graphics, or hides it. `position` is in the virtual screen, and starts a
    /// cell across. The chip shows a bar of one line there (pages 28 and 46), so only the cursor's
    /// width and blinking count. It is part of the first layer, or with three layers of the third.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong size or position, and `Unsupported` with a text layer or with
    /// page flipping. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_graphics_cursor(
        &mut self,
        cursor: Option<Cursor>,
        position: Point,
    ) -> Outcome<B> {
        let config = self.config;
        if config.layers.has_text() || config.page_flipping {
            return Err(Error::Unsupported(
                "a graphics cursor with a text layer or flipping pages",
            ));
        }
        let (x, y) = (position.x as u32, position.y as u32);
        let is_inside = x < config.virtual_width.into() && y < config.virtual_height.into();
        if !is_inside || !x.is_multiple_of(config.cell_width.into()) {
            return Err(Error::OutOfRange(
                "the cursor's position (x must start a cell)",
            ));
        }
        let layer = if config.layers.count() == 3 { 2 } else { 0 };
        let address = self
            .settings
            .address(layer, config.column_of(x) as u16, y as u16);
        // Over graphics the cursor has to be a block (page 29).
        let bar = cursor.map(|it| Cursor {
            blink: it.blink,
            ..Cursor::block(it.form.width, 2)
        });
        self.show_cursor(bar, address).await
    }

    async fn show_cursor(&mut self, cursor: Option<Cursor>, address: u16) -> Outcome<B> {
        if let Some(Cursor { form, .. }) = cursor
            && (!form.is_valid()
                || form.width > self.config.cell_width
                || form.height > self.config.cell_height)
        {
            return Err(Error::OutOfRange("the size of the cursor"));
        }
        self.chip.link.check_awake()?;
        self.settings.set_cursor(self.config, cursor);
        self.settings.cursor_address = address;
        Ok(self
            .send_settings(pending::CURSOR | pending::DISPLAY)
            .await?)
    }
}
