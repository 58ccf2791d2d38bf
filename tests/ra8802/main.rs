//! The RA8802 driver against its model. Expected values are from the JD320240DZK module's manual,
//! and for the RA8803's register map from firmware for real modules.

mod bad_input;
mod budgets;
mod faults;
mod grey;
mod memory;
mod pages;
mod programs;
mod raw;
mod real_panels;
mod resume;
mod resynchronise;
mod rig;
mod self_test;
mod settings;
mod start_up;
mod symptoms;
mod text;
