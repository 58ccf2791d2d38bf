//! The driver as a draw target.

use lcd_frame::Frame;
use lcd_twin::twin;

#[twin]
use crate::Ra8835Async;

#[twin]
impl<'a, B> Ra8835Async<'a, B> {
    /// The frame, to read dots back.
    pub const fn frame(&self) -> &Frame<'a> {
        let [frame] = &self.frames;
        frame
    }

    /// The frame, for what it can do beyond embedded-graphics.
    pub const fn frame_mut(&mut self) -> &mut Frame<'a> {
        let [frame] = &mut self.frames;
        frame
    }
}

#[twin]
impl<'a, B, const FRAMES: usize> Ra8835Async<'a, B, FRAMES> {
    /// The frame of each layer of graphics, to read dots back.
    pub const fn frames(&self) -> &[Frame<'a>; FRAMES] {
        &self.frames
    }

    /// The frame of each layer of graphics, to draw on.
    pub const fn frames_mut(&mut self) -> &mut [Frame<'a>; FRAMES] {
        &mut self.frames
    }
}

#[twin]
lcd_frame::forward_draw_target!([B] Ra8835Async<'_, B>);
