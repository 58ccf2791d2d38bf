//! The colours of a contiguous fill, without those that are off screen.

use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;

/// The part of `area` that is inside `bounds`, if any is, and the colours of that part.
///
/// The default `fill_contiguous` visits every point of `area`, which for a huge one takes years.
/// This passes over the hidden colours with `Iterator::nth`.
pub fn visible_colours<I: IntoIterator>(
    area: &Rectangle,
    bounds: Rectangle,
    colours: I,
) -> Option<(Rectangle, impl Iterator<Item = I::Item> + use<I>)> {
    let shown = Area::of(&bounds).clip(area)?;
    let (mut colours, size) = (colours.into_iter(), shown.size());
    let between_rows = u64::from(area.size.width - size.width);
    let (mut hidden, mut column, mut row) = (hidden_before(area, shown), 0, 0);
    let visible = core::iter::from_fn(move || {
        if row == size.height || !skip(&mut colours, core::mem::take(&mut hidden)) {
            return None;
        }
        column += 1;
        if column == size.width {
            (hidden, column, row) = (between_rows, 0, row + 1);
        }
        colours.next()
    });
    Some((shown.rectangle(), visible.fuse()))
}

/// How many of a rectangle's colours come before its first visible one.
#[inline(always)]
pub(crate) fn hidden_before(area: &Rectangle, shown: Area) -> u64 {
    let columns = u64::from(shown.left.abs_diff(area.top_left.x));
    match shown.top.abs_diff(area.top_left.y) {
        0 => columns,
        rows => u64::from(rows) * u64::from(area.size.width) + columns,
    }
}

/// Drops `count` items, and says whether there were that many.
#[inline(never)]
pub(crate) fn skip(items: &mut impl Iterator, mut count: u64) -> bool {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        if items.nth(step - 1).is_none() {
            return false;
        }
        count -= step as u64;
    }
    true
}
