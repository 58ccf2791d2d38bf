//! Printing and banded drawing between scan lines.

use crate::rig::*;

const CONFIG: Config = SMALL.with_crystal_hz(10_000_000);

on_buses! {
    [Bus8080]

    async fn text_and_bands_make_no_snow_where_the_plain_calls_do() {
        let draw = |band: &mut ra8835::Frame<'_>| {
            noise(band, 1);
            Ok(())
        };
        // A short line, so that the plain calls cannot miss the fetch by luck.
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, CONFIG.with_line_length(20)).await;
        let before = bench.model().snow();
        lcd.print_without_snow("no snow at all today").await.unwrap();
        lcd.draw_banded_without_snow(&mut [0; 18], draw).await.unwrap();
        assert_eq!(bench.model().snow(), before);
        let text = small_text(&["no sno", "w at a", "ll tod", "ay"]);
        bench.assert_shows(&or(&text, &noise(&mut Reference::new(48, 32), 1)));

        lcd.print_at(Point::zero(), "but snow falls here").await.unwrap();
        let after_text = bench.model().snow();
        lcd.draw_banded(&mut [0; 18], draw).await.unwrap();
        assert!(before < after_text && after_text < bench.model().snow());
        bench.assert_clean();
    }
}

#[test]
fn the_calls_make_no_snow_only_with_the_chips_own_polarity_of_d6() {
    for (is_chip_inverted, is_config_inverted) in
        [(false, false), (false, true), (true, false), (true, true)]
    {
        let (mut module, mut config) = (module::<Bus8080>(320, 240), Config::PANEL_320X240);
        if is_chip_inverted {
            module = module.quirk(Quirk::StatusInverted);
        }
        if is_config_inverted {
            config = config.with_inverted_status();
        }
        let is_right = is_chip_inverted == is_config_inverted;
        let bench = Bench::new(chip(module));
        let mut snow = 0;
        let mut check = || {
            let before = std::mem::replace(&mut snow, bench.model().snow());
            assert_eq!(snow == before, is_right);
        };
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        lcd.print_without_snow("snow").unwrap();
        check();
        lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(320, 2)), On)
            .unwrap();
        lcd.flush_without_snow().unwrap();
        check();

        // 40 of every 66 bytes are fetched (page 39).
        let fetching = (0..1_000)
            .filter(|_| lcd.read_status().unwrap().is_fetching())
            .count();
        let expected = if is_right { 570..640 } else { 360..430 };
        assert!(expected.contains(&fetching), "{fetching}");

        start::<Bus8080, 0>(&bench, config)
            .draw_banded_without_snow(&mut [0; 400], |_| Ok(()))
            .unwrap();
        check();
        bench.assert_clean();
    }
}
