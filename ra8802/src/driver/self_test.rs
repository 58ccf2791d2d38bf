//! Finding out whether the chip answers, and which register map it has.

use lcd_bus::Rs;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_driver::self_test::record_shortcut;
#[twin]
use lcd_driver::self_test::{AsyncSubject, ProbeAsync, diagnose_async};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use super::power::{CLOCK_NS, RESET_NS, START_NS};
use crate::registers::Control as Flags;
use crate::registers::Register::{self, *};
use crate::{Chip, Config, PowerMode, RegisterMap, SelfTestReport, Shortcuts, WiringVerdict};

/// The chip under test, with the register map that is being tried. An address is the row in its
/// high byte and the byte column in its low byte.
struct Memory(Config);

#[twin]
impl<B: AsyncReadBus> AsyncSubject<B> for Memory {
    /// The columns up to 16 prove D0 to D4, and the registers' addresses prove the other lines.
    const RUN: u8 = 18;

    async fn score(&mut self, probe: &mut ProbeAsync<'_, B>) -> LinkResult<B, u8> {
        let normal = PowerMode::Normal as u8 | Flags::NOT_INVERTED.bits();
        if !probe.link.reset(RESET_NS, START_NS).await? {
            self.put_async(probe, &[(Control, normal | Flags::RESET.bits())])
                .await?;
            probe.link.wait_ns(START_NS).await;
        }
        for _ in 0..2 {
            if self.has_map_async(probe).await? {
                let graphics = [CursorControl, Pages].map(|it| (it, self.initial(it)));
                self.put_async(probe, &[(Control, normal)]).await?;
                self.put_async(probe, &graphics).await?;
                return Ok(probe.echoes(self).await?.into());
            }
            self.0.chip = if self.0.chip.has_pages() {
                Chip::Ra8802
            } else {
                Chip::Ra8803
            };
        }
        Ok(0)
    }

    async fn seek(&self, probe: &mut ProbeAsync<'_, B>, address: u16, _: bool) -> LinkResult<B> {
        let [row, column] = address.to_be_bytes();
        self.put_async(probe, &[(CursorX, column), (CursorY, row)])
            .await
    }
}

impl Memory {
    fn initial(&self, register: Register) -> u8 {
        self.0
            .registers()
            .get(register as usize)
            .copied()
            .unwrap_or(0)
    }
}

#[twin]
impl Memory {
    /// Writes those of the registers that the map has.
    async fn put_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
        values: &[(Register, u8)],
    ) -> LinkResult<B> {
        for &(register, value) in values {
            if let Some(address) = register.address(self.0.chip) {
                probe.write_registers(&[(address, value)]).await?;
            }
        }
        Ok(())
    }

    /// Sets windows that every chip can have, and reads back the two edges that the maps have at
    /// different addresses. The active window differs, in case an unused address is a copy of it.
    async fn has_map_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
    ) -> LinkResult<B, bool> {
        let edges = [(DisplayRight, 0x1D), (DisplayBottom, 0x3F)];
        self.put_async(probe, &edges).await?;
        self.put_async(
            probe,
            &[
                (ActiveLeft, 0),
                (ActiveTop, 0),
                (ActiveRight, 0x1A),
                (ActiveBottom, 0x25),
            ],
        )
        .await?;
        let mut same = true;
        for (register, value) in edges {
            let address = register.address(self.0.chip).unwrap_or(0);
            same &= probe.read_register(address).await? == value;
        }
        Ok(same)
    }

    /// Whether a shortcut puts its bytes where they belong. Each leaves 5Ah at column 4 of row 1.
    async fn works_async<B: AsyncReadBus>(
        &self,
        probe: &mut ProbeAsync<'_, B>,
        shortcut: Shortcuts,
    ) -> LinkResult<B, bool> {
        probe.store(self, 0x0104, &[0]).await?;
        if shortcut == Shortcuts::PARTIAL_ADDRESS {
            probe.store(self, 0x0000, &[0]).await?;
            self.put_async(probe, &[(CursorX, 3)]).await?;
            probe.write(Rs::High, &[0]).await?;
            self.put_async(probe, &[(CursorY, 1)]).await?;
            probe.write(Rs::High, &[0x5A]).await?;
        } else if shortcut == Shortcuts::ACTIVE_WINDOW {
            probe.store(self, 0x0004, &[]).await?;
            self.put_async(probe, &[(ActiveLeft, 4), (ActiveRight, 5)])
                .await?;
            probe.write(Rs::High, &[0, 0, 0x5A]).await?;
            self.put_async(probe, &[(ActiveLeft, 0), (ActiveRight, 0x1A)])
                .await?;
        } else {
            // Only memory goes at that speed, so that a lost byte cannot put the chip out of step.
            let clock = self.0.clock;
            self.put_async(probe, &[(Misc, self.initial(Misc))]).await?;
            probe.link.wait_ns(CLOCK_NS).await;
            probe.store(self, 0x0100, &[]).await?;
            probe.link.start(&clock.protocol(true))?;
            probe.link.write(Rs::High, &[1, 2, 3, 4, 0x5A]).await?;
            probe.link.start(&clock.protocol(false))?;
        }
        probe.holds(self, 0x0104, [0x5A]).await
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Finds out whether the chip answers, which data line is at fault if it does not, which
    /// register map it has, and which [`Shortcuts`] work. It ends with a
    /// [`restore`](Self::restore).
    ///
    /// It takes about a second. With faulty wiring it takes up to 15, and the chip receives some
    /// nonsense meanwhile.
    ///
    /// ```
    /// # use lcd_sim::ra8802 as model;
    /// # let module = model::Config::default().chip(model::Chip::Ra8803);
    /// # let bench = lcd_sim::Bench::new(model::Ra8802::new(module)?);
    /// use ra8802::{Config, Ra8802, RegisterMap};
    ///
    /// let mut lcd = Ra8802::init_unbuffered(bench.bus_8080(), &Config::PANEL_320X240)?;
    /// let report = lcd.self_test()?;
    /// // This module carries the other chip.
    /// assert_eq!(report.register_map, Some(RegisterMap::Ra8803));
    /// assert!(!report.passed());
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
        self.check_frame()?;
        self.reset().await?;
        let config = self.config();
        let mut memory = Memory(*config);
        let mut probe = ProbeAsync::new(&mut self.chip.link, Rs::High);
        let mut report = diagnose_async(&mut probe, &mut memory).await?;
        if report.wiring == WiringVerdict::Sound {
            let has_pages = memory.0.chip.has_pages();
            report.register_map = Some(if has_pages {
                RegisterMap::Ra8803
            } else {
                RegisterMap::Ra8802
            });
            report.contradicts_config = has_pages != config.chip.has_pages();
            let mut shortcuts = Shortcuts::PARTIAL_ADDRESS | Shortcuts::ACTIVE_WINDOW;
            // The configured clock may not exist on the other chip.
            shortcuts.set(Shortcuts::NOMINAL_TIMING, !report.contradicts_config);
            for shortcut in shortcuts {
                let works = memory.works_async(&mut probe, shortcut).await?;
                record_shortcut(&mut report, shortcut, works, config.shortcuts);
            }
        }
        self.restore().await?;
        Ok(report)
    }
}
