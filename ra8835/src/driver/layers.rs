//! How the layers show: mixing, blinking, scrolling and splitting.

use embedded_graphics_core::prelude::Point;
#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::settings::{Split, pending};
use super::{Outcome, SupportedBus};
use crate::config::quotient;
use crate::registers::Overlay;
use crate::{Error, Layer, Layers, Mix, Visibility};

/// It is the lower part of a split, the lower half of a dual panel's first layer, or a third layer.
const THIRD_BLOCK: usize = 2;

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Chooses how the first two layers combine.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` with only one layer. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn set_mix(&mut self, mix: Mix) -> Outcome<B> {
        if self.config.layers.count() < 2 {
            return Err(Error::Unsupported("a second layer to mix with"));
        }
        self.chip.link.check_awake()?;
        // The S1D13700 reserves that value (its page 64).
        let reserved = mix == Mix::Priority && self.config.chip.is_s1d13700();
        let (mix, content) = (
            if reserved { Mix::Or } else { mix },
            self.config.layers.content(),
        );
        self.settings.overlay = Overlay { mix, content }.bits();
        Ok(self.send_settings(pending::OVERLAY).await?)
    }

    /// Shows, hides or blinks a layer, with both its parts if it is split.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` for a layer that is not configured. It also fails if the chip is asleep
    /// or out of step, or the bus fails.
    pub async fn set_visibility(&mut self, layer: Layer, visibility: Visibility) -> Outcome<B> {
        let index = self.layer_index(layer)?;
        self.chip.link.check_awake()?;
        self.settings.show_block(index, visibility);
        if self.split_index() == Some(index) || (self.config.dual_panel && index == 0) {
            self.settings.show_block(THIRD_BLOCK, visibility);
        }
        Ok(self.send_settings(pending::DISPLAY).await?)
    }

    /// Shows every layer from `origin` of the [virtual screen](crate::Config::with_virtual_size).
    /// No picture is sent, and drawing stays in the virtual screen's coordinates.
    ///
    /// Text scrolls down by whole rows only. To move graphics beneath it by single lines, use
    /// [`scroll_layer_to`](Self::scroll_layer_to).
    ///
    /// After [`resume`](Self::resume) with page flipping, graphics move only with their first
    /// picture.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use ra8835::{Config, Layers, Ra8835};
    ///
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
    /// # let bus = bench.bus_8080();
    /// const CONFIG: Config =
    ///     Config::PANEL_320X240.with_layers(Layers::Graphics).with_virtual_size(640, 400);
    /// let mut buffer = vec![0; CONFIG.buffer_len()];
    /// let mut lcd = Ra8835::init(bus, &CONFIG, &mut buffer)?;
    ///
    /// Pixel(Point::new(500, 300), BinaryColor::On).draw(&mut lcd)?;
    /// lcd.flush()?;
    /// lcd.scroll_to(Point::new(301, 155))?; // the pixel is now at (199, 145)
    /// # assert!(bench.picture().get(199, 145));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` if the view would leave the virtual screen, or cut a row of text or a
    /// cell over 8 pixels wide. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn scroll_to(&mut self, origin: Point) -> Outcome<B> {
        self.scroll(0..self.config.layers.count(), origin).await
    }

    /// Scrolls one layer. The chip has a single shift for the pixels within a byte, so the other
    /// layers move by up to 7 pixels sideways unless `origin.x` keeps its remainder.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` for a layer that is not configured, and `OutOfRange` as `scroll_to`
    /// does. It also fails if the chip is asleep or out of step, or the bus fails.
    pub async fn scroll_layer_to(&mut self, layer: Layer, origin: Point) -> Outcome<B> {
        let index = self.layer_index(layer)?;
        self.scroll(index..index + 1, origin).await
    }

    async fn scroll(&mut self, layers: core::ops::Range<usize>, origin: Point) -> Outcome<B> {
        let (mut offsets, mut pixels) = (self.settings.offsets, 0);
        for (layer, offset) in offsets
            .iter_mut()
            .enumerate()
            .filter(|(layer, _)| layers.contains(layer))
        {
            (*offset, pixels) = self.locate(layer, origin, self.config.height)?;
        }
        self.chip.link.check_awake()?;
        let starts = if offsets == self.settings.offsets {
            0
        } else {
            pending::STARTS
        };
        let shift = if pixels == self.settings.pixels {
            0
        } else {
            pending::PIXELS
        };
        (self.settings.offsets, self.settings.pixels) = (offsets, pixels);
        Ok(self.send_settings(starts | shift).await?)
    }

    /// Splits the first layer, which is the text if there is any: from `line` down, the panel shows
    /// it from `origin` of the virtual screen. That part stays put when the rest scrolls up or
    /// down.
    ///
    /// `origin.x` is a whole number of characters. The chip cannot split a dual panel, nor with
    /// three layers. After [`resume`](Self::resume) with page flipping, the split shows only with
    /// the first picture.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` if the chip cannot split, and `OutOfRange` for a wrong line or origin.
    /// It also fails if the chip is asleep or out of step, or the bus fails.
    pub async fn split(&mut self, line: u16, origin: Point) -> Outcome<B> {
        self.split_at(0, line, origin).await
    }

    /// Splits the first or the second layer, in place of any other split. The chip's third block
    /// has to be of the same kind as its first (page 30), so graphics under text cannot be split.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` for such a layer, and fails as [`split`](Self::split) does.
    pub async fn split_layer(&mut self, layer: Layer, line: u16, origin: Point) -> Outcome<B> {
        self.split_at(self.layer_index(layer)?, line, origin).await
    }

    /// Shows, hides or blinks only the lower part of a split. To do that to the upper part alone,
    /// call [`set_visibility`](Self::set_visibility) and then this. It lasts while that layer stays
    /// split.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` with no split. It also fails if the chip is asleep or out of step, or
    /// the bus fails.
    pub async fn set_split_visibility(&mut self, visibility: Visibility) -> Outcome<B> {
        self.split_index().ok_or(Error::Unsupported("a split"))?;
        self.chip.link.check_awake()?;
        self.settings.show_block(THIRD_BLOCK, visibility);
        Ok(self.send_settings(pending::DISPLAY).await?)
    }

    fn split_index(&self) -> Option<usize> {
        self.settings
            .split
            .map(|split| split.is_second_layer.into())
    }

    async fn split_at(&mut self, layer: usize, line: u16, origin: Point) -> Outcome<B> {
        let config = self.config;
        let is_under_text = layer == 1 && config.layers == Layers::TextAndGraphics;
        if config.dual_panel || config.layers.count() == 3 || is_under_text {
            return Err(Error::Unsupported("a block to split the screen with"));
        }
        if !(1..config.height).contains(&line) {
            return Err(Error::OutOfRange("the line of the split"));
        }
        let (offset, 0) = self.locate(layer, origin, config.height - line)? else {
            return Err(Error::OutOfRange(
                "the split's origin (x must be on a whole character)",
            ));
        };
        self.set_split(Some(Split {
            is_second_layer: layer == 1,
            line: line as u8,
            offset,
        }))
        .await
    }

    /// Ends a [`split`](Self::split).
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn unsplit(&mut self) -> Outcome<B> {
        self.set_split(None).await
    }

    async fn set_split(&mut self, split: Option<Split>) -> Outcome<B> {
        self.chip.link.check_awake()?;
        let before = self.split_index();
        self.settings.split = split;
        if split.is_none() {
            self.settings.end_old_split();
        }
        // A refresh that starts in the middle of SCROLL has the new line and the old address, which
        // may be in the hidden page.
        self.settings.flipping |= self.config.page_flipping;
        match self.split_index() {
            now if now == before => {}
            Some(layer) => self.settings.show_third_block_as(layer),
            None => self.settings.show_block(THIRD_BLOCK, Visibility::Hidden),
        }
        Ok(self
            .send_settings(pending::BLOCKS | pending::DISPLAY)
            .await?)
    }

    pub(super) fn layer_index(&self, layer: Layer) -> Outcome<B, usize> {
        let missing = if layer == Layer::Text {
            "a text layer"
        } else {
            "that layer of graphics"
        };
        self.config
            .layers
            .index(layer)
            .ok_or(Error::Unsupported(missing))
    }

    /// The offset in bytes and then in pixels of a view that is `height` lines high.
    fn locate(&self, layer: usize, origin: Point, height: u16) -> Outcome<B, (u16, u8)> {
        let config = self.config;
        let (x, y) = (origin.x as u32, origin.y as u32);
        let (width, row_height) = (config.cell_width.into(), config.row_height(layer).into());
        let (column, row) = (quotient(x, width), quotient(y, row_height));
        let view_width = if config.cell_bytes() > 1 {
            config.whole_cells(config.width)
        } else {
            config.width
        };
        if x > (config.virtual_width - view_width).into()
            || y > (config.virtual_height - height).into()
            || row * row_height != y
        {
            return Err(Error::OutOfRange(
                "the scroll origin (text moves by whole rows)",
            ));
        }
        if config.cell_bytes() > 1 && column * width != x {
            return Err(Error::OutOfRange(
                "the scroll origin (cells over 8 wide move by whole cells)",
            ));
        }
        Ok((
            (row * u32::from(config.stride()) + config.column_of(x)) as u16,
            (x - column * width) as u8,
        ))
    }
}
