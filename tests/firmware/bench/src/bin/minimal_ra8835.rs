//! Init, fill and flush on a 320x240 RA8835, over an 8080 bus.

#![no_std]
#![no_main]

use ra8835::{Config, Ra8835};

const CONFIG: Config = Config::PANEL_320X240.with_crystal_hz(10_000_000);

bench::minimal_raio_program!(Ra8835, CONFIG);
