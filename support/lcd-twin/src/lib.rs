//! Derives a blocking twin from async source, for the lcd-bus drivers.
