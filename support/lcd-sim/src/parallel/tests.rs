//! What the RA8835's tests do not reach: nibbles and the cycle time.

use super::*;

struct Rig {
    decoder: Decoder,
    levels: Levels,
    now: u64,
    log: Log,
}

impl Rig {
    fn new(interface: Interface, timing: Timing) -> Self {
        Self {
            decoder: Decoder::new(interface, timing),
            levels: Levels::UNCONNECTED,
            now: 0,
            log: Log::default(),
        }
    }

    /// Changes the wires 10 ns after the last change.
    fn go(&mut self, after: Levels) -> Option<Access> {
        self.now += 10;
        let before = std::mem::replace(&mut self.levels, after);
        self.decoder.change(self.now, before, after, &mut self.log)
    }

    fn set(&mut self, wire: Wire, high: bool) -> Option<Access> {
        self.go(self.levels.with(wire, high))
    }

    fn write(&mut self, nibble: u32) -> Option<Access> {
        self.go(self.levels.overlaid(0x0F, nibble));
        self.set(Wire::Wr, false);
        self.set(Wire::Wr, true)
    }
}

#[test]
fn two_nibbles_make_a_byte_high_first() {
    let mut rig = Rig::new(Interface::I8080Nibble, Timing::default());
    assert_eq!(rig.write(0xA), None);
    assert_eq!(
        rig.write(0x5),
        Some(Access::Write {
            rs: true,
            value: 0xA5
        })
    );
    assert!(rig.log.is_clean());

    rig.write(0x1);
    rig.set(Wire::Rs, false);
    rig.write(0x2);
    assert_eq!(rig.log.count(ViolationKind::Protocol), 1);
}

#[test]
fn a_read_is_asked_once_and_driven_in_two_halves() {
    let mut rig = Rig::new(Interface::M6800Nibble, Timing::default());
    rig.set(Wire::Rw, true);
    assert_eq!(rig.set(Wire::E, true), Some(Access::Read { rs: true }));
    rig.decoder.respond(0xC3);
    assert_eq!(rig.decoder.drive(), Drive::NONE.with_bits(0x0F, 0xC));
    rig.set(Wire::E, false);
    assert_eq!(rig.decoder.drive(), Drive::NONE);
    assert_eq!(rig.set(Wire::E, true), None);
    assert_eq!(rig.decoder.drive(), Drive::NONE.with_bits(0x0F, 0x3));
}

#[test]
fn the_cycle_runs_from_strobe_to_strobe() {
    for (cycle, violations) in [(30, 0), (31, 1)] {
        let mut rig = Rig::new(
            Interface::I8080,
            Timing {
                cycle,
                ..Timing::default()
            },
        );
        rig.write(1);
        rig.write(2);
        assert_eq!(rig.log.count(ViolationKind::Timing), violations);
    }
}
