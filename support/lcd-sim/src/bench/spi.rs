//! An SPI master that moves bits on the wires.

use embedded_hal::spi::{ErrorType, Mode, Phase, Polarity, SpiBus};
use embedded_hal_async::spi::SpiBus as AsyncSpiBus;

use super::{Fault, Operation, block_on, board::Shared, task::yield_once};
use crate::{Interface, Wire};

/// What the master sends when it has only something to receive.
const FILLER: u8 = 0xFF;

/// From the call to the first edge of `sck`. Any processor takes longer, and so gives `cs` its
/// setup time.
const START_NS: u64 = 20;

/// A blocking and async SPI master, most significant bit first.
///
/// | Bus | Clock | Out | In |
/// |---|---|---|---|
/// | `1621` | `wr` | `data` | `data` |
/// | `3wire`, `4wire-a` | `sck` | `sda` | `sda` |
/// | others | `sck` | `sdi` | `sdo` |
///
/// An async transfer is pending once, after half of its bytes (rounded down). Dropping it there
/// leaves the rest unsent and the clock idle.
#[derive(Debug)]
pub struct Spi {
    board: Shared,
    clock: Wire,
    mosi: Wire,
    miso: Wire,
    half_period: u64,
    mode: Mode,
}

impl Spi {
    pub(super) fn new(board: Shared, interface: Interface, half_period: u64, mode: Mode) -> Self {
        let (clock, mosi, miso) = match interface {
            Interface::Ht1621 => (Wire::Wr, Wire::Data, Wire::Data),
            Interface::ThreeWire | Interface::FourWireA => (Wire::Sck, Wire::Sda, Wire::Sda),
            _ => (Wire::Sck, Wire::Sdi, Wire::Sdo),
        };
        board
            .lock()
            .push(clock, mode.polarity == Polarity::IdleHigh);
        Self {
            board,
            clock,
            mosi,
            miso,
            half_period,
            mode,
        }
    }

    fn exchange(&self, byte: u8, listen: bool) -> u8 {
        let mut board = self.board.lock();
        let rest = self.mode.polarity == Polarity::IdleHigh;
        let late = self.mode.phase == Phase::CaptureOnSecondTransition;
        let mut received = 0;
        for bit in (0..8).rev() {
            if late {
                board.push(self.clock, !rest);
            }
            board.push(self.mosi, byte >> bit & 1 != 0);
            board.pass(self.half_period);
            received = received << 1 | u8::from(listen && board.sample(self.miso));
            board.push(self.clock, rest == late);
            board.pass(self.half_period);
            board.push(self.clock, rest);
        }
        received
    }

    /// Sends `write`, or with `None` the contents of `read`, while filling `read`.
    async fn run(&self, read: &mut [u8], write: Option<&[u8]>) -> Result<(), Fault> {
        self.board.attempt(Operation::Spi)?;
        let length = read.len().max(write.map_or(0, <[u8]>::len));
        if length > 0 && self.clock == Wire::Sck {
            self.board.lock().pass(START_NS);
        }
        let mut send = |indices: std::ops::Range<usize>| {
            for index in indices {
                let byte = write.unwrap_or(read).get(index).copied().unwrap_or(FILLER);
                let received = self.exchange(byte, index < read.len());
                if let Some(slot) = read.get_mut(index) {
                    *slot = received;
                }
            }
        };
        send(0..length / 2);
        yield_once().await;
        send(length / 2..length);
        Ok(())
    }
}

impl ErrorType for Spi {
    type Error = Fault;
}

impl AsyncSpiBus for Spi {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), Fault> {
        self.run(words, Some(&[])).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), Fault> {
        self.run(&mut [], Some(words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Fault> {
        self.run(read, Some(write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Fault> {
        self.run(words, None).await
    }

    async fn flush(&mut self) -> Result<(), Fault> {
        self.run(&mut [], None).await
    }
}

impl SpiBus for Spi {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Fault> {
        block_on(AsyncSpiBus::read(self, words))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Fault> {
        block_on(AsyncSpiBus::write(self, words))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Fault> {
        block_on(AsyncSpiBus::transfer(self, read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Fault> {
        block_on(AsyncSpiBus::transfer_in_place(self, words))
    }

    fn flush(&mut self) -> Result<(), Fault> {
        block_on(AsyncSpiBus::flush(self))
    }
}
