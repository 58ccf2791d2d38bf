//! The three-wire protocol: what each clock of a frame means.

use super::listing::{list_command, list_nibble};
use super::{Ga1621, Quirk};
use crate::{Transfer, ViolationKind, log::Stream};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Field {
    #[default]
    Id,
    Command,
    Address {
        read_only: bool,
    },
    Data {
        read_only: bool,
    },
    /// The frame is malformed, and the rest of it is ignored.
    Broken,
}

/// The state that raising `cs` resets.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    field: Field,
    /// The field's bits so far, the latest lowest.
    bits: u16,
    length: u8,
    address: u8,
    /// How many bits have been read from the current address.
    read: u8,
    /// The level that the chip puts on `data`.
    pub output: Option<bool>,
}

impl Frame {
    fn begin(&mut self, field: Field) {
        (self.field, self.bits, self.length, self.read) = (field, 0, 0, 0);
    }

    fn next_address(&mut self) {
        self.address = (self.address + 1) % 64;
        self.begin(self.field);
    }

    /// The data bits so far, D0 lowest.
    fn nibble(&self) -> u8 {
        ((self.bits << (8 - self.length)) as u8).reverse_bits()
    }
}

const ALIASING: &str = "addresses 32 to 63 are addresses 0 to 31 again";
/// How long the chip is deaf with [`Quirk::SlowPowerOn`].
const POWER_ON_NS: u64 = 1_500_000;

impl Ga1621 {
    /// The index in RAM that an address reaches, if any.
    fn cell(&self, address: u8) -> Option<usize> {
        let ignored = address >= 32 && self.quirks.has(Quirk::HighAddressesIgnored);
        (!ignored).then_some(usize::from(address % 32))
    }

    /// Ignores the frame if the chip is still powering up.
    fn check_power_on(&mut self, now: u64) {
        let deaf = self.quirks.has(Quirk::SlowPowerOn) && self.fresh && now < POWER_ON_NS;
        if deaf && self.frame.field != Field::Broken {
            let message = format_args!(
                "a frame came {now} ns after power-on; the chip needs {POWER_ON_NS} ns"
            );
            self.log.violation(ViolationKind::InReset, now, message);
            self.frame.begin(Field::Broken);
        }
    }

    fn break_frame(&mut self, now: u64, message: &str) {
        self.log.violation(ViolationKind::Protocol, now, message);
        self.frame.begin(Field::Broken);
        self.frame.output = None;
    }

    /// `wr` rose.
    pub(super) fn clock_in(&mut self, now: u64, bit: bool) {
        self.check_power_on(now);
        let frame = &mut self.frame;
        frame.bits = frame.bits << 1 | u16::from(bit);
        frame.length += 1;
        match (frame.field, frame.length) {
            (Field::Id, 3) => match frame.bits {
                0b100 => frame.begin(Field::Command),
                0b101 | 0b110 => frame.begin(Field::Address {
                    read_only: frame.bits == 0b110,
                }),
                _ => self.break_frame(now, "a frame must start with 100, 101 or 110"),
            },
            (Field::Command, 9) => {
                let code = (frame.bits >> 1) as u8;
                frame.begin(Field::Command);
                self.log.transfer(Transfer::Command(code));
                list_command(&mut self.log, now, code);
                self.settings.execute(code, self.quirks, now, &mut self.log);
            }
            (Field::Address { read_only }, 6) => {
                frame.address = frame.bits as u8;
                frame.begin(Field::Data { read_only });
                self.log.end_listed_run();
            }
            (Field::Data { read_only: true }, _) => {
                self.break_frame(now, "wr was clocked after the address of a read");
            }
            (Field::Data { .. }, _) if !matches!(frame.read, 0 | 4) => {
                self.break_frame(now, "wr was clocked before all four bits were read");
            }
            (Field::Data { .. }, 4) => self.store(now),
            (Field::Broken, _) => frame.begin(Field::Broken),
            _ => {}
        }
    }

    fn store(&mut self, now: u64) {
        let nibble = self.frame.nibble();
        if let Some(cell) = self.cell(self.frame.address) {
            let old = std::mem::replace(&mut self.ram[cell], nibble);
            if self.frame.address >= 32 && old != nibble {
                self.log.assume(now, ALIASING);
            }
        }
        self.log.transfer(Transfer::Data(nibble));
        list_nibble(
            &mut self.log,
            now,
            Stream::Written,
            self.frame.address,
            nibble,
        );
        self.log.note_memory_write();
        self.frame.next_address();
    }

    /// `rd` fell.
    pub(super) fn clock_out(&mut self, now: u64) {
        let cell = self.cell(self.frame.address);
        let frame = &mut self.frame;
        let read_only = match frame.field {
            Field::Data { read_only } if frame.length == 0 => read_only,
            Field::Broken => return,
            // Tasmota and ESPHome start so, and work with rd wired.
            Field::Id if frame.length == 0 => {
                return self
                    .log
                    .assume(now, "rd falling before a frame's ID bits is ignored");
            }
            _ => return self.break_frame(now, "rd was clocked where the chip has no data to send"),
        };
        if frame.read == 4 {
            self.log
                .assume(now, "in a 101 frame only a write advances the address");
            frame.read = 0;
        }
        if frame.address >= 32 && cell.is_some() {
            self.log.assume(now, ALIASING);
        }
        let nibble = cell.map_or(0, |cell| self.ram[cell]);
        frame.output = Some(nibble >> frame.read & 1 != 0);
        frame.read += 1;
        if frame.read == 4 {
            self.log.transfer(Transfer::Read(nibble));
            list_nibble(&mut self.log, now, Stream::Read, frame.address, nibble);
            if read_only {
                frame.next_address();
            }
        }
    }

    /// Deals with the data bits, if any, that a frame ends with.
    fn cut_nibble(&mut self, now: u64, frame: Frame) {
        let Some(cell) = self.cell(frame.address) else {
            return;
        };
        let merged = self.ram[cell] & 0x0F << frame.length | frame.nibble();
        if self.quirks.has(Quirk::PartialNibbleStored) {
            self.ram[cell] = merged;
        } else if self.ram[cell] != merged {
            self.log
                .assume(now, "a nibble that cs cuts short is not written");
        }
    }

    /// `cs` rose.
    pub(super) fn end_frame(&mut self, now: u64) {
        let frame = std::mem::take(&mut self.frame);
        match frame.field {
            Field::Id if frame.length == 0 => return,
            Field::Command if frame.length == 8 => {
                self.log
                    .assume(now, "a command without its ninth bit is ignored");
            }
            Field::Data { .. } => self.cut_nibble(now, frame),
            _ => {}
        }
        self.counters.frames += 1;
        self.settings.end_frame(now, &mut self.log);
    }
}
