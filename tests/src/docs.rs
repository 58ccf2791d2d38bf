//! The pages of the manual, so that their examples run as doctests.

#[doc = include_str!("../../docs/ga1621.md")]
mod ga1621 {}

#[doc = include_str!("../../docs/ra8802.md")]
mod ra8802 {}

#[doc = include_str!("../../docs/ra8835.md")]
mod ra8835 {}

#[doc = include_str!("../../docs/ra8816.md")]
mod ra8816 {}

#[doc = include_str!("../../docs/ra8825.md")]
mod ra8825 {}
