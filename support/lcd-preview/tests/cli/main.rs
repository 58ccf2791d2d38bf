//! Runs the real binary, as a script would.

mod bad_input;
mod conversion;
mod files;
mod gallery;
mod glass;
mod pictures;
mod replay;
mod show;
mod text;
mod tool;
