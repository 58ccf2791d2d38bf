//! Drawing a picture a few rows at a time.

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

    /// The next band, blank, and the index in the whole picture of its first byte.
    pub fn next_band(&mut self) -> Option<(usize, Frame<'_>)> {
        let (top, stride) = (self.top, self.layout.row_len());
        let rows = self.rows.min(self.layout.height - top);
        self.top += rows;
        // A band has no planes after its picture, so drawing marks nothing.
        let buffer = self.buffer.get_mut(..usize::from(rows) * stride)?;
        buffer.fill(0);
        (rows > 0).then(|| {
            (
                usize::from(top) * stride,
                Frame::over(self.layout, buffer, top, rows),
            )
        })
    }
}
