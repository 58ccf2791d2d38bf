//! Driver for the RA8816 144x65 Chinese-font LCD controller, with embedded-graphics.
