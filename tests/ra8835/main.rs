//! The RA8835 driver against its model. Page numbers are those of RAiO's specification 3.0.

mod bad_input;
mod budgets;
mod cells;
mod commands;
mod cursor;
mod faults;
mod layers;
mod memory;
mod power;
mod programs;
mod real_panels;
mod resume;
mod rig;
mod self_test;
mod snow;
mod splits;
mod start_up;
mod strays;
mod symptoms;
mod text;
mod timing;
