//! `.3df` files, made here.

use glide_api::*;
use proptest::prelude::*;

fn file(format: &str, lods: &str, aspect: &str, body: &[u8]) -> Vec<u8> {
    let header = format!("3df v1.1\n{format}\nlod range: {lods}\naspect ratio: {aspect}\n");
    [header.as_bytes(), body].concat()
}

fn refusal(bytes: &[u8]) -> String {
    Texture3df::parse(bytes).unwrap_err().to_string()
}

#[test]
fn texels_are_big_endian() {
    let texture = Texture3df::parse(&file("ARGB4444", "1 2", "2 1", &[1, 2, 3, 4, 5, 6])).unwrap();
    let (aspect, format) = (Aspect::A2x1, TextureFormat::Argb4444);
    assert_eq!(texture.info, TexInfo { small_lod: Lod::L1, large_lod: Lod::L2, aspect, format });
    assert_eq!((texture.table, texture.data), (None, vec![2, 1, 4, 3, 6, 5]));
}

#[test]
fn tables_come_before_texels() {
    let colors: Vec<_> = (0..256u32).flat_map(|n| (n * 0x010203).to_be_bytes()).collect();
    let texture =
        Texture3df::parse(&file("p8", "1 1", "1 8", &[&colors, &[9][..]].concat())).unwrap();
    let Some(Table3df::Palette(palette)) = texture.table else { panic!("no palette") };
    assert_eq!((palette[2], texture.data), (0x020406, vec![9]));

    let values = (0..16).chain([-1, 2, 3]).chain([0; 20]).chain([5]);
    let body: Vec<_> = values.flat_map(i16::to_be_bytes).chain([9]).collect();
    let texture = Texture3df::parse(&file("yiq", "1 1", "1 1", &body)).unwrap();
    let Some(Table3df::Ncc(ncc)) = texture.table else { panic!("no NCC table") };
    assert_eq!(ncc.packed[0], 0x0302_0100);
    assert_eq!((ncc.packed[4], ncc.packed[11]), (0x1ff << 18 | 2 << 9 | 3, 5));
}

#[test]
fn the_header_may_be_saved_by_any_editor() {
    let plain = Texture3df::parse(&file("i8", "2 2", "1 1", b"\n\r\n ")).unwrap();
    let odd = "\u{feff}3df v1.0 \r\n\tI8\r\nLOD  range :2\t2\r\naspect ratio: 4 4 \r\n\n\r\n ";
    assert_eq!(Texture3df::parse(odd.as_bytes()).unwrap(), plain);
}

#[test]
fn damage_is_refused_with_its_cause() {
    assert_eq!(refusal(b"\x89PNG\r\n"), "not a .3df file");
    assert!(refusal(b"3df v1.1\ni8\n").contains("4 lines"));
    assert!(refusal(&file("rgb888", "1 1", "1 1", &[0])).starts_with("line 2 is \"rgb888\""));
    for lods in ["4 2", "1 3", "1 512", "0 1", "1", "1 99999999999"] {
        assert!(refusal(&file("i8", lods, "1 1", &[0; 64])).starts_with("line 3"), "{lods}");
    }
    for aspect in ["0 0", "16 1", "3 1", "1,0 1"] {
        assert!(refusal(&file("i8", "1 1", aspect, &[0])).starts_with("line 4"), "{aspect}");
    }
    assert!(refusal(&file("i8", "1 2", "1 1", &[0; 4])).starts_with("truncated: 5 bytes"));
    let converted =
        String::from_utf8(file("i8", "2 2", "1 1", b"a\nbc")).unwrap().replace('\n', "\r\n");
    assert!(refusal(converted.as_bytes()).contains("CRLF"));
}

#[test]
fn errors_name_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cut.3df");
    assert!(gu_3df_get_info(&path).unwrap_err().to_string().contains("cut.3df: "));
    std::fs::write(&path, file("rgb565", "256 256", "1 1", &[0; 100])).unwrap();
    assert_eq!(gu_3df_get_info(&path).unwrap().data_len(), 131_072);
    assert!(gu_3df_load(&path).unwrap_err().to_string().contains("cut.3df: truncated"));
}

proptest! {
    #![proptest_config(crate::robustness::seeded(2000))]

    #[test]
    fn a_mangled_file_loads_whole_or_not_at_all(
        edits in prop::collection::vec((0..56usize, any::<u8>()), 0..3),
        len in 0..1200usize,
    ) {
        let mut bytes = file("ap88", "1 4", "1 2", &[7; 1100]);
        for (at, byte) in edits {
            bytes[at] = byte;
        }
        bytes.truncate(len);
        if let Ok(texture) = Texture3df::parse(&bytes) {
            prop_assert_eq!(texture.data.len(), texture.info.data_len());
        }
    }
}
