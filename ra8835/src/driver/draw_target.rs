//! The driver as a draw target.

use lcd_frame::Frame;
use lcd_twin::twin;

#[twin]
use crate::Ra8835Async;

#[twin]
lcd_frame::frame_accessors!([B] Ra8835Async<'a, B>, 'a);

#[twin]
impl<'a, B, const FRAMES: usize> Ra8835Async<'a, B, FRAMES> {
    /// The framebuffer of each layer of graphics, to read pixels back.
    pub const fn frames(&self) -> &[Frame<'a>; FRAMES] {
        &self.framebuffers.frames
    }

    /// The framebuffer of each layer of graphics, to draw on.
    pub const fn frames_mut(&mut self) -> &mut [Frame<'a>; FRAMES] {
        &mut self.framebuffers.frames
    }
}

#[twin]
lcd_frame::forward_draw_target!([B] Ra8835Async<'_, B>);
