//! What the board examples show. No scene knows its board or its chip, so the firmware tests can
//! draw the same ones on the host and compare.
//!
//! Most readings are made up: each is a function of a step number.

#![no_std]

pub mod chart;
pub mod dashboard;
pub mod marquee;
pub mod menu;
mod pen;
pub mod thermometer;
mod wave;
