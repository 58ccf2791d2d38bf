//! Taking over a running chip. A sweep stops the first call at each of its points, which shows the
//! glass at every moment of that call, and also what a failed or dropped first call leaves.

use lcd_tests::Sweep;
use lcd_tests::pages::{NEW, OLD, STALE, paint, painted};
use ra8835::{Direction, user_glyph};

use crate::power::FAMILY;
use crate::rig::*;

/// Two characters by two, on a virtual screen of three rows.
const TINY: Config = Config::new(16, 16)
    .with_virtual_size(16, 24)
    .with_line_length(30);
const FLIPPING: Config = TINY.with_page_flipping();

#[track_caller]
fn assert_lit_and_not_stale(bench: &Rig) {
    let bytes = bench.picture().as_bytes().to_vec();
    assert!(
        bytes.iter().all(|it| it & (STALE | OLD) == OLD),
        "{bytes:02X?}"
    );
}

/// Gives every layer of graphics a picture.
#[twin(always)]
async fn show_async<B: Parallel, const N: usize>(
    lcd: &mut Ra8835Async<'_, B, N>,
    byte: u8,
) -> Result<(), Error<B::Error>> {
    for frame in lcd.frames_mut() {
        paint(frame, byte)?;
    }
    lcd.flush().await
}

const CALLS: usize = 15;

/// Each kind of call that can come first. A plain setting stands in for one that the configuration
/// lacks.
#[twin(always)]
async fn make_call_async<B: Parallel, const N: usize>(
    lcd: &mut Ra8835Async<'_, B, N>,
    call: usize,
) -> Result<(), Error<B::Error>> {
    let outcome = match call {
        0 => return show_async(lcd, NEW).await,
        1 => lcd.print_at(Point::zero(), "A").await,
        2 => lcd.clear_text().await,
        3 => lcd.set_display_on(true).await,
        4 => lcd.set_mix(Mix::Or).await,
        5 => {
            lcd.set_visibility(Layer::Graphics, Visibility::Steady)
                .await
        }
        6 => lcd.scroll_to(Point::new(0, 8)).await,
        7 => lcd.split(8, Point::zero()).await,
        8 => lcd.unsplit().await,
        9 => lcd.set_cursor(None).await,
        10 => lcd.write_user_glyph(0, &[0; 8]).await,
        11 => lcd.write_memory(0x4000, Direction::Right, &[1]).await,
        12 => lcd.read_memory(0, Direction::Right, &mut [0]).await,
        13 => match lcd.split(8, Point::zero()).await {
            Ok(()) => show_async(lcd, NEW).await,
            error => error,
        },
        _ => lcd.write_raw(0x4C, &[]).await,
    };
    match outcome {
        Err(Error::Unsupported(_)) => lcd.set_display_on(true).await,
        outcome => outcome,
    }
}

/// A chip whose hidden pages are stale, with a new driver. It may be left scrolled and split.
#[twin(always)]
async fn resumed_async<B: Parallel, const N: usize>(
    config: Config,
    flips: usize,
    is_moved: bool,
) -> (Rig, Ra8835Async<'static, B, N>) {
    let bench = Bench::new(chip(module::<B>(16, 16)));
    let mut lcd = start_async::<B, N>(&bench, config).await;
    for &byte in &[NEW, STALE, OLD][3 - flips..] {
        show_async(&mut lcd, byte).await.unwrap();
    }
    if is_moved {
        make_call_async(&mut lcd, 6).await.unwrap();
        make_call_async(&mut lcd, 7).await.unwrap();
    }
    (bench, resume_async(lcd).await)
}

#[twin(always)]
async fn sweep_async<B: Parallel, const N: usize>(config: Config) {
    for (flips, is_moved) in [(2, false), (3, false), (2, true), (3, true)] {
        for call in 0..CALLS {
            // A byte takes three operations or more, so no byte is missed.
            let mut sweep = Sweep::every(3);
            while sweep.next_round() {
                let (bench, mut lcd) = resumed_async::<B, N>(config, flips, is_moved).await;
                let first = async || make_call_async(&mut lcd, call).await;
                sweep.strike_async(&bench, first).await;
                assert_lit_and_not_stale(&bench);
                make_call_async(&mut lcd, 1).await.unwrap();
                assert_lit_and_not_stale(&bench);
                let has_text = config.address(Layer::Text).is_some();
                if has_text {
                    lcd.clear_text().await.unwrap();
                }
                // The second of these is on the other page.
                for byte in [NEW, OLD] {
                    show_async(&mut lcd, byte).await.unwrap();
                    bench.assert_shows(&painted(byte));
                }
                bench.assert_clean();
            }
        }
    }
}

on_buses! {
    [Bus8080]

    async fn no_first_call_shows_a_stale_page_under_text() {
        sweep_async::<B, 1>(FLIPPING).await;
    }

    async fn no_first_call_shows_a_stale_page_on_a_dual_panel() {
        sweep_async::<B, 1>(FLIPPING.with_dual_panel()).await;
    }

    async fn no_first_call_shows_a_stale_page_of_two_layers() {
        sweep_async::<B, 2>(FLIPPING.with_layers(Layers::TwoGraphics)).await;
    }

    async fn banded_layers_show_one_by_one_and_never_a_stale_page() {
        let layers = [Layer::Graphics, Layer::Graphics2, Layer::Graphics3];
        for (flips, first) in [2, 3].into_iter().flat_map(|flips| (0..3).map(move |it| (flips, it))) {
            let mut sweep = Sweep::every(3);
            while sweep.next_round() {
                let bench = Bench::new(chip(module::<B>(16, 16)));
                let config = FLIPPING.with_layers(Layers::ThreeGraphics);
                let mut lcd = start_async::<B, 0>(&bench, config).await;
                let mut rows = [0; 20];
                for &byte in &[NEW, STALE, OLD][3 - flips..] {
                    for layer in layers {
                        lcd.draw_layer_banded(layer, &mut rows, |it| paint(it, byte)).await.unwrap();
                    }
                }
                let mut lcd = resume_async(lcd).await;
                let mut expected = OLD;
                for turn in 0..3 {
                    let (layer, byte) = (layers[(first + turn) % 3], OLD | 0x10 << turn);
                    assert_eq!(lcd.shown_address(layer), None);
                    let mut draw = async || lcd.draw_layer_banded(layer, &mut rows, |it| paint(it, byte)).await;
                    if turn == first {
                        sweep.strike_async(&bench, &mut draw).await;
                        assert_lit_and_not_stale(&bench);
                    }
                    draw().await.unwrap();
                    expected |= byte;
                    bench.assert_shows(&painted(expected));
                }
                let torn = bench.model().tearing();
                lcd.draw_banded(&mut rows, |it| paint(it, OLD)).await.unwrap();
                assert_eq!(bench.model().tearing(), torn);
                bench.assert_clean();
            }
        }
    }

    async fn without_flipping_the_picture_goes_before_the_scroll() {
        let mut sweep = Sweep::every(3);
        while sweep.next_round() {
            let bench = Bench::new(chip(module::<B>(16, 16)));
            let mut lcd = start_async::<B, 1>(&bench, TINY).await;
            // The stale picture is in the rows that have scrolled off the glass.
            paint(lcd.frame_mut(), OLD).unwrap();
            lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(16, 8)), On).unwrap();
            lcd.flush().await.unwrap();
            lcd.scroll_to(Point::new(0, 8)).await.unwrap();
            let mut lcd = resume_async(lcd).await;
            sweep.strike_async(&bench, async || show_async(&mut lcd, NEW).await).await;
            assert_lit_and_not_stale(&bench);
            lcd.flush().await.unwrap();
            bench.assert_shows(&painted(NEW));
        }
    }
}

#[test]
fn text_is_printed_in_its_place_over_the_graphics_that_were_left() {
    for (flips, is_moved) in [(2, false), (3, false), (2, true), (3, true)] {
        let (bench, mut lcd) = resumed::<Bus8080, 1>(FLIPPING, flips, is_moved);
        lcd.unsplit().unwrap();
        lcd.print("ab\ncd").unwrap();
        bench.assert_shows(&or(
            &painted(OLD),
            &lettering((16, 16), (8, 8), &["ab", "cd"]),
        ));
    }
}

#[test]
fn a_status_line_and_graphics_that_are_scrolled_by_pixels_stay_through_a_wake() {
    let bench = Bench::new(chip(module::<Bus8080>(16, 16)));
    let mut lcd = start::<Bus8080, 1>(&bench, FLIPPING.with_virtual_size(32, 24));
    show(&mut lcd, OLD).unwrap();
    lcd.scroll_to(Point::new(5, 0)).unwrap();
    lcd.split(8, Point::new(0, 16)).unwrap();
    lcd.print_at(Point::new(8, 16), "A").unwrap();
    let before = bench.picture();
    assert_ne!(before.crop(0, 0, 16, 8), before.crop(0, 8, 16, 8));
    lcd.sleep().unwrap();
    let mut lcd = resume(lcd);
    lcd.wake().unwrap();
    bench.assert_shows(&before);
    lcd.split(8, Point::new(0, 16)).unwrap();
    lcd.scroll_to(Point::new(2, 0)).unwrap();
    bench.assert_shows(&before);
}

#[test]
fn an_unbuffered_flush_has_no_picture_and_so_names_no_page() {
    for flips in [2, 3] {
        let (bench, lcd) = resumed::<Bus8080, 1>(FLIPPING, flips, false);
        let mut lcd = Ra8835::resume_unbuffered(lcd.release(), &FLIPPING).unwrap();
        lcd.flush().unwrap();
        bench.assert_shows(&painted(OLD));
    }
}

#[test]
fn wake_starts_a_chip_that_the_earlier_run_has_put_to_sleep() {
    for (variant, modelled) in FAMILY {
        for (config, flips) in [(TINY, 2), (FLIPPING, 2), (FLIPPING, 3)] {
            let bench = Bench::new(chip(module::<Bus8080>(16, 16).chip(modelled)));
            let mut lcd = start::<Bus8080, 1>(&bench, config.with_chip(variant));
            for &byte in &[NEW, STALE, OLD][3 - flips..] {
                show(&mut lcd, byte).unwrap();
            }
            lcd.sleep().unwrap();
            let mut lcd = resume(lcd);
            lcd.wake().unwrap();
            bench.assert_shows(&painted(OLD));
            transcript(&bench);
            lcd.wake().unwrap();
            assert_eq!(transcript(&bench), []);
            bench.assert_clean();
        }
    }
}

#[test]
fn user_glyphs_stay_until_they_are_replaced() {
    for config in [TINY, FLIPPING] {
        let bench = Bench::new(chip(module::<Bus8080>(16, 16)));
        let mut lcd = start::<Bus8080, 1>(&bench, config);
        lcd.set_user_glyphs(&[[0x11; 8]]).unwrap();
        lcd.print(user_glyph(0)).unwrap();
        let glyph = || bench.picture().crop(0, 0, 8, 8).as_bytes().to_vec();
        let mut lcd = resume(lcd);
        lcd.flush().unwrap();
        assert_eq!(glyph(), [0x11; 8]);

        let mut lcd = resume(lcd);
        lcd.set_user_glyphs(&[[0x22; 8]]).unwrap();
        lcd.write_user_glyph(0, &[0x33; 8]).unwrap();
        lcd.flush().unwrap();
        assert_eq!(glyph(), [0x33; 8]);

        let mut lcd = resume(lcd);
        bench.brown_out();
        lcd.restore().unwrap();
        lcd.print(user_glyph(0)).unwrap();
        assert_eq!(glyph(), [0; 8]);
    }
}

#[test]
fn raw_bytes_outlast_the_first_flush_as_they_do_after_init() {
    let (bench, mut lcd) = resumed::<Bus8080, 1>(TINY, 2, false);
    let address = TINY.address(Layer::Graphics).unwrap() + 1;
    lcd.write_memory(address, Direction::Down, &[0x5A, 0xC3])
        .unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        bench.picture().as_bytes(),
        [&[0, 0x5A, 0, 0xC3][..], &[0; 28]].concat()
    );
}

/// A chip whose display is off may have no status to wait for.
#[test]
fn a_first_call_without_snow_turns_the_display_on_before_it_reads_the_status() {
    for is_banded in [false, true] {
        let (bench, mut lcd) = resumed::<Bus8080, 1>(FLIPPING, 2, false);
        lcd.set_display_on(false).unwrap();
        transcript(&bench);
        if is_banded {
            let mut lcd = Ra8835::resume_unbuffered(lcd.release(), &FLIPPING).unwrap();
            lcd.draw_banded_without_snow(&mut [0; 8], |it| paint(it, NEW))
                .unwrap();
        } else {
            let mut lcd = resume(lcd);
            paint(lcd.frame_mut(), NEW).unwrap();
            lcd.flush_without_snow().unwrap();
        }
        let transfers = transcript(&bench);
        let first_read = transfers
            .iter()
            .position(|it| matches!(it, Transfer::Status(_)));
        assert!(transfers[..first_read.unwrap()].contains(&Transfer::Command(0x59)));
        bench.assert_shows(&painted(NEW));
        bench.assert_clean();
    }
}
