//! Finding out whether the chip answers, and how much RAM it has.

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_driver::self_test::record_shortcut;
#[twin]
use lcd_driver::self_test::{AsyncSubject, ProbeAsync, diagnose_async};
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::commands::{COMMAND, DATA};
use super::power::RESET_NS;
use super::settings::{S1D13700_START_NS, START_UP_NS};
use super::{Outcome, SupportedBus};
use crate::registers::opcode;
use crate::{Config, Direction, SelfTestReport, Shortcuts, WiringVerdict};

#[twin]
async fn send_async<B: AsyncReadBus>(
    probe: &mut ProbeAsync<'_, B>,
    opcode: u8,
    parameters: &[u8],
) -> LinkResult<B> {
    probe.write(COMMAND, &[opcode]).await?;
    probe.write(DATA, parameters).await
}

struct Memory<'a>(&'a Config);

#[twin]
impl<B: AsyncReadBus> AsyncSubject<B> for Memory<'_> {
    /// Every data line has a part in the low byte of an address.
    const RUN: u8 = 130;

    async fn score(&mut self, probe: &mut ProbeAsync<'_, B>) -> LinkResult<B, u8> {
        probe.link.reset(RESET_NS, START_UP_NS).await?;
        if self.0.chip.is_s1d13700() {
            send_async(probe, opcode::SYSTEM_SET, &[]).await?;
            probe.link.wait_ns(S1D13700_START_NS).await;
        }
        send_async(probe, opcode::SYSTEM_SET, &self.0.system_set().bytes()).await?;
        probe.link.wait_ns(START_UP_NS).await;
        send_async(probe, Direction::Right as u8, &[]).await?;
        Ok(probe.echoes(self).await?.into())
    }

    async fn seek(
        &self,
        probe: &mut ProbeAsync<'_, B>,
        address: u16,
        reading: bool,
    ) -> LinkResult<B> {
        send_async(probe, opcode::CSRW, &address.to_le_bytes()).await?;
        send_async(
            probe,
            if reading {
                opcode::MREAD
            } else {
                opcode::MWRITE
            },
            &[],
        )
        .await
    }
}

impl Memory<'_> {
    /// RAM ends at the first power of two that holds nothing, or that is address 0 again.
    #[twin]
    async fn measure_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
    ) -> LinkResult<B, u8> {
        let (mut kib, most) = (1, if self.0.chip.is_s1d13700() { 32 } else { 64 });
        probe.store(self, 0, &[0xA5]).await?;
        while kib < most {
            let address = 1024 * u16::from(kib);
            probe.store(self, address, &[0x5A, kib]).await?;
            if !probe.holds(self, address, [0x5A, kib]).await?
                || !probe.holds(self, 0, [0xA5]).await?
            {
                break;
            }
            kib *= 2;
        }
        Ok(kib)
    }

    #[twin]
    async fn takes_low_byte_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
    ) -> LinkResult<B, bool> {
        probe.store(self, 0x0156, &[0x00]).await?;
        probe.store(self, 0x0134, &[0x00]).await?;
        send_async(probe, opcode::CSRW, &[0x56]).await?;
        send_async(probe, opcode::MWRITE, &[0xC3]).await?;
        probe.holds(self, 0x0156, [0xC3]).await
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Finds out whether the chip answers, which data line is at fault if it does not, how much RAM
    /// it has, and which [`Shortcuts`] work. It ends with a [`restore`](Self::restore).
    ///
    /// With faulty wiring it takes up to a second, and the chip receives some nonsense meanwhile.
    ///
    /// ```
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::default());
    /// # let mut lcd = ra8835::Ra8835::init_unbuffered(bench.bus_8080(), &ra8835::Config::PANEL_320X240)?;
    /// let report = lcd.self_test()?;
    /// println!("{report}");
    /// assert!(report.passed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails as `restore` does. A chip that does not answer is a finding, and not an error.
    pub async fn self_test(&mut self) -> Outcome<B, SelfTestReport>
    where
        B: AsyncReadBus,
    {
        self.check_frames()?;
        self.settings.disinherit();
        let (config, mut memory) = (self.config, Memory(self.config));
        let mut probe = ProbeAsync::new(&mut self.chip.link, DATA);
        probe.link.start(self.settings.protocol())?;
        let mut report = diagnose_async(&mut probe, &mut memory).await?;
        if report.wiring == WiringVerdict::Sound {
            let kib = memory.measure_async(&mut probe).await?;
            report.ram_kib = Some(kib);
            report.contradicts_config = 1024 * u32::from(kib) < config.ram_len();
            let works = memory.takes_low_byte_async(&mut probe).await?;
            record_shortcut(
                &mut report,
                Shortcuts::PARTIAL_ADDRESS,
                works,
                config.shortcuts,
            );
        }
        self.initialise().await?;
        Ok(report)
    }
}
