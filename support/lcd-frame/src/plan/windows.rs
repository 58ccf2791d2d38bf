//! The plan for a chip whose cursor can be kept inside a window.

use super::{Grid, Patch, Prices, Rows, Run, price};
use crate::Frame;
use crate::marks::{self, Search};

/// One step of a [`Windows`] plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Bytes along the rows, with the window fully open.
    Run(Run),
    /// A patch, with the window's left and right edges moved in to it.
    Patch(Patch),
}

/// Splits the marks into bands of neighbouring rows, and sends each band by rows or as one patch
/// for each group of neighbouring columns, whichever is cheaper.
///
/// A patch is priced at its worst: both edges moved in and out again, a seek to it, and a dearer
/// seek after it. So this plan never costs more than [`Rows`].
#[derive(Clone, Debug)]
pub struct Windows<'f> {
    frame: &'f Frame<'f>,
    grid: Grid,
    /// Where the plan by rows would have left the cursor.
    cursor: Option<usize>,
    /// The row that the next band starts at or after.
    row: usize,
    band: Band<'f>,
}

#[derive(Clone, Debug)]
enum Band<'f> {
    Rows(Rows<'f, Grid>),
    Patches(Patches<'f>),
}

impl<'f> Windows<'f> {
    /// Plans all that is marked, for a cursor that starts at `cursor`.
    pub fn new(frame: &'f Frame<'f>, grid: Grid, cursor: Option<usize>) -> Self {
        let band = Band::Rows(Rows::within(frame, grid, 0..0));
        Self {
            frame,
            grid,
            cursor,
            row: grid.position(frame.marked_range().start).1,
            band,
        }
    }

    fn next_band(&mut self) -> Option<Band<'f>> {
        let (frame, grid, stride) = (self.frame, self.grid, self.grid.stride);
        let search = Search::new(frame.marks(), frame.marked_range().end);
        let (first_mark, end) = (|from: usize| search.find(from, true), search.end);
        let first = Some(first_mark(self.row * stride)).filter(|&first| first < end)?;
        let top = grid.position(first).1;
        self.row = top + 1;
        while first_mark(self.row * stride) < end.min((self.row + 1) * stride) {
            self.row += 1;
        }

        let rows = Rows::within(frame, grid, first..end.min(self.row * stride));
        let cursor = self.cursor;
        let mut walk = rows.clone();
        let runs = walk
            .by_ref()
            .inspect(|run| self.cursor = Some(run.start + run.len));
        let by_rows = price(runs, 1, grid, cursor);
        let patches = Patches {
            frame,
            rest: Patch {
                left: 0,
                top,
                right: stride,
                bottom: self.row,
            },
        };
        let overhead = 4 * grid.register + grid.seek(None, 0);
        let mut by_patches = 2 * grid.register;
        // Finding patches is slow, so first see whether even the best could win.
        let hopeless = by_rows <= by_patches + overhead + walk.marked as u32 * grid.byte;
        let wins = !hopeless
            && patches.clone().all(|patch| {
                let bytes = patch.columns() * patch.height();
                by_patches += overhead + bytes as u32 * grid.byte;
                by_patches < by_rows && !patch.rows(stride).any(|row| frame.keeps_text(row))
            });
        Some(if wins {
            Band::Patches(patches)
        } else {
            Band::Rows(rows)
        })
    }
}

impl Iterator for Windows<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            let step = match &mut self.band {
                Band::Rows(rows) => rows.next().map(Step::Run),
                Band::Patches(patches) => patches.next().map(Step::Patch),
            };
            if step.is_some() {
                return step;
            }
            self.band = self.next_band()?;
        }
    }
}

/// The bounding box of each group of neighbouring marked columns in a band.
#[derive(Clone, Debug)]
struct Patches<'f> {
    frame: &'f Frame<'f>,
    rest: Patch,
}

impl Patches<'_> {
    /// The first marked row of a column, and the row after its last.
    fn marked_rows(&self, x: usize) -> Option<(usize, usize)> {
        let (plane, stride) = (self.frame.marks(), self.frame.layout.row_len());
        let marked = |y: &usize| marks::is_set(plane, y * stride + x);
        let top = (self.rest.top..self.rest.bottom).find(marked)?;
        Some((top, (top..self.rest.bottom).rfind(marked)? + 1))
    }
}

impl Iterator for Patches<'_> {
    type Item = Patch;

    fn next(&mut self) -> Option<Patch> {
        let mut patch: Option<Patch> = None;
        while self.rest.left < self.rest.right {
            let x = self.rest.left;
            self.rest.left += 1;
            match (self.marked_rows(x), &mut patch) {
                (Some((top, bottom)), Some(patch)) => {
                    (patch.top, patch.bottom) = (patch.top.min(top), patch.bottom.max(bottom));
                    patch.right = x + 1;
                }
                (Some((top, bottom)), None) => {
                    patch = Some(Patch {
                        left: x,
                        top,
                        right: x + 1,
                        bottom,
                    })
                }
                (None, Some(_)) => break,
                (None, None) => {}
            }
        }
        patch
    }
}
