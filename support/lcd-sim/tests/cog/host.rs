//! A host that moves the wires as the datasheets' figures do.

use embedded_hal::digital::{InputPin, OutputPin};
use lcd_sim::cog::{Cog, Ra8816, Ra8825};
use lcd_sim::{Bench, Interface, Model, ViolationKind, Wire};

pub const US: u64 = 1_000;
pub const MS: u64 = 1_000_000;
/// A sixtieth of a second.
pub const FRAME: u64 = 16_666_667;

pub struct Host<const PART: u16> {
    pub bench: Bench<Cog<PART>>,
    /// Half a period of the serial clock.
    pub phase: u64,
}

/// An RA8816 that has been reset.
pub fn ra8816(interface: Interface) -> Host<8816> {
    Host::new(Ra8816::new(interface).unwrap()).after_reset()
}

/// An RA8825 that has been reset.
pub fn ra8825(interface: Interface) -> Host<8825> {
    Host::new(Ra8825::new(interface).unwrap()).after_reset()
}

/// An RA8816 that shows a clear 144x64 screen.
pub fn lit_ra8816() -> Host<8816> {
    ra8816(Interface::I8080).lit(0x8B)
}

/// An RA8825 that shows a clear 128x32 screen.
pub fn lit_ra8825() -> Host<8825> {
    ra8825(Interface::I8080).lit(0x71)
}

impl<const PART: u16> Host<PART> {
    pub fn new(model: Cog<PART>) -> Self {
        let host = Self {
            bench: Bench::recording(model),
            phase: 100,
        };
        if host.bench.interface() != Interface::I2c {
            host.pin(Wire::Cs, true);
        }
        host
    }

    pub fn after_reset(self) -> Self {
        self.reset(30 * MS, 250 * MS);
        self
    }

    pub fn lit(self, system: u8) -> Self {
        self.set_all(&[(0x02, system), (0x12, 0x24), (0x11, 0xF0), (0x01, 0x42)]);
        self.wait(60 * US);
        self.bench.assert_clean();
        self.forget();
        self
    }

    pub fn reset(&self, low: u64, wait: u64) {
        self.pin(Wire::Rst, false);
        self.wait(low);
        self.pin(Wire::Rst, true);
        self.wait(wait);
    }

    pub fn wait(&self, ns: u64) {
        self.bench.advance(ns);
    }

    pub fn pin(&self, wire: Wire, high: bool) {
        if matches!(wire, Wire::Sda | Wire::Scl) {
            self.bench.open_drain(wire).set_state(high.into()).unwrap();
        } else {
            self.bench.output(wire).set_state(high.into()).unwrap();
        }
    }

    /// Sets each wire in turn, and waits after it.
    pub fn play(&self, steps: &[(Wire, u8, u64)]) {
        for &(wire, level, ns) in steps {
            self.pin(wire, level != 0);
            self.wait(ns);
        }
    }

    pub fn interrupting(&self) -> bool {
        self.bench.levels().is_low(Wire::Int)
    }

    /// One parallel strobe, which writes `value` or reads.
    pub fn strobe(&self, rs: bool, value: Option<u8>) -> u8 {
        let (mut port, is_6800) = (self.bench.port(), self.bench.interface().is_6800());
        self.pin(Wire::Rs, rs);
        self.pin(Wire::Cs, false);
        if is_6800 {
            self.pin(Wire::Rw, value.is_none());
        }
        match value {
            Some(value) => port.drive().and_then(|()| port.write(value)).unwrap(),
            None => port.release().unwrap(),
        }
        self.wait(10);
        let wire = match value {
            _ if is_6800 => Wire::E,
            Some(_) => Wire::Wr,
            None => Wire::Rd,
        };
        self.play(&[(wire, is_6800.into(), 90)]);
        let seen = value.unwrap_or_else(|| port.read().unwrap());
        self.play(&[
            (wire, (!is_6800).into(), 10),
            (Wire::Cs, 1, if rs { 290 } else { 90 }),
        ]);
        seen
    }

    fn parallel_byte(&self, rs: bool, value: Option<u8>) -> u8 {
        if self.bench.interface().data_width() == 8 {
            return self.strobe(rs, value);
        }
        let high = self.strobe(rs, value.map(|value| value >> 4));
        high << 4 | self.strobe(rs, value.map(|value| value & 0x0F)) & 0x0F
    }

    /// One serial frame of the low `clocks` bits. Returns what the chip's data wire showed.
    pub fn frame(&self, bits: u32, clocks: u32) -> u32 {
        let (input, output) = match self.bench.interface() {
            Interface::ThreeWire | Interface::FourWireA => (Wire::Sda, Wire::Sda),
            _ => (Wire::Sdi, Wire::Sdo),
        };
        self.play(&[(Wire::Cs, 0, 20)]);
        let mut seen = 0;
        for bit in (0..clocks).rev() {
            self.play(&[
                (Wire::Sck, 0, 0),
                (input, (bits >> bit & 1) as u8, self.phase),
            ]);
            seen = seen << 1 | u32::from(self.bench.input(output).is_high().unwrap());
            self.play(&[(Wire::Sck, 1, self.phase)]);
        }
        self.play(&[(Wire::Cs, 1, 20)]);
        seen
    }

    /// Writes or reads a register, or memory if there is no `number`.
    fn access(&self, number: Option<u8>, value: Option<u8>) -> u8 {
        use embedded_hal::i2c::I2c;
        let interface = self.bench.interface();
        if interface.data_width() > 0 {
            if number.is_some() {
                self.parallel_byte(false, number);
            }
            return self.parallel_byte(number.is_none(), value);
        }
        if interface == Interface::I2c {
            let (mut i2c, control, mut seen) =
                (self.bench.i2c(500_000), number.unwrap_or(0x80), [0]);
            match value {
                Some(value) => i2c.write(0x3F, &[control, value]).unwrap(),
                None => i2c.write_read(0x3F, &[control], &mut seen).unwrap(),
            }
            return seen[0];
        }
        let (mut bits, mut clocks) = (u32::from(value.is_none()), 1);
        let mut push =
            |field: u8, width| (bits, clocks) = (bits << width | u32::from(field), clocks + width);
        if interface == Interface::FourWireA {
            self.pin(Wire::Rs, number.is_none());
        } else {
            push(number.is_none().into(), 1);
        }
        if let Some(number) = number {
            push(number, 8);
        }
        push(value.unwrap_or(0xFF), 8);
        self.frame(bits, clocks) as u8
    }

    pub fn set(&self, number: u8, value: u8) {
        self.access(Some(number), Some(value));
    }

    pub fn set_all(&self, pairs: &[(u8, u8)]) {
        for &(number, value) in pairs {
            self.set(number, value);
        }
    }

    pub fn get(&self, number: u8) -> u8 {
        self.access(Some(number), None)
    }

    pub fn go_to(&self, x: u8, y: u8) {
        self.set_all(&[(0x05, x), (0x06, y)]);
    }

    pub fn write(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.access(None, Some(byte));
        }
    }

    pub fn write_at(&self, x: u8, y: u8, bytes: &[u8]) {
        self.go_to(x, y);
        self.write(bytes);
    }

    /// Writes text with the LUBY firmware's wait after each byte.
    pub fn print(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.write(&[byte]);
            self.wait(350 * US);
        }
    }

    pub fn read(&self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.access(None, None)).collect()
    }

    pub fn register(&self, number: u8) -> u8 {
        self.bench.model().register(number).unwrap()
    }

    pub fn cursor(&self) -> (u8, u8) {
        (self.register(0x05), self.register(0x06))
    }

    pub fn ram(&self, x: u8, y: u8) -> u8 {
        self.bench.model().ram(x, y).unwrap()
    }

    /// The pixels that are on, row by row.
    pub fn dots(&self) -> Vec<(u32, u32)> {
        let picture = self.bench.picture();
        let all = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
        all.filter(|&(x, y)| picture.get(x, y)).collect()
    }

    pub fn forget(&self) {
        self.bench.with_model(|model| model.log_mut().clear());
    }

    /// Checks that there is a violation, and that all are of this kind and mention `text`.
    /// Then forgets them.
    #[track_caller]
    pub fn expect(&self, kind: ViolationKind, text: &str) {
        let log = self.bench.model().log().clone();
        let matches = log
            .violations()
            .iter()
            .all(|it| it.kind == kind && it.message.contains(text));
        assert!(
            matches && !log.is_clean(),
            "wanted {kind} `{text}`, got:\n{log}"
        );
        self.forget();
    }

    pub fn assumed(&self, text: &str) -> bool {
        let model = self.bench.model();
        model
            .log()
            .assumptions()
            .iter()
            .any(|it| it.message.contains(text))
    }
}
