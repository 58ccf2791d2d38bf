//! The registers and their fields, typed. Nothing here does I/O.
//!
//! Most are the RA8825's too.

#[doc(inline)]
pub use raio_cog::registers::*;

/// The bits that each of the registers 00h to 18h has.
pub(crate) const DEFINED: &[u8] = &[
    0xBF, 0xDF, 0xFB, 0xFF, 0xF7, 0x3F, 0x7F, 0xFF, // 00h to 07h
    0x1F, 0x3F, 0x1F, 0xBF, 0xFF, 0xFF, 0xFF, 0x0F, // 08h to 0Fh
    0xFF, 0xFB, 0xFF, 0xDF, 0xFF, 0xFF, 0x8F, 0x07, // 10h to 17h
    0xFF,
];

/// In [`Register::System`]: two-byte codes are GB2312, not Big5.
#[doc(alias = "GB_EN")]
pub const SIMPLIFIED: u8 = 0x08;

/// The registers of the user glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GlyphRegister {
    /// The slot, 0 to 7, whose code is FFF0h to FFF7h.
    #[doc(alias = "CGMI")]
    Slot = 0x17,
    /// The next of the slot's 32 bytes.
    #[doc(alias = "CGMD")]
    Data = 0x18,
}

impl From<GlyphRegister> for u8 {
    fn from(register: GlyphRegister) -> Self {
        register as Self
    }
}

lcd_driver::fields! {
    /// The bias of the glass, in [`Register::Contrast`].
    #[doc(alias = "BR")]
    Bias {
        /// 1/5.
        Over5 = 0x00,
        /// 1/6.
        #[default]
        Over6 = 0x20,
        /// 1/7.
        Over7 = 0x40,
        /// 1/8.
        Over8 = 0x60,
        /// 1/9.
        Over9 = 0x80,
    }

    /// What the regulator multiplies its reference of up to 2.1 V by, in [`Register::DriverB`].
    /// The glass's supply may be 12 V in use, and 14 V is its absolute maximum (section 9).
    #[doc(alias = "RR", alias = "IRS")]
    Regulator {
        /// Whatever the resistors on the module's VR pin give.
        ExternalDivider = 0x00,
        /// 3.
        Times3 = 0x04,
        /// 3.5.
        Times3_5 = 0x0C,
        /// 4.
        Times4 = 0x14,
        /// 4.5.
        Times4_5 = 0x1C,
        /// 5.
        #[default]
        Times5 = 0x24,
        /// 5.5.
        Times5_5 = 0x2C,
        /// 6. Above contrast 27 this asks for more than 12 V.
        Times6 = 0x34,
        /// 6.4. Above contrast 22 this asks for more than 12 V.
        Times6_4 = 0x3C,
    }
}
