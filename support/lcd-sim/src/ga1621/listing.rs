//! The commands and memory accesses in words.

use super::Bias;
use crate::Log;
use crate::log::{Content, Line, Stream};

/// A command's name, and what it does.
fn describe(code: u8) -> (String, String) {
    let (name, effect) = match code {
        0x00 => ("SYS DIS", "oscillator and LCD off"),
        0x01 => ("SYS EN", "oscillator on"),
        0x02 => ("LCD OFF", "bias generator off"),
        0x03 => ("LCD ON", "bias generator on"),
        0x04 => ("TIMER DIS", "time base output off"),
        0x05 => ("WDT DIS", "watchdog output off"),
        0x06 => ("TIMER EN", "time base output on"),
        0x07 => ("WDT EN", "watchdog output on"),
        0x08 => ("TONE OFF", "buzzer off"),
        0x09 => ("TONE ON", "buzzer on"),
        0x0C | 0x0D => ("CLR TIMER", "clear the time base"),
        0x0E | 0x0F => ("CLR WDT", "clear the watchdog"),
        0x14..=0x17 => ("XTAL 32K", "clock from a crystal"),
        0x18..=0x1B => ("RC 256K", "clock from the RC oscillator"),
        0x1C..=0x1F => ("EXT 256K", "clock from outside"),
        0x20..=0x2B => {
            let bias = Bias::of(code);
            return (
                format!("BIAS 1/{}", bias.divisor),
                format!("{} commons", bias.commons),
            );
        }
        0x40..=0x5F => ("TONE 4K", "buzzer at 4 kHz"),
        0x60..=0x7F => ("TONE 2K", "buzzer at 2 kHz"),
        0x80..=0x9F if code & 0x08 == 0 => ("IRQ DIS", "IRQ output off"),
        0x80..=0x9F => ("IRQ EN", "IRQ output on"),
        0xA0..=0xBF => {
            let hertz = 1 << (code & 7);
            return (format!("F{hertz}"), format!("time base at {hertz} Hz"));
        }
        0xE0 => ("TEST", "test mode"),
        0xE3 => ("NORMAL", "normal mode"),
        _ => ("unknown command", "no effect"),
    };
    (name.to_owned(), effect.to_owned())
}

pub(super) fn list_command(log: &mut Log, now: u64, code: u8) {
    log.list(now, || {
        let (name, effect) = describe(code);
        Line::plain(format!("{name} [{code:02X}]: {effect}"))
    });
}

pub(super) fn list_nibble(log: &mut Log, now: u64, stream: Stream, address: u8, nibble: u8) {
    if log.list_byte_or_ask(stream, nibble) {
        let (name, preposition) = match stream {
            Stream::Read => ("READ", "from"),
            _ => ("WRITE", "to"),
        };
        let line = Line::run(
            name,
            format!("{preposition} address {address}"),
            Content::Nibbles,
        );
        log.list_open(now, line.with(nibble), Some(stream));
    }
}
