//! The settings that change while the chip runs, and the commands that bring it into line.

use lcd_bus::SegmentPacket;

use crate::registers::Command;
use crate::{Config, Oscillator, Rate, Tone};

/// What is on the IRQ pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum IrqSource {
    TimeBase(Rate),
    Watchdog(Rate),
}

/// What the application has asked for. Sleep overrides the rest without forgetting it.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))] // A Cortex-M0 can then move it by words.
pub(super) struct Settings {
    pub display_on: bool,
    pub asleep: bool,
    /// RAM holds what it held at `resume`, which may be a reading or garbage.
    pub has_old_picture: bool,
    pub tone: Option<Tone>,
    pub timer: Option<IrqSource>,
}

/// Commands that share a packet. The longest chain here has 11 of the 15 that fit.
struct Chain(SegmentPacket);

impl Chain {
    #[inline(always)]
    fn new(first: Command) -> Self {
        Self(SegmentPacket::command(first.code()))
    }

    #[inline(always)]
    fn add(&mut self, command: Command) {
        let _fits = self.0.chain(command.code());
    }
}

/// Starts the oscillator, and leaves the display as it is.
///
/// Every setting is sent, since the power-on reset may fail (section 3, note 7). BIAS follows SYS
/// EN every time: one user reports that it does not survive SYS DIS.
pub(super) fn start_up(config: &Config) -> SegmentPacket {
    let mut chain = Chain::new(Command::Normal);
    chain.add(Command::Oscillator(config.oscillator()));
    chain.add(Command::System(true));
    chain.add(Command::Bias(config.bias(), config.commons()));
    chain.0
}

impl Settings {
    pub const INITIAL: Self = Self {
        display_on: true,
        asleep: false,
        has_old_picture: true,
        tone: None,
        timer: None,
    };

    pub fn display_packet(&self) -> SegmentPacket {
        Chain::new(self.display()).0
    }

    pub fn tone_packet(&self) -> SegmentPacket {
        let Some(tone) = self.tone.filter(|_| !self.asleep) else {
            return Chain::new(Command::Buzzer(false)).0;
        };
        let mut chain = Chain::new(Command::Tone(tone));
        chain.add(Command::Buzzer(true));
        chain.0
    }

    pub fn timer_packet(&self) -> SegmentPacket {
        let mut chain = Chain::new(Command::Interrupt(false));
        self.add_timer(&mut chain);
        chain.0
    }

    /// All of the above, then power-down if that is wanted and possible.
    pub fn packet(&self, config: &Config) -> SegmentPacket {
        let mut chain = Chain(self.tone_packet());
        chain.add(Command::Interrupt(false));
        self.add_timer(&mut chain);
        chain.add(self.display());
        if self.asleep && config.oscillator() != Oscillator::External {
            chain.add(Command::System(false));
        }
        chain.0
    }

    fn display(&self) -> Command {
        let on = self.display_on && !self.asleep;
        if on && self.has_old_picture {
            // This changes nothing: a lit glass stays lit, and a dark one may hide garbage.
            Command::Normal
        } else {
            Command::Display(on)
        }
    }

    /// Follows IRQ DIS. Each enable comes after the clear that Holtek's datasheet demands. The time
    /// base is reached by way of the watchdog, since only WDT EN is said to restart their counter.
    fn add_timer(&self, chain: &mut Chain) {
        chain.add(Command::TimeBase(false));
        let Some(timer) = self.timer.filter(|_| !self.asleep) else {
            return chain.add(Command::Watchdog(false));
        };
        let (IrqSource::TimeBase(rate) | IrqSource::Watchdog(rate)) = timer;
        chain.add(Command::Rate(rate));
        chain.add(Command::ClearWatchdog);
        chain.add(Command::Watchdog(true));
        if let IrqSource::TimeBase(_) = timer {
            chain.add(Command::ClearTimeBase);
            chain.add(Command::TimeBase(true));
        }
        chain.add(Command::Interrupt(true));
    }
}
