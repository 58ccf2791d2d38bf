//! From RAM to the glass: pages, frame rate, blinking, inversion and the cursor.

use super::memory::offset;
use super::registers::{Register::*, mamr, wccr, wlcr};
use super::window::Window;
use super::{Chip, GreyBits, Power, Ra8802};
use crate::ViolationKind::Configuration;

/// The width of the bus to the segment drivers.
const DOTS_PER_SHIFT: u64 = 4;
/// The frame period of an RA8803 whose SCCR was never written: 70 Hz.
const USUAL_FRAME_NS: u64 = 14_285_714;

impl Ra8802 {
    /// The time to scan the display window once, in nanoseconds, from SCCR and the system clock.
    /// Returns `None` while either the window or SCCR is unset or unusable.
    pub fn frame_period(&self) -> Option<u64> {
        let window = self.display_window()?;
        let Some(divider) = self.state.registers.defined(Sccr) else {
            return (self.config.chip == Chip::Ra8803)
                .then(|| self.config.speed.stretch(USUAL_FRAME_NS));
        };
        let clocks =
            u64::from(8 * window.columns() * window.rows()) / DOTS_PER_SHIFT * u64::from(divider);
        (clocks > 0).then(|| clocks * 1_000_000_000 / u64::from(self.clock_hz()))
    }

    /// Whether the display is on, with something to show.
    pub(super) fn is_showing_memory(&self) -> bool {
        self.state.memory_used && self.state.registers.has(Wlcr, wlcr::DISPLAY_ON)
    }

    /// Checks the settings that a display with something to show depends on.
    pub(super) fn check_scan(&mut self) {
        if self.frame_period().is_none() {
            self.violation(
                Configuration,
                "the display is on without a display window and an SCCR above 0",
            );
        } else {
            self.check_display_size();
        }
    }

    /// Whether a display window scans the glass. The manual's entries for DWRR and DWBR define
    /// them by its segments and commons; the EmbeddedGUI library works with one common too many.
    fn fits_glass(&self, window: Window) -> bool {
        let (width, height) = self.config.size;
        (window.left, window.top) == (0, 0)
            && window.columns() == width.div_ceil(8)
            && (height..=height + 1).contains(&window.rows())
    }

    pub(super) fn check_display_size(&mut self) {
        let Some(window) = self.display_window().filter(|&it| !self.fits_glass(it)) else {
            return;
        };
        let (width, height) = self.config.size;
        let (columns, rows) = (8 * window.columns(), window.rows());
        let (x, y) = (8 * u32::from(window.left), window.top);
        self.violation(
            Configuration,
            format_args!(
                "the display window scans {columns}x{rows} pixels from ({x}, {y}), but the glass is {width}x{height}"
            ),
        );
    }

    /// Whether something that blinks is in its hidden half.
    fn is_blinked_off(&self, frame_period: u64) -> bool {
        let half = frame_period * u64::from(self.state.registers.get(Btmr));
        (self.now - self.state.blink_from)
            .checked_div(half)
            .is_some_and(|halves| halves % 2 == 1)
    }

    fn cursor_area(&self, blinked_off: bool) -> Option<Window> {
        let registers = &self.state.registers;
        let hidden = blinked_off && registers.has(Wccr, wccr::CURSOR_BLINKS);
        let wide = self.state.last_was_full_width
            && registers.has(Wccr, wccr::CURSOR_FOLLOWS_WIDTH)
            && registers.has(Wlcr, wlcr::TEXT);
        let (x, y) = self.cursor();
        (registers.has(Wccr, wccr::CURSOR_ON) && !hidden).then(|| Window {
            left: x,
            right: x + u8::from(wide),
            top: y.saturating_add(15 - (registers.get(Chld) >> 4)),
            bottom: y.saturating_add(15),
        })
    }

    pub(super) fn is_grey(&self) -> bool {
        !self.state.registers.has(Mamr, mamr::SHOWN)
    }

    /// The darkness of a pixel of memory, from 0 to 3.
    fn darkness(&self, x: u32, y: u32) -> u8 {
        let [first, second] = [self.pages.first(), self.pages.get(1)]
            .map(|page| page.is_some_and(|page| page[offset(x / 8, y)] << (x % 8) & 0x80 != 0));
        let mode = self.state.registers.get(Mamr);
        let on = match ((mode & mamr::SHOWN) >> 4, (mode & mamr::MIX) >> 2) {
            (0, _) if self.config.grey_bits == GreyBits::SecondPageHigh => {
                return 2 * u8::from(second) + u8::from(first);
            }
            (0, _) => return 2 * u8::from(first) + u8::from(second),
            (1, _) => first,
            (2, _) => second,
            (_, 0) => first | second,
            (_, 1) => first ^ second,
            (_, 2) => !(first | second),
            _ => first & second,
        };
        3 * u8::from(on)
    }

    /// How far each pixel of the glass is on, from 0 to 3, row by row. Only grey gives 1 and 2,
    /// which the one-bit [`picture`](crate::Model::picture) rounds.
    pub fn grey_levels(&self) -> Vec<u8> {
        let (width, height) = self.config.size;
        self.compose()
            .unwrap_or_else(|| vec![0; (width * height) as usize])
    }

    fn compose(&self) -> Option<Vec<u8>> {
        let registers = &self.state.registers;
        let blinked_off = self.is_blinked_off(self.frame_period()?);
        let lit = self.fits_glass(self.display_window()?)
            && registers.has(Wlcr, wlcr::DISPLAY_ON)
            && matches!(self.power(), Power::Normal | Power::Standby)
            && !(blinked_off && registers.has(Wlcr, wlcr::BLINK));
        let inverted = !registers.has(Wlcr, wlcr::NOT_INVERTED);
        let cursor = self.cursor_area(blinked_off);
        let level = |x: u32, y| {
            let in_cursor = cursor.is_some_and(|cursor| cursor.contains(x / 8, y));
            self.darkness(x, y) ^ (3 * u8::from(inverted ^ in_cursor))
        };
        let (width, height) = self.config.size;
        lit.then(|| {
            (0..width * height)
                .map(|at| level(at % width, at / width))
                .collect()
        })
    }
}
