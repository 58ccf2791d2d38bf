//! What users of other drivers have reported, each named by its symptom.

use embedded_hal::digital::OutputPin;
use lcd_sim::{block_on, poll_then_drop};
use lcd_tests::{Drawing, ORIENTATIONS};
use ra8802::{Orientation, TestPicture};

use crate::rig::*;

/// Checks a drawing against the reference, and gives the number of pixels that it lights.
fn dots_lit(config: Config, drawing: &Drawing) -> usize {
    let (bench, mut lcd) = start_quick::<Bus8080>(config);
    let mut reference = Reference::new(lcd.size().width, lcd.size().height);
    drawing.apply(&mut reference);
    drawing.apply(&mut lcd);
    lcd.flush().unwrap();
    assert_right(&bench, &reference.picture);
    reference.picture.count_on()
}

#[test]
fn text_above_the_top_edge_does_not_panic() {
    assert!(dots_lit(SMALL, &Drawing::Label(Point::new(-2, 3), On)) > 0);
}

#[test]
fn overdraw_on_the_right_does_not_come_back_on_the_left() {
    assert_eq!(
        dots_lit(SMALL, &Drawing::Fill(rectangle(47, 30, 300, 300), On)),
        2
    );
    assert_eq!(
        dots_lit(SMALL, &Drawing::Dots(vec![Pixel(Point::new(200, 0), On)])),
        0
    );
}

#[test]
fn an_endless_fill_far_off_screen_ends() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    lcd.fill_contiguous(&rectangle(0, 31, 48, 1 << 30), std::iter::repeat(On))
        .unwrap();
    lcd.fill_solid(
        &rectangle(-(1 << 30), -(1 << 30), u32::MAX, 1 << 30 | 1),
        On,
    )
    .unwrap();
    lcd.flush().unwrap();
    assert_right(&bench, &Picture::from_fn(48, 32, |_, y| y % 31 == 0));
}

#[test]
fn a_turned_panel_of_uneven_size_gets_the_right_columns_and_no_misplaced_text() {
    for orientation in ORIENTATIONS {
        let (bench, mut lcd) =
            start_quick::<Bus8080>(Config::new(45, 27).with_orientation(orientation));
        let mut reference = Reference::new(45, 27);
        reference.set_orientation(orientation);
        let picture = TestPicture::new();
        picture
            .draw(&mut reference)
            .and(picture.draw(&mut lcd))
            .unwrap();
        lcd.flush().unwrap();
        if orientation != Orientation::UPRIGHT {
            assert!(matches!(lcd.print("A"), Err(Error::Unsupported(_))));
        }
        assert_right(&bench, &reference.picture);
    }
}

#[test]
fn the_frame_does_not_live_on_the_stack() {
    const CONFIG: Config = Config::PANEL_320X240.with_tracking(Tracking::Compared);
    let storage = vec![0; const { CONFIG.buffer_len() }].leak();
    let place = storage.as_ptr();
    let lcd = Ra8802::init(quick::<Bus8080>(&CONFIG).bus_8080(), &CONFIG, storage).unwrap();
    assert_eq!(lcd.frame().bytes().as_ptr(), place);
    assert!(size_of_val(&lcd) < 512);
}

#[test]
fn one_changed_value_does_not_cost_a_whole_frame() {
    let (bench, mut lcd) = start_quick::<Bus8080>(Config::PANEL_320X240);
    lcd.fill_solid(&rectangle(163, 100, 2, 1), On).unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        accesses(&bench),
        [
            Access::Set(0x60, 20),
            Access::Set(0x70, 100),
            Access::Data(0x18)
        ]
    );
}

#[test]
fn fast_rectangles_leave_no_artefacts() {
    for (left, width) in (0..9).flat_map(|left| [1, 7, 8, 9, 33].map(|width| (left, width))) {
        assert_eq!(
            dots_lit(SMALL, &Drawing::Fill(rectangle(left, 1, width, 3), On)),
            3 * width as usize
        );
    }
}

#[test]
fn another_device_can_use_the_data_lines_between_calls() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    lcd.print("水").unwrap();
    for high in [false, true] {
        bench.output(Wire::Wr).set_state(high.into()).unwrap();
        bench.advance(500);
    }
    lcd.print("温").unwrap();
    assert_right(&bench, &small_text("水温", ""));
}

#[test]
fn a_failed_init_gives_a_clue_and_the_pins_back() {
    let bench = quick::<Bus8080>(&SMALL);
    bench.fail_once(0);
    let failure = Ra8802::init_unbuffered(bench.bus_8080(), &SMALL).unwrap_err();
    assert!(failure.to_string().contains("Pin(Cs"), "{failure}");
    let (pins, _reset) = failure.release().release();
    start_on(&bench, pins, SMALL).print("ok").unwrap();
    assert_right(&bench, &small_text("ok", ""));
}

#[test]
fn a_long_flush_lets_other_tasks_run_and_a_cancelled_one_frees_cs() {
    let (bench, mut lcd) = block_on(start_quick_async::<Bus8080>(Config::PANEL_320X240));
    let reference = cover(&mut lcd, 1);
    assert!(poll_then_drop(lcd.flush(), 10).is_none());
    assert!((256..=10 * 256).contains(&data(&bench).len()) && bench.is_idle());
    block_on(lcd.flush()).unwrap();
    assert_right(&bench, &reference.picture);
}

#[test]
fn init_does_not_hang_on_the_busy_line() {
    let bench = quick::<Bus8080>(&SMALL);
    bench.stick(Wire::Busy, true);
    let bus = ra8802::bus::WithBusy::new(bench.bus_8080(), bench.input(Wire::Busy));
    assert_eq!(
        Ra8802::init_unbuffered(bus, &SMALL)
            .unwrap_err()
            .into_error(),
        Error::Timeout
    );
}

#[test]
fn no_noise_shows_at_power_up() {
    for config in [SMALL, SMALL.with_chip(Chip::Ra8803).with_page_flipping()] {
        let bench = quick::<Bus8080>(&config);
        let mut init = std::pin::pin!(start_on_async(&bench, bench.bus_8080(), config));
        while poll_then_drop(init.as_mut(), 1).is_none() {
            assert_eq!(bench.picture().count_on(), 0);
            bench.advance(1_000_000);
        }
        assert_eq!(
            (register(&bench, 0x00), bench.picture().count_on()),
            (0xC5, 0)
        );
    }
}

#[test]
fn a_retry_after_a_failed_flush_does_not_send_nothing() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    let reference = cover(&mut lcd, 1);
    bench.fail_once(200);
    assert!(matches!(lcd.flush(), Err(Error::Bus(_))));
    lcd.flush().unwrap();
    assert_right(&bench, &reference.picture);
}
