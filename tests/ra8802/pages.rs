//! The two pages of the RA8803 and RA8822.

use ra8802::{PageMix, Pages};

use crate::rig::*;

const PAGED: Config = SMALL.with_chip(Chip::Ra8822);

on_buses! {
    [Bus8080]

    async fn one_page_is_shown_while_another_is_written() {
        let (bench, mut lcd) = start_async::<B>(PAGED).await;
        lcd.print("水").await.unwrap();
        lcd.set_written_pages(Pages::Second).unwrap();
        let (first, second) = (small_text("水", ""), cover(&mut lcd, 1).picture);
        lcd.flush().await.unwrap();
        assert_eq!(register(&bench, 0x12), 0x92);
        assert_right(&bench, &first);
        let mut row = [0; 6];
        lcd.read_memory(&rectangle(0, 0, 48, 1), &mut row).await.unwrap();
        assert_eq!(row, second.as_bytes()[..6]);

        lcd.set_shown_pages(Pages::Second).await.unwrap();
        assert_right(&bench, &second);
        lcd.set_shown_pages(Pages::Both).await.unwrap();
        assert_right(&bench, &Picture::from_fn(48, 32, |x, y| first.get(x, y) | second.get(x, y)));
        lcd.set_written_pages(Pages::Both).unwrap();
        lcd.clear_memory().await.unwrap();
        assert_eq!(register(&bench, 0x12), 0xB3);
        assert_right(&bench, &Picture::new(48, 32));
    }

    async fn two_pages_mix_by_each_truth_table_and_restore_keeps_it() {
        // The first four pixels are in neither page, the second, the first, and both.
        for (mix, mamr, pixels) in [
            (PageMix::Or, 0xB2, 0b0111),
            (PageMix::Xor, 0xB6, 0b0110),
            (PageMix::Nor, 0xBA, 0b1000),
            (PageMix::And, 0xBE, 0b0001),
        ] {
            let (bench, mut lcd) = start_async::<B>(PAGED).await;
            lcd.set_page_mix(mix).await.unwrap();
            lcd.set_shown_pages(Pages::Both).await.unwrap();
            bench.brown_out();
            lcd.restore().await.unwrap();
            lcd.fill_memory(0x33).await.unwrap();
            lcd.set_written_pages(Pages::Second).unwrap();
            lcd.fill_memory(0x55).await.unwrap();
            assert_eq!(register(&bench, 0x12), mamr);
            assert_right(&bench, &Picture::from_fn(48, 32, |x, _| pixels << (x % 4) & 8 != 0));
        }
    }

    async fn flipping_never_writes_the_page_on_show() {
        for tracking in [Tracking::Marked, Tracking::Compared] {
            let (bench, mut lcd) = start_async::<B>(PAGED.with_page_flipping().with_tracking(tracking)).await;
            let (mut reference, mut mamr) = (Reference::new(48, 32), register(&bench, 0x12));
            for turn in 0..5 {
                scribble(&mut lcd, &mut reference, rectangle(8 * turn, 6 * turn, 8, 1), 1);
                lcd.flush().await.unwrap();
                let mut sent = 0;
                for access in accesses(&bench) {
                    match access {
                        Access::Set(0x12, value) => mamr = value,
                        Access::Data(_) => {
                            assert!(matches!(mamr, 0xA1 | 0x92), "{mamr:02X}");
                            sent += 1;
                        }
                        _ => {}
                    }
                }
                assert_eq!(mamr, [0xA3, 0x93][turn as usize % 2]);
                assert_eq!(sent, if turn == 0 { 1 } else { 2 }, "this change and the one before");
                assert_right(&bench, &reference.picture);
            }
            lcd.flush().await.unwrap();
            assert_eq!(transcript(&bench), []);
        }
    }

    async fn bands_flip_too() {
        let config = PAGED.with_page_flipping();
        let bench = panel::<B>(&config);
        let mut lcd = Ra8802Async::init_unbuffered(B::wire(&bench), &config).await.unwrap();
        for (seed, mamr) in [(1, 0xA3), (2, 0x93)] {
            lcd.print("A").await.unwrap();
            lcd.draw_banded(&mut [0; 30], |band| {
                cover(band, seed);
                Ok(())
            }).await.unwrap();
            assert_eq!(register(&bench, 0x12), mamr);
            assert_right(&bench, &cover(&mut Reference::new(48, 32), seed).picture);
        }
    }

    async fn pages_cannot_be_chosen_on_an_ra8802_or_while_they_flip() {
        for config in [SMALL, PAGED.with_page_flipping()] {
            let (bench, mut lcd) = start_async::<B>(config).await;
            assert!(matches!(lcd.set_shown_pages(Pages::Second).await, Err(Error::Unsupported(_))));
            assert!(matches!(lcd.set_page_mix(PageMix::Xor).await, Err(Error::Unsupported(_))));
            assert!(matches!(lcd.set_written_pages(Pages::Second), Err(Error::Unsupported(_))));
            assert_eq!(transcript(&bench), []);
        }
    }
}
