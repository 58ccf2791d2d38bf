//! A fix for rp2040-hal 0.12's I2C, needed wherever writes follow a read.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use rp2040_hal::{I2C, i2c::Error, pac::I2C0};

/// The first I2C block, with each transaction finished before the next begins.
///
/// The HAL leaves the block's "stop detected" flag set after a read. The next write takes that flag
/// for its own end and returns early, and the transaction after it then empties the queue: the
/// write is lost, with no error.
pub struct FinishedI2c<PINS>(pub I2C<I2C0, PINS>);

impl<PINS> ErrorType for FinishedI2c<PINS> {
    type Error = Error;
}

impl<PINS> I2c for FinishedI2c<PINS> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        let outcome = self.0.transaction(address, operations);
        // SAFETY: `self` owns the block.
        let block = unsafe { &*I2C0::ptr() };
        while block.ic_status().read().mst_activity().bit_is_set() {}
        block.ic_clr_stop_det().read();
        outcome
    }
}
