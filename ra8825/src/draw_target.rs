//! The driver as a draw target, with the shared driver's calls as its own.

use lcd_twin::twin;

use crate::Config;
#[twin]
use crate::Ra8825Async;

#[twin]
raio_cog::deref_to_cog!(Ra8825Async, CogAsync);

#[twin]
lcd_frame::forward_draw_target!([B] Ra8825Async<'_, B>);
