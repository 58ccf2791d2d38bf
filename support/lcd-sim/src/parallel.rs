//! The chip's side of an 8080 or 6800 bus, 8 or 4 bits wide.

use crate::{Drive, Interface, Levels, Log, ViolationKind, Wire};

/// A chip's bus timing in ns. Zero turns a check off.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Timing {
    /// From `cs`, `rs` or `rw` changing to the start of a strobe.
    pub address_setup: u64,
    /// From the end of a strobe to `cs`, `rs` or `rw` changing.
    pub address_hold: u64,
    pub write_pulse: u64,
    pub read_pulse: u64,
    /// From the end of a strobe to the start of the next.
    pub recovery: u64,
    /// From the start of a strobe to the start of the next.
    pub cycle: u64,
    /// From the data changing to the end of a write strobe.
    pub data_setup: u64,
    /// From the end of a write strobe to the data changing.
    pub data_hold: u64,
    /// The chip drives the data this long after a read strobe starts.
    pub access: u64,
    /// The chip goes on driving the data this long after a read strobe ends.
    pub release: u64,
}

/// A whole byte that the host moves. `rs` is true when that wire is high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// A write has ended.
    Write { rs: bool, value: u8 },
    /// A read has begun. The model answers with [`Decoder::respond`], or leaves the bus floating.
    Read { rs: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Strobe {
    Write,
    Read,
}

/// The first half of a byte on a 4-bit bus, which moves the high nibble first.
#[derive(Clone, Copy, Debug)]
struct Half {
    strobe: Strobe,
    rs: bool,
    nibble: u8,
}

/// Turns edges into [`Access`]es, checks their timing, and drives the data of reads.
///
/// A model forwards `change`, `advance`, `next_event`, `drive` and `sampled` to it, and counts
/// the bytes itself with [`Log::transfer`].
#[derive(Clone, Debug)]
pub(crate) struct Decoder {
    interface: Interface,
    pub timing: Timing,
    strobe: Option<Strobe>,
    started: Option<u64>,
    ended: Option<u64>,
    write_ended: Option<u64>,
    address_changed: Option<u64>,
    data_changed: Option<u64>,
    half: Option<Half>,
    response: Option<u8>,
    drive: Drive,
    scheduled: Option<(u64, Drive)>,
}

impl Decoder {
    pub(crate) fn new(interface: Interface, timing: Timing) -> Self {
        Self {
            interface,
            timing,
            strobe: None,
            started: None,
            ended: None,
            write_ended: None,
            address_changed: None,
            data_changed: None,
            half: None,
            response: None,
            drive: Drive::NONE,
            scheduled: None,
        }
    }

    /// Forgets half a byte and lets go of the bus.
    pub(crate) fn reset(&mut self) {
        self.half = None;
        self.response = None;
        self.drive = Drive::NONE;
        self.scheduled = None;
    }

    /// When the latest strobe started.
    pub(crate) fn strobe_started(&self) -> u64 {
        self.started.unwrap_or(0)
    }

    #[inline]
    pub(crate) fn change(
        &mut self,
        now: u64,
        before: Levels,
        after: Levels,
        log: &mut Log,
    ) -> Option<Access> {
        let changed = before.0 ^ after.0;
        if changed & self.interface.data_mask() != 0 {
            log.require(
                "data hold",
                self.write_ended.take(),
                now,
                self.timing.data_hold,
            );
            self.data_changed = Some(now);
            return None;
        }
        if changed & (Wire::Rs.mask() | Wire::Rw.mask()) != 0 && self.strobe.is_some() {
            log.violation(
                ViolationKind::Timing,
                now,
                "rs or rw changed during a strobe",
            );
            return None;
        }
        let strobe = self.strobe_at(now, after, log);
        let mut access = None;
        let cut_short = self.strobe == Some(Strobe::Write) && after.is_high(Wire::Cs);
        if cut_short {
            log.remark(if self.interface.is_6800() {
                "cs rose before e fell, and so ended the write"
            } else {
                "cs rose before wr, and so ended the write"
            });
        }
        if strobe != self.strobe {
            access = self
                .strobe
                .take()
                .and_then(|old| self.end(old, now, before, log));
        }
        if changed & (Wire::Cs.mask() | Wire::Rs.mask() | Wire::Rw.mask()) != 0 {
            // One Arduino driver for the RA8835 ends every write with cs, and works.
            let excused = cut_short && log.is_tolerant();
            log.require(
                "address hold (cs, rs, rw)",
                self.ended.filter(|_| !excused),
                now,
                self.timing.address_hold,
            );
            self.address_changed = Some(now);
        }
        match strobe {
            Some(new) if self.strobe.is_none() => self.start(new, now, after, log),
            _ => access,
        }
    }

    /// The strobe that these levels assert. Of two at once, the earlier one stands.
    fn strobe_at(&self, now: u64, levels: Levels, log: &mut Log) -> Option<Strobe> {
        if levels.is_high(Wire::Cs) {
            return None;
        }
        if self.interface.is_6800() {
            let direction = if levels.is_high(Wire::Rw) {
                Strobe::Read
            } else {
                Strobe::Write
            };
            return levels
                .is_high(Wire::E)
                .then(|| self.strobe.unwrap_or(direction));
        }
        match (levels.is_low(Wire::Wr), levels.is_low(Wire::Rd)) {
            (false, false) => None,
            (true, true) => {
                log.violation(ViolationKind::Protocol, now, "wr and rd are low together");
                self.strobe
            }
            (true, false) => self
                .strobe
                .or(Some(Strobe::Write))
                .filter(|&it| it == Strobe::Write),
            (false, true) => self
                .strobe
                .or(Some(Strobe::Read))
                .filter(|&it| it == Strobe::Read),
        }
    }

    fn start(&mut self, strobe: Strobe, now: u64, levels: Levels, log: &mut Log) -> Option<Access> {
        log.require(
            "address setup (cs, rs, rw)",
            self.address_changed,
            now,
            self.timing.address_setup,
        );
        log.require(
            "the gap between strobes",
            self.ended,
            now,
            self.timing.recovery,
        );
        log.require("the bus cycle", self.started, now, self.timing.cycle);
        self.strobe = Some(strobe);
        self.started = Some(now);
        let rs = levels.is_high(Wire::Rs);
        if self
            .half
            .is_some_and(|half| half.strobe != strobe || half.rs != rs)
        {
            let message = "rs or the direction changed between the two nibbles of a byte";
            log.violation(ViolationKind::Protocol, now, message);
        }
        if strobe == Strobe::Write {
            return None;
        }
        if self.half.is_none() {
            self.response = None;
            return Some(Access::Read { rs });
        }
        if let Some(value) = self.response {
            self.output(value);
        }
        None
    }

    fn end(&mut self, strobe: Strobe, now: u64, levels: Levels, log: &mut Log) -> Option<Access> {
        self.ended = Some(now);
        match strobe {
            Strobe::Write => {
                log.require(
                    "the write strobe",
                    self.started,
                    now,
                    self.timing.write_pulse,
                );
                log.require("data setup", self.data_changed, now, self.timing.data_setup);
                self.write_ended = Some(now);
            }
            Strobe::Read => {
                log.require("the read strobe", self.started, now, self.timing.read_pulse);
                self.schedule(now, self.timing.release, Drive::NONE);
            }
        }
        let (rs, mut value) = (levels.is_high(Wire::Rs), levels.data());
        if self.interface.data_width() == 4 {
            let nibble = value & 0x0F;
            let Some(first) = self.half.take() else {
                self.half = Some(Half { strobe, rs, nibble });
                return None;
            };
            value = first.nibble << 4 | nibble;
        }
        (strobe == Strobe::Write).then_some(Access::Write { rs, value })
    }

    /// Answers the [`Access::Read`] that has just begun.
    pub(crate) fn respond(&mut self, value: u8) {
        self.response = Some(value);
        self.output(value >> (8 - self.interface.data_width()));
    }

    fn output(&mut self, bits: u8) {
        let drive = Drive::NONE.with_bits(self.interface.data_mask(), bits.into());
        self.schedule(self.strobe_started(), self.timing.access, drive);
    }

    fn schedule(&mut self, now: u64, delay: u64, drive: Drive) {
        self.scheduled = Some((now.saturating_add(delay), drive));
        self.advance(now);
    }

    #[inline]
    pub(crate) fn advance(&mut self, now: u64) {
        if let Some((_, drive)) = self.scheduled.take_if(|(due, _)| *due <= now) {
            self.drive = drive;
        }
    }

    pub(crate) fn next_event(&self) -> Option<u64> {
        self.scheduled.map(|(due, _)| due)
    }

    pub(crate) fn drive(&self) -> Drive {
        self.drive
    }

    pub(crate) fn sampled(&self, now: u64, wire: Wire, log: &mut Log) {
        if wire.mask() & self.interface.data_mask() != 0 && self.strobe == Some(Strobe::Read) {
            log.require(
                "the wait for read data",
                self.started,
                now,
                self.timing.access,
            );
        }
    }
}
