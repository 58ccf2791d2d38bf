//! The RA8816 and RA8825 models, driven by raw pins.

mod buses;
mod field;
mod glass;
mod host;
mod i2c;
#[path = "../common/listed.rs"]
mod listed;
mod listing;
mod memory;
mod noise;
mod peripherals;
mod power;
mod quirks;
mod registers;
mod remarks;
mod scroll;
mod text;
