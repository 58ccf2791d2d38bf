//! Init, fill and flush on a 320x240 RA8802, over an 8080 bus.

#![no_std]
#![no_main]

use ra8802::{Config, Ra8802};

const CONFIG: Config = Config::PANEL_320X240;

bench::minimal_raio_program!(Ra8802, CONFIG);
