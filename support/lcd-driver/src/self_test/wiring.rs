//! Finding the data line that keeps a chip from answering.

#[twin]
use lcd_bus::AsyncReadBus;
use lcd_bus::Rs;
use lcd_bus::kind::Kind;
use lcd_twin::twin;

#[twin]
use super::{AsyncSubject, ProbeAsync};
use super::{SelfTestReport, WiringVerdict};
use crate::{LinkError, LinkResult};

/// Starts a report with the verdict on the wiring. If that is sound, the chip is left as
/// [`Subject::score`](super::Subject::score) leaves it, for further tests.
///
/// # Errors
///
/// Fails if the bus does.
#[twin]
pub async fn diagnose_async<B: AsyncReadBus, S: AsyncSubject<B>>(
    probe: &mut ProbeAsync<'_, B>,
    subject: &mut S,
) -> LinkResult<B, SelfTestReport> {
    let score = subject.score(probe).await?;
    let wiring = if score == S::FULL_SCORE {
        WiringVerdict::Sound
    } else if score == 0
        && let Some(verdict) = probe.find_broken_line().await?
    {
        verdict
    } else if let Some([first, second]) = probe.find_swap(subject, score).await? {
        WiringVerdict::SwappedLines { first, second }
    } else if score == 0 {
        probe.judge_levels()
    } else {
        subject.score(probe).await?;
        WiringVerdict::Sound
    };
    probe.link.needs_dummy_read &= wiring == WiringVerdict::Sound;
    Ok(SelfTestReport {
        wiring,
        needs_dummy_read: probe.link.needs_dummy_read,
        ..SelfTestReport::default()
    })
}

/// The verdict on a serial bus that does not echo, given the levels that its data line has had.
pub const fn judge_serial_line(was_low: bool, was_high: bool) -> WiringVerdict {
    match (was_low, was_high) {
        (true, true) => WiringVerdict::Garbled,
        (true, false) => WiringVerdict::SerialLineLow,
        (false, _) => WiringVerdict::NoAnswer,
    }
}

/// The line that a mask stands for, if it has so few that they are the fault, and not the chip.
fn culprit(lines: u8, width: u8) -> Option<u8> {
    (1..=u32::from(width / 4))
        .contains(&lines.count_ones())
        .then_some(lines.trailing_zeros() as u8)
}

#[twin]
impl<B: AsyncReadBus> ProbeAsync<'_, B> {
    const WIDTH: u8 = B::Kind::DATA_LINES;
    const LINES: u8 = 0xFF >> (8 - Self::WIDTH);

    /// Drives the data lines with no strobe, which shows a short. A read straight afterwards shows
    /// an open line: nothing else drives it, so it keeps the level that the host gave it.
    async fn find_broken_line(&mut self) -> LinkResult<B, Option<WiringVerdict>> {
        let mut floating = Self::LINES;
        // The chip's memory may hold anything, stripes included, so the levels follow no rhythm.
        const LEVELS: u32 = 0x8E6D_2B14;
        for high in (0..32).map(|bit| LEVELS >> bit & 1 != 0) {
            let driven = if high { Self::LINES } else { 0 };
            let sensed = self.link.bus.sense_data_lines(driven);
            let Some(sensed) = sensed.map_err(LinkError::Bus)? else {
                return Ok(None);
            };
            if let Some(line) = culprit((sensed ^ driven) & Self::LINES, Self::WIDTH) {
                return Ok(Some(WiringVerdict::StuckLine { line, high: !high }));
            }
            let mut byte = 0;
            self.link
                .read(Rs::High, core::slice::from_mut(&mut byte))
                .await?;
            floating &= !(byte ^ driven);
        }
        Ok(if floating == Self::LINES {
            Some(WiringVerdict::NoAnswer)
        } else {
            culprit(floating, Self::WIDTH).map(|line| WiringVerdict::OpenLine { line })
        })
    }

    /// The swap with which the chip scores best, if that is more than `best`.
    async fn find_swap<S: AsyncSubject<B>>(
        &mut self,
        subject: &mut S,
        mut best: u8,
    ) -> LinkResult<B, Option<[u8; 2]>> {
        let suspects = Self::LINES & if best == 0 { 0xFF } else { S::UNPROVEN_LINES };
        let mut found = None;
        for pair in 0..64_u8 {
            let (first, second) = (pair / 8, pair % 8);
            if first < second && suspects >> first & suspects >> second & 1 != 0 {
                self.swapped = [first, second];
                let score = subject.score(self).await?;
                if score > best {
                    (best, found) = (score, Some(self.swapped));
                }
                if best == S::FULL_SCORE {
                    break;
                }
            }
        }
        self.swapped = [0; 2];
        Ok(found)
    }

    /// What the levels of everything that was read say, when nothing else has found the fault.
    fn judge_levels(&self) -> WiringVerdict {
        let [mut low, mut high] = self.seen;
        if Self::WIDTH == 1 {
            return judge_serial_line(low != 0, high != 0);
        } else if Self::WIDTH == 4 {
            (low, high) = (low | low >> 4, high | high >> 4);
        }
        let constant = Self::LINES & !(low & high);
        match culprit(constant, Self::WIDTH) {
            Some(line) => WiringVerdict::StuckLine {
                line,
                high: high >> line & 1 != 0,
            },
            None if constant == Self::LINES => WiringVerdict::NoAnswer,
            None => WiringVerdict::Garbled,
        }
    }
}
