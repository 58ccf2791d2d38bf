//! An I2C master that moves bits on the wires.

use embedded_hal::i2c::{ErrorType, NoAcknowledgeSource, Operation};

use super::{
    Fault, Habit, block_on,
    board::Shared,
    task::{OnDrop, yield_once},
};
use crate::Wire::{Scl, Sda};

/// A blocking and async I2C master with 7-bit addresses.
///
/// An async transaction is pending once: after half of the bytes that it writes before any read
/// (rounded down), or before it starts if there are none. Dropping it there sends a stop. With
/// [`Habit::I2cRunsFromInterrupts`], it is pending after its end instead.
#[derive(Debug)]
pub struct I2c {
    board: Shared,
    half_period: u64,
}

impl I2c {
    pub(super) fn new(board: Shared, half_period: u64) -> Self {
        Self { board, half_period }
    }

    /// Sets `sda` in the middle of the clock's low phase, then raises the clock for its high phase.
    /// Returns `sda` at the end of that.
    fn raise_clock(&self, sda: bool) -> bool {
        let mut board = self.board.lock();
        board.pass(self.half_period / 2);
        board.pull(Sda, sda);
        board.pass(self.half_period.div_ceil(2));
        board.pull(Scl, true);
        board.pass(self.half_period);
        board.sample(Sda)
    }

    fn bit(&self, sda: bool) -> bool {
        let seen = self.raise_clock(sda);
        self.board.lock().pull(Scl, false);
        seen
    }

    fn start(&self, repeated: bool) {
        if repeated {
            self.raise_clock(true);
        }
        let mut board = self.board.lock();
        board.pull(Sda, false);
        board.pass(self.half_period);
        board.pull(Scl, false);
    }

    fn stop(&self) {
        self.raise_clock(false);
        let mut board = self.board.lock();
        board.pull(Sda, true);
        board.pass(2 * self.half_period);
    }

    fn send(&self, byte: u8, source: NoAcknowledgeSource) -> Result<(), Fault> {
        for bit in (0..8).rev() {
            self.bit(byte >> bit & 1 != 0);
        }
        if self.bit(true) {
            Err(Fault::NoAcknowledge(source))
        } else {
            Ok(())
        }
    }

    fn receive(&self, last: bool) -> u8 {
        let byte = (0..8).fold(0, |byte, _| byte << 1 | u8::from(self.bit(true)));
        self.bit(last);
        byte
    }
}

fn is_read(operation: &Operation<'_>) -> bool {
    matches!(operation, Operation::Read(_))
}

fn length(operation: &Operation<'_>) -> usize {
    match operation {
        Operation::Read(bytes) => bytes.len(),
        Operation::Write(bytes) => bytes.len(),
    }
}

impl ErrorType for I2c {
    type Error = Fault;
}

impl I2c {
    async fn transfer(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Fault> {
        let levels = self.board.attempt(super::Operation::I2c)?.host_levels();
        if levels.is_low(Scl) || levels.is_low(Sda) {
            return Err(Fault::BusHeld);
        }
        let has = |habit| self.board.lock().habits.contains(&habit);
        let stops = has(Habit::I2cStopsBetweenOperations);
        let joins = !stops && !has(Habit::I2cRestartsBetweenWrites);
        if has(Habit::I2cTakesShortOperations) && operations.iter().any(|it| length(it) > 255) {
            return Err(Fault::TooLong);
        }
        if address > 0x7F {
            return Err(Fault::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let leading: usize = operations
            .iter()
            .take_while(|it| !is_read(it))
            .map(length)
            .sum();
        if leading == 0 {
            yield_once().await;
        }
        if operations.is_empty() {
            return Ok(());
        }
        let _stop = OnDrop(|| self.stop());
        let mut written = 0;
        for (index, run) in operations
            .chunk_by_mut(|a, b| joins && is_read(a) == is_read(b))
            .enumerate()
        {
            if stops && index > 0 {
                self.stop();
            }
            self.start(index > 0 && !stops);
            self.send(
                address << 1 | u8::from(is_read(&run[0])),
                NoAcknowledgeSource::Address,
            )?;
            let mut unread: usize = run.iter().map(length).sum();
            for operation in run {
                match operation {
                    Operation::Write(bytes) => {
                        for &byte in *bytes {
                            if leading > 0 && written == leading / 2 {
                                yield_once().await;
                            }
                            self.send(byte, NoAcknowledgeSource::Data)?;
                            written += 1;
                        }
                    }
                    Operation::Read(bytes) => {
                        for byte in bytes.iter_mut() {
                            unread -= 1;
                            *byte = self.receive(unread == 0);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Fault> {
        let habit = Habit::I2cRunsFromInterrupts;
        if !self.board.lock().habits.contains(&habit) {
            return self.transfer(address, operations).await;
        }
        let outcome = block_on(self.transfer(address, operations));
        yield_once().await;
        outcome
    }
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Fault> {
        block_on(self.transfer(address, operations))
    }
}
