//! Finding out whether the chip answers, and which shortcuts it takes.

#[twin]
use lcd_bus::AsyncReadBus;
use lcd_bus::Rs;
use lcd_driver::LinkResult;
use lcd_driver::self_test::record_shortcut;
#[twin]
use lcd_driver::self_test::{AsyncSubject, ProbeAsync, diagnose_async};
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::sleep::WAKE_NS;
use crate::registers::{Power, Register};
use crate::{SelfTestReport, Shortcuts, Spec, Variant, WiringVerdict};

const POWER: u8 = Register::Power as u8;
const SYSTEM: u8 = Register::System as u8;
const X: u8 = Register::CursorX as u8;
const Y: u8 = Register::CursorY as u8;

/// The chip under test. An address is the row in its high byte and the byte column in its low byte.
struct Memory {
    spec: &'static Spec,
    /// What the last score found out.
    clears: bool,
}

#[twin]
impl<B: AsyncReadBus> AsyncSubject<B> for Memory {
    const RUN: u8 = 10;
    /// The columns up to 8 prove only D0 to D3. A wrap at 64 pixels into row 16 proves D4 and D5,
    /// and MCLR proves D6, on a chip that has those shortcuts.
    const FULL_SCORE: u8 = 3;
    const UNPROVEN_LINES: u8 = 0xF0;

    async fn score(&mut self, probe: &mut ProbeAsync<'_, B>) -> LinkResult<B, u8> {
        let clear_ns = u32::from(self.spec.clear_us) * 1_000;
        if !probe
            .link
            .reset(self.spec.reset_ns, self.spec.start_up_ns)
            .await?
        {
            probe
                .write_registers(&[(POWER, Power::RESET.bits())])
                .await?;
            probe.link.wait_ns(WAKE_NS).await;
            probe.write_registers(&[(POWER, 0)]).await?;
            probe.link.wait_ns(clear_ns).await;
        }
        // 128 pixels, and 32 rows or more (register 02h).
        probe.write_registers(&[(SYSTEM, 0x71)]).await?;
        if !probe.echoes(self).await? {
            return Ok(0);
        }
        let wraps = self.wraps_async(probe, 0x31).await?;

        probe
            .write_registers(&[(POWER, Power::CLEAR.bits())])
            .await?;
        probe.link.wait_ns(clear_ns).await;
        // The second byte shows that the bit has cleared itself.
        probe.store(self, 1, &[0x5A]).await?;
        self.clears = probe.holds(self, 0, [0, 0x5A, 0]).await?;
        probe.write_registers(&[(POWER, 0)]).await?;
        probe.link.wait_ns(clear_ns).await;
        Ok(1 + u8::from(wraps) + u8::from(self.clears))
    }

    async fn seek(&self, probe: &mut ProbeAsync<'_, B>, address: u16, _: bool) -> LinkResult<B> {
        let [row, column] = address.to_be_bytes();
        probe.write_registers(&[(X, column), (Y, row)]).await
    }
}

#[twin]
impl Memory {
    /// Whether the cursor wraps from row 15 to row 16 at the width in `system`.
    async fn wraps_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
        system: u8,
    ) -> LinkResult<B, bool> {
        let last_column = 2 * u16::from(system >> 4) + 1;
        probe.write_registers(&[(SYSTEM, system)]).await?;
        probe.store(self, 0x1000, &[0]).await?;
        probe.store(self, 0x0F00 | last_column, &[0, 0x5A]).await?;
        probe.holds(self, 0x1000, [0x5A]).await
    }

    async fn takes_one_register_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
    ) -> LinkResult<B, bool> {
        probe.write_registers(&[(SYSTEM, 0x71)]).await?;
        probe.store(self, 0x0104, &[0]).await?;
        probe.store(self, 0x0000, &[0]).await?;
        probe.write_registers(&[(X, 3)]).await?;
        probe.write(Rs::High, &[0]).await?;
        probe.write_registers(&[(Y, 1)]).await?;
        probe.write(Rs::High, &[0x5A]).await?;
        probe.holds(self, 0x0104, [0x5A]).await
    }
}

#[twin]
impl<C: Variant, B: AsyncReadBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    pub(super) async fn examine(&mut self) -> Outcome<B, SelfTestReport> {
        self.check_frame()?;
        let setup = self.config.setup();
        // The panel's own width, and enough rows for the test.
        let system = self.chip.get(Register::System) & 0xF0 | 1;
        let mut memory = Memory {
            spec: const { &C::SPEC },
            clears: false,
        };
        let mut probe = ProbeAsync::new(&mut self.chip.link, Rs::High);
        probe.link.start(&setup.protocol())?;
        let mut report = diagnose_async(&mut probe, &mut memory).await?;
        if report.wiring == WiringVerdict::Sound {
            for (shortcut, works) in [
                (Shortcuts::HARDWARE_CLEAR, memory.clears),
                (
                    Shortcuts::ROW_WRAP,
                    memory.wraps_async(&mut probe, system).await?,
                ),
                (
                    Shortcuts::PARTIAL_ADDRESS,
                    memory.takes_one_register_async(&mut probe).await?,
                ),
            ] {
                record_shortcut(&mut report, shortcut, works, setup.shortcuts);
            }
        }
        Ok(report)
    }
}
