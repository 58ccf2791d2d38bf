//! The GA1621 driver against its pin-level model.

mod buses;
mod chip;
mod faults;
mod glass_parts;
mod glasses;
mod memory;
mod numbers;
mod ordinary_text;
mod own_glass;
mod random;
mod random_units;
mod real_panels;
mod resume;
mod rig;
mod self_test;
mod text;
mod traffic;
mod units;
