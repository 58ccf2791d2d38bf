//! The GA1621 driver against its pin-level model.

mod buses;
mod chip;
mod faults;
mod glasses;
mod memory;
mod numbers;
mod random;
mod rig;
mod text;
mod traffic;
