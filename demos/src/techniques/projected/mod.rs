//! Hubert Nguyen's projected shadows, from his article in Game Developer magazine.
//!
//! The caster's outline, seen from the light, becomes a texture, and is projected onto the
//! receivers in a second pass. The five steps below are the article's, and with the default
//! options they make the Glide calls of its Listings 3 and 5. Listing 4 is in [`crate::render`].

mod figures;
mod listing_3;
mod map;
mod options;

use glam::Vec2;
use glide_api::{
    AlphaSource, Buffer, CmpFunction, ColorCombineFunction, LevelMask, Result,
    TextureCombineFunction, Tmu,
};

use self::map::{ShadowMap, Tile};
use self::options::{DIRTY_BORDER, EDGES, Edges, OPACITY_MAP, TILE};
use super::Technique;
use crate::render::{Corner, FARTHEST, Frame, HEIGHT, Paint, Point, WIDTH, draw_mesh, front_faces};
use crate::scene::{CHAMPION, Object, Role, Texture};
use crate::settings::{Control, NO_SHADOWS};

/// This red is 0xF000 in the 565 frame buffer, which is opaque black when read as ARGB 4444.
const OPAQUE_IN_4444: u32 = 0xF0_0000;
/// The darkest colour that 565 can tell from a chroma key of black.
const ALMOST_BLACK: u32 = 0x00_0008;

pub(super) struct Projected;

impl Technique for Projected {
    fn name(&self) -> &'static str {
        "projected"
    }

    fn summary(&self) -> &'static str {
        "Nguyen's five steps: the caster's outline as a projected texture"
    }

    fn controls(&self) -> &'static [Control] {
        options::ALL
    }

    fn draw(&self, frame: &mut Frame) -> Result<()> {
        let maps = if frame.settings.is_on(&NO_SHADOWS) {
            Vec::new()
        } else {
            ShadowMap::for_casters(frame)
        };
        for map in &maps {
            for tile in &map.tiles {
                render_caster(frame, map, tile)?;
                make_texture(frame, tile)?;
            }
        }
        let shadows: Vec<Shadow> = maps.into_iter().map(|map| cast_on_meshes(frame, map)).collect();
        if let Some(figure) = figures::chosen(frame.settings) {
            return figure(frame, &shadows);
        }
        render_scene(frame)?;
        draw_shadows(frame, &shadows)
    }
}

/// A map, and where it lands.
struct Shadow {
    map: ShadowMap,
    receivers: Vec<Receiver>,
}

/// The part of an object that the light sees through a map.
struct Receiver {
    object: usize,
    triangles: Vec<[u32; 3]>,
    /// Each vertex's place in the map.
    in_map: Vec<Point>,
}

/// Step 1: render the caster from the light's point of view, flat, in a corner of the back buffer.
fn render_caster(frame: &mut Frame, map: &ShadowMap, tile: &Tile) -> Result<()> {
    frame.step("1 render the caster");
    let caster = &frame.scene.objects[map.caster];
    let points = map
        .view
        .placed(1.0, -tile.origin, Vec2::splat(tile.size as f32))
        .project_mesh(&caster.mesh);
    let paint = |index: usize| Paint { st: caster.mesh.vertices[index].uv * 256.0, ..Paint::WHITE };

    frame.glide.clip_window(0, 0, tile.size, tile.size);
    frame.glide.buffer_clear(0, 0, FARTHEST);
    frame.glide.gu_color_combine_function(ColorCombineFunction::Ccrgb);
    frame.glide.constant_color_value(match frame.settings.choice(&EDGES) {
        Edges::Alpha => OPAQUE_IN_4444,
        Edges::ChromaKey => ALMOST_BLACK,
    });
    with_opacity_map(frame, caster, |frame| {
        draw_mesh(frame.glide, &front_faces(&caster.mesh.triangles, &points), &points, paint);
        Ok(())
    })?;
    frame.glide.clip_window(0, 0, WIDTH, HEIGHT);
    Ok(())
}

/// Step 2, Listing 5: read that picture through the LFB, and download the same bits as a texture.
fn make_texture(frame: &mut Frame, tile: &Tile) -> Result<()> {
    frame.step("2 make the texture");
    let size = tile.size as usize;
    let mut bitmap = vec![0_u16; size * size];
    frame.glide.lfb_read_region(Buffer::Back, 0, 0, tile.size, tile.size, size * 2, &mut bitmap)?;
    frame.glide.tex_download_mip_map(
        Tmu::Tmu0,
        tile.address,
        LevelMask::Both,
        &tile.info,
        &bitmap,
    )?;
    frame.glide.tex_source(Tmu::Tmu0, tile.address, LevelMask::Both, &tile.info)
}

/// Step 3, Listing 2: find where the light sees each vertex, and which triangles it sees.
fn cast_on_meshes(frame: &mut Frame, map: ShadowMap) -> Shadow {
    frame.step("3 project the texture");
    // What tiling or a dirty border does shows outside the light's view.
    let everywhere = frame.settings.is_on(&TILE) || frame.settings.is_on(&DIRTY_BORDER);
    let cast_on = |object: usize| {
        let Object { mesh, bounds, .. } = &frame.scene.objects[object];
        if !everywhere && map.view.misses(bounds) {
            return None;
        }
        let points = map.view.project_mesh(mesh);
        let lit = |&[a, b, c]: &[u32; 3]| {
            let seen = [&points[a as usize], &points[b as usize], &points[c as usize]];
            (everywhere || !Point::all_outside(seen))
                && !Point::face_away(seen)
                && !seen.into_iter().any(Point::is_behind)
                && map.is_before(mesh, [a, b, c], seen)
        };
        let triangles: Vec<_> = mesh.triangles.iter().copied().filter(lit).collect();
        (!triangles.is_empty()).then_some(Receiver { object, triangles, in_map: points })
    };
    let objects = (0..frame.scene.objects.len()).filter(|&object| map.falls_on(frame, object));
    Shadow { receivers: objects.filter_map(cast_on).collect(), map }
}

/// Step 4: render the scene from the camera, as if there were no shadows.
fn render_scene(frame: &mut Frame) -> Result<()> {
    frame.step("4 render the scene");
    if !frame.settings.is_on(&OPACITY_MAP) {
        return frame.draw_scene();
    }
    frame.draw_scene_where(|object| object.role != Role::Champion)?;
    with_opacity_map(frame, &frame.scene.objects[CHAMPION], |frame| frame.draw_lit(CHAMPION, None))
}

/// Step 5, Listing 3: draw the triangles that the light sees again, blending in the shadow.
fn draw_shadows(frame: &mut Frame, shadows: &[Shadow]) -> Result<()> {
    frame.step("5 draw the shadow");
    for Shadow { map, receivers } in shadows {
        let paint = map.painter(frame.settings);
        let triangles =
            receivers.iter().flat_map(|receiver| receiver.corners(&frame.on_screen, paint));
        listing_3::draw_shadow(frame.glide, frame.settings, map, triangles)?;
    }
    Ok(())
}

impl Receiver {
    /// Its triangles, at the very points that step 4 used, so that their depths are equal.
    fn corners(
        &self,
        on_screen: &[Vec<Point>],
        paint: impl Fn(&Point) -> Paint + Copy,
    ) -> impl Iterator<Item = [Corner; 3]> + Clone {
        let points = &on_screen[self.object];
        let corner = move |i: u32| Corner {
            point: points[i as usize],
            paint: paint(&self.in_map[i as usize]),
        };
        self.triangles.iter().map(move |&[a, b, c]| [corner(a), corner(b), corner(c)])
    }
}

/// Draws an object, through its opacity map if it has one: the alpha test drops the holes.
fn with_opacity_map(
    frame: &mut Frame,
    object: &Object,
    draw: impl FnOnce(&mut Frame) -> Result<()>,
) -> Result<()> {
    if object.role != Role::Champion || !frame.settings.is_on(&OPACITY_MAP) {
        return draw(frame);
    }
    Texture::Ribs.select(frame.glide)?;
    frame.glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
    frame.glide.gu_alpha_source(AlphaSource::TextureAlpha);
    frame.glide.alpha_test_reference_value(128);
    frame.glide.alpha_test_function(CmpFunction::GreaterEqual);
    draw(frame)?;
    frame.glide.alpha_test_function(CmpFunction::Always);
    frame.glide.gu_alpha_source(AlphaSource::CcAlpha);
    Ok(())
}
