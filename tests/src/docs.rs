//! The pages of the manual, as `build.rs` prepares them, so that their snippets run as doctests.

include!(concat!(env!("OUT_DIR"), "/pages.rs"));
