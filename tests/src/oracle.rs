//! The price of the best simple plans, worked out with none of the planner's code.

use lcd_sim::Picture;

/// The bytes that differ between two pictures, by their index in a memory of whole rows.
#[derive(Clone, Debug)]
pub struct Changes {
    indices: Vec<usize>,
    stride: usize,
}

impl Changes {
    /// Compares two pictures of one size.
    pub fn between(before: &Picture, after: &Picture) -> Self {
        let (old, new) = (before.as_bytes(), after.as_bytes());
        Self {
            indices: (0..new.len())
                .filter(|&index| old[index] != new[index])
                .collect(),
            stride: after.width().div_ceil(8) as usize,
        }
    }

    /// The price of the best plan that follows the rows, bridging each gap or seeking over it.
    ///
    /// `seek(from, to)` is the price of starting a run at `to` with the cursor at `from`, which is
    /// `None` for the first run.
    pub fn best_by_rows(&self, byte: u64, seek: impl Fn(Option<usize>, usize) -> u64) -> u64 {
        best(&self.indices, 1, byte, seek)
    }

    /// As [`best_by_rows`](Self::best_by_rows), going down each column in turn from the left.
    pub fn best_by_columns(&self, byte: u64, seek: impl Fn(Option<usize>, usize) -> u64) -> u64 {
        let mut indices = self.indices.clone();
        indices.sort_by_key(|index| index % self.stride);
        best(&indices, self.stride, byte, seek)
    }
}

fn best(
    order: &[usize],
    step: usize,
    byte: u64,
    seek: impl Fn(Option<usize>, usize) -> u64,
) -> u64 {
    let (mut total, mut cursor) = (0, None);
    for &index in order {
        let gap = cursor
            .and_then(|cursor| index.checked_sub(cursor))
            .filter(|gap| gap % step == 0);
        let bridge = gap.map_or(u64::MAX, |gap| (gap / step) as u64 * byte);
        total += bridge.min(seek(cursor, index)) + byte;
        cursor = Some(index + step);
    }
    total
}

#[test]
fn prices_match_a_count_by_hand() {
    let after = Picture::from_fn(80, 4, |x, y| x == 0 || (x, y) == (16, 0));
    let changes = Changes::between(&Picture::new(80, 4), &after);
    // Bytes 0, 2, 10, 20 and 30: four runs and a bridged byte, or two columns.
    assert_eq!(changes.best_by_rows(1, |_, _| 4), 5 + 4 * 4 + 1);
    assert_eq!(changes.best_by_columns(1, |_, _| 4), 5 + 2 * 4);
}
