//! The registers and memory accesses in words.

use super::chip::Chip;
use super::ram::{Address, ICON_ROW};
use super::registers::*;
use super::variant::{Part, Variant};
use crate::log::fields::{Field, choice, count, count_of, flag, number};
use crate::log::{Content, Line, Stream};

/// A register's name and fields. A bit that only the RA8816 has is reserved on the RA8825, so the
/// RA8825 shares any table in which 0 says nothing about it.
#[rustfmt::skip]
fn describe(register: u8, part: Part) -> (&'static str, &'static [Field]) {
    const WIDTH: Field = count_of(0xF0, 16, "{} dots wide");
    const CONTRAST: Field = number(0x1F, "contrast {}");
    const BOOSTER: Field = count_of(0xC0, 2, "booster at 1/{} of the clock");
    const INVERTED: Field = flag(0x10, "inverted");
    const BLINK_TIME: Field = count_of(0x0F, 8, "blink time {} frames");
    let is_ra8825 = part == Part::Ra8825;
    match register {
        DWFR => ("DWFR", const { &[
            choice(0x80, &["B waveform", "C waveform"]), number(0x3F, "row count {}"),
        ] }),
        PWRR => ("PWRR", const { &[
            flag(0x80, "software reset"), flag(0x40, "clear memory"), flag(0x10, "GPIO interrupt"),
            flag(0x08, "keys wake"), flag(0x04, "GPIO wakes"),
            choice(0x02, &["display off", "display on"]), flag(0x01, "sleep"),
        ] }),
        SYSR if is_ra8825 => ("SYSR", const { &[WIDTH, choice(0x03, &["16 rows", "32 rows"])] }),
        SYSR => ("SYSR", const { &[
            WIDTH, choice(0x03, &["32 rows", "48 rows", "54 rows", "64 rows"]),
            choice(0x08, &["Big5", "GB"]),
        ] }),
        MWMR => ("MWMR", const { &[
            choice(0x03, &["graphics", "8x8 text", "8x16 text", "16x16 text"]),
            choice(0xC0, &["", "into the scroll buffers too", "into the scroll buffers", "into the scroll buffers"]),
            flag(0x20, "busy interrupt"),
            flag(0x10, "second ASCII table"), flag(0x08, "bold"), flag(0x04, "inverted"),
        ] }),
        CURCR => ("CURCR", const { &[
            choice(0x01, &["cursor off", "cursor on"]), count(0xF0, "height {}"),
            flag(0x04, "blinking"), flag(0x02, "go home"),
        ] }),
        X_CUR => ("X-CUR", const { &[number(0x3F, "cursor at column {}")] }),
        Y_CUR => ("Y-CUR", const { &[number(0x7F, "cursor at row {}")] }),
        KEYR => ("KEYR", const { &[
            choice(0x80, &["key scan off", "key scan on"]), choice(0x08, &["manual", "automatic"]),
            choice(0x60, &["debounce 8 scans", "debounce 16 scans", "debounce 32 scans", "debounce 64 scans"]),
            flag(0x10, "one strobe"), flag(0x04, "key interrupt"), number(0x03, "rate or strobe {}"),
        ] }),
        SWSXR => ("SWSXR", const { &[number(0x1F, "window starts at column {}")] }),
        SWSYR => ("SWSYR", const { &[number(0x3F, "window starts at row {}")] }),
        SWRXR => ("SWRXR", const { &[count_of(0x1F, 8, "window {} dots wide")] }),
        SWRYR => ("SWRYR", const { &[
            count(0x3F, "window height {}"), flag(0x80, "only the window inverts"),
        ] }),
        SCOR => ("SCOR", const { &[number(0xFF, "scroll offset {}")] }),
        ASCR => ("ASCR", const { &[count(0x0F, "{}-dot steps"), number(0xF0, "speed setting {}")] }),
        SCCR => ("SCCR", const { &[
            choice(0x20, &["manual scroll", "automatic scroll"]),
            choice(0x0C, &["rightwards", "leftwards", "downwards", "upwards"]),
            flag(0x10, "through the buffer"), flag(0x01, "running"), flag(0x02, "scroll interrupt"),
            choice(0xC0, &["", "", "interval 8 dots", "interval 16 dots"]),
        ] }),
        ISR => ("ISR", const { &[
            choice(0x8F, &["no flags"]), flag(0x80, "busy"), flag(0x08, "GPIO flag"),
            flag(0x04, "scroll flag"), flag(0x02, "key flag"), flag(0x01, "done flag"),
        ] }),
        CSTR if is_ra8825 => ("CSTR", const { &[
            choice(0xE0, &["bias 1/4", "bias 1/4.5", "bias 1/5", "bias 1/5.5", "bias 1/6", "bias 1/6.5", "bias 1/7", "bias 1/7"]),
            CONTRAST,
        ] }),
        CSTR => ("CSTR", const { &[
            choice(0xE0, &["bias 1/5", "bias 1/6", "bias 1/7", "bias 1/8", "bias 1/9", "bias 1/9", "bias 1/9", "bias 1/9"]),
            CONTRAST,
        ] }),
        DRCR_A => ("DRCR_A", const { &[
            choice(0x80, &["booster off", "booster on"]), choice(0x40, &["reference off", "reference on"]),
            choice(0x20, &["regulator off", "regulator on"]), choice(0x10, &["follower off", "follower on"]),
            flag(0x08, "icons follow segments"), flag(0x02, "commons reversed"), flag(0x01, "segments reversed"),
        ] }),
        DRCR_B if is_ra8825 => ("DRCR_B", const { &[
            BOOSTER,
            choice(0x38, &["gain 2", "gain 2.5", "gain 3", "gain 3.5", "gain 4", "gain 4.5", "gain 5"]),
            number(0x07, "drive {}"),
        ] }),
        DRCR_B => ("DRCR_B", const { &[
            BOOSTER,
            choice(0x38, &["gain 3", "gain 3.5", "gain 4", "gain 4.5", "gain 5", "gain 5.5", "gain 6", "gain 6.4"]),
            choice(0x04, &["external divider", "internal divider"]), number(0x03, "drive {}"),
        ] }),
        BLTR if is_ra8825 => ("BLTR", const { &[
            choice(0xC0, &["steady", "window blinks", "screen blinks", "screen blinks"]), INVERTED, BLINK_TIME,
        ] }),
        BLTR => ("BLTR", const { &[
            choice(0xC0, &["steady", "steady", "screen blinks", "window blinks"]), INVERTED, BLINK_TIME,
        ] }),
        IODR => ("IODR", const { &[choice(0xFF, &["all GPIO pins are inputs"]), flag(0xFF, "each 1 is a GPIO output")] }),
        IODAR => ("IODAR", const { &[choice(0xFF, &["all GPIO pins low"]), flag(0xFF, "each 1 is a high GPIO pin")] }),
        ELCR => ("ELCR", const { &[choice(0x80, &["EL off", "EL on"]), number(0x0F, "time setting {}")] }),
        CGMI if !is_ra8825 => ("CGMI", const { &[number(0x07, "user glyph {}")] }),
        CGMD if !is_ra8825 => ("CGMD", &[]),
        _ => ("unknown register", &[]),
    }
}

/// What a read of KEYR's number gives.
const KSDR: &[Field] = &[flag(0x80, "key flag")];

fn register_line(variant: &Variant, register: u8, value: u8) -> Line {
    let (name, fields) = describe(register, variant.part);
    Line::register(name, register, value, fields)
}

impl Chip {
    pub fn list_register_write(&mut self, register: u8, value: u8) {
        if register != CGMD || self.variant.part == Part::Ra8825 {
            self.log
                .list(self.now, || register_line(self.variant, register, value));
        } else if self.log.list_byte_or_ask(Stream::Glyph, value) {
            let place = format!("to user glyph {}", self.registers[CGMI]);
            let line = Line::run("CGMD [18]", place, Content::Bytes).with(value);
            self.log.list_open(self.now, line, Some(Stream::Glyph));
        }
    }

    pub fn list_register_read(&mut self, register: u8, value: u8) {
        self.log.list_read(self.now, || match register {
            KEYR => Line::register("KSDR", register, value, KSDR),
            _ => register_line(self.variant, register, value),
        });
    }

    /// Lists a byte of memory that was moved with the cursor at `at`.
    #[inline]
    pub fn list_memory(&mut self, stream: Stream, at: Address, value: u8) {
        if !self.log.list_byte_or_ask(stream, value) {
            return;
        }
        let (name, preposition, content) = match self.registers.mode() {
            _ if stream == Stream::Read => ("read", "from", Content::Bytes),
            Mode::Graphics => ("write", "to", Content::Bytes),
            Mode::Small | Mode::Half => ("print", "at", Content::Ascii),
            Mode::Full => ("print", "at", Content::Text(self.rom.encoding())),
        };
        let area = match at.y {
            ICON_ROW => " (icons)",
            _ if at.in_buffer() => " (scroll buffer)",
            _ => "",
        };
        let place = format!("{preposition} column {}, row {}{area}", at.x, at.y);
        let line = Line::run(name, place, content).with(value);
        self.log.list_open(self.now, line, Some(stream));
    }
}
