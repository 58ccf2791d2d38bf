//! The computer's keyboard as the switches of the 4x5 keypad.

use std::collections::VecDeque;

use embedded_graphics_simulator::sdl2::Keycode as K;
use lcd_sim::cog::{Key, Ra8816};

/// A row for each strobe, KST0 to KST3, and a column for each input, KIN0 to KIN4.
/// Escape cannot be one of them: the simulator closes the window on it.
pub const LAYOUT: [[K; 5]; 4] = [
    [K::UP, K::DOWN, K::LEFT, K::RIGHT, K::RETURN],
    [K::NUM_1, K::NUM_2, K::NUM_3, K::NUM_4, K::NUM_5],
    [K::NUM_6, K::NUM_7, K::NUM_8, K::NUM_9, K::NUM_0],
    [K::TAB, K::BACKSPACE, K::SPACE, K::MINUS, K::EQUALS],
];

/// The least time between two changes: the chip's default debouncing, and then a poll. Without
/// it, a press and a release that arrive in one batch of events would take no virtual time.
const SETTLE_MS: u32 = 60;

/// Presses and releases that have not reached the model yet.
#[derive(Default)]
pub struct Keyboard {
    changes: VecDeque<(Key, bool)>,
    settling_ms: u32,
}

impl Keyboard {
    /// Queues a change, unless the key is not on the keypad.
    pub fn push(&mut self, code: K, down: bool) {
        let key = (0..).zip(LAYOUT).find_map(|(strobe, row)| {
            let (input, _) = (0..).zip(row).find(|&(_, other)| other == code)?;
            Key::new(strobe, input)
        });
        self.changes.extend(key.map(|key| (key, down)));
    }

    /// Works the next switch if the last has settled. The chip is about to run for `ms`.
    pub fn act(&mut self, chip: &mut Ra8816, ms: u32) {
        if self.settling_ms == 0
            && let Some((key, down)) = self.changes.pop_front()
        {
            if down {
                chip.press(key);
            } else {
                chip.release(key);
            }
            self.settling_ms = SETTLE_MS;
        }
        self.settling_ms = self.settling_ms.saturating_sub(ms);
    }
}
