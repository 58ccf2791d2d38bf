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

    /// The price of the best plan that starts each run in its own row, bridging each gap in a row or
    /// seeking over it.
    pub fn best_by_rows(&self, byte: u64, seek: u64) -> u64 {
        let (mut total, mut last) = (0, None);
        for &index in &self.indices {
            let in_row = last.filter(|last| last / self.stride == index / self.stride);
            total += byte
                + in_row.map_or(seek, |last: usize| {
                    seek.min((index - last - 1) as u64 * byte)
                });
            last = Some(index);
        }
        total
    }
}

#[test]
fn prices_match_a_count_by_hand() {
    let after = Picture::from_fn(80, 4, |x, y| x == 0 || (x, y) == (16, 0));
    let changes = Changes::between(&Picture::new(80, 4), &after);
    // Bytes 0, 2, 10, 20 and 30: four runs and a bridged byte.
    assert_eq!(changes.best_by_rows(1, 4), 5 + 4 * 4 + 1);
}
