//! lcd-bus on the wires.

mod adapters;
mod outside;
mod parallel;
mod serial;
mod tap;
mod waiting;
