//! Bus traffic.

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
            flush(&mut lcd).await;
            scenes::full_frame(&mut lcd);
            let rows = u64::from(FULL.1);
            assert_eq!(
                flush(&mut lcd).await,
                (PICTURE as u64 + 4 * rows, rows * (2 * register + run) + PICTURE as u64 * byte)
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

        async fn the_shortcuts_send_a_whole_frame_as_one_run_and_clear_with_one_register() {
            let bench = Bench::new(module::<B>(FULL.0, FULL.1));
            let mut lcd = start_async::<B>(&bench, LARGEST.with_shortcuts(Shortcuts::all())).await;
            let picture = noise(&mut lcd, 1);
            lcd.flush().await.unwrap();
            bench.assert_shows(&picture);
            assert_eq!(writes(&bench), [[0x05, 0], [0x06, 0]]);
            lcd.clear_memory().await.unwrap();
            assert_eq!(bench.picture().count_on(), 0);
            assert_eq!(transcript(&bench), [Transfer::Command(0x01), Transfer::Command(0x42)]);
        }
    }

    on_buses! {
        [Bus3Wire, Bus4WireA, Bus4WireB, BusSpi]

        async fn no_change_costs_a_serial_bus_more_than_the_best_plan() {
            fewest_clocks_async::<B>().await;
        }
    }

    #[twin(always)]
    pub async fn fewest_clocks_async<B: Wired<Kind: Kinds>>() {
        let [byte, register, run] = prices(B::INTERFACE);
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
            let best = Changes::between(&old, &reference.picture).best_by_rows(byte, run + 2 * register);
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
fn no_change_costs_i2c_more_than_the_best_plan() {
    on_ra8816::fewest_clocks::<lcd_sim::wiring::BusI2c>();
}
