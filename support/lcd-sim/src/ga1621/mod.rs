//! The GA1621 segment driver, which also stands for the HT1621 and TM1621.
//!
//! ```
//! use embedded_hal::{digital::OutputPin, spi::{MODE_3, SpiBus}};
//! use lcd_sim::{Bench, Wire, ga1621::Ga1621};
//!
//! let bench = Bench::new(Ga1621::new());
//! let (mut cs, mut spi) = (bench.output(Wire::Cs), bench.spi(100_000, MODE_3));
//! let start: &[u8] = &[0x80, 0x22, 0x90, 0x18]; // SYS EN, BIAS, LCD ON
//! for frame in [start, &[0xA0, 0x2D, 0xB1, 0xFD, 0x1F, 0x30, 0x01, 0x00]] {
//!     cs.set_low()?;
//!     spi.write(frame)?;
//!     cs.set_high()?;
//!     bench.advance(250);
//! }
//! bench.assert_clean();
//! assert_eq!(bench.model().face().text(), "-12.345");
//! # Ok::<(), lcd_sim::bench::Fault>(())
//! ```
//!
//! A rule marked *assumed* is not in the datasheets. The log records it when traffic relies on it.
//!
//! # Frames
//!
//! Raising `cs` ends a frame, and clocks are ignored while it is high. `data` is taken as `wr`
//! rises, so SPI modes 0 and 3 both work. Each command or nibble is one
//! [`Transfer`](crate::Transfer).
//!
//! | Traffic | The model |
//! |---|---|
//! | `100`, then nine bits for each command | runs a command at its ninth bit and ignores an unfinished one (*assumed* if only the ninth bit is missing) |
//! | `101`, address, nibbles | stores a nibble at its fourth bit, then advances; drops an unfinished one (*assumed*, unless its bits match RAM) |
//! | `110`, address, `rd` clocks | sends D0 first and advances after four bits |
//! | `101`, address, four `rd` and four `wr` clocks in turn | advances only after a write (*assumed* if an address is read twice) |
//! | Addresses 32 to 63 | treats them as 0 to 31 (*assumed*, unless a write changes nothing); 0 follows 63 |
//! | `rd` falling before the first ID bit | ignores it (*assumed*, from working firmware) |
//! | Another ID, or `wr` or `rd` clocked out of turn | logs a protocol violation and ignores the rest of the frame |
//!
//! The chip drives `data` from the moment `rd` falls until `wr` falls or `cs` rises, as in Holtek's
//! diagrams. So release `data` before the first `rd` clock, and lower `wr` before driving it again.
//! That the bit is valid before `rd` rises is *assumed*.
//!
//! # Timing
//!
//! | Minimum, in ns | 3 V | 5 V |
//! |---|---|---|
//! | `wr` low, `wr` high (also from one frame to the next) | 3,333 | 1,666 |
//! | `rd` low, `rd` high | 6,666 | 3,332 |
//! | `data` steady before and after `wr` rises | 120 | 120 |
//! | `cs` low before the first and after the last rising clock edge | 100 | 100 |
//! | `cs` high between frames | 250 | 250 |
//!
//! The clock phases are half a period at the rated frequency, which the datasheets round up to
//! 3.34 µs and so on. The other rows are their typical figures, since they give no minimum.
//!
//! # Display and tone
//!
//! RAM starts as garbage, and can be used with the oscillator off. The glass shows it after SYS EN
//! and LCD ON, on as many commons as BIAS chose (*assumed*: two before any BIAS). SYS DIS implies
//! LCD OFF and keeps BIAS (*assumed*); it does nothing while an external clock runs (*assumed*).
//! The tone sounds after SYS EN and TONE ON (*assumed*: at 4 kHz until a frequency is chosen).
//! Test mode, a BIAS with `ab` = 11 and unlisted codes are violations and have no effect.
//!
//! # Time base, watchdog and `int`
//!
//! One counter runs at the nominal 1 to 128 Hz while the oscillator is on. WDT DIS stops it, and so
//! ends the time base too; TIMER EN and WDT EN restart it and replace each other on the pin.
//! After IRQ EN the time base pulls `int` low for the second half of each period (*assumed*). The
//! watchdog pulls it low four periods after CLR WDT, until the next CLR WDT or IRQ DIS.
//!
//! CLR WDT counts as CLR TIMER too. These are protocol violations, though the command still runs:
//!
//! - TIMER EN without CLR TIMER, or WDT EN without CLR WDT, since either last selected its source;
//! - IRQ EN without a clear since IRQ EN last turned the pin on.
//!
//! Repeating a command that is already in force needs no clear.
//!
//! # Quirks and the clock
//!
//! | [`Quirk`] | The rule becomes |
//! |---|---|
//! | `HighAddressesIgnored` | Addresses 32 to 63 store nothing and read as 0. |
//! | `PartialNibbleStored` | The bits of an unfinished nibble are stored when `cs` rises. |
//! | `SysDisResetsBias` | After SYS DIS the chip drives two commons until the next BIAS. |
//! | `LongDeselect` | `cs` must be high for 4,000 ns between frames. |
//! | `SlowPowerOn` | A frame that starts in the first 1.5 ms is a violation, and is lost. |
//! | `NoPowerOnReset` | TONE ON, TIMER EN, IRQ EN and EXT 256K are in force at power-on. |
//!
//! [`Ga1621::with_clock_percent`] scales the system clock, whichever its source. The time base, the
//! watchdog and the tone follow it. The timing of the wires does not.

mod commands;
mod glass;
mod listing;
mod quirk;
mod serial;
mod timer;
mod timing;

use crate::{
    Drive, Interface, Levels, Log, Model, Picture, ViolationKind, Wire, model::Garbage,
    speed::Speed,
};
use commands::Settings;
pub use commands::{Bias, Oscillator};
use glass::AnyGlass;
pub use glass::{DescribedDigit, DescribedIcon, Description, DescriptionError, Face, Glass, Place};
pub use quirk::Quirk;
use quirk::Quirks;
use serial::Frame;
pub use timer::IrqSource;
use timing::Checker;
pub use timing::Supply;

/// Clocks and frames since power-on. Subtract two readings to measure the work between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Rising edges of `wr` while `cs` was low.
    pub write_clocks: u64,
    /// Falling edges of `rd` while `cs` was low.
    pub read_clocks: u64,
    /// Finished frames that had a clock in them.
    pub frames: u64,
}

impl std::ops::Sub for Counters {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            write_clocks: self.write_clocks.saturating_sub(earlier.write_clocks),
            read_clocks: self.read_clocks.saturating_sub(earlier.read_clocks),
            frames: self.frames.saturating_sub(earlier.frames),
        }
    }
}

/// A GA1621 and its glass. The [module](self) states the rules that it follows.
#[derive(Clone, Debug)]
pub struct Ga1621 {
    glass: AnyGlass,
    quirks: Quirks,
    speed: Speed,
    /// Whether time 0 is the moment of power-on, with no brown-out since.
    fresh: bool,
    ram: [u8; 32],
    settings: Settings,
    frame: Frame,
    checker: Checker,
    rd_low: bool,
    now: u64,
    counters: Counters,
    garbage: Garbage,
    log: Log,
}

impl Default for Ga1621 {
    fn default() -> Self {
        Self::new()
    }
}

impl Ga1621 {
    /// A chip at 3 V behind the `pdc-6x1` glass.
    pub fn new() -> Self {
        let mut chip = Self {
            glass: AnyGlass::Preset(Glass::default()),
            quirks: Quirks::NONE,
            speed: Speed::NOMINAL,
            fresh: true,
            ram: [0; 32],
            settings: Settings::at_power_on(Quirks::NONE),
            frame: Frame::default(),
            checker: Checker::default(),
            rd_low: false,
            now: 0,
            counters: Counters::default(),
            garbage: Garbage::new(1621),
            log: Log::default(),
        };
        chip.scramble_ram();
        chip
    }

    /// The same chip behind another glass.
    #[must_use]
    pub fn with_glass(mut self, glass: Glass) -> Self {
        self.glass = AnyGlass::Preset(glass);
        self
    }

    /// The same chip behind a glass of your own. If that states its commons or its bias, to drive
    /// it with others is a violation.
    #[must_use]
    pub fn with_described_glass(mut self, glass: &Description) -> Self {
        self.glass = AnyGlass::Described(glass.clone());
        self
    }

    fn check_drive(&mut self, now: u64) {
        let (AnyGlass::Described(glass), Some(Bias { divisor, commons }), true) =
            (&self.glass, self.bias(), self.is_displaying())
        else {
            return;
        };
        let wanted = (
            glass.bias.unwrap_or(divisor),
            glass.commons.unwrap_or(commons),
        );
        if wanted != (divisor, commons) && self.log.count(ViolationKind::Configuration) == 0 {
            let message = format_args!(
                "the glass is driven at 1/{divisor} bias on {commons} commons, and needs 1/{} on {}",
                wanted.0, wanted.1
            );
            self.log
                .violation(ViolationKind::Configuration, now, message);
        }
    }

    /// The same chip at another supply voltage.
    #[must_use]
    pub fn with_supply(mut self, supply: Supply) -> Self {
        self.checker.supply = supply;
        self
    }

    /// The same chip with one more quirk.
    #[must_use]
    pub fn with_quirk(mut self, quirk: Quirk) -> Self {
        self.quirks = self.quirks.with(quirk);
        if quirk == Quirk::NoPowerOnReset {
            self.reset_settings();
        }
        self
    }

    /// The same chip with its system clock at this percentage of the nominal frequency: 70 is 30 %
    /// slow, and 0 counts as 1.
    #[must_use]
    pub fn with_clock_percent(mut self, percent: u8) -> Self {
        self.speed = Speed::new(percent);
        self
    }

    fn scramble_ram(&mut self) {
        self.garbage.fill(&mut self.ram);
        self.ram = self.ram.map(|byte| byte & 0x0F);
    }

    fn reset_settings(&mut self) {
        self.settings = Settings::at_power_on(self.quirks);
        self.advance(self.now);
    }

    /// What the glass shows now.
    pub fn face(&self) -> Face {
        Face {
            glass: self.glass.clone(),
            picture: self.picture(),
        }
    }

    /// The nibble at each address, with D0 in bit 0.
    pub fn ram(&self) -> [u8; 32] {
        self.ram
    }

    /// The clocks and frames so far.
    pub fn counters(&self) -> Counters {
        self.counters
    }

    /// The selected clock source.
    pub fn oscillator(&self) -> Oscillator {
        self.settings.oscillator
    }

    /// Whether the system clock runs.
    pub fn is_running(&self) -> bool {
        self.settings.running
    }

    /// Whether the glass is driven: the system clock runs and the LCD is on.
    pub fn is_displaying(&self) -> bool {
        self.settings.is_displaying()
    }

    /// The bias and commons, once a command has chosen them.
    pub fn bias(&self) -> Option<Bias> {
        self.settings.bias
    }

    /// The buzzer's pitch in hertz, while it sounds. It follows a slow or fast clock.
    pub fn tone(&self) -> Option<u32> {
        let settings = &self.settings;
        let hertz = self.speed.hertz(settings.tone_hertz.unwrap_or(4_000));
        (settings.running && settings.tone_on).then_some(hertz)
    }

    /// The time base's nominal frequency in hertz. The watchdog times out after four periods.
    pub fn time_base(&self) -> u32 {
        self.settings.timer.hertz
    }

    /// What `int` shows when the IRQ output is enabled.
    pub fn irq_source(&self) -> Option<IrqSource> {
        self.settings.timer.source
    }

    /// Whether the IRQ output is enabled.
    pub fn is_irq_enabled(&self) -> bool {
        self.settings.timer.irq_enabled
    }
}

impl Model for Ga1621 {
    fn interface(&self) -> Interface {
        Interface::Ht1621
    }

    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Int]
    }

    fn change(&mut self, now: u64, before: Levels, after: Levels) {
        let mut wires = Interface::Ht1621.wires().iter();
        let Some(&wire) = wires.find(|&&wire| before.is_high(wire) != after.is_high(wire)) else {
            return;
        };
        self.checker
            .edge(now, wire, after, self.quirks, &mut self.log);
        self.rd_low = after.is_low(Wire::Rd);
        match (wire, after.is_high(wire)) {
            (Wire::Cs, true) => {
                self.end_frame(now);
                self.check_drive(now);
            }
            _ if after.is_high(Wire::Cs) => {}
            (Wire::Wr, false) => self.frame.output = None,
            (Wire::Wr, true) => {
                self.counters.write_clocks += 1;
                self.log.clock();
                self.clock_in(now, after.is_high(Wire::Data));
            }
            (Wire::Rd, false) => {
                self.counters.read_clocks += 1;
                self.log.clock();
                self.clock_out(now);
            }
            _ => {}
        }
    }

    fn advance(&mut self, now: u64) {
        self.now = now;
        self.settings
            .timer
            .advance(now, self.settings.running, self.speed);
    }

    fn next_event(&self) -> Option<u64> {
        self.settings
            .timer
            .next_edge(self.speed)
            .filter(|_| self.settings.running)
    }

    fn drive(&self) -> Drive {
        let data = self
            .frame
            .output
            .map_or(Drive::NONE, |bit| Drive::NONE.with(Wire::Data, bit));
        if self.settings.timer.irq_low() {
            data.with(Wire::Int, false)
        } else {
            data
        }
    }

    fn sampled(&mut self, now: u64, wire: Wire) {
        if wire == Wire::Data && self.rd_low && self.frame.output.is_some() {
            self.log.assume(now, "read data is valid before rd rises");
        }
    }

    /// 32 by 4 pixels: x is the SEG line and y the COM line.
    fn picture(&self) -> Picture {
        let commons = u32::from(self.bias().map_or(2, |bias| bias.commons));
        Picture::from_fn(32, 4, |x, y| {
            self.is_displaying() && y < commons && self.ram[x as usize] >> y & 1 != 0
        })
    }

    fn panel_png(&self) -> Vec<u8> {
        self.face().to_png()
    }

    fn brown_out(&mut self) {
        self.log.list_brown_out(self.now);
        self.scramble_ram();
        self.reset_settings();
        self.frame = Frame::default();
        self.skip_power_up();
    }

    fn skip_power_up(&mut self) {
        self.fresh = false;
    }

    fn log(&self) -> &Log {
        &self.log
    }

    fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }
}
