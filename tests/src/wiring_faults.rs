//! Every fault of one or two data lines, with the verdict that a self-test should give.

use lcd_driver::self_test::WiringVerdict;
use lcd_sim::{Bench, Model, Wire};

/// Each data line of a parallel bus stuck low, stuck high and open, and each pair swapped.
pub fn data_line_faults(width: u8) -> Vec<WiringVerdict> {
    let mut faults = Vec::new();
    for line in 0..width {
        faults.extend([false, true].map(|high| WiringVerdict::StuckLine { line, high }));
        faults.push(WiringVerdict::OpenLine { line });
        faults.extend((0..line).map(|first| WiringVerdict::SwappedLines {
            first,
            second: line,
        }));
    }
    faults.push(WiringVerdict::NoAnswer);
    faults
}

/// Gives a bench a fault. For `NoAnswer`, the module is unplugged.
pub fn spoil(bench: &Bench<impl Model>, fault: WiringVerdict) {
    let wire = |line: u8| Wire::DATA_BUS[usize::from(line)];
    match fault {
        WiringVerdict::StuckLine { line, high } => bench.stick(wire(line), high),
        WiringVerdict::OpenLine { line } => bench.cut(wire(line)),
        WiringVerdict::SwappedLines { first, second } => bench.swap(wire(first), wire(second)),
        WiringVerdict::NoAnswer => Wire::ALL.iter().for_each(|&wire| bench.cut(wire)),
        _ => panic!("{fault:?} is no fault of a parallel bus"),
    }
}
