//! The part of a configuration that both chips have, and the ways in which they differ.

use lcd_bus::{Protocol, Rs};
use lcd_frame::driver::Ram;

use crate::registers::{Power, Register};
use crate::{
    BoosterClock, ConfigError, Layout, Mirror, Orientation, Shortcuts, Supplies, Tracking, Waveform,
};

/// The facts of one chip.
#[derive(Debug)]
#[doc(hidden)]
pub struct Spec {
    pub max_width: u16,
    /// The rows of each duty, in the order of their codes.
    pub duties: &'static [u16],
    /// The bits that each register has.
    pub defined: &'static [u8],
    /// Values that the datasheet rules out: a register, a mask, and the bits under it.
    pub forbidden: &'static [(Register, u8, u8)],
    /// Whether ROM text shares the picture's RAM.
    pub text: bool,
    pub max_drive_current: u8,
    pub max_cursor_height: u8,
    /// The least width in bytes and the least height of the window.
    pub least_window: usize,
    /// The flags of `Effects` that blink the window.
    pub blink_window: u8,
    /// Whether the supplies stay on in sleep unless they are turned off.
    pub sleeps_with_supplies: bool,
    /// Whether even a register is lost while the oscillator starts.
    pub is_deaf_while_starting: bool,
    /// How long the reset pin is held low, and how long the chip gets after that.
    pub reset_ns: u32,
    pub start_up_ns: u32,
    /// The wait after a memory clear or a soft reset.
    pub clear_us: u16,
}

/// A chip's `Config`.
#[doc(hidden)]
pub trait Variant {
    const SPEC: Spec;

    fn setup(&self) -> &Setup;
}

/// The shared settings. Fields that the chips code differently are held as their bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(hidden)]
pub struct Setup {
    pub width: u16,
    pub height: u16,
    pub waveform: Waveform,
    pub supplies: Supplies,
    pub booster_clock: BoosterClock,
    pub mirror: Mirror,
    pub contrast: u8,
    pub drive_current: u8,
    pub serial_clock_hz: u32,
    pub shortcuts: Shortcuts,
    pub tracking: Tracking,
    pub orientation: Orientation,
    pub bias_bits: u8,
    pub regulator_bits: u8,
    pub system_bits: u8,
}

/// The registers that have a shadow: 00h to 16h.
pub(crate) const REGISTERS: usize = 0x17;

#[doc(hidden)]
impl Setup {
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            waveform: Waveform::TypeB,
            supplies: Supplies::Internal,
            booster_clock: BoosterClock::By2,
            mirror: Mirror::None,
            contrast: 0,
            drive_current: 0,
            serial_clock_hz: 500_000,
            shortcuts: Shortcuts::empty(),
            tracking: Tracking::Marked,
            orientation: Orientation::UPRIGHT,
            bias_bits: 0,
            regulator_bits: 0,
            system_bits: 0,
        }
    }

    pub const fn check(&self, spec: &Spec) -> Result<(), ConfigError> {
        Err(
            if self.width == 0
                || self.width > spec.max_width
                || self.height == 0
                || self.duty(spec).is_none()
            {
                ConfigError::PanelSize
            } else if !self.can_mirror(spec, self.mirror) {
                ConfigError::Mirror
            } else if self.contrast > 31 {
                ConfigError::Contrast
            } else if self.drive_current > spec.max_drive_current {
                ConfigError::DriveCurrent
            } else if self.waveform.bits().is_none() {
                ConfigError::Waveform
            } else if !matches!(self.serial_clock_hz, 10_000..=5_000_000) {
                ConfigError::SerialClock
            } else {
                return Ok(());
            },
        )
    }

    /// The code and the rows of the smallest duty that has enough.
    const fn duty(&self, spec: &Spec) -> Option<(u8, u16)> {
        let (mut code, mut duties) = (0, spec.duties);
        while let [rows, rest @ ..] = duties {
            if *rows >= self.height {
                return Some((code, *rows));
            }
            (code, duties) = (code + 1, rest);
        }
        None
    }

    pub(crate) const fn can_mirror(&self, spec: &Spec, mirror: Mirror) -> bool {
        let across = matches!(mirror, Mirror::Horizontal | Mirror::Both);
        let down = matches!(mirror, Mirror::Vertical | Mirror::Both);
        (!across || self.width.is_multiple_of(16))
            && (!down || matches!(self.duty(spec), Some((_, rows)) if rows == self.height))
    }

    /// Whether the chip's own reference and regulator make V0.
    pub const fn regulates(&self) -> bool {
        matches!(self.supplies, Supplies::Internal | Supplies::ExternalVlcd)
    }

    /// The chip counts its width in sixteens (register 02h).
    pub(crate) const fn stride(&self) -> u16 {
        2 * self.width.div_ceil(16)
    }

    pub const fn layout(&self, spec: &Spec) -> Layout {
        let ram = Ram {
            stride: self.stride(),
            text: spec.text,
            pages: false,
        };
        ram.layout(self.width, self.height)
            .with_tracking(self.tracking)
            .with_orientation(self.orientation)
    }

    /// Strobes last 90 ns, in cycles of 200 ns for a register and 400 ns for memory (section
    /// 9-3-1).
    pub const fn protocol(&self) -> Protocol {
        let phase_ns = match 499_999_999_u32.checked_div(self.serial_clock_hz) {
            Some(ns @ ..0xFFFF) => ns as u16 + 1,
            _ => u16::MAX,
        };
        Protocol::new(Rs::Low, 10, 90, 110)
            .with_data_rest_ns(310)
            .with_serial_phase_ns(phase_ns)
    }

    /// The registers as `init` leaves them.
    pub(crate) fn registers(&self, spec: &Spec) -> [u8; REGISTERS] {
        let (duty, _) = self.duty(spec).unwrap_or_default();
        let mut values = [0; REGISTERS];
        for (register, value) in [
            (Register::Waveform, self.waveform.bits().unwrap_or(0)),
            (Register::Power, Power::DISPLAY_ON.bits()),
            (
                Register::System,
                ((self.width.saturating_sub(1) / 16) as u8) << 4 | self.system_bits | duty,
            ),
            (Register::Contrast, self.bias_bits | self.contrast),
            (Register::DriverA, self.supplies as u8 | self.mirror as u8),
            (
                Register::DriverB,
                self.booster_clock as u8 | self.regulator_bits | self.drive_current,
            ),
            // Blinking, when it is turned on, takes 32 refreshes.
            (Register::Effects, 3),
        ] {
            if let Some(slot) = values.get_mut(register as usize) {
                *slot = value;
            }
        }
        values
    }
}

/// The builder methods that both chips' `Config` has. It needs a field `setup`, and its crate's
/// `Bias` in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! config_methods {
    () => {
        $crate::config_methods! {
            /// Sets the contrast, from 0 (faint) to 31.
            with_contrast(contrast: u8);
            /// Says which of the glass's voltages the module supplies from outside.
            with_supplies(supplies: $crate::Supplies);
            /// Sets the booster's clock.
            with_booster_clock(booster_clock: $crate::BoosterClock);
            /// Sets the drive current, from 0 to 3 on the RA8816 and to 7 on the RA8825. Larger
            /// glass needs more.
            with_drive_current(drive_current: u8);
            /// Sets the waveform that drives the glass.
            with_waveform(waveform: $crate::Waveform);
            /// Has the chip mirror everything, ROM text and icons too, at no cost in drawing. The
            /// width must be a multiple of 16, or the height a whole duty, along the mirrored axis.
            with_mirror(mirror: $crate::Mirror);
            /// Sets the clock of the 3-wire and 4-wire modes, from 10 kHz to the datasheet's 5 MHz.
            /// The default is 500 kHz: firmware in the field saw wrong bits near the maximum.
            with_serial_clock_hz(serial_clock_hz: u32);
            /// Turns on faster ways that rest on a guess. These chips have `PARTIAL_ADDRESS`,
            /// `ROW_WRAP` and `HARDWARE_CLEAR`.
            with_shortcuts(shortcuts: $crate::Shortcuts);
            /// Chooses how the framebuffer finds out what to send.
            with_tracking(tracking: $crate::Tracking);
            /// Turns or mirrors all drawing. Windows, icons and the cursor stay in the panel's own
            /// coordinates, and ROM text is refused.
            with_orientation(orientation: $crate::Orientation);
        }

        /// Sets the bias, which the glass's datasheet gives.
        pub const fn with_bias(mut self, bias: Bias) -> Self {
            self.setup.bias_bits = bias as u8;
            self
        }

        /// The shape of the framebuffer.
        pub const fn layout(&self) -> $crate::Layout {
            self.setup.layout(&<Self as $crate::Variant>::SPEC)
        }

        /// The length of the buffer that `init` needs.
        pub const fn buffer_len(&self) -> usize {
            self.layout().buffer_len()
        }

        /// The bus timing. Registers go with RS low.
        pub const fn protocol(&self) -> $crate::bus::Protocol {
            self.setup.protocol()
        }
    };
    ($($(#[$doc:meta])* $method:ident($field:ident: $type:ty);)+) => {$(
        $(#[$doc])*
        pub const fn $method(mut self, $field: $type) -> Self {
            self.setup.$field = $field;
            self
        }
    )+};
}
