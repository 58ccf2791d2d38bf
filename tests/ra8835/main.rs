//! The RA8835 driver against its model. Page numbers are those of RAiO's specification 3.0.

mod bad_input;
mod budgets;
mod commands;
mod faults;
mod layers;
mod memory;
mod power;
mod programs;
mod rig;
mod start_up;
mod symptoms;
mod text;
mod timing;
