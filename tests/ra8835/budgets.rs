//! Bus bytes and RAM.

use std::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital};
use lcd_tests::{Changes, Drawing};
use ra8835::bus::{Parallel8080, PinPort, WithReset};
use ra8835::{Frame, TestPicture, Tracking};

use crate::rig::*;

const PANEL: Config = Config::PANEL_320X240;

/// The bytes of a flush, after which the panel must match the reference.
#[twin(always)]
async fn flushed_async<B: Parallel>(
    bench: &Rig,
    lcd: &mut Ra8835Async<'_, B>,
    reference: &Reference,
) -> u64 {
    let before = bench.traffic();
    lcd.flush().await.unwrap();
    bench.assert_shows(&reference.picture);
    bench.assert_clean();
    (bench.traffic() - before).bytes
}

type Scene<T> = fn(&mut T);

on_buses! {
    [Bus8080, Bus6800]

    async fn the_standard_scenes_keep_their_budgets_wherever_the_cursor_was() {
        let table: [(Scene<Frame<'_>>, Scene<Reference>, u64); 4] = [
            (scenes::full_frame, scenes::full_frame, 9_605),
            (scenes::cell, scenes::cell, 22),
            (scenes::area_64x16, scenes::area_64x16, 162),
            (scenes::corners, scenes::corners, 12),
        ];
        for (scene, expected, budget) in table {
            let bench = Bench::new(chip(module::<B>(320, 240)));
            let mut lcd = start_async::<B, 1>(&bench, PANEL).await;
            lcd.write_raw(0x4D, &[]).await.unwrap();
            let mut reference = Reference::new(320, 240);
            scene(lcd.frame_mut());
            expected(&mut reference);
            let bytes = flushed_async(&bench, &mut lcd, &reference).await;
            assert!(bytes <= budget, "{bytes} bytes against {budget}");
        }
    }

    async fn an_unchanged_picture_moves_no_pin() {
        for config in [
            SMALL,
            SMALL.with_page_flipping(),
            SMALL.with_tracking(Tracking::Compared),
        ] {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 1>(&bench, config).await;
            lcd.set_cursor(Some(Cursor::block(8, 8))).await.unwrap();
            noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            let before = (bench.operations(), bench.now());
            noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            assert_eq!((bench.operations(), bench.now()), before);
        }
    }

    async fn redrawing_with_one_digit_changed_is_cheap_when_compared() {
        let bench = Bench::new(chip(module::<B>(320, 240)));
        let mut lcd = start_async::<B, 1>(&bench, PANEL.with_tracking(Tracking::Compared)).await;
        let mut reference = Reference::new(320, 240);
        for (digit, budget) in [(5, 9_605), (6, 70), (6, 0), (1, 70)] {
            scenes::dashboard(&mut lcd, digit);
            scenes::dashboard(&mut reference, digit);
            assert!(flushed_async(&bench, &mut lcd, &reference).await <= budget);
        }
    }

    async fn banded_drawing_gives_the_picture_with_any_band_and_orientation() {
        for (rows, orientation) in [1, 2, 3, 5, 8, 31, 32, 40]
            .into_iter()
            .zip(lcd_tests::ORIENTATIONS)
        {
            let bench = small::<B>();
            let mut lcd = start_async::<B, 0>(&bench, SMALL.with_orientation(orientation)).await;
            lcd.draw_banded(&mut vec![0xFF; 6 * rows], |band| {
                TestPicture::new().draw(band)
            })
            .await
            .unwrap();
            let mut reference = Reference::new(48, 32);
            reference.set_orientation(orientation);
            TestPicture::new().draw(&mut reference).unwrap();
            bench.assert_shows(&reference.picture);
            assert!(transcript(&bench).len() <= 192 + 5);
        }
    }
}

/// RAiO's chip takes the low byte of CSRW alone. Epson's specification does not offer that.
#[test]
fn only_an_s1d13700_gets_the_whole_address_for_a_short_move() {
    use lcd_sim::ra8835::Chip as Modelled;
    use ra8835::{Chip, ClockDivider};
    for (variant, modelled, expected) in [
        (Chip::Ra8835, Modelled::Ra8835, &[0x46, 61][..]),
        (
            Chip::S1d13700(ClockDivider::By4),
            Modelled::S1d13700,
            &[0x46, 61, 0],
        ),
    ] {
        let bench = Bench::new(chip(module::<Bus8080>(48, 32).chip(modelled)));
        let config = SMALL.with_layers(Layers::Graphics).with_chip(variant);
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        for y in [2, 10] {
            transcript(&bench);
            Pixel(Point::new(8, y), On).draw(&mut lcd).unwrap();
            lcd.flush().unwrap();
        }
        assert_eq!(commands(&bench), [expected, &[0x42, 0x80]]);
    }
}

#[test]
fn no_change_costs_more_than_the_best_row_or_column_plan() {
    let config = Config::new(128, 64);
    let base = usize::from(config.address(Layer::Graphics).unwrap());
    let bench = Bench::new(chip(module::<Bus8080>(128, 64)));
    let mut lcd = start::<Bus8080, 1>(&bench, config);
    let (mut rng, mut reference) = (fastrand::Rng::with_seed(8835), Reference::new(128, 64));
    let (mut direction, mut columns_won) = (0x4C, 0);
    for _ in 0..400 {
        let (before, cursor) = (
            reference.picture.clone(),
            usize::from(bench.model().cursor()),
        );
        let drawing = Drawing::random(&mut rng, reference.size());
        drawing.apply(&mut lcd);
        drawing.apply(&mut reference);
        // MWRITE, after CSRW with one or both address bytes if the cursor has to move (page 12).
        let seek =
            |from: Option<usize>, to| match from.map_or(cursor, |from| base + from) ^ (base + to) {
                0 => 1,
                1..256 => 3,
                _ => 4,
            };
        let changes = Changes::between(&before, &reference.picture);
        let rows = changes.best_by_rows(1, seek) + u64::from(direction != 0x4C);
        let columns = changes.best_by_columns(1, seek) + u64::from(direction != 0x4F);
        let bytes = flushed(&bench, &mut lcd, &reference);
        assert!(
            bytes <= rows.min(columns),
            "{bytes} against {rows} and {columns} for {drawing:?}"
        );
        columns_won += u32::from(columns < rows);
        let mut turns = commands(&bench)
            .into_iter()
            .filter(|it| it[0] & 0xFC == 0x4C);
        direction = turns.next_back().map_or(direction, |it| it[0]);
    }
    assert!(
        (40..360).contains(&columns_won),
        "both plans should get their turn"
    );
}

/// A pin or a delay that takes no RAM, as most HALs' do.
struct Free;

impl digital::ErrorType for Free {
    type Error = Infallible;
}

impl digital::OutputPin for Free {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl DelayNs for Free {
    fn delay_ns(&mut self, _: u32) {}
}

type FreeBus = WithReset<Parallel8080<PinPort<[Free; 8]>, Free, Free, Free, Free, Free>, Free>;

#[test]
fn ram_is_the_picture_an_eighth_and_128_bytes() {
    assert_eq!(PANEL.buffer_len(), 9_600 + 1_200);
    let driver = size_of::<Ra8835<'_, FreeBus>>();
    // The budget is for 32 bits. The configuration is one word, the user glyphs two and the frame
    // three; the settings and the driver are each padded to a whole word.
    let on_target = driver - (6 + 2) * (size_of::<usize>() - 4);
    assert!(on_target <= 128, "{on_target} bytes");
    assert_eq!(size_of::<Ra8835Async<'_, FreeBus>>(), driver);
}

#[test]
fn banded_drawing_of_320x240_fits_in_512_bytes() {
    let mut rows = [0; 8 * PANEL.layout().row_len()];
    assert!(size_of::<Ra8835<'_, FreeBus, 0>>() + size_of::<Frame<'_>>() + rows.len() <= 512);
    let (bench, mut reference) = (Bench::new(Chip8835::default()), Reference::new(320, 240));
    let mut lcd = start::<Bus8080, 0>(&bench, PANEL);
    lcd.draw_banded(&mut rows, |band| TestPicture::new().draw(band))
        .unwrap();
    TestPicture::new().draw(&mut reference).unwrap();
    bench.assert_shows(&reference.picture);
    assert!(transcript(&bench).len() <= 9_605);
}
