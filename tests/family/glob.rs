//! A program that imports a chip crate with `*`, and has a `flush` of its own on the driver.

use lcd_sim::{Bench, Interface, wiring::Bus3Wire};
use ra8825::*;

trait Screen {
    fn flush(&mut self) -> &'static str;
}

impl Screen for Ra8825<'_, Bus3Wire> {
    fn flush(&mut self) -> &'static str {
        "mine"
    }
}

#[test]
fn a_glob_import_leaves_a_program_s_own_methods_alone() {
    let bench = Bench::new(lcd_sim::cog::Ra8825::new(Interface::ThreeWire).unwrap());
    let mut buffer = [0; Config::PANEL_128X32.buffer_len()];
    let mut lcd = Ra8825::init(bench.bus_3wire(), &Config::PANEL_128X32, &mut buffer).unwrap();
    assert_eq!(lcd.flush(), "mine");
}
