//! The display and active windows, and their ordering rule.

use super::registers::Register::{self, *};
use super::registers::misc;
use super::{COLUMNS, Chip, Quirk, ROWS, Ra8802};
use crate::ViolationKind::Configuration;

/// A rectangle in byte columns and pixel rows. All four edges are inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Window {
    pub left: u8,
    pub right: u8,
    pub top: u8,
    pub bottom: u8,
}

impl Window {
    pub fn columns(self) -> u32 {
        (self.left..=self.right).len() as u32
    }

    pub fn rows(self) -> u32 {
        (self.top..=self.bottom).len() as u32
    }

    pub fn contains(self, column: u32, row: u32) -> bool {
        (self.left.into()..=self.right.into()).contains(&column)
            && (self.top.into()..=self.bottom.into()).contains(&row)
    }
}

impl Ra8802 {
    /// The display window, once it is defined and lies within RAM.
    pub(super) fn display_window(&self) -> Option<Window> {
        let registers = &self.state.registers;
        Some(Window {
            left: registers.get(Dwlr),
            right: registers
                .defined(Dwrr)
                .filter(|&right| usize::from(right) < COLUMNS)?,
            top: registers.get(Dwtr),
            bottom: registers
                .defined(Dwbr)
                .filter(|&bottom| usize::from(bottom) < ROWS)?,
        })
    }

    /// One edge of the active window. Working RA8803 firmware leaves these unwritten.
    fn active_edge(&self, register: Register, display_edge: u8) -> Option<u8> {
        let inherited = (self.config.chip == Chip::Ra8803).then_some(display_edge);
        self.state.registers.defined(register).or(inherited)
    }

    pub(super) fn active_window(&self, display: Window) -> Option<Window> {
        Some(Window {
            left: self.active_edge(Awlr, display.left)?,
            right: self.active_edge(Awrr, display.right)?,
            top: self.active_edge(Awtr, display.top)?,
            bottom: self.active_edge(Awbr, display.bottom)?,
        })
    }

    /// Whether the cursor keeps to the active window, rather than to the display window.
    fn heeds_active_window(&self) -> bool {
        let selected = self.state.registers.has(Misc, misc::ACTIVE_WINDOW);
        !self.has(Quirk::IgnoresActiveWindow) && (selected || !self.has(Quirk::WindowNeedsMiscBit))
    }

    /// The manual's ordering rule does not say whether it holds between register writes too.
    pub(super) fn note_disorder(&mut self) {
        let registers = &self.state.registers;
        let axes = [
            [Dwlr, Awlr, Cpxr, Awrr, Dwrr],
            [Dwtr, Awtr, Cpyr, Awbr, Dwbr],
        ];
        let values = axes.map(|axis| axis.map(|register| registers.defined(register)));
        if values
            .iter()
            .any(|axis| !axis.contains(&None) && !axis.is_sorted())
        {
            self.assume("the windows may be out of order while memory is not used");
        }
    }

    /// The window that the cursor wraps in, if the windows and the cursor are in order. If not,
    /// records why.
    pub(super) fn ordered_window(&mut self) -> Option<Window> {
        let Some(display) = self.display_window() else {
            self.violation(
                Configuration,
                "DWRR and DWBR must be written after reset, with at most 0x27 and 0xef",
            );
            return None;
        };
        let Some(active) = self.active_window(display) else {
            self.violation(
                Configuration,
                "all four edges of the active window must be written after reset",
            );
            return None;
        };
        let heeded = self.heeds_active_window();
        let (x, y) = match self.cursor() {
            // The chip itself takes the cursor out of a window that it ignores.
            (x, y) if !heeded && display.contains(x.into(), y.into()) => (active.left, active.top),
            cursor => cursor,
        };
        let rules = [
            (
                "DWLR, AWLR, CPXR, AWRR, DWRR",
                [display.left, active.left, x, active.right, display.right],
            ),
            (
                "DWTR, AWTR, CPYR, AWBR, DWBR",
                [display.top, active.top, y, active.bottom, display.bottom],
            ),
        ];
        if let Some((names, values)) = rules.iter().find(|(_, values)| !values.is_sorted()) {
            self.violation(
                Configuration,
                format_args!("{names} must not decrease, but are {values:?}"),
            );
            return None;
        }
        Some(if heeded { active } else { display })
    }
}
