//! lcd-bus on the wires.

mod adapters;
mod link;
mod outside;
mod parallel;
mod send;
mod serial;
mod slowed;
mod tap;
mod waiting;
