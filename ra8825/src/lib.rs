//! Driver for the RA8825 128x33 LCD controller, with embedded-graphics.
