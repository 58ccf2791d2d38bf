//! A model that only remembers what reached it, and captures to feed it.

use lcd_sim::replay::{Error, NoteKind, Replay, Report};
use lcd_sim::{Drive, Interface, Levels, Log, Model, Picture, Transfer, Wire};

/// The wires of an 8080 bus, under the codes `c`, `a`, `w`, `r`, `t` and `d`.
pub const BUS: &str = "$var wire 1 c cs $end $var wire 1 a rs $end $var wire 1 w wr $end \
    $var wire 1 r rd $end $var wire 1 t rst $end $var wire 8 d d [7:0] $end";
/// Rest on [`BUS`].
pub const IDLE: &str = "#0 1c 1a 1w 1r 1t b0 d";

/// A file whose `changes` start on line 4.
pub fn vcd(timescale: &str, declarations: &str, changes: &str) -> String {
    format!("$timescale {timescale} $end\n{declarations}\n$enddefinitions $end\n{changes}\n")
}

/// One-bit wires, whose codes are their positions in `names`.
pub fn wires(names: &str) -> String {
    let declare = |(id, name)| format!("$var wire 1 {id} {name} $end ");
    names.split(',').enumerate().map(declare).collect()
}

pub struct Spy {
    interface: Interface,
    log: Log,
    pub now: u64,
    /// The data bus at each rise of `wr`, or the data wire at each rise of a serial clock.
    pub latched: Vec<u8>,
    pub edges: Vec<(u64, Wire, bool)>,
}

impl Spy {
    pub fn new(interface: Interface) -> Self {
        Self {
            interface,
            log: Log::default(),
            now: 0,
            latched: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// When `wire` changed, after time 0.
    pub fn times(&self, wire: Wire) -> Vec<u64> {
        self.edges
            .iter()
            .filter(|it| it.0 > 0 && it.1 == wire)
            .map(|it| it.0)
            .collect()
    }
}

pub struct Played {
    pub spy: Spy,
    pub report: Report,
}

impl Played {
    pub fn kinds(&self) -> Vec<NoteKind> {
        self.report.notes.iter().map(|note| note.kind).collect()
    }
}

pub fn play_with(
    replay: Replay<'_>,
    interface: Interface,
    capture: impl AsRef<[u8]>,
) -> Result<Played, Error> {
    let mut spy = Spy::new(interface);
    let report = replay.play(&mut spy, capture.as_ref())?;
    Ok(Played { spy, report })
}

pub fn play(capture: impl AsRef<[u8]>) -> Result<Played, Error> {
    play_with(Replay::new(), Interface::I8080, capture)
}

impl Model for Spy {
    fn interface(&self) -> Interface {
        self.interface
    }

    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Rst]
    }

    fn change(&mut self, now: u64, before: Levels, after: Levels) {
        assert_eq!(now, self.now, "a model is advanced before a change");
        for &wire in Wire::ALL
            .iter()
            .filter(|&&it| before.is_high(it) != after.is_high(it))
        {
            self.edges.push((now, wire, after.is_high(wire)));
            let value = match wire {
                Wire::Wr => after.data(),
                Wire::Sck | Wire::Scl => after.is_high(Wire::Sda).into(),
                _ => continue,
            };
            if after.is_high(wire) && after.is_low(Wire::Cs) {
                self.latched.push(value);
                self.log.transfer(Transfer::Data(value));
            }
        }
    }

    fn advance(&mut self, now: u64) {
        assert!(now >= self.now, "time never goes back");
        self.now = now;
    }

    fn next_event(&self) -> Option<u64> {
        None
    }

    fn drive(&self) -> Drive {
        Drive::NONE
    }

    fn picture(&self) -> Picture {
        Picture::new(1, 1)
    }

    fn brown_out(&mut self) {}

    fn skip_power_up(&mut self) {}

    fn log(&self) -> &Log {
        &self.log
    }

    fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }
}
