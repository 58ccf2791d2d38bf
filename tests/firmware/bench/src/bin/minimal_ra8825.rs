//! Init, fill and flush on a 128x32 RA8825, over an 8080 bus.

#![no_std]
#![no_main]

use ra8825::{Config, Ra8825};

const CONFIG: Config = Config::PANEL_128X32;

bench::minimal_raio_program!(Ra8825, CONFIG);
