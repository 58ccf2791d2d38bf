//! The voltage that the regulator is set to put on the glass.

use super::chip::Chip;
use super::registers::{CSTR, DRCR_B, EN_G, EN_R, IRS};
use super::variant::Part;

impl Chip {
    pub fn regulator_ratio(&self) -> Option<f32> {
        let setting = usize::from(self.registers[DRCR_B] >> 3 & 7);
        self.variant.ratios.get(setting).copied()
    }

    pub fn v0_millivolts(&self) -> Option<u32> {
        let registers = &self.registers;
        let contrast = f32::from(registers[CSTR] & 0x1F);
        let reference = match self.variant.part {
            _ if !(registers.has(EN_R) && registers.has(EN_G)) => return None,
            Part::Ra8816 if registers.has(IRS) => 2_100.0 * (1.0 - (62.0 - 2.0 * contrast) / 162.0),
            Part::Ra8825 if contrast == 31.0 => 1_600.0,
            _ => return None,
        };
        Some((self.regulator_ratio()? * reference).round() as u32)
    }

    /// Remarks on a V0 above the operating limit (section 9-2 of both datasheets). It is no
    /// violation, because the module's booster may be unable to reach that voltage.
    pub fn review_voltage(&mut self) {
        let (limit, remark) = self.variant.v0_limit;
        if self.v0_millivolts() > Some(limit) {
            self.log.remark(remark);
        }
    }
}
