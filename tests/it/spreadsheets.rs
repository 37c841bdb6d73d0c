//! Tables as R and pandas save them, and as they read them.

use crate::command::gbsh_in;
use crate::files::with_file;

/// Each file, a script, what that prints, and words of its notes; no words for no note.
#[track_caller]
fn assert_reads(cases: &[(&str, &str, &str, &str)]) {
    for (contents, script, expected, words) in cases {
        let finished = with_file("t.csv", contents.as_bytes(), script);
        assert_eq!(finished.stdout.trim_end(), *expected, "{contents}\n{}", finished.stderr);
        assert!(
            finished.stderr.contains(words) && finished.stderr.is_empty() == words.is_empty(),
            "{contents}\n{}",
            finished.stderr
        );
    }
}

#[test]
fn counts_in_long_form_are_their_table() {
    let files = [
        "dose,cured,Freq\n1,0,10\n2,0,20\n1,1,25\n2,1,5\n",
        "\"\",\"dose\",\"cured\",\"Freq\"\n\"1\",\"low\",\"no\",10\n\"2\",\"high\",\"no\",20\n\"3\",\"low\",\"yes\",25\n\"4\",\"high\",\"yes\",5\n",
        "dose,cured,n\nlow,0,10\nlow,1,25\nhigh,0,20\nhigh,1,5\n",
        "dose,cured,count\n1,FALSE,4\n1,TRUE,25\n2,FALSE,20\n2,TRUE,5\n1,FALSE,6\n",
    ];
    for contents in files {
        assert_reads(
            &["read", "crosstab"].map(|read| format!("fisher_test({read}(FILE))")).each_ref().map(
                |script| (contents, script.as_str(), "{p_value: 0.0001810000624}", "holds counts"),
            ),
        );
    }
    assert_reads(&[
        (
            "a,b,c,Freq\nu,x,p,1\nu,y,q,2\nv,y,q,3\n",
            "read(FILE)",
            "[[[1, 0], [0, 2]], [[0, 0], [0, 3]]]",
            "`c` (p, q)",
        ),
        ("arm,y,n\nlow,3,1\nhigh,1,3\n", "expected(read(FILE))", "[[2, 2], [2, 2]]", ""),
    ]);
}

#[test]
fn observations_are_counted() {
    let trial = ",id,arm,dose\n0,a,low,10\n1,b,high,9\n2,c,low,10\n3,d,NA,9\n4,e,high,10\n";
    assert_reads(&[
        (
            trial,
            r#"crosstab(FILE, columns = ["arm", "dose"])"#,
            "[[1, 1], [0, 2]]",
            "first in line 5",
        ),
        (trial, r#"crosstab(FILE, columns = ["dose"])"#, "[2, 3]", "(9, 10)"),
        (trial, r#"crosstab(FILE, columns = ["Arm"])"#, "", "has id, arm, dose"),
        ("a;x\nb;y\na;x\n", "crosstab(FILE, header = false)", "[[2, 0], [0, 1]]", ""),
    ]);
}

#[test]
fn headers_and_labels_are_found_or_pointed_out() {
    let read = "read(FILE)";
    assert_reads(&[
        (",0,1\n0,12,7\n1,6,8\n", read, "[[12, 7], [6, 8]]", ""),
        ("\"0\",\"1\"\n\"0\",12,7\n\"1\",6,8\n", read, "[[12, 7], [6, 8]]", ""),
        ("0\t1\n0\t12\t7\n1\t6\t8\n", read, "[[12, 7], [6, 8]]", "one cell short"),
        ("\"x\"\n\"1\",12\n\"2\",6\n", read, "[[12], [6]]", ""),
        ("g,a\n0,12\n1,6\n", read, "[[0, 12], [1, 6]]", "`labels = true`"),
        ("g,a\n0,12\n1,6\n", "read(FILE, labels = false)", "[[0, 12], [1, 6]]", ""),
        ("g,a\nTRUE,12\nFALSE,6\n", read, "[[12], [6]]", "TRUE and FALSE"),
        ("a,g,b\n12,u,7\n6,v,8\n", read, "[[12, 7], [6, 8]]", "`g` holds u and v"),
        (",g,a\n0,u,12\n1,v,6\n", read, "[[12], [6]]", "left out"),
        ("a,year\n12,2020\n6,2021\n", r#"read(FILE, labels = "year")"#, "[[12], [6]]", ""),
        ("a,g,h,b\n12,u,NA,7\n", r#"read(FILE, columns = ["b", 1])"#, "[[7, 12]]", ""),
        ("cyl,3,4\n4,12,7\n6,6,8\n", read, "[[12, 7], [6, 8]]", "taken for labels"),
        (
            "a,b,c,n\nu,x,p,1\nu,y,q,2\nu,x,q,3\n",
            r#"read(FILE, columns = ["a", "b", "n"])"#,
            "[[4, 2]]",
            "holds counts",
        ),
        ("g,<5,>5\nu,12,7\n", read, "[[12, 7]]", ""),
    ]);
}

#[test]
fn cells_are_numbers_or_errors() {
    let read = "read(FILE)";
    assert_reads(&[
        ("c;t\n5%;20\n12,5 %;30\n", read, "[[1/20, 20], [1/8, 30]]", ""),
        ("5%,10%\n6%,7%\n", read, "[[1/20, 1/10], [3/50, 7/100]]", ""),
        ("5%,10%\n6,7\n", read, "[[6, 7]]", ""),
        ("x\n1,5\n2\n-2,25\n", read, "[[3/2], [2], [-9/4]]", "decimal marks"),
        ("x\n1,5\n3,25\n", "read(FILE, decimal = point)", "[[1, 5], [3, 25]]", "title"),
        ("1,5\n3,25\n", "read(FILE, decimal = comma)", "[[3/2], [13/4]]", ""),
        ("g,a,b\nu,<5,<5\nv,11,20\n", read, "", "line 2 has `<5`"),
        ("a,b\nNA,NA\nNA,NA\n11,20\n", read, "", "line 2 has `NA`"),
        ("a,b,n\nu,x,\nu,y,1\nv,x,2\n", read, "", "line 2 has `` where a count"),
        ("NA,NA\n11,20\n", read, "", "line 1 has `NA`"),
        ("a\nNA\n11\n", read, "", "line 2 has `NA`"),
        ("a,b\n11,NA\n12,NA\n", read, "", "line 2 has `NA`"),
    ]);
}

#[test]
fn separators_are_quoted_and_fractions_can_be_rounded() {
    let folder = tempfile::tempdir().unwrap();
    let script = br#"T = labelled([[1/3, 1/4]], rows = ["u|\"v\""], columns = ["a;b", "c,d"])
        write(T, "a.tsv"); write(T, "b.csv", digits = 4); read("a.tsv") == T"#;
    let finished = gbsh_in(folder.path(), &[], script);
    assert!(finished.stdout == "true\n" && finished.stderr.contains("`digits = 15`"));
    assert_eq!(
        std::fs::read_to_string(folder.path().join("b.csv")).unwrap(),
        ",\"a;b\",\"c,d\"\n\"u|\"\"v\"\"\",0.3333,0.25\n"
    );
}
