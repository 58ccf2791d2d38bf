//! The commands, and the registers that their parameters fill.

/// A command, without the bits that some carry in their opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    SystemSet,
    Sleep,
    Display,
    Scroll,
    CursorForm,
    GlyphAddress,
    CursorDirection,
    DotScroll,
    Overlay,
    CursorWrite,
    CursorRead,
    MemoryWrite,
    MemoryRead,
    /// S1D13700 only.
    Greyscale,
}

impl Command {
    pub fn decode(opcode: u8) -> Option<Self> {
        Some(match opcode {
            0x40 => Self::SystemSet,
            0x42 => Self::MemoryWrite,
            0x43 => Self::MemoryRead,
            0x44 => Self::Scroll,
            0x46 => Self::CursorWrite,
            0x47 => Self::CursorRead,
            0x4C..=0x4F => Self::CursorDirection,
            0x53 => Self::Sleep,
            0x58 | 0x59 => Self::Display,
            0x5A => Self::DotScroll,
            0x5B => Self::Overlay,
            0x5C => Self::GlyphAddress,
            0x5D => Self::CursorForm,
            0x60 => Self::Greyscale,
            _ => return None,
        })
    }

    pub fn mnemonic(self) -> &'static str {
        match self {
            Self::SystemSet => "SYSTEM SET",
            Self::Sleep => "SLEEP IN",
            Self::Display => "DISP ON/OFF",
            Self::Scroll => "SCROLL",
            Self::CursorForm => "CSRFORM",
            Self::GlyphAddress => "CGRAM ADR",
            Self::CursorDirection => "CSRDIR",
            Self::DotScroll => "HDOT SCR",
            Self::Overlay => "OVLAY",
            Self::CursorWrite => "CSRW",
            Self::CursorRead => "CSRR",
            Self::MemoryWrite => "MWRITE",
            Self::MemoryRead => "MREAD",
            Self::Greyscale => "GRAYSCALE",
        }
    }

    /// For each parameter that the command takes, the bits that must be zero.
    pub fn reserved_bits(self) -> &'static [u8] {
        match self {
            Self::SystemSet => &[0xC0, 0x70, 0xF0, 0, 0, 0, 0, 0],
            Self::Scroll => &[0; 10],
            Self::CursorForm => &[0xF0, 0x70],
            Self::GlyphAddress | Self::CursorWrite => &[0, 0],
            Self::Display => &[0],
            Self::DotScroll => &[0xF8],
            Self::Overlay => &[0xE0],
            Self::Greyscale => &[0xFC],
            _ => &[],
        }
    }
}

/// The four screen blocks' start addresses, and the line counts (less one) of the first two.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scroll {
    pub start: [u16; 4],
    pub last_line: [u8; 2],
}

/// Every register. The RA8835's datasheet gives no reset values, so zero stands in for them.
#[derive(Clone, Debug, Default)]
pub(super) struct Registers {
    /// The parameters of SYSTEM SET.
    pub system: [u8; 8],
    pub scroll: Scroll,
    pub display_on: bool,
    pub attributes: u8,
    pub cursor_form: [u8; 2],
    pub glyph_address: u16,
    pub direction: u8,
    pub dot_scroll: u8,
    pub overlay: u8,
    pub cursor: u16,
    /// The last byte that MREAD gave.
    pub last_read: u8,
    /// For each command, the most parameters that it has been given since reset.
    given: [u8; Command::Greyscale as usize + 1],
}

impl Registers {
    pub fn note_given(&mut self, command: Command, count: u8) {
        let given = &mut self.given[command as usize];
        *given = count.max(*given);
    }

    pub fn given(&self, command: Command) -> u8 {
        self.given[command as usize]
    }

    /// M0.
    pub fn external_glyphs(&self) -> bool {
        self.system[0] & 0x01 != 0
    }

    /// M1.
    pub fn second_glyph_range(&self) -> bool {
        self.system[0] & 0x02 != 0
    }

    /// The bytes in a glyph, by M2.
    pub fn glyph_height(&self) -> u32 {
        if self.system[0] & 0x04 != 0 { 16 } else { 8 }
    }

    /// W/S.
    pub fn dual_panel(&self) -> bool {
        self.system[0] & 0x08 != 0
    }

    /// The lines by which IV lowers text.
    pub fn text_drop(&self) -> u32 {
        u32::from(self.system[0] & 0x20 == 0)
    }

    /// FX + 1.
    pub fn cell_width(&self) -> u32 {
        u32::from(self.system[1] & 0x0F) + 1
    }

    /// FY + 1.
    pub fn cell_height(&self) -> u32 {
        u32::from(self.system[2] & 0x0F) + 1
    }

    /// C/R + 1.
    pub fn line_bytes(&self) -> u32 {
        u32::from(self.system[3]) + 1
    }

    /// TC/R + 1.
    pub fn line_slots(&self) -> u32 {
        u32::from(self.system[4]) + 1
    }

    /// L/F + 1.
    pub fn lines(&self) -> u32 {
        u32::from(self.system[5]) + 1
    }

    /// AP.
    pub fn pitch(&self) -> u16 {
        u16::from_le_bytes([self.system[6], self.system[7]])
    }

    /// The dots that the first `bytes` of a line make. A cell wider than 8 dots takes two bytes.
    pub fn dots_in(&self, bytes: u32) -> u32 {
        match self.cell_width() {
            width @ ..=8 => bytes * width,
            width => bytes / 2 * width + bytes % 2 * 8,
        }
    }

    /// The fewest bytes of a line that make `dots` dots.
    pub fn bytes_for(&self, dots: u32) -> u32 {
        match self.cell_width() {
            width @ ..=8 => dots.div_ceil(width),
            width => dots / width * 2 + (dots % width).div_ceil(8),
        }
    }

    /// The two FP bits of a block, counted from 0. The fourth shares the second's.
    pub fn block_attribute(&self, block: usize) -> u8 {
        self.attributes >> [2, 4, 6, 4][block] & 3
    }

    /// FC.
    pub fn cursor_attribute(&self) -> u8 {
        self.attributes & 3
    }

    /// MX.
    pub fn mixing(&self) -> u8 {
        self.overlay & 3
    }

    /// Whether DM1 or DM2 makes a block text. The second and fourth are always graphics.
    pub fn is_text(&self, block: usize) -> bool {
        match block {
            0 => self.overlay & 0x04 == 0,
            2 => self.overlay & 0x08 == 0,
            _ => false,
        }
    }

    /// OV.
    pub fn three_layers(&self) -> bool {
        self.overlay & 0x10 != 0
    }

    /// CRX + 1.
    pub fn cursor_width(&self) -> u32 {
        u32::from(self.cursor_form[0] & 0x0F) + 1
    }

    /// CRY.
    pub fn cursor_last_row(&self) -> u32 {
        u32::from(self.cursor_form[1] & 0x0F)
    }

    /// CM.
    pub fn block_cursor(&self) -> bool {
        self.cursor_form[1] & 0x80 != 0
    }

    /// Moves the cursor as CSRDIR says.
    pub fn step_cursor(&mut self) {
        let step = [1, u16::MAX, self.pitch().wrapping_neg(), self.pitch()];
        self.cursor = self.cursor.wrapping_add(step[usize::from(self.direction)]);
    }
}
