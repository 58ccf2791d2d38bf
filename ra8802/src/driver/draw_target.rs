//! The driver as a draw target.

use lcd_twin::twin;

#[twin]
use crate::Ra8802Async;

#[twin]
lcd_frame::frame_accessors!([B] Ra8802Async<'a, B>, 'a);

#[twin]
lcd_frame::forward_draw_target!([B] Ra8802Async<'_, B>);
