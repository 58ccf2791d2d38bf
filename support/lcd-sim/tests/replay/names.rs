//! Finding the chip's wires among a capture's signals.

use lcd_sim::replay::{Error, ErrorKind, Replay};
use lcd_sim::{Interface, Wire};

use crate::spy::{play_with, vcd, wires};

const DATA: &str = "$var wire 8 d d $end";

/// The signal chosen for each wire, in the order of the bus's wires.
fn chosen(interface: Interface, declarations: &str, mappings: &[&str]) -> Result<String, Error> {
    let mut replay = Replay::new();
    for mapping in mappings {
        replay = replay.map(mapping.parse()?);
    }
    let report = play_with(replay, interface, vcd("1ns", declarations, ""))?.report;
    Ok(report
        .wires
        .into_iter()
        .map(|(_, name)| name)
        .collect::<Vec<_>>()
        .join(","))
}

#[test]
fn common_names_are_known() {
    for (interface, names) in [
        (Interface::I8080Nibble, "nCS,A0,/WR,RD#,DB0,DB1,DB2,DB3,RES"),
        (
            Interface::I8080Nibble,
            "LCD_CSB,lcd_dc,WRX,n_oe,data_0,data_1,data_2,data_3,reset_n",
        ),
        (Interface::M6800Nibble, "~ce,C/D,EN,R/W#,d0,d1,d2,d3,!rst"),
        (Interface::Spi, "SS,SCLK,MOSI,MISO"),
        (Interface::I2c, "SCL,SDA"),
        (Interface::Ht1621, "CS,WR,RD,DAT"),
        (Interface::Ht1621, "EN,SCLK,MOSI"),
        (Interface::ThreeWire, "EN,SCLK,MOSI"),
    ] {
        assert_eq!(chosen(interface, &wires(names), &[]).unwrap(), names);
    }
}

#[test]
fn a_vague_name_counts_only_alone() {
    assert_eq!(
        chosen(Interface::ThreeWire, &wires("clk,sda"), &[]).unwrap(),
        "clk,sda"
    );
    assert_eq!(
        chosen(Interface::ThreeWire, &wires("clk,sck,sda"), &[]).unwrap(),
        "sck,sda"
    );
}

#[test]
fn an_inverted_wire_is_not_taken() {
    for name in ["/E", "e_n", "nE"] {
        let error = chosen(
            Interface::M6800,
            &(wires(&format!("rs,{name}")) + DATA),
            &[],
        )
        .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MissingWire, "{name}");
    }
}

#[test]
fn a_missing_wire_lists_those_found() {
    assert_eq!(
        chosen(Interface::I8080, &(wires("CH1,CH2") + DATA), &[])
            .unwrap_err()
            .to_string(),
        "the capture has no wire for rs, wr, which the 8080 bus needs; \
         wires found: `CH1`, `CH2`, `d[7:0]`; map one as rs=NAME"
    );
}

#[test]
fn two_candidates_are_an_error_until_mapped() {
    let declarations = "$scope module top $end $scope module a $end $var wire 1 1 scl $end $upscope $end \
        $scope module b $end $var wire 1 2 SCL $end $upscope $end $var wire 1 3 sda $end $upscope $end";
    let choose = |mappings| chosen(Interface::I2c, declarations, mappings);
    assert_eq!(
        choose(&[]).unwrap_err().to_string(),
        "scl could be any of `top.a.scl`, `top.b.SCL`; map one as scl=NAME"
    );
    assert_eq!(
        choose(&["scl=Scl"]).unwrap_err().kind(),
        ErrorKind::AmbiguousWire
    );
    assert_eq!(choose(&["scl=SCL"]).unwrap(), "SCL,sda");
    assert_eq!(choose(&["SCL=B.scl"]).unwrap(), "SCL,sda");
    assert_eq!(choose(&["scl=top.a.scl"]).unwrap(), "scl,sda");
    let aliases = chosen(Interface::I8080, &(wires("wr,rs,a0") + DATA), &[]);
    assert_eq!(aliases.unwrap_err().kind(), ErrorKind::AmbiguousWire);
}

#[test]
fn a_mapped_signal_is_not_also_taken_by_its_name() {
    let error = chosen(
        Interface::I8080Nibble,
        &wires("D0,D1,D2,D3,D4"),
        &["wr=D0", "rs=D4"],
    )
    .unwrap_err();
    assert!(
        error
            .to_string()
            .contains("the capture has no wire for d0,"),
        "{error}"
    );
}

#[test]
fn vectors_and_their_bits_can_be_mapped() {
    let declarations = "$var wire 12 g gpio [12:1] $end";
    for (bus, expected) in [
        ("d=gpio", "gpio[1],gpio[2],gpio[3],gpio[4]"),
        ("data=GPIO[8:5]", "gpio[5],gpio[6],gpio[7],gpio[8]"),
    ] {
        let found = chosen(
            Interface::I8080Nibble,
            declarations,
            &[bus, "rs=high", "wr=gpio[12]"],
        );
        assert_eq!(found.unwrap(), format!("high,gpio[12],{expected}"));
    }
    let replay = ["d=gpio[8:1]", "rs=low", "wr=gpio[12]"]
        .iter()
        .fold(Replay::new(), |it, text| it.map(text.parse().unwrap()));
    let capture = vcd(
        "1ns",
        declarations,
        "#0 b100000000000 g #50 b1011 g #150 b100000001011 g",
    );
    let spy = play_with(replay, Interface::I8080, capture).unwrap().spy;
    assert_eq!(spy.latched, [0x0B]);
    assert!(spy.edges.contains(&(0, Wire::Rs, false)));
}

#[test]
fn a_bad_mapping_says_why() {
    for (mapping, reason) in [
        ("wr", "not of the form WIRE=NAME"),
        ("wr=", "not of the form WIRE=NAME"),
        ("strobe=a", "no wire is called `strobe`"),
        ("sck=a", "the chip has only cs, rs, wr"),
        ("wr=b", "no such wire; wires found: `a`, `d[7:0]`"),
        ("wr=d", "name one bit of `d[7:0]`"),
        ("wr=d[8]", "name one bit of"),
        ("wr=d[1:0]", "name one bit of"),
        ("d=d[3:0]", "no bit for d4"),
        ("d=a", "no bit for d0"),
    ] {
        let error = chosen(Interface::I8080, &(wires("a") + DATA), &[mapping]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Mapping);
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn the_outermost_scope_wins_a_tie() {
    let declarations = "$scope module top $end $scope module dut $end $var wire 1 1 scl $end $upscope $end \
        $var wire 1 2 SCL $end $var wire 1 3 sda $end $upscope $end";
    assert_eq!(
        chosen(Interface::I2c, declarations, &[]).unwrap(),
        "SCL,sda"
    );
}

#[test]
fn lists_and_ranges_can_be_mapped() {
    let declarations = wires(&Vec::from_iter((0..6).map(|n| format!("Channel_{n}"))).join(","));
    for (mappings, channels) in [
        (&["d=Channel_0..3", "rs,wr=Channel_4..5"][..], "4,5,0,1,2,3"),
        (
            &["d=Channel_5..Channel_2,rs=Channel 0,wr=channel1"],
            "0,1,5,4,3,2",
        ),
        (
            &["d=Channel_3,Channel_0..2", "wr,rs=Channel_4,Channel_5"],
            "5,4,3,0,1,2",
        ),
    ] {
        let found = chosen(Interface::I8080Nibble, &declarations, mappings).unwrap();
        assert_eq!(found.replace("Channel_", ""), channels);
    }
    assert_eq!(
        chosen(Interface::I8080Nibble, &declarations, &["d=Channel_0..2"])
            .unwrap_err()
            .kind(),
        ErrorKind::Mapping
    );
}

#[test]
fn too_few_channels_are_told_how_many_they_need() {
    let error = chosen(Interface::I8080, &wires("D0,D1,D2,D3,D4,D5,D6,D7"), &[])
        .unwrap_err()
        .to_string();
    assert!(
        error
            .starts_with("too few channels: the capture has 8, and the 8080 bus needs at least 10"),
        "{error}"
    );
}
