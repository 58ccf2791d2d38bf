//! The hardware that the options describe.

use std::fmt;

use lcd_sim::Interface;
use lcd_text::Charset;

use crate::glass;
use crate::hardware::Hardware;

/// A chip, its glass and the way that it is wired.
#[derive(Clone, Debug)]
pub struct Module {
    pub chip: &'static str,
    pub bus: Interface,
    pub size: (u16, u16),
    /// The segment glass. A dot matrix has none.
    pub glass: Option<glass::Choice>,
    pub hardware: Hardware,
}

impl Module {
    /// The Chinese character set of the font ROM.
    pub fn charset(&self) -> Charset {
        if self.hardware.big5 {
            Charset::BIG5
        } else {
            Charset::GB2312
        }
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.glass {
            Some(glass) => write!(f, "{}, {glass} glass", self.chip)?,
            None => write!(f, "{}, {}x{}", self.chip, self.size.0, self.size.1)?,
        }
        write!(f, ", {} bus", self.bus)
    }
}
