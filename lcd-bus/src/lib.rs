#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![warn(
    clippy::missing_errors_doc,
    clippy::indexing_slicing,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod adapter;
mod bus;
mod control;
mod delay;
mod error;
pub mod kind;
mod parallel;
mod pin;
mod protocol;
mod segment;
mod serial;
mod slowed;

pub use adapter::{FromDisplayInterface, ToDisplayInterface};
pub use bus::BusType;
#[lcd_twin::twin]
pub use bus::{AsyncBus, AsyncReadBus};
pub use control::{WithBusy, WithReset};
pub use delay::SpinDelay;
#[cfg(feature = "async")]
pub use delay::{AsyncDelayNs, SplitDelay};
pub use error::{BusError, InitError, Wire};
pub use parallel::{
    MemoryMapped, OpenDrainPort, Parallel, Parallel6800, Parallel8080, PinPort, PinSet, Port,
    ReadPort, Strobes, Style6800, Style8080,
};
pub use pin::{DataPin, Inverted, NoPin, OpenDrain, OptionalPin};
pub use protocol::{Protocol, Rs};
#[lcd_twin::twin]
pub use segment::{AsyncSegmentBus, AsyncSegmentReadBus};
pub use segment::{SegmentBusType, SegmentPacket, SegmentPins, SegmentSpi, SegmentTiming};
pub use serial::{FourWireA, FourWireB, I2cAddress, I2cBus, Serial, SpiBus, ThreeWire};
pub use slowed::Slowed;

mod sealed {
    pub trait Sealed {}
}
