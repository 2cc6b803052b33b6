//! The pictures of `docs/combine.md`, drawn with Listing 3's state.

use glide_api::*;

const SIDE: u32 = 128;
/// The line segments of a kicking figure, with their radii.
const LIMBS: [([f32; 4], f32); 9] = [
    ([47.0, 22.0, 47.0, 23.0], 9.0),
    ([50.0, 39.0, 58.0, 66.0], 10.0),
    ([46.0, 39.0, 28.0, 51.0], 4.5),
    ([28.0, 51.0, 22.0, 34.0], 4.0),
    ([55.0, 37.0, 78.0, 33.0], 4.5),
    ([62.0, 66.0, 110.0, 50.0], 6.0),
    ([56.0, 70.0, 49.0, 92.0], 6.5),
    ([49.0, 92.0, 54.0, 114.0], 5.0),
    ([54.0, 115.0, 44.0, 116.0], 4.0),
];

fn texture(glide: &mut Glide, format: TextureFormat, texel: impl Fn(f32, f32) -> u16) {
    let info = TexInfo::square(Lod::L128, format);
    let texels = (0..SIDE * SIDE).map(|n| texel((n % SIDE) as f32, (n / SIDE) as f32));
    let texels: Vec<u16> = texels.collect();
    glide.tex_download_mip_map(Tmu::Tmu0, 0, LevelMask::Both, &info, &texels).unwrap();
    glide.tex_source(Tmu::Tmu0, 0, LevelMask::Both, &info).unwrap();
}

/// Black, and opaque within the figure, as the article's ARGB4444 shadow texture is.
fn shadow_texel(x: f32, y: f32) -> u16 {
    let covers = |&([x0, y0, x1, y1], radius): &([f32; 4], f32)| {
        let [dx, dy, px, py] = [x1 - x0, y1 - y0, x - x0, y - y0];
        let along = ((px * dx + py * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        let [ex, ey] = [px - along * dx, py - along * dy];
        ex * ex + ey * ey < radius * radius
    };
    if LIMBS.iter().any(covers) { 0xf000 } else { 0 }
}

/// Draws a white square whose alpha rises towards the bottom, and checks the picture.
fn panel(glide: &mut Glide, name: &str) {
    let corner = |x: f32, y: f32| {
        let vertex = Vertex::at(x * SIDE as f32, y * SIDE as f32).with_st(x * 256.0, y * 256.0);
        Vertex { a: 60.0 + 180.0 * y, ..vertex.with_rgb(255.0, 255.0, 255.0) }
    };
    glide.draw_triangle(&corner(0.0, 0.0), &corner(1.0, 0.0), &corner(0.0, 1.0));
    glide.draw_triangle(&corner(1.0, 1.0), &corner(1.0, 0.0), &corner(0.0, 1.0));
    let mut pixels = vec![0u16; (SIDE * SIDE) as usize];
    glide.lfb_read_region(Buffer::Back, 0, 0, SIDE, SIDE, 2 * SIDE as usize, &mut pixels).unwrap();
    let path = format!("{}/../docs/images/combine-{name}.png", env!("CARGO_MANIFEST_DIR"));
    golden::assert_matches(&Picture::from_rgb565(SIDE, SIDE, &pixels), path);
}

#[test]
fn the_guides_pictures_are_what_the_chip_draws() {
    use BlendFactor::{One, OneMinusSrcAlpha, SrcAlpha, Zero};
    let glide = &mut Glide::open().unwrap();
    glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Add);

    // White scaled by alpha shows the alpha.
    texture(glide, TextureFormat::Argb4444, shadow_texel);
    glide.alpha_blend_function(SrcAlpha, Zero, One, Zero);
    for (source, name) in [
        (AlphaSource::TextureAlpha, "texture-alpha"),
        (AlphaSource::IteratedAlpha, "iterated-alpha"),
        (AlphaSource::TextureAlphaTimesIteratedAlpha, "alpha"),
    ] {
        glide.gu_alpha_source(source);
        panel(glide, name);
    }

    let tile = |x: f32, y: f32| if (x as u32 ^ y as u32) & 16 == 0 { 0xe693 } else { 0xc46c };
    texture(glide, TextureFormat::Rgb565, tile);
    glide.gu_color_combine_function(ColorCombineFunction::TextureTimesItrgb);
    glide.alpha_blend_function(One, Zero, One, Zero);
    panel(glide, "destination");

    texture(glide, TextureFormat::Argb4444, shadow_texel);
    glide.alpha_blend_function(SrcAlpha, OneMinusSrcAlpha, One, Zero);
    panel(glide, "pixel");
}
