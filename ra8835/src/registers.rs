//! The thirteen commands and their parameters, typed. Nothing here does I/O.
//!
//! Sizes are real counts. The chip takes most of them less one, and the encoding sees to that.
//!
//! ```
//! use ra8835::registers::Command;
//!
//! let encoded = Command::SetAddress(0x04B0).encode().unwrap();
//! assert_eq!((encoded.opcode(), encoded.parameters()), (0x46, &[0xB0, 0x04][..]));
//! ```

pub(crate) mod opcode {
    pub const SYSTEM_SET: u8 = 0x40;
    pub const MWRITE: u8 = 0x42;
    pub const MREAD: u8 = 0x43;
    pub const SCROLL: u8 = 0x44;
    pub const CSRW: u8 = 0x46;
    pub const CSRR: u8 = 0x47;
    pub const SLEEP_IN: u8 = 0x53;
    pub const DISP_OFF: u8 = 0x58;
    pub const HDOT_SCR: u8 = 0x5A;
    pub const OVLAY: u8 = 0x5B;
    pub const CGRAM_ADR: u8 = 0x5C;
    pub const CSRFORM: u8 = 0x5D;
    /// The S1D13700's alone.
    pub const GRAYSCALE: u8 = 0x60;
}

/// A command with its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Describes the panel, turns the display off and ends sleep.
    #[doc(alias = "SYSTEM SET")]
    SystemSet(SystemSet),
    /// Blanks the display and stops the oscillator.
    #[doc(alias = "SLEEP IN")]
    Sleep,
    /// Turns the display on or off, and says how the cursor and each block show.
    #[doc(alias = "DISP ON", alias = "DISP OFF")]
    Display(bool, Attributes),
    /// Places the screen blocks in memory.
    Scroll(Scroll),
    /// Shapes the cursor.
    #[doc(alias = "CSRFORM")]
    CursorForm(CursorForm),
    /// Places the user glyphs: code `c` is at this address plus `c` times the glyph height.
    #[doc(alias = "CGRAM ADR", alias = "SAG")]
    GlyphTable(u16),
    /// Says where the cursor moves after each byte.
    #[doc(alias = "CSRDIR")]
    Direction(Direction),
    /// Shifts every layer left by 0 to 7 pixels.
    #[doc(alias = "HDOT SCR")]
    DotScroll(u8),
    /// Says what the layers hold and how they combine.
    #[doc(alias = "OVLAY")]
    Overlay(Overlay),
    /// Moves the cursor.
    #[doc(alias = "CSRW")]
    SetAddress(u16),
    /// Makes the next two reads give the cursor's address, low byte first.
    #[doc(alias = "CSRR")]
    ReadAddress,
    /// Makes the data that follows go to memory.
    #[doc(alias = "MWRITE")]
    WriteMemory,
    /// Makes the reads that follow come from memory.
    #[doc(alias = "MREAD")]
    ReadMemory,
}

/// A command as it goes onto the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Encoded {
    opcode: u8,
    bytes: [u8; 10],
    len: u8,
}

impl Encoded {
    const fn new<const N: usize>(opcode: u8, parameters: [u8; N]) -> Option<Self> {
        let mut bytes = [0; 10];
        match bytes.first_chunk_mut() {
            Some(start) => *start = parameters,
            None => return None,
        }
        Some(Self {
            opcode,
            bytes,
            len: N as u8,
        })
    }

    /// The byte that is written with A0 high.
    pub const fn opcode(&self) -> u8 {
        self.opcode
    }

    /// The bytes that follow with A0 low.
    pub fn parameters(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }
}

impl Command {
    /// The command's bytes, unless a field is outside the range that its docs give.
    pub const fn encode(self) -> Option<Encoded> {
        use opcode::*;
        match self {
            Self::SystemSet(system) if system.is_valid() => {
                Encoded::new(SYSTEM_SET, system.bytes())
            }
            Self::Sleep => Encoded::new(SLEEP_IN, []),
            Self::Display(on, attributes) => Encoded::new(DISP_OFF | on as u8, [attributes.bits()]),
            Self::Scroll(scroll) if scroll.is_valid() => Encoded::new(SCROLL, scroll.bytes()),
            Self::CursorForm(form) if form.is_valid() => Encoded::new(CSRFORM, form.bytes()),
            Self::GlyphTable(address) => Encoded::new(CGRAM_ADR, address.to_le_bytes()),
            Self::Direction(direction) => Encoded::new(direction as u8, []),
            Self::DotScroll(pixels @ 0..=7) => Encoded::new(HDOT_SCR, [pixels]),
            Self::Overlay(overlay) => Encoded::new(OVLAY, [overlay.bits()]),
            Self::SetAddress(address) => Encoded::new(CSRW, address.to_le_bytes()),
            Self::ReadAddress => Encoded::new(CSRR, []),
            Self::WriteMemory => Encoded::new(MWRITE, []),
            Self::ReadMemory => Encoded::new(MREAD, []),
            Self::SystemSet(_) | Self::Scroll(_) | Self::CursorForm(_) | Self::DotScroll(_) => None,
        }
    }
}

/// The parameters of [`Command::SystemSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SystemSet {
    /// Glyphs come from an external ROM at F000h.
    #[doc(alias = "M0")]
    pub external_font: bool,
    /// Codes E0h to FFh are user glyphs too, stored where A0h to BFh would be.
    #[doc(alias = "M1")]
    pub extended_glyphs: bool,
    /// User glyphs have 16 rows, not 8.
    #[doc(alias = "M2")]
    pub tall_glyphs: bool,
    /// The panel is driven as an upper and a lower half.
    #[doc(alias = "W/S")]
    pub dual_panel: bool,
    /// Text sits one line lower than graphics, which gives inverted text a top border.
    #[doc(alias = "IV")]
    pub lowered_text: bool,
    /// How often the drive changes polarity.
    #[doc(alias = "WF")]
    pub ac_drive: AcDrive,
    /// The width of a character, and of a byte of graphics: 1 to 16 pixels.
    #[doc(alias = "FX")]
    pub cell_width: u8,
    /// The height of a character: 1 to 16 pixels.
    #[doc(alias = "FY")]
    pub cell_height: u8,
    /// The bytes shown on a line: 1 to 240.
    #[doc(alias = "C/R")]
    pub columns: u8,
    /// The time of a line, in bytes: from 4 more than `columns` to 256.
    #[doc(alias = "TC/R")]
    pub line_length: u16,
    /// The lines of the panel: 1 to 256, and even on a dual panel.
    #[doc(alias = "L/F")]
    pub lines: u16,
    /// The bytes from one line to the next in memory.
    #[doc(alias = "AP")]
    pub stride: u16,
}

impl SystemSet {
    const fn is_valid(&self) -> bool {
        matches!((self.cell_width, self.cell_height), (1..=16, 1..=16))
            && matches!((self.columns, self.lines), (1..=240, 1..=256))
            && self.line_length >= self.columns as u16 + 4
            && self.line_length <= 256
            && (!self.dual_panel || self.lines.is_multiple_of(2))
    }

    pub(crate) const fn bytes(&self) -> [u8; 8] {
        let [stride_low, stride_high] = self.stride.to_le_bytes();
        [
            self.external_font as u8
                | (self.extended_glyphs as u8) << 1
                | (self.tall_glyphs as u8) << 2
                | (self.dual_panel as u8) << 3
                | 1 << 4
                | (!self.lowered_text as u8) << 5,
            (self.ac_drive as u8) << 7 | less_one(self.cell_width as u16),
            less_one(self.cell_height as u16),
            less_one(self.columns as u16),
            less_one(self.line_length),
            less_one(self.lines),
            stride_low,
            stride_high,
        ]
    }
}

/// How often the panel's drive changes polarity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum AcDrive {
    /// Every 16 lines: more contrast, but it can show stripes.
    SixteenLines = 0,
    /// Every refresh.
    #[default]
    TwoFrames = 1,
}

/// The parameter of [`Command::Display`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Attributes {
    /// How the cursor shows, if it does.
    #[doc(alias = "FC")]
    pub cursor: Option<CursorBlink>,
    /// How blocks 1, 2 and 3 show. Block 4 follows block 2.
    #[doc(alias = "FP")]
    pub blocks: [Visibility; 3],
}

impl Attributes {
    pub(crate) const fn bits(self) -> u8 {
        let [first, second, third] = self.blocks;
        let cursor = match self.cursor {
            Some(blink) => blink as u8,
            None => 0,
        };
        cursor | (first as u8) << 2 | (second as u8) << 4 | (third as u8) << 6
    }
}

/// How a layer shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Visibility {
    /// Not at all.
    Hidden = 0,
    /// All the time.
    #[default]
    Steady = 1,
    /// Blinking every 32 refreshes, about twice a second.
    Blinking = 2,
    /// Blinking every 4 refreshes, which looks grey on most glass.
    Flickering = 3,
}

/// How a visible cursor blinks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorBlink {
    /// It does not.
    #[default]
    Steady = 1,
    /// Every 32 refreshes, about twice a second.
    Fast = 2,
    /// Every 64 refreshes, about once a second.
    Slow = 3,
}

/// The parameters of [`Command::Scroll`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll {
    /// Where blocks 1 to 4 start in memory.
    #[doc(alias = "SAD")]
    pub starts: [u16; 4],
    /// The lines of blocks 1 and 2: 1 to 256.
    #[doc(alias = "SL")]
    pub lines: [u16; 2],
}

impl Scroll {
    const fn is_valid(&self) -> bool {
        matches!(self.lines, [1..=256, 1..=256])
    }

    pub(crate) const fn bytes(&self) -> [u8; 10] {
        let ([one, two, three, four], [upper, lower]) = (self.starts, self.lines);
        let ([a, b], [c, d]) = (one.to_le_bytes(), two.to_le_bytes());
        let ([e, f], [g, h]) = (three.to_le_bytes(), four.to_le_bytes());
        [a, b, less_one(upper), c, d, less_one(lower), e, f, g, h]
    }
}

/// The parameters of [`Command::CursorForm`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CursorForm {
    /// 1 to 16 pixels, and no wider than a character.
    #[doc(alias = "CRX")]
    pub width: u8,
    /// 2 to 16 pixels: the height of a block, or how far down an underline is.
    #[doc(alias = "CRY")]
    pub height: u8,
    /// A block, not an underline.
    #[doc(alias = "CM")]
    pub block: bool,
}

impl CursorForm {
    pub(crate) const fn is_valid(self) -> bool {
        matches!((self.width, self.height), (1..=16, 2..=16))
    }

    pub(crate) const fn bytes(self) -> [u8; 2] {
        [
            less_one(self.width as u16),
            (self.block as u8) << 7 | less_one(self.height as u16),
        ]
    }
}

/// Where the cursor moves after each byte that is written or read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// To the next address.
    #[default]
    Right = 0x4C,
    /// To the address before.
    Left = 0x4D,
    /// Back by one line.
    Up = 0x4E,
    /// On by one line.
    Down = 0x4F,
}

/// The parameter of [`Command::Overlay`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Overlay {
    /// How the first two layers combine.
    #[doc(alias = "MX")]
    pub mix: Mix,
    /// What the layers hold.
    #[doc(alias = "DM", alias = "OV")]
    pub content: Content,
}

impl Overlay {
    pub(crate) const fn bits(self) -> u8 {
        self.content as u8 | self.mix as u8
    }
}

/// How the first two layers combine. A third is always added with OR.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mix {
    /// A pixel is on if it is on in either.
    #[default]
    Or = 0,
    /// A pixel is on if it is on in just one.
    Xor = 1,
    /// A pixel is on if it is on in both.
    And = 2,
    /// As `Or`, except while a layer blinks. The S1D13700 lacks it, and `set_mix` uses `Or` there.
    Priority = 3,
}

/// The combinations of layers that the chip has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Content {
    /// Text in blocks 1 and 3, graphics in blocks 2 and 4.
    TextAndGraphics = 0x00,
    /// Two layers of graphics.
    TwoGraphics = 0x0C,
    /// Three layers of graphics, on a single panel.
    ThreeGraphics = 0x1C,
}

/// The status byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(u8);

impl Status {
    const D6: u8 = 0x40;

    pub(crate) const fn new(byte: u8, is_inverted: bool) -> Self {
        Self(if is_inverted { byte ^ Self::D6 } else { byte })
    }

    /// Whether the chip is fetching a line for the panel. It takes commands all the same.
    ///
    /// The datasheet gives this bit both ways round. This follows its table and its flow chart,
    /// unless the `Config` has [`with_inverted_status`](crate::Config::with_inverted_status).
    #[doc(alias = "D6")]
    pub const fn is_fetching(self) -> bool {
        self.0 & Self::D6 != 0
    }
}

const fn less_one(count: u16) -> u8 {
    count.wrapping_sub(1) as u8
}
