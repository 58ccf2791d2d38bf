//! Raw access, which the driver must not undo.

use crate::rig::*;

const PAGED: Config = SMALL.with_chip(Chip::Ra8803);

on_buses! {
    [Bus8080]

    async fn raw_registers_outlive_flushes_and_resets() {
        let (bench, mut lcd) = start_async::<B>(PAGED).await;
        let values = [(0x03, 0x83), (0x81, 0x0C), (0xA0, 0x11), (0xA1, 0x22), (0xC0, 0xC8), (0xC1, 0x3A)];
        for (address, value) in values {
            lcd.write_raw(address, !value).await.unwrap();
            lcd.write_raw(address, value).await.unwrap();
        }
        let reference = cover(&mut lcd, 1);
        lcd.flush().await.unwrap();
        for turn in 0..3 {
            for (address, value) in values {
                assert_eq!((register(&bench, address), lcd.read_raw(address).await), (value, Ok(value)));
            }
            assert_right(&bench, &reference.picture);
            if turn == 0 {
                lcd.soft_reset().await.unwrap();
            } else {
                bench.brown_out();
                lcd.restore().await.unwrap();
            }
        }
        assert_eq!(lcd.read_register(Register::Interrupts).await, Ok(0x11));
        assert_eq!(lcd.register(Register::FrameControl), 0x0C);
    }

    async fn a_ninth_raw_register_is_refused_until_the_others_are_forgotten() {
        // The model objects to most of these addresses, so it is not watched.
        let (bench, mut lcd) = start_quick_async::<B>(PAGED).await;
        for address in 0xA0..0xA8 {
            lcd.write_raw(address, 1).await.unwrap();
        }
        transcript(&bench);
        assert!(matches!(lcd.write_raw(0x81, 2).await, Err(Error::OutOfRange(_))));
        lcd.write_raw(0xA7, 3).await.unwrap();
        lcd.forget_raw_registers();
        lcd.write_raw(0x81, 4).await.unwrap();
        assert_eq!(writes(&bench), [(0xA7, 3), (0x81, 4)]);
    }

    async fn a_raw_page_selection_stays() {
        let (bench, mut lcd) = start_async::<B>(PAGED).await;
        lcd.write_register(Register::Pages, 0x92).await.unwrap();
        let reference = cover(&mut lcd, 1);
        lcd.flush().await.unwrap();
        assert_eq!(register(&bench, 0x12), 0x92);
        assert_right(&bench, &Picture::new(48, 32));
        lcd.write_raw(0x12, 0xA2).await.unwrap();
        assert_right(&bench, &reference.picture);
    }

    async fn bare_bytes_reach_glyph_ram_and_the_rom() {
        let (bench, mut lcd) = start_async::<B>(PAGED).await;
        for (address, value) in [(0x12, 0x90), (0x70, 3), (0x60, 0)] {
            lcd.write_raw(address, value).await.unwrap();
        }
        transcript(&bench);
        lcd.write_raw_memory(&[0x5A; 32]).await.unwrap();
        assert_eq!(accesses(&bench), [Access::Data(0x5A); 32]);

        for (address, value) in [(0x12, 0x91), (0x00, 0xCD), (0x70, 16), (0x60, 0)] {
            lcd.write_raw(address, value).await.unwrap();
        }
        lcd.write_raw_memory(b"A\xCB\xAE").await.unwrap();
        lcd.print("B").await.unwrap();
        assert_right(&bench, &small_text("B", "A水"));
    }
}
