//! 8080, 6800, serial, I2C and 1621 buses for monochrome LCD controllers.
