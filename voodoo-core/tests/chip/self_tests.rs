//! What 3dfx's driver checks when it starts. Every real board passed.

use std::collections::HashSet;

use crate::rig::*;

#[test]
fn every_grey_dithers_to_a_sum_of_its_own() {
    let mut rig = Rig::white();
    let (mut reds, mut greens) = (HashSet::new(), HashSet::new());
    for grey in 0..=255 {
        rig.write32(COLOR1, word([grey; 4]));
        let [red, green, blue] = rig.dithered_sums(0);
        assert!(red == blue && reds.insert(red) && greens.insert(green), "grey {grey}");
    }
}

#[test]
fn tmu_0_reports_its_revision_and_the_tmus_behind_it() {
    const SEND_CONFIGURATION: u32 = 1 << 18;
    for tmus in 1..=3 {
        let mut rig = Rig::textured(tmus, 0, 0);
        rig.write32(TREX_INIT1, SEND_CONFIGURATION);
        let report = word(rig.color());
        assert_eq!(report & 7, 1);
        assert_eq!([6, 13].map(|bit| report >> bit & 1 == 1), [tmus >= 2, tmus >= 3]);
        rig.write32(TREX_INIT1, 0);
        assert_eq!(rig.color(), [0; 4]);
    }
}

#[test]
fn texture_memory_wraps_at_its_size() {
    for (size, tmu) in grid(3, 3) {
        let (megabytes, tmu) = (1 << size, tmu as usize);
        let mut rig = Rig::with(|config| (config.texture_megabytes, config.tmus) = (megabytes, 3));
        rig.set([(FBZ_COLOR_PATH, FROM_TEXTURE), (TMU[tmu] | TEXTURE_MODE, DECAL | RGB565)]);
        // Each mark goes where a memory of that many megabytes wraps to zero.
        for mark in [4, 2, 1] {
            rig.set([(TEX_BASE_ADDR, (mark % 4) << 17), (texture_address(tmu, 0, 0, 0), mark)]);
        }
        rig.write32(TEX_BASE_ADDR, 0);
        assert_eq!(rig.texels([1; 2], 16), [megabytes as u16]);
    }
}

#[test]
fn frame_memory_wraps_at_its_size() {
    for megabytes in [2, 4] {
        // The aux buffer starts at 2 MB.
        let mut rig = Rig::with(|config| config.frame_megabytes = megabytes);
        rig.set([(FBI_INIT2, buffer_pages(256)), (lfb16(0, 0), 4)]);
        rig.set([(LFB_MODE, LFB_DEPTH), (lfb16(0, 0), 2)]);
        assert_eq!(rig.read32(lfb16(0, 0)), megabytes);
    }
}

/// The driver lays out 800x600 in two banks, and looks for a depth that lies in the second.
#[test]
fn the_second_bank_answers_only_on_a_4_mb_board() {
    const BANKING: u32 = 1 << 20;
    for megabytes in [2, 4] {
        let mut rig = Rig::with(|config| config.frame_megabytes = megabytes);
        rig.set([(FBI_INIT1, tiles(13) | LFB_READS), (FBI_INIT2, buffer_pages(247) | BANKING)]);
        rig.set([(LFB_MODE, LFB_DEPTH | LFB_READ_AUX), (lfb16(128, 100), 0x1357)]);
        assert_eq!(rig.read32(lfb16(128, 100)) == 0x1357, megabytes == 4);
    }
}
