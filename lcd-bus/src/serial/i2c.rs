//! The RA8816's I2C mode.

use core::convert::Infallible;

use embedded_hal::i2c::{Error, ErrorKind, ErrorType};
use lcd_twin::twin;

#[twin]
use crate::{AsyncBus, AsyncReadBus};
use crate::{BusError, BusType, Protocol, Rs, kind};

/// An address that an RA8816 can be strapped to: 00h to 3Fh.
///
/// From its highest bit down, the address is the levels of WR, RD, DB5, DB4, DB3 and DB2. Avoid
/// 00h to 07h, which I2C reserves and many HALs refuse.
///
/// ```
/// use lcd_bus::I2cAddress;
///
/// // In a constant, a wrong address does not compile.
/// const ADDRESS: I2cAddress = I2cAddress::new(0x3C).unwrap();
/// assert_eq!(I2cAddress::new(0x40), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct I2cAddress(u8);

impl I2cAddress {
    /// All six strap pins high.
    pub const ALL_HIGH: Self = Self(0x3F);

    /// A 7-bit address, unless it is above 3Fh.
    pub const fn new(address: u8) -> Option<Self> {
        if address <= Self::ALL_HIGH.0 {
            Some(Self(address))
        } else {
            None
        }
    }

    /// The 7-bit address.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// An RA8816 on I2C, at up to 500 kHz.
///
/// Each transfer is one plain `write` or `write_read` of at most 33 bytes from RAM. The reasons are
/// that rppal, linux-embedded-hal and embassy-nrf do not join the writes of a transaction, and that
/// the nRF52832 can send neither from flash nor more than 255 bytes.
///
/// Every error that the HAL reports is passed on, and a missing acknowledge is such an error.
/// rp2040-hal 0.12 does not report one for a short write, so use it through the wrapper in the
/// Pico examples. Without that wrapper, `init` succeeds even if there is no chip.
///
/// RAiO dropped I2C from the later RA8816N's specification, so check which chip a module has.
#[derive(Debug)]
pub struct I2cBus<I, D> {
    i2c: I,
    address: u8,
    delay: D,
    values: Values,
}

/// Whether the chip acknowledges the value of a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Values {
    Acknowledged,
    /// It may not, and the bus has yet to find out.
    Untried,
    /// It does not, and this is the kind of error that the HAL gives for that.
    Unacknowledged(ErrorKind),
}

/// A write that changes nothing that matters: it chooses user glyph 0 (RA8816 register 17h).
const TRIAL: [u8; 2] = [0x17, 0];
/// The first byte of a memory access: the RS bit (RA8816 section 6-1-2).
const MEMORY: u8 = 0x80;
/// The most bytes of memory in one transfer. The address and the RS byte then add 6 %.
const PIECE: usize = 32;

impl<I: ErrorType, D> I2cBus<I, D> {
    /// Takes an `I2c`, which may be shared with other devices.
    pub const fn new(i2c: I, address: I2cAddress, delay: D) -> Self {
        Self {
            i2c,
            address: address.0,
            delay,
            values: Values::Acknowledged,
        }
    }

    /// Allows for a chip that stores the value of a register but does not acknowledge it, as
    /// figure 6-11a of the datasheet shows. That figure is probably a mistake. Use this only if
    /// `init` fails at its first write although a scan of the bus finds the chip's address.
    ///
    /// HALs report a missing acknowledge in different ways, and none says which byte it was. So the
    /// bus first makes one harmless write, to learn how this HAL reports it. Before each register
    /// write, it also sends the register's index alone, which the chip must acknowledge. A missing
    /// chip or adapter is therefore still an error. A fault that begins after this check, and that
    /// the HAL reports in the same way as the missing acknowledge, loses that one write without an
    /// error.
    #[must_use]
    #[doc(alias("NACK", "NoAcknowledge"))]
    pub const fn with_unacknowledged_values(mut self) -> Self {
        self.values = Values::Untried;
        self
    }

    /// Gives back the `I2c` and the delay.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }
}

impl<I: ErrorType, D> BusType for I2cBus<I, D> {
    type Error = BusError<I::Error, Infallible>;
    type Kind = kind::I2c;
    const BURST: usize = PIECE;

    fn start(&mut self, _: &Protocol) -> Result<(), Self::Error> {
        // If the trial met a real fault, `restore` must be able to repeat it.
        if self.values != Values::Acknowledged {
            self.values = Values::Untried;
        }
        Ok(())
    }
}

#[twin]
impl<I: embedded_hal_async::i2c::I2c, D> I2cBus<I, D> {
    /// Checks that the chip answers. The first time, it also finds out how this HAL reports a value
    /// that is not acknowledged: as `NoAcknowledge` with any source or, on Linux, as `Other`.
    async fn prepare_for_value_async(
        &mut self,
        [index, _]: [u8; 2],
    ) -> Result<(), <Self as BusType>::Error> {
        // An index alone is how a read begins (section 6-1-2). It changes nothing.
        let answered = self.i2c.write(self.address, &[index]).await;
        answered.map_err(BusError::Transfer)?;
        if self.values == Values::Untried {
            // A variable, because a constant would be in flash.
            let trial = TRIAL;
            self.values = match self.i2c.write(self.address, &trial).await {
                Ok(()) => Values::Acknowledged,
                Err(error) => match error.kind() {
                    kind @ (ErrorKind::NoAcknowledge(_) | ErrorKind::Other) => {
                        Values::Unacknowledged(kind)
                    }
                    _ => return Err(BusError::Transfer(error)),
                },
            };
        }
        Ok(())
    }
}

#[twin]
impl<I, D> AsyncBus for I2cBus<I, D>
where
    I: embedded_hal_async::i2c::I2c,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Self::Error> {
        match (rs, bytes.as_chunks::<2>()) {
            (Rs::Low, (pairs, [])) => {
                for &pair in pairs {
                    if self.values != Values::Acknowledged {
                        self.prepare_for_value_async(pair).await?;
                    }
                    match self.i2c.write(self.address, &pair).await {
                        Err(error) if self.values == Values::Unacknowledged(error.kind()) => {}
                        outcome => outcome.map_err(BusError::Transfer)?,
                    }
                }
            }
            (Rs::Low, _) => return Err(BusError::NoSuchFrame),
            (Rs::High, _) => {
                let mut message = [MEMORY; 1 + PIECE];
                for piece in bytes.chunks(PIECE) {
                    let [_, data @ ..] = &mut message;
                    data.iter_mut()
                        .zip(piece)
                        .for_each(|(to, from)| *to = *from);
                    let message = message.get(..=piece.len()).unwrap_or_default();
                    let written = self.i2c.write(self.address, message).await;
                    written.map_err(BusError::Transfer)?;
                }
            }
        }
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns).await;
    }
}

#[twin]
impl<I, D> AsyncReadBus for I2cBus<I, D>
where
    I: embedded_hal_async::i2c::I2c,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Self::Error> {
        if rs == Rs::Low {
            return Err(BusError::NoSuchFrame);
        }
        // A variable, because `&[MEMORY]` would be a constant in flash.
        let select = [MEMORY];
        for piece in buffer.chunks_mut(PIECE) {
            let read = self.i2c.write_read(self.address, &select, piece).await;
            read.map_err(BusError::Transfer)?;
        }
        Ok(())
    }

    async fn read_register(&mut self, index: u8) -> Result<u8, Self::Error> {
        let mut value = [0];
        let read = self
            .i2c
            .write_read(self.address, &[index], &mut value)
            .await;
        read.map(|()| u8::from_le_bytes(value))
            .map_err(BusError::Transfer)
    }
}
