//! The way that register maps declare their flags and fields.

/// Declares bitflags types for 8-bit registers. Each flag is `"MNEMONIC" NAME = bits;`.
///
/// The derive for defmt has to be outside the `bitflags!` macro, hence its `impl` form.
#[macro_export]
macro_rules! flags {
    ($($(#[$doc:meta])* $name:ident { $($(#[doc = $flag_doc:literal])* $alias:literal $flag:ident = $bits:expr;)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(u8);

        $crate::__bitflags::bitflags! {
            impl $name: u8 {
                $($(#[doc = $flag_doc])* #[doc(alias = $alias)] const $flag = $bits;)*
            }
        }
    )*};
}

/// Declares enums whose values are a field's bits, in their place in the register.
#[macro_export]
macro_rules! fields {
    ($($(#[$doc:meta])* $name:ident { $($variants:tt)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[repr(u8)]
        pub enum $name { $($variants)* }
    )*};
}
