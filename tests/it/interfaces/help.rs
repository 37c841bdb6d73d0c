//! The help at the prompt, and the reference, from which other tests learn of every function.

use std::fs;

use itertools::Itertools;

use crate::interfaces::command::gbsh;

const REFERENCE: &str = include_str!("../../../docs/functions.md");

pub struct Function {
    pub name: &'static str,
    pub signature: &'static str,
    pub parameters: Vec<&'static str>,
    pub options: Vec<&'static str>,
    pub example: &'static str,
}

pub fn functions() -> impl Iterator<Item = Function> {
    REFERENCE.split("\n### `").skip(1).map(|section| {
        let line = |start: &str| section.lines().find_map(|line| line.strip_prefix(start));
        let signature = section.split('`').next().unwrap();
        let (name, parameters) = signature.trim_end_matches(')').split_once('(').unwrap();
        let options = line("Options: ").unwrap_or_default().split('`').skip(1).step_by(2);
        Function {
            name,
            signature,
            parameters: parameters.split(", ").filter(|&own| own != "...").collect(),
            options: options.filter_map(|option| option.split(' ').next()).collect(),
            example: line("gbsh> ").unwrap(),
        }
    })
}

#[test]
fn the_reference_shows_what_each_example_prints() {
    let reference = gbsh(&["--reference"], "").stdout;
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/functions.md"), reference).unwrap();
    } else {
        let is_current = REFERENCE.replace("\r\n", "\n") == reference;
        assert!(is_current, "docs/functions.md is out of date: set UPDATE_DOCS=1");
    }
}

#[test]
fn each_page_fits_a_screen() {
    let pages = |names: &[&str]| {
        let script = names.iter().map(|name| format!(":help {name}\nprint(\"@\")\n")).join("");
        let printed = gbsh(&[], &script).stdout;
        let pages = printed.split_terminator("@\n").map(String::from).collect_vec();
        assert_eq!(pages.len(), names.len());
        pages
    };
    let overview = pages(&[""]).remove(0);
    let topics = overview.split("topics:").nth(1).unwrap().split(',').map(str::trim);
    for page in pages(&topics.chain(["", "syntax", "rings", "matrix", "deg"]).collect_vec()) {
        let is_narrow = page.lines().all(|line| line.chars().count() <= 80);
        assert!(page.lines().count() <= 22 && is_narrow, "{page}");
    }
    for page in pages(&functions().map(|function| function.name).collect_vec()) {
        assert!(page.lines().count() <= 22, "{page}");
    }
}
