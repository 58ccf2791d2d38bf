//! The chip behind its bus: state, time, reset, sleep, and the inputs that are not bus wires.

use std::fmt::Display;

use super::assumed;
use super::keypad::{Keypad, RELEASE_CODE};
use super::memory::Cursor;
use super::quirk::{Quirk, Quirks};
use super::ram::Ram;
use super::registers::{
    BI, IO_I, IO_IEN, IODAR, IODR, IOWK, IRE, ISR, K_AUTO, KI, KSB, KWK, Registers, SCR_I,
    SCR_INTEN, SLP,
};
use super::scroll::Scroll;
use super::text::{Rom, UserGlyphs};
use super::variant::{FRAME_NS, MS, Part, Variant};
use crate::model::Garbage;
use crate::reset::ResetPin;
use crate::speed::Speed;
use crate::{Levels, Log, ViolationKind, Wire};

/// How long the oscillator takes to start after sleep (RA8816 section 6-10, RA8825 section 6-9).
const START_UP_NS: u64 = 250 * MS;

#[derive(Clone, Debug)]
pub(super) struct Chip {
    pub variant: &'static Variant,
    pub rom: Rom,
    pub quirks: Quirks,
    pub speed: Speed,
    pub log: Log,
    pub now: u64,
    /// The nominal time for which the oscillator has run. Every timer of the chip counts in it.
    pub clock: u64,
    /// Hundredths of a nanosecond that `clock` has yet to count.
    clock_fraction: u64,
    pub registers: Registers,
    pub ram: Ram,
    pub user_glyphs: UserGlyphs,
    pub cursor: Cursor,
    pub scroll: Scroll,
    pub keypad: Keypad,
    pub timers: Timers,
    /// What the outside world puts on the GPIO pins.
    pub outside: u8,
    reset_pin: ResetPin,
    /// When the last reset ended, until the first access after it.
    reset_ended: Option<u64>,
    garbage: Garbage,
}

/// Everything in progress, which any reset cancels.
#[derive(Clone, Debug, Default)]
pub(super) struct Timers {
    /// When SRST or MCLR ends.
    pub deaf_until: u64,
    /// When the glyph being drawn is finished.
    pub busy_until: u64,
    /// Whether BI is raised then.
    pub interrupt_when_done: bool,
    /// When the oscillator runs again after sleep.
    pub awake_at: u64,
    /// On the oscillator's clock: when blinking began.
    pub blink_began: u64,
    /// On the oscillator's clock: when the EL output stops.
    pub el_until: u64,
    /// On the oscillator's clock: since when the window's settings have awaited a check.
    pub window_changed: Option<u64>,
}

impl Chip {
    pub fn new(variant: &'static Variant) -> Self {
        let mut garbage = Garbage::new(variant.columns.into());
        Self {
            variant,
            rom: Rom::default(),
            quirks: Quirks::NONE,
            speed: Speed::NOMINAL,
            log: Log::default(),
            now: 0,
            clock: 0,
            clock_fraction: 0,
            registers: Registers::new(variant),
            ram: Ram::garbage(&mut garbage),
            user_glyphs: UserGlyphs::garbage(&mut garbage),
            cursor: Cursor::default(),
            scroll: Scroll::default(),
            keypad: Keypad::default(),
            timers: Timers::default(),
            outside: 0xFF,
            reset_pin: ResetPin::new(variant.reset_pulse_ns, variant.reset_wait_ns),
            reset_ended: Some(0),
            garbage,
        }
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.quirks.has(quirk)
    }

    pub fn violation(&mut self, kind: ViolationKind, message: impl Display) {
        self.log.violation(kind, self.now, message);
    }

    pub fn assume(&mut self, message: &'static str) {
        self.log.assume(self.now, message);
    }

    /// Checks that `what`, which ends now, lasted `minimum` ns.
    pub fn require(&mut self, what: &str, since: Option<u64>, minimum: u64) {
        self.log.require(what, since, self.now, minimum);
    }

    /// What every kind of reset does. Memory is kept.
    pub fn reset(&mut self) {
        self.registers = Registers::new(self.variant);
        self.user_glyphs.rewind();
        self.cursor = Cursor::default();
        self.scroll = Scroll::default();
        self.keypad.reset();
        self.timers = Timers::default();
    }

    pub fn brown_out(&mut self) {
        self.log.list_brown_out(self.now);
        self.reset();
        self.ram = Ram::garbage(&mut self.garbage);
        self.user_glyphs = UserGlyphs::garbage(&mut self.garbage);
        self.skip_power_up();
    }

    pub fn skip_power_up(&mut self) {
        self.reset_pin.skip_recovery();
        self.reset_ended = None;
    }

    /// Follows an edge of `rst`.
    pub fn reset_edge(&mut self, before: Levels, after: Levels) {
        if self
            .reset_pin
            .change(self.now, before, after, &mut self.log)
        {
            self.reset();
        }
        self.reset_ended = after.is_high(Wire::Rst).then_some(self.now);
    }

    /// Whether the chip listens to its bus now. If not, the violation is recorded.
    pub fn admits(&mut self) -> bool {
        if !self.reset_pin.admits(self.now, &mut self.log) {
            return false;
        }
        if let Some(ended) = self.reset_ended.take() {
            if ended == 0 {
                self.assume(assumed::POWER_ON_RESET);
            }
            if self.now - ended < self.variant.reset_sure_ns {
                self.assume(assumed::EARLY_ACCESS);
            }
        }
        // RA8825 section 6-9. The RA8816's asks for the same wait, but the openmag firmware writes
        // a register straight after waking one.
        if self.variant.part == Part::Ra8825
            && let Some(early) = self.too_early_for_waking()
        {
            let message = format_args!("access {early} ns before the end of waking up");
            self.violation(ViolationKind::Asleep, message);
            return false;
        }
        let early = self.too_early("the wait after SRST or MCLR", self.timers.deaf_until);
        if let Some(early) = early {
            let message = format_args!("access {early} ns before SRST or MCLR had finished");
            self.violation(ViolationKind::Busy, message);
        }
        early.is_none()
    }

    /// How long `what` still had to last to reach `due`, if that is more than the log forgives.
    pub fn too_early(&mut self, what: &str, due: u64) -> Option<u64> {
        let early = due.saturating_sub(self.now);
        (!self.log.forgives(what, early)).then_some(early)
    }

    pub fn too_early_for_waking(&mut self) -> Option<u64> {
        self.too_early("the wait after waking", self.timers.awake_at)
    }

    pub fn is_busy(&self) -> bool {
        self.now < self.timers.busy_until
    }

    /// Whether the oscillator runs: the chip is awake and has finished starting up.
    pub fn is_running(&self) -> bool {
        !self.registers.has(SLP) && self.now >= self.timers.awake_at
    }

    pub fn wake(&mut self) {
        if self.registers.take(SLP) {
            self.timers.awake_at = self.now + self.speed.stretch(START_UP_NS);
        }
    }

    /// Lets the oscillator run for `ns` of real time.
    fn run_clock(&mut self, ns: u64) {
        let percent = self.speed.percent();
        let hundredths = ns % 100 * percent + self.clock_fraction;
        let nominal = (ns / 100)
            .saturating_mul(percent)
            .saturating_add(hundredths / 100);
        self.clock = self.clock.saturating_add(nominal);
        self.clock_fraction = hundredths % 100;
    }

    /// How long the oscillator must run until `clock` reaches `due`.
    fn time_until(&self, due: u64) -> u64 {
        let hundredths = (due - self.clock).saturating_mul(100);
        hundredths
            .saturating_sub(self.clock_fraction)
            .div_ceil(self.speed.percent())
    }

    pub fn advance(&mut self, now: u64) {
        if !self.registers.has(SLP) {
            self.run_clock(now.saturating_sub(self.now.max(self.timers.awake_at)));
        }
        self.now = self.now.max(now);
        if self.timers.interrupt_when_done && !self.is_busy() {
            self.timers.interrupt_when_done = false;
            self.registers.set(BI);
        }
        if self.scroll.run(&self.registers, self.clock) {
            self.registers.set(SCR_I);
        }
        if let Some(code) = self.keypad.run(self.clock) {
            self.registers.set(KI);
            if code == RELEASE_CODE {
                self.assume(assumed::KEY_RELEASE);
            }
        }
        let clock = self.clock;
        if self
            .timers
            .window_changed
            .take_if(|since| clock - *since >= FRAME_NS)
            .is_some()
        {
            self.check_window();
        }
    }

    /// The next time at which `int` may fall by itself.
    pub fn next_event(&self) -> Option<u64> {
        let glyph = self
            .timers
            .interrupt_when_done
            .then_some(self.timers.busy_until);
        if self.registers.has(SLP) {
            return glyph;
        }
        let scroll_interrupts = self.registers.has(SCR_INTEN) && !self.registers.has(SCR_I);
        let scroll = self.scroll.next_event().filter(|_| scroll_interrupts);
        let on_clock = scroll.into_iter().chain(self.keypad.next_event()).min();
        let running_from = self.now.max(self.timers.awake_at);
        let timer = on_clock.map(|due| running_from.saturating_add(self.time_until(due)));
        timer.into_iter().chain(glyph).min()
    }

    /// Whether the chip pulls `int` low.
    pub fn interrupts(&self) -> bool {
        let masked = if self.registers.has(IRE) {
            0
        } else {
            KI.mask()
        };
        self.registers[ISR] & !masked != 0
    }

    pub fn set_key(&mut self, key: u8, down: bool) {
        let changed = self.keypad.set(key, down, &self.registers, self.clock);
        if !(changed && down && self.registers.has(KSB)) {
            return;
        }
        if self.registers.has(KWK) {
            self.wake();
        }
        if !self.registers.has(K_AUTO) {
            if !self.registers.has(SLP) {
                self.registers.set(KI);
            }
        } else if self.keypad.several_down() {
            self.assume(assumed::SEVERAL_KEYS);
        }
    }

    /// The level of each GPIO pin.
    pub fn gpio(&self) -> u8 {
        let outputs = self.registers[IODR];
        self.registers[IODAR] & outputs | self.outside & !outputs
    }

    pub fn set_outside(&mut self, levels: u8) {
        let before = self.gpio();
        self.outside = levels;
        if self.gpio() == before {
            return;
        }
        if self.registers.has(IO_IEN) {
            self.assume(assumed::GPIO_TRIGGER);
            self.registers.set(IO_I);
        }
        if self.registers.has(IOWK) && self.registers.has(SLP) {
            self.assume(assumed::GPIO_TRIGGER);
            self.wake();
        }
    }
}
