//! Bulk data crosses the bus a row at a time.

use glide_api::voodoo_core::LFB_BASE;
use glide_api::*;

/// Notes the length in words of each transfer to or from the board's memories.
#[derive(Default)]
struct Meter {
    board: Board,
    transfers: Vec<usize>,
}

impl Meter {
    fn note(&mut self, address: u32, words: usize) -> &mut Board {
        self.transfers.extend((address >= LFB_BASE).then_some(words));
        &mut self.board
    }
}

impl Bus for Meter {
    fn read32(&mut self, address: u32) -> u32 {
        self.note(address, 1).read32(address)
    }

    fn write32(&mut self, address: u32, data: u32) {
        self.note(address, 1).write32(address, data);
    }

    fn write16(&mut self, address: u32, data: u16) {
        self.note(address, 1).write16(address, data);
    }

    fn config_read(&mut self, offset: u32) -> u32 {
        self.board.config_read(offset)
    }

    fn config_write(&mut self, offset: u32, data: u32) {
        self.board.config_write(offset, data);
    }

    fn write_burst(&mut self, address: u32, data: &[u32]) {
        self.note(address, data.len()).write_burst(address, data);
    }

    fn read_burst(&mut self, address: u32, data: &mut [u32]) {
        self.note(address, data.len()).read_burst(address, data);
    }
}

#[test]
fn each_row_of_a_texture_or_a_region_is_one_burst() {
    let mut glide = Glide::open_on(Meter::default()).unwrap();
    glide.bus_mut().transfers.clear();
    let mut pixels = [0u16; 64 * 64];
    let info = TexInfo::square(Lod::L64, TextureFormat::Rgb565);
    glide.tex_download_mip_map(Tmu::Tmu0, 0, LevelMask::Both, &info, &pixels).unwrap();
    let format = LfbSourceFormat::Rgb565;
    glide.lfb_write_region(Buffer::Back, 0, 0, format, 64, 64, 128, &pixels).unwrap();
    glide.lfb_read_region(Buffer::Back, 0, 0, 64, 64, 128, &mut pixels).unwrap();
    assert_eq!(glide.bus().transfers, [32; 3 * 64]);
}
