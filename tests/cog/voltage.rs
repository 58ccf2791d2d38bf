//! The voltage on the glass, and its operating limit in section 9-2 of each datasheet.

use ra8816::Supplies;

use crate::rig::*;

fn is_remarked<const PART: u16>(bench: &Bench<Module<PART>>) -> bool {
    let remarks = bench.model().log().remarks();
    remarks.iter().any(|it| it.contains("operating limit"))
}

for_chips! {
    #[test]
    fn the_defaults_of_the_fields_are_those_of_the_default_configuration() {
        assert_eq!(SMALL.with_regulator(Regulator::default()).with_bias(Bias::default()), SMALL);
    }

    #[test]
    fn no_voltage_is_given_for_a_reference_or_a_v0_from_outside() {
        use Supplies::*;
        assert_eq!(SMALL.with_supplies(ExternalVlcd).v0_millivolts(), SMALL.v0_millivolts());
        for supplies in [ExternalReference, ExternalVlcdAndReference, ExternalV0, External] {
            assert_eq!(SMALL.with_supplies(supplies).v0_millivolts(), None);
        }
    }
}

/// The ratios are those of register 12h, and the formula is that of section 6-4-2.
#[test]
fn the_ra8816_stays_at_12_volts_up_to_the_ceilings_in_its_readme() {
    use chips::ra8816::{Regulator::*, *};
    for (regulator, ratio, ceiling) in [
        (Times3, 3.0, 31),
        (Times3_5, 3.5, 31),
        (Times4, 4.0, 31),
        (Times4_5, 4.5, 31),
        (Times5, 5.0, 31),
        (Times5_5, 5.5, 31),
        (Times6, 6.0, 27),
        (Times6_4, 6.4, 22),
    ] {
        let bench = Bench::new(module::<Bus8080>(48, 32));
        let config = SMALL.with_regulator(regulator).with_contrast(0);
        let mut lcd = start::<Bus8080>(&bench, config);
        for contrast in 0..=31 {
            let volts = ratio * (1.0 - (62.0 - 2.0 * f64::from(contrast)) / 162.0) * 2.1;
            let given = config.with_contrast(contrast).v0_millivolts().unwrap();
            assert!((f64::from(given) - 1_000.0 * volts).abs() <= 1.0, "{given}");
            lcd.set_contrast(contrast).unwrap();
            let is_too_high = [given > Config::MAX_V0_MILLIVOLTS, is_remarked(&bench)];
            assert_eq!(is_too_high, [contrast > ceiling; 2]);
        }
        bench.assert_clean();
    }
    for config in [
        SMALL.with_regulator(ExternalDivider),
        SMALL.with_contrast(32),
    ] {
        assert_eq!(config.v0_millivolts(), None);
    }
}

/// Section 6-4-1 says that about 5 V suits most glass.
#[test]
fn the_ra8825_starts_at_5_6_volts_and_only_its_last_ratio_is_too_high() {
    use chips::ra8825::{Regulator::*, *};
    let (bench, mut lcd) = small::<Bus8080>();
    assert_eq!(bench.model().v0_millivolts(), Some(5_600));
    for (regulator, millivolts) in [(Times2, 3_200), (Times4_5, 7_200), (Times5, 8_000)] {
        let given = SMALL.with_regulator(regulator).v0_millivolts().unwrap();
        assert_eq!(given, millivolts);
        lcd.set_regulator(regulator).unwrap();
        let is_too_high = [given > Config::MAX_V0_MILLIVOLTS, is_remarked(&bench)];
        assert_eq!(is_too_high, [regulator == Times5; 2]);
    }
}
