//! Icons, inverting, blinking, the cursor, the hardware clear and raw access.

use ra8816::registers::Register;

use crate::rig::*;

const WINDOW: Rectangle = Rectangle::new(Point::new(8, 5), Size::new(24, 11));
const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new(48, 32));

for_chips! {
    on_buses! {
        [Bus8080]

        async fn icons_go_with_the_flush_and_turn_with_the_mirror() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            for x in [47, 0, 18] {
                lcd.set_icon(x, true).unwrap();
            }
            assert_eq!(Vec::from_iter((0..48).filter(|&x| lcd.icon(x))), [0, 18, 47]);
            assert!(lit_icons(&bench).is_empty());
            lcd.flush().await.unwrap();
            assert_eq!(lit_icons(&bench), [0, 18, 47]);
            transcript(&bench);
            lcd.set_icon(18, false).unwrap();
            lcd.set_icon(47, true).unwrap();
            lcd.flush().await.unwrap();
            use Transfer::{Command, Data};
            assert_eq!(
                transcript(&bench),
                [Command(5), Command(2), Command(6), Command(0x50), Data(0)]
            );
            lcd.set_icon(3, true).unwrap();
            lcd.flush().await.unwrap();
            for (mirror, icons) in MIRRORS
                .into_iter()
                .zip([[0, 3, 47], [0, 44, 47]].into_iter().cycle())
            {
                lcd.set_mirror(mirror).await.unwrap();
                bench.assert_shows(&mirrored(&picture, mirror));
                assert_eq!(lit_icons(&bench), icons);
            }
        }

        async fn clearing_the_frame_keeps_the_icons_and_clearing_memory_does_not() {
            let (bench, mut lcd, _) = noisy_async::<B>().await;
            noise(&mut lcd, 2);
            lcd.set_icon(5, true).unwrap();
            lcd.flush().await.unwrap();
            transcript(&bench);
            lcd.clear(Off).unwrap();
            lcd.flush().await.unwrap();
            assert_eq!(
                (bench.picture().count_on(), lit_icons(&bench)),
                (0, vec![5])
            );

            noise(&mut lcd, 3);
            lcd.flush().await.unwrap();
            lcd.clear_memory().await.unwrap();
            assert_eq!(
                (bench.picture().count_on(), lit_icons(&bench), lcd.icon(5)),
                (0, vec![], false)
            );
            assert!(lcd.frame().bytes().iter().all(|&byte| byte == 0));
        }

        async fn inverting_contrast_and_display_off_are_one_write_each() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            let bias = register(&bench, 0x10) & 0xE0;
            lcd.set_inverted(true).await.unwrap();
            lcd.set_contrast(30).await.unwrap();
            lcd.set_contrast(30).await.unwrap();
            bench.assert_shows(&inverted(&picture, &SCREEN));
            lcd.set_display_on(false).await.unwrap();
            assert_eq!(bench.picture().count_on(), 0);
            assert_eq!(
                writes(&bench),
                [[0x13, 0x13], [0x10, bias | 30], [0x01, 0x00]]
            );
            lcd.clear_memory().await.unwrap();
            assert!(bench.model().why_blank().is_some());
            let picture = noise(&mut lcd, 2);
            lcd.flush().await.unwrap();
            lcd.set_inverted(false).await.unwrap();
            lcd.set_display_on(true).await.unwrap();
            bench.assert_shows(&picture);
        }

        async fn the_screen_or_a_window_blinks_for_its_time() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            for (frames, area) in [(8, SCREEN), (128, WINDOW), (24, SCREEN), (8, WINDOW)] {
                lcd.set_blink_time(frames).await.unwrap();
                if area == WINDOW {
                    lcd.blink_window(&WINDOW).await.unwrap();
                    assert_eq!(
                        [8, 9, 10, 11].map(|number| register(&bench, number)),
                        [1, 5, 2, 10]
                    );
                } else {
                    lcd.set_blinking(true).await.unwrap();
                }
                bench.advance((u64::from(frames) - 1) * FRAME);
                bench.assert_shows(&picture);
                bench.advance(2 * FRAME);
                bench.assert_shows(&patched(&picture, &area, |_, _| false));
            }
            lcd.set_blinking(false).await.unwrap();
            bench.advance(9 * FRAME);
            bench.assert_shows(&picture);
            // The datasheet wants the window zeroed afterwards.
            assert_eq!(
                [8, 9, 10, 11].map(|number| register(&bench, number)),
                [0; 4]
            );
        }

        async fn blinking_and_scrolling_share_the_one_window() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            lcd.blink_window(&WINDOW).await.unwrap();
            refused!(
                bench,
                lcd.scroll_window_to(&Scroll::new(SCREEN, Direction::Up), 1).await,
                Error::Unsupported("a second window")
            );
            lcd.scroll_window_to(&Scroll::new(WINDOW, Direction::Up), 4)
                .await
                .unwrap();
            refused!(
                bench,
                lcd.blink_window(&SCREEN).await,
                Error::Unsupported("a second window")
            );
            lcd.set_blinking(false).await.unwrap();
            bench.assert_shows(&scrolled(&picture, &WINDOW, Direction::Up, 4));
        }

        async fn the_cursor_stays_in_its_place_while_drawing_goes_on() {
            let (bench, mut lcd) = small_async::<B>().await;
            let bar = rect(16, if HAS_TEXT { 4 + 13 } else { 4 + 5 }, 8, 3);
            lcd.set_cursor_position(Point::new(16, 4)).await.unwrap();
            lcd.set_cursor(Some(Cursor::new(3).with_blinking()))
                .await
                .unwrap();
            assert_eq!(register(&bench, 0x04), 0x25);
            lcd.set_cursor(Some(Cursor::new(3))).await.unwrap();
            let picture = noise(&mut lcd, 1);
            lcd.set_icon(1, true).unwrap();
            lcd.flush().await.unwrap();
            bench.assert_shows(&inverted(&picture, &bar));
            lcd.read_memory(&rect(0, 0, 8, 1), &mut [0]).await.unwrap();
            bench.assert_shows(&inverted(&picture, &bar));
            lcd.set_cursor(None).await.unwrap();
            bench.assert_shows(&picture);
        }

        async fn memory_is_written_behind_the_frame_until_that_is_invalidated() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            let patch = noise_picture(24, 11, 9);
            lcd.write_memory(&WINDOW, patch.as_bytes()).await.unwrap();
            lcd.flush().await.unwrap();
            bench.assert_shows(&patched(&picture, &WINDOW, |x, y| patch.get(x, y)));
            lcd.frame_mut().invalidate();
            lcd.flush().await.unwrap();
            bench.assert_shows(&picture);
        }

        async fn a_raw_write_changes_no_other_register() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            let scroll = Scroll::new(SCREEN, Direction::Left);
            lcd.scroll_window_to(&scroll, 3).await.unwrap();
            transcript(&bench);
            // Bit 1 would send the cursor home, and a clear bit 0 end a scroll, in other registers.
            lcd.write_register(Register::Contrast, 0x46).await.unwrap();
            lcd.flush().await.unwrap();
            assert_eq!(writes(&bench), [[0x10, 0x46]]);
            assert_eq!(lcd.register(Register::Contrast), 0x46);
            bench.assert_shows(&scrolled(&picture, &SCREEN, Direction::Left, 3));
        }

        async fn the_raw_cursor_reaches_the_two_columns_of_the_scroll_buffer() {
            let (_, mut lcd) = small_async::<B>().await;
            for (column, exists) in [(0x1F, false), (0x20, true), (0x21, true), (0x22, false)] {
                let outcome = lcd.write_register(Register::CursorX, column).await;
                assert_eq!(outcome.is_ok(), exists, "{column:02X}");
            }
        }

        async fn a_last_byte_under_the_cursor_is_cheaper_than_the_chips_clear() {
            let (bench, mut lcd) = small_async::<B>().await;
            for (x, width, colour) in [(8, 16, On), (8, 8, Off), (16, 8, Off)] {
                transcript(&bench);
                lcd.fill_solid(&rect(x, 3, width, 1), colour).unwrap();
                lcd.flush().await.unwrap();
            }
            assert_eq!(transcript(&bench), [Transfer::Data(0)]);
            bench.assert_shows(&Picture::new(48, 32));
        }

        async fn the_cursor_is_not_trusted_past_the_last_byte() {
            let (bench, mut lcd) = small_async::<B>().await;
            for area in [rect(40, 31, 8, 1), rect(0, 5, 8, 1)] {
                transcript(&bench);
                lcd.fill_solid(&area, On).unwrap();
                lcd.flush().await.unwrap();
            }
            assert_eq!(writes(&bench), [[0x05, 0], [0x06, 5]]);
        }

        /// The interrupt's bit is in SCCR, and a write to SCCR zeroes the offset.
        async fn a_scroll_keeps_its_offset_when_its_interrupt_is_turned_on() {
            let (bench, mut lcd, picture) = noisy_async::<B>().await;
            let scroll = Scroll::new(SCREEN, Direction::Left);
            lcd.scroll_window_to(&scroll, 3).await.unwrap();
            lcd.set_interrupts(Interrupts::SCROLL).await.unwrap();
            bench.assert_shows(&scrolled(&picture, &SCREEN, Direction::Left, 3));
        }

        async fn raw_writes_keep_the_driver_in_step() {
            let (bench, mut lcd) = small_async::<B>().await;
            lcd.write_register(Register::Contrast, 0x45).await.unwrap();
            lcd.set_contrast(9).await.unwrap();
            assert_eq!(
                (lcd.register(Register::Contrast), register(&bench, 0x10)),
                (0x49, 0x49)
            );

            // The second byte follows the first, unless the cursor has gone home in between.
            for x in [8, 16] {
                lcd.fill_solid(&rect(x, 2, 8, 1), On).unwrap();
                lcd.flush().await.unwrap();
                lcd.write_register(Register::CursorControl, 0x02)
                    .await
                    .unwrap();
            }
            let picture = Picture::from_fn(48, 32, |x, y| inside(&rect(8, 2, 16, 1), x, y));
            bench.assert_shows(&picture);
            assert_eq!(lcd.register(Register::CursorControl), 0);

            // A write to SCCR zeroes the offset.
            let scroll = Scroll::new(SCREEN, Direction::Left);
            lcd.scroll_window_to(&scroll, 3).await.unwrap();
            lcd.write_register(Register::ScrollControl, 0x06)
                .await
                .unwrap();
            lcd.scroll_window_to(&scroll, 3).await.unwrap();
            bench.assert_shows(&scrolled(&picture, &SCREEN, Direction::Left, 3));
        }
    }
}

on_buses! {
    [Bus8080]

    async fn the_ra8816_inverts_a_window() {
        let (bench, mut lcd, picture) = chips::ra8816::noisy_async::<B>().await;
        for window in [rect(0, 16, 48, 16), WINDOW] {
            lcd.invert_window(&window).await.unwrap();
            bench.assert_shows(&inverted(&picture, &window));
        }
        assert_eq!(
            [0x0B, 0x13].map(|number| register(&bench, number) & 0xF0),
            [0x80, 0x10]
        );
        // PINV shares its register with the window's height.
        lcd.scroll_window_to(&Scroll::new(WINDOW, Direction::Down), 2)
            .await
            .unwrap();
        lcd.stop_scroll().await.unwrap();
        bench.assert_shows(&inverted(&picture, &WINDOW));
        lcd.set_inverted(true).await.unwrap();
        bench.assert_shows(&inverted(&picture, &SCREEN));
        lcd.set_inverted(false).await.unwrap();
        bench.assert_shows(&picture);
    }
}
