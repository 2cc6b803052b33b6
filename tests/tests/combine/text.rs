//! How `explain` and `solve` read what people paste, and what they say when they cannot.

use voodoo_study::{MAX_TEXT_BYTES, SolveError, explain, solve};

const LIT: &str = "\
grTexCombineFunction(GR_TMU0, GR_TEXTURECOMBINE_DECAL);
grColorCombine(GR_COMBINE_FUNCTION_SCALE_OTHER, GR_COMBINE_FACTOR_LOCAL,
               GR_COMBINE_LOCAL_ITERATED, GR_COMBINE_OTHER_TEXTURE, FXFALSE);
";
const OTHER: &str = "guColorCombineFunction(GR_COLORCOMBINE_ONE);";

#[track_caller]
fn report(text: impl AsRef<[u8]>) -> String {
    explain(text).unwrap().to_string()
}

#[track_caller]
fn assert_has(text: &str, phrases: &[&str]) {
    assert!(phrases.iter().all(|phrase| text.contains(phrase)), "{phrases:?} not all in:\n{text}");
}

#[test]
fn every_way_of_saving_gives_the_same_report() {
    let expected = report(LIT);
    assert_has(&expected, &["rgb = texture.rgb * iterated.rgb", "fbzColorPath = 0x0c002429"]);
    let marked = format!("\u{feff}{LIT}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let variants: [Vec<u8>; 15] = [
        LIT.replace('\n', "\r\n").into(),
        LIT.replace('\n', " // note\r").into(),
        LIT.replace(' ', "\t").into(),
        LIT.replace(' ', "\u{a0}").into(),
        LIT.replace('(', "（").replace(',', "，").into(),
        LIT.replace('_', "_\u{200b}").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(LIT, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        marked.clone().into(),
        // Latin-1, a Shift JIS character that ends in a backslash, and DOS's end of file.
        [b"/* W\xfcrfel */\xa0// \x95\x5c\n", LIT.as_bytes(), b"\x1a"].concat(),
        LIT.replace(';', "").into(),
        LIT.replace("FXFALSE", "\x1b[1;32mFXFALSE\x1b[m").into(),
        format!("```c\n{LIT}```").into(),
    ];
    for bytes in variants {
        assert_eq!(report(&bytes), expected, "{}", bytes.escape_ascii());
    }
}

#[test]
fn the_c_around_the_calls_changes_nothing() {
    let variants = [
        format!("#include <glide.h>\nvoid f(Mesh &m) {{\n{LIT} puts(\"{OTHER}\"); c = '\"'; }}"),
        format!("{LIT}/* {OTHER}\n */ // {OTHER}"),
        format!("{LIT}#if 0\n{OTHER}\n#ifdef A\n#else\n{OTHER}\n#endif\n#endif"),
        format!("#if 0\n{OTHER}\n#else\n{LIT}#endif"),
        format!("#define LIT() \\\n{}", LIT.replace('\n', "\\\n")),
        format!("void grColorCombine(int function);\n{LIT}glColor3f(1, 1, 1); grBufferSwap(1);"),
        format!(
            "#define F GR_COMBINE_FACTOR_LOCAL\n{}",
            LIT.replace("GR_COMBINE_FACTOR_LOCAL", "F")
        ),
        format!("FxBool off = !FXTRUE;\n{}", LIT.replace("FXFALSE", "off")),
        LIT.replace("GR_COMBINE_FUNCTION_SCALE_OTHER", "(GrCombineFunction_t)(1 << 1 | 0x1u)"),
        format!("int fogMode = 1;\nalphaMode = 1;\nalphaMode++;\n{LIT}"),
        LIT.replace(", ", " /* and, */ ,\n"),
        "textureMode=0x8c2610c0 fbzColorPath=0x0c002429".into(),
        "TEXTUREMODE[0]: 0x8C2610C0,\nfbzColorPath 0x0c002429".into(),
    ];
    for text in variants {
        assert_eq!(report(&text), report(LIT), "{text}");
    }
}

#[test]
fn each_state_that_is_drawn_with_is_explained_once() {
    let text = format!("{LIT}grDrawTriangle(a, b, c);\ngrDrawLine(a, b);\n{OTHER}");
    let explanation = explain(text).unwrap();
    let lines: Vec<_> = explanation.passes().iter().map(|pass| pass.line()).collect();
    assert_eq!(lines, [Some(4), None]);
    assert_has(&explanation.to_string(), &["at line 4", "rgb = 1\n", "Changed registers"]);
}

#[test]
fn opening_the_screen_resets_the_state_and_sets_the_colour_format() {
    for (format, constant) in
        [("ABGR", "0x11443322"), ("RGBA", "0x44112233"), ("ARGB", "0x11223344")]
    {
        let open =
            format!("grSstWinOpen(0, mode, GR_REFRESH_60Hz, GR_COLORFORMAT_{format}, 0, 2, 1)");
        let text = format!("{LIT} assert({open}); {open}; grConstantColorValue(0x11223344);");
        assert_has(&report(text), &["rgb = iterated.rgb", &format!("color0 = {constant}")]);
    }
}

#[test]
fn liberties_are_noted() {
    for (text, note) in [
        ("grAlphaSource(GR_ALPHASOURCE_CC_ALPHA)", "read as `guAlphaSource`"),
        ("glColorCombineFunction(GR_COLORCOMBINE_ONE)", "read as `guColorCombineFunction`"),
        ("guAlphaSource(GR_BLEND_SRC_ALPHA)", "C takes it as `GR_ALPHASOURCE_ITERATED_ALPHA`"),
        ("grTexCombineFunction(tmu, GR_TEXTURECOMBINE_ADD)", "taken as `GR_TMU0`"),
        ("grConstantColorValue(RGB(r, g, b))", "`grConstantColorValue` is skipped"),
        ("if (a) grDepthMask(1); else grDepthMask(0);", "`else` is not obeyed"),
        ("alphaMode=0x5110 grAlphaTestReferenceValue(1)", "rewrites all of alphaMode"),
        ("grTexSource(GR_TMU0, 0, GR_MIPMAPLEVELMASK_BOTH, &info)", "the registers lack"),
    ] {
        assert_has(&explain(format!("\n{text}")).unwrap().notes().join("\n"), &["line 2: ", note]);
    }
}

#[test]
fn a_fault_gets_its_line_and_a_suggestion() {
    for (text, message) in [
        ("grColourCombine(0, 0, 0, 0, 0)", "did you mean `grColorCombine`?"),
        ("GrFogMode(GR_FOG_DISABLE)", "did you mean `grFogMode`?"),
        ("grFogMode(GR_FOG_WITH_TABEL | GR_FOG_ADD2)", "did you mean `GR_FOG_WITH_TABLE`?"),
        ("grCullMode(gr_cull_positive)", "did you mean `GR_CULL_POSITIVE`?"),
        ("grDepthMask(FXTURE)", "did you mean `FXTRUE`?"),
        ("m = GR_CMP_LEQAUL;\ngrDepthBufferFunction(m)", "did you mean `GR_CMP_LEQUAL`?"),
        ("fbzColourPath=0x0c002129", "did you mean `fbzColorPath`?"),
        ("grEnable(GR_AA_ORDERED)", "is not a Glide 2 call"),
        ("guAlphaSource(source)", "`source` is not known here"),
        ("guAlphaSource(9)", "9 is not a GrAlphaSource_t"),
        ("grColorMask(FXTRUE)", "takes 2 arguments, not 1"),
        ("grTexLodBiasValue(GR_TMU0, 0,5f)", "decimal comma; write `0.5f`"),
        ("grDepthMask(FXTRUE;", "no closing `)`"),
        ("/* grDepthMask(FXTRUE);", "no closing `*/`"),
        ("fbzColorPath=0c002129", "start with 0x"),
        ("fbzColorPath=04002100", "start with 0x"),
        ("fbzColorPath=0x10c002129", "not a 32-bit integer"),
    ] {
        let error = explain(format!("{LIT}{text}")).unwrap_err();
        assert_eq!(error.line(), Some(4), "{error}");
        assert_has(&error.to_string(), &["line 4: ", message]);
    }
    assert_has(&explain("").unwrap_err().to_string(), &["found no Glide call"]);
    assert_has(&explain(b"\x89PNG\0\0\r").unwrap_err().to_string(), &["binary"]);
}

#[test]
fn a_fault_in_an_expression_gets_its_line_and_a_suggestion() {
    for (text, message) in [
        ("textrue * iterated", "did you mean `texture`?"),
        ("texture.r", "expected `rgb` or `a`"),
        ("texture * 0,5", "decimal comma"),
        ("mix(texture, iterated, 0,5)", "decimal comma"),
        ("texture iterated", "found `iterated`"),
        ("(texture", "expected `)`"),
        ("texture / iterated", "cannot divide"),
        ("alpha = 0", "second equation"),
        ("texture.rgb = rgb", "no earlier stage"),
        ("texture.a = texel0.rgb", "an alpha cannot depend on"),
        ("iterated = 1", "is an input"),
    ] {
        let Err(SolveError::Text(error)) = solve(format!("alpha = 1\n{text}")) else {
            panic!("{text} was read")
        };
        assert_has(&error.to_string(), &["line 2: ", message]);
    }
}

#[test]
fn spellings_of_an_expression_give_the_same_calls() {
    let calls = |text: &str| solve(text).unwrap().to_c();
    let expected = calls("(texture - iterated) * texture.a + iterated");
    for text in [
        "\u{feff}rgb = (Texture.rgb − iterated.rgb) × texture.alpha + iterated.rgb;\r\n",
        "combine  rgb = mix(iterated, texture, texture.a) // as explain prints it",
        "tex * tex.a +\n  iter * (1.0f - tex.a)",
        "clamp(lerp(iterated, texel0, 255 * texel0.a / 255), 0, 1)",
    ] {
        assert_eq!(calls(text), expected, "{text}");
    }
}

#[test]
fn limits_are_named() {
    let refusal = |text: String| explain(text).unwrap_err().to_string();
    let deep = |inner: &str| format!("{}{inner}{}", "(".repeat(100), ")".repeat(100));
    assert_has(&refusal(" ".repeat(MAX_TEXT_BYTES + 1)), &["limit of 1 MB"]);
    assert_has(&refusal(format!("grDepthMask({})", deep("1"))), &["limit of 64 levels"]);
    let states = (0..1001).map(|n| format!("grConstantColorValue({n}); grDrawPoint(p);"));
    assert_has(&refusal(states.collect()), &["limit of 1000 states"]);
    assert_has(&solve(deep("texture")).unwrap_err().to_string(), &["limit of 64 levels"]);
    assert_has(&solve("z + ".repeat(600)).unwrap_err().to_string(), &["limit of 1000 names"]);
}

/// The integers are worked by hand from the datasheet's `(value * (factor + 1)) >> 8`.
#[test]
fn values_are_shown_at_each_stage() {
    let explanation = explain(format!(
        "{LIT} guAlphaSource(GR_ALPHASOURCE_TEXTURE_ALPHA_TIMES_ITERATED_ALPHA);
        grAlphaBlendFunction(GR_BLEND_SRC_ALPHA, GR_BLEND_ONE_MINUS_SRC_ALPHA, GR_BLEND_ONE, 0);
        grDitherMode(GR_DITHER_DISABLE); grChromakeyMode(GR_CHROMAKEY_ENABLE); grChromakeyValue(1);"
    ))
    .unwrap();
    let at = |inputs| explanation.at(inputs).map(|evaluated| evaluated.to_string());
    // Alpha is 240 * 171 >> 8 = 160, and white is left at 255 * 96 >> 8 = 95.
    let shadow = at("texture=0xF0000000, iterated.a=170 destination=0xffff fog=1").unwrap();
    assert_has(&shadow, &["0xa0000000", "0xa05f5f5f", "0x5aeb", "not used"]);
    assert_has(&at("texel0=1").unwrap(), &["chroma key rejects", "not given"]);
    for (inputs, message) in [
        ("textur=0", "did you mean `texture`?"),
        ("iterated.a=256", "from 0 to 255"),
        ("iterated=0.5", "not a 32-bit integer"),
        ("iterated=FF808080", "start with 0x"),
        ("pixel=0", "is a result"),
    ] {
        assert_has(&at(inputs).unwrap_err().to_string(), &[message]);
    }
}

#[test]
fn vertex_fields_follow_the_equations_tests_and_hints() {
    let two = "grTexCombineFunction(GR_TMU0, GR_TEXTURECOMBINE_ADD);
        grTexCombineFunction(GR_TMU1, GR_TEXTURECOMBINE_DECAL);
        grHints(GR_HINT_STWHINT, GR_STWHINT_ST_DIFF_TMU1 | GR_STWHINT_W_DIFF_TMU1);";
    for (text, fields) in [
        (OTHER.into(), ""),
        (format!("{OTHER} grDepthBufferMode(GR_DEPTHBUFFER_ZBUFFER)"), "ooz"),
        (format!("{OTHER} grFogMode(GR_FOG_WITH_TABLE)"), "oow"),
        (format!("{OTHER} guAlphaSource(1); grAlphaTestFunction(GR_CMP_LESS)"), "a"),
        ("guColorCombineFunction(GR_COLORCOMBINE_ITRGB_DELTA0)".into(), ""),
        (LIT.into(), "r g b oow [0].sow [0].tow"),
        (format!("{LIT}{two}"), "r g b oow [0].sow [0].tow [1].sow [1].tow [1].oow"),
    ] {
        let listed = explain(&text).unwrap().passes()[0].vertex_fields()[2..].join(" ");
        assert_eq!(listed.replace("tmuvtx", ""), fields, "{text}");
    }
}
