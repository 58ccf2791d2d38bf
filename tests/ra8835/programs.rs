//! Seeded random programs, with faults, against a plain reference.

use fastrand::Rng;
use lcd_tests::{Drawing, ORIENTATIONS, random_ops};
use ra8835::{Orientation, Overflow, Tracking};

use crate::rig::*;

const PANEL: (u32, u32) = (32, 32);
const COLUMNS: usize = 7;
const STEPS: usize = 250;

/// A layer is its place in the chip's order, text first.
#[derive(Clone, Debug)]
enum Step {
    Draw(usize, Drawing),
    Turn(usize, Orientation),
    Flush,
    Print(usize, String),
    ClearText,
    Scroll(Option<usize>, u32, u32),
    /// The layer, the line and the origin.
    Split(Option<(usize, u32, u32, u32)>),
    ShowLowerPart(bool),
    Cursor(Option<(u32, u32)>),
    Mix(Mix),
    Show(usize, bool),
    Sleep,
    Wake,
    BrownOut,
    /// The microcontroller loses its RAM, and a new driver takes the chip over.
    Resume,
}

/// The settings that say how the layers show.
#[derive(Clone)]
struct View {
    /// Each layer's origin in whole bytes and lines, and the pixels that all layers add.
    origins: [(u32, u32); 3],
    dots: u32,
    split: Option<(usize, u32, u32, u32)>,
    is_lower_part_shown: bool,
    cursor: Option<(u32, u32)>,
    mix: Mix,
    shown: [bool; 3],
}

const FIRST_VIEW: View = View {
    origins: [(0, 0); 3],
    dots: 0,
    split: None,
    is_lower_part_shown: true,
    cursor: None,
    mix: Mix::Or,
    shown: [true; 3],
};

/// What the panel should show.
struct Expected {
    text: Option<Vec<char>>,
    drawn: Vec<Reference>,
    flushed: Vec<Picture>,
    view: View,
    /// What the chip has instead, after `resume`.
    old_view: Option<View>,
    /// The width of a cell.
    cell: u32,
    paged: bool,
    dual: bool,
    asleep: bool,
}

impl Expected {
    fn layers(&self) -> usize {
        usize::from(self.text.is_some()) + self.drawn.len()
    }

    fn choose(&self, rng: &mut Rng) -> Step {
        let (frame, layer) = (rng.usize(..self.drawn.len()), rng.usize(..self.layers()));
        let has_text = self.text.is_some();
        let (x, y) = (
            rng.u32(..(7 - PANEL.0.div_ceil(self.cell)) * self.cell),
            rng.u32(..=16),
        );
        let whole_x = x / self.cell * self.cell;
        let x = if self.cell > 8 { whole_x } else { x };
        let row = if has_text { y / 8 * 8 } else { y };
        match rng.u8(..40) {
            0..12 => Step::Draw(frame, Drawing::random(rng, self.drawn[frame].size())),
            12 => Step::Turn(frame, rng.choice(ORIENTATIONS).unwrap()),
            13 => Step::BrownOut,
            39 => Step::Resume,
            _ if self.asleep => Step::Wake,
            14..18 if has_text => Step::Print(
                rng.usize(..42),
                (0..rng.u8(..12)).map(|_| rng.alphanumeric()).collect(),
            ),
            18 if has_text => Step::ClearText,
            19..21 => Step::Scroll(None, x, row),
            21..23 => Step::Scroll(Some(layer), x, if layer == 0 { row } else { y }),
            23..25 if self.layers() < 3 && !self.dual => {
                let layer = if has_text { 0 } else { layer };
                Step::Split((rng.u8(..3) > 0).then(|| (layer, rng.u32(1..32), whole_x, row)))
            }
            28 if self.view.split.is_some() => Step::ShowLowerPart(rng.bool()),
            29 if has_text && y % 8 != 0 || !has_text && !self.paged => {
                Step::Cursor(rng.bool().then_some((whole_x, y)))
            }
            25 if self.layers() > 1 => Step::Mix(
                rng.choice([Mix::Or, Mix::Xor, Mix::And, Mix::Priority])
                    .unwrap(),
            ),
            26 => Step::Show(layer, rng.u8(..4) > 0),
            27 => Step::Sleep,
            30 => Step::Wake,
            // More of the other calls then come between `resume` and its first flush.
            31..37 if self.old_view.is_some() => self.choose(rng),
            _ => Step::Flush,
        }
    }

    fn follow(&mut self, step: &Step) {
        match *step {
            Step::Draw(frame, ref drawing) => drawing.apply(&mut self.drawn[frame]),
            Step::Turn(frame, orientation) => self.drawn[frame].set_orientation(orientation),
            Step::Flush => self.flushed = self.drawn.iter().map(|it| it.picture.clone()).collect(),
            Step::Print(first, ref text) => {
                for (cell, character) in (first..).zip(text.chars()) {
                    self.text.as_mut().unwrap()[cell % 42] = character;
                }
            }
            Step::ClearText => self.text.iter_mut().for_each(|cells| cells.fill(' ')),
            Step::Scroll(layer, x, y) => {
                self.view.origins[layer.map_or(0..3, |layer| layer..layer + 1)]
                    .fill((x - x % self.cell, y));
                self.view.dots = x % self.cell;
            }
            Step::Split(split) => {
                if let Some((layer, ..)) =
                    split.filter(|it| self.view.split.is_none_or(|old| old.0 != it.0))
                {
                    self.view.is_lower_part_shown = self.view.shown[layer];
                }
                self.view.split = split;
            }
            Step::ShowLowerPart(shown) => self.view.is_lower_part_shown = shown,
            Step::Cursor(cursor) => self.view.cursor = cursor,
            Step::Mix(mix) => self.view.mix = mix,
            Step::Show(layer, shown) => {
                self.view.shown[layer] = shown;
                if self.view.split.is_some_and(|it| it.0 == layer) {
                    self.view.is_lower_part_shown = shown;
                }
            }
            Step::Sleep => self.asleep = true,
            Step::Wake => self.asleep = false,
            Step::BrownOut => [Step::Flush, Step::ClearText, Step::Wake]
                .iter()
                .for_each(|it| self.follow(it)),
            Step::Resume => {
                let view = std::mem::replace(&mut self.view, FIRST_VIEW);
                self.old_view.get_or_insert(view);
                self.drawn.fill(Reference::new(7 * self.cell, 48));
            }
        }
        match step {
            Step::Draw(..) | Step::Turn(..) | Step::Sleep | Step::Resume => {}
            Step::Flush => self.old_view = None,
            _ => self.take_over(step),
        }
    }

    /// Follows the documentation of `resume`, after a call that writes to the chip.
    fn take_over(&mut self, step: &Step) {
        let (view, layers) = (&self.view, self.layers());
        let Some(old) = self.old_view.as_mut().filter(|_| self.paged) else {
            self.old_view = None;
            return;
        };
        (old.mix, old.shown, old.cursor) = (view.mix, view.shown, view.cursor);
        old.is_lower_part_shown = match view.split {
            Some(_) => view.is_lower_part_shown,
            None if self.text.is_some() => view.shown[0],
            None => !view.shown[..layers].contains(&false),
        };
        if self.text.is_some() && !self.dual {
            old.origins[0] = view.origins[0];
            old.split = old.split.filter(|_| !matches!(step, Step::Split(None)));
        }
    }

    fn picture(&self) -> Picture {
        let view = self.old_view.as_ref().unwrap_or(&self.view);
        let text = self.text.as_ref().map(|cells| {
            let lines: Vec<String> = cells.chunks(COLUMNS).map(String::from_iter).collect();
            let rom = lettering(
                (56, 48),
                (8, 8),
                &Vec::from_iter(lines.iter().map(String::as_str)),
            );
            Picture::from_fn(7 * self.cell, 48, |x, y| {
                x % self.cell < 8 && rom.get(x / self.cell * 8 + x % self.cell, y)
            })
        });
        let layers: Vec<_> = text.iter().chain(&self.flushed).collect();
        Picture::from_fn(PANEL.0, PANEL.1, |x, y| {
            let [first, second, third] = [0, 1, 2].map(|layer| {
                let (left, line, shown) = match view.split {
                    Some((split, line, left, top)) if layer == split && y >= line => {
                        (left, top + y - line, view.is_lower_part_shown)
                    }
                    _ => (
                        view.origins[layer].0,
                        view.origins[layer].1 + y,
                        view.shown[layer],
                    ),
                };
                let x = left + view.dots + x;
                let is_cursor = layer == if layers.len() == 3 { 2 } else { 0 }
                    && view
                        .cursor
                        .is_some_and(|it| it.1 == line && (it.0..it.0 + 3).contains(&x));
                is_cursor || shown && layers.get(layer).is_some_and(|it| it.get(x, line))
            });
            let mixed = match view.mix {
                Mix::Xor => first ^ second,
                Mix::And => first & second,
                Mix::Or | Mix::Priority => first | second,
            };
            // Table 24: the chip fetches the whole cells, and one byte more to scroll by pixels.
            let fetched = (PANEL.0 / self.cell + u32::from(self.cell <= 8)) * self.cell;
            !self.asleep && x + view.dots < fetched && (mixed || third)
        })
    }
}

#[twin(always)]
async fn take_async<B: Parallel, const N: usize>(
    lcd: &mut Ra8835Async<'_, B, N>,
    step: &Step,
    cell_width: u32,
) -> Result<(), Error<B::Error>> {
    let first = usize::from(lcd.config().address(Layer::Text).is_none());
    let named = |layer: usize| {
        [
            Layer::Text,
            Layer::Graphics,
            Layer::Graphics2,
            Layer::Graphics3,
        ][first + layer]
    };
    let at = |x: u32, y: u32| Point::new(x as i32, y as i32);
    match *step {
        Step::Draw(frame, ref drawing) => drawing.apply(&mut lcd.frames_mut()[frame]),
        Step::Turn(frame, orientation) => lcd.frames_mut()[frame].set_orientation(orientation),
        Step::Flush => lcd.flush().await?,
        Step::Print(cell, ref text) => {
            lcd.print_at(
                at(
                    (cell % COLUMNS) as u32 * cell_width,
                    (cell / COLUMNS) as u32 * 8,
                ),
                text.as_str(),
            )
            .await?
        }
        Step::ClearText => lcd.clear_text().await?,
        Step::Scroll(None, x, y) => lcd.scroll_to(at(x, y)).await?,
        Step::Scroll(Some(layer), x, y) => lcd.scroll_layer_to(named(layer), at(x, y)).await?,
        Step::Split(Some((0, line, x, y))) => lcd.split(line as u16, at(x, y)).await?,
        Step::Split(Some((layer, line, x, y))) => {
            lcd.split_layer(named(layer), line as u16, at(x, y)).await?
        }
        Step::ShowLowerPart(true) => lcd.set_split_visibility(Visibility::Steady).await?,
        Step::ShowLowerPart(false) => lcd.set_split_visibility(Visibility::Hidden).await?,
        Step::Cursor(place) => {
            let (x, y) = place.unwrap_or_default();
            lcd.set_graphics_cursor(place.map(|_| Cursor::block(3, 2)), at(x, y))
                .await?
        }
        Step::Split(None) => lcd.unsplit().await?,
        Step::Mix(mix) => lcd.set_mix(mix).await?,
        Step::Show(layer, true) => lcd.set_visibility(named(layer), Visibility::Steady).await?,
        Step::Show(layer, false) => lcd.set_visibility(named(layer), Visibility::Hidden).await?,
        Step::Sleep => lcd.sleep().await?,
        Step::Wake => lcd.wake().await?,
        Step::BrownOut => lcd.restore().await?,
        Step::Resume => {}
    }
    Ok(())
}

#[twin(always)]
async fn run_async<B: Parallel, const N: usize>(
    layers: Layers,
    seed: u64,
    hardship: &Hardship<Quirk>,
) {
    let mut rng = Rng::with_seed(seed);
    let (paged, dual) = (rng.bool(), N < 3 && rng.u8(..4) == 0);
    let (variant, modelled) = rng.choice(crate::power::FAMILY).unwrap();
    let cell = rng.choice([8, 8, 8, 6, 7, 12]).unwrap();
    let mut config = Config::new(32, 32)
        .with_cell_size(cell as u8, 8)
        .with_virtual_size(7 * cell as u16, 48)
        .with_layers(layers)
        .with_chip(variant);
    config = config
        .with_overflow(Overflow::WrapToTop)
        .with_tracking(rng.choice([Tracking::Marked, Tracking::Compared]).unwrap());
    config = if paged {
        config.with_page_flipping()
    } else {
        config
    };
    config = if dual {
        config.with_dual_panel()
    } else {
        config
    };
    if hardship.quirks.is_empty() && rng.bool() {
        config = config.with_shortcuts(Shortcuts::all());
    }
    let bench = afflicted(module::<B>(PANEL.0, PANEL.1).chip(modelled), hardship);
    let mut lcd = start_async::<B, N>(&bench, config).await;
    let has_text = layers == Layers::TextAndGraphics;
    let mut expected = Expected {
        text: has_text.then(|| vec![' '; 42]),
        drawn: vec![Reference::new(7 * cell, 48); N],
        flushed: vec![Picture::new(7 * cell, 48); N],
        view: FIRST_VIEW,
        old_view: None,
        cell,
        paged,
        dual,
        asleep: false,
    };
    // After a failure the panel is unknown until the next flush.
    let mut in_doubt = false;
    // The first picture after `resume` may go to the page that is on show.
    let mut may_tear = false;
    for index in 0..STEPS {
        let step = expected.choose(&mut rng);
        // A strobe that a failed pin left open would reach the fresh chip as a stray byte.
        if matches!(step, Step::BrownOut) && bench.is_idle() {
            bench.brown_out();
        }
        if matches!(step, Step::Resume) {
            lcd = resume_async(lcd).await;
            may_tear = true;
            // A `wake` that failed has to be made again by the new driver.
            expected.asleep |= !bench.model().is_display_on();
        }
        let torn = bench.model().tearing();
        if rng.u8(..6) == 0 {
            let within = rng.choice([30, 1_000]).unwrap();
            [Bench::fail_once, Bench::fail_from][rng.usize(..2)](&bench, rng.u64(..within));
        }
        let outcome = take_async(&mut lcd, &step, cell).await;
        bench.heal();
        let tore = bench.model().tearing() != torn;
        assert!(
            !tore || !paged || has_text || may_tear,
            "seed {seed}, step {index} tore"
        );
        match (outcome, &step) {
            (Ok(()), Step::Flush | Step::BrownOut) => (in_doubt, may_tear) = (false, false),
            (Ok(()), _) => {}
            (
                Err(Error::Bus(_)),
                Step::Print(..) | Step::ClearText | Step::Sleep | Step::BrownOut,
            ) => {
                take_async(&mut lcd, &step, cell).await.unwrap();
            }
            (Err(Error::Bus(_)), _) => in_doubt = true,
            (Err(error), _) => panic!("seed {seed}, step {index}, {step:?}: {error}"),
        }
        expected.follow(&step);
        let drawing = matches!(step, Step::Draw(..) | Step::Turn(..));
        if !in_doubt
            && !drawing
            && let Some(difference) = bench.picture().diff(&expected.picture())
        {
            panic!("seed {seed}, step {index}, {step:?}, {config:?}, {hardship:?}: {difference}");
        }
    }
    assert!(
        bench.model().log().is_clean(),
        "seed {seed}: {}",
        bench.model().log()
    );
}

on_buses! {
    [Bus8080, Bus6800]

    async fn match_the_reference() {
        let first = u64::from(B::INTERFACE.is_6800()) << 32;
        for (seed, hardship) in Hardship::seeds(Quirk::ALL, random_ops(5_000).div_ceil(STEPS)) {
            let seed = first + seed;
            match seed % 5 {
                0 | 1 => run_async::<B, 1>(Layers::TextAndGraphics, seed, &hardship).await,
                2 => run_async::<B, 1>(Layers::Graphics, seed, &hardship).await,
                3 => run_async::<B, 2>(Layers::TwoGraphics, seed, &hardship).await,
                _ => run_async::<B, 3>(Layers::ThreeGraphics, seed, &hardship).await,
            }
        }
    }
}
