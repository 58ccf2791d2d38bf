//! display-interface in both directions, with each chip's RS polarity.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use lcd_bus::{FromDisplayInterface, ToDisplayInterface};

use crate::outside::{cycle, drives, drives_async, panel};
use crate::tap::*;

/// A HAL's parallel interface: D/C low for commands, and its own rest after each strobe.
struct Hal<M> {
    bench: Bench<M>,
    rest_ns: u64,
}

impl<M: Model> Hal<M> {
    fn send(&self, rs: Rs, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = data else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        assert!(
            rs == Rs::High || bytes.len() <= 7,
            "some implementations panic here"
        );
        for &byte in bytes {
            cycle(&self.bench, rs, byte, 200).map_err(|_| DisplayError::BusWriteError)?;
            self.bench.advance(self.rest_ns);
        }
        Ok(())
    }
}

#[twin(always)]
impl<M: Model> AsyncWriteOnlyDataCommand for Hal<M> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Rs::Low, commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Rs::High, data)
    }
}

#[twin(always)]
async fn command_async(
    interface: &mut impl AsyncWriteOnlyDataCommand,
    commands: &[u8],
    data: DataFormat<'_>,
) -> Result<(), DisplayError> {
    interface.send_commands(DataFormat::U8(commands)).await?;
    interface.send_data(data).await
}

on_buses! {
    [Bus8080]

    async fn an_interface_drives_the_ra8835_without_an_inverter() {
        let bench = panel();
        drives_async(
            &bench,
            FromDisplayInterface::new(
                Hal {
                    bench: bench.clone(),
                    rest_ns: 0,
                },
                bench.delay(),
            ),
        )
        .await;
        let bench = panel();
        let hal = Hal {
            bench: bench.clone(),
            rest_ns: 430,
        };
        drives_async(
            &bench,
            FromDisplayInterface::new(hal, bench.delay()).unpaced(),
        )
        .await;
    }

    async fn an_interface_drives_a_register_chip_and_its_error_is_kept() {
        let bench = watched(ra8816(B::INTERFACE));
        let mut bus = FromDisplayInterface::new(
            Hal {
                bench: bench.clone(),
                rest_ns: 0,
            },
            bench.delay(),
        );
        AsyncBus::write(&mut bus, Rs::Low, &WIDE).await.unwrap();
        AsyncBus::write(&mut bus, Rs::Low, &[X, 2, Y, 3])
            .await
            .unwrap();
        AsyncBus::repeat(&mut bus, Rs::High, 0xC5, 2).await.unwrap();
        assert_eq!([2, 3].map(|x| bench.model().ram(x, 3)), [Some(0xC5); 2]);
        bench.fail_once(0);
        assert!(matches!(
            AsyncBus::write(&mut bus, Rs::High, &[0]).await,
            Err(DisplayError::BusWriteError)
        ));
    }

    async fn every_data_format_reaches_the_ra8835_as_data() {
        let bench = panel();
        bench.advance(3_000_000);
        let mut interface =
            ToDisplayInterface::new(B::wire(&bench), ra8835::Config::new(48, 32).protocol());
        let (words, counting) = ([0x0102, 0x0304], Vec::from_iter(0..70));
        let (big, little): (&[u8], &[u8]) = (&[1, 2, 3, 4], &[2, 1, 4, 3]);
        for (data, expected) in [
            (DataFormat::U8(big), big),
            (DataFormat::U8Iter(&mut (0..70)), &counting),
            (DataFormat::U8Iter(&mut (0..64)), &counting[..64]),
            (
                DataFormat::U16(&words),
                if cfg!(target_endian = "big") {
                    big
                } else {
                    little
                },
            ),
            (DataFormat::U16BE(&mut { words }), big),
            (DataFormat::U16LE(&mut { words }), little),
            (DataFormat::U16BEIter(&mut words.into_iter()), big),
            (DataFormat::U16LEIter(&mut words.into_iter()), little),
        ] {
            transcript(&bench);
            command_async(&mut interface, &[0x42], data).await.unwrap();
            let data = expected.iter().map(|&byte| Transfer::Data(byte));
            assert_eq!(
                transcript(&bench),
                Vec::from_iter([Transfer::Command(0x42)].into_iter().chain(data))
            );
        }
    }
}

on_buses! {
    [Bus8080, Bus6800Nibble, Bus3Wire, BusI2c]

    async fn commands_reach_a_register_chip_as_registers_and_the_cause_of_a_failure_is_kept() {
        let bench = watched(ra8816(B::INTERFACE));
        let mut interface = ToDisplayInterface::new(B::wire(&bench), Protocol::default());
        command_async(&mut interface, &[X, 2, Y, 3], DataFormat::U8(&[0xC5]))
            .await
            .unwrap();
        assert_eq!(bench.model().ram(2, 3), Some(0xC5));
        assert!(interface.take_error().is_none());
        bench.fail_once(0);
        let outcome = command_async(&mut interface, &[X, 0], DataFormat::U8(&[])).await;
        assert!(matches!(outcome, Err(DisplayError::BusWriteError)));
        assert!(format!("{:?}", interface.take_error()).contains("Injected"));
    }
}
