//! The RA8816 and RA8825 drivers against their models. Register values are those of section 5 of
//! the datasheets, versions 1.7 and 1.3.

#[macro_use]
mod rig;

mod bad_input;
mod budgets;
mod differences;
mod effects;
mod faults;
mod i2c;
mod keys;
mod marquee;
mod pins;
mod power;
mod programs;
mod real_panels;
mod resume;
mod resynchronise;
mod scroll;
mod self_test;
mod start_up;
mod stepped_ticker;
mod symptoms;
mod text;
mod ticker;
mod voltage;
mod waking;
mod wiring;
