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
    /// After [`resume`](Self::resume), while nothing has been drawn, it keeps the old picture and
    /// tests by reading that in two ways. If every address reads the same, that proves nothing, so
    /// it writes RAM as usual.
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
        let mut report = SelfTestReport::default();
        if self.keeps_old_picture() {
            self.restore().await?;
            if let Some(verdict) = self.test_by_reading().await? {
                report.wiring = verdict;
                return Ok(report);
            }
        } else if self.has_old_picture() {
            self.start_bus().await?;
        }

        self.state_unknown = true;
        self.send(&super::settings::start_up(&self.config)).await?;
        self.send(&SegmentPacket::command(Command::Display(false).code()))
            .await?;
        if let Some(packet) = SegmentPacket::memory(0, ADDRESSES, pattern) {
            self.send(&packet).await?;
        }
        let mut nibbles = [0; ADDRESSES as usize];
        self.bus.read(0, &mut nibbles).await.map_err(Error::Bus)?;
        self.start_afresh().await?;

        report.wiring = if (0..ADDRESSES).map(pattern).eq(nibbles) {
            WiringVerdict::Sound
        } else {
            let differs = |level| nibbles.iter().any(|&nibble| nibble != level);
            judge_serial_line(differs(0xF), differs(0x0))
        };
        Ok(report)
    }

    /// Reads RAM in one packet, and then each address by itself. The addresses travel on the same
    /// wires as data would, so the two agree only if every wire works.
    async fn test_by_reading(&mut self) -> Outcome<B, Option<WiringVerdict>>
    where
        B: AsyncSegmentReadBus,
    {
        let mut nibbles = [0; ADDRESSES as usize];
        self.read_memory(0, &mut nibbles).await?;
        let [first, others @ ..] = nibbles;
        if others.iter().all(|&nibble| nibble == first) {
            return Ok(None);
        }
        for (address, nibble) in (0..ADDRESSES).zip(nibbles) {
            let mut alone = [0];
            self.read_memory(address, &mut alone).await?;
            if alone != [nibble] {
                return Ok(Some(WiringVerdict::Garbled));
            }
        }
        Ok(Some(WiringVerdict::Sound))
    }
}
