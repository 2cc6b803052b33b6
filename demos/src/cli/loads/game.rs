//! A flight down a square tunnel, drawn as a shooter of 1997 would: mipmapped walls, a second pass
//! of light maps, then blended sprites.

use std::f32::consts::FRAC_PI_2;

use glide_api::{
    BlendFactor, Bus, CmpFunction, CombineFactor, CombineFunction, DepthBufferMode, Glide,
    LevelMask, Lod, Result, TexInfo, TextureFormat, Tmu, Vertex,
};

use super::{FARTHEST, HEIGHT, Random, Texture, WIDTH, combine};

const FRAMES: u32 = 6;
/// Each of the four walls is this many rows of tiles deep.
const ROWS: u32 = 20;
const TILES_IN_ROW: u32 = 8;
/// The side of a tile. The tunnel is 2 wide.
const TILE: f32 = 2.0 / TILES_IN_ROW as f32;
const SPRITES: u32 = 60;
const SPRITE_PIXELS: f32 = 64.0;
/// The corners of a unit square, in drawing order.
const CORNERS: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];

/// A texture's address and description.
type Source = (u32, TexInfo);

pub(super) fn draw(glide: &mut Glide<impl Bus>) -> Result<()> {
    let mut download = |slot: u32, size, format| -> Result<Source> {
        let texture = Texture::new(size, format, slot);
        texture.install(glide, Tmu::Tmu0, slot << 16).map(|()| (slot << 16, texture.info))
    };
    let walls = (0..4).map(|slot| download(slot, Lod::L128, TextureFormat::Rgb565));
    let walls = walls.collect::<Result<Vec<_>>>()?;
    let light_map = download(4, Lod::L32, TextureFormat::Rgb565)?;
    let sprite = download(5, Lod::L32, TextureFormat::Argb4444)?;

    let random = &mut Random::default();
    glide.depth_buffer_mode(DepthBufferMode::WBuffer);
    glide.depth_buffer_function(CmpFunction::LessEqual);
    for frame in 0..FRAMES {
        let time = frame as f32 / FRAMES as f32;
        glide.depth_mask(true);
        glide.buffer_clear(0, 0, FARTHEST);
        begin_pass(glide, CombineFactor::Local, BlendFactor::One, BlendFactor::Zero);
        draw_tunnel(glide, random, &walls, time)?;
        begin_pass(glide, CombineFactor::One, BlendFactor::DstColor, BlendFactor::SrcColor);
        draw_tunnel(glide, random, &[light_map], time)?;
        begin_pass(glide, CombineFactor::One, BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
        glide.depth_mask(false);
        draw_sprites(glide, random, sprite)?;
        glide.buffer_swap(0);
    }
    Ok(())
}

fn begin_pass(
    glide: &mut Glide<impl Bus>,
    light: CombineFactor,
    source: BlendFactor,
    destination: BlendFactor,
) {
    combine(glide, CombineFunction::ScaleOther, light);
    glide.alpha_blend_function(source, destination, BlendFactor::One, BlendFactor::Zero);
}

/// Each row of tiles takes the next of `textures`.
fn draw_tunnel(
    glide: &mut Glide<impl Bus>,
    random: &mut Random,
    textures: &[Source],
    time: f32,
) -> Result<()> {
    let rows = (0..4).flat_map(|wall| (0..ROWS).map(move |row| (wall, row)));
    for ((wall, row), (start, info)) in rows.zip(textures.iter().cycle()) {
        glide.tex_source(Tmu::Tmu0, *start, LevelMask::Both, info)?;
        let (sin, cos) = libm::sincosf(0.6 * time + wall as f32 * FRAC_PI_2);
        for column in 0..TILES_IN_ROW {
            let corners = CORNERS.map(|[across, along]| {
                let u = (column as f32 + across) * TILE - 1.0;
                let z = 0.5 + (row as f32 + along - time) * TILE;
                let [x, y] = [u * cos - sin, u * sin + cos].map(|side| side / z * WIDTH / 2.0);
                let st =
                    [column as f32 + across, (row % 4) as f32 + along].map(|tiles| tiles * 64.0);
                random.vertex([WIDTH / 2.0 + x, HEIGHT / 2.0 + y], st, z * 8.0)
            });
            draw_quad(glide, &corners);
        }
    }
    Ok(())
}

fn draw_sprites(
    glide: &mut Glide<impl Bus>,
    random: &mut Random,
    (start, info): Source,
) -> Result<()> {
    glide.tex_source(Tmu::Tmu0, start, LevelMask::Both, &info)?;
    for _ in 0..SPRITES {
        let [left, top] = [WIDTH, HEIGHT].map(|side| random.between(0.0, side - SPRITE_PIXELS));
        let corners = CORNERS.map(|[s, t]| {
            let w = random.between(1.0, 16.0);
            let position = [left + s * SPRITE_PIXELS, top + t * SPRITE_PIXELS];
            random.vertex(position, [s * 256.0, t * 256.0], w)
        });
        draw_quad(glide, &corners);
    }
    Ok(())
}

fn draw_quad(glide: &mut Glide<impl Bus>, [a, b, c, d]: &[Vertex; 4]) {
    glide.gu_draw_triangle_with_clip(a, b, c);
    glide.gu_draw_triangle_with_clip(a, c, d);
}
