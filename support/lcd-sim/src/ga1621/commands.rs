//! The commands, and the settings that they change.

use super::quirk::{Quirk, Quirks};
use super::timer::{IrqSource, Timer};
use crate::{Log, ViolationKind};

/// Where the system clock comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Oscillator {
    /// The on-chip 256 kHz RC oscillator.
    Rc,
    /// A 32.768 kHz crystal.
    Crystal,
    /// An external 256 kHz clock.
    External,
}

/// What the BIAS command chose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bias {
    /// 2 for 1/2 bias, 3 for 1/3.
    pub divisor: u8,
    /// How many commons are driven: 2, 3 or 4.
    pub commons: u8,
}

impl Bias {
    /// What the BIAS command with this code chooses.
    pub(super) fn of(code: u8) -> Self {
        Self {
            divisor: 2 + (code & 1),
            commons: 2 + (code >> 2 & 3),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub oscillator: Oscillator,
    pub running: bool,
    pub lcd_on: bool,
    pub bias: Option<Bias>,
    bias_predates_power_down: bool,
    pub tone_on: bool,
    pub tone_hertz: Option<u32>,
    pub timer: Timer,
}

impl Settings {
    pub fn at_power_on(quirks: Quirks) -> Self {
        let mut settings = Self {
            oscillator: Oscillator::Rc,
            running: false,
            lcd_on: false,
            bias: None,
            bias_predates_power_down: false,
            tone_on: false,
            tone_hertz: None,
            timer: Timer::new(),
        };
        if quirks.has(Quirk::NoPowerOnReset) {
            settings.oscillator = Oscillator::External;
            settings.tone_on = true;
            settings.timer.source = Some(IrqSource::TimeBase);
            settings.timer.irq_enabled = true;
        }
        settings
    }

    pub fn is_displaying(&self) -> bool {
        self.running && self.lcd_on
    }

    pub fn execute(&mut self, code: u8, quirks: Quirks, now: u64, log: &mut Log) {
        let mut in_order = |result: Result<(), _>, message: &str| {
            if result.is_err() {
                log.violation(ViolationKind::Protocol, now, message);
            }
        };
        match code {
            0x00 => self.power_down(quirks, now, log),
            0x01 => {
                self.running = true;
                log.note_set_up();
            }
            0x02 | 0x03 => self.lcd_on = code == 0x03,
            0x04 => self.timer.disable_time_base(),
            0x05 => self.timer.disable_watchdog(),
            0x06 => in_order(
                self.timer.enable(IrqSource::TimeBase),
                "TIMER EN needs CLR TIMER first",
            ),
            0x07 => in_order(
                self.timer.enable(IrqSource::Watchdog),
                "WDT EN needs CLR WDT first",
            ),
            0x08 | 0x09 => self.tone_on = code == 0x09,
            0x0C | 0x0D => self.timer.clear_time_base(),
            0x0E | 0x0F => self.timer.clear_watchdog(),
            0x14..=0x17 => self.oscillator = Oscillator::Crystal,
            0x18..=0x1B => self.oscillator = Oscillator::Rc,
            0x1C..=0x1F => self.oscillator = Oscillator::External,
            0x20..=0x2B => {
                self.bias = Some(Bias::of(code));
                self.bias_predates_power_down = false;
            }
            0x40..=0x5F => self.tone_hertz = Some(4_000),
            0x60..=0x7F => self.tone_hertz = Some(2_000),
            0x80..=0x9F if code & 0x08 == 0 => self.timer.irq_enabled = false,
            0x80..=0x9F => in_order(
                self.timer.enable_irq(),
                "IRQ EN needs CLR TIMER or CLR WDT first",
            ),
            0xA0..=0xBF => self.timer.hertz = 1 << (code & 7),
            0xE0 => log.violation(ViolationKind::Reserved, now, "test mode is not for users"),
            0xE3 => {}
            _ => log.violation(
                ViolationKind::Reserved,
                now,
                format_args!("there is no command {code:#04x}"),
            ),
        }
    }

    fn power_down(&mut self, quirks: Quirks, now: u64, log: &mut Log) {
        if self.oscillator == Oscillator::External && self.running {
            log.assume(
                now,
                "with an external clock, SYS DIS does nothing, and leaves the display on",
            );
        } else {
            (self.running, self.lcd_on) = (false, false);
            self.bias_predates_power_down = true;
            if quirks.has(Quirk::SysDisResetsBias) {
                self.bias = None;
            }
        }
    }

    /// Records what the settings rely on. Commands may come in any order within a frame.
    pub fn end_frame(&self, now: u64, log: &mut Log) {
        if self.is_displaying() && self.bias.is_none() {
            log.assume(
                now,
                "until the first BIAS command the chip drives two commons",
            );
        } else if self.is_displaying() && self.bias_predates_power_down {
            log.assume(now, "the BIAS setting survives SYS DIS");
        }
        if self.running && self.tone_on && self.tone_hertz.is_none() {
            log.assume(now, "the tone is 4 kHz until a frequency is chosen");
        }
        if self.timer.irq_enabled && self.timer.source == Some(IrqSource::TimeBase) {
            log.assume(
                now,
                "the time base pulls IRQ low for the second half of each period",
            );
        }
    }
}
