//! Seeded random programs against a plain reference. `LCD_RANDOM_OPS` sets their length.

use fastrand::Rng;
use lcd_sim::wiring::{Bus8080Nibble, BusI2c, BusSpi};
use lcd_tests::{Drawing, ORIENTATIONS, random_ops};
use ra8816::gb2312;

use crate::rig::*;

const PROGRAM_LEN: usize = 250;

/// What the panel should show once it is flushed.
struct Expected {
    frame: Reference,
    orientation: Orientation,
    /// The pixels of ROM text, and the cells of 8x1 in which it stays.
    text: Picture,
    has_text: Picture,
    scroll: Option<(Rectangle, Direction, u32)>,
    mirror: Mirror,
    inverted: bool,
    icons: Vec<bool>,
}

impl Expected {
    fn new(width: u32, height: u32) -> Self {
        Self {
            frame: Reference::new(width, height),
            orientation: Orientation::UPRIGHT,
            text: Picture::new(width, height),
            has_text: Picture::new(width.div_ceil(8), height),
            scroll: None,
            mirror: Mirror::None,
            inverted: false,
            icons: vec![false; width as usize],
        }
    }

    /// Draws, and drops the text from each cell in which a pixel was drawn.
    fn draw(&mut self, drawing: &Drawing) {
        let (width, height) = self.text.size();
        let mut opposite = self.frame.clone();
        opposite.picture = inverted(&opposite.picture, &rect(0, 0, width, height));
        drawing.apply(&mut self.frame);
        drawing.apply(&mut opposite);
        for Point { x, y } in rect(0, 0, width, height).points() {
            let (x, y) = (x as u32, y as u32);
            if opposite.picture.get(x, y) == self.frame.picture.get(x, y) {
                self.has_text.set(x / 8, y, false);
            }
        }
    }

    fn mark_text(&mut self, area: &Rectangle, stays: bool) {
        area.points()
            .for_each(|dot| self.has_text.set(dot.x as u32 / 8, dot.y as u32, stays));
    }

    fn lose_text(&mut self) {
        self.has_text = Picture::new(self.has_text.width(), self.has_text.height());
    }

    fn picture(&self) -> Picture {
        let (width, height) = self.text.size();
        let source = |x, y| {
            if self.has_text.get(x / 8, y) {
                &self.text
            } else {
                &self.frame.picture
            }
        };
        let mut picture =
            Picture::from_fn(width, height, |x, y| source(x, y).get(x, y) ^ self.inverted);
        if let Some((window, direction, dots)) = self.scroll {
            picture = scrolled(&picture, &window, direction, dots);
        }
        mirrored(&picture, self.mirror)
    }
}

fn random_window(rng: &mut Rng, width: u32, height: u32) -> Rectangle {
    let (columns, rows) = (rng.u32(2..=width / 8), rng.u32(2..=height));
    rect(
        8 * rng.u32(..=width / 8 - columns) as i32,
        rng.u32(..=height - rows) as i32,
        8 * columns,
        rows,
    )
}

/// Prints, on the chip that can.
#[twin(always)]
trait PrintAsync {
    async fn print_somewhere(&mut self, _: &mut Rng, _: &mut Expected) {}
    async fn tick_briefly(&mut self, _: &mut Rng, _: &mut Expected) {}
}

#[twin(always)]
impl<B> PrintAsync for ra8825::Ra8825Async<'_, B> {}

#[twin(always)]
impl<B: Wired> PrintAsync for ra8816::Ra8816Async<'_, B> {
    async fn tick_briefly(&mut self, rng: &mut Rng, expected: &mut Expected) {
        if expected.orientation == Orientation::UPRIGHT {
            let window = rect(8, rng.i32(0..12), 32, 16);
            let text = gb2312!("g温");
            if rng.bool() {
                let started = self.start_ticker(&window, text, Speed::FASTEST).await;
                let mut ticker = started.unwrap();
                for _ in 0..rng.u8(..4) {
                    self.feed_ticker(&mut ticker).await.unwrap();
                }
            } else {
                let mut ticker = self.start_stepped_ticker(&window, text).await.unwrap();
                for _ in 0..rng.u8(..60) {
                    self.step_ticker(&mut ticker).await.unwrap();
                }
            }
            self.stop_scroll().await.unwrap();
            expected.mark_text(&window, false);
            expected.scroll = None;
        }
    }

    async fn print_somewhere(&mut self, rng: &mut Rng, expected: &mut Expected) {
        let texts = [
            ("W", gb2312!("W"), 8),
            ("水", gb2312!("水"), 16),
            ("g温!", gb2312!("g温!"), 32),
        ];
        let (text, literal, width) = texts[rng.usize(..3)];
        let (columns, rows) = (
            (expected.text.width() - width) / 8,
            expected.text.height() - 16,
        );
        let area = rect(
            8 * rng.u32(..=columns) as i32,
            rng.u32(..=rows) as i32,
            width,
            16,
        );
        let outcome = self.print_at(area.top_left, literal).await;
        if expected.orientation == Orientation::UPRIGHT {
            outcome.unwrap();
            expected.text = lettered(&expected.text, area.top_left.x, area.top_left.y, &[text]);
            expected.mark_text(&area, true);
        } else {
            assert!(matches!(outcome, Err(Error::Unsupported(_))));
        }
    }
}

for_chips! {
    /// Leaves the chip in some state, and takes it over with a new driver. It also gives the
    /// picture that the glass must keep for now, unless that moves or was never shown.
    #[twin(always)]
    async fn leave_and_resume_async<B: Wired<Kind: Kinds>>(
        bench: &Rig,
        mut lcd: LcdAsync<'static, B>,
        rng: &mut Rng,
    ) -> (LcdAsync<'static, B>, Option<Picture>) {
        let (window, state) = (rect(8, 4, 16, 8), rng.u8(..8));
        let banner = noise_picture(50, 8, 1);
        let mut marquee = Marquee::new(window, Direction::Left, bitmap(&banner), Speed::FASTEST);
        match state {
            0 => lcd.start_marquee(&mut marquee).await.unwrap(),
            1 => {
                lcd.stop_scroll().await.unwrap();
                lcd.blink_window(&window).await.unwrap();
            }
            2 => lcd.sleep().await.unwrap(),
            3 => lcd.set_display_on(false).await.unwrap(),
            _ => {}
        }
        bench.advance(40 * FRAME);
        let before = bench.picture();
        // An automatic scroll or a blink may also be left from a run before this one.
        let moves = register(bench, 0x0E) & 0x01 != 0 || register(bench, 0x13) & 0xC0 != 0;
        let mut lcd = resume_async(lcd).await;
        if state == 2 {
            lcd.wake().await.unwrap();
        } else if rng.bool() {
            assert!(lcd.resynchronise().await.unwrap());
        }
        (lcd, (state != 2 && !moves).then_some(before))
    }

    #[twin(always)]
    pub async fn run_async<B: Wired<Kind: Kinds>>(seed: u64, hardship: &Hardship<Quirk>) {
        let mut rng = Rng::with_seed(seed);
        let (width, height) = [(48, 32), (44, 27), (64, FULL.1)][rng.usize(..3)];
        let tracking = [Tracking::Marked, Tracking::Compared][rng.usize(..2)];
        let bench = afflicted::<B>(width, height, hardship);
        let shortcuts = Shortcuts::from_bits_truncate(if hardship.quirks.is_empty() { rng.u8(..) } else { 0 });
        let frame = FRAME * 100 / u64::from(hardship.clock_percent);
        let mut lcd = start_async::<B>(
            &bench,
            Config::new(width as u16, height as u16).with_tracking(tracking).with_shortcuts(shortcuts),
        )
        .await;
        let mut expected = Expected::new(width, height);
        // The outputs and their levels: on the chip, and as far as this driver knows them.
        let (mut port, mut own_port) = ([0; 2], [0; 2]);
        let mut kept = None;
        for step in 0..PROGRAM_LEN {
            let (window, direction) = (
                random_window(&mut rng, width, height),
                DIRECTIONS[rng.usize(..4)],
            );
            let call = rng.u8(..45);
            match call {
                0..12 => {
                    let drawing = Drawing::random(&mut rng, lcd.size());
                    drawing.apply(&mut lcd);
                    expected.draw(&drawing);
                }
                12..18 => lcd.print_somewhere(&mut rng, &mut expected).await,
                18 => {
                    expected.orientation =
                        ORIENTATIONS[if rng.u8(..3) == 0 { rng.usize(..8) } else { 0 }];
                    expected.frame.set_orientation(expected.orientation);
                    lcd.frame_mut().set_orientation(expected.orientation);
                }
                19 => {
                    let dots = rng.u32(..window.size.width.min(window.size.height));
                    lcd.scroll_window_to(&Scroll::new(window, direction), dots as u8)
                        .await
                        .unwrap();
                    expected.scroll = Some((window, direction, dots));
                }
                20 => {
                    lcd.flush().await.unwrap();
                    let (frames, dots) = (rng.u32(..50), rng.u8(1..=16));
                    lcd.start_scroll(
                        &Scroll::new(window, direction),
                        Pace::new(Speed::FASTEST).with_step(dots),
                    )
                    .await
                    .unwrap();
                    bench.advance(u64::from(frames) * frame + MS);
                    expected.scroll = Some((window, direction, frames * u32::from(dots)));
                    assert_eq!(
                        bench.picture().diff(&expected.picture()),
                        None,
                        "seed {seed}, {hardship:?}, step {step}"
                    );
                    lcd.stop_scroll().await.unwrap();
                    expected.scroll = None;
                }
                21 => {
                    let window = Rectangle::new(window.top_left, Size::new(16, window.size.height));
                    let banner = noise_picture(50, window.size.height, seed);
                    let mut marquee =
                        Marquee::new(window, Direction::Left, bitmap(&banner), Speed::FASTEST);
                    lcd.start_marquee(&mut marquee).await.unwrap();
                    bench.advance(16 * frame + MS);
                    lcd.feed_marquee(&mut marquee).await.unwrap();
                    lcd.stop_scroll().await.unwrap();
                    expected.mark_text(&window, false);
                    expected.scroll = None;
                }
                22 => {
                    lcd.sleep().await.unwrap();
                    assert!(matches!(lcd.flush().await, Err(Error::Asleep)));
                    lcd.wake().await.unwrap();
                }
                23 if width % 16 == 0 => {
                    expected.mirror = MIRRORS[rng.usize(..4)];
                    lcd.set_mirror(expected.mirror).await.unwrap();
                }
                24 => {
                    expected.inverted = rng.bool();
                    lcd.set_inverted(expected.inverted).await.unwrap();
                }
                25 => {
                    let x = rng.usize(..width as usize);
                    expected.icons[x] = rng.bool();
                    lcd.set_icon(x as u16, expected.icons[x]).unwrap();
                }
                26 if rng.bool() => {
                    lcd.clear_memory().await.unwrap();
                    expected.draw(&Drawing::Clear(Off));
                    expected.icons.fill(false);
                }
                26 => {
                    bench.brown_out();
                    lcd.restore().await.unwrap();
                    expected.lose_text();
                    port = own_port;
                }
                27..30 => {
                    // A flush that fails, with no second try until later.
                    bench.assert_clean();
                    bench.fail_once(rng.u64(..200));
                    let outcome = lcd.flush().await;
                    bench.heal();
                    if outcome.is_err()
                        && matches!(
                            lcd.clear_interrupts(Interrupts::all()).await,
                            Err(Error::OutOfStep)
                        )
                    {
                        lcd.restore().await.unwrap();
                        expected.lose_text();
                        port = own_port;
                    }
                    bench.with_model(|model| model.log_mut().clear());
                }
                30 => lcd.tick_briefly(&mut rng, &mut expected).await,
                31 => {
                    port = [rng.u8(..), rng.u8(..)];
                    own_port = port;
                    lcd.set_gpio_port(port[0], port[1]).await.unwrap();
                    lcd.set_drive_current(rng.u8(..4)).await.unwrap();
                    lcd.set_regulator(Regulator::Times4).await.unwrap();
                }
                32..35 => {
                    (lcd, kept) = leave_and_resume_async(&bench, lcd, &mut rng).await;
                    (expected, own_port) = (Expected::new(width, height), [0; 2]);
                }
                35 => lcd.set_keypad(rng.bool().then(Keypad::new)).await.unwrap(),
                36 => {
                    lcd.set_interrupts(Interrupts::KEY).await.unwrap();
                    assert!(!int_is_low(&bench), "seed {seed}, step {step}");
                }
                _ => {
                    assert_eq!(bench.model().gpio_levels(), port[1] | !port[0], "seed {seed}, step {step}");
                    lcd.flush().await.unwrap();
                    assert_eq!(
                        bench.picture().diff(&expected.picture()),
                        None,
                        "seed {seed}, {hardship:?}, step {step}"
                    );
                    let mut icons = bench.model().icons();
                    if matches!(expected.mirror, Mirror::Horizontal | Mirror::Both) {
                        icons.reverse();
                    }
                    assert_eq!(icons, expected.icons, "seed {seed}, {hardship:?}, step {step}");
                    assert!(!int_is_low(&bench), "seed {seed}, step {step}");
                }
            }
            // These calls send nothing that is about the picture.
            kept = kept.filter(|_| matches!(call, 0..12 | 18 | 25 | 31..36));
            if let Some(picture) = &kept {
                assert_eq!(bench.picture().diff(picture), None, "seed {seed}, {hardship:?}, step {step}");
            }
        }
        bench.assert_clean();
    }

    #[test]
    fn random_programs_match_the_reference() {
        for (seed, hardship) in Hardship::seeds(Quirk::ALL, random_ops(6_000).div_ceil(PROGRAM_LEN)) {
            match seed % 4 {
                0 => run::<Bus8080>(seed, &hardship),
                1 => lcd_sim::block_on(run_async::<Bus3Wire>(seed, &hardship)),
                2 => lcd_sim::block_on(run_async::<Bus8080Nibble>(seed, &hardship)),
                _ => run::<BusSpi>(seed, &hardship),
            }
        }
    }
}

#[test]
fn random_programs_match_the_reference_on_i2c() {
    for (seed, hardship) in Hardship::seeds(Quirk::ALL, random_ops(0).div_ceil(4 * PROGRAM_LEN)) {
        on_ra8816::run::<BusI2c>(seed, &hardship);
    }
}
