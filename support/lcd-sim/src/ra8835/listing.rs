//! The commands in words.

use super::{Ra8835, Receiving, registers::Command};
use crate::log::fields::{Field, address, choice, computed, count, flag, number};
use crate::log::{Content, Line, Stream};

const SYSTEM_SET: &[Field] = &[
    choice(0x01, &["internal ROM", "external ROM"]),
    flag(0x02, "64 user glyphs"),
    flag(0x04, "16-line glyphs"),
    flag(0x08, "dual panel"),
    choice(0x20, &["text one line lower"]),
    computed(|bytes| size(bytes.get(1..)?, "characters")),
    choice(0x80, &["16-line AC drive"]).at(1),
    count(0xFF, "{} bytes a line").at(3),
    count(0xFF, "{} lines").at(5),
    count(0xFF, "a line lasts {} bytes").at(4),
    number(0xFFFF, "lines {} bytes apart").at(6),
];
const SCROLL: &[Field] = &[
    address("block 1 at {}"),
    count(0xFF, "{} lines").at(2),
    address("block 2 at {}").at(3),
    count(0xFF, "{} lines").at(5),
    address("block 3 at {}").at(6),
    address("block 4 at {}").at(8),
];
#[rustfmt::skip]
const DISPLAY: &[Field] = &[
    choice(0x03, &["cursor off", "cursor on", "cursor blinks", "cursor blinks slowly"]),
    choice(0x0C, &["block 1 off", "block 1 on", "block 1 blinks", "block 1 blinks fast"]),
    choice(0x30, &["blocks 2 and 4 off", "blocks 2 and 4 on", "blocks 2 and 4 blink", "blocks 2 and 4 blink fast"]),
    choice(0xC0, &["block 3 off", "block 3 on", "block 3 blinks", "block 3 blinks fast"]),
];
const CURSOR_FORM: &[Field] = &[
    computed(|bytes| size(bytes, "cursor")),
    choice(0x80, &["underline", "block"]).at(1),
];
#[rustfmt::skip]
const DIRECTION: &[Field] = &[
    choice(0x03, &["cursor moves right", "cursor moves left", "cursor moves up", "cursor moves down"]),
];
#[rustfmt::skip]
const OVERLAY: &[Field] = &[
    choice(0x03, &["OR", "XOR", "AND", "priority OR"]),
    choice(0x04, &["block 1 is text", "block 1 is graphics"]),
    choice(0x08, &["block 3 is text", "block 3 is graphics"]),
    choice(0x10, &["two layers", "three layers"]),
];
const GLYPH_ADDRESS: &[Field] = &[address("user glyphs at {}")];
const DOT_SCROLL: &[Field] = &[number(0x07, "{} dots to the left")];
const CURSOR: &[Field] = &[address("cursor at {}")];
const GREYSCALE: &[Field] = &[choice(
    0x03,
    &["1 bit a dot", "2 bits a dot", "4 bits a dot"],
)];
const STATUS: &[Field] = &[choice(0x40, &["D6 low", "D6 high"])];

/// A width and a height, each less one in the low half of its byte.
fn size(bytes: &[u8], of: &str) -> Option<String> {
    let [width, height] = bytes.first_chunk()?.map(|byte| (byte & 0x0F) + 1);
    Some(format!("{width}x{height} {of}"))
}

impl Ra8835 {
    /// Lists a write, before the chip acts on it.
    #[inline]
    pub(super) fn list_write(&mut self, is_command: bool, value: u8) {
        if is_command && self.log.is_listing() {
            let (line, stream) = self.command_line(value);
            self.log.list_open(self.now, line, Some(stream));
        } else if !is_command {
            self.list_data(Stream::Written, value);
        }
    }

    /// Lists a read that the chip has answered.
    #[inline]
    pub(super) fn list_read(&mut self, is_data: bool, value: u8) {
        if is_data {
            self.list_data(Stream::Read, value);
        } else {
            self.log
                .list_read(self.now, || Line::command("status", STATUS).with(value));
        }
    }

    #[inline]
    fn list_data(&mut self, stream: Stream, value: u8) {
        if self.log.list_byte_or_ask(stream, value) {
            let place = match self.receiving {
                Receiving::Parameters(command, _) | Receiving::Ignored(Some(command)) => {
                    format!("after {}", command.mnemonic())
                }
                _ => "with no command".to_owned(),
            };
            let name = if stream == Stream::Read {
                "read"
            } else {
                "write"
            };
            let line = Line::run(name, place, Content::Bytes).with(value);
            self.log.list_open(self.now, line, Some(stream));
        }
    }

    fn command_line(&self, opcode: u8) -> (Line, Stream) {
        let Some(command) = self.decode(opcode) else {
            return (
                Line::plain(format!("unknown command [{opcode:02X}]")),
                Stream::Written,
            );
        };
        let name = command.mnemonic();
        let line = match command {
            Command::SystemSet => Line::command(name, SYSTEM_SET),
            Command::Sleep => Line::plain(name),
            Command::Display if opcode & 1 == 0 => Line::command("DISP OFF", DISPLAY),
            Command::Display => Line::command("DISP ON", DISPLAY),
            Command::Scroll => Line::command(name, SCROLL),
            Command::CursorForm => Line::command(name, CURSOR_FORM),
            Command::GlyphAddress => Line::command(name, GLYPH_ADDRESS),
            Command::CursorDirection => Line::command(name, DIRECTION).with(opcode),
            Command::DotScroll => Line::command(name, DOT_SCROLL),
            Command::Overlay => Line::command(name, OVERLAY),
            Command::CursorWrite | Command::CursorRead => Line::command(name, CURSOR),
            Command::MemoryWrite => self.memory_line(name, "to"),
            Command::MemoryRead => self.memory_line(name, "from"),
            Command::Greyscale => Line::command(name, GREYSCALE),
        };
        match command {
            Command::CursorRead | Command::MemoryRead => (line, Stream::Read),
            _ => (line, Stream::Written),
        }
    }

    fn memory_line(&self, name: &str, preposition: &str) -> Line {
        let (cursor, registers) = (self.registers.cursor, &self.registers);
        let is_text = registers.given(Command::Scroll) > 0
            && (self.blocks(registers.scroll)).any(|block| block.text && self.shows(block, cursor));
        let content = if is_text {
            Content::Ascii
        } else {
            Content::Bytes
        };
        let way = ["", " leftwards", " upwards", " downwards"][usize::from(registers.direction)];
        Line::run(name, format!("{preposition} {cursor:04X}{way}"), content)
    }
}
