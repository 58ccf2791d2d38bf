//! Finding out whether the chip answers.

use core::ops::Range;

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

fn verdict(first: u8, nibbles: &[u8]) -> WiringVerdict {
    if (first..ADDRESSES)
        .zip(nibbles)
        .all(|(address, &nibble)| nibble == pattern(address))
    {
        WiringVerdict::Sound
    } else {
        let differs = |level| nibbles.iter().any(|&nibble| nibble != level);
        judge_serial_line(differs(0xF), differs(0x0))
    }
}

/// The longest run of addresses that a glass does not use, given a bit for each that it does. Four
/// are enough for the pattern to have both levels in a changing order.
fn spare_addresses(used: u32) -> Option<Range<u8>> {
    let (mut longest, mut start) = (0..0, 0);
    for address in 0..ADDRESSES {
        if used >> address & 1 != 0 {
            start = address + 1;
        } else if (start..address + 1).len() > longest.len() {
            longest = start..address + 1;
        }
    }
    // A glass with nothing described may use any address.
    (used != 0 && longest.len() >= 4).then_some(longest)
}

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Finds out whether the chip answers, by writing all of its RAM and reading it back. The glass
    /// is blank for the few milliseconds that this takes, and it ends with a
    /// [`restore`](Self::restore).
    ///
    /// After [`resume`](Self::resume), while nothing has been drawn, it keeps the old picture by
    /// testing only addresses that the glass does not use. If the glass leaves no four successive
    /// addresses free, the old picture is lost, so draw first.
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
        report.wiring = match spare_addresses(self.config.glass().addresses()) {
            Some(spare) if self.keeps_old_picture() => self.test_spare(spare).await?,
            _ => self.test_all().await?,
        };
        Ok(report)
    }

    async fn test_all(&mut self) -> Outcome<B, WiringVerdict>
    where
        B: AsyncSegmentReadBus,
    {
        self.state_unknown = true;
        if self.has_old_picture() {
            self.start_bus().await?;
            self.adopt_frame();
        }
        self.send(&super::settings::start_up(&self.config)).await?;
        self.send(&SegmentPacket::command(Command::Display(false).code()))
            .await?;
        if let Some(packet) = SegmentPacket::memory(0, ADDRESSES, pattern) {
            self.send(&packet).await?;
        }
        let mut nibbles = [0; ADDRESSES as usize];
        self.bus.read(0, &mut nibbles).await.map_err(Error::Bus)?;
        self.start_afresh().await?;
        Ok(verdict(0, &nibbles))
    }

    /// Swaps the pattern in and out again. Unlike a write, that has no padding on any bus.
    async fn test_spare(&mut self, spare: Range<u8>) -> Outcome<B, WiringVerdict>
    where
        B: AsyncSegmentReadBus,
    {
        self.state_unknown = true;
        self.start_bus().await?;
        self.send(&super::settings::start_up(&self.config)).await?;
        let mut held: [u8; ADDRESSES as usize] = core::array::from_fn(|at| pattern(at as u8));
        let held = held
            .get_mut(spare.start.into()..spare.end.into())
            .unwrap_or_default();
        for _ in 0..2 {
            let mut slots = held.iter_mut();
            let swap = |old| {
                slots
                    .next()
                    .map_or(old, |slot| core::mem::replace(slot, old))
            };
            let outcome = self
                .bus
                .modify(spare.start, spare.end - spare.start, swap)
                .await;
            outcome.map_err(Error::Bus)?;
        }
        self.send_everything().await?;
        Ok(verdict(spare.start, held))
    }
}
