//! Finding out by reading whether the chip is in step, and bringing it back if it is not.

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::{LinkError, LinkResult};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use super::power::{POWER, RESET_NS, START_NS};
use crate::registers::{Control, FontControl, Register};
use crate::{Error, PowerMode};

/// The clock's bits in MISC (register 08h).
const CLOCK: u8 = 0x03;
/// The address of PNTR in both register maps. Its value matters only to a fill.
const PATTERN: u8 = 0xE0;

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Checks that the chip is in step with the driver and has not been reset, and recovers it
    /// otherwise. Make it the first call after [`resume`](Self::resume).
    ///
    /// It gives `true` if the chip reads back the settings that it was started with. That takes
    /// under a millisecond, and nothing changes on the glass. A chip that turns out to be asleep
    /// then needs [`wake`](Self::wake).
    ///
    /// It gives `false` if the chip held half a transfer, had lost its settings or was in
    /// [`PowerMode::Off`]. The chip has then been recovered as by [`restore`](Self::restore), in
    /// under a second, so **draw and print everything again**. It also gives `false` whenever other
    /// calls give `OutOfStep`.
    ///
    /// A stray byte with RS high changes a byte or a character of the picture, and nothing else.
    /// No read can show that, and the next whole picture repairs it.
    ///
    /// ```
    /// use ra8802::{Config, Ra8802};
    ///
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8802::Ra8802::default());
    /// # let bus = bench.bus_8080();
    /// let mut lcd = Ra8802::resume_unbuffered(bus, &Config::PANEL_320X240)?;
    /// if !lcd.resynchronise()? {
    ///     lcd.print("This heading was lost")?;
    /// }
    /// # assert!(bench.picture().count_on() > 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `OutOfStep` if the chip does not read back its settings even after the recovery. On a
    /// 4-bit bus with no reset pin, half a byte can be cleared only if the chip has auto-reset. It
    /// gives `Asleep` if this driver has put the chip in `PowerMode::Off`, and otherwise fails as
    /// `restore` does.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, other calls may give `OutOfStep` until it has run to its end.
    #[doc(alias("resynchronize", "resync"))]
    pub async fn resynchronise(&mut self) -> Outcome<B, bool>
    where
        B: AsyncReadBus,
    {
        self.check_frame()?;
        let may_be_in_step = self.chip.link.check().is_ok();
        if may_be_in_step && self.chip.get(Register::Control) & POWER == PowerMode::Off as u8 {
            return Err(Error::Asleep);
        }
        self.slow_down()?;
        if may_be_in_step && self.holds_its_settings().await? {
            self.adopt_state().await?;
            self.chip.link.start(&self.config().protocol())?;
            self.chip.link.initialised = true;
            return Ok(true);
        }
        if !self.chip.link.reset(RESET_NS, START_NS).await? {
            self.get_in_step().await?;
            self.reset_registers().await?;
        }
        self.set_up_again().await?;
        self.chip.link.initialised = false;
        if !self.holds_its_settings().await? {
            return Err(Error::OutOfStep);
        }
        self.chip.link.initialised = true;
        Ok(false)
    }
}

#[twin]
impl<B: AsyncReadBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Whether the registers that follow from the `Config` alone read back as they should.
    ///
    /// A chip that holds an address takes the first address here for a value, and may be in step
    /// from then on. So the first read has to find that out, and FNCR's language does: it is 01 or
    /// 10, while data lines that nothing drives give 00h, FFh or the address F0h. A reset makes it
    /// 00 (register F0h).
    async fn holds_its_settings(&mut self) -> LinkResult<B, bool> {
        let (chip, language) = (&mut self.chip, FontControl::GB2312 | FontControl::BIG5);
        let setting = |register, mask| (register, mask, chip.get(register));
        let edge = |register| (register, 0xFF, chip.config.edge(register));
        let checks = [
            setting(Register::Font, language.bits()),
            setting(Register::Misc, CLOCK),
            setting(Register::ShiftClock, 0xFF),
            edge(Register::DisplayRight),
            edge(Register::DisplayBottom),
        ];
        for (register, mask, expected) in checks {
            if (chip.read(register).await? ^ expected) & mask != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Learns what a chip that is in step can tell about the earlier run.
    async fn adopt_state(&mut self) -> LinkResult<B> {
        self.learn_shown_page().await?;
        let control = self.chip.read(Register::Control).await?;
        self.chip.link.asleep |= control & POWER != POWER;
        if control & Control::TEXT.bits() != 0 {
            // A stray byte may be waiting as the first half of a character. Nobody has published a
            // way to drop it, and leaving text mode for a moment is the likeliest.
            for value in [control & !Control::TEXT.bits(), control] {
                self.chip.write_once(Register::Control, value).await?;
            }
        }
        Ok(())
    }

    /// Gets in step with no reset pin. The manual does not say what a read does to a chip that is
    /// out of step, so each remedy is followed by a test.
    async fn get_in_step(&mut self) -> LinkResult<B> {
        self.chip.link.forget_half_transfer();
        if self.echoes().await? {
            return Ok(());
        }
        // This completes a write whose address the chip holds.
        self.chip.link.write_registers(&[PATTERN]).await?;
        if self.echoes().await? {
            return Ok(());
        }
        // The bus moves only whole bytes, so nothing but auto-reset can drop a single nibble.
        self.synchronise().await?;
        if self.echoes().await? {
            return Ok(());
        }
        Err(LinkError::OutOfStep)
    }

    /// Turns the chip on, since a stray byte may have turned it off, and says whether a register
    /// then keeps two values.
    async fn echoes(&mut self) -> LinkResult<B, bool> {
        let control = POWER | Control::NOT_INVERTED.bits();
        self.chip.write_once(Register::Control, control).await?;
        self.chip.link.wait_ns(START_NS).await;
        for value in [0x5A, 0xA5] {
            self.chip.link.write_register(PATTERN, value).await?;
            if self.chip.link.read_register(PATTERN).await? != value {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
