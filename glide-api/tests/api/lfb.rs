//! Locks and region copies.

use glide_api::*;

use crate::*;

#[test]
fn regions_round_trip_at_every_alignment() {
    let mut glide = open();
    glide.sst_origin(Origin::LowerLeft);
    for (x, width) in [(0, 1), (1, 1), (0, 4), (1, 4), (2, 3), (3, 3)] {
        glide.buffer_clear(0, 0, 0);
        let source: Vec<u16> = (1..=8 + width as u16).collect();
        glide
            .lfb_write_region(Buffer::Back, x, 0, LfbSourceFormat::Rgb565, width, 2, 16, &source)
            .unwrap();

        let mut expected = [0; 16];
        for (row, column) in (0..2).flat_map(|row| (0..width as usize).map(move |n| (row, n))) {
            expected[8 * row + x as usize + column] = source[8 * row + column];
        }
        assert_eq!(corner(&mut glide, 8, 2), expected);
        let mut copy = source.clone();
        copy[..width as usize].fill(0);
        copy[8..].fill(0);
        glide.lfb_read_region(Buffer::Back, x, 0, width, 2, 16, &mut copy).unwrap();
        assert_eq!(copy, source);
    }
}

#[test]
fn wide_pixels_carry_colour_and_depth() {
    let mut glide = open();
    let format = LfbSourceFormat::Rgb565Depth;
    glide.lfb_write_region(Buffer::Back, 1, 0, format, 1, 1, 4, &[0x1234_f800u32]).unwrap();
    glide.lfb_write_region(Buffer::Aux, 0, 0, LfbSourceFormat::Za16, 1, 1, 2, &[0x55u16]).unwrap();
    assert_eq!(corner(&mut glide, 2, 1), [0, RED]);
    assert_eq!(corner_of(&mut glide, Buffer::Depth, 2, 1), [0x55, 0x1234]);
}

#[test]
fn piped_writes_take_the_constant_depth_and_the_locks_origin() {
    let mut glide = open();
    glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
    glide.depth_buffer_function(CmpFunction::Greater);
    glide.depth_mask(true);
    glide.depth_bias_level(100);
    let (kind, mode) = (LockType::WriteOnly, LfbWriteMode::Argb8888);
    for (depth, color) in [(500, 0x00ff00u32), (400, 0xff0000)] {
        glide.lfb_constant_depth(depth);
        let info = glide.lfb_lock(kind, Buffer::Back, mode, Origin::LowerLeft, true).unwrap();
        assert_eq!(info.stride_in_bytes, 4096);
        glide.lfb_write(0, 479, &[color]).unwrap();
        glide.lfb_unlock(kind, Buffer::Back).unwrap();
    }
    assert_eq!(corner(&mut glide, 1, 1), [GREEN]);
    assert_eq!(corner_of(&mut glide, Buffer::Aux, 1, 1), [500]);
}

#[test]
fn a_region_read_does_not_disturb_a_write_lock() {
    let mut glide = open();
    let (kind, mode) = (LockType::WriteOnly, LfbWriteMode::Any);
    glide.lfb_lock(kind, Buffer::Back, mode, Origin::LowerLeft, false).unwrap();
    corner(&mut glide, 1, 1);
    glide.lfb_write(0, 479, &[BLUE]).unwrap();
    assert_eq!(corner(&mut glide, 1, 1), [BLUE]);
}

#[test]
fn misuse_is_refused() {
    use {Buffer::*, LockType::*};
    let mut glide = open();
    let mut lock = |kind, buffer, mode| glide.lfb_lock(kind, buffer, mode, Origin::Any, false);
    assert!(matches!(
        lock(WriteOnly, Aux, LfbWriteMode::Rgb565),
        Err(Error::WrongWriteMode { .. })
    ));
    assert!(matches!(lock(ReadOnly, Triple, LfbWriteMode::Any), Err(Error::WrongBuffer(_))));
    assert_eq!(lock(ReadOnly, Front, LfbWriteMode::Any).unwrap().write_mode, LfbWriteMode::Rgb565);
    assert!(matches!(lock(ReadOnlyNoIdle, Back, LfbWriteMode::Any), Err(Error::AlreadyLocked)));
    assert!(matches!(glide.lfb_write(0, 0, &[0u16]), Err(Error::NotLocked)));
    assert!(matches!(glide.lfb_unlock(ReadOnly, Back), Err(Error::NotLocked)));
    assert!(matches!(glide.lfb_read(1023, 0, &mut [0; 2]), Err(Error::OutsideLfb { .. })));
    glide.lfb_unlock(ReadOnly, Front).unwrap();
    let short = glide.lfb_read_region(Back, 0, 0, 2, 2, 8, &mut [0u16; 5]);
    assert!(matches!(short, Err(Error::ShortData { needed: 12, given: 10 })));
}
