//! Glass files as people type and paste them.

use lcd_sim::Picture;
use lcd_sim::ga1621::{Description, Face};

const CLEAN: &str = "lcd-glass 1
name panel
units 1 mA
0: 1a 1b 1c 1d
1: 1e - 1f 1g
10: - [mA] 1:
";

fn parse(file: &str) -> (Description, Vec<String>) {
    let (glass, warnings) = Description::parse_with_warnings(file).unwrap();
    (glass, warnings.iter().map(ToString::to_string).collect())
}

/// Checks that `file` means what [`CLEAN`] does, and has one warning or none.
#[track_caller]
fn assert_clean_but_for(file: &str, warning: Option<&str>) {
    let (glass, warnings) = parse(file);
    assert_eq!(glass, parse(CLEAN).0, "{file}");
    assert_eq!(
        warnings.len(),
        usize::from(warning.is_some()),
        "{file}{warnings:?}"
    );
    assert!(
        warning.is_none_or(|it| warnings[0].starts_with(it)),
        "{warnings:?}"
    );
}

#[test]
fn the_clean_file_is_read_without_a_warning() {
    let (glass, warnings) = parse(CLEAN);
    let digit = &glass.rows[0][0];
    assert_eq!(
        (digit.colon, &digit.segments[6]),
        (Some((10, 2)), &("g".into(), (1, 3)))
    );
    assert_eq!(glass.icons[0].unit, Some((0, "mA".into())));
    assert_eq!(warnings, [""; 0]);
}

#[test]
fn an_empty_cell_keeps_its_column() {
    let pasted = CLEAN.replace(" - ", "  ").replace(' ', "\t");
    assert_clean_but_for(
        &pasted,
        Some("line 5: two tabs in a row are read as an empty cell"),
    );
    for comma in [",", ";", "，"] {
        assert_clean_but_for(&pasted.replace('\t', comma), None);
    }
    let quoted = CLEAN
        .lines()
        .map(|line| format!("\"{}\"\n", line.replace(' ', "\"\t\"")));
    assert_clean_but_for(&String::from_iter(quoted), None);
    let typed = "lcd-glass 1\nname panel\nunits mA\n0: 1a,1b,1c,1d\n1: 1e,,1f,1g\n10: ,[mA],1:";
    assert_clean_but_for(typed, None);
}

#[test]
fn tabs_that_only_align_keep_their_meaning() {
    let warning = Some("line 6: two tabs in a row are read as one");
    assert_clean_but_for(&CLEAN.replace(" 1b", "\t\t1b"), None);
    assert_clean_but_for(
        &CLEAN.replace(" 1b", "\t\t1b").replace(" 1:", "\t\t1:"),
        warning,
    );
    for (file, has_warning) in [
        ("commons 2\n0:\t[long]\t[b]\n1:\t[c]\t\t[d]", false),
        ("0:\t[long]\t[b]\n1:\t[c]\t\t[d]", true),
        ("0:\t[long]\t[b]\t[b]\t[b]\n1:\t[c]\t\t[d]", true),
        ("0:\t\t[a]\t[b]\n1:\t\t[c]\t[d]", true),
    ] {
        let (glass, warnings) = parse(&format!("lcd-glass 1\n{file}"));
        assert_eq!(glass.icons[3].places, [(1, 1)], "{file}");
        assert_eq!(!warnings.is_empty(), has_warning, "{file}");
    }
}

#[test]
fn a_capital_g_on_seven_segments_is_the_middle_bar() {
    let warning = Some("line 4: digit 1 has no other part of 14 segments");
    assert_clean_but_for(&CLEAN.replace("1g", "1G"), warning);
    assert_clean_but_for(&CLEAN.replace("1a 1b", "1A 1B"), None);
}

#[test]
fn units_need_no_row_on_a_glass_of_one_row() {
    assert_clean_but_for(&CLEAN.replace("units 1", "units"), None);
    assert_clean_but_for(&CLEAN.replace("units 1", "units １"), None);
    let (glass, warnings) = parse("lcd-glass 1\nrows 1 1\nunits V\n0: 1bc 2bc [V]");
    assert_eq!(glass.icons[0].units, [(0, "V".into())]);
    assert!(warnings[0].starts_with("line 3: these units name no row"));
}

#[test]
fn one_word_of_units_that_means_nothing_is_only_a_warning() {
    for (word, warning) in [
        ("W", "there is no icon \"W\""),
        ("1", "the line names no unit"),
    ] {
        let file = format!("{CLEAN}units {word}");
        assert_clean_but_for(&file, Some(&format!("line 7: {warning}")));
    }
}

#[test]
fn commas_full_width_forms_and_hexadecimal_addresses_work() {
    for (from, to) in [
        ("\n", ",\n"),
        (" 1", ", 1"),
        (":", "："),
        (": ", ":"),
        ("[mA]", "［mA］"),
        (" - ", " – "),
        ("10:", "0x0A:"),
        ("\n0:", "\n0x00:"),
        ("name", "Name:"),
    ] {
        assert_clean_but_for(&CLEAN.replace(from, to), None);
    }
}

#[test]
fn names_keep_their_commas_and_full_width_forms() {
    let (glass, _) = parse("lcd-glass 1\nname a, b：c\nunits 1 x,y ％\n0: 1bc [x,y] [％] [\"]");
    let names = Vec::from_iter(
        glass
            .icons
            .iter()
            .map(|icon| (&*icon.name, icon.units.len())),
    );
    assert_eq!(
        (&*glass.name, &*names),
        ("a, b：c", &[("x,y", 1), ("％", 1), ("\"", 0)][..])
    );
}

#[test]
fn a_digit_that_lacks_a_segment_opens_with_a_warning() {
    let warnings = |parts: &str| parse(&format!("lcd-glass 1\n0: {parts}")).1;
    let expected = "line 2: digit 1 lacks segment e, f, g, so it cannot show every character";
    assert_eq!(warnings("1a 1b 1c 1d"), [expected]);
    assert!(warnings("1abcdef 1gG 1hijk 1m")[0].contains("lacks segment l,"));
    for sound in ["1bc", "1b 1c", "1adeg 1b 1c", "1abcdef 1gG 1hjkm 1il"] {
        assert_eq!(warnings(sound), [""; 0], "{sound}");
    }
}

#[test]
fn an_icon_may_have_several_spellings_and_rows() {
    let file = "lcd-glass 1\nrows 1 1\nunits 1 W watt=W kW=k+W\nunits 2 W\n0: 1bc 2bc [W] [k]";
    let icons = parse(file).0.icons;
    let units = |index: usize| Vec::from_iter(icons[index].units.iter().map(|it| (it.0, &*it.1)));
    assert_eq!(units(0), [(0, "W"), (0, "watt"), (0, "kW"), (1, "W")]);
    assert_eq!(units(1), [(0, "kW")]);
}

#[test]
fn each_bit_of_a_sign_a_colon_or_a_leading_point_reads_as_itself() {
    for (parts, alone, together) in [
        ("1- 1+", ["- ", "+ "], "± "),
        ("1- 1|", ["- ", "| "], "+ "),
        ("1^ 1_", [" ˙", " ˳"], " :"),
        ("1: 1:", [" ˙", " ˳"], " :"),
        (".1 1.", [". ", " ."], ". ."),
    ] {
        let glass = parse(&format!("lcd-glass 1\n0: {parts} 1bc")).0;
        let face =
            |bits: u32| Face::described(&glass, Picture::from_fn(1, 2, |_, y| bits >> y & 1 != 0));
        assert_eq!(
            [1, 2, 3].map(|bits| face(bits).text()),
            [alone[0], alone[1], together]
        );
        for bits in [1, 2] {
            assert_ne!(face(bits).to_string(), face(0).to_string(), "{parts}");
            assert_ne!(face(bits).to_png(), face(0).to_png(), "{parts}");
        }
    }
}

#[test]
fn a_part_that_cannot_stand_alone_is_a_mistake() {
    for (parts, message) in [
        (
            "1|",
            "digit 1 has a plus sign's upright bar, but no minus sign",
        ),
        ("1_", "digit 1 has a colon's lower dot, but no upper dot"),
        (
            "1^",
            "digit 1 has a colon's upper dot, but no point or lower dot",
        ),
        ("2bc .2", "digit 2 does not start a row"),
        ("2bc 2+", "digit 2 does not start a row"),
        (
            "1: 1: 1:",
            "\"1:\" names a part that is in the file already",
        ),
        (".1a", "\".1a\" is not a part"),
    ] {
        let error = format!("lcd-glass 1\n0: 1bc {parts}")
            .parse::<Description>()
            .unwrap_err();
        assert!(
            error.to_string().starts_with(&format!("line 2: {message}")),
            "{error}"
        );
    }
}
