//! What each byte on the bus does.

use super::{Chip, Power, Quirk, Ra8835, Receiving, registers::Command};
use crate::ViolationKind::{Asleep, Configuration, Protocol, Reserved};

/// How long the S1D13700's oscillator takes to start, going by the shortest wait in field firmware.
const OSCILLATOR_START: u64 = 1_000_000;

const SNOW: &str = "memory was written with the display on, during or just before the fetch of a \
                    line, which causes snow";

impl Ra8835 {
    /// The command that this member of the family has at `opcode`.
    pub(super) fn decode(&self, opcode: u8) -> Option<Command> {
        Command::decode(opcode).filter(|&it| it != Command::Greyscale || self.config.is_s1d13700())
    }

    pub(super) fn write_command(&mut self, opcode: u8) {
        let known = self.decode(opcode);
        let ended = std::mem::replace(&mut self.receiving, Receiving::Ignored(known));
        if matches!(ended, Receiving::Parameters(Command::MemoryRead, _))
            && self.has(Quirk::ReadOvershoots)
        {
            self.registers.step_cursor();
        }
        let Some(command) = known else {
            return self.violate(Reserved, format_args!("{opcode:02X} is not a command"));
        };
        if self.power != Power::Awake && !matches!(command, Command::SystemSet | Command::Sleep) {
            let needs = if self.wakes_on_last_parameter() {
                "all eight parameters"
            } else {
                "its first parameter"
            };
            return self.violate(
                Asleep,
                format_args!(
                    "{} while asleep; waking takes SYSTEM SET with {needs}",
                    command.mnemonic()
                ),
            );
        }
        self.receiving = Receiving::Parameters(command, 0);
        match command {
            Command::SystemSet => self.begin_system_set(),
            Command::Sleep => self.sleep(),
            Command::Display => self.switch_display(opcode & 1 != 0),
            Command::CursorDirection => {
                self.registers.direction = opcode & 3;
                self.registers.note_given(command, 1);
            }
            Command::MemoryWrite | Command::MemoryRead => {
                self.review_screen();
                self.rely_on_cursor();
                if self.registers.given(Command::CursorDirection) == 0
                    && !self.has(Quirk::StartsMovingDown)
                {
                    self.assume("the cursor moves right after reset");
                }
                self.cursor_in_doubt |= command == Command::MemoryRead;
            }
            Command::CursorRead => self.rely_on_cursor(),
            _ => {}
        }
    }

    fn sleep(&mut self) {
        if self.power == Power::Awake {
            self.driving_until = self.now.saturating_add(self.sleep_ns());
            // Epson's manual MF1542-01, page 24.
            if self.config.is_s1d13700() && !self.registers.display_on {
                self.violate(
                    Protocol,
                    "the S1D13700's display must be on when SLEEP IN comes",
                );
            }
        }
        self.power = Power::Asleep;
        self.registers.display_on = false;
    }

    fn wakes_on_last_parameter(&self) -> bool {
        self.config.is_s1d13700() && self.has(Quirk::WakeNeedsAllParameters)
    }

    fn oscillator_start(&self) -> u64 {
        self.config.speed.stretch(OSCILLATOR_START)
    }

    fn begin_system_set(&mut self) {
        self.registers.display_on = false;
        self.scan_started = self.now;
        self.written_in_frame = 0;
        if !self.was_reset {
            self.assume("the module resets the chip at power-on");
        }
        match self.config.chip {
            Chip::Sed1335 => self.assume("the SED1335 has the RA8835's bus timing"),
            Chip::Sed1330 => {
                self.assume("the SED1330 has the RA8835's bus timing, but for its strobe and setup")
            }
            _ => {}
        }
        self.losing_until = if self.config.is_s1d13700() && self.power == Power::Asleep {
            self.now.saturating_add(self.oscillator_start())
        } else {
            0
        };
        self.power = match self.power {
            Power::Awake => Power::Awake,
            Power::Asleep => Power::Waking {
                since: self.now,
                repeated: false,
            },
            Power::Waking { since, .. } => Power::Waking {
                since,
                repeated: true,
            },
        };
    }

    fn switch_display(&mut self, on: bool) {
        let was_on = std::mem::replace(&mut self.registers.display_on, on);
        if on && !was_on {
            self.outgoing_scroll = None;
            self.review_geometry();
            self.plan_review();
        }
    }

    fn plan_review(&mut self) {
        self.review_due = Some(self.now.saturating_add(self.frame_ns()));
    }

    fn rely_on_cursor(&mut self) {
        if self.registers.given(Command::CursorWrite) < 2 {
            self.assume("the cursor is at 0000 after reset");
        } else if self.cursor_in_doubt && !self.has(Quirk::ReadOvershoots) {
            self.assume("MREAD leaves the cursor one step past the last byte read");
        }
    }

    pub(super) fn write_data(&mut self, value: u8) {
        // Data before any command is most likely the end of an MWRITE that a capture missed.
        if matches!(
            self.receiving,
            Receiving::Nothing
                | Receiving::Parameters(Command::MemoryWrite, _)
                | Receiving::Ignored(Some(Command::MemoryWrite))
        ) {
            self.log.note_memory_write();
        }
        let (command, index) = match self.receiving {
            Receiving::Parameters(Command::MemoryWrite, _) => return self.write_memory(value),
            Receiving::Parameters(command, index) => (command, index),
            Receiving::Ignored(_) => return,
            Receiving::Nothing => {
                return self.violate(
                    Protocol,
                    format_args!("data {value:02X} with no command before it"),
                );
            }
        };
        let name = command.mnemonic();
        let Some(reserved) = command.reserved_bits().get(usize::from(index)) else {
            return self.violate(
                Protocol,
                format_args!("{value:02X} is more parameters than {name} takes"),
            );
        };
        self.receiving = Receiving::Parameters(command, index + 1);
        if value & reserved != 0 {
            self.violate(
                Reserved,
                format_args!(
                    "{name} P{} is {value:02X}, with a reserved bit set",
                    index + 1
                ),
            );
        }
        if command == Command::SystemSet && index > 0 {
            self.log.note_set_up();
        }
        if command == Command::SystemSet && !self.wake(index) {
            return;
        }
        self.store(command, index, value & !reserved);
        self.registers.note_given(command, index + 1);
        if command != Command::CursorWrite {
            self.plan_review();
        }
        if command == Command::Display {
            self.review_screen();
        }
    }

    /// Lets a parameter of SYSTEM SET wake the chip. Returns false if the parameter is lost.
    fn wake(&mut self, index: u8) -> bool {
        if let Power::Waking { since, repeated } = self.power {
            if index == 7 || !self.wakes_on_last_parameter() {
                self.power = Power::Awake;
            }
            if !self.config.is_s1d13700() {
                self.assume("the oscillator restarts at once after sleep");
            } else if repeated && self.now - since < self.oscillator_start() {
                self.assume("the S1D13700 takes a second SYSTEM SET while its oscillator starts");
            }
        }
        let lost = self.now < self.losing_until;
        if lost {
            self.assume(
                "the S1D13700 loses parameters for 1 ms after the SYSTEM SET that wakes it",
            );
        }
        !lost
    }

    fn store(&mut self, command: Command, index: u8, value: u8) {
        // A start address changes only when its second byte comes.
        let word = u16::from_le_bytes([
            std::mem::replace(&mut self.previous_parameter, value),
            value,
        ]);
        let index = usize::from(index);
        match command {
            Command::SystemSet => self.store_system(index, value),
            Command::Scroll => {
                self.outgoing_scroll = Some((self.frame(), self.scanned_scroll()));
                let scroll = &mut self.registers.scroll;
                match index {
                    1 | 4 | 7 | 9 => scroll.start[index / 3] = word,
                    2 | 5 => scroll.last_line[index / 3] = value,
                    _ => {}
                }
            }
            Command::CursorForm => {
                self.registers.cursor_form[index] = value;
                if index == 1 && self.registers.cursor_last_row() == 0 {
                    self.violate(Reserved, "CSRFORM's CRY must not be 0");
                }
            }
            Command::CursorWrite if index == 1 => {
                (self.registers.cursor, self.cursor_in_doubt) = (word, false);
            }
            Command::CursorWrite if !self.has(Quirk::CursorNeedsBothBytes) => {
                self.registers.cursor = self.registers.cursor & 0xFF00 | u16::from(value);
            }
            Command::GlyphAddress if index == 1 => self.registers.glyph_address = word,
            Command::Display => self.registers.attributes = value,
            Command::DotScroll => self.registers.dot_scroll = value,
            Command::Overlay => {
                self.registers.overlay = value;
                // S1D13700 table 10-9.
                if self.config.is_s1d13700() && self.registers.mixing() == 3 {
                    self.violate(
                        Reserved,
                        "OVLAY's mixing mode 3 is reserved on the S1D13700F01",
                    );
                }
            }
            Command::Greyscale if value != 0 => {
                self.violate(
                    Configuration,
                    "GRAYSCALE is not 00; only 1 bit per dot is modelled",
                );
            }
            _ => {}
        }
    }

    fn store_system(&mut self, index: usize, value: u8) {
        self.registers.system[index] = value;
        match index {
            0 if value & 0x10 == 0 => self.violate(Reserved, "bit 4 of SYSTEM SET P1 must be 1"),
            0 if self.config.is_s1d13700() && self.registers.second_glyph_range() => {
                self.violate(Reserved, "M1 is reserved on the S1D13700F01");
            }
            3 if value > 239 => {
                self.violate(Reserved, format_args!("C/R is {value:02X}; the most is EF"))
            }
            4 => self.review_line_length(),
            _ => {}
        }
    }

    /// The cursor's address, after which the cursor moves on.
    fn take_address(&mut self) -> u16 {
        let address = self.registers.cursor;
        if usize::from(address) >= self.ram.len() {
            self.assume("addresses beyond the RAM fitted wrap round to it");
        }
        self.registers.step_cursor();
        address
    }

    fn write_memory(&mut self, value: u8) {
        let address = self.take_address();
        let index = self.locate(address);
        self.ram[index] = value;
        if !self.registers.display_on {
            return;
        }
        if !self.in_safe_window() {
            self.snow += 1;
            self.log.remark(SNOW);
        }
        if self.registers.cursor_attribute() > 1 {
            self.written_in_frame = self.frame();
        }
        let block = self
            .shown_blocks(self.scanned_scroll())
            .find(|&block| self.shows(block, address));
        if let Some(block) = block {
            self.tearing += 1;
            if block.text {
                self.review_character(value);
            }
        }
    }

    pub(super) fn read_data(&mut self) -> Option<u8> {
        match self.receiving {
            Receiving::Parameters(Command::MemoryRead, 0) if self.has(Quirk::DummyRead) => {
                self.receiving = Receiving::Parameters(Command::MemoryRead, 1);
                return Some(self.registers.last_read);
            }
            Receiving::Parameters(Command::MemoryRead, _) => {
                let address = self.take_address();
                self.registers.last_read = self.peek(address);
                return Some(self.registers.last_read);
            }
            Receiving::Parameters(Command::CursorRead, index @ ..2) => {
                self.receiving = Receiving::Parameters(Command::CursorRead, index + 1);
                return Some(self.registers.cursor.to_le_bytes()[usize::from(index)]);
            }
            Receiving::Ignored(_) => {}
            _ => self.violate(
                Protocol,
                "a data read that neither MREAD nor CSRR asked for",
            ),
        }
        None
    }

    pub(super) fn read_status(&mut self) -> Option<u8> {
        if self.config.is_s1d13700() {
            self.violate(Protocol, "the S1D13700 has no status to read");
            None
        } else if self.power != Power::Awake {
            self.violate(Asleep, "a status read while asleep");
            None
        } else {
            let inverted = self.has(Quirk::StatusInverted);
            if !inverted {
                self.assume("status bit D6 is 1 while a line is fetched, and 0 between lines");
            }
            // The other bits mean nothing. Ones catch a host that forgets to mask them.
            Some(if self.is_fetching() != inverted {
                0xFF
            } else {
                0xBF
            })
        }
    }
}
