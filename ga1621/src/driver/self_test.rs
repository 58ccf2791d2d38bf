//! Finding out whether the chip answers.

use lcd_bus::SegmentPacket;
#[twin]
use lcd_bus::{AsyncSegmentBus, AsyncSegmentReadBus};
use lcd_driver::self_test::judge_serial_line;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::Outcome;
use crate::memory::ADDRESSES;
use crate::registers::Command;
use crate::{Error, SelfTestReport, WiringVerdict};

/// The nibble that the test keeps at an address. Neighbours differ, and so do the two halves.
const fn pattern(address: u8) -> u8 {
    (7 * address + address / 16) % 16
}

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Finds out whether the chip answers, by writing all of its RAM and reading it back. The glass
    /// is blank for the few milliseconds that this takes, and it ends with a
    /// [`restore`](Self::restore).
    ///
    /// ```
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ga1621::Ga1621::new());
    /// # let mut lcd = ga1621::Ga1621::init(bench.bus_1621(), &ga1621::Config::PDC_6X1)?;
    /// let report = lcd.self_test()?;
    /// println!("{report}");
    /// assert!(report.passed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the bus does. A chip that does not answer is a finding, and not an error.
    pub async fn self_test(&mut self) -> Outcome<B, SelfTestReport>
    where
        B: AsyncSegmentReadBus,
    {
        self.state_unknown = true;
        self.send(&super::settings::start_up(&self.config)).await?;
        self.send(&SegmentPacket::command(Command::Display(false).code()))
            .await?;
        if let Some(packet) = SegmentPacket::memory(0, ADDRESSES, pattern) {
            self.send(&packet).await?;
        }
        let mut nibbles = [0; ADDRESSES as usize];
        self.bus.read(0, &mut nibbles).await.map_err(Error::Bus)?;
        self.restore().await?;

        let mut report = SelfTestReport::default();
        report.wiring = if (0..ADDRESSES).map(pattern).eq(nibbles) {
            WiringVerdict::Sound
        } else {
            let differs = |level| nibbles.iter().any(|&nibble| nibble != level);
            judge_serial_line(differs(0xF), differs(0x0))
        };
        Ok(report)
    }
}
