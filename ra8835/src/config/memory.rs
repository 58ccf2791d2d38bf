//! The layers, and where they lie in the chip's RAM.

use lcd_frame::driver::Ram;

use super::{Config, quotient_up};
use crate::registers::Content;
use crate::{ConfigError, Layout};

/// The layers that a display has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Layers {
    /// ROM text alone.
    Text,
    /// ROM text over one layer of graphics.
    #[default]
    TextAndGraphics,
    /// One layer of graphics.
    Graphics,
    /// Two layers of graphics.
    TwoGraphics,
    /// Three layers of graphics, on a single panel.
    ThreeGraphics,
}

/// One layer of a display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Layer {
    /// The ROM text.
    Text,
    /// The first or only layer of graphics.
    Graphics,
    /// The second layer of graphics.
    Graphics2,
    /// The third layer of graphics.
    Graphics3,
}

// Inside the crate a layer is its index in the chip's order, in which text comes first.
impl Layers {
    pub(crate) const fn has_text(self) -> bool {
        matches!(self, Self::Text | Self::TextAndGraphics)
    }

    /// The index of the first layer of graphics.
    pub(crate) const fn first_graphics(self) -> usize {
        self.has_text() as usize
    }

    pub(crate) const fn count(self) -> usize {
        match self {
            Self::Text | Self::Graphics => 1,
            Self::TextAndGraphics | Self::TwoGraphics => 2,
            Self::ThreeGraphics => 3,
        }
    }

    pub(crate) const fn graphics_count(self) -> usize {
        self.count() - self.first_graphics()
    }

    pub(crate) const fn index(self, layer: Layer) -> Option<usize> {
        match (layer as usize + self.first_graphics()).checked_sub(1) {
            Some(index) if index < self.count() => Some(index),
            _ => None,
        }
    }

    const fn layer(self, index: usize) -> Layer {
        match index + 1 - self.first_graphics() {
            0 => Layer::Text,
            1 => Layer::Graphics,
            2 => Layer::Graphics2,
            _ => Layer::Graphics3,
        }
    }

    pub(crate) const fn content(self) -> Content {
        match self {
            Self::Text | Self::TextAndGraphics => Content::TextAndGraphics,
            Self::Graphics | Self::TwoGraphics => Content::TwoGraphics,
            Self::ThreeGraphics => Content::ThreeGraphics,
        }
    }
}

impl Config {
    /// The shape of the framebuffer of one graphics layer.
    pub const fn layout(&self) -> Layout {
        let ram = Ram {
            stride: self.stride(),
            text: false,
            pages: self.page_flipping,
        };
        ram.layout(self.whole_cells(self.virtual_width), self.virtual_height)
            .with_tracking(self.tracking)
            .with_orientation(self.orientation)
    }

    /// The length of the buffer that `init` needs for all the graphics layers.
    pub const fn buffer_len(&self) -> usize {
        self.layout()
            .buffer_len()
            .saturating_mul(self.layers.graphics_count())
    }

    /// Where a layer starts in the chip's RAM. Its rows are [`Layout::row_len`] bytes apart, and
    /// a second page follows the first.
    pub const fn address(&self, layer: Layer) -> Option<u16> {
        match self.layers.index(layer) {
            Some(index) => Some(self.start(index) as u16),
            None => None,
        }
    }

    /// The bytes fetched for each line, which is C/R.
    pub(crate) const fn columns(&self) -> u32 {
        self.bytes_across(self.whole_cells(self.width)) + self.scrolling_bytes()
    }

    /// Scrolling by pixels shows part of one more byte (page 32).
    const fn scrolling_bytes(&self) -> u32 {
        (self.virtual_width > self.width && self.cell_bytes() == 1) as u32
    }

    /// The bytes from one row to the next, which is AP. Unlike C/R, it is rounded up.
    pub(crate) const fn stride(&self) -> u16 {
        let whole = self.bytes_across(self.virtual_width);
        let least = self.bytes_across(self.width) + self.scrolling_bytes();
        (if whole > least { whole } else { least }) as u16
    }

    /// The lines of the panel that one row of a layer's memory fills.
    pub(crate) const fn row_height(&self, index: usize) -> u16 {
        if index < self.layers.first_graphics() {
            self.cell_height as u16
        } else {
            1
        }
    }

    pub(crate) const fn page_len(&self, index: usize) -> u32 {
        let (height, row_height) = (self.virtual_height as u32, self.row_height(index) as u32);
        let rows = if index == 0 && self.text_gap() != 0 {
            2 * quotient_up(height / 2, row_height)
        } else {
            quotient_up(height, row_height)
        };
        rows.saturating_mul(self.stride() as u32)
    }

    /// The bytes of a layer with all its pages.
    pub(crate) const fn layer_len(&self, index: usize) -> u32 {
        let paged = self.page_flipping && index >= self.layers.first_graphics();
        self.page_len(index).saturating_mul(1 + paged as u32)
    }

    pub(crate) const fn start(&self, index: usize) -> u32 {
        match (self.addresses, index) {
            (Some([address, _, _]), 0)
            | (Some([_, address, _]), 1)
            | (Some([_, _, address]), _) => address as u32,
            (None, 0) => self.reserved().0,
            (None, 1) => self.reserved().0.saturating_add(self.layer_len(0)),
            (None, _) => self.layer_len(0).saturating_add(self.layer_len(1)),
        }
    }

    pub(crate) const fn end(&self, index: usize) -> u32 {
        self.start(index).saturating_add(self.layer_len(index))
    }

    pub(crate) const fn ram_len(&self) -> u32 {
        self.ram_kib as u32 * 1024
    }

    pub(super) const fn check_memory(&self) -> Result<(), ConfigError> {
        if self.ram_kib == 0 || self.ram_kib > if self.chip.is_s1d13700() { 32 } else { 64 } {
            return Err(ConfigError::RamSize);
        }
        if self.has_font() && !self.chip.is_s1d13700() && !matches!(self.ram_kib, 32 | 64) {
            return Err(ConfigError::UserFont);
        }
        let (mut needed, mut index) = (0, 0);
        while index < self.layers.count() {
            let (start, end) = (self.start(index), self.end(index));
            if start < self.reserved().0 {
                return Err(ConfigError::UserFont);
            }
            let mut other = 0;
            while other < index {
                if start < self.end(other) && self.start(other) < end {
                    return Err(ConfigError::Overlap(
                        self.layers.layer(other),
                        self.layers.layer(index),
                    ));
                }
                other += 1;
            }
            if end > needed {
                needed = end;
            }
            index += 1;
        }
        let (needed, fitted) = (needed.saturating_add(self.reserved().1), self.ram_len());
        if needed > fitted {
            Err(ConfigError::RamOverflow { needed, fitted })
        } else {
            Ok(())
        }
    }
}
