//! Bus bytes and RAM.

use lcd_tests::{Changes, Drawing};
use ra8802::{Frame, bus::Parallel8080};

use crate::rig::*;

const PANELS: [Config; 2] = [Config::PANEL_320X240, Config::PANEL_320X240_RA8803];

/// Draws a scene on a driver and its reference, and gives the bytes that the flush takes.
macro_rules! cost {
    ($bench:ident, $lcd:ident, $reference:ident, |$screen:ident| $scene:expr, $flush:expr) => {{
        let $screen = &mut $lcd;
        $scene;
        let $screen = &mut $reference;
        $scene;
        let before = $bench.traffic();
        $flush.unwrap();
        ($bench.traffic() - before).bytes
    }};
}

on_buses! {
    [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble]

    async fn flushes_keep_to_their_budgets() {
        // Bold inverse text leaves the most registers to put back.
        for (config, after_text) in [(PANELS[0], false), (PANELS[0], true), (PANELS[1], true)] {
            let (bench, mut lcd) = start_quick_async::<B>(config).await;
            let mut reference = Reference::new(320, 240);
            lcd.set_text_style(TextStyle::new().with_bold().with_inverse());
            for (scene, budget) in [("nothing", 0), ("cell", 40), ("corners", 12), ("full frame", 9_612), ("clear", 16)] {
                // The budget for the corners leaves no room for a change of mode.
                if after_text && scene != "corners" {
                    lcd.print_at(Point::new(312, 32), " ").await.unwrap();
                    reference.fill_solid(&rectangle(312, 32, 8, 16), On).unwrap();
                }
                let bytes = cost!(bench, lcd, reference, |screen| match scene {
                    "cell" => scenes::cell(screen),
                    "corners" => scenes::corners(screen),
                    "full frame" => scenes::full_frame(screen),
                    "clear" => screen.clear(Off).unwrap(),
                    _ => {}
                }, lcd.flush().await);
                println!("{scene}, after text {after_text}: {bytes}");
                assert!(bytes <= budget, "{scene} takes {bytes}");
                assert_right(&bench, &reference.picture);
            }
        }
    }

    async fn a_redrawn_screen_costs_only_its_changed_digit() {
        let (bench, mut lcd) = start_quick_async::<B>(PANELS[0].with_tracking(Tracking::Compared)).await;
        let mut reference = Reference::new(320, 240);
        for (digit, budget) in [(3, 9_612), (3, 0), (4, 70), (8, 70)] {
            let bytes = cost!(bench, lcd, reference, |screen| scenes::dashboard(screen, digit), lcd.flush().await);
            println!("digit {digit}: {bytes}");
            assert!(bytes <= budget, "digit {digit} takes {bytes}");
            assert_right(&bench, &reference.picture);
        }
    }
}

#[test]
fn no_flush_costs_more_than_the_best_plan_by_rows() {
    let (bench, mut lcd) =
        start_quick::<Bus8080>(Config::new(160, 64).with_tracking(Tracking::Compared));
    let (mut rng, mut reference) = (fastrand::Rng::with_seed(1), Reference::new(160, 64));
    // A fill leaves the cursor where the manual does not say.
    let (mut cursor, mut wins) = (None, 0);
    for _ in 0..300 {
        let before = reference.picture.clone();
        let drawings: Vec<_> = (0..rng.u8(1..4))
            .map(|_| Drawing::random(&mut rng, lcd.size()))
            .collect();
        let bytes = cost!(
            bench,
            lcd,
            reference,
            |screen| drawings.iter().for_each(|it| it.apply(screen)),
            lcd.flush()
        );
        let best = Changes::between(&before, &reference.picture).best_by_rows(1, |from, to| {
            from.or(cursor).map_or(4, |from| {
                2 * (u64::from(from % 20 != to % 20) + u64::from(from / 20 != to / 20))
            })
        });
        assert!(bytes <= best, "{bytes} against {best} for {drawings:?}");
        wins += u32::from(bytes < best);
        if bytes > 0 {
            let (x, y) = bench.model().cursor();
            cursor = (!data(&bench).is_empty()).then_some(usize::from(y) * 20 + usize::from(x));
        }
    }
    assert_right(&bench, &reference.picture);
    assert!(wins > 100, "windows and fills won {wins} times");
}

/// A fill is two register writes, or four if the cursor has to be set, and each takes two bytes.
#[test]
fn a_blank_frame_is_filled_only_if_that_is_cheaper() {
    for (cursor_known, len, expected) in [
        (true, 1, 2 + 1),
        (true, 3, 4),
        (false, 3, 4 + 3),
        (false, 5, 8),
    ] {
        let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
        let area = rectangle(8, 3, 8 * len, 1);
        // A first fill leaves the cursor unknown. The next has to send its pattern again.
        lcd.clear(On).unwrap();
        lcd.flush().unwrap();
        lcd.write_register(Register::Pattern, 0x55).unwrap();
        lcd.fill_solid(&area, Off).unwrap();
        if cursor_known {
            lcd.flush().unwrap();
        }
        lcd.fill_solid(&area, On).unwrap();
        transcript(&bench);
        lcd.flush().unwrap();
        let sent = transcript(&bench);
        assert_eq!(sent.len(), expected, "{len} bytes: {sent:?}");
        assert_right(&bench, &Picture::from_fn(48, 32, |_, _| true));
    }
}

/// The manual gives 9,603 clocks for 320x240, which is 1.2 ms at 8 MHz.
#[test]
fn without_busy_a_fill_is_given_the_time_that_it_takes() {
    let (bench, mut lcd) = start_quick::<Bus8080>(PANELS[0]);
    let before = bench.now();
    lcd.clear_memory().unwrap();
    assert!((1_200_375..1_300_000).contains(&(bench.now() - before)));
}

#[test]
fn ram_keeps_to_its_budget() {
    // Most HALs' pins and delays take no RAM.
    type FreeBus = Parallel8080<(), (), (), ()>;
    // The driver has a pointer to its configuration, and a frame has three words. Each
    // of those is 4 bytes on the target.
    let on_target = |size: usize, words: usize| size - words * (size_of::<usize>() - 4);
    let driver = on_target(size_of::<Ra8802<'_, FreeBus>>(), 4);
    println!("driver: {driver}");
    assert!(
        PANELS[0].buffer_len() + driver <= 9_600 + 9_600 / 4 + 128,
        "{driver}"
    );
    assert_eq!(
        size_of::<Ra8802Async<'_, FreeBus>>(),
        size_of::<Ra8802<'_, FreeBus>>()
    );

    let mut rows = [0; 8 * 40];
    assert!(size_of::<Ra8802<'_, FreeBus, 0>>() + size_of::<Frame<'_>>() + rows.len() <= 512);
    let bench = quick::<Bus8080>(&PANELS[0]);
    let mut lcd = Ra8802::init_unbuffered(bench.bus_8080(), &PANELS[0]).unwrap();
    let mut reference = Reference::new(320, 240);
    let before = bench.traffic();
    scenes::dashboard(&mut reference, 1);
    let drawn = lcd.draw_banded(&mut rows, |band| {
        scenes::dashboard(band, 1);
        Ok(())
    });
    assert_eq!((drawn, (bench.traffic() - before).bytes), (Ok(()), 9_604));
    assert_right(&bench, &reference.picture);
}
