//! Playing VCD files into models.

mod errors;
mod formats;
mod fuzz;
mod names;
mod notes;
mod round_trip;
mod spy;
