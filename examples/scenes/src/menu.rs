//! A heater's settings in Chinese, 144x64: a title and three items, for a font ROM to print.

use core::fmt::Write;

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;

use crate::pen::rectangle;

/// How often the keypad is polled.
pub const STEP_MS: u32 = 30;

/// A line of 18 narrow cells. A Chinese character takes two cells, and three bytes.
pub type Line = heapless::String<27>;

/// Name, unit and highest value: the target temperature, the timer and the fan's speed.
const ITEMS: [(&str, &str, u8); 3] = [
    ("设定温度", "度", 35),
    ("定时关机", "分", 90),
    ("风扇转速", "档", 5),
];

/// The state of the menu. Two that are equal look the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Menu {
    selected: usize,
    values: [u8; ITEMS.len()],
    room: Option<i8>,
}

impl Default for Menu {
    fn default() -> Self {
        Self::new()
    }
}

impl Menu {
    /// The first item selected, and no room temperature yet.
    pub const fn new() -> Self {
        Self {
            selected: 0,
            values: [21, 30, 2],
            room: None,
        }
    }

    /// Acts on keys 0 to 3: up, down, less and more.
    pub fn press(&mut self, key: u8) {
        let (value, (_, _, highest)) = (&mut self.values[self.selected], ITEMS[self.selected]);
        match key {
            0 => self.selected = (self.selected + ITEMS.len() - 1) % ITEMS.len(),
            1 => self.selected = (self.selected + 1) % ITEMS.len(),
            2 => *value = value.saturating_sub(1),
            3 => *value = highest.min(*value + 1),
            _ => {}
        }
    }

    /// Takes the room's temperature in degrees Celsius, if a sensor answered.
    pub fn measured(&mut self, room: Option<i8>) {
        self.room = room;
    }

    /// The top left corner and the text of each line. Each covers its whole row.
    pub fn lines(&self) -> impl Iterator<Item = (Point, Line)> {
        (0..=ITEMS.len()).map(|row| {
            let mut line = Line::new();
            let written = match (row.checked_sub(1), self.room) {
                (None, Some(room)) => write!(line, "暖风机  室温{room:4}度"),
                (None, None) => write!(line, "暖风机  室温  --度"),
                (Some(item), _) => {
                    let ((name, unit, _), value) = (ITEMS[item], self.values[item]);
                    write!(line, " {name}{value:7}{unit}")
                }
            };
            debug_assert!(written.is_ok(), "18 cells fit in a line");
            (Point::new(0, 16 * row as i32), line)
        })
    }

    /// The row of the selected item, which is shown inverted.
    pub const fn highlight(&self) -> Rectangle {
        rectangle(0, 16 * (self.selected as i32 + 1), 144, 16)
    }
}
