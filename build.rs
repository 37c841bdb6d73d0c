//! Turns on the checks of invariants for the tests. A feature would take a dependency of the
//! crate on itself, and the unit tests would then wait for the library before they compile.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(invariants)");
    // Without optimisation, they would take too long.
    if env::var("PROFILE").as_deref() == Ok("debug") && env::var("OPT_LEVEL").as_deref() != Ok("0")
    {
        println!("cargo::rustc-cfg=invariants");
    }
}
