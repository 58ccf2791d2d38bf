//! Menu.
