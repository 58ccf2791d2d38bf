//! Four grey levels on the RA8803 and RA8822: a framebuffer for each bit of a pixel's darkness.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
use lcd_driver::LinkResult;
use lcd_frame::driver::visible_colours;
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::{Error, GreyBits, Orientation, Pages};

/// The high and the low bit of a colour's darkness.
fn planes(colour: Gray2) -> [BinaryColor; 2] {
    [2, 1].map(|bit| BinaryColor::from(colour.luma() & bit == 0))
}

/// Eight pixels as pairs of bits, with the leftmost pair highest.
fn interleave(high: u8, low: u8) -> [u8; 2] {
    let spread = |byte: u8| {
        (0..8).fold(0, |wide, bit| {
            wide | u16::from(byte >> bit & 1) << (2 * bit)
        })
    };
    (spread(high) << 1 | spread(low)).to_be_bytes()
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    pub(super) const IS_GREY: bool = FRAMES == 2;

    pub(super) fn refuse_in_grey(what: &'static str) -> Outcome<B> {
        if Self::IS_GREY {
            Err(Error::Unsupported(what))
        } else {
            Ok(())
        }
    }

    /// Sends the changes in both framebuffers.
    pub(super) async fn send_grey(&mut self) -> LinkResult<B> {
        let [high, low] = match self.grey_bits {
            GreyBits::FirstPageHigh => [Pages::First, Pages::Second],
            GreyBits::SecondPageHigh => [Pages::Second, Pages::First],
            GreyBits::Adjacent => return self.send_pairs().await,
        };
        self.send_plane(0, high).await?;
        self.send_plane(1, low).await
    }

    async fn send_pairs(&mut self) -> LinkResult<B> {
        let dirty = [0, 1].map(|index| self.framebuffers.begin_flush(index).is_some());
        let ([high, low], true) = (self.framebuffers.frames.as_slice(), dirty != [false; 2]) else {
            return Ok(());
        };
        self.chip.prepare_graphics(Pages::Both).await?;
        self.chip.record_cursor(None);
        self.chip.seek([0, 0]).await?;
        self.chip.record_cursor(None);
        for (&high, &low) in high.bytes().iter().zip(low.bytes()) {
            self.chip
                .link
                .write(Rs::High, &interleave(high, low))
                .await?;
        }
        for (index, was_dirty) in dirty.into_iter().enumerate() {
            if was_dirty {
                self.framebuffers.end_flush(index);
            }
        }
        Ok(())
    }
}

#[twin]
impl<B: AsyncBus> Ra8802Async<'_, B, 2> {
    /// Says where the chip keeps a pixel's two bits. The next flush sends the whole picture.
    pub fn set_grey_bits(&mut self, bits: GreyBits) {
        self.grey_bits = bits;
        self.framebuffers.invalidate();
    }

    /// Turns or mirrors later drawing.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        for frame in &mut self.framebuffers.frames {
            frame.set_orientation(orientation);
        }
    }
}

#[twin]
impl<B> OriginDimensions for Ra8802Async<'_, B, 2> {
    fn size(&self) -> Size {
        let [high, _] = &self.framebuffers.frames;
        high.size()
    }
}

/// `Gray2::BLACK` is fully on. Drawing reaches the panel at the next `flush`.
#[twin]
impl<B> DrawTarget for Ra8802Async<'_, B, 2> {
    type Color = Gray2;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray2>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            for (frame, bit) in self.framebuffers.frames.iter_mut().zip(planes(colour)) {
                frame.draw_iter([Pixel(point, bit)])?;
            }
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colours: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Gray2>,
    {
        let Some((area, colours)) = visible_colours(area, self.bounding_box(), colours) else {
            return Ok(());
        };
        let pixels = area.points().zip(colours);
        self.draw_iter(pixels.map(|(point, colour)| Pixel(point, colour)))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: Gray2) -> Result<(), Infallible> {
        let mut frames = self.framebuffers.frames.iter_mut().zip(planes(colour));
        frames.try_for_each(|(frame, bit)| frame.fill_solid(area, bit))
    }
}
