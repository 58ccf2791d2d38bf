//! A chip on the processor's own memory bus.
#![allow(unsafe_code)]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use lcd_twin::twin;

#[cfg(feature = "async")]
use crate::AsyncDelayNs;
#[twin]
use crate::{AsyncBus, AsyncReadBus};
use crate::{BusType, Protocol, Rs, kind};

/// An 8-bit bus behind a memory controller such as STM32's FSMC, with an address line as RS.
///
/// The memory controller makes the strobes, so set it to the chip's [`Protocol::setup_ns`] and
/// [`Protocol::strobe_ns`]. This bus waits out the rest of each cycle.
#[derive(Debug)]
pub struct MemoryMapped<D> {
    rs_low: *mut u8,
    rs_high: *mut u8,
    delay: D,
    protocol: Protocol,
    paced: bool,
}

// SAFETY: `new` demands sole use of both addresses, so that use can move to another thread.
unsafe impl<D: Send> Send for MemoryMapped<D> {}

impl<D: DelayNs> MemoryMapped<D> {
    /// Takes the addresses at which RS is low and high.
    ///
    /// # Safety
    ///
    /// Both addresses must be valid for volatile reads and writes of a byte for as long as the bus
    /// lives, and nothing else may use them meanwhile. Where there is a data cache, map them as
    /// device memory.
    pub unsafe fn new(rs_low: *mut u8, rs_high: *mut u8, delay: D) -> Self {
        Self {
            rs_low,
            rs_high,
            delay,
            protocol: Protocol::default(),
            paced: true,
        }
    }

    /// Drops the wait after each byte, for a memory controller that keeps the whole cycle time.
    #[must_use]
    pub fn unpaced(mut self) -> Self {
        self.paced = false;
        self
    }

    /// Gives the delay back.
    pub fn release(self) -> D {
        self.delay
    }

    fn address(&self, rs: Rs) -> *mut u8 {
        match rs {
            Rs::Low => self.rs_low,
            Rs::High => self.rs_high,
        }
    }

    fn pace(&mut self, rs: Rs) {
        if self.paced {
            self.delay.delay_ns(self.protocol.cycle_ns(rs));
        }
    }
}

impl<D: DelayNs> BusType for MemoryMapped<D> {
    type Error = Infallible;
    type Kind = kind::Parallel8;
    const BURST: usize = 256;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Infallible> {
        self.protocol = *protocol;
        Ok(())
    }
}

#[twin]
impl<D: AsyncDelayNs> AsyncBus for MemoryMapped<D> {
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Infallible> {
        for &byte in bytes {
            // SAFETY: the caller of `new` vouched for the address.
            unsafe { self.address(rs).write_volatile(byte) };
            self.pace(rs);
        }
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}

#[twin]
impl<D: AsyncDelayNs> AsyncReadBus for MemoryMapped<D> {
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Infallible> {
        for byte in buffer {
            // SAFETY: the caller of `new` vouched for the address.
            *byte = unsafe { self.address(rs).read_volatile() };
            self.pace(rs);
        }
        Ok(())
    }
}
