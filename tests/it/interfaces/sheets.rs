//! Scripts as documents.

use std::fs;

use crate::interfaces::command::gbsh_in;

fn sheet(script: &str, file: &str, options: &[&str]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("script.gb"), script).unwrap();
    let finished =
        gbsh_in(folder.path(), &[&["script.gb", "--sheet", file], options].concat(), b"");
    let written = fs::read_to_string(folder.path().join(file));
    assert_eq!(written.is_ok(), finished.status == 0, "{}", finished.stderr);
    written.map_err(|_| finished.stderr)
}

#[test]
fn questions_have_the_values_in_the_prose_and_no_answers() {
    let script = "n = 12345 + 1  # hidden\n#> Double `=n`.\nexplain(gcd(2n, 2n))";
    for file in ["a.html", "a.tex"] {
        let [answers, questions] =
            [&[][..], &["--questions"]].map(|options| sheet(script, file, options).unwrap());
        assert!(answers.contains("24692") && answers.contains("Euclid"));
        assert!(questions.contains("12346") && !questions.contains("24692"));
        assert!(!answers.contains("12345"));
    }
}

#[test]
fn a_seed_makes_a_variant() {
    let variant = |seed| {
        sheet(include_str!("../../../scripts/sheet.gb"), "a.tex", &["--seed", seed]).unwrap()
    };
    assert!(variant("1") == variant("1") && variant("1") != variant("2"));
    assert!(variant("1").contains("tikzpicture"));
}

#[test]
fn text_stays_text() {
    let script = "#> <script>1</script> [a](javascript:b) 5% \\input{c}\n\n#> [a](javascript:b)\n\"<img src=d> \\\\input{e}\"";
    let html = sheet(script, "a.html", &[]).unwrap();
    assert!(["<script", "<img", "href"].iter().all(|own| !html.contains(own)), "{html}");
    let latex = sheet(script, "a.tex", &[]).unwrap();
    assert!(!latex.contains("\\input{") && latex.contains("5\\%"), "{latex}");
}

#[test]
fn a_failure_names_its_line_and_writes_nothing() {
    for script in ["1\n#> `=1/0`", "1\n#> $\\nonsense$", "1\n1/0", "1\n#> ![a](b.png)"] {
        assert!(sheet(script, "a.html", &[]).unwrap_err().contains("script.gb:2"), "{script}");
    }
}

#[test]
fn hidden_is_read_as_people_type_it() {
    let script =
        "a = 771 #hidden\nb = 772 # Hidden: the key\nfunction f(n) # hidden\n773\nend\nc = 774";
    let html = sheet(script, "a.html", &[]).unwrap();
    assert_eq!(
        ["771", "772", "773", "774"].map(|own| html.contains(own)),
        [false, false, false, true]
    );
}

#[test]
fn a_sheet_does_not_replace_its_script() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.tex"), "1").unwrap();
    assert_ne!(gbsh_in(folder.path(), &["a.tex", "--sheet", "./a.tex"], b"").status, 0);
    assert_eq!(fs::read_to_string(folder.path().join("a.tex")).unwrap(), "1");
}
