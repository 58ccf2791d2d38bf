//! Drawing a picture a few rows at a time.

use core::convert::Infallible;

use super::Run;
use crate::bitmap::whole_rows;
use crate::{Frame, FrameError, Layout};

/// Lends one small buffer out as each band of a picture in turn, from the top.
#[derive(Debug)]
pub struct Bands<'a> {
    layout: Layout,
    buffer: &'a mut [u8],
    rows: u16,
    top: u16,
}

impl<'a> Bands<'a> {
    /// Takes a buffer of one or more whole rows.
    pub fn new(layout: Layout, buffer: &'a mut [u8]) -> Result<Self, FrameError> {
        let rows = whole_rows(buffer.len(), layout.row_len())?;
        Ok(Self {
            layout,
            buffer,
            rows: rows.try_into().unwrap_or(u16::MAX),
            top: 0,
        })
    }

    /// Has `draw` draw on the next band, which starts blank, and gives its bytes.
    pub fn draw_next(
        &mut self,
        draw: &mut impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Option<Run<'_>> {
        self.draw_next_and(draw, |_| {})
    }

    /// The same, with `finish` to rework the bytes once they are drawn.
    pub fn draw_next_and(
        &mut self,
        draw: &mut impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
        finish: impl FnOnce(&mut [u8]),
    ) -> Option<Run<'_>> {
        let (top, stride) = (self.top, self.layout.row_len());
        let rows = Some(self.rows.min(self.layout.height - top)).filter(|&rows| rows > 0)?;
        self.top += rows;
        // A band has no planes after its picture, so drawing makes nothing dirty.
        let bytes = self.buffer.get_mut(..usize::from(rows) * stride)?;
        bytes.fill(0);
        let Ok(()) = draw(&mut Frame::over(self.layout, bytes, top, rows));
        finish(bytes);
        Some(Run {
            column: 0,
            row: top.into(),
            bytes,
        })
    }
}
