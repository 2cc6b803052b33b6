//! Whatever `explain` prints, `solve` solves; and `explain` agrees with the solution.

use std::collections::BTreeSet;

use voodoo_study::{SolveError, solve};

use crate::printed::{self, Names};
use crate::rig::{Inputs, Rig, seeded};
use crate::states::{self, Calls, explain_each, lines};

/// The equations of each state.
fn explained(states: &[Calls]) -> Vec<Vec<String>> {
    let mut rig = Rig::new();
    let texts: Vec<_> = states.iter().map(|calls| rig.set(calls)).collect();
    explain_each(&texts).iter().map(lines).collect()
}

/// The distinct equations for any of `outputs`.
fn distinct(states: &[Calls], outputs: &[&str]) -> Vec<Vec<String>> {
    let is_wanted = |line: &String| outputs.contains(&line.split(' ').next().unwrap());
    let lines: BTreeSet<_> = explained(states).into_iter().flatten().filter(is_wanted).collect();
    lines.into_iter().map(|line| vec![line]).collect()
}

/// Solves each list of equations, and compares what it asks for with what the solution computes.
/// Gives the solutions in C.
fn check(problems: &[Vec<String>]) -> Vec<String> {
    let solution = |problem: &Vec<String>| match solve(problem.join("\n")) {
        Ok(solution) => Vec::from_iter(solution.to_c().split_whitespace()).join(" "),
        Err(error) => panic!("{problem:#?}: {error}"),
    };
    let (solutions, mut rng): (Vec<_>, _) = (problems.iter().map(solution).collect(), seeded());
    for ((problem, code), pass) in problems.iter().zip(&solutions).zip(explain_each(&solutions)) {
        for _ in 0..6 {
            let mut computed = Inputs::random(&mut rng).names(0);
            let mut wanted = computed.clone();
            for channel in ["rgb", "a"] {
                for (output, texel) in [("texture", "texel0"), ("tmu1", "texel1")] {
                    let value = wanted[&format!("{texel}.{channel}")];
                    wanted.insert(format!("{output}.{channel}"), value);
                }
            }
            load_constants(code, &mut computed);
            printed::run(problem, &mut wanted);
            printed::run(&lines(&pass), &mut computed);
            let [rgb, alpha] = printed::result(&computed);
            for output in problem.iter().map(|line| line.split(' ').next().unwrap()) {
                // A lone equation is carried to the end of the pipeline.
                let is_final = problem.len() == 1 || output.starts_with("pixel");
                let value = match computed.get(output) {
                    _ if is_final && output.ends_with("rgb") => rgb,
                    _ if is_final => alpha,
                    Some(&value) => value,
                    // A stage that is off, or that nothing reads, is not printed.
                    None => continue,
                };
                assert!((value - wanted[output]).abs() < 0.005, "{output} of {problem:#?}\n{code}");
            }
        }
    }
    solutions
}

/// A solution may keep numbers in the constant and fog colours.
fn load_constants(code: &str, names: &mut Names) {
    for (call, name) in [("grConstantColorValue(0x", "constant"), ("grFogColorValue(0x", "fog")] {
        let Some((_, digits)) = code.split_once(call) else { continue };
        for (channel, digits, remark) in
            [("a", &digits[..2], "own alpha"), ("rgb", &digits[2..4], "own colour")]
        {
            let level = u8::from_str_radix(digits, 16).unwrap();
            if name == "fog" || !code.contains(remark) {
                names.insert(format!("{name}.{channel}"), f64::from(level) / 255.0);
            }
        }
    }
}

#[test]
fn every_colour_and_alpha_equation_needs_only_its_unit() {
    let problems = distinct(&states::fbi_units(), &["rgb", "alpha"]);
    assert!(problems.len() > 500, "{}", problems.len());
    for code in check(&problems) {
        assert!(
            ["grTexCombine(", "Blend", "Fog"].iter().all(|call| !code.contains(call)),
            "{code}"
        );
    }
}

#[test]
fn every_texture_equation() {
    let problems = distinct(&states::tmu_units(), &["texture.rgb", "texture.a"]);
    assert!(problems.len() > 300, "{}", problems.len());
    check(&problems);
}

#[test]
fn whole_reports() {
    check(&explained(&states::pipelines(100, 0)));
    check(&explained(&states::pipelines(100, 3)));
}

/// Each expression, with what its solution must and must not call.
#[test]
fn the_simplest_stages_are_used() {
    let cases = [
        ("texture.rgb * iterated.rgb + iterated.a", "ADD_LOCAL_ALPHA", "Blend"),
        ("1 - texture.rgb", "FXTRUE", "grTexCombine("),
        ("texture.rgb * 0.5", "grConstantColorValue(0x", "Blend"),
        ("texture.rgb * 0.25 + 0.5", "grConstantColorValue(0x", "Blend"),
        ("texel0.rgb * texel1.rgb * iterated.rgb", "two TMUs", "Blend"),
        ("(texel0.rgb + texel1.rgb) - iterated.rgb * 0", "GR_TMU1", "Blend"),
        ("texel0.rgb * texel1.rgb * texel2.rgb", "three TMUs", "Blend"),
        ("texture.rgb * texture.rgb * iterated.rgb", "grTexCombine(", "Blend"),
        ("texture.rgb * iterated.rgb * iterated.a", "GR_BLEND_SRC_ALPHA", "Fog"),
        ("2 * texture.rgb * destination.rgb", "GR_BLEND_DST_COLOR, GR_BLEND_SRC_COLOR", "Fog"),
        ("destination.rgb * (1 - texture.a * iterated.a)", "ONE_MINUS_SRC_ALPHA", "FXTRUE"),
        ("destination.rgb + iterated.rgb * destination.a", "grColorMask", "grTex"),
        ("iterated.rgb * (1 - fog_table) + fog.rgb * fog_table", "GR_FOG_WITH_TABLE", "Blend"),
        ("texture.a >= 0.5 ? constant.rgb : iterated.rgb", "ITRGBLighting(FXTRUE)", "Blend"),
    ];
    let problems = cases.map(|(expression, ..)| vec![format!("pixel.rgb = {expression}")]);
    for ((expression, present, absent), code) in cases.iter().zip(check(&problems)) {
        assert!(code.contains(present) && !code.contains(absent), "{expression}: {code}");
    }
}

#[test]
fn what_one_pass_cannot_do_is_refused_with_a_reason() {
    for (expression, reason) in [
        ("texture * iterated + constant", "never all three"),
        ("texel0 - texel1", "exchange texel0 and texel1"),
        ("2 * texture * iterated", "no setting"),
        ("mix(texel0, texel1, iterated.a)", "no setting"),
        ("destination - texture", "no setting"),
        ("max(texture, iterated) * destination * destination", "no setting"),
        ("color0 * color1", "keeps color0 and color1 equal"),
    ] {
        match solve(expression) {
            Err(SolveError::Impossible(given)) if given.contains(reason) => {}
            other => panic!("{expression}: {other:?}"),
        }
    }
}

/// The compiler checks the Rust here, and the call log that it means what the C does.
#[test]
fn the_rust_is_the_same_calls() {
    use glide_api::*;
    macro_rules! same {
        ($expression:literal, $glide:ident, $($code:tt)*) => {{
            let solution = solve($expression).unwrap();
            let squeeze = |code: &str| {
                let code = code.lines().filter(|line| !line.starts_with("//"));
                String::from_iter(code.flat_map(str::split_whitespace))
            };
            assert_eq!(squeeze(&solution.to_rust()), squeeze(stringify!($($code)*)));
            let mut $glide = Glide::open().unwrap();
            $glide.start_call_log();
            $($code)*
            let [rust, c] = [$glide.take_call_log().join(";"), solution.to_c()]
                .map(|calls| voodoo_study::explain(calls).unwrap().to_string());
            assert_eq!(rust, c);
        }};
    }
    same!("texel0 * detail0 * (1 - z) * destination", glide,
        glide.tex_combine(
            Tmu::Tmu0, CombineFunction::ScaleMinusLocalAddLocal,
            CombineFactor::OneMinusDetailFactor, CombineFunction::Local, CombineFactor::None,
            false, false);
        glide.color_combine(
            CombineFunction::ScaleOther, CombineFactor::OneMinusLocalAlpha, CombineLocal::None,
            CombineOther::Texture, false);
        glide.alpha_combine(
            CombineFunction::Local, CombineFactor::None, CombineLocal::Depth, CombineOther::None,
            false);
        glide.alpha_blend_function(
            BlendFactor::DstColor, BlendFactor::Zero, BlendFactor::One, BlendFactor::Zero);
    );
    same!("0.5 * (1 - fog_table)", glide,
        glide.constant_color_value(0xff808080);
        glide.color_combine(
            CombineFunction::Local, CombineFactor::None, CombineLocal::Constant, CombineOther::None,
            false);
        glide.fog_mode(FogMode::WITH_TABLE | FogMode::ADD2);
    );
}
