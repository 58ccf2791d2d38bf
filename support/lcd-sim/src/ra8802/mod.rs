#![doc = include_str!("rules.md")]

mod bus;
mod config;
mod control;
mod listing;
mod memory;
mod quirk;
mod registers;
mod scan;
mod text;
mod window;

use std::fmt;

use crate::panel::{self, Ink};
use crate::parallel::{Decoder, Timing};
use crate::{Drive, Interface, Levels, Log, Model, Picture, Tint, ViolationKind, Wire};
use crate::{model::Garbage, reset::ResetPin};
pub use config::{Chip, Config, ConfigError, GreyBits, Rom};
pub use quirk::Quirk;
use registers::{Register, Registers, intr, lccr, misc};

/// Bytes in a row of RAM.
const COLUMNS: usize = 40;
const ROWS: usize = 240;
/// The reset pulse and the wait after it with [`Quirk::SlowReset`], as in the EmbeddedGUI library.
const SLOW_RESET_NS: (u64, u64) = (250_000_000, 100_000_000);

/// The power mode in WLCR bits 7:6.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Power {
    /// 11: everything works.
    Normal,
    /// 10: the picture stays and registers work, but memory does not.
    Standby,
    /// 01: only registers work.
    Sleep,
    /// 00: only a write to WLCR works.
    Off,
}

/// Everything that a reset puts back.
#[derive(Clone, Debug)]
struct State {
    registers: Registers,
    addressed: Option<bus::Addressed>,
    lead_byte: Option<u8>,
    last_was_full_width: bool,
    /// INTR's touch and cursor flags.
    flags: u8,
    busy_until: u64,
    /// How much of the latest busy time is a guess, in ns.
    guessed: u64,
    filling_until: u64,
    blink_from: u64,
    memory_used: bool,
    /// Values of CPXR and CPYR that wait for each other.
    pending_cursor: [Option<u8>; 2],
    /// Whether memory has been read since it was last written or the cursor was set.
    reading: bool,
    last_read: u8,
    /// Whether the cursor's byte column has had the first of its two bytes of grey pixels.
    has_left_half: bool,
    /// A clock setting that MISC no longer holds, and until when it stays in force.
    old_clock: Option<(u8, u64)>,
}

impl State {
    fn after_reset(chip: Chip, garbage: &mut Garbage) -> Self {
        Self {
            registers: Registers::after_reset(chip, garbage),
            addressed: None,
            lead_byte: None,
            last_was_full_width: false,
            flags: 0,
            busy_until: 0,
            guessed: 0,
            filling_until: 0,
            blink_from: 0,
            memory_used: false,
            pending_cursor: [None; 2],
            reading: false,
            last_read: 0,
            has_left_half: false,
            old_clock: None,
        }
    }
}

/// An RA8802 or one of its relatives, with its glass. The [module](self) states the rules that
/// it follows.
#[derive(Clone, Debug)]
pub struct Ra8802 {
    config: Config,
    state: State,
    pages: Vec<Vec<u8>>,
    /// The raw sample of a finger on the panel.
    finger: Option<u8>,
    decoder: Decoder,
    reset_pin: ResetPin,
    now: u64,
    garbage: Garbage,
    log: Log,
}

impl Default for Ra8802 {
    fn default() -> Self {
        Self::build(Config::default())
    }
}

impl Ra8802 {
    /// A module that has just been powered on.
    ///
    /// # Errors
    ///
    /// Fails for a serial bus, and for a glass that is empty or beyond 320x240.
    pub fn new(config: Config) -> Result<Self, ConfigError> {
        config.check()?;
        Ok(Self::build(config))
    }

    fn build(config: Config) -> Self {
        let mut garbage = Garbage::new(8802);
        let pages = if config.chip == Chip::Ra8803 { 2 } else { 1 };
        let (pulse, recovery) = if config.quirks.has(Quirk::SlowReset) {
            SLOW_RESET_NS
        } else {
            (0, 0)
        };
        let mut chip = Self {
            config,
            state: State::after_reset(config.chip, &mut garbage),
            pages: vec![vec![0; COLUMNS * ROWS]; pages],
            finger: None,
            decoder: Decoder::new(config.interface, Timing::default()),
            reset_pin: ResetPin::new(pulse, recovery),
            now: 0,
            garbage,
            log: Log::default(),
        };
        chip.lose_state();
        chip
    }

    /// Page 1 of display RAM: 240 rows of 40 bytes, whatever the glass, with bit 7 leftmost.
    pub fn ram(&self) -> &[u8] {
        &self.pages[0]
    }

    /// Page 2 of display RAM, which only the RA8803 has.
    pub fn second_page(&self) -> Option<&[u8]> {
        self.pages.get(1).map(Vec::as_slice)
    }

    /// The cursor's byte column and pixel row.
    pub fn cursor(&self) -> (u8, u8) {
        let registers = &self.state.registers;
        (registers.get(Register::Cpxr), registers.get(Register::Cpyr))
    }

    /// The power mode.
    pub fn power(&self) -> Power {
        let mode = self.state.registers.get(Register::Wlcr) >> 6;
        [Power::Off, Power::Sleep, Power::Standby, Power::Normal][usize::from(mode)]
    }

    /// The system clock, as it really runs.
    pub fn clock_hz(&self) -> u32 {
        let megahertz = match self.config.chip {
            Chip::Ra8802 => [1, 1, 4, 8],
            Chip::Ra8803 => [3, 4, 8, 12],
        };
        let nominal = 1_000_000 * megahertz[usize::from(self.clock_setting())];
        self.config.speed.hertz(nominal)
    }

    /// Whether an instruction is still running.
    pub fn is_busy(&self) -> bool {
        self.busy_for() > 0
    }

    /// The contrast DAC's level, from 0 to 31, while it is enabled.
    pub fn contrast(&self) -> Option<u8> {
        let value = self.state.registers.get(Register::Lccr);
        (value & lccr::DISABLED == 0).then_some(value & lccr::LEVEL)
    }

    /// Puts a finger on the touch panel, or moves it, so that TPXR reads `sample`.
    pub fn touch(&mut self, sample: u8) {
        if self.finger.replace(sample).is_none() {
            self.detect_touch();
        }
    }

    /// Lifts the finger.
    pub fn release_touch(&mut self) {
        self.finger = None;
    }

    fn reset(&mut self) {
        self.state = State::after_reset(self.config.chip, &mut self.garbage);
        self.decoder.reset();
    }

    fn lose_state(&mut self) {
        self.reset();
        for page in &mut self.pages {
            self.garbage.fill(page);
        }
    }

    fn has(&self, quirk: Quirk) -> bool {
        self.config.quirks.has(quirk)
    }

    /// The value of MISC bits 1:0 that is in force.
    fn clock_setting(&self) -> u8 {
        match self.state.old_clock {
            Some((setting, until)) if self.now < until => setting,
            _ => self.state.registers.get(Register::Misc) & misc::CLOCK,
        }
    }

    fn violation(&mut self, kind: ViolationKind, message: impl fmt::Display) {
        self.log.violation(kind, self.now, message);
    }

    fn assume(&mut self, message: &'static str) {
        self.log.assume(self.now, message);
    }
}

impl Model for Ra8802 {
    fn interface(&self) -> Interface {
        self.config.interface
    }

    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Rst, Wire::Busy, Wire::Int]
    }

    fn change(&mut self, now: u64, before: Levels, after: Levels) {
        if self.reset_pin.change(now, before, after, &mut self.log) {
            self.reset();
        }
        self.auto_reset();
        if let Some(access) = self.decoder.change(now, before, after, &mut self.log) {
            self.access(access);
        }
    }

    fn advance(&mut self, now: u64) {
        self.now = now;
        self.decoder.advance(now);
    }

    fn next_event(&self) -> Option<u64> {
        let ready = self.is_busy().then_some(self.state.busy_until);
        ready.into_iter().chain(self.decoder.next_event()).min()
    }

    fn drive(&self) -> Drive {
        let active_high = self.state.registers.has(Register::Misc, misc::ACTIVE_HIGH);
        let interrupts = self.interrupts();
        let interrupting = interrupts >> 4 & interrupts != 0;
        let masked = self.has(Quirk::BusyNeedsMask) && interrupts & intr::BUSY_MASK == 0;
        let busy = self.is_busy() && !masked;
        let data = self.decoder.drive();
        data.with(Wire::Busy, busy == active_high)
            .with(Wire::Int, interrupting == active_high)
    }

    fn picture(&self) -> Picture {
        let (width, height) = self.config.size;
        let levels = self.grey_levels();
        Picture::from_fn(width, height, |x, y| levels[(y * width + x) as usize] >= 2)
    }

    fn panel_png(&self) -> Vec<u8> {
        let (size, levels) = (self.config.size, self.grey_levels());
        let ink = |x, y| Ink::LEVELS[usize::from(levels[(y * size.0 + x) as usize])];
        panel::inked(size, ink, &[], Tint::Blue)
    }

    fn brown_out(&mut self) {
        self.log.list_brown_out(self.now);
        self.lose_state();
        self.skip_power_up();
    }

    fn skip_power_up(&mut self) {
        self.reset_pin.skip_recovery();
    }

    fn log(&self) -> &Log {
        &self.log
    }

    fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }
}
