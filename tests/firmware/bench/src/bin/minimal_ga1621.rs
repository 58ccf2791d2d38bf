//! Init, a fixed-point number and a flush on a six-digit GA1621, over three plain pins.

#![no_std]
#![no_main]

use core::hint::black_box;

use bench::{Delay, Wires, finish, measure, must, report};
use ga1621::{Config, Ga1621, bus::SegmentPins};

#[cortex_m_rt::entry]
fn main() -> ! {
    let wires = Wires::take();
    let bus = SegmentPins::new(wires.cs, wires.wr, wires.rs, Delay::default());
    let mut lcd = must(Ga1621::init(bus, &Config::PDC_6X1));
    must(lcd.print_fixed(black_box(888_888), black_box(2)));
    must(measure("flush", || lcd.flush()));
    report("ram", size_of_val(&lcd));
    finish()
}
