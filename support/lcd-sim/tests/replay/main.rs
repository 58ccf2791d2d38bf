//! Playing captures into models.

mod csv;
mod errors;
mod formats;
mod fuzz;
mod names;
mod notes;
mod round_trip;
mod sampling;
mod sigrok;
mod spy;

#[expect(dead_code, reason = "only its plainest traffic is needed here")]
#[path = "../cog/host.rs"]
mod cog_host;
