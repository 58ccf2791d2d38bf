//! Taking over a running chip. A sweep stops the first call at each of its points, which shows the
//! glass at every moment of that call, and also what a failed or dropped first call leaves.

use embedded_graphics::pixelcolor::Gray2;
use lcd_tests::Sweep;
use lcd_tests::pages::{NEW, OLD, STALE, paint, painted};
use ra8802::{Interrupts, PageMix, Pages, PowerMode, TouchSwitches};

use crate::rig::*;

const PAGED: Config = Config::new(16, 16).with_chip(Chip::Ra8803);
const FLIPPING: Config = PAGED.with_page_flipping();

/// It looks at the right half of the glass, since the calls put text in the left half.
#[track_caller]
fn assert_lit_and_not_stale(bench: &Rig) {
    let bytes = bench.picture().crop(8, 0, 8, 16).as_bytes().to_vec();
    assert!(
        bytes.iter().all(|it| it & (STALE | OLD) == OLD),
        "{bytes:02X?}"
    );
}

#[twin(always)]
async fn show_async<B: Wired>(
    lcd: &mut Ra8802Async<'_, B>,
    byte: u8,
) -> Result<(), Error<B::Error>> {
    paint(lcd.frame_mut(), byte)?;
    lcd.flush().await
}

const CALLS: usize = 11;

/// Each kind of call that can come first. Those from 3 on leave the glass as it is.
#[twin(always)]
async fn make_call_async<B: Wired>(
    lcd: &mut Ra8802Async<'_, B>,
    call: usize,
) -> Result<(), Error<B::Error>> {
    let corner = rectangle(0, 0, 8, 1);
    match call {
        0 => show_async(lcd, NEW).await,
        1 => lcd.fill_memory(NEW).await,
        2 => lcd.print_at(Point::zero(), "A").await,
        3 => lcd.write_memory(&corner, &[OLD]).await,
        4 => {
            let mut byte = [0];
            lcd.read_memory(&corner, &mut byte).await?;
            assert_eq!(byte, [OLD]);
            Ok(())
        }
        5 => lcd.read_glyph('A').await.map(drop),
        6 => lcd.soft_reset().await,
        7 => lcd.set_contrast(9).await,
        8 => lcd.set_text_position(Point::zero()).await,
        9 => lcd.write_raw(0x81, 0x40).await,
        _ => lcd.wake().await,
    }
}

/// A chip whose hidden page is stale.
#[twin(always)]
async fn flipped_async<B: Wired<Kind: SupportedBus>>(
    config: Config,
    flips: usize,
) -> (Rig, Ra8802Async<'static, B>) {
    let (bench, mut lcd) = start_quick_async::<B>(config).await;
    for &byte in &[NEW, STALE, OLD][3 - flips..] {
        show_async(&mut lcd, byte).await.unwrap();
    }
    (bench, lcd)
}

on_buses! {
    [Bus8080]

    async fn no_first_call_shows_a_stale_page() {
        for (flips, call) in (0..CALLS).flat_map(|call| [(2, call), (3, call)]) {
            // A byte takes three operations or more, so no byte is missed.
            let mut sweep = Sweep::every(3);
            while sweep.next_round() {
                let (bench, lcd) = flipped_async::<B>(FLIPPING, flips).await;
                let mut lcd = resume_on_async(lcd.release(), FLIPPING).await;
                let outcome = sweep.strike_async(&bench, async || make_call_async(&mut lcd, call).await).await;
                assert_lit_and_not_stale(&bench);
                if let Some(Ok(())) = outcome {
                    let text = if call == 2 { "A" } else { "" };
                    bench.assert_shows(&lettered(painted(if call < 2 { NEW } else { OLD }), &[(0, 0, text)]));
                } else if make_call_async(&mut lcd, call).await == Err(Error::OutOfStep) {
                    lcd.restore().await.unwrap();
                } else {
                    assert_lit_and_not_stale(&bench);
                }
                // The second of these is on the other page.
                for byte in [NEW | 0x10, OLD] {
                    show_async(&mut lcd, byte).await.unwrap();
                    bench.assert_shows(&painted(byte));
                }
                bench.assert_clean();
            }
        }
    }

    async fn the_first_bands_and_an_unbuffered_fill_show_no_stale_page() {
        for (flips, is_banded) in [(2, false), (3, false), (2, true), (3, true)] {
            let mut sweep = Sweep::every(3);
            while sweep.next_round() {
                let (bench, lcd) = flipped_async::<B>(FLIPPING, flips).await;
                let mut lcd = Ra8802Async::resume_unbuffered(lcd.release(), &FLIPPING).await.unwrap();
                lcd.flush().await.unwrap();
                let mut draw = async || match is_banded {
                    true => lcd.draw_banded(&mut [0; 10], |it| paint(it, NEW)).await,
                    false => lcd.fill_memory(NEW).await,
                };
                if let Some(Ok(())) = sweep.strike_async(&bench, &mut draw).await {
                    assert_right(&bench, &painted(NEW));
                }
                assert_lit_and_not_stale(&bench);
            }
        }
    }

    async fn the_first_picture_is_right_wherever_the_earlier_run_stopped_in_a_flush() {
        let windowed = FLIPPING.with_shortcuts(Shortcuts::ACTIVE_WINDOW);
        for (config, flips, call) in [(FLIPPING, 2, 0), (windowed, 3, 0), (FLIPPING, 3, 1), (windowed, 2, 1)] {
            let mut sweep = Sweep::every(7);
            while sweep.next_round() {
                let (bench, mut lcd) = flipped_async::<B>(config, flips).await;
                sweep.strike_async(&bench, async || show_async(&mut lcd, OLD | 0x10).await).await;
                // This sends nothing. It finds half a register write, which `resume` cannot mend.
                if lcd.write_raw(0x00, 0x00).await != Err(Error::OutOfStep) {
                    let mut lcd = resume_on_async(lcd.release(), config).await;
                    make_call_async(&mut lcd, call).await.unwrap();
                    assert_right(&bench, &painted(NEW));
                }
            }
        }
    }
}

#[test]
fn text_is_on_show_whichever_call_the_earlier_run_ended_with() {
    for (flips, last) in (0..CALLS).flat_map(|call| [(2, call), (3, call)]) {
        let (bench, mut lcd) = flipped::<Bus8080>(FLIPPING, flips);
        make_call(&mut lcd, last).unwrap();
        let before = bench.picture();
        let mut lcd = resume_on(lcd.release(), FLIPPING);
        lcd.print_at(Point::new(8, 0), "B").unwrap();
        assert_right(&bench, &lettered(before, &[(8, 0, "B")]));
        for _ in 0..2 {
            lcd.frame_mut().invert(&rectangle(0, 0, 8, 16));
            lcd.flush().unwrap();
            assert_eq!(bench.picture().crop(8, 0, 8, 16), glyph('B'));
        }
    }
}

#[test]
fn pages_that_the_user_chose_stay_until_they_are_needed() {
    let (bench, mut lcd) = start_quick::<Bus8080>(PAGED);
    show(&mut lcd, STALE).unwrap();
    lcd.set_written_pages(Pages::Second).unwrap();
    show(&mut lcd, OLD).unwrap();
    lcd.set_shown_pages(Pages::Second).unwrap();

    let mut lcd = resume_on(lcd.release(), PAGED);
    assert_eq!(lcd.register(Register::Pages), 0x91);
    (7..CALLS).for_each(|it| make_call(&mut lcd, it).unwrap());
    lcd.set_page_mix(PageMix::Xor).unwrap();
    assert_right(&bench, &painted(OLD));
    // The first page is written out of sight.
    lcd.set_shown_pages(Pages::Second).unwrap();
    show(&mut lcd, NEW).unwrap();
    assert_right(&bench, &painted(OLD));
    lcd.set_shown_pages(Pages::Both).unwrap();
    assert_right(&bench, &painted(NEW ^ OLD));

    let mut lcd = resume_on(lcd.release(), PAGED);
    lcd.write_raw_memory(&[]).unwrap();
    assert_eq!(register(&bench, 0x12), 0x91);
}

#[test]
fn grey_stays_grey() {
    let bench = quick::<Bus8080>(&PAGED);
    let mut buffer = [0; PAGED.grey_buffer_len()];
    let mut lcd = Ra8802::init_grey(bench.bus_8080(), &PAGED, &mut buffer).unwrap();
    lcd.clear(Gray2::new(2)).unwrap();
    lcd.flush().unwrap();
    let mut lcd = Ra8802::resume_grey(lcd.release(), &PAGED, &mut buffer).unwrap();
    lcd.set_contrast(9).unwrap();
    assert_eq!(bench.model().grey_levels(), [1; 256]);
    transcript(&bench);
    lcd.clear(Gray2::new(1)).unwrap();
    lcd.flush().unwrap();
    assert_eq!(bench.model().grey_levels(), [2; 256]);
    assert!(
        writes(&bench)
            .iter()
            .all(|&(address, value)| address != 0x12 || value & 0x70 == 0)
    );
}

#[test]
fn wake_gives_a_chip_that_was_left_asleep_its_time_to_start() {
    for mode in [PowerMode::Standby, PowerMode::Sleep, PowerMode::Off] {
        let (bench, mut lcd) = flipped::<Bus8080>(FLIPPING, 3);
        lcd.set_power_mode(mode).unwrap();
        let (mut lcd, before) = (resume_on(lcd.release(), FLIPPING), bench.now());
        lcd.wake().unwrap();
        assert!(bench.now() - before >= 100_000_000);
        assert_right(&bench, &painted(OLD));
    }
}

#[test]
fn raw_bytes_outlast_the_first_flush_as_they_do_after_init() {
    let configs = [PAGED, FLIPPING, FLIPPING.with_tracking(Tracking::Compared)];
    for (config, flushes_first) in configs.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let (bench, lcd) = flipped::<Bus8080>(config, 2);
        let mut lcd = resume_on(lcd.release(), config);
        if flushes_first {
            // The hidden page has then yet to catch up.
            lcd.flush().unwrap();
        }
        lcd.write_memory(&rectangle(8, 0, 8, 2), &[0x5A, 0xC3])
            .unwrap();
        for first in [0x80, 0x00] {
            lcd.frame_mut().invert(&rectangle(0, 0, 1, 1));
            lcd.flush().unwrap();
            assert_eq!(
                bench.picture().as_bytes(),
                [&[first, 0x5A, 0, 0xC3][..], &[0; 28]].concat()
            );
        }
    }
}

#[test]
fn a_touch_during_the_sleep_is_reported_once_and_the_old_cursor_is_not() {
    let (bench, mut lcd) = start_quick::<Bus8080>(SMALL);
    lcd.set_touch(Some(TouchSwitches::empty())).unwrap();
    lcd.set_interrupts(Interrupts::TOUCH | Interrupts::ROW)
        .unwrap();
    cover(&mut lcd, 1);
    lcd.flush().unwrap();
    bench.with_model(|model| model.touch(9));
    assert_eq!(register(&bench, 0xA0) & 0x70, 0x70);

    let mut lcd = resume_on(lcd.release(), SMALL);
    lcd.set_interrupts(Interrupts::all()).unwrap();
    assert_eq!(lcd.read_interrupts(), Ok(Interrupts::TOUCH));
    lcd.clear_interrupts(Interrupts::TOUCH).unwrap();
    let mut int = bench.input(Wire::Int);
    assert_eq!(lcd.wait_for_interrupt(&mut int, 1), Err(Error::Timeout));

    // The flags that this run raises count, also if nothing was read before.
    let mut lcd = resume_on(lcd.release(), SMALL);
    lcd.flush().unwrap();
    assert_eq!(
        lcd.read_interrupts(),
        Ok(Interrupts::COLUMN | Interrupts::ROW)
    );
}
