//! Register numbers and bits, under the datasheets' names, and the register file.

use std::ops::{Index, IndexMut, Range};

use super::variant::Variant;

pub(super) const DWFR: u8 = 0x00;
pub(super) const PWRR: u8 = 0x01;
pub(super) const SYSR: u8 = 0x02;
pub(super) const MWMR: u8 = 0x03;
pub(super) const CURCR: u8 = 0x04;
pub(super) const X_CUR: u8 = 0x05;
pub(super) const Y_CUR: u8 = 0x06;
pub(super) const KEYR: u8 = 0x07;
pub(super) const SWSXR: u8 = 0x08;
pub(super) const SWSYR: u8 = 0x09;
pub(super) const SWRXR: u8 = 0x0A;
pub(super) const SWRYR: u8 = 0x0B;
pub(super) const SCOR: u8 = 0x0C;
pub(super) const ASCR: u8 = 0x0D;
pub(super) const SCCR: u8 = 0x0E;
pub(super) const ISR: u8 = 0x0F;
pub(super) const CSTR: u8 = 0x10;
pub(super) const DRCR_A: u8 = 0x11;
pub(super) const DRCR_B: u8 = 0x12;
pub(super) const BLTR: u8 = 0x13;
pub(super) const IODR: u8 = 0x14;
pub(super) const IODAR: u8 = 0x15;
pub(super) const ELCR: u8 = 0x16;
pub(super) const CGMI: u8 = 0x17;
pub(super) const CGMD: u8 = 0x18;

/// One bit of one register.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bit(u8, u8);

pub(super) const SRST: Bit = Bit(PWRR, 0x80);
pub(super) const MCLR: Bit = Bit(PWRR, 0x40);
pub(super) const IO_IEN: Bit = Bit(PWRR, 0x10);
pub(super) const KWK: Bit = Bit(PWRR, 0x08);
pub(super) const IOWK: Bit = Bit(PWRR, 0x04);
pub(super) const DOFF_Z: Bit = Bit(PWRR, 0x02);
pub(super) const SLP: Bit = Bit(PWRR, 0x01);
pub(super) const GB_EN: Bit = Bit(SYSR, 0x08);
pub(super) const BIEN: Bit = Bit(MWMR, 0x20);
pub(super) const ASCS: Bit = Bit(MWMR, 0x10);
pub(super) const BOLD: Bit = Bit(MWMR, 0x08);
pub(super) const TEXT_INV: Bit = Bit(MWMR, 0x04);
pub(super) const CURSOR_BLK: Bit = Bit(CURCR, 0x04);
pub(super) const CR: Bit = Bit(CURCR, 0x02);
pub(super) const CUR_EN: Bit = Bit(CURCR, 0x01);
pub(super) const KSB: Bit = Bit(KEYR, 0x80);
pub(super) const KSTB_SEL: Bit = Bit(KEYR, 0x10);
pub(super) const K_AUTO: Bit = Bit(KEYR, 0x08);
pub(super) const IRE: Bit = Bit(KEYR, 0x04);
pub(super) const PINV: Bit = Bit(SWRYR, 0x80);
pub(super) const SCR_MD: Bit = Bit(SCCR, 0x20);
pub(super) const SBUF: Bit = Bit(SCCR, 0x10);
pub(super) const SCR_DIR1: Bit = Bit(SCCR, 0x08);
pub(super) const SCR_DIR0: Bit = Bit(SCCR, 0x04);
pub(super) const SCR_INTEN: Bit = Bit(SCCR, 0x02);
pub(super) const AUTO_SCR: Bit = Bit(SCCR, 0x01);
pub(super) const BF: Bit = Bit(ISR, 0x80);
pub(super) const IO_I: Bit = Bit(ISR, 0x08);
pub(super) const SCR_I: Bit = Bit(ISR, 0x04);
pub(super) const KI: Bit = Bit(ISR, 0x02);
pub(super) const BI: Bit = Bit(ISR, 0x01);
pub(super) const EN_R: Bit = Bit(DRCR_A, 0x40);
pub(super) const EN_G: Bit = Bit(DRCR_A, 0x20);
pub(super) const IDIR: Bit = Bit(DRCR_A, 0x08);
pub(super) const CDIR: Bit = Bit(DRCR_A, 0x02);
pub(super) const SDIR: Bit = Bit(DRCR_A, 0x01);
pub(super) const IRS: Bit = Bit(DRCR_B, 0x04);
pub(super) const BLK_EN: Bit = Bit(BLTR, 0x80);
pub(super) const PBK_EN: Bit = Bit(BLTR, 0x40);
pub(super) const SCREEN_INV: Bit = Bit(BLTR, 0x10);
pub(super) const EL_EN: Bit = Bit(ELCR, 0x80);

impl Bit {
    pub const fn mask(self) -> u8 {
        self.1
    }
}

/// What a memory byte means: MWMR's MD field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Graphics,
    Small,
    Half,
    Full,
}

impl Mode {
    /// The rows that one byte covers.
    pub fn height(self) -> u8 {
        match self {
            Self::Graphics => 1,
            Self::Small => 8,
            Self::Half | Self::Full => 16,
        }
    }
}

/// Where the cursor travels: MWMR's BMOD field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Display,
    Both,
    Buffers,
}

/// The rectangle that scroll, partial blink and partial invert share, in pixels.
#[derive(Clone, Debug)]
pub(super) struct Window {
    pub x: Range<usize>,
    pub y: Range<usize>,
}

impl Window {
    pub fn contains(&self, x: usize, y: usize) -> bool {
        self.x.contains(&x) && self.y.contains(&y)
    }
}

/// The stored value of every register.
#[derive(Clone, Debug)]
pub(super) struct Registers {
    pub variant: &'static Variant,
    values: [u8; 32],
}

impl Registers {
    pub fn new(variant: &'static Variant) -> Self {
        Self {
            variant,
            values: [0; 32],
        }
    }

    pub fn has(&self, bit: Bit) -> bool {
        self[bit.0] & bit.1 != 0
    }

    pub fn set(&mut self, bit: Bit) {
        self[bit.0] |= bit.1;
    }

    /// Clears a bit and tells whether it was set.
    pub fn take(&mut self, bit: Bit) -> bool {
        let was_set = self.has(bit);
        self[bit.0] &= !bit.1;
        was_set
    }

    /// Bytes in a row of the display window. A reserved value counts as the largest.
    pub fn columns(&self) -> u8 {
        (2 * (self[SYSR] >> 4) + 2).min(self.variant.columns)
    }

    /// Rows of the display window. A reserved value counts as the largest.
    pub fn rows(&self) -> u8 {
        let duty = self.variant.duties.get(usize::from(self[SYSR] & 3));
        duty.copied().unwrap_or(self.variant.rows)
    }

    pub fn mode(&self) -> Mode {
        [Mode::Graphics, Mode::Small, Mode::Half, Mode::Full][usize::from(self[MWMR] & 3)]
    }

    pub fn reach(&self) -> Reach {
        match self[MWMR] >> 6 {
            0 => Reach::Display,
            1 => Reach::Both,
            _ => Reach::Buffers,
        }
    }

    /// The four supply enables of DRCR_A, in bits 3 to 0.
    pub fn supplies(&self) -> u8 {
        self[DRCR_A] >> 4
    }

    /// The window as written, which may reach beyond the display.
    pub fn window(&self) -> Window {
        let span = |start: u8, range: u8, unit: usize| {
            usize::from(start) * unit..usize::from(start + range + 1) * unit
        };
        Window {
            x: span(self[SWSXR], self[SWRXR], 8),
            y: span(self[SWSYR], self[SWRYR] & 0x3F, 1),
        }
    }
}

impl Index<u8> for Registers {
    type Output = u8;

    fn index(&self, number: u8) -> &u8 {
        &self.values[usize::from(number)]
    }
}

impl IndexMut<u8> for Registers {
    fn index_mut(&mut self, number: u8) -> &mut u8 {
        &mut self.values[usize::from(number)]
    }
}
