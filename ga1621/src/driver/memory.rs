//! RAM by address: writing, reading and read-modify-write.

use core::ops::Range;

#[twin]
use lcd_bus::{AsyncSegmentBus, AsyncSegmentReadBus};
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::{Outcome, POWER_ON_NS};
use crate::Error;
use crate::memory::ADDRESSES;

fn addresses<E>(first: u8, count: usize) -> Result<Range<u8>, Error<E>> {
    match u8::try_from(count) {
        Ok(count) if first < ADDRESSES && count <= ADDRESSES - first => Ok(first..first + count),
        _ => Err(Error::OutOfRange("the memory address")),
    }
}

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Writes nibbles, with D0 in bit 0, to successive addresses at once and in one packet. They
    /// go into the [`Frame`](crate::Frame) too; changes elsewhere in it stay pending.
    ///
    /// After [`resume`](Self::resume), the old picture stays at the other addresses until a flush,
    /// or until every address that the [`Glass`](crate::Glass) describes has been written. On SPI
    /// the nibbles wait until then too, because the padding of a packet would overwrite it.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::OutOfRange`], having written nothing, or if the bus fails.
    ///
    /// # Cancellation
    ///
    /// The nibbles are in the framebuffer, and the next flush sends them.
    #[doc(alias = "WRITE")]
    pub async fn write_memory(&mut self, address: u8, nibbles: &[u8]) -> Outcome<B> {
        let run = addresses(address, nibbles.len())?;
        if nibbles.iter().any(|&nibble| nibble > 0xF) {
            return Err(Error::OutOfRange("the nibble"));
        }
        for (address, &nibble) in run.clone().zip(nibbles) {
            self.frame.memory.set_nibble(address, nibble);
            self.sent.set_nibble(address, nibble);
        }
        if self.has_old_picture() && !run.is_empty() {
            self.write_over_old_picture(run).await
        } else if self.state_unknown || run.is_empty() {
            self.resend_if_unknown().await
        } else {
            self.send_memory(run).await
        }
    }

    async fn write_over_old_picture(&mut self, run: Range<u8>) -> Outcome<B> {
        for address in run.clone() {
            self.written |= 1 << (address % ADDRESSES);
        }
        // A glass that is not described may use any address.
        let used = Some(self.config.glass().addresses()).filter(|&used| used != 0);
        if used.unwrap_or(u32::MAX) & !self.written == 0 {
            self.state_unknown = true;
            self.bus.wait_ns(POWER_ON_NS).await;
            self.settings.has_old_picture = false;
            return self.send_everything().await;
        }
        self.resend_if_unknown().await?;
        if B::WHOLE_BYTES {
            self.is_drawn = true;
            return Ok(());
        }
        self.send_memory(run).await
    }
}

// With the bound on each method, the compiler explains a write-only bus in plain words.
#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Reads successive addresses from the chip, with D0 in bit 0. Comparing them with
    /// [`Frame::nibbles`](crate::Frame::nibbles) after a flush shows whether the chip is there and
    /// has kept its picture.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::OutOfRange`], or if the bus fails.
    #[doc(alias = "READ")]
    pub async fn read_memory(&mut self, address: u8, nibbles: &mut [u8]) -> Outcome<B>
    where
        B: AsyncSegmentReadBus,
    {
        addresses(address, nibbles.len())?;
        if self.state_unknown && self.has_old_picture() {
            self.start_bus().await?;
        }
        let was_unknown = core::mem::replace(&mut self.state_unknown, true);
        self.bus.read(address, nibbles).await.map_err(Error::Bus)?;
        self.state_unknown = was_unknown;
        Ok(())
    }

    /// Reads `count` successive addresses and rewrites each, all in one packet. `change` gets the
    /// address and its nibble; the low four bits of its answer go to the chip and into the
    /// [`Frame`](crate::Frame). After [`resume`](Self::resume), a chip that has lost power gives
    /// garbage until the first flush.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::OutOfRange`], or if the bus fails. The answers given by then are kept.
    #[doc(alias = "READ-MODIFY-WRITE")]
    pub async fn modify_memory(
        &mut self,
        address: u8,
        count: u8,
        mut change: impl FnMut(u8, u8) -> u8,
    ) -> Outcome<B>
    where
        B: AsyncSegmentReadBus,
    {
        let mut run = addresses(address, count.into())?;
        self.resend_if_unknown().await?;
        self.state_unknown = true;
        let record = |old| {
            run.next().map_or(old, |address| {
                let new = change(address, old) & 0xF;
                self.frame.memory.set_nibble(address, new);
                self.sent.set_nibble(address, new);
                new
            })
        };
        let outcome = self.bus.modify(address, count, record).await;
        self.state_unknown = outcome.is_err();
        outcome.map_err(Error::Bus)
    }
}
