//! The parts of a self-test that do not depend on the chip.
//!
//! A chip crate says how its memory is written and read, by implementing [`Subject`]. [`diagnose`]
//! then finds out whether the chip answers, and if it does not, which data line is at fault.
//!
//! Reading back what was written cannot show two swapped lines, because the swap undoes itself.
//! The chip's own address counter can: the test writes a run of bytes, and then addresses the
//! bytes at 1, 2, 4, 8 and so on. If that fails, it tries again with each pair of lines swapped in
//! software, and names the pair with which the chip behaves.

mod probe;
mod report;
mod wiring;

#[lcd_twin::twin]
pub use probe::{AsyncSubject, ProbeAsync};
pub use report::{RegisterMap, SelfTestReport, WiringVerdict};
#[lcd_twin::twin]
pub use wiring::diagnose_async;
pub use wiring::judge_serial_line;

use crate::Shortcuts;

/// Adds the trial of one shortcut to a report. `configured` holds those that the driver uses.
pub fn record_shortcut(
    report: &mut SelfTestReport,
    shortcut: Shortcuts,
    works: bool,
    configured: Shortcuts,
) {
    report.shortcuts.set(shortcut, works);
    report.failed_shortcuts.set(shortcut, !works);
    report.contradicts_config |= !works && configured.contains(shortcut);
}
