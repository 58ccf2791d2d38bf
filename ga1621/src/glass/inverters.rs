//! The displays of solar inverters and UPSs. Their maps are known from one source, petrkr's
//! SegLCDLib.

use super::{Digit, Gauge, Glass, Icon};
use crate::glass;

const fn plain(address: u8) -> Digit {
    Digit::packed(address, "fged abc-")
}

const fn pointed(address: u8) -> Digit {
    plain(address).with_point((address + 1, 3))
}

impl Glass {
    /// `lcm0844`: three numbers side by side, as rows 0 to 2, with three, two and three digits. The
    /// outer two have points, and icons for the units `V`, `A`, `W`, `Hz`, `%`, `k`, `M` and `h`,
    /// which combine as in `kWh`. The first bar of the gauges `battery` and `load` is their
    /// outline. [`icons`](Self::icons) lists the rest.
    pub const LCM0844: Self = glass! {
        name: "lcm0844",
        rows: [
            [pointed(2), pointed(4), plain(6)],
            [plain(10), plain(12)],
            [pointed(16), pointed(18), plain(20)],
        ],
        icons: [
            Icon::new("AC", (0, 0)), Icon::new("PV2", (0, 1)), Icon::new("PV1", (0, 2)),
            Icon::new("left-arrows", (0, 3)), Icon::new("INPUT", (1, 0)),
            Icon::new("left-BATT", (1, 1)), Icon::new("left-M", (1, 2)).with_unit(0, "M"),
            Icon::new("left-k", (1, 3)).with_unit(0, "k"),
            Icon::new("left-Hz", (7, 3)).with_unit(0, "Hz"),
            Icon::new("left-W", (8, 0)).with_unit(0, "W"),
            Icon::new("left-A", (8, 1)).with_unit(0, "A"),
            Icon::new("left-V", (8, 2)).with_unit(0, "V"),
            Icon::new("left-%", (8, 3)).with_unit(0, "%"), Icon::new("hours", (9, 0)),
            Icon::new("minutes", (9, 1)), Icon::new("left-h", (9, 3)).with_unit(0, "h"),
            Icon::new("frame", (13, 3)),
            Icon::new("warning", (14, 0)), Icon::new("ERROR", (14, 1)),
            Icon::new("maintenance", (14, 2)), Icon::new("clock", (14, 3)),
            Icon::new("OUTPUT", (15, 0)), Icon::new("right-BATT", (15, 1)),
            Icon::new("LOAD", (15, 2)), Icon::new("right-k", (15, 3)).with_unit(2, "k"),
            Icon::new("right-Hz", (21, 3)).with_unit(2, "Hz"),
            Icon::new("right-W", (22, 0)).with_unit(2, "W"),
            Icon::new("right-A", (22, 1)).with_unit(2, "A"),
            Icon::new("right-V", (22, 2)).with_unit(2, "V"),
            Icon::new("right-%", (22, 3)).with_unit(2, "%"), Icon::new("OVERLOAD", (23, 0)),
            Icon::new("mute", (23, 1)), Icon::new("right-arrows", (23, 2)),
            Icon::new("underlines", (23, 3)), Icon::new("bulb", (24, 1)),
            Icon::new("middle", (24, 2)), Icon::new("middle-to-bulb", (24, 3)),
            Icon::new("USER", (26, 0)), Icon::new("FLD", (26, 1)), Icon::new("AGM", (26, 2)),
            Icon::new("ac-dc", (26, 3)), Icon::new("from-battery", (27, 0)),
            Icon::new("to-battery", (27, 1)), Icon::new("to-middle", (27, 2)),
            Icon::new("from-middle", (27, 3)), Icon::new("right-h", (28, 0)).with_unit(2, "h"),
            Icon::new("dcdc-to-acdc", (28, 2)), Icon::new("dc-dc", (28, 3)),
            Icon::new("panel1-to-dcdc", (30, 0)), Icon::new("panel2-to-dcdc", (30, 1)),
            Icon::new("right-M", (30, 2)).with_unit(2, "M"), Icon::new("dcdc-to-battery", (30, 3)),
            Icon::new("panel1", (31, 0)), Icon::new("panel2", (31, 1)),
            Icon::new("mains", (31, 2)), Icon::new("mains-line", (31, 3)),
        ],
        gauges: [
            Gauge::new("battery", &[(28, 1), (29, 0), (29, 1), (29, 2), (29, 3)]),
            Gauge::new("load", &[(24, 0), (25, 0), (25, 1), (25, 2), (25, 3)]),
        ],
    };

    /// `lcm88128`: as [`LCM0844`](Self::LCM0844), with a point in the middle number, the unit `°C`
    /// on the left, no `M` or `h`, the gauge `panel`, and other icons.
    pub const LCM88128: Self = glass! {
        name: "lcm88128",
        rows: [
            [pointed(2), pointed(4), plain(6)],
            [pointed(10), plain(12)],
            [pointed(16), pointed(18), plain(20)],
        ],
        icons: [
            Icon::new("WP", (0, 0)), Icon::new("AC", (0, 1)), Icon::new("PV", (0, 2)),
            Icon::new("INV", (0, 3)), Icon::new("INPUT", (1, 0)), Icon::new("left-BATT", (1, 1)),
            Icon::new("TEMP", (1, 2)), Icon::new("left-k", (1, 3)).with_unit(0, "k"),
            Icon::new("left-Hz", (7, 3)).with_unit(0, "Hz"),
            Icon::new("left-W", (8, 0)).with_unit(0, "W"),
            Icon::new("left-A", (8, 1)).with_unit(0, "A"),
            Icon::new("left-V", (8, 2)).with_unit(0, "V"),
            Icon::parts("left-%", &[(8, 3), (9, 2)]).with_unit(0, "%"), Icon::new("hours", (9, 0)),
            Icon::new("minutes", (9, 1)),
            Icon::parts("left-°C", &[(9, 2), (9, 3)]).with_unit(0, "°C"),
            Icon::new("frame", (13, 3)), Icon::new("warning", (14, 0)),
            Icon::new("ERROR", (14, 1)), Icon::new("maintenance", (14, 2)),
            Icon::new("clock", (14, 3)), Icon::new("OUTPUT", (15, 0)),
            Icon::new("right-BATT", (15, 1)), Icon::new("LOAD", (15, 2)),
            Icon::new("right-k", (15, 3)).with_unit(2, "k"),
            Icon::new("right-Hz", (21, 3)).with_unit(2, "Hz"),
            Icon::new("right-W", (22, 0)).with_unit(2, "W"),
            Icon::new("right-A", (22, 1)).with_unit(2, "A"),
            Icon::new("right-V", (22, 2)).with_unit(2, "V"),
            Icon::new("right-%", (22, 3)).with_unit(2, "%"), Icon::new("OVERLOAD", (23, 0)),
            Icon::new("mute", (23, 1)), Icon::new("BYPASS", (23, 2)),
            Icon::new("underlines", (23, 3)), Icon::new("bulb", (24, 1)),
            Icon::new("dcac-to-load", (24, 2)), Icon::new("P", (24, 3)), Icon::new("Li", (26, 0)),
            Icon::new("SLA", (26, 1)), Icon::new("dc-ac", (26, 2)),
            Icon::new("mains-to-load", (26, 3)), Icon::new("battery-to-dcac", (27, 0)),
            Icon::new("acdc-to-battery", (27, 1)), Icon::new("acdc-to-dcac", (27, 2)),
            Icon::new("ECO", (27, 3)), Icon::new("CHARGING", (28, 0)), Icon::new("ac-dc", (28, 2)),
            Icon::new("panel-to-acdc", (28, 3)), Icon::new("mains", (30, 0)),
            Icon::new("wind", (30, 1)), Icon::new("mains-to-acdc", (30, 2)),
            Icon::new("wind-to-acdc", (30, 3)),
        ],
        gauges: [
            Gauge::new("battery", &[(28, 1), (29, 0), (29, 1), (29, 2), (29, 3)]),
            Gauge::new("load", &[(24, 0), (25, 0), (25, 1), (25, 2), (25, 3)]),
            Gauge::new("panel", &[(31, 0), (31, 3), (31, 2), (31, 1)]),
        ],
    };

    /// `lcm59011`: four digits with a colon, the units `A` and `%`, and the gauges `battery` and
    /// `signal`.
    pub const LCM59011: Self = glass! {
        name: "lcm59011",
        rows: [[
            Digit::packed(0, "-egf dcba"),
            Digit::packed(2, "-egf dcba").with_colon((4, 0)),
            Digit::packed(4, "-egf dcba"),
            Digit::packed(6, "-egf dcba"),
        ]],
        icons: [
            Icon::new("MCB", (0, 0)), Icon::new("A", (2, 0)).with_unit(0, "A"),
            Icon::new("M", (6, 0)), Icon::new("UPS", (8, 0)), Icon::new("ECO", (8, 1)),
            Icon::new("wheel", (8, 2)), Icon::new("%", (8, 3)).with_unit(0, "%"),
            Icon::new("bluetooth", (10, 2)), Icon::new("GSM", (10, 3)), Icon::new("H", (11, 0)),
            Icon::new("outline", (12, 0)), Icon::new("warning", (13, 0)),
            Icon::new("plug", (13, 1)), Icon::new("lightning", (13, 2)), Icon::new("sun", (13, 3)),
        ],
        gauges: [
            Gauge::new("battery", &[(11, 3), (11, 2), (11, 1), (12, 1), (12, 2), (12, 3)]),
            Gauge::new("signal", &[(9, 3), (9, 2), (9, 1), (9, 0)]),
        ],
    };
}
