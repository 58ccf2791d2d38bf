//! The sizes that modules are sold in.

use super::{Chip, ClockDivider, Config};

/// Each preset has the defaults of [`Config::new`] unless it says otherwise.
///
/// Four presets are for modules that carry an SED1330. They keep that chip's bus timing, which
/// suits an RA8835 too, unless the `Config` names another chip or a crystal above the SED1330's 10
/// MHz.
impl Config {
    /// 320x240, the usual module.
    pub const PANEL_320X240: Self = Self::new(320, 240);
    /// 320x200, as in the Seiko G321D, which has an SED1330.
    pub const PANEL_320X200: Self = Self::sed1330_module(320, 200);
    /// 320x160.
    pub const PANEL_320X160: Self = Self::new(320, 160);
    /// 256x128, as in the HG25504, which has an SED1330.
    pub const PANEL_256X128: Self = Self::sed1330_module(256, 128);
    /// 240x128, as in the Seiko G242C, which has an SED1330.
    pub const PANEL_240X128: Self = Self::sed1330_module(240, 128);
    /// 240x64.
    pub const PANEL_240X64: Self = Self::new(240, 64);
    /// 192x192.
    pub const PANEL_192X192: Self = Self::new(192, 192);
    /// 128x128.
    pub const PANEL_128X128: Self = Self::new(128, 128);
    /// 400x160, with an SED1330 and a 4 MHz crystal.
    pub const PANEL_400X160: Self = Self::sed1330_module(400, 160).with_crystal_hz(4_000_000);
    /// 640x200 as a single panel.
    pub const PANEL_640X200: Self = Self::new(640, 200);
    /// 640x200 as two halves, with 12 rows of text in each.
    pub const PANEL_640X200_DUAL: Self = Self::new(640, 200).with_dual_panel();
    /// 640x240 as a single panel.
    pub const PANEL_640X240: Self = Self::new(640, 240);
    /// 320x240 on an S1D13700 with a 32 MHz crystal, strapped to divide it by 4.
    pub const PANEL_320X240_S1D13700: Self = Self::new(320, 240)
        .with_chip(Chip::S1d13700(ClockDivider::By4))
        .with_crystal_hz(32_000_000);
    /// 320x240 on an S1D13700 with a 40 MHz crystal, strapped to divide it by 8.
    pub const PANEL_320X240_S1D13700_40MHZ: Self = Self::new(320, 240)
        .with_chip(Chip::S1d13700(ClockDivider::By8))
        .with_crystal_hz(40_000_000);
    /// 512x128 as two halves.
    pub const PANEL_512X128_DUAL: Self = Self::new(512, 128).with_dual_panel();

    const fn sed1330_module(width: u16, height: u16) -> Self {
        Self {
            may_be_sed1330: true,
            ..Self::new(width, height)
        }
    }
}
