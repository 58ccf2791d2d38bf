//! The 8080 and 6800 buses.

mod mapped;
mod pins;
mod port;

pub use mapped::MemoryMapped;
pub use pins::{Parallel, Parallel6800, Parallel8080, Strobes, Style6800, Style8080};
pub use port::{OpenDrainPort, PinPort, PinSet, Port, ReadPort};
