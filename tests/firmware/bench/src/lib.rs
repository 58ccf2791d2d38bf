//! What the benchmark programs share. They talk to `emulator/measure.ts` through breakpoints, and
//! so run only in the emulator.

#![no_std]

mod wires;
pub mod workload;

use core::arch::asm;
use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_bus::{Bus, BusType, Protocol, Rs, kind};
// For its interrupt vectors.
use rp2040_pac as _;
pub use wires::Wires;

/// The Pico examples' delay.
pub type Delay = lcd_bus::SpinDelay<125_000_000, 3>;

/// Counts the cycles that `work` takes, under a name such as `cycles.fill.ours`.
#[inline(never)]
pub fn measure<T>(name: &str, work: impl FnOnce() -> T) -> T {
    // SAFETY: the emulator only notes the time.
    unsafe { asm!("bkpt 1", options(nostack)) };
    let result = work();
    // SAFETY: the emulator only reads the name.
    unsafe { asm!("bkpt 2", in("r0") name.as_ptr(), in("r1") name.len(), options(nostack)) };
    result
}

/// Records a figure.
#[inline(always)]
pub fn report(name: &str, value: usize) {
    // SAFETY: the emulator only reads the name.
    unsafe {
        asm!("bkpt 3", in("r0") name.as_ptr(), in("r1") name.len(), in("r2") value, options(nostack));
    }
}

/// One of the numbers that the emulator was given for this run.
pub fn argument(mut index: u32) -> u32 {
    // SAFETY: the emulator changes only this register.
    unsafe { asm!("bkpt 5", inout("r0") index, options(nostack)) };
    index
}

/// Ends a program that has worked.
pub fn finish() -> ! {
    // SAFETY: the emulator stops here.
    unsafe { asm!("bkpt 4", options(noreturn)) }
}

/// Ends a program that has failed.
pub fn fail() -> ! {
    // SAFETY: the emulator stops here.
    unsafe { asm!("bkpt 0", options(noreturn)) }
}

/// As `unwrap`, without linking the code for a panic.
#[inline(always)]
pub fn must<T, E>(result: Result<T, E>) -> T {
    result.unwrap_or_else(|_| fail())
}

// Not inlined, so that its symbol shows whether a program can panic.
#[panic_handler]
#[inline(never)]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    fail()
}

/// Does not compile if a driver and its bus take more than 192 bytes of RAM.
pub const fn assert_small<T>(_: &T) {
    const { assert!(size_of::<T>() <= 192) }
}

/// Lights all but the first and the last column. That changes every byte, and leaves a picture
/// that no chip's hardware fill can make.
pub fn fill_frame(target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>) {
    let size = target.bounding_box().size - Size::new(2, 0);
    let area = Rectangle::new(Point::new(1, 0), size);
    let Ok(()) = target.fill_solid(black_box(&area), black_box(BinaryColor::On));
}

/// A bus that takes no time, which leaves the driver's own work to be measured.
pub struct NoBus;

impl BusType for NoBus {
    type Error = Infallible;
    type Kind = kind::Parallel8;

    fn start(&mut self, _: &Protocol) -> Result<(), Infallible> {
        Ok(())
    }
}

impl Bus for NoBus {
    fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Infallible> {
        black_box((rs, bytes));
        Ok(())
    }

    fn wait_ns(&mut self, _: u32) {}
}

/// The `main` of a program that starts a RAiO chip on an 8080 bus, fills its frame and flushes.
#[macro_export]
macro_rules! minimal_raio_program {
    ($driver:ident, $config:ident) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            static mut BUFFER: [u8; $config.buffer_len()] = [0; $config.buffer_len()];

            let bus = $crate::Wires::take().bus();
            let mut lcd = $crate::must($driver::init(bus, &$config, BUFFER));
            $crate::assert_small(&lcd);
            $crate::fill_frame(&mut lcd);
            $crate::must($crate::measure("flush", || lcd.flush()));
            $crate::report("ram", $config.buffer_len() + size_of_val(&lcd));
            $crate::finish()
        }
    };
}
