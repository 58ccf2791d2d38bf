//! Glasses whose maps are known from firmware that runs on them.

use super::{Digit, Gauge, Glass, Icon};
use crate::glass;

const fn transposed(bit: u8) -> Digit {
    Digit::seven([
        (0, bit),
        (1, bit),
        (2, bit),
        (3, bit),
        (4, bit),
        (5, bit),
        (6, bit),
    ])
}

const fn starburst(address: u8) -> Digit {
    Digit::packed(address, "-fe- ahgk jild bGcm")
}

impl Glass {
    /// `pdc-6x1`: the common module with six digits, points before the last three, and the gauge
    /// `battery`. The battery's outline is one segment with its first bar.
    pub const PDC_6X1: Self = glass! {
        name: "pdc-6x1",
        rows: [[
            Digit::packed(10, "-cba degf"),
            Digit::packed(8, "-cba degf"),
            Digit::packed(6, "-cba degf").with_point((4, 0)),
            Digit::packed(4, "-cba degf").with_point((2, 0)),
            Digit::packed(2, "-cba degf").with_point((0, 0)),
            Digit::packed(0, "-cba degf"),
        ]],
        gauges: [Gauge::new("battery", &[(6, 0), (8, 0), (10, 0)])],
    };

    /// `sonoff`: the two rows of four digits in the Sonoff POWR3 and THR3, each with a point
    /// before its last digit. The icons are `°C`, `°F`, `%RH`, `V/A` and `kWh/W`. The upper row's units
    /// are `°C`, `°F`, `V` and `kWh`, and the lower row's are `%RH`, `A` and `W`. `V` and `A` are
    /// one segment, and so are `kWh` and `W`.
    pub const SONOFF: Self = glass! {
        name: "sonoff",
        rows: [
            [
                Digit::packed(16, "afed bgc-"),
                Digit::packed(18, "afed bgc-"),
                Digit::packed(20, "afed bgc-").with_point((21, 3)),
                Digit::packed(22, "afed bgc-"),
            ],
            [
                Digit::packed(30, "cgb- defa"),
                Digit::packed(28, "cgb- defa"),
                Digit::packed(26, "cgb- defa").with_point((26, 3)),
                Digit::packed(24, "cgb- defa"),
            ],
        ],
        icons: [
            Icon::new("°C", (23, 3)).with_unit(0, "°C"),
            Icon::new("°F", (19, 3)).with_unit(0, "°F"),
            Icon::new("%RH", (28, 3)).with_unit(1, "%RH"),
            Icon::new("V/A", (30, 3)).with_units(&[(0, "V"), (1, "A")]),
            Icon::new("kWh/W", (24, 3)).with_units(&[(0, "kWh"), (1, "W")]),
        ],
    };

    /// `clock-4`: four digits, with a point and a colon in the middle. The points after the first
    /// and third digit are inferred from the pattern of the others.
    pub const CLOCK_4: Self = glass! {
        name: "clock-4",
        rows: [[
            Digit::packed(6, "bgc- afed").with_point((6, 3)),
            Digit::packed(4, "bgc- afed").with_point((4, 3)).with_colon((0, 3)),
            Digit::packed(2, "bgc- afed").with_point((2, 3)),
            Digit::packed(0, "bgc- afed"),
        ]],
    };

    /// `transposed-4`: four digits, one on each common, with points after the first two, a colon
    /// in the middle and the icon `degree`.
    pub const TRANSPOSED_4: Self = glass! {
        name: "transposed-4",
        rows: [[
            transposed(0).with_point((7, 0)),
            transposed(1).with_split_colon((7, 2), (7, 1)),
            transposed(2),
            transposed(3),
        ]],
        icons: [Icon::new("degree", (7, 3))],
    };

    /// `starburst-8`: the eight 14-segment characters of the Panasonic SC-HC20, with no points.
    /// What its icons look like is not known, so they are named `1a` and `1b` to `8a` and `8b`
    /// after the character whose address they share.
    pub const STARBURST_8: Self = glass! {
        name: "starburst-8",
        rows: [[
            starburst(0), starburst(4), starburst(8), starburst(12),
            starburst(16), starburst(20), starburst(24), starburst(28),
        ]],
        icons: [
            Icon::new("1a", (0, 0)), Icon::new("1b", (0, 3)),
            Icon::new("2a", (4, 0)), Icon::new("2b", (4, 3)),
            Icon::new("3a", (8, 0)), Icon::new("3b", (8, 3)),
            Icon::new("4a", (12, 0)), Icon::new("4b", (12, 3)),
            Icon::new("5a", (16, 0)), Icon::new("5b", (16, 3)),
            Icon::new("6a", (20, 0)), Icon::new("6b", (20, 3)),
            Icon::new("7a", (24, 0)), Icon::new("7b", (24, 3)),
            Icon::new("8a", (28, 0)), Icon::new("8b", (28, 3)),
        ],
    };

    /// A glass with nothing described, for the [`Walker`](crate::Walker) or for drawing by pixels.
    pub const UNKNOWN: Self = glass! { name: "unknown", rows: [] };

    /// Every real glass that has a preset.
    pub const ALL: &[Self] = &[
        Self::PDC_6X1,
        Self::SONOFF,
        Self::CLOCK_4,
        Self::TRANSPOSED_4,
        Self::STARBURST_8,
        Self::LCM0844,
        Self::LCM88128,
        Self::LCM59011,
    ];

    /// The glass in [`ALL`](Self::ALL) with this name.
    pub fn from_name(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|glass| glass.name == name)
    }
}
