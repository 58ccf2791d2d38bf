//! How drawing coordinates map onto the panel.

/// One of the four rotations, mirrored or not.
///
/// Angles are clockwise: at 90 degrees, the top left of the picture is at the panel's top right.
///
/// ```
/// use lcd_frame::Orientation;
///
/// let seen_through_a_mirror = Orientation::ROTATE_90.mirrored();
/// assert_eq!(seen_through_a_mirror.mirrored(), Orientation::ROTATE_90);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation(u8);

// The axes swap first; the flips are along the panel's axes.
const SWAP: u8 = 1;
const FLIP_X: u8 = 2;
const FLIP_Y: u8 = 4;

impl Orientation {
    /// The panel's own orientation.
    pub const UPRIGHT: Self = Self(0);
    /// A quarter turn clockwise.
    pub const ROTATE_90: Self = Self(SWAP | FLIP_X);
    /// Upside down.
    pub const ROTATE_180: Self = Self(FLIP_X | FLIP_Y);
    /// A quarter turn anticlockwise.
    pub const ROTATE_270: Self = Self(SWAP | FLIP_Y);

    /// The same rotation, with the picture's left and right exchanged.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self(self.0 ^ if self.swaps() { FLIP_Y } else { FLIP_X })
    }

    pub(crate) const fn swaps(self) -> bool {
        self.0 & SWAP != 0
    }

    pub(crate) const fn flips_x(self) -> bool {
        self.0 & FLIP_X != 0
    }

    pub(crate) const fn flips_y(self) -> bool {
        self.0 & FLIP_Y != 0
    }
}
