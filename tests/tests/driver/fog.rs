//! Fog tables, as generated and as packed for the chip.

use glide_api::*;
use voodoo_core::registers::{Chips, address};

use crate::spy::Spy;
use crate::table::{Row, rows};

#[test]
fn fog() {
    let mut glide = Glide::open_on(Spy::new()).unwrap();
    for entries in rows("fog", 17 * FOG_TABLE_SIZE).chunks(FOG_TABLE_SIZE) {
        let argument = |column| entries[0].number::<f32>(column);
        let generated = match entries[0].text("call") {
            "guFogGenerateExp" => gu_fog_generate_exp(argument("arg1")),
            "guFogGenerateExp2" => gu_fog_generate_exp2(argument("arg1")),
            "guFogGenerateLinear" => gu_fog_generate_linear(argument("arg1"), argument("arg2")),
            _ => {
                for row in entries {
                    let w = gu_fog_table_index_to_w(row.number("index"));
                    assert_eq!(w, row.number::<f32>("value"), "{row:?}");
                }
                continue;
            }
        };
        // The driver's own x87 and SSE builds differ by one.
        for (row, ours) in entries.iter().zip(generated) {
            assert!(ours.abs_diff(row.number("value")) <= 1, "{ours} for {row:?}");
        }
        check_packing(&mut glide, entries);
    }
}

fn check_packing(glide: &mut Glide<Spy>, entries: &[Row]) {
    glide.bus_mut().forget();
    glide.fog_table(&std::array::from_fn(|index| entries[index].number("value")));
    for (index, row) in (0..).zip(entries) {
        let word = glide.bus().last(Chips::FBI, address::FOG_TABLE + 4 * (index / 2));
        row.expect("fogTable_half", word >> (16 * (index % 2)) & 0xffff);
    }
}
