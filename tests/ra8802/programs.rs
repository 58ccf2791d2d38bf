//! Seeded random programs, with faults, against a plain reference.

use fastrand::Rng;
use lcd_tests::{Drawing, ORIENTATIONS, random_ops};
use ra8802::{Orientation, PageMix, Pages, PowerMode};

use crate::rig::*;

const WIDTH: u32 = 61;
const HEIGHT: u32 = 40;
const STEPS: usize = 250;

#[derive(Clone, Debug)]
enum Step {
    Draw(Drawing),
    /// Scrolls the whole frame.
    Scroll(Point),
    Turn(Orientation),
    Flush,
    Print(u32, u32, &'static str),
    Fill(u8),
    Invert(bool),
    Window(Rectangle),
    ReadGlyph,
    Power(PowerMode),
    SoftReset,
    /// Writes FRCA, or on the RA8802's map BTMR, by its address.
    Raw(u8),
    /// Shows the written page mixed with the other, which is blank, or alone again.
    Mix(Option<PageMix>),
    BrownOut,
    /// The microcontroller loses its RAM, and a new driver takes the chip over.
    Resume,
    Resynchronise,
}

/// What the panel should show.
struct Expected {
    drawn: Reference,
    orientation: Orientation,
    /// The chip's RAM, and the pixels of it that are in a byte of text that is to stay.
    ram: Picture,
    text: Picture,
    window: Rectangle,
    inverted: bool,
    power: PowerMode,
    raw: Option<u8>,
    mix: Option<PageMix>,
    can_mix: bool,
    /// No call has reached the chip since `resume`, so it has the earlier run's inversion.
    is_untouched: bool,
    is_mix_old: bool,
}

fn dots(mut lit: impl FnMut(u32, u32) -> bool) -> Picture {
    Picture::from_fn(WIDTH, HEIGHT, &mut lit)
}

impl Expected {
    fn choose(&self, rng: &mut Rng) -> Step {
        let Rectangle { top_left, size } = self.window;
        match rng.u8(..40) {
            0..12 => Step::Draw(Drawing::random(rng, self.drawn.size())),
            12 => Step::Scroll(Point::new(rng.i32(1..12), rng.i32(-9..9))),
            13 => Step::Turn(rng.choice(ORIENTATIONS).unwrap()),
            14..16 => Step::Turn(Orientation::UPRIGHT),
            16 if rng.bool() => Step::BrownOut,
            38.. => Step::Resume,
            _ if self.power != PowerMode::Normal => Step::Power(PowerMode::Normal),
            17..24 if self.orientation == Orientation::UPRIGHT => {
                let x = top_left.x as u32 + 8 * rng.u32(..=size.width / 8 - 3);
                let y = top_left.y as u32 + rng.u32(..=size.height - 16);
                Step::Print(x, y, rng.choice(["W", "水", "g温", "abc"]).unwrap())
            }
            24 => Step::Fill(rng.choice([0, 0xFF, 0x5A]).unwrap()),
            25 => Step::Invert(rng.bool()),
            26 => Step::Window(
                rng.choice([
                    rectangle(0, 0, WIDTH, HEIGHT),
                    rectangle(8, 3, 24, 30),
                    rectangle(32, 20, 29, 20),
                ])
                .unwrap(),
            ),
            27 => Step::ReadGlyph,
            28 => Step::Power(rng.choice([PowerMode::Sleep, PowerMode::Off]).unwrap()),
            29 => Step::SoftReset,
            30 => Step::Raw(rng.u8(1..)),
            31 if self.can_mix => Step::Mix(
                rng.choice([
                    None,
                    None,
                    Some(PageMix::Xor),
                    Some(PageMix::Nor),
                    Some(PageMix::And),
                ])
                .unwrap(),
            ),
            32 => Step::Power(PowerMode::Normal),
            33 => Step::Resynchronise,
            _ => Step::Flush,
        }
    }

    /// Follows the documentation of `resume`: the first call that reaches the chip replaces its
    /// settings, and the first that uses its memory replaces the choice of pages.
    fn take_over(&mut self, step: &Step) {
        use Step::*;
        if !matches!(step, Draw(_) | Scroll(_) | Turn(_) | Resume | Resynchronise)
            && std::mem::take(&mut self.is_untouched)
        {
            self.inverted = false;
        }
        if matches!(
            step,
            Flush | Print(..) | Fill(_) | ReadGlyph | SoftReset | BrownOut | Mix(_)
        ) && std::mem::take(&mut self.is_mix_old)
        {
            self.mix = None;
        }
    }

    fn follow(&mut self, step: &Step) {
        self.take_over(step);
        match *step {
            Step::Draw(ref drawing) => {
                drawing.apply(&mut self.drawn);
                // A pixel was drawn if it comes out the same on a dark and on a light screen.
                let [dark, light] = [false, true].map(|lit| {
                    let mut screen = self.drawn.clone();
                    screen.picture = dots(|_, _| lit);
                    drawing.apply(&mut screen);
                    screen.picture
                });
                let hit = |x: u32, y| {
                    (x & !7..WIDTH)
                        .take(8)
                        .any(|x| dark.get(x, y) == light.get(x, y))
                };
                self.text = dots(|x, y| self.text.get(x, y) && !hit(x, y));
            }
            Step::Scroll(by) => self.scroll(by),
            Step::Turn(orientation) => {
                self.orientation = orientation;
                self.drawn.set_orientation(orientation);
            }
            Step::Flush => {
                let source = |x, y| {
                    if self.text.get(x, y) {
                        &self.ram
                    } else {
                        &self.drawn.picture
                    }
                };
                self.ram = dots(|x, y| source(x, y).get(x, y));
            }
            Step::Print(x, y, text) => {
                self.ram = lettered(self.ram.clone(), &[(x, y, text)]);
                let width = text.chars().map(|it| glyph(it).width()).sum();
                paste(
                    &mut self.text,
                    (x, y),
                    &Picture::from_fn(width, 16, |_, _| true),
                );
            }
            Step::Fill(pattern) => {
                self.drawn.picture = dots(|x, _| pattern << (x % 8) & 0x80 != 0);
                self.repaint();
            }
            Step::Invert(inverted) => self.inverted = inverted,
            Step::Raw(value) => self.raw = Some(value),
            Step::Mix(mix) => self.mix = mix,
            Step::Window(window) => self.window = window,
            Step::Power(mode) => self.power = mode,
            Step::BrownOut => {
                self.power = PowerMode::Normal;
                self.repaint();
            }
            Step::Resume => {
                (self.drawn, self.orientation) =
                    (Reference::new(WIDTH, HEIGHT), Orientation::UPRIGHT);
                (self.text, self.window) = (dots(|_, _| false), rectangle(0, 0, WIDTH, HEIGHT));
                (self.raw, self.is_untouched, self.is_mix_old) = (None, true, true);
            }
            Step::ReadGlyph | Step::SoftReset | Step::Resynchronise => {}
        }
    }

    fn scroll(&mut self, by: Point) {
        // Two pixels drawn on an empty screen show which way `by` points on the panel.
        let [from, to] = [Point::new(15, 15), Point::new(15, 15) + by].map(|point| {
            let mut screen = self.drawn.clone();
            screen.picture = dots(|_, _| false);
            Pixel(point, On).draw(&mut screen).unwrap();
            let lit = |dot: &Point| screen.picture.get(dot.x as u32, dot.y as u32);
            rectangle(0, 0, WIDTH, HEIGHT).points().find(lit).unwrap()
        });
        let old = &self.drawn.picture;
        self.drawn.picture = dots(|x, y| {
            let (x, y) = (
                x.wrapping_add_signed(from.x - to.x),
                y.wrapping_add_signed(from.y - to.y),
            );
            x < WIDTH && y < HEIGHT && old.get(x, y)
        });
        self.text = dots(|_, _| false);
    }

    fn repaint(&mut self) {
        (self.ram, self.text) = (self.drawn.picture.clone(), dots(|_, _| false));
    }

    fn picture(&self) -> Picture {
        let mixed = |on: bool| match self.mix {
            Some(PageMix::Nor) => !on,
            Some(PageMix::And) => false,
            _ => on,
        };
        dots(|x, y| self.power == PowerMode::Normal && mixed(self.ram.get(x, y)) != self.inverted)
    }
}

fn raw_address(config: &Config) -> u8 {
    0x80 + u8::from(config.with_page_flipping().check().is_ok())
}

#[twin(always)]
async fn take_async<B: Wired>(
    lcd: &mut Ra8802Async<'_, B>,
    step: &Step,
) -> Result<(), Error<B::Error>> {
    match *step {
        Step::Draw(ref drawing) => drawing.apply(lcd),
        Step::Scroll(by) => lcd.frame_mut().scroll(&rectangle(0, 0, 99, 99), by, Off),
        Step::Turn(orientation) => lcd.frame_mut().set_orientation(orientation),
        Step::Flush => lcd.flush().await?,
        Step::Print(x, y, text) => lcd.print_at(Point::new(x as i32, y as i32), text).await?,
        Step::Fill(pattern) => lcd.fill_memory(pattern).await?,
        Step::Invert(inverted) => lcd.set_inverted(inverted).await?,
        Step::Window(window) => lcd.set_text_window(&window).await?,
        Step::ReadGlyph => {
            let read = lcd.read_glyph('水').await?;
            assert_eq!(read.bitmap().row(7), Some(&glyph('水').as_bytes()[14..16]));
        }
        Step::Power(mode) => lcd.set_power_mode(mode).await?,
        Step::Raw(value) => lcd.write_raw(raw_address(lcd.config()), value).await?,
        Step::Mix(mix) => {
            lcd.set_page_mix(mix.unwrap_or_default()).await?;
            lcd.set_shown_pages(mix.map_or(Pages::First, |_| Pages::Both))
                .await?;
        }
        Step::SoftReset => lcd.soft_reset().await?,
        Step::BrownOut => lcd.restore().await?,
        Step::Resume => {}
        // A second attempt, after a fault, has restored the chip.
        Step::Resynchronise if !lcd.resynchronise().await? => return Err(Error::OutOfStep),
        Step::Resynchronise => {}
    }
    Ok(())
}

#[twin(always)]
async fn run_async<B: Wired<Kind: SupportedBus>>(seed: u64, hardship: &Hardship<sim::Quirk>) {
    let mut rng = Rng::with_seed(seed);
    let config = Config::new(WIDTH as u16, HEIGHT as u16).with_charset(Charset::GB2312);
    let paged = config.with_chip(Chip::Ra8803);
    let config = [config, paged.with_page_flipping(), paged][seed as usize % 3];
    let config = config.with_tracking(rng.choice([Tracking::Marked, Tracking::Compared]).unwrap());
    let is_kind = hardship.quirks.is_empty() && hardship.clock_percent == 100;
    let config = config.with_shortcuts(Shortcuts::from_bits_truncate(if is_kind {
        rng.u8(..)
    } else {
        0
    }));
    let bench = afflicted::<B>(&config, hardship);
    let mut lcd = start_on_async(&bench, B::wire(&bench), config).await;
    let mut expected = Expected {
        drawn: Reference::new(WIDTH, HEIGHT),
        orientation: Orientation::UPRIGHT,
        ram: dots(|_, _| false),
        text: dots(|_, _| false),
        window: rectangle(0, 0, WIDTH, HEIGHT),
        inverted: false,
        power: PowerMode::Normal,
        raw: None,
        mix: None,
        can_mix: seed % 3 == 2,
        is_untouched: false,
        is_mix_old: false,
    };
    for index in 0..STEPS {
        let step = expected.choose(&mut rng);
        if matches!(step, Step::BrownOut) {
            bench.brown_out();
        }
        if matches!(step, Step::Resume) {
            lcd = resume_on_async(lcd.release(), config).await;
        }
        if rng.u8(..8) == 0 {
            let within = rng.choice([40, 600]).unwrap();
            [Bench::fail_once, Bench::fail_from][rng.usize(..2)](&bench, rng.u64(..within));
        }
        let mut outcome = take_async(&mut lcd, &step).await;
        bench.heal();
        if matches!(outcome, Err(Error::Bus(_))) {
            outcome = take_async(&mut lcd, &step).await;
        }
        if matches!(outcome, Err(Error::OutOfStep)) {
            lcd.restore().await.unwrap();
            expected.follow(&Step::BrownOut);
            outcome = take_async(&mut lcd, &step).await;
        }
        expected.follow(&step);
        let raw = register(&bench, raw_address(&config));
        assert!(
            expected.raw.is_none_or(|it| it == raw),
            "seed {seed}, step {index}"
        );
        let difference = bench
            .picture()
            .diff(&expected.picture())
            .unwrap_or_default();
        assert!(
            outcome.is_ok() && difference.is_empty() && bench.model().log().is_clean(),
            "seed {seed}, {hardship:?}, step {index}, {step:?}: {outcome:?} {difference} {}",
            bench.model().log()
        );
    }
    assert!(!was_ever_out_of_order(&bench), "seed {seed}");
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn match_the_reference() {
        let first = (B::INTERFACE as u64) << 32;
        for (seed, hardship) in Hardship::seeds(sim::Quirk::ALL, random_ops(6_000).div_ceil(4 * STEPS)) {
            run_async::<B>(first + seed, &hardship).await;
        }
    }
}
