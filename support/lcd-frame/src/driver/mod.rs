//! What the chip crates do with a framebuffer. This is no public API, and no chip crate re-exports
//! it.

mod bands;
mod forward;
mod framebuffers;
mod patch;
mod plan;

pub use bands::Bands;
pub use embedded_graphics_core as graphics;
pub use framebuffers::Framebuffers;
pub use patch::Patch;
pub use plan::{Bridges, Plan, Run, TallChange};

use crate::Layout;
pub use crate::colours::visible_colours;

/// How a chip's RAM differs from a plain picture.
#[derive(Clone, Copy, Debug)]
pub struct Ram {
    /// The least bytes in a row.
    pub stride: u16,
    /// Whether ROM text shares the picture's RAM.
    pub text: bool,
    /// Whether there are two pages, and each flush goes to the other one.
    pub pages: bool,
}

impl Ram {
    /// The layout of a framebuffer for this RAM.
    pub const fn layout(self, width: u16, height: u16) -> Layout {
        let mut layout = Layout::new(width, height);
        if self.stride > layout.stride {
            layout.stride = self.stride;
        }
        (layout.text, layout.pages) = (self.text, self.pages);
        layout
    }
}
