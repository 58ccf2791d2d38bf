//! Noticing that a key or an input has woken the chip, on a bus that reads.

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::resume::Inherited;
use super::sleep::WAKE_NS;
use crate::registers::{KeyControl, Power, Register};
use crate::{Error, Variant, WakeSources};

/// A chip that is starting is asked this often, which is less than the default debounce time.
const ASK_NS: u32 = 10_000_000;
/// A manual scan moves to the next strobe after 256 µs (table 5-8). These pauses between reads are
/// unequal, so that no speed of bus makes every read meet the same strobe.
const STROBE_PAUSES_NS: [u32; 3] = [150_000, 300_000, 450_000];
/// The bits of the key register that name the strobe of a manual scan (register 07h).
const STROBE: u8 = 0x60;

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Asks a sleeping chip whether a key or an input has woken it. If so, or if it was not asleep,
    /// this does what [`wake`](Self::wake) does and returns `true`.
    ///
    /// It waits only until the chip's key scan runs and its memory answers. That takes a few
    /// milliseconds if the chip woke more than 250 ms ago. A press that it sees is kept for
    /// [`poll_key`](Self::poll_key). After `resume`, call `set_keypad` first, or this may wait for
    /// 500 ms.
    ///
    /// A key that is released before the oscillator has started, which takes 250 ms, wakes the chip
    /// but raises no interrupt. So call this now and then while the chip sleeps.
    ///
    /// **This rests on an assumption:** that register 01h can be read, though the datasheets list
    /// it as write-only.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` if the register does not read back; call `wake` then. It also fails if
    /// the chip is out of step, or if the bus fails.
    pub async fn poll_wake(&mut self) -> Outcome<B, bool>
    where
        B: AsyncReadBus,
    {
        self.chip.link.check()?;
        let mut is_running = false;
        if self.chip.link.asleep {
            if !self.has_woken().await? {
                return Ok(false);
            }
            self.wait_until_running().await?;
            is_running = true;
        } else if self.chip.inherited.contains(Inherited::SLEEP) {
            let is_key_down = self.catch_key().await?;
            let power = self.read_register(Register::Power).await?;
            if power & Power::SLEEP.bits() != 0 {
                return Ok(false);
            }
            // A chip whose register cannot be read gives 0 even in its sleep.
            if power != 0 || is_key_down {
                is_running = self.wait_until_running().await? || power != 0;
            }
        }
        self.end_sleep(is_running).await.map(|()| true)
    }
}

#[twin]
impl<C: Variant, B: AsyncReadBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The drivers' `wake` on a bus that reads.
    pub(super) async fn wake_and_keep_key(&mut self) -> Outcome<B> {
        let is_woken_by_keys = self.chip.has(Register::Power, Power::WAKE_ON_KEY.bits());
        // An RA8825 must not be read while it starts. With the key interrupt, that has ended.
        let may_be_read = !C::SPEC.is_deaf_while_starting
            || self.chip.has(Register::Keys, KeyControl::INTERRUPT.bits());
        if !self.chip.link.asleep || is_woken_by_keys && may_be_read {
            match self.poll_wake().await {
                Ok(false) | Err(Error::Unsupported(_)) => {}
                outcome => return outcome.map(drop),
            }
        }
        self.wake().await
    }

    async fn has_woken(&mut self) -> Outcome<B, bool> {
        let (power, sleep) = (self.chip.get(Register::Power), Power::SLEEP.bits());
        if power & (WakeSources::all().bits() | sleep) == sleep {
            return Ok(false);
        }
        // An RA8825 may give nonsense while it starts (section 6-9), but then it has found no key.
        let may_be_deaf = !self.catch_key().await? && C::SPEC.is_deaf_while_starting;
        let retries = u32::from(may_be_deaf) * (WAKE_NS / ASK_NS);
        for retry in 0..=retries {
            if retry > 0 {
                self.chip.link.wait_ns(ASK_NS).await;
            }
            let read = self.read_register(Register::Power).await?;
            if (read ^ power) & !sleep == 0 {
                return Ok(read & sleep == 0);
            }
        }
        Err(Error::Unsupported("a power register that can be read"))
    }

    /// Waits until a chip that has woken shows that it is ready, or else for the whole start-up. It
    /// returns whether the chip has shown it.
    async fn wait_until_running(&mut self) -> LinkResult<B, bool> {
        // The memory must not be used while the oscillator starts, so the scan is asked first.
        let mut is_scanning = false;
        for _ in 0..WAKE_NS / ASK_NS {
            let is_key_down = self.catch_key().await?;
            if !is_scanning {
                // After a manual scan, the earlier run's settings of the keypad would be lost.
                is_scanning =
                    is_key_down || !self.has_inherited_keypad() && self.strobes_move().await?;
                if is_scanning && self.memory_answers().await? {
                    return Ok(true);
                }
            }
            self.chip.link.wait_ns(ASK_NS).await;
        }
        Ok(false)
    }

    /// Whether a manual scan goes from strobe to strobe, for which it needs the oscillator.
    async fn strobes_move(&mut self) -> LinkResult<B, bool> {
        self.interrupt_scan();
        // The interrupt stays as it is, so that a press is noticed even if this call is dropped.
        let manual = KeyControl::ENABLE.bits()
            | self.chip.get(Register::Keys) & KeyControl::INTERRUPT.bits();
        let (register, link) = (Register::Keys as u8, &mut self.chip.link);
        link.write_register(register, manual).await?;
        let (first, mut moves) = (link.read_register(register).await?, false);
        for pause in STROBE_PAUSES_NS {
            link.wait_ns(pause).await;
            moves |= (link.read_register(register).await? ^ first) & STROBE != 0;
        }
        self.restart_scan().await?;
        Ok(moves)
    }
}
