//! Seeded random programs, with faults, brown-outs and `resume`, against a plain reference.
//! `LCD_RANDOM_OPS` sets how many operations each runs.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use fastrand::Rng;
#[twin(always)]
use ga1621::Ga1621Async;
use ga1621::registers::Command;
use ga1621::{Config, Error, Tone};
use lcd_sim::ga1621::IrqSource;
use lcd_sim::ga1621::Quirk;
use lcd_sim::wiring::{Bus1621, Bus1621Spi};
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
    old: Option<OldPicture>,
}

/// What the chip held at `resume`, for as long as the driver has nothing to show in its place.
struct OldPicture {
    /// The glass's twelve addresses. One that the program has written is `None`.
    ram: [Option<u8>; 12],
    was_lit: bool,
    /// Whether the program has asked for a dark glass.
    may_be_dark: bool,
    is_drawn: bool,
    /// Which of the twelve `write_memory` has been given.
    written: [bool; 12],
}

impl Reference {
    /// A new program starts, and knows nothing.
    fn resume(&mut self, bench: &Bench) {
        let chip = bench.model();
        *self = Self {
            clock_percent: self.clock_percent,
            old: Some(OldPicture {
                ram: std::array::from_fn(|address| Some(chip.ram()[address])),
                was_lit: chip.is_displaying(),
                may_be_dark: false,
                is_drawn: false,
                written: [false; 12],
            }),
            ..Self::default()
        };
    }

    fn store(&mut self, address: usize, nibble: u8) {
        self.ram[address] = nibble;
        if let Some(old) = &mut self.old {
            old.ram.get_mut(address).map(Option::take);
        }
    }

    /// `restore`, `refresh` and `self_test` show the framebuffer if anything was drawn on it.
    fn show_if_drawn(&mut self) {
        self.old.take_if(|old| old.is_drawn);
    }

    #[track_caller]
    fn assert_keeps_old_picture(&mut self, bench: &Bench, step: usize) {
        let (Some(old), chip) = (&mut self.old, bench.model()) else {
            return;
        };
        for (kept, nibble) in old.ram.iter().zip(chip.ram()) {
            assert!(kept.is_none_or(|kept| kept == nibble), "step {step}");
        }
        old.may_be_dark |= self.asleep || self.display_off;
        if chip.is_displaying() || !old.may_be_dark {
            assert_eq!(chip.is_displaying(), old.was_lit, "step {step}");
        }
    }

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
    reference.old.iter_mut().for_each(|old| old.is_drawn = true);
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

/// The calls that need RD.
#[twin(always)]
trait AsyncReads: Wiring + Sized {
    async fn read_something(
        random: &mut Rng,
        bench: &Bench,
        lcd: &mut Ga1621Async<Self>,
        reference: &mut Reference,
    ) -> Result<(), Error<Self::Error>>;
}

#[twin(always)]
impl AsyncReads for Bus1621 {
    async fn read_something(
        random: &mut Rng,
        bench: &Bench,
        lcd: &mut Ga1621Async<Self>,
        reference: &mut Reference,
    ) -> Result<(), Error<Self::Error>> {
        let (first, flipped) = (random.u8(..30), random.u8(..16));
        match random.u8(..3) {
            0 => lcd.read_memory(first, &mut [0; 2]).await,
            1 => {
                let change = |address: u8, nibble| {
                    reference.store(address.into(), nibble ^ flipped);
                    nibble ^ flipped
                };
                lcd.modify_memory(first, 2, change).await
            }
            _ => {
                reference.show_if_drawn();
                // RAM that is the same everywhere cannot be tested by reading.
                let ram = bench.model().ram();
                if ram == [ram[0]; 32] && reference.old.take().is_some() {
                    let _ = lcd.flush().await;
                }
                lcd.self_test().await.map(|report| assert!(report.passed()))
            }
        }
    }
}

/// SPI has no RD, so it makes another call that changes nothing.
#[twin(always)]
impl AsyncReads for Bus1621Spi {
    async fn read_something(
        _: &mut Rng,
        _: &Bench,
        lcd: &mut Ga1621Async<Self>,
        _: &mut Reference,
    ) -> Result<(), Error<Self::Error>> {
        lcd.write_commands(&[Command::Normal; 2]).await
    }
}

/// The outcome is ignored: a call that fails must take effect all the same, by the next flush.
#[twin(always)]
async fn command_async<B: AsyncReads>(
    random: &mut Rng,
    bench: &Bench,
    lcd: &mut Ga1621Async<B>,
    reference: &mut Reference,
) {
    let power = random.usize(..8);
    let _ = match random.u8(..15) {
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
        8 => lcd.feed_watchdog().await,
        9 => lcd.write_command(Command::Normal).await,
        10 => {
            reference.show_if_drawn();
            lcd.refresh().await
        }
        11 => {
            reference.show_if_drawn();
            lcd.restore().await
        }
        12 => B::read_something(random, bench, lcd, reference).await,
        _ => {
            let first = random.usize(..32);
            let addresses = first..random.usize(first..=32);
            for address in addresses.clone() {
                reference.store(address, random.u8(..16));
            }
            reference.old.take_if(|old| {
                old.written[addresses.start.min(12)..addresses.end.min(12)].fill(true);
                old.is_drawn |= B::IS_SPI && !addresses.is_empty();
                old.written == [true; 12]
            });
            lcd.write_memory(first as u8, &reference.ram[addresses])
                .await
        }
    };
}

const STEPS: usize = 250;

#[twin(always)]
async fn run_async<B: AsyncReads>(hardship: &Hardship<Quirk>, seed: u64) {
    let bench = afflicted(hardship);
    let mut lcd = Ga1621Async::init(B::wire(&bench), &Config::PDC_6X1)
        .await
        .unwrap();
    let (mut random, mut reference) = (Rng::with_seed(seed), Reference::default());
    reference.clock_percent = hardship.clock_percent.into();
    for step in 0..STEPS {
        match random.u8(..22) {
            0..7 => draw_async(&mut random, &mut lcd, &mut reference),
            7..13 => command_async(&mut random, &bench, &mut lcd, &mut reference).await,
            13 => bench.fail_once(random.u64(..if B::IS_SPI { 16 } else { 400 })),
            14 => {
                // Without a flush or a drawing, the driver would have no picture to restore.
                if reference.old.take().is_some() {
                    let _ = lcd.flush().await;
                }
                bench.brown_out();
                if lcd.restore().await.is_ok() {
                    reference.assert_matches(&bench, step);
                }
            }
            15 | 16 => {
                if random.u8(..4) == 0 {
                    bench.brown_out();
                }
                lcd = Ga1621Async::resume(lcd.release(), &Config::PDC_6X1)
                    .await
                    .unwrap();
                reference.resume(&bench);
                if random.bool() {
                    command_async(&mut random, &bench, &mut lcd, &mut reference).await;
                }
            }
            _ => {
                reference.old = None;
                if lcd.flush().await.is_ok() {
                    reference.assert_matches(&bench, step);
                }
            }
        }
        reference.assert_keeps_old_picture(&bench, step);
    }
    bench.heal();
    lcd.flush().await.unwrap();
    reference.assert_matches(&bench, STEPS);
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    async fn random_programs_match() {
        let programs = lcd_tests::random_ops(6_000).div_ceil(STEPS);
        for (seed, hardship) in Hardship::seeds(Quirk::ALL, programs) {
            println!("seed {seed}, {hardship:?}");
            run_async::<B>(&hardship, seed).await;
        }
    }
}
