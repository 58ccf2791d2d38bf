//! SDL's events in, the window's picture out. SDL's dummy video driver stands in for a screen.

use std::time::{Duration, Instant};

use lcd_sim::{Bench, Interface, Picture, cog, wiring::BusI2c};
use ra8816::{Config, KeyEvent, Keypad, Ra8816};
use sdl2::event::Event;
use sdl2::keyboard::{Keycode, Mod, Scancode};

use crate::firmware::{Firmware, STEP_MS};
use crate::keyboard::LAYOUT;
use crate::panel::Panel;

/// SDL belongs to one thread, so this is one test.
#[test]
fn the_window() {
    sdl2::hint::set("SDL_VIDEODRIVER", "dummy");
    let sdl = sdl2::init().unwrap();
    let events = sdl.event().unwrap();
    the_menu_follows_the_keyboard(&events);
    every_key_reaches_the_driver(&events);
}

fn bench() -> Bench<cog::Ra8816> {
    Bench::new(cog::Ra8816::new(Interface::I2c).unwrap())
}

fn send(events: &sdl2::EventSubsystem, code: Keycode, down: bool) {
    macro_rules! event {
        ($kind:ident) => {
            Event::$kind {
                timestamp: 0,
                window_id: 0,
                keycode: Some(code),
                scancode: Some(Scancode::A),
                keymod: Mod::NOMOD,
                repeat: false,
            }
        };
    }
    let event = if down { event!(KeyDown) } else { event!(KeyUp) };
    events.push_event(event).unwrap();
}

fn tap(events: &sdl2::EventSubsystem, code: Keycode) {
    send(events, code, true);
    send(events, code, false);
}

/// Runs `main`'s loop for `ms` of waiting, and gives the last picture.
fn run(panel: &mut Panel, firmware: &mut Firmware<BusI2c>, ms: u32) -> Picture {
    for _ in 0..ms / STEP_MS {
        assert!(panel.wait_ms(STEP_MS).is_continue());
        firmware.step().unwrap();
    }
    panel.shown()
}

/// The row of text that is mostly dark.
fn highlighted(picture: &Picture) -> Option<u32> {
    (0..4).find(|row| picture.crop(0, 16 * row, 144, 16).count_on() > 144 * 8)
}

fn the_menu_follows_the_keyboard(events: &sdl2::EventSubsystem) {
    let bench = bench();
    let mut firmware = Firmware::start(bench.bus_i2c()).unwrap();
    let (started, started_ns) = (Instant::now(), bench.now());
    let mut panel = Panel::open(&bench);
    let mut run = |ms| run(&mut panel, &mut firmware, ms);
    let first = run(60);
    assert_eq!(first, bench.picture());
    assert_eq!(highlighted(&first), Some(1));

    // Taps that arrive together all count, and a key that is not on the keypad does not.
    for code in [Keycode::DOWN, Keycode::Q, Keycode::DOWN] {
        tap(events, code);
    }
    let two = run(300);
    assert_eq!(highlighted(&two), Some(3));

    // The fan goes from 2 to 3. Held down, the key takes it to its limit of 5, which is two taps
    // above 3.
    tap(events, Keycode::RIGHT);
    let three = run(150);
    assert_ne!(three, two);
    send(events, Keycode::RIGHT, true);
    run(1_500);
    send(events, Keycode::RIGHT, false);
    tap(events, Keycode::LEFT);
    tap(events, Keycode::LEFT);
    assert_eq!(run(360), three);

    // The chip blinks by itself, as virtual time passes.
    tap(events, Keycode::RETURN);
    assert!((0..20).any(|_| run(60) != three));
    assert!((0..20).any(|_| run(60) == three));

    assert!(panel.wait_ms(0).is_continue());
    assert!(started.elapsed() >= Duration::from_nanos(bench.now() - started_ns));
    events.push_event(Event::Quit { timestamp: 0 }).unwrap();
    assert!(panel.wait_ms(STEP_MS).is_break());
    bench.assert_clean();
}

fn every_key_reaches_the_driver(events: &sdl2::EventSubsystem) {
    let bench = bench();
    let mut lcd = Ra8816::init_unbuffered(bench.bus_i2c(), &Config::PANEL_144X64).unwrap();
    lcd.set_keypad(Some(Keypad::new())).unwrap();
    let mut panel = Panel::open(&bench);

    for &code in LAYOUT.as_flattened() {
        tap(events, code);
    }
    let mut pressed = Vec::new();
    for _ in 0..20 * 4 {
        assert!(panel.wait_ms(STEP_MS).is_continue());
        while let Some(event) = lcd.poll_key().unwrap() {
            if let KeyEvent::Press(key) = event {
                pressed.push(key.number());
            }
        }
    }
    assert_eq!(pressed, Vec::from_iter(0..20));
    bench.assert_clean();
}
