//! PCI configuration space (section 6), and the DAC behind `initEnable` (5.48).

use crate::rig::*;

const INIT_WRITES: u32 = 1 << 0;
const FIFO_WRITES: u32 = 1 << 1;
const REMAP_INIT: u32 = 1 << 2;
const CFG_STATUS: u32 = 0x4c;

/// A word's offset, its default, and what it holds once all its bits are set. The others are zero.
const WORDS: [(u32, u32, u32); 6] = [
    (0x00, 0x0001_121a, 0x0001_121a),
    (0x04, 0, 1 << 1),
    (0x08, 2, 2),
    (0x10, 0xff00_0000, 0xff00_0000),
    (0x3c, 0x0105, 0x01ff),
    (0x40, 0, 0x0ff7),
];

#[test]
fn every_word_has_its_default_and_its_writable_bits() {
    let mut rig = Rig::power_on(|_| {});
    for offset in (0..256).step_by(4).filter(|&offset| offset != CFG_STATUS) {
        let (_, default, all_set) = WORDS.into_iter().find(|w| w.0 == offset).unwrap_or_default();
        assert_eq!(rig.config_read(offset), default, "{offset:#x}");
        rig.config_write(offset, u32::MAX);
        assert_eq!(rig.config_read(offset + 3), all_set, "{offset:#x}");
    }
}

#[test]
fn the_window_is_mapped_once_memory_cycles_are_enabled() {
    let mut rig = Rig::power_on(|_| {});
    rig.config_write(0x10, 0xe123_4567);
    assert_eq!(rig.both(|board| board.memory_base()), None);
    rig.config_write(0x04, 1 << 1);
    assert_eq!(rig.both(|board| board.memory_base()), Some(0xe100_0000));
}

#[test]
fn an_idle_status_reads_alike_in_both_spaces() {
    const OUTSIDE_RETRACE: u32 = 1 << 6;
    let mut rig = Rig::power_on(|_| {});
    for status in [rig.read32(STATUS), rig.config_read(CFG_STATUS)] {
        assert_eq!(status & !OUTSIDE_RETRACE, 0xffff << 12 | 0x3f);
    }
}

#[test]
fn init_enable_guards_the_init_registers_and_the_fifo_apart() {
    for enable in 0..4 {
        let mut rig = Rig::textured(1, DECAL | ALPHA8, 0);
        let inits = [FBI_INIT0, FBI_INIT1, FBI_INIT2, FBI_INIT3, FBI_INIT4];
        let before = inits.map(|register| rig.read32(register));
        rig.config_write(INIT_ENABLE, enable);
        for (register, value) in inits.into_iter().zip(before) {
            rig.write32(register, value ^ 1 << 27);
            assert_eq!(rig.read32(register) != value, enable & INIT_WRITES != 0);
        }
        rig.set([(BACK_PORCH, 1), (COLOR0, 1), (lfb16(0, 0), 1), (texture_address(0, 0, 0, 0), 1)]);
        assert_eq!(rig.read32(BACK_PORCH), 1, "video timing needs neither");

        rig.config_write(INIT_ENABLE, FIFO_WRITES);
        let landed = [rig.read32(COLOR0) as u16, rig.first_pixel()[0], rig.alphas(1, 1)[0]];
        assert_eq!(landed, [u16::from(enable & FIFO_WRITES != 0); 3]);
    }
}

// Registers of the DAC, an ICS5342.
const PIXEL_MASK: u32 = 2;
const PLL_WRITE_ADDRESS: u32 = 4;
const PLL_DATA: u32 = 5;
const PLL_READ_ADDRESS: u32 = 7;

fn write_dac(rig: &mut Rig, register: u32, data: u32) {
    rig.write32(DAC_DATA, register << 8 | data);
}

fn read_dac(rig: &mut Rig, register: u32) -> u32 {
    rig.write32(DAC_DATA, 1 << 11 | register << 8);
    rig.config_write(INIT_ENABLE, REMAP_INIT);
    rig.read32(FBI_INIT2) & 0xff
}

#[test]
fn the_dac_answers_in_fbi_init2_while_that_is_remapped() {
    let mut rig = Rig::new();
    write_dac(&mut rig, PIXEL_MASK, 0xa7);
    assert_eq!(read_dac(&mut rig, PIXEL_MASK), 0xa7);
    rig.config_write(INIT_ENABLE, 0);
    assert_eq!(rig.read32(FBI_INIT2), buffer_pages(1));
}

#[test]
fn the_dac_has_the_clocks_by_which_the_driver_knows_it() {
    let mut rig = Rig::power_on(|_| {});
    for (entry, m) in [(0x1, 0x55), (0x7, 0x71), (0xb, 0x79)] {
        write_dac(&mut rig, PLL_READ_ADDRESS, entry);
        assert_eq!(read_dac(&mut rig, PLL_DATA), m);
    }
}

#[test]
fn the_dacs_pll_makes_the_dot_clock() {
    let mut rig = Rig::new();
    let bytes = [86, 2 << 5 | 8];
    write_dac(&mut rig, PLL_WRITE_ADDRESS, 0);
    bytes.into_iter().for_each(|byte| write_dac(&mut rig, PLL_DATA, byte));
    assert_eq!(rig.both(|board| board.dot_clock_hz()), 14_318_180 * (86 + 2) / (8 + 2) / 4);
    write_dac(&mut rig, PLL_READ_ADDRESS, 0);
    assert_eq!([(); 2].map(|()| read_dac(&mut rig, PLL_DATA)), bytes);
}
