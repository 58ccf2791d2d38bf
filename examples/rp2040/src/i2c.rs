//! Two fixes for rp2040-hal 0.12's I2C, which can lose a write without an error.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use rp2040_hal::{I2C, i2c::Error, pac::I2C0};

/// The first I2C block, with each transaction finished and checked before the next begins.
///
/// - The HAL does not check the acknowledge of a write that fits in the block's queue. A driver
///   would then start without an error when there is no chip.
/// - The HAL leaves the block's "stop detected" flag set after a read. The next write takes that
///   flag for its own end and returns early, and the transaction after it then empties the queue.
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
        let abort = block.ic_tx_abrt_source().read().bits();
        if abort != 0 {
            // The block discards all that it is given until this register has been read.
            block.ic_clr_tx_abrt().read();
            return outcome.and(Err(Error::Abort(abort)));
        }
        outcome
    }
}
