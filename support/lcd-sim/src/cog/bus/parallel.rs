//! The 8080 and 6800 buses, on which a register access is its number and then its value.

use super::{Target, edge};
use crate::ViolationKind::Protocol;
use crate::cog::variant::{Part, Variant};
use crate::cog::{assumed, chip::Chip};
use crate::parallel::{Access, Decoder, Timing};
use crate::{Interface, Levels, Transfer, Wire};

const REGISTER_CYCLE_NS: u64 = 200;
const MEMORY_CYCLE_NS: u64 = 400;
/// Setup and hold of `rw`, which unlike `cs` and `rs` has both on a 6800 bus.
const DIRECTION_NS: u64 = 10;

#[derive(Clone, Debug)]
pub(in crate::cog) struct Parallel {
    pub decoder: Decoder,
    interface: Interface,
    /// The register whose value comes next.
    number: Option<u8>,
    direction_changed: Option<u64>,
    enable_fell: Option<u64>,
}

impl Parallel {
    pub fn new(interface: Interface, variant: &Variant) -> Self {
        let address = if interface.is_6800() { 0 } else { 10 };
        let timing = Timing {
            address_setup: address,
            address_hold: address,
            write_pulse: 90,
            read_pulse: 90,
            cycle: REGISTER_CYCLE_NS,
            data_setup: if variant.part == Part::Ra8816 { 10 } else { 0 },
            data_hold: 10,
            access: 50,
            release: 10,
            ..Timing::default()
        };
        Self {
            decoder: Decoder::new(interface, timing),
            interface,
            number: None,
            direction_changed: None,
            enable_fell: None,
        }
    }

    pub fn reset(&mut self) {
        self.decoder.reset();
        self.number = None;
    }

    pub fn change(&mut self, chip: &mut Chip, before: Levels, after: Levels) {
        if self.interface.is_6800() {
            self.check_direction(chip, before, after);
        }
        let previous_strobe = self.decoder.strobe_started();
        let access = self.decoder.change(chip.now, before, after, &mut chip.log);
        if self.decoder.strobe_started() != previous_strobe {
            let memory = after.is_high(Wire::Rs);
            self.decoder.timing.cycle = if memory {
                MEMORY_CYCLE_NS
            } else {
                REGISTER_CYCLE_NS
            };
        }
        if let Some(access) = access.filter(|_| chip.admits()) {
            self.perform(chip, access);
        }
    }

    fn check_direction(&mut self, chip: &mut Chip, before: Levels, after: Levels) {
        if edge(Wire::Rw, before, after).is_some() {
            chip.require("rw hold", self.enable_fell, DIRECTION_NS);
            self.direction_changed = Some(chip.now);
        }
        match edge(Wire::E, before, after).filter(|_| after.is_low(Wire::Cs)) {
            Some(true) => chip.require("rw setup", self.direction_changed, DIRECTION_NS),
            Some(false) => self.enable_fell = Some(chip.now),
            None => {}
        }
    }

    fn perform(&mut self, chip: &mut Chip, access: Access) {
        if self.interface.data_width() == 4 {
            chip.assume(assumed::NIBBLE_ORDER);
        }
        let (Access::Write { rs: memory, .. } | Access::Read { rs: memory }) = access;
        let target = if memory {
            if let Some(number) = self.number {
                let message =
                    format_args!("memory access while register {number:02X}h awaits its value");
                chip.violation(Protocol, message);
            }
            Some(Target::Memory)
        } else {
            self.number.take().map(Target::Register)
        };
        match (access, target) {
            (Access::Write { value, .. }, Some(target)) => target.write(chip, value),
            (Access::Read { .. }, Some(target)) => self.decoder.respond(target.read(chip)),
            (Access::Write { value, .. }, None) => {
                chip.log.transfer(Transfer::Command(value));
                self.number = Some(value);
            }
            (Access::Read { .. }, None) => {
                chip.violation(
                    Protocol,
                    "register read without a register number before it",
                );
            }
        }
    }
}
