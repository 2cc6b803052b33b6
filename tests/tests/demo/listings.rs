//! With its default options, `projected` makes the calls that Nguyen's article prints.

use voodoo_tests::demo;

const LISTING_4: &[&str] = &[
    "grCullMode(GR_CULL_POSITIVE)",
    "grDepthBufferMode(GR_DEPTHBUFFER_WBUFFER)",
    "grDepthBufferFunction(GR_CMP_LEQUAL)",
    "grDepthMask(FXTRUE)",
    "grTexFilterMode(GR_TMU0, GR_TEXTUREFILTER_BILINEAR, GR_TEXTUREFILTER_BILINEAR)",
    "grGammaCorrectionValue(0.8)",
    "grDitherMode(GR_DITHER_DISABLE)",
];

const LISTING_5: &[&str] = &[
    "grLfbReadRegion(GR_BUFFER_BACKBUFFER, 0, 0, 256, 256, 512, ...)",
    "grTexDownloadMipMap(GR_TMU0, 0x0, GR_MIPMAPLEVELMASK_BOTH, {GR_LOD_256, GR_LOD_256, GR_ASPECT_1x1, GR_TEXFMT_ARGB_4444}, ...)",
    "grTexSource(GR_TMU0, 0x0, GR_MIPMAPLEVELMASK_BOTH, {GR_LOD_256, GR_LOD_256, GR_ASPECT_1x1, GR_TEXFMT_ARGB_4444})",
];

/// The listing's `GR_COMBINE_FACTOR_NONE` and `GR_COMBINE_OTHER_NONE` are logged by their synonyms.
const LISTING_3: &[&str] = &[
    "guAlphaSource(GR_ALPHASOURCE_TEXTURE_ALPHA_TIMES_ITERATED_ALPHA)",
    "grAlphaBlendFunction(GR_BLEND_SRC_ALPHA, GR_BLEND_ONE_MINUS_SRC_ALPHA, GR_BLEND_ONE, GR_BLEND_ZERO)",
    "grTexCombineFunction(GR_TMU0, GR_TEXTURECOMBINE_ADD)",
    "guColorCombineFunction(GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB)",
    "grColorCombine(GR_COMBINE_FUNCTION_SCALE_OTHER, GR_COMBINE_FACTOR_LOCAL, GR_COMBINE_LOCAL_ITERATED, GR_COMBINE_OTHER_TEXTURE, FXFALSE)",
    "grTexClampMode(GR_TMU0, GR_TEXTURECLAMP_CLAMP, GR_TEXTURECLAMP_CLAMP)",
    "guDrawTriangleWithClip(...)",
    "grColorCombine(GR_COMBINE_FUNCTION_LOCAL, GR_COMBINE_FACTOR_ZERO, GR_COMBINE_LOCAL_CONSTANT, GR_COMBINE_OTHER_CONSTANT, FXFALSE)",
    "grAlphaBlendFunction(GR_BLEND_ONE, GR_BLEND_ZERO, GR_BLEND_ONE, GR_BLEND_ZERO)",
];

#[test]
fn the_listings_run_unbroken_and_in_order() {
    let mut calls = demo("projected", "").calls(0).unwrap();
    // A run of triangles counts as one call.
    calls.dedup_by(|a, b| a == b && a.starts_with("guDrawTriangle"));
    let starts = [LISTING_4, LISTING_5, LISTING_3].map(|listing| {
        let start = calls.windows(listing.len()).position(|run| run == listing);
        start.unwrap_or_else(|| panic!("{listing:#?} is not among {calls:#?}"))
    });
    assert!(starts.is_sorted());
    insta::assert_snapshot!("calls", calls.join("\n"));
}
