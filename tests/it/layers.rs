//! Imports point down the tables of `docs/architecture.md`, which name every module.

use std::fs;
use std::path::Path;

use itertools::Itertools;

/// The path of a module from the root of the crate.
type Module = Vec<String>;

fn module_of(file: &str) -> Module {
    let parts = file.trim_end_matches(".rs").split(['/', '\\']);
    parts.filter(|part| !matches!(*part, "" | "mod")).map(String::from).collect()
}

/// From the top to the bottom. The parts of `algebra` stand for it.
fn listed(root: &Path) -> Vec<Module> {
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let layout = page.lines().take_while(|line| !line.starts_with("## "));
    let cells = layout.filter_map(|line| line.strip_prefix("| `")?.split(" |").next());
    let paths = cells.flat_map(|cell| cell.split('`').step_by(2)).filter(|path| !path.is_empty());
    let module = |path: &str| match path.strip_prefix("src/") {
        Some(path) => module_of(path),
        None => module_of(&format!("algebra/{path}")),
    };
    paths
        .filter(|path| !matches!(*path, "src/algebra/" | "grammar/gbsh.pest"))
        .map(module)
        .collect()
}

/// Each module with its code, less its tests, which may use anything.
fn sources(root: &Path, folder: &Path) -> Vec<(Module, String)> {
    let read = |path: &Path| {
        let text = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        let module = module_of(path.strip_prefix(root).unwrap().to_str().unwrap());
        (module, code.filter(|line| !line.trim_start().starts_with("//")).join("\n"))
    };
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = entries.flat_map(|path| match path.extension() {
        _ if path.is_dir() => sources(root, &path),
        Some(extension) if extension == "rs" => vec![read(&path)],
        _ => Vec::new(),
    });
    found.filter(|(module, _)| !module.last().unwrap().starts_with("test")).collect()
}

/// What the paths that start with `crate` or `super` lead to. One in braces counts for each word there.
fn imports(module: &[String], code: &str) -> Vec<Module> {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let paths =
        starts.filter(|(start, _)| !code[..*start].ends_with(':')).flat_map(|(start, _)| {
            let rest = code[start..].trim_start_matches(|own| is_word(own) || own == ':');
            let mut stem = module.to_vec();
            for part in code[start..code.len() - rest.len()].split_terminator("::") {
                match part {
                    "crate" => stem.clear(),
                    "super" => drop(stem.pop()),
                    _ => stem.push(part.to_owned()),
                }
            }
            let group =
                rest.strip_prefix('{').and_then(|rest| rest.split(';').next()).unwrap_or("");
            group
                .split(|own| !is_word(own))
                .map(move |word| [&stem[..], &[word.to_owned()]].concat())
        });
    paths.collect()
}

#[test]
fn imports_point_one_way() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (listed, sources) = (listed(root), sources(&root.join("src"), &root.join("src")));
    let place = |module: &Module| listed.iter().position(|own| module.starts_with(own));
    for own in &listed {
        assert!(sources.iter().any(|(module, _)| module.starts_with(own)), "{own:?} is gone");
    }
    for (module, code) in &sources {
        let Some(own) = place(module) else {
            let is_root = matches!(module[0].as_str(), "lib" | "main");
            assert!(is_root || listed.iter().any(|own| own.starts_with(module)), "list {module:?}");
            continue;
        };
        for import in imports(module, code) {
            assert!(place(&import).is_none_or(|other| other >= own), "{module:?} uses {import:?}");
        }
    }
}

#[test]
fn every_spelling_of_an_import_is_seen() {
    let code = "use super::super::gcd::Gcd; use crate::{shell, value::Ring}; crate::eval::run();";
    let found = imports(&module_of("algebra/poly/ring.rs"), code);
    for expected in ["algebra/gcd", "shell", "value", "eval"] {
        assert!(found.iter().any(|own| own.starts_with(&module_of(expected))), "{expected}");
    }
}
