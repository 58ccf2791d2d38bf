//! The RA8835, and its relatives the SED1330, SED1335 and S1D13700.
//!
//! ```
//! use lcd_sim::{Bench, Interface, ra8835::{Config, Ra8835}};
//!
//! let module = Config::new(Interface::M6800).size(240, 128).ram_bytes(32 * 1024);
//! let bench = Bench::new(Ra8835::new(module)?);
//! assert_eq!(bench.picture().size(), (240, 128));
//! assert!(!bench.model().is_display_on());
//! # Ok::<(), lcd_sim::ra8835::ConfigError>(())
//! ```
//!
//! While M1 is 0, codes E0 to FE are blank and FF is a full block, as lcdproc expects. The datasheet
//! shows none of them, so the log records an assumption.
//!
//! The log also records an assumption where the datasheet gives another way: for a C/R that counts
//! a cell which does not fit on the glass (table 24), for a cursor in a block of graphics (page
//! 46), and for such a cursor with an FY above 0 (page 18).
//!
//! # The S1D13700
//!
//! Pages are those of Epson's specification 4.03 for the S1D13700F01.
//!
//! - SYSTEM SET's first parameter wakes it (page 45).
//! - SLEEP IN while it is awake with the display off is a violation, though it still sleeps (page 24
//!   of Epson's manual MF1542-01).
//! - OVLAY's mixing mode 3 is reserved (page 64).
//! - M1 is reserved and must be 0 (page 48). Codes 80 to 9F and E0 to FF are user glyphs all the
//!   same (page 98). Each is stored at CGRAM ADR plus its whole code times 8, or 16 with M2 (pages
//!   65 and 96), so the two ranges are not adjacent as they are on an RA8835 with M1 set.
//! - With M0 every code is a user glyph. Page 48 then places them at CGRAM ADR and page 99 wants
//!   that to be 0, so the log records any other address as an assumption.
//!
//! # Quirks and the clock
//!
//! | [`Quirk`] | Without it | With it |
//! |---|---|---|
//! | `CursorNeedsBothBytes` | Each byte of CSRW takes effect. | The low byte waits for the high one. |
//! | `DummyRead` | MREAD gives the cursor's byte first. | A stale byte comes before it. |
//! | `StatusInverted` | D6 is low between lines. | D6 is high between lines. |
//! | `StartsMovingDown` | The cursor moves right after reset. | It moves down. |
//! | `SlowSleep` | The glass is driven for two frames after SLEEP IN. | It is driven for four. |
//! | `WakeNeedsAllParameters` | One parameter wakes an S1D13700. | It takes all eight. |
//! | `ReadOvershoots` | MREAD leaves the cursor at the next byte. | It leaves it one step further. |
//!
//! [`Config::clock_percent`] scales the oscillator. Lines, frames, sleep, waking and every bus or
//! reset time that a datasheet gives in clocks follow it. Times given in nanoseconds do not.

mod compose;
mod config;
mod execute;
mod glyphs;
mod layout;
mod listing;
mod quirk;
mod registers;
mod review;
mod scan;

use std::fmt;

use crate::{
    Drive, Interface, Levels, Log, Model, Picture, Tint, Transfer, ViolationKind, Wire,
    model::Garbage,
    parallel::{Access, Decoder},
    reset::ResetPin,
};
use config::Cycle;
pub use config::{Chip, Config, ConfigError, Supply};
pub use quirk::Quirk;
use registers::{Command, Registers, Scroll};

/// The wait after power-on and after reset, in ns.
const RESET_RECOVERY: u64 = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Power {
    Awake,
    Asleep,
    /// SYSTEM SET has come, perhaps more than once, but not yet the parameters that wake the chip.
    Waking {
        since: u64,
        repeated: bool,
    },
}

/// What the next data byte belongs to.
#[derive(Clone, Copy, Debug)]
enum Receiving {
    Nothing,
    /// A command that was refused, and reported once. `None` is an unknown opcode.
    Ignored(Option<Command>),
    /// A command, and how many of its parameters have come.
    Parameters(Command, u8),
}

/// A module with an RA8835, its RAM and its glass.
///
/// [`picture`](Model::picture) shows the registers and RAM as they are now, without waiting for
/// the scan; only blinking depends on time. What the scan would have made of writes on the way is
/// counted by [`snow`](Self::snow) and [`tearing`](Self::tearing).
#[derive(Clone)]
pub struct Ra8835 {
    config: Config,
    log: Log,
    bus: Decoder,
    cycle: Cycle,
    write_ended: Option<u64>,
    reset: ResetPin,
    was_reset: bool,
    garbage: Garbage,
    ram: Vec<u8>,
    now: u64,
    power: Power,
    /// Until when the SYSTEM SET that wakes an S1D13700 loses its parameters.
    losing_until: u64,
    /// When YDIS falls after the last SLEEP IN.
    driving_until: u64,
    registers: Registers,
    receiving: Receiving,
    previous_parameter: u8,
    /// MREAD has moved the cursor since CSRW last set all of it.
    cursor_in_doubt: bool,
    scan_started: u64,
    /// The frame in which SCROLL last came, and the addresses that finish that frame.
    outgoing_scroll: Option<(u64, Scroll)>,
    written_in_frame: u64,
    review_due: Option<u64>,
    snow: u64,
    tearing: u64,
}

impl Ra8835 {
    /// A module at power-on.
    ///
    /// # Errors
    ///
    /// Fails if the chip cannot have this bus, glass, crystal or RAM.
    pub fn new(config: Config) -> Result<Self, ConfigError> {
        config.check().map(|()| Self::power_on(config))
    }

    fn power_on(config: Config) -> Self {
        let mut model = Self {
            config,
            log: Log::default(),
            bus: Decoder::new(config.interface, config.timing(Cycle::default())),
            cycle: Cycle::default(),
            write_ended: None,
            reset: ResetPin::new(config.reset_pulse(), RESET_RECOVERY),
            was_reset: false,
            garbage: Garbage::new(config.seed),
            ram: vec![0; config.ram_size()],
            now: 0,
            power: Power::Awake,
            losing_until: 0,
            driving_until: 0,
            registers: Registers::default(),
            receiving: Receiving::Nothing,
            previous_parameter: 0,
            cursor_in_doubt: false,
            scan_started: 0,
            outgoing_scroll: None,
            written_in_frame: 0,
            review_due: None,
            snow: 0,
            tearing: 0,
        };
        model.brown_out();
        model
    }

    /// The RAM that is fitted.
    pub fn ram(&self) -> &[u8] {
        &self.ram
    }

    /// The cursor's address.
    pub fn cursor(&self) -> u16 {
        self.registers.cursor
    }

    /// Whether DISP ON is in force.
    pub fn is_display_on(&self) -> bool {
        self.registers.display_on
    }

    /// Whether the chip is asleep.
    pub fn is_asleep(&self) -> bool {
        self.power != Power::Awake
    }

    /// Whether YDIS may be high, so that the glass may be driven: while the chip is awake, even with
    /// the display off, and for two frames after SLEEP IN, or four with [`Quirk::SlowSleep`].
    pub fn is_driving_glass(&self) -> bool {
        !self.is_asleep() || self.now < self.driving_until
    }

    /// How many bytes were written to memory with the display on and outside the safe part of a
    /// scan line. Each may show as a brief streak, and the log [remarks](Log::remarks) on them.
    ///
    /// On the RA8835 that part opens 45 clocks into the gap that status bit D6 marks, and lasts
    /// 9 x (TC/R - C/R - 7) clocks.
    pub fn snow(&self) -> u64 {
        self.snow
    }

    /// How many bytes were written to a screen block while it was being shown. A block that SCROLL
    /// has replaced is shown until the end of that frame.
    pub fn tearing(&self) -> u64 {
        self.tearing
    }

    fn has(&self, quirk: Quirk) -> bool {
        self.config.quirks.has(quirk)
    }

    fn locate(&self, address: u16) -> usize {
        usize::from(address) & (self.ram.len() - 1)
    }

    fn peek(&self, address: u16) -> u8 {
        self.ram[self.locate(address)]
    }

    fn violate(&mut self, kind: ViolationKind, message: impl fmt::Display) {
        self.log.violation(kind, self.now, message);
    }

    fn assume(&mut self, message: &'static str) {
        self.log.assume(self.now, message);
    }

    fn reset_registers(&mut self) {
        self.bus.reset();
        self.registers = Registers::default();
        if self.has(Quirk::StartsMovingDown) {
            // The low bits of CSRDIR 4F.
            self.registers.direction = 3;
        }
        self.driving_until = 0;
        self.receiving = Receiving::Nothing;
        self.cursor_in_doubt = false;
        self.power = if self.config.is_s1d13700() {
            Power::Asleep
        } else {
            Power::Awake
        };
    }

    fn access(&mut self, access: Access) {
        if let Access::Write { rs, value } = access {
            self.list_write(rs, value);
        }
        let admitted = self.reset.admits(self.now, &mut self.log);
        let transfer = match access {
            Access::Write { rs, value } => {
                self.write_ended = Some(self.now);
                match (admitted, rs) {
                    (false, _) => {}
                    (true, true) => self.write_command(value),
                    (true, false) => self.write_data(value),
                }
                if rs {
                    Transfer::Command(value)
                } else {
                    Transfer::Data(value)
                }
            }
            Access::Read { rs } => {
                if self.config.is_s1d13700() {
                    let gap = self.config.clocks(5) + 2;
                    self.log.require(
                        "the gap from a write to a read",
                        self.write_ended,
                        self.now,
                        gap,
                    );
                }
                let answer = match (admitted, rs) {
                    (false, _) => None,
                    (true, true) => self.read_data(),
                    (true, false) => self.read_status(),
                };
                if let Some(value) = answer {
                    self.list_read(rs, value);
                    self.bus.respond(value);
                }
                let value = answer.unwrap_or(Levels::IDLE.data());
                if rs {
                    Transfer::Read(value)
                } else {
                    Transfer::Status(value)
                }
            }
        };
        self.log.transfer(transfer);
        self.choose_timing(transfer);
    }

    fn choose_timing(&mut self, last: Transfer) {
        use Command::{MemoryRead, MemoryWrite, Sleep, SystemSet};
        let cycle = Cycle {
            read: matches!(last, Transfer::Read(_) | Transfer::Status(_)),
            memory_or_system: !matches!(last, Transfer::Status(_))
                && matches!(
                    self.receiving,
                    Receiving::Parameters(MemoryWrite | MemoryRead | SystemSet | Sleep, _)
                ),
        };
        if cycle != self.cycle {
            self.cycle = cycle;
            self.bus.timing = self.config.timing(cycle);
        }
    }
}

/// The module of [`Config::default`].
impl Default for Ra8835 {
    fn default() -> Self {
        Self::power_on(Config::default())
    }
}

impl fmt::Debug for Ra8835 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ra8835")
            .field("config", &self.config)
            .field("power", &self.power)
            .field("registers", &self.registers)
            .finish_non_exhaustive()
    }
}

impl Model for Ra8835 {
    fn interface(&self) -> Interface {
        self.config.interface
    }

    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Rst]
    }

    fn change(&mut self, now: u64, before: Levels, after: Levels) {
        self.now = now;
        if self.reset.change(now, before, after, &mut self.log) {
            self.was_reset = true;
            self.reset_registers();
        }
        if let Some(access) = self.bus.change(now, before, after, &mut self.log) {
            self.access(access);
        }
    }

    fn advance(&mut self, now: u64) {
        self.bus.advance(now);
        if let Some(due) = self.review_due.filter(|&due| due <= now) {
            self.now = due;
            self.review_screen();
        }
        self.now = now;
    }

    fn next_event(&self) -> Option<u64> {
        self.bus.next_event()
    }

    fn drive(&self) -> Drive {
        self.bus.drive()
    }

    fn sampled(&mut self, now: u64, wire: Wire) {
        self.bus.sampled(now, wire, &mut self.log);
    }

    fn picture(&self) -> Picture {
        self.compose()
    }

    fn panel_png(&self) -> Vec<u8> {
        self.compose().to_png(Tint::Blue)
    }

    fn brown_out(&mut self) {
        self.log.list_brown_out(self.now);
        self.reset_registers();
        self.garbage.fill(&mut self.ram);
    }

    fn skip_power_up(&mut self) {
        self.was_reset = true;
        self.reset.skip_recovery();
    }

    fn log(&self) -> &Log {
        &self.log
    }

    fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }
}
