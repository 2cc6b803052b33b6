//! Fog tables: the W of each entry, and three ways to fill them.

/// The number of entries in a fog table.
#[doc(alias = "GR_FOG_TABLE_SIZE")]
pub const FOG_TABLE_SIZE: usize = 64;

/// How much fog there is at each of 64 distances, from 0 (none) to 255.
pub type FogTable = [u8; FOG_TABLE_SIZE];

/// The W at which a fog table's entry lies: four entries to each doubling.
#[doc(alias = "guFogTableIndexToW")]
pub fn gu_fog_table_index_to_w(index: usize) -> f32 {
    libm::exp2f(3.0 + (index / 4) as f32) / (8 - index % 4) as f32
}

/// Fog of `1 - e^-(density * W)`, scaled so that the last entry is full.
#[doc(alias = "guFogGenerateExp")]
pub fn gu_fog_generate_exp(density: f32) -> FogTable {
    exponential(|w| density * w)
}

/// Fog of `1 - e^-(density * W)^2`, scaled so that the last entry is full.
#[doc(alias = "guFogGenerateExp2")]
pub fn gu_fog_generate_exp2(density: f32) -> FogTable {
    exponential(|w| (density * w) * (density * w))
}

/// Fog that rises evenly from none at W = `near` to full at W = `far`.
#[doc(alias = "guFogGenerateLinear")]
pub fn gu_fog_generate_linear(near: f32, far: f32) -> FogTable {
    tabulate(|w| (w - near) / (far - near))
}

fn exponential(optical_depth: impl Fn(f32) -> f32) -> FogTable {
    let opacity = |w| 1.0 - libm::expf(-optical_depth(w));
    let last = opacity(gu_fog_table_index_to_w(FOG_TABLE_SIZE - 1));
    tabulate(|w| opacity(w) / last)
}

/// The cast clamps to 0..=255, and makes NaN zero.
fn tabulate(fog: impl Fn(f32) -> f32) -> FogTable {
    std::array::from_fn(|index| (fog(gu_fog_table_index_to_w(index)) * 255.0) as u8)
}
