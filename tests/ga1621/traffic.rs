//! The exact bits on the wires, and how few of them there are.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ga1621::{Config, Ga1621, Ga1621Async, Rate, Segment, Supply, Tone};
use lcd_sim::wiring::{Bus1621, Bus1621Spi};
use lcd_sim::{ViolationKind, block_on, ga1621 as model};
use lcd_twin::twin;

use crate::rig::{
    self, Bench, Wiring, assert_faultless, start, start_async, start_unwatched,
    start_unwatched_async,
};

/// The RAM is what Tasmota's tables give for 23.4 °C over 56.7 %RH.
#[test]
fn the_sonoff_gets_what_tasmota_sends() {
    let (bench, mut lcd) = start::<Bus1621>(Config::SONOFF);
    lcd.print_fixed(234, 1).unwrap();
    lcd.row(1).unwrap().print_float(56.7, 1).unwrap();
    lcd.set_icon("°C", true).unwrap();
    lcd.set_icon("%RH", true).unwrap();
    lcd.flush().unwrap();

    let bits = |nibble: &u8| format!("{:04b}", nibble.reverse_bits() >> 4);
    let ram: String = bench.model().ram()[16..].iter().map(bits).collect();
    let expected = "00000000 10111100 10011111 01001111 10100001 11011111 11011011 00000000";
    assert_eq!(ram, expected.replace(' ', ""));
}

#[twin(always)]
async fn flush_cost_async<B: Wiring>(bench: &Bench, lcd: &mut Ga1621Async<B>) -> (u64, u64) {
    let before = bench.model().counters();
    lcd.flush().await.unwrap();
    let used = bench.model().counters() - before;
    (used.write_clocks, used.frames)
}

/// The cheapest of all ways to cover the changed addresses with frames.
fn fewest_clocks(changed: u32, whole_bytes: bool) -> u64 {
    let mut from = [0; 33];
    for first in (0..32).rev() {
        let with_a_frame = (first + 1..=32).map(|end| {
            let clocks = 9 + 4 * (end - first) as u64;
            from[end] + clocks.next_multiple_of(if whole_bytes { 8 } else { 1 })
        });
        let skipped = (changed >> first & 1 == 0).then_some(from[first + 1]);
        from[first] = with_a_frame.chain(skipped).min().unwrap();
    }
    from[0]
}

#[twin(always)]
async fn tour_async<B: Wiring>() -> String {
    let bench = Bench::recording(model::Ga1621::new());
    let mut lcd = Ga1621Async::init(B::wire(&bench), &Config::PDC_6X1)
        .await
        .unwrap();
    lcd.print_float(-12.345, 3).unwrap();
    lcd.flush().await.unwrap();
    lcd.set_tone(Some(Tone::Khz2)).await.unwrap();
    lcd.start_watchdog(Rate::Hz1).await.unwrap();
    lcd.write_memory(30, &[1, 2]).await.unwrap();
    lcd.sleep().await.unwrap();
    lcd.wake().await.unwrap();
    lcd.restore().await.unwrap();
    assert_eq!(rig::frames(&bench).len(), 14);
    rig::vcd(&bench)
}

#[test]
fn blocking_and_async_move_the_wires_alike() {
    assert_eq!(tour::<Bus1621>(), block_on(tour_async::<Bus1621>()));
    assert_eq!(tour::<Bus1621Spi>(), block_on(tour_async::<Bus1621Spi>()));
}

/// valerionew/ht1621-7-seg#4: a fast processor outran the chip. The bench's pins take no time.
#[test]
fn the_supply_sets_the_speed() {
    let run = |chip, supply| {
        let bench = Bench::new(model::Ga1621::new().with_supply(chip));
        let mut lcd = Ga1621::init(bench.bus_1621(), &Config::PDC_6X1.with_supply(supply)).unwrap();
        lcd.read_memory(0, &mut [0; 2]).unwrap();
        bench
    };
    let slow = run(model::Supply::V3, Supply::V3);
    let fast = run(model::Supply::V5, Supply::V5);
    slow.assert_clean();
    fast.assert_clean();
    assert!(fast.now() < slow.now());

    let too_fast = run(model::Supply::V3, Supply::V5);
    assert!(lcd_sim::Model::log(&*too_fast.model()).count(ViolationKind::Timing) > 0);
}

/// Titan's TM1621 sheet asks for 4 µs, which the model does not check.
#[test]
fn cs_stays_high_long_enough_for_a_tm1621() {
    for file in [tour::<Bus1621>(), tour::<Bus1621Spi>()] {
        let cs = rig::vcd_id(&file, lcd_sim::Wire::Cs);
        let (mut now, mut rose, mut gaps) = (0_u64, 0, Vec::new());
        for change in file.lines().filter_map(|line| line.split_at_checked(1)) {
            match change {
                ("#", time) => now = time.parse().unwrap(),
                ("1", wire) if wire == cs => rose = now,
                ("0", wire) if wire == cs => gaps.push(now - rose),
                _ => {}
            }
        }
        assert!(gaps.iter().min() >= Some(&4_000));
    }
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    /// The frames are those of hedgehogV/HT1621-lcd, and the RAM that of several libraries.
    async fn sends_what_field_firmware_sends() {
        let cases = [
            (
                "123456",
                [0xA, 0xF, 0xA, 0xD, 0x6, 0xC, 0xE, 0x5, 0xC, 0x7, 0x6, 0x0],
                "101 000000 0101 1111 0101 1011 0110 0011 0111 1010 0011 1110 0110 0000",
                0xA0_2F_AD_B1_BD_1F_30_00_u64,
            ),
            (
                "-12.345",
                [0xA, 0xD, 0x6, 0xC, 0xF, 0x5, 0xC, 0x7, 0x6, 0x0, 0x0, 0x4],
                "101 000000 0101 1011 0110 0011 1111 1010 0011 1110 0110 0000 0000 0010",
                0xA0_2D_B1_FD_1F_30_01_00,
            ),
        ];
        for (text, ram, bits, bytes) in cases {
            let bench = Bench::recording(model::Ga1621::new());
            let mut lcd = Ga1621Async::init(B::wire(&bench), &Config::PDC_6X1)
                .await
                .unwrap();
            lcd.print("888888").unwrap();
            lcd.flush().await.unwrap();
            lcd.print(text).unwrap();
            lcd.flush().await.unwrap();

            let expected = if B::IS_SPI {
                format!("{bytes:064b}")
            } else {
                bits.replace(' ', "")
            };
            assert_eq!(rig::frames(&bench).last(), Some(&expected));
            assert_eq!(bench.model().ram()[..12], ram);
            assert_eq!(bench.model().ram()[12..], [0; 20]);
            assert_eq!(rig::text(&bench), text);
            assert_faultless(&bench);
        }
    }

    async fn keeps_to_the_clock_budgets() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        let init = bench.model().counters();
        assert_eq!(
            (init.write_clocks, init.frames),
            (if B::IS_SPI { 232 } else { 224 }, 3)
        );

        for (text, pins, spi, frames) in [
            ("", 0, 0, 0),
            ("888888", 57, 64, 1),
            ("888881", 17, 24, 1),
            ("888887", 13, 16, 1),
            ("888887", 0, 0, 0),
            // One nibble at one end, and two at the other.
            ("188881", 30, 40, 2),
        ] {
            // Clearing and redrawing costs nothing.
            let Ok(()) = lcd.clear(BinaryColor::Off);
            lcd.print(text).unwrap();
            let clocks = if B::IS_SPI { spi } else { pins };
            assert_eq!(
                flush_cost_async(&bench, &mut lcd).await,
                (clocks, frames),
                "{text}"
            );
        }
        assert_faultless(&bench);
    }

    async fn no_plan_has_fewer_clocks() {
        let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
        let mut random = fastrand::Rng::with_seed(1621);
        let every_small = (0..1 << 12).map(|changed| changed << 20);
        let mut expected = [0; 32];
        let sparse: Vec<u32> = (0..1_000)
            .map(|round| (0..=round % 3).fold(u32::MAX, |mask, _| mask & random.u32(..)))
            .collect();
        for changed in every_small.chain(sparse) {
            for address in (0..32).filter(|address| changed >> address & 1 != 0) {
                let bit = random.u8(..4);
                expected[usize::from(address)] ^= 1 << bit;
                let segment = Segment::new(address, bit).unwrap();
                let lit = lcd.frame().is_lit(segment);
                lcd.frame_mut().set_segment(segment, !lit);
            }
            let (clocks, _) = flush_cost_async(&bench, &mut lcd).await;
            assert_eq!(clocks, fewest_clocks(changed, B::IS_SPI), "{changed:032b}");
            assert_eq!(bench.model().ram(), expected);
        }
        // In particular, no padding relied on what the chip does with it.
        assert_faultless(&bench);
    }
}
