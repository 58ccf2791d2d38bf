//! The shape of a framebuffer, and the storage that it needs.

use core::fmt;

use crate::Orientation;

/// How a framebuffer finds out what to send.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[doc(alias("dirty", "diff"))]
pub enum Tracking {
    /// One bit for each byte, set when drawing changes that byte.
    #[default]
    Marked,
    /// Also a copy of what the panel holds, so that "clear, redraw everything, flush" sends only
    /// the difference. It nearly doubles the buffer.
    Compared,
}

/// Why a framebuffer or a bitmap cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameError {
    /// The width or the height is zero.
    Empty,
    /// The buffer is not the length that `buffer_len` gives.
    BufferLength {
        /// The length that it must have.
        needed: usize,
        /// The length that it has.
        given: usize,
    },
    /// A band buffer or a bitmap is not one or more whole rows.
    PartialRow {
        /// The bytes in a row.
        row: usize,
        /// The bytes given.
        given: usize,
    },
    /// The framebuffer that was swapped into a driver does not have the layout of the driver's
    /// `Config`.
    WrongLayout,
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the width or the height is zero"),
            Self::BufferLength { needed, given } => {
                write!(f, "the buffer has {given} bytes and needs {needed}")
            }
            Self::PartialRow { row, given } => {
                write!(f, "{given} bytes are not whole rows of {row} bytes")
            }
            Self::WrongLayout => {
                f.write_str("the framebuffer was not made with this driver's layout")
            }
        }
    }
}

impl core::error::Error for FrameError {}

/// The size of a framebuffer and what it keeps track of. Each chip's `Config::layout` supplies one.
///
/// The buffer holds the picture, a dirty bit for each of its bytes, and then whichever of these
/// the layout has: a text bit for each byte, a dirty bit for the other page, and the panel's copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Layout {
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) stride: u16,
    pub(crate) orientation: Orientation,
    pub(crate) tracking: Tracking,
    pub(crate) text: bool,
    pub(crate) pages: bool,
}

impl Layout {
    /// An upright, marked framebuffer of this many pixels.
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            stride: width.div_ceil(8),
            orientation: Orientation::UPRIGHT,
            tracking: Tracking::Marked,
            text: false,
            pages: false,
        }
    }

    /// Chooses how changes are found.
    #[must_use]
    pub const fn with_tracking(mut self, tracking: Tracking) -> Self {
        self.tracking = tracking;
        self
    }

    /// Chooses the orientation that the framebuffer starts in.
    #[must_use]
    pub const fn with_orientation(mut self, orientation: Orientation) -> Self {
        self.orientation = orientation;
        self
    }

    /// The bytes in a row. A band buffer is a multiple of this.
    pub const fn row_len(&self) -> usize {
        self.stride as usize
    }

    /// The length of the buffer that a framebuffer needs.
    pub const fn buffer_len(&self) -> usize {
        let copies = if matches!(self.tracking, Tracking::Compared) {
            2
        } else {
            1
        };
        let planes = 1 + self.text as usize + self.pages as usize;
        self.picture_len()
            .saturating_mul(copies)
            .saturating_add(planes * self.plane_len())
    }

    pub(crate) const fn picture_len(&self) -> usize {
        self.row_len().saturating_mul(self.height as usize)
    }

    pub(crate) const fn plane_len(&self) -> usize {
        self.picture_len().div_ceil(8)
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.width == 0 || self.height == 0
    }
}
