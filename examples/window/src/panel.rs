//! The model's glass in a window, with virtual time held to the wall clock.

use std::ops::ControlFlow;
use std::thread;
use std::time::{Duration, Instant};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_graphics_simulator::{
    BinaryColorTheme, OutputSettingsBuilder, SimulatorDisplay, SimulatorEvent, Window,
};
use lcd_sim::{Bench, Model, cog::Ra8816};

use crate::keyboard::Keyboard;

/// The most virtual time that a wait lets pass between two pictures.
const FRAME_MS: u32 = 30;

/// A window on a bench.
pub struct Panel<'a> {
    bench: &'a Bench<Ra8816>,
    window: Window,
    glass: SimulatorDisplay<BinaryColor>,
    keyboard: Keyboard,
    /// The wall clock and the virtual one at the last picture.
    clocks: (Instant, u64),
    violations_printed: usize,
}

impl<'a> Panel<'a> {
    /// Opens the window.
    pub fn open(bench: &'a Bench<Ra8816>) -> Self {
        let look = OutputSettingsBuilder::new()
            .theme(BinaryColorTheme::LcdGreen)
            .scale(4)
            .pixel_spacing(1);
        let mut window = Window::new("RA8816", &look.build());
        // The pace is set by `keep_time`.
        window.set_max_fps(1_000);
        let (width, height) = bench.picture().size();
        let mut panel = Self {
            bench,
            window,
            glass: SimulatorDisplay::new(Size::new(width, height)),
            keyboard: Keyboard::default(),
            clocks: (Instant::now(), bench.now()),
            violations_printed: 0,
        };
        // The simulator has no events until it has shown something.
        panel.show();
        panel
    }

    /// Lets the chip run for `ms`, with the keyboard on its keypad and its picture in the window.
    /// It breaks when the window is closed.
    pub fn wait_ms(&mut self, mut ms: u32) -> ControlFlow<()> {
        loop {
            self.read_events()?;
            let frame = ms.min(FRAME_MS);
            self.bench.with_model(|chip| self.keyboard.act(chip, frame));
            self.bench.advance(u64::from(frame) * 1_000_000);
            self.show();
            self.print_violations();
            self.keep_time();
            ms -= frame;
            if ms == 0 {
                return ControlFlow::Continue(());
            }
        }
    }

    /// What the window shows.
    #[cfg(test)]
    pub fn shown(&self) -> lcd_sim::Picture {
        let Size { width, height } = self.glass.size();
        lcd_sim::Picture::from_fn(width, height, |x, y| {
            self.glass.get_pixel(Point::new(x as i32, y as i32)).is_on()
        })
    }

    fn read_events(&mut self) -> ControlFlow<()> {
        for event in self.window.events() {
            match event {
                SimulatorEvent::Quit => return ControlFlow::Break(()),
                // A switch does not repeat. The chip reports a long press instead.
                SimulatorEvent::KeyDown { repeat: true, .. } => {}
                SimulatorEvent::KeyDown { keycode, .. } => self.keyboard.push(keycode, true),
                SimulatorEvent::KeyUp { keycode, .. } => self.keyboard.push(keycode, false),
                _ => {}
            }
        }
        ControlFlow::Continue(())
    }

    fn show(&mut self) {
        let picture = self.bench.picture();
        let points = self.glass.bounding_box().points();
        let dots = points.map(|at| Pixel(at, picture.get(at.x as u32, at.y as u32).into()));
        let Ok(()) = self.glass.draw_iter(dots);
        self.window.update(&self.glass);
    }

    fn print_violations(&mut self) {
        let chip = self.bench.model();
        let violations = chip.log().violations();
        for violation in violations.iter().skip(self.violations_printed) {
            eprintln!("{violation}");
        }
        self.violations_printed = violations.len();
    }

    /// Sleeps off the virtual time since the last picture, the bus's included. Time that a slow
    /// computer has lost is not made up, as that would hurry the keys and the blinking.
    fn keep_time(&mut self) {
        let (wall, virtual_ns) = self.clocks;
        let due = wall + Duration::from_nanos(self.bench.now() - virtual_ns);
        let now = Instant::now();
        thread::sleep(due.saturating_duration_since(now));
        self.clocks = (due.max(now), self.bench.now());
    }
}
