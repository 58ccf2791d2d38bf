//! Init, fill and flush on a 144x64 RA8816, over an 8080 bus.

#![no_std]
#![no_main]

use ra8816::{Config, Ra8816};

const CONFIG: Config = Config::PANEL_144X64;

bench::minimal_raio_program!(Ra8816, CONFIG);
