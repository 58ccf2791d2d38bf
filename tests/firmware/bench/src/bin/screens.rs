//! Whole screens on an 8080 bus: one update of the dashboard, or flushes of awkward changes. The
//! emulator chooses the chip and the case.

#![no_std]
#![no_main]

use core::convert::Infallible;

use bench::workload::{CHANGES, FONT, Label, dashboard};
use bench::{Wires, argument, fail, finish, measure, must};
use embedded_graphics::pixelcolor::BinaryColor::Off;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ra8835::{Frame, PackedFont, Tracking};

/// The bits of the second argument, as in `emulator/screens.ts`.
const COMPARED: u32 = 1;
const FAST_TEXT: u32 = 2;
const BANDED: u32 = 4;
const AWKWARD: u32 = 8;

type Draw<'a> = &'a dyn Fn(&mut Frame<'_>, u32) -> Result<(), Infallible>;

/// The size of the largest buffer.
const MOST: usize = 22_000;

macro_rules! run {
    ($driver:path, $config:expr, $buffer:ident, $case:ident, $draw:ident) => {{
        use $driver as Driver;
        let tracking = if $case & COMPARED == 0 {
            Tracking::Marked
        } else {
            Tracking::Compared
        };
        let (config, bus) = ($config.with_tracking(tracking), Wires::take().bus());
        if $case & BANDED != 0 {
            let mut lcd = must(Driver::init_unbuffered(bus, &config));
            let rows = &mut $buffer[..8 * config.layout().row_len()];
            must(measure("total", || {
                lcd.draw_banded(rows, |band| $draw(band, 1))
            }));
        } else {
            let mut lcd = must(Driver::init(
                bus,
                &config,
                &mut $buffer[..config.buffer_len()],
            ));
            if $case & AWKWARD != 0 {
                for (name, change) in CHANGES {
                    invert(lcd.frame_mut(), change);
                    must(measure(name, || lcd.flush()));
                }
            } else {
                let Ok(()) = $draw(lcd.frame_mut(), 0);
                must(lcd.flush());
                let Ok(()) = measure("clear", || lcd.clear(Off));
                let Ok(()) = measure("draw", || $draw(lcd.frame_mut(), 1));
                must(measure("flush", || lcd.flush()));
            }
        }
    }};
}

fn invert(frame: &mut Frame<'_>, change: bench::workload::Change) {
    let (Size { width, height }, mut index) = (frame.size(), 0);
    for row in 0..height {
        for column in 0..width / 8 {
            if change(column, row, index) {
                frame.invert(&Rectangle::new(
                    Point::new(8 * column as i32, row as i32),
                    Size::new(8, 1),
                ));
            }
            index += 1;
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; MOST] = [0; MOST];

    let (chip, case) = (argument(0), argument(1));
    let mut glyphs = [0; PackedFont::buffer_len(FONT, ' '..='~')];
    let font = must(PackedFont::new(FONT, ' '..='~', &mut glyphs));
    let write = |frame: &mut Frame<'_>, label: &Label<'_>| {
        if case & FAST_TEXT == 0 {
            let Ok(_) = label.draw(frame);
        } else {
            frame.draw_text(label, &font);
        }
    };
    let draw: Draw<'_> = &|frame, step| dashboard(frame, step, &write);
    match chip {
        0x8835 => run!(
            ra8835::Ra8835,
            ra8835::Config::PANEL_320X240.with_crystal_hz(10_000_000),
            BUFFER,
            case,
            draw
        ),
        0x8802 => run!(
            ra8802::Ra8802,
            ra8802::Config::PANEL_320X240,
            BUFFER,
            case,
            draw
        ),
        0x8816 => run!(
            ra8816::Ra8816,
            ra8816::Config::PANEL_144X64,
            BUFFER,
            case,
            draw
        ),
        0x8825 => run!(
            ra8825::Ra8825,
            ra8825::Config::PANEL_128X32,
            BUFFER,
            case,
            draw
        ),
        _ => fail(),
    }
    finish()
}
