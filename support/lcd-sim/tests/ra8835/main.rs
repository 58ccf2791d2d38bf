//! The RA8835 model, driven by raw pins. Page numbers are those of RAiO's specification v3.0.

mod bus;
mod commands;
mod family;
mod host;
#[path = "../common/listed.rs"]
mod listed;
mod listing;
mod quirks;
mod remarks;
mod scan;
mod screen;
mod start_up;
