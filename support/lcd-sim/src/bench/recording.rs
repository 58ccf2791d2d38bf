//! Every edge on the bench, and its VCD form.

use std::io;

use crate::{Levels, Wire};

#[derive(Debug)]
pub(super) struct Recording {
    first: Levels,
    changes: Vec<(u64, Levels)>,
}

impl Recording {
    pub fn new(first: Levels) -> Self {
        Self {
            first,
            changes: Vec::new(),
        }
    }

    pub fn push(&mut self, time: u64, levels: Levels) {
        // Taking a pin for `cs` unties it. That is wiring, not an edge.
        if time == 0 && self.changes.is_empty() && levels == self.first.with(Wire::Cs, true) {
            self.first = levels;
        } else {
            self.changes.push((time, levels));
        }
    }

    pub fn write_vcd(&self, wires: &[Wire], end: u64, out: impl io::Write) -> io::Result<()> {
        let mut vcd = vcd::Writer::new(io::BufWriter::new(out));
        vcd.version("lcd-sim")?;
        vcd.timescale(1, vcd::TimescaleUnit::NS)?;
        vcd.add_module("lcd")?;
        let mut ids = [None; Wire::ALL.len()];
        for &wire in wires {
            ids[wire as usize] = Some(vcd.add_wire(1, wire.name())?);
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;
        vcd.timestamp(0)?;
        // Starting from the opposite of the first levels makes every wire state its own.
        let (mut stamp, mut last) = (0, Levels(!self.first.0));
        for &(time, levels) in [(0, self.first)].iter().chain(&self.changes) {
            if time != stamp {
                vcd.timestamp(time)?;
            }
            for wire in Wire::each(last.0 ^ levels.0) {
                if let Some(id) = ids[wire as usize] {
                    vcd.change_scalar(id, levels.is_high(wire))?;
                }
            }
            (stamp, last) = (time, levels);
        }
        if end != stamp {
            vcd.timestamp(end)?;
        }
        vcd.flush()
    }
}
