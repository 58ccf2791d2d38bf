//! What depends on the scan's position: status, snow and tearing.

use crate::host::{FRAME, Host, LINE};

/// Shows graphics, with the scan restarted at the time returned.
fn scanning(system: &str) -> (Host, u64) {
    let mut host = Host::showing("5B 0C; 46 00 00; 40");
    let started = host.bench.now() - host.pace[2];
    let parameters: Vec<u8> = system
        .split(' ')
        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
        .collect();
    host.data(&parameters);
    host.send("59 04");
    (host, started)
}

fn wait_until(host: &Host, time: u64) {
    host.bench.advance(time - host.bench.now());
}

#[test]
fn status_is_low_between_lines() {
    let (mut host, started) = scanning("30");
    assert_eq!(host.bench.model().frame_ns(), FRAME);
    // 18 idle slots and a clock, then 40 slots of fetching.
    for (line, (phase, d6)) in (1..).zip([(0, 0), (16_299, 0), (16_300, 0x40), (LINE - 1, 0x40)]) {
        wait_until(&host, started + line * LINE + phase - host.pace[0]);
        assert_eq!(host.status() & 0x40, d6, "{phase} ns into a line");
    }
    assert!(host.assumes("D6"));
    host.bench.assert_clean();
}

#[test]
fn snow_falls_outside_the_safe_window() {
    let (mut host, started) = scanning("30");
    host.send("42");
    // It opens after 45 clocks and lasts (39h - 27h - 7) x 9 (p. 40).
    for (line, (phase, total)) in
        (1..).zip([(4499, 1), (4500, 1), (14_399, 1), (14_400, 2), (30_000, 3)])
    {
        wait_until(
            &host,
            started + line * LINE + phase - host.pace[0] - host.pace[1],
        );
        host.data(&[0]);
        assert_eq!(host.bench.model().snow(), total, "{phase} ns into a line");
    }
    host.send("58");
    host.store(0, &[0; 100]);
    assert_eq!(host.bench.model().snow(), 3);
    host.bench.assert_clean();
}

#[test]
fn the_shortest_line_has_no_safe_window() {
    let (mut host, _) = scanning("30 87 07 27 2B");
    host.store(0, &[0; 100]);
    assert_eq!(host.bench.model().snow(), 100);
}

#[test]
fn tearing_counts_only_ram_in_view() {
    let (mut host, _) = scanning("30 87 07 28 39 EF 30 00");
    host.store(0, &[0; 48]);
    assert_eq!(host.bench.model().tearing(), 40);
    host.store(239 * 48 + 39, &[0; 48]);
    host.store(0x3000, &[0; 10]);
    assert_eq!(host.bench.model().tearing(), 41);
}

#[test]
fn a_page_flip_takes_effect_with_the_next_frame() {
    let (mut host, started) = scanning("30");
    let tears = |host: &mut Host, address| {
        let before = host.bench.model().tearing();
        host.store(address, &[0]);
        host.bench.model().tearing() > before
    };
    host.send("44 00 60");
    wait_until(&host, started + FRAME - LINE);
    assert!(tears(&mut host, 0) && !tears(&mut host, 0x6000));
    wait_until(&host, started + FRAME);
    assert!(!tears(&mut host, 0) && tears(&mut host, 0x6000));
}
