//! Everything in which the two chips differ, as data.

pub(super) const US: u64 = 1_000;
pub(super) const MS: u64 = 1_000_000;

/// One scan of the glass. The RA8825 datasheet gives 60 Hz; the RA8816's gives no figure.
pub(super) const FRAME_NS: u64 = 16_666_667;

/// The two chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Ra8816,
    Ra8825,
}

/// The figures of one chip.
#[derive(Debug)]
pub(super) struct Variant {
    pub part: Part,
    pub name: &'static str,
    /// Bytes in a row of display RAM.
    pub columns: u8,
    /// Rows of display RAM.
    pub rows: u8,
    /// The rows that each value of SYSR's RS field scans.
    pub duties: &'static [u8],
    /// The bits that each register defines. The length is the number of registers.
    pub defined_bits: &'static [u8],
    /// The denominator of the bias for each value of BR.
    pub biases: [f32; 8],
    /// The regulator's gain for each defined value of RR.
    pub ratios: &'static [f32],
    /// The highest V0 in use, in millivolts, and the remark for a setting that asks for more.
    pub v0_limit: (u32, &'static str),
    /// The bits of DRCR_B that hold the drive current.
    pub drive_bits: u8,
    /// The typical frequency of the oscillator.
    pub oscillator_khz: u64,
    /// The shortest pulse on RST.
    pub reset_pulse_ns: u64,
    /// The shortest wait after reset that anything supports.
    pub reset_wait_ns: u64,
    /// The wait after reset that is enough for every chip.
    pub reset_sure_ns: u64,
    /// The wait after SRST or MCLR.
    pub command_ns: u64,
}

pub(super) static RA8816: Variant = Variant {
    part: Part::Ra8816,
    name: "RA8816",
    columns: 18,
    rows: 64,
    duties: &[32, 48, 54, 64],
    defined_bits: &[
        0xBF, 0xDF, 0xFB, 0xFF, 0xF7, 0x3F, 0x7F, 0xFF, // 00h to 07h
        0x1F, 0x3F, 0x1F, 0xBF, 0xFF, 0xFF, 0xFF, 0x8F, // 08h to 0Fh
        0xFF, 0xFB, 0xFF, 0xDF, 0xFF, 0xFF, 0x8F, 0x07, // 10h to 17h
        0xFF,
    ],
    biases: [5.0, 6.0, 7.0, 8.0, 9.0, 9.0, 9.0, 9.0],
    ratios: &[3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.4],
    v0_limit: (
        12_000,
        "the regulator and the contrast ask for more than the RA8816's operating limit of 12 V",
    ),
    drive_bits: 0x03,
    oscillator_khz: 95,
    reset_pulse_ns: 30 * MS,
    // The openmag firmware waits 1 ms where the datasheet asks for 150 ms.
    reset_wait_ns: MS,
    reset_sure_ns: 150 * MS,
    command_ns: 50 * US,
};

pub(super) static RA8825: Variant = Variant {
    part: Part::Ra8825,
    name: "RA8825",
    columns: 16,
    rows: 32,
    duties: &[16, 32],
    defined_bits: &[
        0xBF, 0xCF, 0xF3, 0xE0, 0x77, 0x3F, 0x7F, 0xFF, // 00h to 07h
        0x1F, 0x3F, 0x1F, 0x3F, 0xFF, 0xFF, 0xFF, 0x06, // 08h to 0Fh
        0xFF, 0xFB, 0xFF, 0xDF, 0xFF, 0xFF, 0x8F,
    ],
    biases: [4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0, 7.0],
    ratios: &[2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0],
    v0_limit: (
        7_800,
        "the regulator and the contrast ask for more than the RA8825's operating limit of 7.8 V",
    ),
    drive_bits: 0x07,
    oscillator_khz: 45,
    reset_pulse_ns: 100,
    reset_wait_ns: 150 * MS,
    reset_sure_ns: 250 * MS,
    // Two clocks of the slowest oscillator, 36 kHz.
    command_ns: 55_556,
};
