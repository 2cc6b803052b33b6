//! Every function, called with bad arguments and at bad times.

use crate::headers::parse_prototype;
use crate::support::{Project, driver_table, package};

/// The expression in `misuse.c` that gives arguments of a type.
fn argument(c_type: &str) -> &'static str {
    match c_type {
        "GrErrorCallbackFnc_t" => "on_error",
        "const GrVertex *" => "vertices()",
        "const int *" => "indices()",
        "GrTexInfo *" => "texture()",
        "const void * *" => "cursor()",
        "const char *" => "path()",
        "float" => "real()",
        "GrColor_t" | "GrAlpha_t" | "GrMipMapId_t" => "number()",
        _ if c_type.ends_with('*') => "memory()",
        _ if c_type.ends_with("_t") => "constant()",
        _ => "number()",
    }
}

#[test]
fn mistakes_reach_the_error_callback() {
    let call = |line: &str| {
        let (name, parameters) = parse_prototype(line);
        let arguments = parameters.iter().map(|c_type| argument(c_type)).collect::<Vec<_>>();
        let pointer = u8::from(parameters.iter().any(|c_type| c_type.ends_with('*')));
        let constant = u8::from(arguments.contains(&"constant()"));
        format!("CALL({name}, ({}), {pointer}, {constant})\n", arguments.join(", "))
    };
    let project = Project::new();
    project.write("calls.inc", &driver_table("exports.txt").lines().map(call).collect::<String>());
    project.build(&package("tests/c/misuse.c"));
    project.run_cases("tests/c/misuse.c");
}
