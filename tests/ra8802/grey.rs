//! Four grey levels, on a chip with each way of storing them.

use embedded_graphics::pixelcolor::Gray2;
use lcd_tests::random_ops;
use ra8802::{ConfigError, GreyBits, GreyTestPicture, Orientation, Pages};

use crate::rig::*;

const GREY: Config = Config::new(32, 4).with_chip(Chip::Ra8803);
const WAYS: [(GreyBits, sim::GreyBits); 3] = [
    (GreyBits::FirstPageHigh, sim::GreyBits::FirstPageHigh),
    (GreyBits::SecondPageHigh, sim::GreyBits::SecondPageHigh),
    (GreyBits::Adjacent, sim::GreyBits::Adjacent),
];

#[twin(always)]
async fn start_grey_async<B: Wired<Kind: SupportedBus>>(
    bits: GreyBits,
    chip: sim::GreyBits,
) -> (Rig, Ra8802Async<'static, B, 2>) {
    let bench = Bench::new(Chip8802::new(module::<B>(&GREY).grey_bits(chip)).unwrap());
    let buffer = vec![0xA5; GREY.grey_buffer_len()].leak();
    let mut lcd = Ra8802Async::init_grey(B::wire(&bench), &GREY, buffer)
        .await
        .unwrap();
    lcd.set_grey_bits(bits);
    (bench, lcd)
}

on_buses! {
    [Bus8080]

    async fn the_test_picture_is_right_only_with_the_chips_own_way() {
        let bands = |order: [u8; 4]| order.map(|level| [level; 8]).concat().repeat(4);
        for (driver, (bits, _)) in WAYS.into_iter().enumerate() {
            for (chip, (_, way)) in WAYS.into_iter().enumerate() {
                let (bench, mut lcd) = start_grey_async::<B>(bits, way).await;
                GreyTestPicture.draw(&mut lcd).unwrap();
                lcd.flush().await.unwrap();
                let shown = bench.model().grey_levels();
                assert_eq!(shown == bands([0, 1, 2, 3]), driver == chip);
                assert_eq!(shown == bands([0, 2, 1, 3]), driver + chip == 1);
                assert_eq!(register(&bench, 0x12) & 0x70, 0);
                bench.assert_clean();
            }
        }
    }

    async fn adjacent_bits_are_sent_as_the_ra8806_takes_them() {
        let (bench, mut lcd) = start_grey_async::<B>(GreyBits::Adjacent, sim::GreyBits::Adjacent).await;
        lcd.set_orientation(Orientation::UPRIGHT.mirrored());
        lcd.draw_iter((0..4).map(|x| Pixel(Point::new(31 - x, 0), Gray2::new(x as u8)))).unwrap();
        transcript(&bench);
        lcd.flush().await.unwrap();
        assert_eq!(data(&bench), [&[0b11_10_01_00][..], &[0; 31]].concat());
        lcd.flush().await.unwrap();
        assert_eq!(transcript(&bench), []);
    }

    async fn random_drawing_survives_faults() {
        for (seed, (bits, way)) in (0..).zip(WAYS) {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (bench, mut lcd) = start_grey_async::<B>(bits, way).await;
            let mut expected = [0; 128];
            for step in 0..random_ops(900) / 3 {
                let area = rectangle(rng.i32(-4..32), rng.i32(-1..4), rng.u32(..20), rng.u32(..4));
                let luma = rng.u8(..4);
                if rng.bool() {
                    lcd.fill_solid(&area, Gray2::new(luma)).unwrap();
                } else {
                    lcd.draw_iter(area.points().map(|it| Pixel(it, Gray2::new(luma)))).unwrap();
                }
                for Point { x, y } in area.intersection(&lcd.bounding_box()).points() {
                    expected[(32 * y + x) as usize] = 3 - luma;
                }
                match rng.u8(..20) {
                    0 => {
                        lcd.fill_memory(0xF0).await.unwrap();
                        expected = std::array::from_fn(|at| if at % 8 < 4 { 3 } else { 0 });
                    }
                    1..4 => bench.fail_once(rng.u64(..300)),
                    _ => {}
                }
                let outcome = lcd.flush().await;
                bench.heal();
                if outcome.is_err() && lcd.flush().await.is_err() {
                    lcd.restore().await.unwrap();
                }
                assert_eq!(bench.model().grey_levels(), expected, "{bits:?}, step {step}");
            }
            bench.assert_clean();
        }
    }

    async fn what_needs_one_bit_pages_is_refused() {
        let (bench, mut lcd) = start_grey_async::<B>(WAYS[0].0, WAYS[0].1).await;
        transcript(&bench);
        for outcome in [
            lcd.print("A").await,
            lcd.read_glyph('A').await.map(drop),
            lcd.set_shown_pages(Pages::First).await,
            lcd.write_memory(&rectangle(0, 0, 8, 1), &[0]).await,
        ] {
            assert!(matches!(outcome, Err(Error::Unsupported(_))));
        }
        for config in [GREY.with_chip(Chip::Ra8802), GREY.with_page_flipping()] {
            let mut buffer = vec![0; config.grey_buffer_len()];
            let refused = Ra8802Async::init_grey(B::wire(&bench), &config, &mut buffer).await;
            assert_eq!(refused.err().unwrap().error(), &Error::Config(ConfigError::Grey));
        }
        assert_eq!(transcript(&bench), []);
    }
}

#[test]
fn huge_rectangles_are_clipped() {
    let (bench, mut lcd) = start_grey::<Bus8080>(WAYS[0].0, WAYS[0].1);
    let everything = rectangle(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    lcd.fill_solid(&everything, Gray2::new(2)).unwrap();
    let from_row_2 = rectangle(i32::MIN, 2, u32::MAX, u32::MAX);
    lcd.fill_contiguous(&from_row_2, std::iter::repeat(Gray2::BLACK))
        .unwrap();
    // The first three colours are left of the glass.
    let colours = [0, 0, 0, 3, 1].map(Gray2::new);
    lcd.fill_contiguous(&rectangle(-3, 0, u32::MAX, u32::MAX), colours)
        .unwrap();
    lcd.flush().unwrap();
    let expected = [&[0, 2][..], &[1; 62], &[3; 64]].concat();
    assert_eq!(bench.model().grey_levels(), expected);
}
