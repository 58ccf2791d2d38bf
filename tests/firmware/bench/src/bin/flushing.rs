//! The RA8835 driver's own work, in marked mode, on a bus that takes no time.

#![no_std]
#![no_main]

use core::hint::black_box;

use bench::workload::{dashboard, noise};
use bench::{NoBus, fill_frame, finish, measure, must};
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ra8835::{Config, Ra8835, Tracking};

const LARGEST: usize = Config::PANEL_640X240.buffer_len();

fn start<'a>(config: &'a Config, buffer: &'a mut [u8]) -> Ra8835<'a, NoBus> {
    must(Ra8835::init(
        NoBus,
        black_box(config),
        &mut buffer[..config.buffer_len()],
    ))
}

fn flush(name: &str, lcd: &mut Ra8835<'_, NoBus>) {
    must(measure(name, || black_box(lcd).flush()));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; LARGEST] = [0; LARGEST];

    let mut lcd = start(&Config::PANEL_320X240, BUFFER);
    flush("flush_cycles.unchanged", &mut lcd);
    let Ok(()) = lcd.fill_solid(&Rectangle::new(Point::new(160, 112), Size::new(8, 16)), On);
    flush("flush_cycles.one_cell", &mut lcd);
    let Ok(()) = lcd.draw_iter([Point::zero(), Point::new(319, 239)].map(|at| Pixel(at, On)));
    flush("flush_cycles.two_corners", &mut lcd);

    let config = Config::PANEL_320X240.with_tracking(Tracking::Compared);
    let mut lcd = start(&config, BUFFER);
    let draw = |lcd: &mut Ra8835<'_, NoBus>| {
        dashboard(lcd.frame_mut(), 0, &|frame, label| _ = label.draw(frame))
    };
    let Ok(()) = draw(&mut lcd);
    must(lcd.flush());
    let Ok(()) = measure("frame_cycles.clear", || lcd.clear(black_box(Off)));
    let Ok(()) = draw(&mut lcd);
    flush("frame_cycles.identical_redraw", &mut lcd);
    let pixels = (0..320 * 240).map(|index| (noise(index).is_multiple_of(2)).into());
    let area = lcd.bounding_box();
    let Ok(()) = lcd.fill_contiguous(&area, pixels);
    measure("frame_cycles.scroll_noise", || {
        lcd.frame_mut()
            .scroll(&area, black_box(Point::new(0, -1)), Off)
    });
    let Ok(()) = measure("frame_cycles.clear_noise", || lcd.clear(black_box(Off)));

    for (config, fill_name, flush_name) in [
        (
            Config::new(128, 64),
            "sizes.128x64.fill",
            "sizes.128x64.flush",
        ),
        (
            Config::PANEL_320X240,
            "sizes.320x240.fill",
            "sizes.320x240.flush",
        ),
        (
            Config::PANEL_640X240,
            "sizes.640x240.fill",
            "sizes.640x240.flush",
        ),
    ] {
        let mut lcd = start(&config, BUFFER);
        measure(fill_name, || fill_frame(black_box(&mut lcd)));
        flush(flush_name, &mut lcd);
    }
    finish()
}
