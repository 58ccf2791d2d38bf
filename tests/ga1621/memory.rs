//! RAM by address, and as pixels.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use ga1621::{Config, Error, Frame, Glass};
use lcd_sim::wiring::Bus1621;
use lcd_sim::{Picture, block_on};
use lcd_twin::twin;

use crate::rig::{assert_faultless, start, start_async};

#[twin(always)]
async fn read_and_modify_async() {
    let (bench, mut lcd) = start_async::<Bus1621>(Config::PDC_6X1).await;
    // A read shows the chip's RAM, and not the driver's copy.
    bench.brown_out();
    let mut expected = bench.model().ram();
    let mut read = [0; 32];
    lcd.read_memory(0, &mut read).await.unwrap();
    assert_eq!(read, expected);
    lcd.read_memory(21, &mut read[..3]).await.unwrap();
    assert_eq!(read[..3], expected[21..24]);

    let before = bench.model().counters();
    lcd.modify_memory(29, 3, |address, nibble| nibble ^ address)
        .await
        .unwrap();
    let used = bench.model().counters() - before;
    assert_eq!(
        (used.frames, used.write_clocks, used.read_clocks),
        (1, 9 + 12, 12)
    );
    for (nibble, change) in expected[29..].iter_mut().zip([13, 14, 15]) {
        *nibble ^= change;
    }
    assert_eq!(bench.model().ram(), expected);
    assert_eq!(lcd.frame().nibbles()[29..], expected[29..]);

    let before = bench.operations();
    lcd.flush().await.unwrap();
    assert_eq!(
        lcd.read_memory(1, &mut read).await,
        Err(Error::OutOfRange("the memory address"))
    );
    assert_eq!(
        lcd.modify_memory(31, 2, |_, _| 0).await,
        Err(Error::OutOfRange("the memory address"))
    );
    assert_eq!(bench.operations(), before);
    assert_faultless(&bench);
}

#[test]
fn ram_is_read_and_modified() {
    read_and_modify();
    block_on(read_and_modify_async());
}

#[test]
fn a_fill_is_clipped_wherever_it_lies() {
    let starts = [i32::MIN, -1, 0, 3, 31, 32, i32::MAX];
    let spans = || {
        starts
            .into_iter()
            .flat_map(|start| [0, 1, 2, 32, u32::MAX].map(|length| (start, length)))
    };
    let covers = |(start, length): (i32, u32), at: i32| {
        (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
    };
    for across in spans() {
        for down in spans() {
            let mut frame = Frame::new(&Glass::UNKNOWN);
            let area = Rectangle::new(Point::new(across.0, down.0), Size::new(across.1, down.1));
            let Ok(()) = frame.fill_solid(&area, BinaryColor::On);
            for point in frame.bounding_box().points() {
                let on = covers(across, point.x) && covers(down, point.y);
                assert_eq!(frame.pixel(point), Some(on.into()), "{area:?}");
            }
        }
    }
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    /// Whatever SPI's padding lands on, and though the frame has changes waiting there.
    async fn a_write_changes_only_its_own_addresses() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        let mut random = fastrand::Rng::with_seed(32);
        let mut expected = [0; 32];
        for first in 0..32 {
            for end in first..=32 {
                let Ok(()) = lcd.clear(random.bool().into());
                expected[first..end].fill_with(|| random.u8(..16));
                let before = bench.model().counters();
                lcd.write_memory(first as u8, &expected[first..end])
                    .await
                    .unwrap();
                assert_eq!(
                    (bench.model().counters() - before).frames,
                    u64::from(end > first)
                );
                assert_eq!(bench.model().ram(), expected);
                assert_eq!(lcd.frame().nibbles()[first..end], expected[first..end]);
            }
        }
        assert_faultless(&bench);
    }

    async fn a_bad_write_changes_nothing() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        let before = bench.operations();
        let cases: [(u8, &[u8]); 5] = [
            (32, &[]),
            (255, &[1]),
            (31, &[1, 1]),
            (0, &[1; 257]),
            (0, &[1, 16]),
        ];
        for (address, nibbles) in cases {
            assert!(matches!(
                lcd.write_memory(address, nibbles).await,
                Err(Error::OutOfRange(_))
            ));
        }
        assert_eq!(bench.operations(), before);
        assert_eq!(lcd.frame().nibbles(), [0; 32]);
    }

    async fn the_driver_is_a_draw_target() {
        let (bench, mut lcd) = start_async::<B>(Config::new(&Glass::UNKNOWN)).await;
        assert_eq!(lcd.size(), Size::new(32, 4));
        let line = Line::new(Point::new(-2, -2), Point::new(300, 300));
        let Ok(()) = line
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
            .draw(&mut lcd);
        let Ok(()) = lcd.fill_solid(
            &Rectangle::new(Point::new(29, 1), Size::new(9, 2)),
            BinaryColor::On,
        );
        lcd.flush().await.unwrap();
        bench.assert_shows(&Picture::from_art(&[
            "#...............................",
            ".#...........................###",
            "..#..........................###",
            "...#............................",
        ]));
        assert_eq!(lcd.frame().pixel(Point::new(31, 2)), Some(BinaryColor::On));
        assert_eq!(lcd.frame().pixel(Point::new(256, 0)), None);
    }
}
