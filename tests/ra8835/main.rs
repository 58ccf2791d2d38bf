//! The RA8835 driver against its model. Page numbers are those of RAiO's specification 3.0.

mod bad_input;
mod budgets;
mod commands;
mod faults;
mod layers;
mod memory;
mod power;
mod programs;
mod real_panels;
mod rig;
mod self_test;
mod start_up;
mod symptoms;
mod text;
mod timing;
