//! The module around the chip, and what its glass shows.

use super::chip::Chip;
use super::ram::ICON_ROW;
use super::registers::{
    BLK_EN, BLTR, CDIR, CUR_EN, CURCR, CURSOR_BLK, DOFF_Z, IDIR, IRS, Mode, PBK_EN, PINV,
    SCREEN_INV, SDIR, SLP,
};
use super::variant::{FRAME_NS, Part};
use crate::Picture;

/// The LCD voltages that a module brings to the chip. The chip must be told to make all the others
/// and none of these, or the glass stays blank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supply {
    /// None: bits 7 to 4 of register 11h must be `1111`.
    #[default]
    Internal = 0b1111,
    /// VLCD, in place of the booster: `0111`.
    ExternalVlcd = 0b0111,
    /// The regulator's reference: `1011`.
    ExternalReference = 0b1011,
    /// VLCD and the reference: `0011`.
    ExternalVlcdAndReference = 0b0011,
    /// V0, in place of the regulator: `0001`.
    ExternalV0 = 0b0001,
    /// V0 to V4: `0000`.
    External = 0b0000,
}

/// The bit of a [`Supply`] that turns the regulator on.
const REGULATOR: u8 = 0b0010;

#[derive(Clone, Copy, Debug)]
pub(super) struct Glass {
    pub width: u32,
    pub height: u32,
    pub supply: Supply,
    /// Whether the module has resistors on the RA8816's VR pad.
    pub external_divider: bool,
}

impl Glass {
    pub fn why_blank(&self, chip: &Chip) -> Option<&'static str> {
        let registers = &chip.registers;
        let has_divider = chip.variant.part == Part::Ra8816 && self.supply as u8 & REGULATOR != 0;
        Some(if registers.has(SLP) {
            "the chip is asleep (SLP in register 01h)"
        } else if !chip.is_running() {
            "the oscillator is still starting after sleep"
        } else if !registers.has(DOFF_Z) {
            "the display is off (DOFF_Z in register 01h)"
        } else if registers.supplies() != self.supply as u8 {
            "the supplies that are on (register 11h) do not suit the module"
        } else if has_divider && !registers.has(IRS) && !self.external_divider {
            "the regulator expects an external divider (IRS in register 12h)"
        } else {
            return None;
        })
    }

    pub fn picture(&self, chip: &Chip) -> Picture {
        let lit = self.why_blank(chip).is_none();
        let mirrored = chip.registers.has(SDIR);
        Picture::from_fn(self.width, self.height, |x, y| {
            let position = chip
                .segment(x as usize, mirrored)
                .zip(self.common(chip, y as usize));
            lit && position.is_some_and(|(x, y)| chip.dot(x, y))
        })
    }

    pub fn icons(&self, chip: &Chip) -> Vec<bool> {
        let blanked = chip.blinks_all() && chip.in_blank_phase();
        let lit = self.why_blank(chip).is_none() && !blanked;
        let mirrored = chip.registers.has(SDIR) && chip.registers.has(IDIR);
        (0..self.width as usize)
            .map(|x| chip.segment(x, mirrored))
            .map(|x| lit && x.is_some_and(|x| chip.ram.dot(x, ICON_ROW.into())))
            .collect()
    }

    /// The row of the display that a row of the glass shows.
    fn common(&self, chip: &Chip, row: usize) -> Option<usize> {
        let (variant, scanned) = (chip.variant, usize::from(chip.registers.rows()));
        let common = if variant.part == Part::Ra8825 {
            (row < scanned).then_some(row)?
        } else {
            // Every duty uses the COM pads at both ends, and the glass is wired for one duty.
            let pads = usize::from(variant.rows);
            let mut duties = variant.duties.iter().map(|&duty| usize::from(duty));
            let wired = duties.find(|&duty| duty >= self.height as usize)?;
            let pad = if row < wired / 2 {
                row
            } else {
                row + pads - wired
            };
            if pad < scanned / 2 {
                pad
            } else {
                pad.checked_sub(pads - scanned)
                    .filter(|&common| common >= scanned / 2)?
            }
        };
        Some(if chip.registers.has(CDIR) {
            scanned - 1 - common
        } else {
            common
        })
    }
}

impl Chip {
    /// The column of the display that a segment pad shows.
    fn segment(&self, pad: usize, mirrored: bool) -> Option<usize> {
        let width = usize::from(self.registers.columns()) * 8;
        (pad < width).then(|| if mirrored { width - 1 - pad } else { pad })
    }

    fn blinks_all(&self) -> bool {
        self.registers.has(BLK_EN) && !self.blinks_window()
    }

    pub fn blinks_window(&self) -> bool {
        let needs_blk_en = self.variant.part == Part::Ra8816;
        self.registers.has(PBK_EN) && self.registers.has(BLK_EN) == needs_blk_en
    }

    pub fn inverts_window(&self) -> bool {
        self.registers.has(SCREEN_INV) && self.registers.has(PINV)
    }

    fn in_blank_phase(&self) -> bool {
        let frames = 8 * (u64::from(self.registers[BLTR] & 0x0F) + 1);
        (self.clock - self.timers.blink_began) / (frames * FRAME_NS) % 2 == 1
    }

    /// A pixel of the display, before mirroring.
    fn dot(&self, x: usize, y: usize) -> bool {
        let in_window = self.registers.window().contains(x, y);
        if (self.blinks_all() || self.blinks_window() && in_window) && self.in_blank_phase() {
            return false;
        }
        let inverted = self.registers.has(SCREEN_INV) && (in_window || !self.inverts_window());
        let (ram_x, ram_y) = self.scroll.source(&self.registers, x, y);
        self.ram.dot(ram_x, ram_y) ^ inverted ^ self.cursor_covers(x, y)
    }

    fn cursor_covers(&self, x: usize, y: usize) -> bool {
        let (registers, at) = (&self.registers, self.cursor.at);
        if !registers.has(CUR_EN) || registers.has(CURSOR_BLK) && self.in_blank_phase() {
            return false;
        }
        let small = self.variant.part == Part::Ra8825 || registers.mode() == Mode::Small;
        let cell = if small { 8 } else { 16 };
        let height = usize::from(registers[CURCR] >> 4) % cell + 1;
        let bottom = usize::from(at.y) + cell;
        x / 8 == usize::from(at.x) && (bottom - height..bottom).contains(&y)
    }
}
