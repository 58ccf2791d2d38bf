//! The cursor over graphics.

use crate::rig::*;

#[test]
fn a_bar_stays_where_it_was_put_through_flushes_and_a_restore() {
    for layers in [Layers::Graphics, Layers::TwoGraphics, Layers::ThreeGraphics] {
        let bench = small::<Bus8080>();
        let mut lcd = start::<Bus8080, 0>(&bench, SMALL.with_layers(layers));
        let cursor = Some(Cursor::underline(5, 8));
        for wrong in [(4, 0), (48, 0), (0, 32), (-8, 0)] {
            assert!(matches!(
                lcd.set_graphics_cursor(cursor, wrong.into()),
                Err(Error::OutOfRange(_))
            ));
        }
        lcd.set_graphics_cursor(cursor, Point::new(16, 21)).unwrap();
        bench.brown_out();
        lcd.restore().unwrap();
        lcd.draw_banded(&mut [0; 6], |_| Ok(())).unwrap();
        bench.assert_shows(&Picture::from_fn(48, 32, |x, y| {
            y == 21 && (16..21).contains(&x)
        }));
        lcd.set_graphics_cursor(None, Point::zero()).unwrap();
        bench.assert_shows(&Picture::new(48, 32));
        bench.assert_clean();
    }
}

#[test]
fn it_is_refused_under_text_and_with_flipping_pages() {
    for config in [
        SMALL,
        SMALL.with_layers(Layers::Graphics).with_page_flipping(),
    ] {
        let bench = small::<Bus8080>();
        let outcome = start::<Bus8080, 1>(&bench, config).set_graphics_cursor(None, Point::zero());
        assert!(matches!(outcome, Err(Error::Unsupported(_))));
        assert_eq!(transcript(&bench), []);
    }
}
