//! A menu on the RA8816's keypad, with embedded-menu.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_menu::Menu;
use embedded_menu::interaction::{Action, Interaction, Navigation};
use ra8816::{Error, KeyEvent, Ra8816, bus::ReadBus};

/// What the user has chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    /// Heating on or off.
    Heating(bool),
    /// Hot water on or off.
    Water(bool),
}

/// Shows the menu until something is chosen. Keys 0, 1 and 4 are up, down and select.
pub fn choose<B: ReadBus>(
    lcd: &mut Ra8816<'_, B>,
    (heating, water): (bool, bool),
    mut pause: impl FnMut(),
) -> Result<Choice, Error<B::Error>> {
    let mut menu = Menu::build("Boiler")
        .add_item("Heating", heating, Choice::Heating)
        .add_item("Hot water", water, Choice::Water)
        .build();
    let mut choice = None;
    loop {
        if menu.update(lcd) {
            lcd.clear(BinaryColor::Off)?;
            menu.draw(lcd)?;
            lcd.flush()?;
        }
        if let Some(choice) = choice {
            return Ok(choice);
        }
        match lcd.poll_key()? {
            Some(KeyEvent::Press(key)) => {
                choice = menu.interact(match key.number() {
                    0 => Interaction::Navigation(Navigation::Previous),
                    1 => Interaction::Navigation(Navigation::Next),
                    4 => Interaction::Action(Action::Select),
                    _ => continue,
                });
            }
            Some(_) => {}
            None => pause(),
        }
    }
}
