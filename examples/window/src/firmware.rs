//! The part that would run on a board. It knows nothing of the model or the window.

use ra8816::bus::ReadBus;
use ra8816::{Charset, Config, Error, Key, KeyEvent, Keypad, Ra8816};
use scenes::menu::Menu;
pub use scenes::menu::STEP_MS;

const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
const BLINK: Key = Key::new(0, 4).unwrap();

/// The menu of the board examples, with keys that repeat.
pub struct Firmware<B> {
    lcd: Ra8816<'static, B, 0>,
    menu: Menu,
    shown: Option<Menu>,
    repeating: Option<Key>,
    blinking: bool,
}

impl<B: ReadBus> Firmware<B> {
    /// Starts the chip and its keypad.
    pub fn start(bus: B) -> Result<Self, Error<B::Error>> {
        let mut lcd = Ra8816::init_unbuffered(bus, &CONFIG)?;
        lcd.set_keypad(Some(Keypad::new()))?;
        Ok(Self {
            lcd,
            menu: Menu::new(),
            shown: None,
            repeating: None,
            blinking: false,
        })
    }

    /// Acts on the keys, and prints the menu if it has changed. Call it every [`STEP_MS`].
    pub fn step(&mut self) -> Result<(), Error<B::Error>> {
        while let Some(event) = self.lcd.poll_key()? {
            match event {
                KeyEvent::Press(BLINK) => {
                    self.blinking = !self.blinking;
                    self.lcd.set_blinking(self.blinking)?;
                }
                KeyEvent::Press(key) => self.menu.press(key.number()),
                KeyEvent::LongPress(key) => self.repeating = Some(key),
                KeyEvent::Release(_) => self.repeating = None,
            }
        }
        if let Some(key) = self.repeating {
            self.menu.press(key.number());
        }

        if self.shown != Some(self.menu) {
            for (position, line) in self.menu.lines() {
                self.lcd.print_at(position, line.as_str())?;
            }
            self.lcd.invert_window(&self.menu.highlight())?;
            self.shown = Some(self.menu);
        }
        Ok(())
    }
}
