//! The cursor, over text or over graphics.

use embedded_graphics_core::prelude::Point;
#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::settings::pending;
use super::{Outcome, SupportedBus};
use crate::config::quotient;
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
    /// Shows a cursor at the text position, or hides it. The chip has only one cursor, so this ends
    /// a [graphics cursor](Self::set_graphics_cursor).
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a size that the chip cannot show, and `Unsupported` with no text
    /// layer. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_cursor(&mut self, cursor: Option<Cursor>) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        self.show_cursor(cursor, None).await
    }

    /// Shows a cursor over graphics, or hides it. `position` is in the virtual screen, and starts a
    /// cell across. The chip shows a bar of one line there (pages 28 and 46), so only the cursor's
    /// width and blinking count. It takes the place of the text's cursor, and printing does not
    /// move it.
    ///
    /// The datasheet's way (page 46) needs [`Layers::TextAndGraphics`](crate::Layers). The bar is
    /// then part of the text layer, which you hide with [`set_visibility`](Self::set_visibility) or
    /// leave blank. It cannot be on the top line of a row of text (table 15).
    ///
    /// **With no text layer, this rests on one sentence** on page 47. The bar can then be on any
    /// line, and is part of the first layer, or with three layers of the third.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong size or position. It gives `Unsupported` with no graphics,
    /// and with page flipping unless there is a text layer. It also fails if the chip is asleep or
    /// out of step, or if the bus fails.
    pub async fn set_graphics_cursor(
        &mut self,
        cursor: Option<Cursor>,
        position: Point,
    ) -> Outcome<B> {
        let config = self.config;
        self.layer_index(Layer::Graphics)?;
        if config.page_flipping && !config.layers.has_text() {
            return Err(Error::Unsupported(
                "a text layer for the cursor while pages flip",
            ));
        }
        let (x, y) = (position.x as u32, position.y as u32);
        let is_inside =
            x < config.whole_cells(config.virtual_width).into() && y < config.virtual_height.into();
        if !is_inside || !x.is_multiple_of(config.cell_width.into()) {
            return Err(Error::OutOfRange(
                "the cursor's position (x must start a cell)",
            ));
        }
        let Some(Cursor { form, blink }) = cursor else {
            return self.show_cursor(None, None).await;
        };
        let (shape, address) = if config.layers.has_text() {
            let (y, height) = (
                self.close_gap(position)?.y as u32,
                config.cell_height.into(),
            );
            let (column, row) = (quotient(x, config.cell_width.into()), quotient(y, height));
            let line = (y - row * height) as u8;
            if line == 0 {
                return Err(Error::OutOfRange(
                    "the cursor's position (y must not be the top line of a row of text)",
                ));
            }
            let address = self.text_address(column as u16, row as u16);
            (Cursor::underline(form.width, line + 1), address)
        } else {
            let layer = if config.layers.count() == 3 { 2 } else { 0 };
            let address = self
                .settings
                .address(layer, config.column_of(x) as u16, y as u16);
            // In graphics mode the cursor has to be a block (page 29).
            (Cursor::block(form.width, 2), address)
        };
        self.show_cursor(Some(Cursor { blink, ..shape }), Some(address))
            .await
    }

    /// Shows a cursor at an address, or else at the text position.
    async fn show_cursor(&mut self, cursor: Option<Cursor>, address: Option<u16>) -> Outcome<B> {
        if let Some(Cursor { form, .. }) = cursor
            && (!form.is_valid()
                || form.width > self.config.cell_width
                || form.height > self.config.cell_height)
        {
            return Err(Error::OutOfRange("the size of the cursor"));
        }
        self.chip.link.check_awake()?;
        self.settings.set_cursor(self.config, cursor);
        self.settings.is_cursor_fixed = address.is_some();
        self.settings.cursor_address =
            address.unwrap_or_else(|| self.cursor_address(self.settings.text.pen));
        Ok(self
            .send_settings(pending::CURSOR | pending::DISPLAY)
            .await?)
    }
}
