//! Splitting the second layer, one part of a split, and the page that is on show.

use ra8835::Direction;

use crate::rig::*;

#[test]
fn the_second_layer_splits_and_its_lower_part_blinks_alone() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 2>(&bench, SMALL.with_layers(Layers::TwoGraphics));
    let second = noise(&mut lcd.frames_mut()[1], 1);
    lcd.flush().unwrap();
    assert!(matches!(
        lcd.set_split_visibility(Visibility::Blinking),
        Err(Error::Unsupported(_))
    ));
    transcript(&bench);
    lcd.split_layer(Layer::Graphics2, 20, Point::zero())
        .unwrap();
    lcd.set_split_visibility(Visibility::Blinking).unwrap();
    // Page 24 has the order of SCROLL's parameters, and page 22 the bits of DISP ON.
    let scroll = vec![0x44, 0, 0, 31, 192, 0, 19, 192, 0, 0, 0];
    assert_eq!(
        commands(&bench),
        [scroll, vec![0x59, 0b0101_0100], vec![0x59, 0b1001_0100]]
    );

    bench.brown_out();
    lcd.restore().unwrap();
    let phases = [true, false]
        .map(|lit| Picture::from_fn(48, 32, |x, y| (lit || y < 20) && second.get(x, y % 20)));
    let mut seen = [0; 2];
    for _ in 0..32 {
        seen[phases.iter().position(|it| *it == bench.picture()).unwrap()] += 1;
        let frame = bench.model().frame_ns();
        bench.advance(frame);
    }
    assert!(seen.iter().all(|it| (15..=17).contains(it)), "{seen:?}");
    bench.assert_clean();
}

#[test]
fn a_split_outlasts_the_refresh_that_it_began_in_if_pages_flip() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL.with_page_flipping());
    let before = bench.now();
    lcd.split(8, Point::zero()).unwrap();
    assert!(bench.now() - before > bench.model().frame_ns());
}

#[test]
fn graphics_under_text_cannot_be_split() {
    let bench = small::<Bus8080>();
    let outcome = start::<Bus8080, 1>(&bench, SMALL).split_layer(Layer::Graphics, 8, Point::zero());
    assert!(matches!(outcome, Err(Error::Unsupported(_))));
    assert_eq!(transcript(&bench), []);
}

#[test]
fn the_shown_page_can_be_read_after_each_flip() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 1>(&bench, SMALL.with_page_flipping());
    assert_eq!(lcd.shown_address(Layer::Graphics2), None);
    for seed in 0..3 {
        let picture = noise(&mut lcd, seed);
        lcd.flush().unwrap();
        let (address, mut bytes) = (lcd.shown_address(Layer::Graphics).unwrap(), [0; 192]);
        lcd.read_memory(address, Direction::Right, &mut bytes)
            .unwrap();
        assert_eq!(bytes, picture.as_bytes());
    }
}
