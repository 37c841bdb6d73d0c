//! Damaged input for each parser, from a seed.

mod properties;

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use crate::interfaces::help::functions;
use crate::language::properties::pick;

fn damaged(rng: &mut Rng, text: &str) -> Vec<u8> {
    let pieces = [
        "(",
        ")",
        "[",
        "]",
        ",",
        ";",
        "\"",
        "\n",
        "\r",
        "\t",
        "^",
        "/",
        "-",
        "..",
        "=",
        "0",
        "99999999999999999999",
        "e",
        ".",
        "²",
        "½",
        "é",
        "\0",
        "_",
        " in ",
        "#",
        "[]",
    ];
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..rng.random_range(1..4) {
        let start = rng.random_range(0..=bytes.len());
        let end = bytes.len().min(start + rng.random_range(0..4));
        bytes.splice(start..end, pick(rng, &pieces).bytes().take(rng.random_range(0..30)));
    }
    bytes
}

fn check(property: fn(&[u8]), samples: &[&str], count: usize) {
    let mut rng = Rng::seed_from_u64(3);
    for _ in 0..count {
        let sample = pick(&mut rng, samples);
        property(&damaged(&mut rng, sample));
    }
}

#[test]
fn damaged_scripts() {
    let examples: Vec<_> = functions().map(|function| function.example).collect();
    check(properties::script, &examples, 3000);
}

#[test]
fn damaged_saved_work() {
    let files = [
        include_str!("../fixtures/saved-1.gb"),
        include_str!("../fixtures/saved-2.gb"),
        include_str!("../fixtures/saved-3-programs.gb"),
        include_str!("../fixtures/saved-3-rings.gb"),
    ];
    let lines = files.into_iter().flat_map(str::lines).filter(|line| line.len() < 2000);
    check(properties::saved_work, &lines.collect::<Vec<_>>(), 1000);
}

#[test]
fn damaged_sums() {
    check(properties::long_sum, &["2*x^2*y - 1/7*y + e*x - 10", "x*x^0+f-xy+0*z-x_1"], 1000);
}

#[test]
fn damaged_files() {
    check(properties::msolve_file, &["x, y1\n7\nx^2 - 3*y1 + x - 1,\nx*y1/2\n"], 1000);
    check(properties::matrix_file, &["2 2\n1 -1\n0 2\n"], 1000);
    check(
        properties::spreadsheet,
        &["title\n;a;b\né;0,5;1\n\"v\";2;1e3\n", "a,b\n1,2.5\n3,4\n"],
        2000,
    );
}
