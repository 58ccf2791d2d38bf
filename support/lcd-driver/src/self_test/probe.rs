//! A link that can swap two data lines in software, and that remembers what it has read.

#[twin]
use lcd_bus::AsyncReadBus;
use lcd_bus::Rs;
use lcd_bus::kind::Kind;
use lcd_twin::twin;

#[twin]
use crate::LinkAsync;
use crate::LinkResult;

/// What a self-test needs to know about a chip. The meaning of an address is up to the chip,
/// except that the first [`RUN`](Self::RUN) of them follow each other.
#[twin]
#[allow(async_fn_in_trait)]
pub trait AsyncSubject<B: AsyncReadBus> {
    /// How many bytes from address 0 on the cursor passes through by itself: at least 10, and two
    /// more than the highest power of two that is to be addressed.
    const RUN: u8;

    /// The score of a chip that behaves in every way.
    const FULL_SCORE: u8 = 1;

    /// A bit for each data line that takes no part in [`Probe::echoes`], so that a swap among
    /// these lines only lowers the score.
    const UNPROVEN_LINES: u8 = 0;

    /// Resets the chip and sets it up for the test. The score is 0 unless [`Probe::echoes`]
    /// passes, and then 1 and one more for each further thing that works.
    async fn score(&mut self, probe: &mut ProbeAsync<'_, B>) -> LinkResult<B, u8>;

    /// Moves the cursor to `address`, ready to write to memory or to read from it.
    async fn seek(
        &self,
        probe: &mut ProbeAsync<'_, B>,
        address: u16,
        reading: bool,
    ) -> LinkResult<B>;
}

/// The bus during a self-test.
#[twin]
#[derive(Debug)]
pub struct ProbeAsync<'l, B> {
    /// The link itself, for resets and waits.
    pub link: &'l mut LinkAsync<B>,
    /// The level of RS at which memory is written.
    data: Rs,
    /// The two data lines that are swapped in software. Twice the same line is no swap.
    pub(super) swapped: [u8; 2],
    /// The bits that have been read as 0, and those that have been read as 1.
    pub(super) seen: [u8; 2],
}

/// The byte that the test keeps at an address. All 256 differ.
const fn pattern(address: u8) -> u8 {
    address.wrapping_mul(0x6B).wrapping_add(0x1D)
}

#[twin]
impl<'l, B: AsyncReadBus> ProbeAsync<'l, B> {
    /// Takes over the link of a chip whose memory is written with RS at the level `data`. The
    /// chip needs `restore` afterwards.
    pub fn new(link: &'l mut LinkAsync<B>, data: Rs) -> Self {
        link.initialised = false;
        Self {
            link,
            data,
            swapped: [0; 2],
            seen: [0; 2],
        }
    }

    fn swap(&self, byte: u8) -> u8 {
        let [first, second] = self.swapped;
        // On a 4-bit bus, each line carries a bit of both nibbles.
        let lanes = if B::Kind::DATA_LINES == 4 { 0x11 } else { 0x01 };
        let differs = (byte >> first ^ byte >> second) & lanes;
        byte ^ differs << first ^ differs << second
    }

    fn note(&mut self, byte: u8) {
        let [low, high] = &mut self.seen;
        (*low, *high) = (*low | !byte, *high | byte);
    }

    /// Writes bytes that each stand alone.
    pub async fn write(&mut self, rs: Rs, bytes: &[u8]) -> LinkResult<B> {
        for &byte in bytes {
            self.link.write(rs, &[self.swap(byte)]).await?;
        }
        Ok(())
    }

    /// Writes registers, each given as its index and its value.
    pub async fn write_registers(&mut self, registers: &[(u8, u8)]) -> LinkResult<B> {
        for &(index, value) in registers {
            self.link
                .write_register(self.swap(index), self.swap(value))
                .await?;
        }
        Ok(())
    }

    /// Reads a register.
    pub async fn read_register(&mut self, index: u8) -> LinkResult<B, u8> {
        let value = self.link.read_register(self.swap(index)).await?;
        self.note(value);
        Ok(self.swap(value))
    }

    /// Writes bytes to memory from `address` on.
    pub async fn store(
        &mut self,
        subject: &impl AsyncSubject<B>,
        address: u16,
        bytes: &[u8],
    ) -> LinkResult<B> {
        subject.seek(self, address, false).await?;
        self.write(self.data, bytes).await
    }

    /// Whether memory holds `expected` from `address` on.
    pub async fn holds(
        &mut self,
        subject: &impl AsyncSubject<B>,
        address: u16,
        expected: impl IntoIterator<Item = u8>,
    ) -> LinkResult<B, bool> {
        subject.seek(self, address, true).await?;
        self.link.read_memory(&mut []).await?;
        let mut same = true;
        for expected in expected {
            let mut byte = 0;
            self.link
                .read(Rs::High, core::slice::from_mut(&mut byte))
                .await?;
            self.note(byte);
            same &= self.swap(byte) == expected;
        }
        Ok(same)
    }

    /// Whether the chip stores a run of bytes, and finds each power of two in it by its address.
    /// This also finds out whether the chip needs a dummy read.
    pub async fn echoes<S: AsyncSubject<B>>(&mut self, subject: &S) -> LinkResult<B, bool> {
        subject.seek(self, 0, false).await?;
        for address in 0..S::RUN {
            self.write(self.data, &[pattern(address)]).await?;
        }
        for needs_dummy_read in [true, false] {
            self.link.needs_dummy_read = needs_dummy_read;
            let mut same = self.holds(subject, 0, (0..9).map(pattern)).await?;
            for address in (0..8).map(|bit| 1 << bit).filter(|&it| it < S::RUN - 1) {
                same &= self
                    .holds(subject, address.into(), [pattern(address)])
                    .await?;
            }
            if same {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
