//! The driver: flushing and recovering. Each other feature has a module.

// Rustdoc lists methods in the order of these modules.
mod init;

mod resume;

mod drawing;
mod memory;
mod power;
mod raw;
mod self_test;
mod settings;
mod timer;
mod tone;

use core::ops::Range;

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_bus::SegmentPacket;
#[twin]
use lcd_driver::yield_now_async;
use lcd_twin::twin;

use crate::memory::{ADDRESSES, Memory};
use crate::{Config, Error, Frame, plan};
use settings::Settings;

lcd_driver::result_aliases!(lcd_bus::SegmentBusType);

/// No datasheet asks for a wait after power-on. This is twice what most firmware that has one
/// allows.
const POWER_ON_NS: u32 = 2_000_000;

/// A GA1621, HT1621 or TM1621 on a bus.
///
/// Text, numbers, icons and drawing change only the [`Frame`]; [`flush`](Self::flush) sends what
/// has changed.
///
/// If the bus fails, nothing is lost: the driver keeps what was asked for, and the next call that
/// writes to the chip sends the settings and the picture afresh.
///
/// ```
/// # let bench = lcd_sim::Bench::new(lcd_sim::ga1621::Ga1621::new());
/// # let bus = bench.bus_1621();
/// use ga1621::{Config, Ga1621};
///
/// let mut lcd = Ga1621::init(bus, &Config::PDC_6X1)?;
/// lcd.print_float(1234.56, 3)?;
/// lcd.flush()?;
/// # assert_eq!(bench.model().face().text(), "1234.56");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Cancellation
///
/// Any future may be dropped. That loses nothing either: a setting is kept from the first poll on,
/// and the next [`flush`](Self::flush) completes whatever was cut short.
// `#[twin]` also emits the blocking `struct Ga1621` from this definition.
#[twin]
#[derive(Debug)]
pub struct Ga1621Async<B> {
    bus: B,
    config: Config,
    frame: Frame,
    /// What the chip holds, or is to hold once everything has been sent again.
    sent: Memory,
    /// A bit for each address that `write_memory` has been given since `resume`.
    written: u32,
    /// Whether the framebuffer may hold something to replace the picture from before `resume`.
    is_drawn: bool,
    settings: Settings,
    /// A transfer did not finish, so the chip may have received anything.
    state_unknown: bool,
}

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Sends what has changed since the last flush, in the fewest clocks that this bus allows.
    ///
    /// # Errors
    ///
    /// Fails if the bus does. Call it again.
    ///
    /// # Cancellation
    ///
    /// What was not sent stays pending.
    pub async fn flush(&mut self) -> Outcome<B> {
        if self.state_unknown || self.has_old_picture() {
            return self.start_afresh().await;
        }
        while let Some(run) = self.next_run() {
            self.sent.copy_below(run.end, &self.frame.memory);
            self.send_memory(run).await?;
        }
        Ok(())
    }

    fn next_run(&self) -> Option<Range<u8>> {
        plan::next_run(self.frame.memory.differences(&self.sent), B::WHOLE_BYTES)
    }

    /// Sends the configuration, the framebuffer and every setting afresh, after a brown-out or a
    /// static discharge. It never blanks a working display.
    ///
    /// The time base and the watchdog start again from zero, and raw commands are not repeated.
    /// To call it routinely would disarm the watchdog, so use [`refresh`](Self::refresh) for that.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    ///
    /// # Cancellation
    ///
    /// The next call that writes to the chip starts the restoration again.
    pub async fn restore(&mut self) -> Outcome<B> {
        if self.keeps_old_picture() {
            self.state_unknown = true;
            self.resend_if_unknown().await
        } else {
            self.start_afresh().await
        }
    }

    /// Sends the settings and the framebuffer to a chip that may have been powered on a moment ago.
    async fn start_afresh(&mut self) -> Outcome<B> {
        self.state_unknown = true;
        self.bus.wait_ns(POWER_ON_NS).await;
        self.adopt_frame();
        self.send_everything().await
    }

    /// Sends all that [`restore`](Self::restore) does except the timers, so it does not feed the
    /// watchdog. Call it every few seconds to repair a picture that interference has damaged.
    ///
    /// A chip that has lost power gets its timers back only from `restore`. After a bus error, this
    /// call is a `restore`, as any other would be.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    ///
    /// # Cancellation
    ///
    /// A transfer that is cut short counts as a bus error.
    pub async fn refresh(&mut self) -> Outcome<B> {
        let is_first_picture = self.has_old_picture() && self.is_drawn;
        // No timer runs during sleep.
        if self.state_unknown || self.settings.asleep || is_first_picture {
            return self.restore().await;
        }
        self.send(&settings::start_up(&self.config)).await?;
        if !self.has_old_picture() {
            self.sent = self.frame.memory;
            self.send_memory(0..ADDRESSES).await?;
        }
        self.send(&self.settings.tone_packet()).await?;
        self.send(&self.settings.display_packet()).await
    }

    /// RAM goes before the settings, so that the display never turns on over garbage.
    async fn send_everything(&mut self) -> Outcome<B> {
        self.state_unknown = true;
        let timing = self.config.supply().timing();
        self.bus.start(timing).map_err(Error::Bus)?;
        self.send(&settings::start_up(&self.config)).await?;
        if !self.has_old_picture() {
            self.send_memory(0..ADDRESSES).await?;
        }
        self.send(&self.settings.packet(&self.config)).await?;
        self.state_unknown = false;
        Ok(())
    }

    /// Makes sure that the chip holds the settings and the last picture that was sent, if any.
    async fn resend_if_unknown(&mut self) -> Outcome<B> {
        if !self.state_unknown {
            return Ok(());
        }
        if self.has_old_picture() {
            self.bus.wait_ns(POWER_ON_NS).await;
        }
        self.send_everything().await
    }

    /// Sends the commands for a setting that has just been changed.
    async fn apply(&mut self, packet: SegmentPacket) -> Outcome<B> {
        if self.state_unknown {
            self.resend_if_unknown().await
        } else {
            self.send(&packet).await
        }
    }

    /// Padding comes from `sent` and not from the framebuffer, so it shows no change before its
    /// time.
    async fn send_memory(&mut self, run: Range<u8>) -> Outcome<B> {
        let nibble = |address| self.sent.nibble(address);
        match SegmentPacket::memory(run.start, run.end - run.start, nibble) {
            Some(packet) => self.send(&packet).await,
            // Every caller has checked its run, so an error here would only cost flash.
            None => Ok(()),
        }
    }

    /// The flag is set before the transfer and cleared after it, so an error and a dropped
    /// future leave the same state. Other tasks run afterwards, when there is nothing to lose.
    async fn send(&mut self, packet: &SegmentPacket) -> Outcome<B> {
        let was_unknown = core::mem::replace(&mut self.state_unknown, true);
        self.bus.write(packet).await.map_err(Error::Bus)?;
        self.state_unknown = was_unknown;
        yield_now_async().await;
        Ok(())
    }
}
