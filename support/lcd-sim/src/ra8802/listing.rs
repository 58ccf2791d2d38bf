//! The registers and memory accesses in words.

use encoding_rs::{BIG5, GBK};

use super::registers::Register::{self, *};
use super::registers::{fncr, wlcr};
use super::{Chip, Ra8802, Rom};
use crate::log::fields::{Field, choice, count, count_of, flag, number};
use crate::log::{Content, Line, Stream};

#[rustfmt::skip]
fn fields(register: Register, chip: Chip) -> &'static [Field] {
    const SIGNALS: Field = choice(0x10, &["BUSY and INT active low", "BUSY and INT active high"]);
    const DAC: Field = choice(0x80, &["DAC on", "DAC off"]);
    const LEVEL: Field = number(0x1F, "contrast {}");
    match register {
        Wlcr => const { &[
            choice(0xC0, &["power off", "sleep", "standby", "normal power"]),
            flag(0x20, "software reset"), flag(0x10, "automatic reset"),
            choice(0x08, &["graphics", "text"]), choice(0x04, &["display off", "display on"]),
            flag(0x02, "blinking"), choice(0x01, &["inverted"]),
        ] },
        Misc if chip == Chip::Ra8803 => const { &[
            choice(0x03, &["3 MHz", "4 MHz", "8 MHz", "12 MHz"]), SIGNALS,
        ] },
        Misc => const { &[
            choice(0x03, &["1 MHz", "1 MHz", "4 MHz", "8 MHz"]), SIGNALS,
            choice(0x20, &["display window", "active window"]), flag(0x40, "clock output on"),
        ] },
        Wccr => const { &[
            flag(0x80, "reads advance"), choice(0x08, &["writes do not advance", "writes advance"]),
            flag(0x40, "aligned text"), choice(0x20, &["data inverted"]), flag(0x10, "bold"),
            choice(0x04, &["cursor off", "cursor on"]), flag(0x02, "cursor blinks"),
            flag(0x01, "cursor as wide as the character"),
        ] },
        Chld => const { &[number(0xF0, "cursor height {}"), number(0x0F, "line gap {}")] },
        Awrr => const { &[number(0x3F, "active window ends at column {}")] },
        Awbr => const { &[number(0xFF, "active window ends at row {}")] },
        Awlr => const { &[number(0x3F, "active window starts at column {}")] },
        Awtr => const { &[number(0xFF, "active window starts at row {}")] },
        Dwrr => const { &[count_of(0x3F, 8, "display {} dots wide")] },
        Dwbr => const { &[count(0xFF, "display {} rows high")] },
        Dwlr => const { &[number(0xFF, "display starts at column {}")] },
        Dwtr => const { &[number(0xFF, "display starts at row {}")] },
        Cpxr => const { &[number(0x3F, "cursor at column {}")] },
        Cpyr => const { &[number(0xFF, "cursor at row {}")] },
        Btmr => const { &[number(0xFF, "blink time {} frames")] },
        Sccr => const { &[number(0xFF, "shift clock period {}")] },
        Intr => const { &[
            flag(0x80, "busy"), flag(0x40, "touched"),
            flag(0x20, "column reached"), flag(0x10, "row reached"),
            choice(0x0F, &["no interrupts"]), flag(0x08, "busy interrupt"),
            flag(0x04, "touch interrupt"), flag(0x02, "column interrupt"), flag(0x01, "row interrupt"),
        ] },
        Intx => const { &[number(0x3F, "interrupt at column {}")] },
        Inty => const { &[number(0xFF, "interrupt at row {}")] },
        Tpcr => const { &[
            choice(0x80, &["touch panel off", "touch panel on"]), flag(0x40, "output on"),
            flag(0x08, "SW3 on"), flag(0x04, "SW2 on"), flag(0x02, "SW1 on"), flag(0x01, "SW0 on"),
        ] },
        Tpxr => const { &[number(0xFF, "touch sample {}")] },
        Lccr if chip == Chip::Ra8803 => &[DAC, LEVEL],
        Lccr => const { &[DAC, flag(0x40, "level locked"), choice(0x20, &["DAC reset"]), LEVEL] },
        Pntr => const { &[choice(0xFF, &["blank fill pattern"]), flag(0xFF, "fill pattern")] },
        Fncr => const { &[
            choice(0x80, &["code translation off"]), choice(0x40, &["internal ROM", "external ROM"]),
            choice(0x30, &["no language", "Big5", "GB"]), flag(0x08, "fill"),
            flag(0x04, "one-byte codes"), count(0x03, "Latin {}"),
        ] },
        Fvht => const { &[count(0xC0, "text width x{}"), count(0x30, "height x{}")] },
        Mamr => const { &[
            choice(0x80, &["advance down columns", "advance along rows"]),
            choice(0x70, &["show grey", "show page 1", "show page 2", "show both pages"]),
            choice(0x0C, &["", "mixed by XOR", "mixed by NOR", "mixed by AND"]),
            choice(0x03, &["access glyph RAM", "access page 1", "access page 2", "access both pages"]),
        ] },
        Opaque => &[],
    }
}

fn register_line(chip: Chip, address: u8, value: u8) -> Line {
    match Register::at(address, chip) {
        None => Line::register("unknown register", address, value, &[]),
        Some(Opaque) => Line::register("undescribed register", address, value, &[]),
        Some(register) => {
            let name = format!("{register:?}").to_uppercase();
            Line::register(&name, address, value, fields(register, chip))
        }
    }
}

impl Ra8802 {
    pub(super) fn list_register_write(&mut self, address: u8, value: u8) {
        self.log
            .list(self.now, || register_line(self.config.chip, address, value));
    }

    pub(super) fn list_register_read(&mut self, address: u8, value: u8) {
        self.log
            .list_read(self.now, || register_line(self.config.chip, address, value));
    }

    /// Lists a byte of memory that was moved with the cursor at `(x, y)`.
    #[inline]
    pub(super) fn list_memory(&mut self, stream: Stream, (x, y): (u8, u8), value: u8) {
        if !self.log.list_byte_or_ask(stream, value) {
            return;
        }
        let registers = &self.state.registers;
        let (name, preposition, content) = match self.config.rom {
            _ if stream == Stream::Read => ("read", "from", Content::Bytes),
            _ if !registers.has(Wlcr, wlcr::TEXT) => ("write", "to", Content::Bytes),
            _ if registers.has(Fncr, fncr::SINGLE_BYTE) => ("print", "at", Content::Ascii),
            Rom::Gb => ("print", "at", Content::Text(GBK)),
            Rom::Big5 => ("print", "at", Content::Text(BIG5)),
        };
        let line = Line::run(name, format!("{preposition} column {x}, row {y}"), content);
        self.log.list_open(self.now, line.with(value), Some(stream));
    }
}
