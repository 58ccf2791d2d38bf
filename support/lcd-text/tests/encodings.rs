//! Compares every code and every character with `encoding_rs`.

use std::collections::BTreeMap;

use lcd_text::Charset;

type Codes = BTreeMap<char, u16>;

/// What `reference` decodes each of `codes` to, leaving out its private-use characters.
fn decoded(reference: &'static encoding_rs::Encoding, codes: impl Iterator<Item = u16>) -> Codes {
    let decode = |code: u16| {
        let bytes = code.to_be_bytes();
        let bytes = &bytes[usize::from(code < 0x100)..];
        let text = reference.decode_without_bom_handling_and_without_replacement(bytes)?;
        let character = text.parse().ok()?;
        (!('\u{E000}'..='\u{F8FF}').contains(&character)).then_some((character, code))
    };
    codes.filter_map(decode).collect()
}

/// Asserts that, of all Unicode, `charset` encodes ASCII, `expected` and `other_spellings` alone.
fn assert_encodes(charset: Charset, mut expected: Codes, other_spellings: &[(&str, u16)]) {
    for &(spellings, code) in other_spellings {
        for character in spellings.chars() {
            assert_eq!(
                expected.insert(character, code),
                None,
                "{character} is standard"
            );
        }
    }
    let not_ascii = if charset == Charset::RA8835 {
        "\\~"
    } else {
        ""
    };
    expected.extend(
        (' '..='~')
            .filter(|&c| !not_ascii.contains(c))
            .map(|c| (c, c as u16)),
    );
    let differences: Vec<_> = ('\0'..=char::MAX)
        .map(|c| (c, charset.encode(c), expected.get(&c).copied()))
        .filter(|(_, ours, theirs)| ours != theirs)
        .collect();
    assert!(differences.is_empty(), "{differences:X?}");
}

/// The characters that `reference` encodes otherwise than `codes` says.
fn encoded_differently(reference: &'static encoding_rs::Encoding, codes: &Codes) -> String {
    let differs = |(character, code): &(&char, &u16)| {
        *reference.encode(&character.to_string()).0 != code.to_be_bytes()
    };
    codes.iter().filter(differs).map(|(&c, _)| c).collect()
}

#[test]
fn gb2312_is_the_standard_part_of_gbk() {
    let added_by_gbk =
        |code| matches!(code, 0xA2A1..=0xA2AA | 0xA2E3 | 0xA6D9..=0xA6F5 | 0xA8BB..=0xA8C0);
    let rows = (0xA1A1..=0xA9FE).chain(0xB0A1..=0xF7FE);
    let codes = rows.filter(|&code| code & 0xFF >= 0xA1 && !added_by_gbk(code));
    let standard = decoded(encoding_rs::GBK, codes);
    assert_eq!(standard.len(), 7445);
    assert_eq!(encoded_differently(encoding_rs::GBK, &standard), "");
    let other_spellings = [
        ("\u{FF64}", 0xA1A2),
        ("\u{FF61}", 0xA1A3),
        ("\u{30FB}\u{2027}\u{2022}\u{2219}\u{22C5}\u{FF65}", 0xA1A4),
        ("\u{2015}", 0xA1AA),
        ("\u{301C}\u{223C}", 0xA1AB),
        ("\u{22EF}", 0xA1AD),
        ("\u{FF62}", 0xA1B8),
        ("\u{FF63}", 0xA1B9),
        ("≦", 0xA1DC),
        ("≧", 0xA1DD),
        ("¢", 0xA1E9),
        ("£", 0xA1EA),
        ("\u{3007}", 0xA1F0),
        ("¥", 0xA3A4),
        ("\u{203E}\u{AF}", 0xA3FE),
        ("\u{2206}", 0xA6A4),
        ("\u{2126}", 0xA6B8),
        ("\u{B5}", 0xA6CC),
    ];
    assert_encodes(Charset::GB2312, standard, &other_spellings);
}

#[test]
fn big5_is_the_standard_part_of_the_web_encoding() {
    let codes = (0xA140..=0xA3BF)
        .chain(0xA440..=0xC67E)
        .chain(0xC940..=0xF9D5);
    let standard = decoded(encoding_rs::BIG5, codes);
    // 408 symbols and 5,401 + 7,652 ideographs. A2CC and A2CE repeat 十 and 卅.
    assert_eq!(standard.len(), 408 + 5401 + 7652 - 2);
    // The web prefers the extensions' copies of these, which a standard ROM lacks.
    assert_eq!(encoded_differently(encoding_rs::BIG5, &standard), "═╞╡╪仝");
    let other_spellings = [
        ("\u{FF61}", 0xA143),
        ("\u{2022}", 0xA145),
        ("\u{22EF}", 0xA14B),
        ("\u{FF64}", 0xA14E),
        ("\u{30FB}\u{2219}\u{22C5}\u{FF65}", 0xA150),
        ("\u{2015}", 0xA158),
        ("\u{FF62}", 0xA175),
        ("\u{FF63}", 0xA176),
        ("\u{3007}", 0xA1B3),
        ("\u{203E}", 0xA1C2),
        ("≤", 0xA1D8),
        ("≥", 0xA1D9),
        ("\u{301C}\u{223C}", 0xA1E3),
        ("♁", 0xA1F2),
        ("☉", 0xA1F3),
        ("\u{2016}", 0xA1FC),
        ("¥", 0xA244),
        ("¢", 0xA246),
        ("£", 0xA247),
        ("\u{2206}", 0xA347),
        ("\u{2126}", 0xA35B),
        ("\u{B5}", 0xA367),
    ];
    assert_encodes(Charset::BIG5, standard, &other_spellings);
}

#[test]
fn latin_sets_are_iso_8859() {
    let latin1 = [
        ("￠", 0xA2),
        ("￡", 0xA3),
        ("￥", 0xA5),
        ("\u{FFE3}\u{203E}", 0xAF),
        ("\u{3BC}", 0xB5),
        ("\u{30FB}\u{2027}\u{2022}\u{2219}\u{22C5}\u{FF65}", 0xB7),
    ];
    for (charset, reference, other_spellings) in [
        (Charset::LATIN_1, encoding_rs::WINDOWS_1252, &latin1[..]),
        (Charset::LATIN_2, encoding_rs::ISO_8859_2, &[]),
        (
            Charset::LATIN_3,
            encoding_rs::ISO_8859_3,
            &[latin1[1], latin1[4], latin1[5]],
        ),
        (Charset::LATIN_4, encoding_rs::ISO_8859_4, &[latin1[3]]),
    ] {
        // The no-break space prints as a space, and the soft hyphen as nothing.
        let codes = (0xA1..=0xFF).filter(|&code| code != 0xAD);
        assert_encodes(charset, decoded(reference, codes), other_spellings);
    }
}

#[test]
fn ra8835_set_is_jis_x_0201_with_the_datasheets_symbols() {
    let katakana = decoded(encoding_rs::SHIFT_JIS, 0xA1..=0xDF);
    assert_eq!(katakana.len(), 63);
    let others = [
        ("█", 0x10),
        ("¥￥", 0x5C),
        ("¦", 0x7C),
        ("→", 0x7E),
        ("←", 0x7F),
        ("。", 0xA1),
        ("「", 0xA2),
        ("」", 0xA3),
        ("、", 0xA4),
        ("\u{B7}\u{30FB}\u{2027}\u{2022}\u{2219}\u{22C5}", 0xA5),
        ("°", 0xDF),
    ];
    assert_encodes(Charset::RA8835, katakana, &others);
}

#[test]
fn sets_without_a_table_are_ascii_and_temperatures() {
    for (charset, codes) in [
        (Charset::default(), &[][..]),
        (Charset::GB2312_LITERALS, &[('°', 0xA1E3), ('℃', 0xA1E6)]),
        (Charset::BIG5_LITERALS, &[('°', 0xA258), ('℃', 0xA24A)]),
    ] {
        assert_encodes(charset, codes.iter().copied().collect(), &[]);
    }
}
