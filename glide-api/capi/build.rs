//! Gives the shared library its soname, and makes that name resolve inside the build folder.

use std::{env, path::Path};

/// The 2 is Glide's major version. `install.sh` uses the same name.
const SONAME: &str = "libglide2x.so.2";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let unix = env::var_os("CARGO_CFG_UNIX").is_some();
    if !unix || env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        return;
    }
    println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{SONAME}");
    // The library's threads and exit handler must outlive a `dlclose`.
    println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");

    // A linked program asks for the soname, a file that Cargo does not make.
    // OUT_DIR is PROFILE/build/PACKAGE/out.
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    if let Some(profile) = Path::new(&out).ancestors().nth(3) {
        link_soname(profile);
        link_soname(&profile.join("deps"));
    }
}

#[cfg(unix)]
fn link_soname(folder: &Path) {
    match std::os::unix::fs::symlink("libglide2x.so", folder.join(SONAME)) {
        Err(error) if error.kind() != std::io::ErrorKind::AlreadyExists => {
            println!("cargo::warning=cannot make {SONAME} in {}: {error}", folder.display());
        }
        _ => {}
    }
}

#[cfg(not(unix))]
fn link_soname(_folder: &Path) {}
