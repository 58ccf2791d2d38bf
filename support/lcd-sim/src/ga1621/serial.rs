//! The three-wire protocol: what each clock of a frame means.

use super::Ga1621;
use crate::{Transfer, ViolationKind};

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

    fn cell(&self) -> usize {
        usize::from(self.address % 32)
    }
}

const ALIASING: &str = "addresses 32 to 63 are addresses 0 to 31 again";

impl Ga1621 {
    fn break_frame(&mut self, now: u64, message: &str) {
        self.log.violation(ViolationKind::Protocol, now, message);
        self.frame.begin(Field::Broken);
        self.frame.output = None;
    }

    /// `wr` rose.
    pub(super) fn clock_in(&mut self, now: u64, bit: bool) {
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
                self.settings.execute(code, now, &mut self.log);
            }
            (Field::Address { read_only }, 6) => {
                frame.address = frame.bits as u8;
                frame.begin(Field::Data { read_only });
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
        let old = std::mem::replace(&mut self.ram[self.frame.cell()], nibble);
        if self.frame.address >= 32 && old != nibble {
            self.log.assume(now, ALIASING);
        }
        self.log.transfer(Transfer::Data(nibble));
        self.frame.next_address();
    }

    /// `rd` fell.
    pub(super) fn clock_out(&mut self, now: u64) {
        let frame = &mut self.frame;
        let read_only = match frame.field {
            Field::Data { read_only } if frame.length == 0 => read_only,
            Field::Broken => return,
            _ => return self.break_frame(now, "rd was clocked where the chip has no data to send"),
        };
        if frame.read == 4 {
            self.log
                .assume(now, "in a 101 frame only a write advances the address");
            frame.read = 0;
        }
        if frame.address >= 32 {
            self.log.assume(now, ALIASING);
        }
        let nibble = self.ram[frame.cell()];
        frame.output = Some(nibble >> frame.read & 1 != 0);
        frame.read += 1;
        if frame.read == 4 {
            self.log.transfer(Transfer::Read(nibble));
            if read_only {
                frame.next_address();
            }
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
            Field::Data { .. } => {
                let kept = self.ram[frame.cell()] & ((1 << frame.length) - 1);
                if kept != frame.nibble() {
                    self.log
                        .assume(now, "a nibble that cs cuts short is not written");
                }
            }
            _ => {}
        }
        self.counters.frames += 1;
        self.settings.end_frame(now, &mut self.log);
    }
}
