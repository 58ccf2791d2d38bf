//! The typed commands against the figures of section 6.

use ra8835::registers::*;

use crate::rig::*;

const SYSTEM: SystemSet = SystemSet {
    external_font: false,
    extended_glyphs: false,
    tall_glyphs: false,
    dual_panel: false,
    lowered_text: false,
    ac_drive: AcDrive::TwoFrames,
    cell_width: 8,
    cell_height: 8,
    columns: 40,
    line_length: 48,
    lines: 240,
    stride: 40,
};

fn bytes(command: Command) -> Vec<u8> {
    let encoded = command.encode().unwrap();
    [&[encoded.opcode()], encoded.parameters()].concat()
}

fn system(change: impl FnOnce(&mut SystemSet)) -> Command {
    let mut system = SYSTEM;
    change(&mut system);
    Command::SystemSet(system)
}

fn cursor(width: u8, height: u8, block: bool) -> Command {
    Command::CursorForm(CursorForm {
        width,
        height,
        block,
    })
}

fn scroll(lines: [u16; 2]) -> Command {
    Command::Scroll(Scroll {
        starts: [0x0201, 0x0403, 0x0605, 0x0807],
        lines,
    })
}

#[test]
fn each_command_has_its_bytes() {
    use Visibility::*;
    let display = |on, cursor, blocks| Command::Display(on, Attributes { cursor, blocks });
    let overlay = |mix, content| Command::Overlay(Overlay { mix, content });
    let table: &[(Command, &[u8])] = &[
        (
            system(|_| ()),
            &[0x40, 0x30, 0x87, 0x07, 0x27, 0x2F, 0xEF, 0x28, 0x00],
        ), // page 61
        (Command::Sleep, &[0x53]),
        (
            display(false, Some(CursorBlink::Fast), [Steady; 3]),
            &[0x58, 0x56],
        ), // page 62
        (
            display(true, None, [Steady, Blinking, Flickering]),
            &[0x59, 0xE4],
        ),
        (
            display(true, Some(CursorBlink::Steady), [Hidden; 3]),
            &[0x59, 0x01],
        ),
        (
            display(true, Some(CursorBlink::Slow), [Hidden; 3]),
            &[0x59, 0x03],
        ),
        (
            scroll([1, 256]),
            &[0x44, 1, 2, 0x00, 3, 4, 0xFF, 5, 6, 7, 8],
        ),
        (cursor(5, 7, true), &[0x5D, 0x04, 0x86]),
        (cursor(16, 16, false), &[0x5D, 0x0F, 0x0F]),
        (Command::GlyphTable(0xF012), &[0x5C, 0x12, 0xF0]),
        (Command::Direction(Direction::Right), &[0x4C]),
        (Command::Direction(Direction::Left), &[0x4D]),
        (Command::Direction(Direction::Up), &[0x4E]),
        (Command::Direction(Direction::Down), &[0x4F]),
        (Command::DotScroll(7), &[0x5A, 0x07]),
        (overlay(Mix::Or, Content::TwoGraphics), &[0x5B, 0x0C]),
        (overlay(Mix::Xor, Content::TextAndGraphics), &[0x5B, 0x01]),
        (overlay(Mix::And, Content::ThreeGraphics), &[0x5B, 0x1E]),
        (overlay(Mix::Priority, Content::TwoGraphics), &[0x5B, 0x0F]),
        (Command::SetAddress(0x1234), &[0x46, 0x34, 0x12]),
        (Command::ReadAddress, &[0x47]),
        (Command::WriteMemory, &[0x42]),
        (Command::ReadMemory, &[0x43]),
    ];
    for &(command, expected) in table {
        assert_eq!(bytes(command), expected, "{command:?}");
    }
}

#[test]
fn each_field_of_system_set_has_its_bits() {
    for (command, index, expected) in [
        (system(|it| it.external_font = true), 1, 0x31),
        (system(|it| it.extended_glyphs = true), 1, 0x32),
        (system(|it| it.tall_glyphs = true), 1, 0x34),
        (system(|it| it.dual_panel = true), 1, 0x38),
        (system(|it| it.lowered_text = true), 1, 0x10),
        (system(|it| it.ac_drive = AcDrive::SixteenLines), 2, 0x07),
        (system(|it| it.cell_width = 16), 2, 0x8F),
        (system(|it| it.cell_height = 1), 3, 0x00),
        (
            system(|it| (it.columns, it.line_length) = (240, 244)),
            4,
            0xEF,
        ),
        (system(|it| it.line_length = 256), 5, 0xFF),
        (system(|it| it.lines = 256), 6, 0xFF),
        (system(|it| it.stride = 0x1200), 8, 0x12),
    ] {
        assert_eq!(bytes(command)[index], expected, "{command:?}");
    }
}

#[test]
fn a_field_out_of_range_is_refused_and_nothing_is_sent() {
    let bench = small::<Bus8080>();
    let mut lcd = start::<Bus8080, 0>(&bench, SMALL);
    for command in [
        system(|it| it.cell_width = 0),
        system(|it| it.cell_width = 17),
        system(|it| it.cell_height = 0),
        system(|it| it.cell_height = 17),
        system(|it| it.columns = 0),
        system(|it| (it.columns, it.line_length) = (241, 256)),
        system(|it| it.line_length = 43),
        system(|it| it.line_length = 257),
        system(|it| it.lines = 0),
        system(|it| it.lines = 257),
        system(|it| (it.dual_panel, it.lines) = (true, 239)),
        scroll([0, 1]),
        scroll([1, 257]),
        cursor(0, 8, true),
        cursor(17, 8, true),
        cursor(8, 1, true),
        cursor(8, 17, true),
        Command::DotScroll(8),
    ] {
        assert!(
            matches!(lcd.write_command(command), Err(Error::OutOfRange(_))),
            "{command:?}"
        );
    }
    assert_eq!(transcript(&bench), []);
}

on_buses! {
    [Bus8080, Bus6800]

    async fn raw_commands_do_not_mislead_the_next_flush() {
        let bench = small::<B>();
        let mut lcd = start_async::<B, 1>(&bench, SMALL).await;
        lcd.set_cursor(Some(Cursor::block(8, 8))).await.unwrap();
        transcript(&bench);
        lcd.write_command(Command::Direction(Direction::Left))
            .await
            .unwrap();
        lcd.write_command(Command::SetAddress(0x3001))
            .await
            .unwrap();
        lcd.write_raw(0x42, &[1, 2]).await.unwrap();
        assert_eq!(
            commands(&bench),
            [&[0x4D][..], &[0x46, 0x01, 0x30], &[0x42, 1, 2]]
        );
        lcd.set_cursor(None).await.unwrap();
        let expected = noise(&mut lcd, 1);
        lcd.flush().await.unwrap();
        bench.assert_shows(&expected);
    }
}
