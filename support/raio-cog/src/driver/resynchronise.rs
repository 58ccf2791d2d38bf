//! Finding out whether the chip is in step, and getting it back in step.
//!
//! A stray strobe on a parallel bus leaves the chip waiting for the value of some register. It then
//! takes every index as a value, and every value as an index.

#[twin]
use lcd_bus::AsyncReadBus;
use lcd_bus::Rs;
use lcd_bus::kind::Kind;
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::sleep::WAKE_NS;
use crate::registers::{BUFFER_COLUMN, ICON_ROW, MemoryMode, Register};
use crate::{Direction, Error, Variant};

#[twin]
impl<C: Variant, B: AsyncReadBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The shared part of `resynchronise`.
    pub(super) async fn get_in_step(&mut self) -> Outcome<B, bool> {
        self.check_frame()?;
        if self.chip.link.check().is_ok() {
            self.chip.link.check_awake()?;
            // If this call is cut short, no other may follow it on a chip that is out of step.
            self.chip.link.initialised = false;
            if self.is_in_step().await? && self.has_kept_settings().await? {
                self.chip.link.initialised = true;
                self.chip.send_settings().await?;
                self.park_cursor().await?;
                return Ok(true);
            }
        }
        // `restart` would send every setting to a wrong register if the chip were still out of step.
        if self.chip.link.reset(C::SPEC.reset_ns, 0).await? || self.find_step().await? {
            self.restart().await?;
            if self.memory_answers().await? {
                self.park_cursor().await?;
                return Ok(false);
            }
            self.chip.link.initialised = false;
        }
        Err(Error::OutOfStep)
    }

    /// Tests the chip with bytes that do no harm if it takes an index for a value.
    async fn is_in_step(&mut self) -> LinkResult<B, bool> {
        self.send_zeros().await?;
        self.chip.shadow.forget(Register::MemoryMode as u8);
        self.memory_answers().await
    }

    /// Writes 0 to register 00h. If another register is waiting for its value, that one gets 0,
    /// which is its value after a reset. So no supply is turned on, and no pin becomes an output.
    async fn send_zeros(&mut self) -> LinkResult<B> {
        let waveform = Register::Waveform as u8;
        self.chip.wait_until_free().await;
        self.chip.shadow.forget(waveform);
        self.chip.link.write_register(waveform, 0).await
    }

    /// Whether the chip has been neither reset nor without power. If its settings cannot be read
    /// back, as the datasheets say, nothing can show that, and this gives `true`.
    async fn has_kept_settings(&mut self) -> LinkResult<B, bool> {
        let (mode, system) = (Register::MemoryMode, Register::System);
        // `memory_answers` has just written the mode, and not with 0.
        let is_readable = self.chip.link.read_register(mode as u8).await? == self.chip.get(mode);
        Ok(!is_readable
            || self.chip.link.read_register(system as u8).await? == self.chip.get(system))
    }

    /// Gets in step with no reset pin, if a whole byte is all that the chip is waiting for.
    async fn find_step(&mut self) -> LinkResult<B, bool> {
        self.chip.link.forget_half_transfer();
        for attempt in 0..=u8::from(B::Kind::TEARS_REGISTERS) {
            if attempt == 1 {
                self.chip.link.write(Rs::Low, &[0]).await?;
            }
            // A chip that is asleep would fail the test, so it is woken first.
            self.send_zeros().await?;
            (self.chip.link)
                .write_register(Register::Power as u8, 0)
                .await?;
            self.chip.link.wait_ns(WAKE_NS).await;
            if self.is_in_step().await? {
                return Ok(true);
            }
        }
        if B::Kind::TEARS_BYTES {
            // The chip holds half a byte, and this bus can send only whole bytes.
            self.chip.link.note_half_transfer();
        }
        Ok(false)
    }

    /// Whether two values can be written to a hidden byte of memory and read back. The byte gets its
    /// old value again.
    pub(super) async fn memory_answers(&mut self) -> LinkResult<B, bool> {
        self.chip.set_mode(MemoryMode::BUFFER_ONLY).await?;
        self.chip.record_cursor(None);
        let before = self.read_scratch().await?;
        // The byte is the first that is read, or the second on a chip that needs a dummy read.
        let mut echoes = [true; 2];
        let values = [0xA6, 0x59, 0xC3, 0x3C].into_iter();
        for (round, value) in (0..2).zip(values.filter(|it| !before.contains(it))) {
            self.chip.store(self.scratch(), &[value]).await?;
            if round == 1 {
                // A chip that is out of step ignores the address. If its cursor goes round a row of
                // two bytes, it would pass without this extra move.
                self.chip.link.read(Rs::High, &mut [0]).await?;
            }
            let read = self.read_scratch().await?;
            for (echo, byte) in echoes.iter_mut().zip(read) {
                *echo &= byte == value;
            }
        }
        let old = before.into_iter().zip(echoes).find(|&(_, echo)| echo);
        let old = old.map(|(byte, _)| byte);
        self.chip.store(self.scratch(), &[old.unwrap_or(0)]).await?;
        Ok(old.is_some())
    }

    /// A byte of the scroll buffer that no scroll of this run is moving.
    fn scratch(&self) -> [u8; 2] {
        if self
            .chip
            .has(Register::ScrollControl, Direction::Down as u8)
        {
            [BUFFER_COLUMN, 0]
        } else {
            [0, ICON_ROW - 1]
        }
    }

    async fn read_scratch(&mut self) -> LinkResult<B, [u8; 2]> {
        let mut bytes = [0; 2];
        self.chip.seek(self.scratch()).await?;
        self.chip.record_cursor(None);
        self.chip.link.read(Rs::High, &mut bytes).await?;
        Ok(bytes)
    }
}
