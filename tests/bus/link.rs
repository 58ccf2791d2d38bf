//! What the drivers' link does with a transfer or a reset that is cut short.

use lcd_driver::{Link, LinkAsync, LinkError};
use lcd_sim::poll_then_drop;
use lcd_sim::wiring::Bus8080;

use crate::tap::*;

#[test]
fn only_a_group_of_bytes_that_fails_puts_the_link_out_of_step() {
    for (bytes, expected) in [
        (&[0x41][..], Ok(())),
        (&[0xCB, 0xAE], Err(LinkError::OutOfStep)),
    ] {
        let bench = Tap::bench(Interface::I8080);
        let mut link = Link::new(started::<Bus8080>(&bench));
        link.initialised = true;
        link.write_character(Rs::High, bytes).unwrap();
        assert_eq!(link.check(), Ok(()));
        bench.fail_once(3);
        link.write_character(Rs::High, bytes).unwrap_err();
        assert_eq!(link.check(), expected);
    }
}

#[test]
fn a_reset_that_is_dropped_lets_go_of_the_pin() {
    let mut dropped_while_low = 0;
    for polls in 1.. {
        let bench = Tap::bench(Interface::I8080);
        let mut link = LinkAsync::new(started::<Bus8080>(&bench));
        let finished = poll_then_drop(link.reset(1_000_000, 3_000_000), polls).is_some();
        assert!(bench.levels().is_high(Wire::Rst));
        if finished {
            break;
        }
        let tap = bench.model();
        let [falls, rises] = [false, true].map(|high| tap.edges(Wire::Rst, high));
        dropped_while_low += u32::from(!falls.is_empty() && rises[0].0 == bench.now());
    }
    assert!(dropped_while_low > 0);
}
