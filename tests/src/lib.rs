//! The drivers, tested against the pin-level models. This library is what their tests share.

mod buses;
#[cfg(doctest)]
mod docs;
mod faults;
mod flexible;
mod hardship;
mod oracle;
pub mod pages;
mod random;
mod reference;
pub mod scenes;
mod wiring_faults;

pub use buses::{both_forms, transcript, watched};
pub use faults::{Mishap, Sweep};
pub use flexible::Flexible;
pub use hardship::Hardship;
pub use oracle::Changes;
pub use random::{Drawing, random_ops};
pub use reference::{ORIENTATIONS, Reference};
pub use wiring_faults::{data_line_faults, spoil};
