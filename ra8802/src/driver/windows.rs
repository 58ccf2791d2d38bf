//! The display window, the active window and the cursor, which have to nest at all times.

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::driver::Sent;
use lcd_frame::plan::Patch;
use lcd_text::{Area, Pen};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::{ChipAsync, Ra8802Async};
use crate::registers::CursorControl as Flags;
use crate::registers::Register::{self, *};
use crate::{Config, Error};

/// A window as the registers hold it: its first and last byte column, and its first and last row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Window {
    pub x: [u8; 2],
    pub y: [u8; 2],
}

impl Window {
    pub const fn panel(config: &Config) -> Self {
        Self {
            x: [0, (config.stride() - 1) as u8],
            y: [0, (config.height - 1) as u8],
        }
    }

    pub const fn of(patch: Patch) -> Self {
        Self {
            x: [patch.left as u8, (patch.right - 1) as u8],
            y: [patch.top as u8, (patch.bottom - 1) as u8],
        }
    }

    pub const fn corner(self) -> [u8; 2] {
        let ([left, _], [top, _]) = (self.x, self.y);
        [left, top]
    }

    fn contains(self, inner: Self) -> bool {
        let within = |[first, last]: [u8; 2], [from, to]: [u8; 2]| first <= from && to <= last;
        within(self.x, inner.x) && within(self.y, inner.y)
    }
}

/// The registers of an axis, in the order that their values must keep.
const ACROSS: [Register; 5] = [DisplayLeft, ActiveLeft, CursorX, ActiveRight, DisplayRight];
const DOWN: [Register; 5] = [DisplayTop, ActiveTop, CursorY, ActiveBottom, DisplayBottom];

#[twin]
impl<B: AsyncBus> ChipAsync<'_, B> {
    /// Sets both windows, and the cursor unless that can stay where it is.
    pub async fn arrange(
        &mut self,
        display: Window,
        active: Window,
        cursor: Option<[u8; 2]>,
    ) -> Sent<B> {
        let Window {
            x: [_, right],
            y: [_, bottom],
        } = Window::panel(self.config);
        self.arrange_axis(&ACROSS, right, display.x, active.x, cursor.map(|[x, _]| x))
            .await?;
        self.arrange_axis(&DOWN, bottom, display.y, active.y, cursor.map(|[_, y]| y))
            .await
    }

    /// Widens from the outside in, moves the cursor, and then narrows from the inside out. An edge
    /// whose place is unknown first goes as far out as it can.
    async fn arrange_axis(
        &mut self,
        axis: &[Register; 5],
        limit: u8,
        display: [u8; 2],
        active: [u8; 2],
        cursor: Option<u8>,
    ) -> Sent<B> {
        let [outer_first, inner_first, at, inner_last, outer_last] = *axis;
        let ([first, last], [from, to]) = (display, active);
        let edges = [
            (outer_first, first),
            (inner_first, from),
            (outer_last, last),
            (inner_last, to),
        ];
        let mut wide = 0;
        for &(register, value) in &edges {
            wide = match self.shadow.known(register as u8) {
                Some(old) if register as u8 > at as u8 => old.max(value),
                Some(old) => old.min(value),
                None if register == outer_last => limit,
                None => wide,
            };
            self.put(register, wide).await?;
        }
        if let Some(cursor) = cursor {
            self.put(at, cursor).await?;
        }
        for &(register, value) in edges.iter().rev() {
            self.put(register, value).await?;
        }
        Ok(())
    }

    /// Whether the windows and the cursor would still nest, inside the panel, after a raw write.
    /// The cursor has to be known.
    pub fn keeps_order(&self, register: Register, value: u8) -> bool {
        let panel = Window::panel(self.config);
        [(ACROSS, panel.x), (DOWN, panel.y)]
            .into_iter()
            .all(|(axis, [_, limit])| {
                let values = axis.map(|it| if it == register { value } else { self.get(it) });
                values.into_iter().chain([limit]).is_sorted()
            })
    }

    pub fn cursor(&self) -> Option<[u8; 2]> {
        Some([
            self.shadow.known(CursorX as u8)?,
            self.shadow.known(CursorY as u8)?,
        ])
    }

    /// Records where an access has left the cursor, or that nobody knows.
    pub fn set_cursor(&mut self, position: Option<[u8; 2]>) {
        for (register, value) in [CursorX, CursorY]
            .into_iter()
            .zip(position.unwrap_or_default())
        {
            self.shadow.assume(register as u8, value);
            if position.is_none() {
                self.shadow.forget(register as u8);
            }
        }
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Has the chip show only a window, which starts and ends on multiples of 8 across. The text
    /// window becomes the same.
    ///
    /// The chip writes only inside its display window, so a flush opens it for as long as it takes.
    pub async fn set_display_window(&mut self, window: &Rectangle) -> Outcome<B> {
        let patch = self.patch(
            window,
            Window::panel(self.config()),
            "the window (its sides must be on multiples of 8)",
        )?;
        self.check()?;
        self.display = Window::of(patch);
        self.set_text_area(patch);
        Ok(self.rest().await?)
    }

    /// Keeps later text inside a window that starts and ends on multiples of 8 across, and moves
    /// the text position to its top left. It must lie inside the display window, as it does at first.
    #[doc(alias = "active window")]
    pub async fn set_text_window(&mut self, window: &Rectangle) -> Outcome<B> {
        let patch = self.patch(
            window,
            self.display,
            "the window (its sides must be on multiples of 8)",
        )?;
        self.check()?;
        self.set_text_area(patch);
        Ok(self.rest().await?)
    }

    fn set_text_area(&mut self, patch: Patch) {
        let columns = patch
            .right
            .min(usize::from(self.config().width / 8))
            .saturating_sub(patch.left);
        self.area = Area::new(
            patch.left as u16,
            patch.top as u16,
            columns as u16,
            patch.height() as u16,
        );
        self.pen = self.area.home();
    }

    /// The bytes of a rectangle that has to lie inside `outer`.
    pub(super) fn patch(
        &self,
        area: &Rectangle,
        outer: Window,
        what: &'static str,
    ) -> Outcome<B, Patch> {
        let config = self.config();
        let patch = Patch::of(area, config.width, config.height)
            .filter(|&patch| outer.contains(Window::of(patch)));
        patch.ok_or(Error::OutOfRange(what))
    }

    /// Leaves the chip as the user wants it between calls: its settings sent, the display window as
    /// chosen with the active window filling it, and a visible cursor at the text position.
    pub(super) async fn rest(&mut self) -> Sent<B> {
        self.rest_at(self.pen).await
    }

    pub(super) async fn rest_at(&mut self, pen: Pen) -> Sent<B> {
        self.chip.settle().await?;
        let display = self.display;
        let cursor = if self.chip.get(CursorControl) & Flags::VISIBLE.bits() != 0 {
            let pen = self.area.nearest(pen);
            Some([pen.column() as u8, pen.y() as u8])
        } else {
            // A smaller window must not leave the cursor outside.
            (display != Window::panel(self.config())).then_some(display.corner())
        };
        self.chip.arrange(display, display, cursor).await
    }
}
