//! What a chip tells its bus.

use embedded_hal::digital::PinState;

use crate::slowed::stretch;

/// The level of the register-select line (RS, A0 or D/C), or of the bit that stands for it in a
/// serial packet.
///
/// Buses deal in levels because the chips disagree on their meaning: low is a register on the
/// RA8802, RA8816 and RA8825, and data on the RA8835.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rs {
    /// The line is low.
    Low,
    /// The line is high.
    High,
}

impl core::ops::Not for Rs {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Low => Self::High,
            Self::High => Self::Low,
        }
    }
}

impl From<Rs> for PinState {
    fn from(rs: Rs) -> Self {
        Self::from(rs == Rs::High)
    }
}

/// A chip's minimum times and its RS polarity. Each chip's `Config::protocol` supplies one.
///
/// ```text
///         | setup |  strobe  | recovery |  strobe  | recovery |
/// RS, CS  X===================================================X
/// WR      ~~~~~~~~\__________/~~~~~~~~~~\__________/~~~~~~~~~~~
/// data    ========X=====================X======================
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Protocol {
    setup_ns: u16,
    strobe_ns: u16,
    command_rest_ns: u16,
    data_rest_ns: u16,
    serial_phase_ns: u16,
    command: Rs,
}

impl Protocol {
    /// Parallel timing for a chip that takes commands at the given level of RS. The serial clock
    /// starts at 500 kHz.
    pub const fn new(command: Rs, setup_ns: u16, strobe_ns: u16, rest_ns: u16) -> Self {
        Self {
            setup_ns,
            strobe_ns,
            command_rest_ns: rest_ns,
            data_rest_ns: rest_ns,
            serial_phase_ns: 1_000,
            command,
        }
    }

    /// Gives data its own recovery time.
    #[must_use]
    #[doc(alias = "recovery")]
    pub const fn with_data_rest_ns(mut self, rest_ns: u16) -> Self {
        self.data_rest_ns = rest_ns;
        self
    }

    /// Sets half the period of the serial clock.
    #[must_use]
    pub const fn with_serial_phase_ns(mut self, phase_ns: u16) -> Self {
        self.serial_phase_ns = phase_ns;
        self
    }

    /// Every time multiplied by `factor`.
    pub(crate) fn slowed(self, factor: u8) -> Self {
        Self {
            setup_ns: stretch(self.setup_ns, factor),
            strobe_ns: stretch(self.strobe_ns, factor),
            command_rest_ns: stretch(self.command_rest_ns, factor),
            data_rest_ns: stretch(self.data_rest_ns, factor),
            serial_phase_ns: stretch(self.serial_phase_ns, factor),
            command: self.command,
        }
    }

    /// The level of RS for a command or a register.
    pub const fn command(&self) -> Rs {
        self.command
    }

    /// From RS, CS and R/W settling to the first strobe.
    pub const fn setup_ns(&self) -> u32 {
        self.setup_ns as u32
    }

    /// How long a strobe is active. This covers data setup and read access too.
    pub const fn strobe_ns(&self) -> u32 {
        self.strobe_ns as u32
    }

    /// How long the strobe is inactive after a cycle. This covers hold and bus release too.
    #[doc(alias("recovery", "idle"))]
    pub fn rest_ns(&self, rs: Rs) -> u32 {
        if rs == self.command {
            self.command_rest_ns.into()
        } else {
            self.data_rest_ns.into()
        }
    }

    /// A strobe and its recovery time. A bus that hands its bytes to other hardware waits this
    /// long, since the strobe may still be under way when the processor moves on.
    pub fn cycle_ns(&self, rs: Rs) -> u32 {
        self.strobe_ns() + self.rest_ns(rs)
    }

    /// How long the serial clock stays low, and how long high.
    pub const fn serial_phase_ns(&self) -> u32 {
        self.serial_phase_ns as u32
    }
}

/// Timing slow enough for every supported chip at its slowest clock.
impl Default for Protocol {
    fn default() -> Self {
        Self::new(Rs::Low, 100, 1_000, 5_000)
    }
}
