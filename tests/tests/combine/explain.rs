//! The printed equations evaluate to what the chip draws.

use voodoo_study::explain;

use crate::printed;
use crate::rig::{Inputs, Rig, seeded};
use crate::states::{self, Calls, explain_each, lines};

/// Steps of 255 between a real product and the chip's `(value * (factor + 1)) >> 8`.
const ROUNDING: f64 = 2.0;
/// Position and width of red, green and blue.
const RGB565: [(u32, u32); 3] = [(11, 5), (5, 6), (0, 5)];

fn check(states: &[Calls], tolerance: f64) {
    let (mut rig, mut rng) = (Rig::new(), seeded());
    let texts: Vec<_> = states.iter().map(|calls| rig.set(calls)).collect();
    for ((calls, text), pass) in states.iter().zip(&texts).zip(explain_each(&texts)) {
        let equations = lines(&pass);
        rig.set(calls);
        for _ in 0..3 {
            let inputs = Inputs::random(&mut rng);
            let (color, alpha) = rig.draw(&inputs, &pass.vertex_fields());
            for (channel, (position, width)) in RGB565.into_iter().enumerate() {
                let mut names = inputs.names(channel);
                if text.contains("DELTA0") {
                    names.insert("iterated.rgb".into(), 0.0);
                }
                printed::run(&equations, &mut names);
                let [expected, expected_alpha] = printed::result(&names).map(|value| value * 255.0);
                // Memory keeps only the top bits.
                let lowest = f64::from((color >> position << (8 - width)) as u8);
                let highest = lowest + f64::from(u8::MAX >> width);
                assert!(
                    (lowest - tolerance..=highest + tolerance).contains(&expected)
                        && (expected_alpha - f64::from(alpha)).abs() <= tolerance,
                    "{text}\n{equations:#?}\n{inputs:?}\nchannel {channel}: drew {lowest} and \
                     alpha {alpha}, not {expected} and {expected_alpha}"
                );
            }
        }
    }
}

#[test]
fn every_colour_and_alpha_combine_state() {
    check(&states::fbi_units(), ROUNDING);
}

#[test]
fn every_texture_combine_state() {
    check(&states::tmu_units(), ROUNDING);
}

#[test]
fn every_preset() {
    check(&states::presets(), ROUNDING);
}

#[test]
fn whole_pipelines() {
    check(&states::pipelines(500, 0), 3.0 * ROUNDING);
    check(&states::pipelines(500, 3), 5.0 * ROUNDING);
}

#[test]
fn the_values_at_a_point_are_the_chips_to_the_bit() {
    let (mut rig, mut rng) = (Rig::new(), seeded());
    for calls in states::pipelines(150, 3) {
        let (text, inputs) = (rig.set(calls), Inputs::random(&mut rng));
        let explanation = explain(&text).unwrap().at(&inputs.text()).unwrap();
        let [pass] = explanation.passes() else { panic!("{explanation}") };
        let (color, _) = rig.draw(&inputs, &pass.vertex_fields());
        assert_eq!(pass.stored_color(), Some(color), "{text}\n{explanation}");
    }
}

#[test]
fn every_exported_function_is_known() {
    let exports = include_str!("../../data/driver/exports.txt");
    let name = |line: &'static str| line.split('(').next().unwrap().rsplit(' ').next().unwrap();
    for (line, name) in exports.lines().map(|line| (line, name(line))) {
        let count = if line.ends_with("(void)") { 0 } else { line.split(',').count() };
        let call = format!("{name}({})", vec!["0"; count].join(", "));
        explain(&call).unwrap_or_else(|error| panic!("{call}: {error}"));
    }
}
