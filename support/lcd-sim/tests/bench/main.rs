//! The bench's own parts, against a probe that records what it is told.

mod cable;
mod masters;
mod output;
mod pins;
mod probe;
mod time;
