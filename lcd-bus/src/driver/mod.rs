//! What the chip crates share. This is no part of the public API.

mod error;
mod fields;
mod link;
mod shadow;
mod wait;

#[lcd_twin::twin]
pub use link::LinkAsync;
pub use link::{LinkError, Sent};
pub use shadow::Shadow;
#[lcd_twin::twin]
pub use wait::{
    AsyncInterruptPin, sleep_async, wait_for_interrupt_async, wait_for_pin_async, yield_now_async,
};
