//! What all five drivers have in common: the `Panel` traits, and taking over a running chip.

mod glob;
mod panel;
