//! The transcripts in the manual are what the shell prints, and the example scripts run.

use std::fs;
use std::path::{Path, PathBuf};

use gbsh::Interpreter;

use crate::interfaces::command::{gbsh, gbsh_in};

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// The blocks of one page share an interpreter. Notes are compared only where a block shows them.
#[test]
fn transcripts_are_true() {
    // The function reference is generated from real runs, by a test of its own.
    for page in [files("docs", "md"), files(".", "md")]
        .concat()
        .iter()
        .filter(|page| !page.ends_with("functions.md"))
    {
        let mut gbsh = Interpreter::new().unwrap();
        let text = fs::read_to_string(page).unwrap().replace("\r\n", "\n");
        let blocks = text.split("```gbsh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for exchange in blocks.flat_map(|block| block.split("gbsh> ").skip(1)) {
            let (input, expected) = exchange.split_once('\n').unwrap();
            let printed: String = match gbsh.eval(input) {
                Err(error) => format!("error: {}\n", error.message()),
                Ok(outputs) => (outputs
                    .iter()
                    .filter(|output| !output.is_note() || expected.contains("note: ")))
                .map(|output| format!("{}{output}\n", if output.is_note() { "note: " } else { "" }))
                .collect(),
            };
            assert_eq!(printed, expected, "{}: {input}", page.display());
        }
    }
}

/// Each script asserts what it claims.
#[test]
fn example_scripts_run() {
    for script in files("scripts", "gb") {
        let finished = gbsh(&[script.to_str().unwrap()], "");
        assert_eq!(finished.status, 0, "{}", finished.stderr);
    }
}

#[test]
fn the_picture_in_the_readme_is_what_its_caption_draws() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let readme = fs::read_to_string(root.join("README.md")).unwrap();
    let caption = readme.split('`').find(|code| code.starts_with("write(plot(")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(gbsh_in(folder.path(), &["-e", caption], b"").status, 0);
    let read = |path: PathBuf| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(read(folder.path().join("curves.svg")) == read(root.join("docs/curves.svg")));
}
