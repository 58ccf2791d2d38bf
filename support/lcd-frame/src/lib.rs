//! A one-bit frame for embedded-graphics that tracks changes and plans the cheapest flush.
