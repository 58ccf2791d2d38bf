//! The pages of the manual, so that their examples run as doctests.
