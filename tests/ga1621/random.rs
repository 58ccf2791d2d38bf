//! Seeded random programs, with faults and brown-outs, against a plain reference.
//! `LCD_RANDOM_OPS` sets how many operations each runs.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use fastrand::Rng;
#[twin(always)]
use ga1621::Ga1621Async;
use ga1621::{Config, Tone};
use lcd_sim::ga1621::IrqSource;
use lcd_sim::ga1621::Quirk;
use lcd_tests::Hardship;
use lcd_twin::twin;

use crate::chip::RATES;
use crate::rig::{Bench, Wiring, afflicted};

/// What the `pdc-6x1` module should be doing.
#[derive(Default)]
struct Reference {
    ram: [u8; 32],
    display_off: bool,
    asleep: bool,
    tone: Option<u32>,
    clock_percent: u32,
    timer: Option<(IrqSource, u32)>,
}

impl Reference {
    fn set(&mut self, Point { x, y }: Point, on: bool) {
        if (0..32).contains(&x) && (0..4).contains(&y) {
            let nibble = &mut self.ram[x as usize];
            *nibble = *nibble & !(1 << y) | u8::from(on) << y;
        }
    }

    /// With the glyphs of valerionew/ht1621-7-seg, whose highest bit is a point or a bar.
    fn print(&mut self, value: u32) {
        const GLYPHS: [u8; 10] = [0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B];
        for (place, character) in format!("{value:6}").chars().rev().enumerate() {
            let glyph = character
                .to_digit(10)
                .map_or(0, |digit| GLYPHS[digit as usize])
                .reverse_bits();
            let bar = if place >= 3 {
                self.ram[2 * place] & 1
            } else {
                0
            };
            self.ram[2 * place] = glyph & 0xF | bar;
            self.ram[2 * place + 1] = glyph >> 4;
        }
    }

    #[track_caller]
    fn assert_matches(&self, bench: &Bench, step: usize) {
        let chip = bench.model();
        assert_eq!(chip.ram(), self.ram, "step {step}");
        assert_eq!(chip.is_running(), !self.asleep, "step {step}");
        assert_eq!(
            chip.is_displaying(),
            !self.asleep && !self.display_off,
            "step {step}"
        );
        assert_eq!(
            chip.tone(),
            self.tone.filter(|_| !self.asleep),
            "step {step}"
        );
        let source = chip.irq_source().filter(|_| chip.is_irq_enabled());
        let timer = source.map(|source| (source, chip.time_base()));
        assert_eq!(timer, self.timer.filter(|_| !self.asleep), "step {step}");
        bench.assert_clean();
    }
}

#[twin(always)]
fn draw_async<B>(random: &mut Rng, lcd: &mut Ga1621Async<B>, reference: &mut Reference) {
    let point = Point::new(random.i32(-3..35), random.i32(-2..6));
    let on = random.bool();
    match random.u8(..4) {
        0 => {
            let Ok(()) = Pixel(point, BinaryColor::from(on)).draw(lcd);
            reference.set(point, on);
        }
        1 => {
            let area = Rectangle::new(point, Size::new(random.u32(..12), random.u32(..5)));
            let Ok(()) = lcd.fill_solid(&area, on.into());
            area.points().for_each(|point| reference.set(point, on));
        }
        2 => {
            let value = random.u32(..2_000_000) >> random.u32(..20);
            assert_eq!(lcd.print_integer(value).is_ok(), value < 1_000_000);
            if value < 1_000_000 {
                reference.print(value);
            }
        }
        _ => {
            let level = random.usize(..5);
            lcd.set_gauge("battery", level).unwrap();
            for (bar, x) in [6, 8, 10].into_iter().enumerate() {
                reference.set(Point::new(x, 0), bar < level);
            }
        }
    }
}

/// The outcome is ignored: a call that fails must take effect all the same, by the next flush.
#[twin(always)]
async fn command_async<B: Wiring>(
    random: &mut Rng,
    lcd: &mut Ga1621Async<B>,
    reference: &mut Reference,
) {
    let power = random.usize(..8);
    let _ = match random.u8(..9) {
        0 => {
            reference.display_off = random.bool();
            lcd.set_display_on(!reference.display_off).await
        }
        1 => {
            reference.asleep = true;
            lcd.sleep().await
        }
        2 | 3 => {
            reference.asleep = false;
            lcd.wake().await
        }
        4 => {
            let tones = [
                (None, None),
                (Some(Tone::Khz2), Some(2_000)),
                (Some(Tone::Khz4), Some(4_000)),
            ];
            let (tone, hertz) = tones[random.usize(..3)];
            reference.tone = hertz.map(|hertz| hertz * reference.clock_percent / 100);
            lcd.set_tone(tone).await
        }
        5 => {
            reference.timer = Some((IrqSource::TimeBase, 1 << power));
            lcd.start_time_base(RATES[power]).await
        }
        6 => {
            reference.timer = Some((IrqSource::Watchdog, 1 << power));
            lcd.start_watchdog(RATES[power]).await
        }
        7 => {
            reference.timer = None;
            lcd.stop_timer().await
        }
        _ => {
            let first = random.usize(..32);
            let nibbles = &mut reference.ram[first..random.usize(first..=32)];
            nibbles.fill_with(|| random.u8(..16));
            lcd.write_memory(first as u8, nibbles).await
        }
    };
}

const STEPS: usize = 250;

#[twin(always)]
async fn run_async<B: Wiring>(hardship: &Hardship<Quirk>, seed: u64) {
    let bench = afflicted(hardship);
    let mut lcd = Ga1621Async::init(B::wire(&bench), &Config::PDC_6X1)
        .await
        .unwrap();
    let (mut random, mut reference) = (Rng::with_seed(seed), Reference::default());
    reference.clock_percent = hardship.clock_percent.into();
    for step in 0..STEPS {
        match random.u8(..20) {
            0..8 => draw_async(&mut random, &mut lcd, &mut reference),
            8..12 => command_async(&mut random, &mut lcd, &mut reference).await,
            12 => bench.fail_once(random.u64(..if B::IS_SPI { 16 } else { 400 })),
            13 => {
                bench.brown_out();
                if lcd.restore().await.is_ok() {
                    reference.assert_matches(&bench, step);
                }
            }
            _ => {
                if lcd.flush().await.is_ok() {
                    reference.assert_matches(&bench, step);
                }
            }
        }
    }
    bench.heal();
    lcd.flush().await.unwrap();
    reference.assert_matches(&bench, STEPS);
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    async fn random_programs_match() {
        let programs = lcd_tests::random_ops(3_000).div_ceil(STEPS);
        for (seed, hardship) in Hardship::seeds(Quirk::ALL, programs) {
            println!("seed {seed}, {hardship:?}");
            run_async::<B>(&hardship, seed).await;
        }
    }
}
