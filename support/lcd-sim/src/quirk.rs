//! What the models' lists of quirks have in common.

/// Defines a model's public `Quirk` with its `ALL`, and `Quirks`, a set of them.
macro_rules! quirks {
    ($(#[$doc:meta])* pub enum Quirk { $($(#[$variant_doc:meta])* $variant:ident,)+ }) => {
        $(#[$doc])*
        ///
        /// Each is another reading of the evidence than the model's own. Quirks add up, so a driver
        /// can be tested against each of [`ALL`](Self::ALL), and against all of them at once.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Quirk {
            $($(#[$variant_doc])* $variant,)+
        }

        impl Quirk {
            /// Every quirk.
            pub const ALL: &[Quirk] = &[$(Self::$variant),+];
        }

        /// The quirks that one chip has.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) struct Quirks(u32);

        impl Quirks {
            pub const NONE: Self = Self(0);

            pub const fn with(self, quirk: Quirk) -> Self {
                Self(self.0 | 1 << quirk as u32)
            }

            pub const fn has(self, quirk: Quirk) -> bool {
                self.0 & 1 << quirk as u32 != 0
            }
        }
    };
}

pub(crate) use quirks;
