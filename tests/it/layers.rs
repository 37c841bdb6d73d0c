//! Imports point down the tables of `docs/architecture.md`, which name every module. Within a
//! folder, the modules do not import each other in a circle.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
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
        _ if path.ends_with("node_modules") => Vec::new(),
        _ if path.is_dir() => sources(root, &path),
        Some(extension) if extension == "rs" => vec![read(&path)],
        _ => Vec::new(),
    });
    found.filter(|(module, _)| !module.last().unwrap().starts_with("test")).collect()
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Takes a path such as `super::{a::{B, C as D}, e::*}` off the front of `code`. Gives the name that
/// each leaf goes by and where it leads from `module`.
fn leaves(module: &[String], code: &mut &str) -> Vec<(String, Module)> {
    let take = |code: &mut &str, token: &str| {
        code.trim_start().strip_prefix(token).map(|rest| *code = rest).is_some()
    };
    let word = |code: &mut &str| {
        let text = code.trim_start();
        *code = text.trim_start_matches(|own| is_word(own) || own == '*');
        text[..text.len() - code.len()].to_owned()
    };
    if take(code, "{") {
        let mut found = Vec::new();
        while !take(code, "}") {
            found.extend(leaves(module, code));
            assert!(
                take(code, ",") || code.trim_start().starts_with('}'),
                "{module:?}: {code:.40}"
            );
        }
        return found;
    }
    let mut path = module.to_vec();
    match word(code).as_str() {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" | "" => {}
        part => path.push(part.to_owned()),
    }
    if take(code, "::") {
        return leaves(&path, code);
    }
    let name =
        if take(code, "as ") { word(code) } else { path.last().cloned().unwrap_or_default() };
    vec![(name, path)]
}

/// What the paths that start with `crate` or `super` lead to.
fn imports(module: &[String], code: &str) -> Vec<Module> {
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let starts = starts.filter(|(start, _)| !code[..*start].ends_with(':'));
    let found = starts.flat_map(|(start, _)| leaves(module, &mut &code[start..]));
    found.map(|(_, path)| path).collect()
}

/// The names that the `use` lines of a module bring in, each with where it leads.
fn uses(module: &[String], code: &str) -> Vec<(String, Module)> {
    let starts = code.match_indices("use ").filter(|(start, _)| {
        matches!(
            code[..*start].rsplit('\n').next(),
            Some("" | "pub " | "pub(crate) " | "pub(super) ")
        )
    });
    starts
        .flat_map(|(start, keyword)| leaves(module, &mut &code[start + keyword.len()..]))
        .collect()
}

/// The part of its folder that `item` is or comes from. What `mod.rs` defines comes from none.
fn home(sources: &BTreeMap<Module, String>, item: &[String]) -> Option<Module> {
    if sources.contains_key(item) {
        return Some(item.to_vec());
    }
    let (name, folder) = item.split_last()?;
    let defines = |module: &[String]| {
        let within = sources.iter().filter(|(own, _)| own.starts_with(module));
        let public = within.flat_map(|(_, code)| code.lines()).filter(|own| own.starts_with("pub"));
        let mut words = public.flat_map(|line| line.split(|own| !is_word(own)).tuple_windows());
        let kinds = ["const", "enum", "fn", "static", "struct", "trait", "type"];
        words.any(|(kind, own)| kinds.contains(&kind) && own == name)
    };
    let (_, path) = uses(folder, sources.get(folder)?)
        .into_iter()
        .find(|(own, path)| own == name || own == "*" && defines(&path[..path.len() - 1]))?;
    let part = path.get(..item.len())?;
    (part.starts_with(folder) && sources.contains_key(part)).then(|| part.to_vec())
}

/// For each module that lies on a circle of imports among the parts of a folder, a shortest one.
fn circles(sources: &BTreeMap<Module, String>) -> Vec<String> {
    let mut edges = BTreeMap::<Module, BTreeSet<Module>>::new();
    for (module, code) in sources {
        for import in imports(module, code) {
            let fork = module.iter().zip(&import).position(|(own, other)| own != other);
            let Some(fork) = fork else { continue };
            let part = &module[..=fork];
            let other = home(sources, &import[..=fork]).filter(|other| other != part);
            edges.entry(part.to_vec()).or_default().extend(other);
        }
    }
    let shortest = |start| {
        let (mut ways, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
        while let Some(way) = ways.pop_front() {
            for next in edges.get(way[way.len() - 1]).into_iter().flatten() {
                if next == start {
                    return Some(way);
                } else if seen.insert(next) {
                    ways.push_back([&way[..], &[next]].concat());
                }
            }
        }
        None
    };
    let found = edges.keys().filter_map(shortest).unique_by(|way| BTreeSet::from_iter(way.clone()));
    found.map(|way| way.iter().chain(&way[..1]).map(|own| own.join("/")).join(" -> ")).collect()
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

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let found = circles(&sources(&source, &source).into_iter().collect());
    assert!(found.is_empty(), "these import each other:\n{}", found.join("\n"));
}

#[test]
fn a_planted_circle_is_seen() {
    let with = |closing: &str| {
        let files = [
            ("top/mod.rs", "pub use a::*;\nuse self::b::{Inner as Outer};\npub struct Shared;"),
            ("top/a.rs", "use super::{b::{self, Inner}, Shared};\npub struct First;"),
            ("top/b.rs", "pub struct Inner(crate::top::c::Third);"),
            ("top/c/mod.rs", "pub struct Third;"),
            ("top/c/deep.rs", closing),
        ];
        circles(&files.map(|(file, code)| (module_of(file), code.to_owned())).into())
    };
    assert!(with("use crate::top::{Shared as First, c::{Third as b}};").is_empty());
    assert_eq!(with("use crate::{top::{Shared, b::Inner as Own}};"), ["top/b -> top/c -> top/b"]);
    assert_eq!(with("use super::super::Outer;"), ["top/b -> top/c -> top/b"]);
    assert_eq!(with("use crate::top::First;"), ["top/a -> top/b -> top/c -> top/a"]);
}

#[test]
fn the_bibliography_has_exactly_the_keys_that_modules_cite() {
    fn cited(path: &Path) -> Vec<String> {
        if path.is_dir() {
            return fs::read_dir(path)
                .unwrap()
                .flat_map(|own| cited(&own.unwrap().path()))
                .collect();
        }
        let text = fs::read_to_string(path).unwrap();
        let lists = text.lines().filter_map(|line| line.strip_prefix("//! Sources: "));
        lists.flat_map(|own| own.trim_end_matches('.').split(", ")).map(String::from).collect()
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/bibliography.md")).unwrap();
    let keys = page.lines().filter_map(|line| line.strip_prefix("| ")?.split(' ').next());
    let keys: BTreeSet<_> =
        keys.filter(|key| !["key", "---"].contains(key)).map(String::from).collect();
    assert_eq!(keys, BTreeSet::from_iter(cited(&root.join("src/algebra"))));
}
