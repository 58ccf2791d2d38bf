//! The display window, the active window and the cursor, which have to nest at all times (the note
//! after register 58h).
//!
//! The display window is the size of the glass and sets the scan, so it never changes. The active
//! window is the same, except during a flush with `Shortcuts::ACTIVE_WINDOW`.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::{CursorRegisters, LinkResult};
use lcd_twin::twin;

#[twin]
use super::ChipAsync;
use crate::registers::Register::{self, *};

/// Both register maps have the cursor at 60h and 70h.
const CURSOR: CursorRegisters = CursorRegisters {
    slots: [CursorX as u8, CursorY as u8],
    indices: [0x60, 0x70],
};

/// The registers of an axis, in the order that their values must keep.
const ACROSS: [Register; 5] = [DisplayLeft, ActiveLeft, CursorX, ActiveRight, DisplayRight];
const DOWN: [Register; 5] = [DisplayTop, ActiveTop, CursorY, ActiveBottom, DisplayBottom];

/// The edges from the outside in, so that widening them keeps that order.
const EDGES: [Register; 8] = [
    DisplayLeft,
    ActiveLeft,
    DisplayRight,
    ActiveRight,
    DisplayTop,
    ActiveTop,
    DisplayBottom,
    ActiveBottom,
];

#[twin]
impl<B: AsyncBus> ChipAsync<'_, B> {
    /// Makes both windows the whole panel, if they may be less.
    pub async fn open_windows(&mut self) -> LinkResult<B> {
        if self.narrowed {
            for &edge in &EDGES {
                self.put(edge, self.config.edge(edge)).await?;
            }
            self.narrowed = false;
        }
        Ok(())
    }

    /// Opens the windows, and moves the cursor to a byte column and a row.
    pub async fn seek(&mut self, position: [u8; 2]) -> LinkResult<B> {
        self.open_windows().await?;
        let shortcuts = self.config.shortcuts;
        CURSOR
            .seek_async(&mut self.link, &mut self.shadow, position, shortcuts)
            .await
    }

    /// Whether the windows and the cursor would still nest, inside the panel, after a raw write.
    /// The cursor has to be known.
    pub fn keeps_order(&self, register: Register, value: u8) -> bool {
        [ACROSS, DOWN].into_iter().all(|axis @ [.., outermost]| {
            let values = axis.map(|it| if it == register { value } else { self.get(it) });
            let limit = self.config.edge(outermost);
            values.into_iter().chain([limit]).is_sorted()
        })
    }

    /// Where the cursor is, if that is known.
    pub fn cursor(&self) -> Option<[u8; 2]> {
        CURSOR.position(&self.shadow)
    }

    /// Records where an access has left the cursor, or that nobody knows.
    pub fn record_cursor(&mut self, position: Option<[u8; 2]>) {
        CURSOR.record(&mut self.shadow, position);
    }
}
