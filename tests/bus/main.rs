//! lcd-bus on the wires.

mod adapters;
mod link;
mod outside;
mod parallel;
mod serial;
mod tap;
mod waiting;
