//! Bus traffic and RAM.

use lcd_tests::{Changes, Drawing};

use crate::rig::*;

/// What a memory byte, a register write and the start of a run cost, from the datasheets' frames:
/// in bytes on a parallel bus, and otherwise in clocks.
fn prices(interface: Interface) -> [u64; 3] {
    match interface {
        Interface::ThreeWire | Interface::FourWireB => [10, 18, 0],
        Interface::FourWireA => [9, 17, 0],
        Interface::Spi => [16, 24, 0],
        Interface::I2c => [9, 27, 18],
        _ => [1, 2, 0],
    }
}

/// The traffic so far, in the unit of [`prices`].
fn spent<const PART: u16>(bench: &Bench<Module<PART>>) -> u64 {
    let traffic = bench.traffic();
    if traffic.clocks == 0 {
        traffic.bytes
    } else {
        traffic.clocks
    }
}

for_chips! {
    const LARGEST: Config = Config::new(FULL.0 as u16, FULL.1 as u16);
    const PICTURE: usize = (FULL.0 * FULL.1 / 8) as usize;

    on_every_bus! {
        async fn the_standard_scenes_keep_their_budgets() {
            let [byte, register, run] = prices(B::INTERFACE);
            let bench = Bench::new(module::<B>(FULL.0, FULL.1));
            let mut lcd = start_async::<B>(&bench, LARGEST.with_tracking(Tracking::Compared)).await;
            let flush = async |lcd: &mut LcdAsync<'_, B>| {
                let (bytes, cost) = (bench.traffic().bytes, spent(&bench));
                lcd.flush().await.unwrap();
                (bench.traffic().bytes - bytes, spent(&bench) - cost)
            };
            let operations = bench.operations();
            assert_eq!(
                (flush(&mut lcd).await, bench.operations()),
                ((0, 0), operations)
            );
            scenes::corners(&mut lcd);
            assert_eq!(flush(&mut lcd).await, (10, 2 * (2 * register + run + byte)));
            lcd.clear(Off).unwrap();
            assert_eq!(flush(&mut lcd).await, (2, register));
            scenes::full_frame(&mut lcd);
            assert_eq!(
                flush(&mut lcd).await,
                (
                    PICTURE as u64 + 4,
                    2 * register + run + PICTURE as u64 * byte
                )
            );
            scenes::dashboard(&mut lcd, 4);
            flush(&mut lcd).await;
            scenes::dashboard(&mut lcd, 4);
            assert_eq!(flush(&mut lcd).await, (0, 0));
            scenes::dashboard(&mut lcd, 5);
            let (bytes, _) = flush(&mut lcd).await;
            assert!((1..=70).contains(&bytes), "{bytes}");
            bench.assert_clean();
        }

        async fn no_change_costs_more_than_the_best_plan_by_rows() {
            let [byte, register, run] = prices(B::INTERFACE);
            let seek = |from: Option<usize>, to: usize| {
                let moves = from.map_or(2, |from| {
                    u64::from(from % 12 != to % 12) + u64::from(from / 12 != to / 12)
                });
                run + moves * register
            };
            let bench = Bench::new(module::<B>(96, 32));
            let mut lcd = start_async::<B>(
                &bench,
                Config::new(96, 32).with_tracking(Tracking::Compared),
            )
            .await;
            let (mut rng, mut reference) = (fastrand::Rng::with_seed(3), Reference::new(96, 32));
            for _ in 0..60 {
                let (old, before) = (reference.picture.clone(), spent(&bench));
                let drawing = Drawing::random(&mut rng, Size::new(96, 32));
                drawing.apply(&mut lcd);
                drawing.apply(&mut reference);
                lcd.flush().await.unwrap();
                bench.assert_shows(&reference.picture);
                let best = Changes::between(&old, &reference.picture).best_by_rows(byte, seek);
                assert!(
                    spent(&bench) - before <= best,
                    "{drawing:?}: {} for {best}",
                    spent(&bench) - before
                );
            }
            bench.assert_clean();
        }
    }

    #[test]
    fn ram_is_the_picture_its_marks_and_128_bytes() {
        assert_eq!(
            LARGEST.buffer_len(),
            PICTURE + PICTURE / if HAS_TEXT { 4 } else { 8 }
        );
        // The budget is for 32 bits. The configuration is one word, the frame has three, and the
        // user glyphs two. The shared driver and the RA8816's are each padded to a whole word.
        let words = if HAS_TEXT { 6 + 2 } else { 4 + 1 };
        let wider = size_of::<usize>() - 4;
        let driver = size_of::<Lcd<'_, ()>>() - words * wider;
        assert!(driver <= 128, "{driver}");
        // Banded, with one row and no frame.
        let banded = size_of::<Lcd<'_, (), 0>>() - (words - 3) * wider + LARGEST.layout().row_len();
        assert!(banded <= 128, "{banded}");
    }
}
