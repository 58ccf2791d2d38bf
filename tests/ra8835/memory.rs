//! Memory and status reads, and writing without snow.

use ra8835::{Chip, ClockDivider, Direction, Supply};

use crate::rig::*;

on_buses! {
    [Bus8080, Bus6800]

    async fn memory_is_written_and_read_in_each_direction() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, SMALL).await;
        // Figure 6-16, with lines of 6 bytes.
        for (direction, step, bytes) in [
            (Direction::Right, 1, [1, 2, 3]),
            (Direction::Left, -1, [4, 5, 6]),
            (Direction::Up, -6, [7, 8, 9]),
            (Direction::Down, 6, [10, 11, 12]),
        ] {
            lcd.write_memory(0x2000, direction, &bytes).await.unwrap();
            let address = |count: i32| 0x2000 + count * step;
            assert_eq!(
                [0, 1, 2].map(|count| bench.model().ram()[address(count) as usize]),
                bytes
            );
            assert_eq!(
                i32::from(lcd.read_cursor_address().await.unwrap()),
                address(3)
            );
            let mut read = [0; 3];
            lcd.read_memory(0x2000, direction, &mut read).await.unwrap();
            assert_eq!(read, bytes);
        }
    }

    async fn a_read_longer_than_a_burst_has_no_seam() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, SMALL).await;
        let mut read = [0; 700];
        lcd.read_memory(0x8000 - 700, Direction::Right, &mut read)
            .await
            .unwrap();
        assert_eq!(read, bench.model().ram()[0x8000 - 700..]);
    }

    async fn the_status_shows_the_share_of_a_line_that_is_fetched() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 0>(&bench, SMALL.with_line_length(23)).await;
        let mut fetching = 0;
        for _ in 0..1_000 {
            fetching += u32::from(lcd.read_status().await.unwrap().is_fetching());
        }
        // 6 of every 24 bytes (page 39).
        assert!((230..270).contains(&fetching), "{fetching}");
    }

    async fn flushing_between_lines_makes_no_snow_and_a_plain_flush_does() {
        for (mhz, line_length) in [(1, 20), (4, 30), (10, 16), (10, 80), (16, 255)] {
            let hz = mhz * 1_000_000;
            let bench = Bench::new(chip(module::<B>(48, 32).crystal_hz(hz)));
            let mut lcd = start_async::<B, 1>(
                &bench,
                SMALL.with_crystal_hz(hz).with_line_length(line_length),
            )
            .await;
            let mut reference = Reference::new(48, 32);
            // A column, and then rows.
            for area in [Size::new(8, 32), Size::new(48, 32)]
                .map(|size| Rectangle::new(Point::zero(), size))
            {
                scenes::noise(&mut lcd, area, 1);
                scenes::noise(&mut reference, area, 1);
                lcd.flush_without_snow().await.unwrap();
                bench.assert_shows(&reference.picture);
            }
            assert_eq!(bench.model().snow(), 0, "{mhz} MHz, TC/R {line_length}");
            for seed in 2..6 {
                noise(&mut lcd, seed);
                lcd.flush().await.unwrap();
            }
            assert!(bench.model().snow() > 0);
            bench.assert_clean();
        }
    }

    async fn the_usual_panel_can_be_flushed_without_snow() {
        let bench = Bench::new(chip(Module::new(B::INTERFACE)));
        let mut lcd =
            start_async::<B, 1>(&bench, Config::PANEL_320X240.with_supply(Supply::V5)).await;
        let expected = noise(&mut lcd, 1);
        lcd.flush_without_snow().await.unwrap();
        bench.assert_shows(&expected);
        assert_eq!(bench.model().snow(), 0);
        bench.assert_clean();
    }

    async fn with_the_display_off_there_is_no_snow_to_wait_for() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL).await;
        lcd.set_display_on(false).await.unwrap();
        let expected = noise(&mut lcd, 1);
        lcd.flush_without_snow().await.unwrap();
        assert!(
            !transcript(&bench)
                .iter()
                .any(|it| matches!(it, Transfer::Status(_)))
        );
        assert_eq!(bench.picture().count_on(), 0);
        lcd.set_display_on(true).await.unwrap();
        bench.assert_shows(&expected);
        assert_eq!(bench.model().snow(), 0);
    }

    async fn snow_avoidance_is_refused_where_it_cannot_work() {
        let s1d13700 = (
            SMALL.with_chip(Chip::S1d13700(ClockDivider::By4)),
            lcd_sim::ra8835::Chip::S1d13700,
        );
        for (config, modelled) in [(SMALL.with_line_length(12), Default::default()), s1d13700] {
            let bench = watched(chip(module::<B>(48, 32).chip(modelled)));
            let mut lcd = start_async::<B, 1>(&bench, config).await;
            noise(&mut lcd, 1);
            assert!(matches!(
                lcd.flush_without_snow().await,
                Err(Error::Unsupported(_))
            ));
            assert_eq!(transcript(&bench), []);
            assert_eq!(lcd.read_status().await.is_err(), config == s1d13700.0);
        }
    }
}
