//! Bus bytes.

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

    async fn flushes_with_the_shortcuts_keep_to_their_budgets() {
        // Bold inverse text leaves the most registers to put back.
        for (config, after_text) in [(PANELS[0], false), (PANELS[0], true), (PANELS[1], true)] {
            let (bench, mut lcd) = start_quick_async::<B>(config.with_shortcuts(Shortcuts::all())).await;
            let mut reference = Reference::new(320, 240);
            lcd.set_text_style(TextStyle::new().with_bold().with_inverse());
            for (scene, budget) in [("nothing", 0), ("cell", 40), ("corners", 12), ("full frame", 9_612)] {
                // The budget for the corners leaves no room for a change of mode.
                if after_text && scene != "corners" {
                    lcd.print_at(Point::new(312, 32), " ").await.unwrap();
                    reference.fill_solid(&rectangle(312, 32, 8, 16), On).unwrap();
                }
                let bytes = cost!(bench, lcd, reference, |screen| match scene {
                    "cell" => scenes::cell(screen),
                    "corners" => scenes::corners(screen),
                    "full frame" => scenes::full_frame(screen),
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
fn by_default_a_narrow_change_sets_the_cursor_for_each_row_and_no_window() {
    let (bench, mut lcd) = start_quick::<Bus8080>(PANELS[0]);
    scenes::cell(&mut lcd);
    lcd.flush().unwrap();
    let expected = Vec::from_iter((112..128).flat_map(|row| [(0x60, 19), (0x70, row)]));
    assert_eq!(writes(&bench), expected);
}

/// The manual gives 9,603 clocks for 320x240, which is 1.2 ms at 8 MHz.
#[test]
fn without_busy_a_fill_is_given_three_times_what_it_takes() {
    let (bench, mut lcd) = start_quick::<Bus8080>(PANELS[0]);
    let before = bench.now();
    lcd.clear_memory().unwrap();
    assert!((3_601_125..3_700_000).contains(&(bench.now() - before)));
}

#[test]
fn banded_drawing_of_320x240_sends_one_run() {
    let mut rows = [0; 8 * 40];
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
