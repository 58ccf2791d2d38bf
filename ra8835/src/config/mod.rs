//! What the module is, and how it is to be used.

mod cells;
mod glyphs;
mod memory;
mod presets;
mod timing;

pub(crate) use cells::{SPARE_LEN, Spreader};
pub(crate) use glyphs::GlyphSet;
pub use memory::{Layer, Layers};
use timing::Pace;
pub use timing::{Chip, ClockDivider, Supply};

use crate::registers::SystemSet;
use crate::{AcDrive, ConfigError, Orientation, Overflow, Shortcuts, Tracking};

/// A module and the way it is used. Start from a preset or from [`Config::new`].
///
/// The defaults are an RA8835 with 32 KiB of RAM, bus timing that suits any supply and any crystal
/// from 6 MHz up, and 8x8 text over one layer of graphics.
///
/// ```
/// use ra8835::{Config, Supply};
///
/// const CONFIG: Config = Config::PANEL_320X240.with_crystal_hz(8_000_000).with_supply(Supply::V5);
/// // `init` checks it too, but this way a mistake does not compile.
/// const _: () = assert!(CONFIG.check().is_ok());
///
/// assert_eq!(CONFIG.buffer_len(), 9_600 + 1_200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) virtual_width: u16,
    pub(crate) virtual_height: u16,
    pub(crate) dual_panel: bool,
    pub(crate) chip: Chip,
    /// Modules of this size are known to carry an SED1330, and the user has named no chip.
    may_be_sed1330: bool,
    supply: Supply,
    crystal_hz: Option<u32>,
    pub(crate) shortcuts: Shortcuts,
    pace: Pace,
    ac_drive: AcDrive,
    pub(crate) is_status_inverted: bool,
    ram_kib: u8,
    pub(crate) layers: Layers,
    addresses: Option<[u16; 3]>,
    pub(crate) page_flipping: bool,
    tracking: Tracking,
    pub(crate) orientation: Orientation,
    pub(crate) cell_width: u8,
    pub(crate) cell_height: u8,
    pub(crate) spreader: Option<&'static Spreader>,
    pub(crate) glyph_set: GlyphSet,
    pub(crate) character_map: &'static [(char, u8)],
    pub(crate) replacement: Option<char>,
    pub(crate) overflow: Overflow,
}

impl Config {
    /// A single panel of up to 1920x256 pixels.
    #[doc(alias("resolution", "size"))]
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            virtual_width: width,
            virtual_height: height,
            dual_panel: false,
            chip: Chip::Ra8835,
            may_be_sed1330: false,
            supply: Supply::V3,
            crystal_hz: None,
            shortcuts: Shortcuts::empty(),
            pace: Pace::Customary,
            ac_drive: AcDrive::TwoFrames,
            is_status_inverted: false,
            ram_kib: 32,
            layers: Layers::TextAndGraphics,
            addresses: None,
            page_flipping: false,
            tracking: Tracking::Marked,
            orientation: Orientation::UPRIGHT,
            cell_width: 8,
            cell_height: 8,
            spreader: None,
            glyph_set: GlyphSet::Basic,
            character_map: &[],
            replacement: None,
            overflow: Overflow::Error,
        }
    }

    /// Says which member of the family the module carries.
    pub const fn with_chip(self, chip: Chip) -> Self {
        Self {
            chip,
            may_be_sed1330: false,
            ..self
        }
    }

    /// Says what the chip's supply is. At 5 V the bus is a little faster.
    pub const fn with_supply(self, supply: Supply) -> Self {
        Self { supply, ..self }
    }

    /// Says what is printed on the module's crystal, which software cannot read. The bus then runs
    /// at the chip's full speed, and the frame rate is exact. The presets of SED1330 modules keep
    /// that chip's longer strobe until [`with_chip`](Self::with_chip) names another.
    ///
    /// Without this, the bus is slow enough for a 6 MHz crystal and for an SED1330. The scan is set
    /// for 10 MHz, or for 32 MHz on an S1D13700, so the frame rate is in proportion to the crystal.
    pub const fn with_crystal_hz(self, crystal_hz: u32) -> Self {
        Self {
            crystal_hz: Some(crystal_hz),
            ..self
        }
    }

    /// Turns on faster ways that rest on a guess. This chip has [`Shortcuts::PARTIAL_ADDRESS`].
    pub const fn with_shortcuts(self, shortcuts: Shortcuts) -> Self {
        Self { shortcuts, ..self }
    }

    /// Demands a frame rate. Without this, the rate is as near to 70 Hz as the chip can go.
    ///
    /// The rate is right only for the crystal that is [named or assumed](Self::with_crystal_hz),
    /// and on an S1D13700 only for the right [`ClockDivider`]. A rate that the chip cannot reach is
    /// an error. The exception is a rate that is too low for an S1D13700 whose crystal is not
    /// named: that gets the lowest rate, which [`frame_rate_hz`](Self::frame_rate_hz) gives.
    pub const fn with_frame_rate_hz(self, hz: u8) -> Self {
        Self {
            pace: Pace::FrameRate(hz),
            ..self
        }
    }

    /// Sets the TC/R register to the value from a module's datasheet, in place of a frame rate.
    #[doc(alias = "TC/R")]
    pub const fn with_line_length(self, register: u8) -> Self {
        Self {
            pace: Pace::Register(register),
            ..self
        }
    }

    /// Says how often the panel's drive changes polarity.
    pub const fn with_ac_drive(self, ac_drive: AcDrive) -> Self {
        Self { ac_drive, ..self }
    }

    /// Says that status bit D6 is high between scan lines, as page 35 has it. The default is low,
    /// as on pages 39 and 40. With the wrong one, every call `without_snow` makes snow.
    ///
    /// To find out, count how often `read_status` says that the chip is fetching. On
    /// [`PANEL_320X240`](Self::PANEL_320X240), about 60% of the reads do with the right setting,
    /// and about 40% with the wrong one.
    #[doc(alias("D6", "polarity"))]
    pub const fn with_inverted_status(self) -> Self {
        Self {
            is_status_inverted: true,
            ..self
        }
    }

    /// Says that the panel is driven as an upper and a lower half.
    ///
    /// Each half starts with a whole row of text. On a 640x200 panel, rows of 8 lines therefore
    /// start at 0 to 88 and at 100 to 188.
    pub const fn with_dual_panel(self) -> Self {
        Self {
            dual_panel: true,
            ..self
        }
    }

    /// Says how much RAM is fitted, up to 64 KiB.
    pub const fn with_ram_kib(self, ram_kib: u8) -> Self {
        Self { ram_kib, ..self }
    }

    /// Chooses the layers.
    pub const fn with_layers(self, layers: Layers) -> Self {
        Self { layers, ..self }.with_spreader()
    }

    /// Places the layers in RAM, text first, in place of packing them from address 0. Entries for
    /// layers that do not exist are ignored. User glyphs keep their place at the top of RAM.
    pub const fn with_addresses(self, addresses: [u16; 3]) -> Self {
        Self {
            addresses: Some(addresses),
            ..self
        }
    }

    /// Makes every layer larger than the panel, which then shows the part that is scrolled to.
    pub const fn with_virtual_size(self, width: u16, height: u16) -> Self {
        Self {
            virtual_width: width,
            virtual_height: height,
            ..self
        }
    }

    /// Gives each graphics layer two pages of RAM. A flush then writes the hidden page, shows it,
    /// and waits for the scan to let go of the other, so the picture never tears.
    pub const fn with_page_flipping(self) -> Self {
        Self {
            page_flipping: true,
            ..self
        }
    }

    /// Chooses how the framebuffer finds out what to send.
    pub const fn with_tracking(self, tracking: Tracking) -> Self {
        Self { tracking, ..self }
    }

    /// Turns or mirrors all drawing. ROM text and scrolling stay in the panel's own coordinates.
    pub const fn with_orientation(self, orientation: Orientation) -> Self {
        Self {
            orientation,
            ..self
        }
    }

    /// Sets the size of a character, from 5x8 to 16x16. Above 8 rows, user glyphs have 16.
    ///
    /// The chip cuts graphics into the same cells, so with a width other than 8 a flush repacks the
    /// pixels, which is slower, and the buffer is larger. The chip also shows only whole cells
    /// (page 59): cells of 6 leave the last 2 of 320 pixels blank, and drawing is 318 pixels wide.
    ///
    /// A cell over 8 wide is two glyphs side by side. A user glyph in the first half of the slots
    /// has its right part in the same place of the second half, and a space or any other has a
    /// blank there.
    pub const fn with_cell_size(self, width: u8, height: u8) -> Self {
        Self {
            cell_width: width,
            cell_height: height,
            ..self
        }
        .with_spreader()
    }

    /// Makes room for 64 user glyphs instead of 32, with codes E0h to FFh for the second half.
    /// The datasheet describes this, but no firmware in the field is known to use it.
    pub const fn with_extended_glyphs(self) -> Self {
        Self {
            glyph_set: GlyphSet::Extended,
            ..self
        }
    }

    /// Replaces the ROM with a font of 256 user glyphs, whose slots are their codes. Strings are
    /// ASCII, and whatever the [character map](Self::with_character_map) adds. All text is blank
    /// until `set_user_glyphs`, and glyph 20h has to stay so.
    ///
    /// The RA8835 looks for the font at F000h (page 53). With 32 KiB of RAM, **this assumes** that
    /// the module repeats its RAM there. On an S1D13700 the font is at 0, before the layers.
    #[doc(alias("M0", "external font"))]
    pub const fn with_user_font(self) -> Self {
        Self {
            glyph_set: GlyphSet::Font,
            ..self
        }
    }

    /// Says which code each of some characters has, so that strings can reach every glyph of a
    /// [user font](Self::with_user_font). A character that is not in the map keeps its usual code,
    /// if it has one.
    ///
    /// The map also works beside the ROM, where the user glyphs have the codes from 80h to 9Fh.
    ///
    /// ```
    /// use ra8835::Config;
    ///
    /// // For a font in the order of ISO 8859-1.
    /// const CONFIG: Config = Config::PANEL_320X240
    ///     .with_user_font()
    ///     .with_character_map(&[('°', 0xB0), ('ß', 0xDF), ('ö', 0xF6)]);
    /// ```
    #[doc(alias("charset", "code page", "encoding"))]
    pub const fn with_character_map(self, character_map: &'static [(char, u8)]) -> Self {
        Self {
            character_map,
            ..self
        }
    }

    /// Prints this in place of a character that the ROM lacks, which is otherwise an error.
    pub const fn with_replacement(self, replacement: char) -> Self {
        Self {
            replacement: Some(replacement),
            ..self
        }
    }

    /// Says what happens to text that reaches the bottom.
    pub const fn with_overflow(self, overflow: Overflow) -> Self {
        Self { overflow, ..self }
    }

    /// Finds the first thing that makes this configuration impossible.
    ///
    /// # Errors
    ///
    /// Gives the reason as a [`ConfigError`].
    pub const fn check(&self) -> Result<(), ConfigError> {
        if !matches!((self.cell_width, self.cell_height), (5..=16, 8..=16)) {
            return Err(ConfigError::CellSize);
        }
        if !matches!(
            (self.width, self.columns(), self.height),
            (1.., ..=240, 1..=256)
        ) {
            return Err(ConfigError::PanelSize);
        }
        if self.virtual_width < self.width || self.virtual_height < self.height {
            return Err(ConfigError::VirtualSize);
        }
        let cannot_skip_gap = self.text_gap() != 0
            && (self.virtual_height != self.height || self.height / 2 < self.cell_height as u16);
        if self.dual_panel
            && (self.layers.count() == 3 || !self.height.is_multiple_of(2) || cannot_skip_gap)
        {
            return Err(ConfigError::DualPanel);
        }
        match self.check_timing() {
            Ok(()) => self.check_memory(),
            error => error,
        }
    }

    pub(crate) const fn system_set(&self) -> SystemSet {
        SystemSet {
            external_font: matches!(self.glyph_set, GlyphSet::Font),
            // The S1D13700 always has 64 glyphs, and reserves this bit (its pages 48 and 98).
            extended_glyphs: matches!(self.glyph_set, GlyphSet::Extended)
                && !self.chip.is_s1d13700(),
            tall_glyphs: self.glyph_height() == 16,
            dual_panel: self.dual_panel,
            lowered_text: false,
            ac_drive: self.ac_drive,
            cell_width: self.cell_width,
            // Graphics mode wants an FY of 0 (page 18). The S1D13700 has no such rule, and wants
            // the cursor to be no higher than a character (its register 16h).
            cell_height: if self.layers.has_text() || self.chip.is_s1d13700() {
                self.cell_height
            } else {
                1
            },
            columns: self.columns() as u8,
            line_length: self.line_length() as u16,
            lines: self.height,
            stride: self.stride(),
        }
    }
}

/// A division that gives 0 for a divisor of 0, so that no panic is linked.
pub(crate) const fn quotient(dividend: u32, divisor: u32) -> u32 {
    match dividend.checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}

/// As [`quotient`], rounded up.
pub(crate) const fn quotient_up(dividend: u32, divisor: u32) -> u32 {
    quotient(dividend.saturating_add(divisor).saturating_sub(1), divisor)
}
