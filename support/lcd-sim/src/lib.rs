//! Pin-level models of monochrome LCD controllers, for testing screens without a panel.
//!
//! A [`Model`] sees only wires changing on a virtual clock. It powers up with garbage in RAM,
//! composes the [`Picture`] that the glass would show, and keeps a [`Log`] of every rule that the
//! traffic broke and every guess that it relied on. A [`Bench`] wires a model to embedded-hal
//! pins, delays and bus masters, which a driver uses as it would a microcontroller's.
//!
//! The models follow the datasheets and have not been compared with real chips. ROM glyphs are
//! stand-ins.

pub mod bench;
pub mod cog;
pub mod font;
pub mod ga1621;
mod log;
mod model;
mod panel;
mod parallel;
mod picture;
mod quirk;
pub mod ra8802;
pub mod ra8835;
pub mod replay;
mod reset;
mod sampler;
mod speed;
mod wire;
pub mod wiring;

pub use bench::{Bench, block_on, poll_then_drop};
pub use log::{Assumption, Entry, Log, Traffic, Transfer, Violation, ViolationKind};
pub use model::{Drive, Model};
pub use panel::Tint;
pub use picture::Picture;
pub use sampler::Sampler;
pub use wire::{Interface, Levels, UnknownName, Wire};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
