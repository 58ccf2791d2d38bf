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
