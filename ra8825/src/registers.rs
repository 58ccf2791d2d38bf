//! The registers and their fields, typed. Nothing here does I/O.
//!
//! Most are the RA8816's too. Fields that only the RA8816 has say so, and the driver refuses them.

#[doc(inline)]
pub use raio_cog::registers::*;

/// The bits that each of the registers 00h to 16h has.
pub(crate) const DEFINED: &[u8] = &[
    0xBF, 0xCF, 0x71, 0xE0, 0x77, 0x3F, 0x7F, 0xFF, // 00h to 07h
    0x1F, 0x3F, 0x1F, 0x3F, 0xFF, 0xFF, 0xFF, 0x06, // 08h to 0Fh
    0xFF, 0xFB, 0xFF, 0xDF, 0xFF, 0xFF, 0x8F, // 10h to 16h
];

lcd_driver::fields! {
    /// The bias of the glass, in [`Register::Contrast`].
    #[doc(alias = "BR")]
    Bias {
        /// 1/4.
        Over4 = 0x00,
        /// 1/4.5.
        Over4_5 = 0x20,
        /// 1/5.
        Over5 = 0x40,
        /// 1/5.5.
        Over5_5 = 0x60,
        /// 1/6.
        #[default]
        Over6 = 0x80,
        /// 1/6.5.
        Over6_5 = 0xA0,
        /// 1/7.
        Over7 = 0xC0,
    }

    /// What the regulator multiplies its reference of up to 1.6 V by, in [`Register::DriverB`].
    /// The glass's supply may be 7.8 V in use, and 8.0 V is its absolute maximum (section 9).
    #[doc(alias = "RR")]
    Regulator {
        /// 2.
        Times2 = 0x00,
        /// 2.5.
        Times2_5 = 0x08,
        /// 3.
        Times3 = 0x10,
        /// 3.5.
        #[default]
        Times3_5 = 0x18,
        /// 4.
        Times4 = 0x20,
        /// 4.5.
        Times4_5 = 0x28,
        /// 5. At a high contrast this asks for 8.0 V, which is above the operating limit.
        Times5 = 0x30,
    }
}
