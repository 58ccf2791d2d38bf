//! The three-wire protocol of the 1621 family of segment drivers.

mod bus;
mod packet;
mod pins;
mod spi;

#[lcd_twin::twin]
pub use bus::{AsyncSegmentBus, AsyncSegmentReadBus};
pub use bus::{SegmentBusType, SegmentTiming};
pub use packet::SegmentPacket;
pub use pins::SegmentPins;
pub use spi::SegmentSpi;
