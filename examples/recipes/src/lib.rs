//! The recipes of `README.md`, one in each module.

#![no_std]

extern crate alloc;

pub mod bmp;
pub mod fonts;
pub mod menu;
pub mod photo;
pub mod stumbles;
pub mod tui;
pub mod wrapped;
