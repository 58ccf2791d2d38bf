//! The 3-wire and 4-wire buses: one byte to a frame, between a fall and a rise of `cs`.

use super::{Target, edge};
use crate::ViolationKind::Protocol;
use crate::cog::{assumed, chip::Chip};
use crate::{Drive, Interface, Levels, Transfer, Wire};

const SELECT_SETUP_NS: u64 = 20;
const CLOCK_PHASE_NS: u64 = 100;
const DATA_SETUP_NS: u64 = 20;
const DATA_HOLD_NS: u64 = 10;
/// Read data is promised 20 ns before the end of the shortest low phase.
const READ_ACCESS_NS: u64 = CLOCK_PHASE_NS - 20;
/// The most clocks that an 8-bit SPI master has to add to a frame.
const SPI_PADDING: u32 = 7;

/// What the next clock of a frame carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Field {
    #[default]
    Direction,
    Select,
    Number,
    Value(Target),
    /// The frame is complete.
    Surplus,
    /// The chip did not hear the start of the frame.
    Ignored,
}

#[derive(Clone, Debug, Default)]
struct Frame {
    field: Field,
    reading: bool,
    /// The clocks of this field so far.
    bits: u32,
    byte: u8,
    clocks: u32,
    /// The level that the chip drives.
    output: Option<bool>,
    driven_at: Option<u64>,
}

#[derive(Clone, Debug)]
pub(in crate::cog) struct Serial {
    interface: Interface,
    input: Wire,
    output: Wire,
    frame: Frame,
    selected: Option<u64>,
    clock_changed: Option<u64>,
    input_changed: Option<u64>,
    input_latched: Option<u64>,
    rs_changed: Option<u64>,
    rs_latched: Option<u64>,
}

impl Serial {
    pub fn new(interface: Interface) -> Self {
        let (input, output) = match interface {
            Interface::ThreeWire | Interface::FourWireA => (Wire::Sda, Wire::Sda),
            _ => (Wire::Sdi, Wire::Sdo),
        };
        Self {
            interface,
            input,
            output,
            frame: Frame::default(),
            selected: None,
            clock_changed: None,
            input_changed: None,
            input_latched: None,
            rs_changed: None,
            rs_latched: None,
        }
    }

    pub fn reset(&mut self) {
        if self.frame.clocks > 0 {
            self.frame = Frame {
                field: Field::Ignored,
                ..Frame::default()
            };
        }
    }

    pub fn drive(&self) -> Drive {
        self.frame
            .output
            .map_or(Drive::NONE, |high| Drive::NONE.with(self.output, high))
    }

    pub fn sampled(&self, chip: &mut Chip, wire: Wire) {
        if wire == self.output && self.frame.output.is_some() {
            chip.require(
                "the wait for read data",
                self.frame.driven_at,
                READ_ACCESS_NS,
            );
        }
    }

    pub fn change(&mut self, chip: &mut Chip, before: Levels, after: Levels) {
        let now = Some(chip.now);
        if let Some(rising) = edge(Wire::Sck, before, after) {
            if after.is_low(Wire::Cs) {
                self.clock(chip, rising, after);
            }
            self.clock_changed = now;
        } else if edge(self.input, before, after).is_some() {
            chip.require("data hold", self.input_latched.take(), DATA_HOLD_NS);
            self.input_changed = now;
        } else if edge(Wire::Rs, before, after).is_some() {
            chip.require("rs hold", self.rs_latched.take(), DATA_HOLD_NS);
            self.rs_changed = now;
        } else if let Some(deselected) = edge(Wire::Cs, before, after) {
            if deselected {
                self.finish(chip);
            } else if after.is_low(Wire::Sck) {
                chip.assume(assumed::CLOCK_IDLES_LOW);
            }
            self.selected = now;
        }
    }

    fn clock(&mut self, chip: &mut Chip, rising: bool, levels: Levels) {
        if rising {
            chip.require("sck low", self.clock_changed, CLOCK_PHASE_NS);
            chip.log.clock();
            self.rise(chip, levels);
        } else {
            chip.require("sck high", self.clock_changed, CLOCK_PHASE_NS);
            self.fall(chip);
        }
        chip.require("cs setup", self.selected.take(), SELECT_SETUP_NS);
    }

    fn fall(&mut self, chip: &mut Chip) {
        let frame = &mut self.frame;
        frame.output = match frame.field {
            Field::Value(target) if frame.reading => {
                if frame.bits == 0 {
                    frame.byte = target.read(chip);
                }
                frame.driven_at = Some(chip.now);
                Some(frame.byte << frame.bits & 0x80 != 0)
            }
            _ => None,
        };
    }

    /// Takes a bit from the host.
    fn latch(&mut self, chip: &mut Chip, levels: Levels) -> bool {
        chip.require("data setup", self.input_changed, DATA_SETUP_NS);
        self.input_latched = Some(chip.now);
        levels.is_high(self.input)
    }

    fn rise(&mut self, chip: &mut Chip, levels: Levels) {
        let after_select = |memory| {
            if memory {
                Field::Value(Target::Memory)
            } else {
                Field::Number
            }
        };
        self.frame.clocks = self.frame.clocks.saturating_add(1);
        self.frame.field = match self.frame.field {
            Field::Direction if !chip.admits() => Field::Ignored,
            Field::Direction => {
                self.frame.reading = self.latch(chip, levels);
                if self.interface == Interface::FourWireA {
                    chip.require("rs setup", self.rs_changed, DATA_SETUP_NS);
                    self.rs_latched = Some(chip.now);
                    after_select(levels.is_high(Wire::Rs))
                } else {
                    Field::Select
                }
            }
            Field::Select => after_select(self.latch(chip, levels)),
            Field::Number => match self.shift(chip, levels) {
                Some(number) => {
                    chip.log.transfer(Transfer::Command(number));
                    Field::Value(Target::Register(number))
                }
                None => Field::Number,
            },
            Field::Value(target) => match self.shift(chip, levels) {
                Some(value) => {
                    if !self.frame.reading {
                        target.write(chip, value);
                    }
                    Field::Surplus
                }
                None => Field::Value(target),
            },
            Field::Surplus => self.surplus(chip),
            Field::Ignored => Field::Ignored,
        };
    }

    /// Moves one bit of a byte, and returns the byte if that was its last.
    fn shift(&mut self, chip: &mut Chip, levels: Levels) -> Option<u8> {
        if self.frame.output.is_none() {
            self.frame.byte = self.frame.byte << 1 | u8::from(self.latch(chip, levels));
        }
        self.frame.bits = (self.frame.bits + 1) % 8;
        (self.frame.bits == 0).then_some(self.frame.byte)
    }

    fn surplus(&mut self, chip: &mut Chip) -> Field {
        self.frame.bits += 1;
        if self.interface == Interface::Spi && self.frame.bits <= SPI_PADDING {
            chip.assume(assumed::TRAILING_CLOCKS);
            return Field::Surplus;
        }
        let length = self.frame.clocks - self.frame.bits;
        let message =
            format_args!("too many clocks in a frame of {length}; raise cs after each byte");
        chip.violation(Protocol, message);
        Field::Ignored
    }

    fn finish(&mut self, chip: &mut Chip) {
        let Frame { field, clocks, .. } = std::mem::take(&mut self.frame);
        if matches!(field, Field::Select | Field::Number | Field::Value(_)) {
            let message =
                format_args!("cs rose after {clocks} clocks; the short frame is discarded");
            chip.violation(Protocol, message);
        }
    }
}
