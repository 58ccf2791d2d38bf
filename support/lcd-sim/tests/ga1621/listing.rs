//! The listing.

use lcd_sim::ga1621::Ga1621;

use crate::{Host, listed::listed};

#[test]
fn commands_and_frames_are_put_into_words() {
    let host = Host::on(Ga1621::new());
    let lines = listed(&host.bench, || {
        host.commands(&[0x01, 0x29, 0x03, 0xA3, 0x30]);
        host.frame("101 000010 1000 0101");
        host.frame("101 001000 1111");
        host.frame("110 000010 rrrr rrrr");
    });
    assert_eq!(
        lines,
        [
            "SYS EN [01]: oscillator on",
            "BIAS 1/3 [29]: 4 commons",
            "LCD ON [03]: bias generator on",
            "F8 [A3]: time base at 8 Hz",
            "unknown command [30]: no effect",
            "reserved violation: there is no command 0x30",
            "WRITE 2 nibbles to address 2: 1 A",
            "WRITE 1 nibble to address 8: F",
            "READ 2 nibbles from address 2: 1 A",
        ]
    );
}

#[test]
fn only_the_codes_that_the_chip_lacks_are_unknown() {
    let host = Host::on(Ga1621::new());
    for code in 0..=255 {
        let lines = listed(&host.bench, || host.commands(&[code]));
        let refused = lines.iter().any(|it| it.contains("there is no command"));
        assert_eq!(lines[0].starts_with("unknown"), refused, "{lines:?}");
    }
}
