//! Pin-level models of monochrome LCD controllers, for testing screens without a panel.
