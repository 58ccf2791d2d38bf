//! Driver for the RA8802, RA8820, RA8803 and RA8822 Chinese-font LCD controllers, with embedded-graphics.
