//! The drivers, tested against the pin-level models.
