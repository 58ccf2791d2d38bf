//! A minimal program without a driver: what the others' sizes are measured from.

#![no_std]
#![no_main]

use bench::{Wires, finish};

#[cortex_m_rt::entry]
fn main() -> ! {
    core::hint::black_box(Wires::take());
    finish()
}
