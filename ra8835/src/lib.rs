//! Driver for the RA8835, SED1335 and S1D13700 graphic LCD controllers, with embedded-graphics.
