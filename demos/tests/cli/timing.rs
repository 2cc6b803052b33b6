//! The timing model against section 2 of the datasheet.

use serde_json::Value;

use crate::voodoo;

/// Thousands of triangles a second, at 10, 25, 50 and 1000 pixels.
const FLAT: [f64; 4] = [1911.0, 1096.0, 644.0, 42.0];
const GOURAUD: [f64; 4] = [1231.0, 968.0, 550.0, 37.0];
const TEXTURED: [f64; 4] = [828.0, 823.0, 655.0, 43.0];
const TEXTURED_BLENDED: [f64; 4] = [826.0, 807.0, 549.0, 37.0];
const CLEAR_MILLISECONDS: [f64; 3] = [3.45; 3];

/// Triangles in the second frame of each stored trace.
const STORED_TRIANGLES: f64 = 200.0;

fn error(model: f64, datasheet: f64) -> f64 {
    (model / datasheet - 1.0).abs()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn the_model_holds_the_datasheets_table() {
    let report = voodoo(".", &["timing", "--json"]).json();
    let cells = report["cells"].as_array().unwrap();
    let rates = [FLAT, GOURAUD, TEXTURED, TEXTURED_BLENDED].concat();
    let figures = [&rates[..], &CLEAR_MILLISECONDS].concat();
    assert_eq!(cells.len(), figures.len());
    let mut errors = Vec::new();
    for (cell, datasheet) in cells.iter().zip(figures) {
        assert_eq!(cell["datasheet"], datasheet);
        assert_eq!(cell["predicted"], cell["pixels"] == 25);
        errors.push(error(number(&cell["model"]), datasheet));
    }
    assert!(errors.iter().all(|&error| error <= 0.10), "{errors:?}");
    // The three clears are one figure, so they may not thin the mean out.
    let mean_of_rates = errors[..rates.len()].iter().sum::<f64>() / rates.len() as f64;
    assert!(mean_of_rates <= 0.05, "{errors:?}");
}

#[test]
fn the_real_drivers_triangles_run_at_the_datasheets_rates() {
    for (name, datasheet) in [
        ("flat-1000", FLAT[3]),
        ("gouraud-1000", GOURAUD[3]),
        ("textured-1000", TEXTURED_BLENDED[3]),
        ("textured-50", TEXTURED_BLENDED[2]),
        ("textured-10", TEXTURED_BLENDED[0]),
    ] {
        let trace = format!("tests/data/{name}.vood.gz");
        let report = voodoo(".", &["replay", &trace, "--json"]).json();
        let rate = STORED_TRIANGLES / number(&report["per_frame"][1]["seconds"]) / 1e3;
        assert!(error(rate, datasheet) <= 0.15, "{name}: {rate}");
    }
}

#[test]
fn a_clock_out_of_range_is_bad_usage() {
    for megahertz in ["0", "nan", "1001", "33,3"] {
        voodoo(".", &["timing", "--pci-mhz", megahertz]).fails(2, &["1 to 1000"]);
    }
}
