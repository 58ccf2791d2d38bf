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
fn graphics_mode_has_characters_of_one_line_as_page_18_asks() {
    for (variant, modelled) in crate::power::FAMILY {
        let config = SMALL.with_chip(variant).with_layers(Layers::Graphics);
        let bench = Bench::new(chip(module::<Bus8080>(48, 32).chip(modelled)));
        start::<Bus8080, 0>(&bench, config)
            .set_graphics_cursor(Some(Cursor::block(8, 2)), Point::zero())
            .unwrap();
        assert_eq!(bench.picture().count_on(), 8);
        assert!(!assumes(&bench, "FY"), "{variant:?}");
    }
}

/// Figure 7-18: the text block is off and holds the cursor, and the graphics are in block 2.
#[test]
fn with_a_text_layer_the_bar_is_in_that_layer_as_the_datasheet_has_it() {
    let bar = Picture::from_fn(48, 32, |x, y| y == 21 && (16..21).contains(&x));
    for config in [SMALL, SMALL.with_page_flipping(), SMALL.with_dual_panel()] {
        let bench = small::<Bus8080>();
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        lcd.set_visibility(Layer::Text, Visibility::Hidden).unwrap();
        lcd.set_graphics_cursor(Some(Cursor::block(5, 8)), Point::new(16, 21))
            .unwrap();
        // The third cell of the third row of six.
        assert_eq!(bench.model().cursor(), 14);
        assert_eq!(
            commands(&bench).iter().rfind(|it| it[0] == 0x59).unwrap(),
            &[0x59, 0b0001_0001]
        );
        let graphics = noise(&mut lcd, 1);
        lcd.flush().unwrap();
        lcd.restore().unwrap();
        bench.assert_shows(&or(&graphics, &bar));

        // Text neither moves the bar nor changes its shape.
        lcd.clear(Off).unwrap();
        lcd.flush().unwrap();
        lcd.set_visibility(Layer::Text, Visibility::Steady).unwrap();
        lcd.set_text_position(Point::new(8, 0)).unwrap();
        bench.assert_shows(&bar);
        lcd.print("A").unwrap();
        bench.assert_shows(&or(&small_text(&[" A"]), &bar));

        lcd.set_cursor(Some(Cursor::block(8, 8))).unwrap();
        let block = Picture::from_fn(48, 32, |x, y| y < 8 && (16..24).contains(&x));
        bench.assert_shows(&or(&small_text(&[" A"]), &block));
        assert!(!assumes(&bench, "block of graphics"));
        bench.assert_clean();
    }
}

/// Table 15 makes a CRY of 0 illegal.
#[test]
fn the_top_line_of_a_row_of_text_cannot_have_the_bar() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL);
    let outcome = lcd.set_graphics_cursor(Some(Cursor::block(5, 8)), Point::new(16, 8));
    assert!(matches!(outcome, Err(Error::OutOfRange(_))));
    assert_eq!(transcript(&bench), []);
    lcd.set_graphics_cursor(None, Point::zero()).unwrap();
}

#[test]
fn it_is_refused_without_graphics_and_in_a_layer_that_flips() {
    for config in [
        SMALL.with_layers(Layers::Text),
        SMALL.with_layers(Layers::Graphics).with_page_flipping(),
    ] {
        let bench = small::<Bus8080>();
        let outcome = start::<Bus8080, 0>(&bench, config).set_graphics_cursor(None, Point::zero());
        assert!(matches!(outcome, Err(Error::Unsupported(_))));
        assert_eq!(transcript(&bench), []);
    }
}
