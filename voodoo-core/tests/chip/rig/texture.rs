//! Loading textures, and drawing them so that their texels can be read back.

use super::*;

/// The alpha of every texel in a level of [`Rig::load_flat_levels`].
pub(crate) fn level_alpha(level: u32) -> u16 {
    20 + 28 * level as u16
}

/// Where the word that starts at texel `s` is written, without `seq_8_downld` (8).
pub(crate) fn texture_address(tmu: usize, level: u32, s: u32, t: u32) -> u32 {
    0x80_0000 | (tmu as u32) << 21 | level << 17 | t << 9 | s << 1
}

impl Rig {
    /// Boards that draw what TMU 0 puts out. Every TMU has the same mode and `tLOD`.
    pub(crate) fn textured(tmus: u32, mode: u32, lod: u32) -> Self {
        let mut rig = Self::with(|config| config.tmus = tmus);
        rig.set([(FBZ_COLOR_PATH, FROM_TEXTURE), (TEXTURE_MODE, mode), (T_LOD, lod)]);
        rig
    }

    /// Writes a level's first rows. Texels are `bits` wide; the leftmost is lowest in its word.
    pub(crate) fn load(
        &mut self,
        (tmu, level): (usize, u32),
        [width, height]: [u32; 2],
        bits: u32,
        texel: impl Fn(u32, u32) -> u16,
    ) {
        let per_word = 32 / bits;
        for (column, t) in grid(width.div_ceil(per_word), height) {
            let s = column * per_word;
            let data = (0..per_word).map(|n| u32::from(texel(s + n, t)) << (n * bits)).sum();
            self.write32(texture_address(tmu, level, s, t), data);
        }
    }

    /// Fills levels of a square 8-bit texture, each with its [`level_alpha`].
    pub(crate) fn load_flat_levels(&mut self, tmu: usize, levels: impl IntoIterator<Item = u32>) {
        for level in levels {
            self.load((tmu, level), [256 >> level; 2], 8, |_, _| level_alpha(level));
        }
    }

    /// Makes a TMU's texel at S = T = 0 a colour with four bits a channel.
    pub(crate) fn load_color(&mut self, tmu: usize, color: Color) {
        self.write32(TMU[tmu] | TEXTURE_MODE, DECAL | ARGB4444);
        let texel =
            color.into_iter().fold(0, |texel, channel| texel << 4 | u32::from(channel >> 4));
        self.write32(texture_address(tmu, 0, 0, 0), texel);
    }

    /// Sets the LOD, by how fast S runs along x.
    pub(crate) fn minify(&mut self, lod: f32) {
        self.gradient(FSTART_S, [0.0, lod.exp2(), 0.0]);
    }

    /// Gives each pixel a texel of `level`, with texel (s, t) at the origin.
    pub(crate) fn aim(&mut self, level: u32, s: i32, t: i32) {
        let size = (1 << level) as f32;
        self.gradient(FSTART_S, [(s as f32 + 0.5) * size, size, 0.0]);
        self.gradient(FSTART_T, [(t as f32 + 0.5) * size, 0.0, size]);
    }

    /// Draws texels as they lie in memory, if they are 8-bit alpha or 16-bit RGB.
    pub(crate) fn texels(&mut self, [width, height]: [u32; 2], bits: u32) -> Vec<u16> {
        let alphas = self.alphas(width, height);
        if bits == 8 { alphas } else { self.corner(Front, width, height) }
    }
}
