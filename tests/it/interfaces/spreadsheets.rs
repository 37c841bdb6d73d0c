//! Tables as R and pandas save them, and as they read them.

use crate::interfaces::command::gbsh_in;
use crate::interfaces::files::with_file;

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
            &["read", "crosstab"]
                .map(|read| format!("fisher_test({read}(FILE)).p_value"))
                .each_ref()
                .map(|script| (contents, script.as_str(), "0.0001810000624", "")),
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
fn headers_and_labels_are_found() {
    let read = "read(FILE)";
    assert_reads(&[
        (",0,1\n0,12,7\n1,6,8\n", read, "[[12, 7], [6, 8]]", ""),
        ("\"0\",\"1\"\n\"0\",12,7\n\"1\",6,8\n", read, "[[12, 7], [6, 8]]", ""),
        ("0\t1\n0\t12\t7\n1\t6\t8\n", read, "[[12, 7], [6, 8]]", ""),
        ("\"x\"\n\"1\",12\n\"2\",6\n", read, "[[12], [6]]", ""),
        ("g,a\n0,12\n1,6\n", read, "[[0, 12], [1, 6]]", ""),
        ("g,a\n0,12\n1,6\n", "read(FILE, labels = false)", "[[0, 12], [1, 6]]", ""),
        ("g,a\nTRUE,12\nFALSE,6\n", read, "[[12], [6]]", ""),
        ("a,g,b\n12,u,7\n6,v,8\n", read, "[[12, 7], [6, 8]]", ""),
        (",g,a\n0,u,12\n1,v,6\n", read, "[[12], [6]]", ""),
        ("a,year\n12,2020\n6,2021\n", r#"read(FILE, labels = "year")"#, "[[12], [6]]", ""),
        ("a,g,h,b\n12,u,NA,7\n", r#"read(FILE, columns = ["b", 1])"#, "[[7, 12]]", ""),
        ("cyl,3,4\n4,12,7\n6,6,8\n", read, "[[12, 7], [6, 8]]", ""),
        (
            "a,b,c,n\nu,x,p,1\nu,y,q,2\nu,x,q,3\n",
            r#"read(FILE, columns = ["a", "b", "n"])"#,
            "[[4, 2]]",
            "",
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
        ("x\n1,5\n2\n-2,25\n", read, "[[3/2], [2], [-9/4]]", ""),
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
    assert!(finished.stdout == "true\n");
    assert_eq!(
        std::fs::read_to_string(folder.path().join("b.csv")).unwrap(),
        "\"\",\"a;b\",\"c,d\"\n\"u|\"\"v\"\"\",0.3333,0.25\n"
    );
}

/// The p-values are R's.
#[test]
fn a_table_has_one_reading_or_names_the_option() {
    let cases = [
        ("dose,no,yes\n10,12,7\n20,6,7\n30,2,9\n", "labels = true", "0.06109733544"),
        ("g,2019,2020\na,8,3\nb,4,9\n", "header = true", "0.09953271927"),
        ("0,1\n3,1\n1,3\n", "header = true", "0.4857142857"),
        ("arm,ok,size\na,0,3\na,1,1\nb,0,1\nb,1,3\n", "counts = \"size\"", "0.4857142857"),
        ("arm,ok,size\n0,0,3\n0,1,1\n1,0,1\n1,1,3\n", "counts = \"size\"", "0.4857142857"),
    ];
    for (contents, option, p_value) in cases {
        let told = format!("fisher_test(read(FILE, {option})).p_value");
        let saved = "T = read(FILE)\n:save w\n:reset\n:load w\nfisher_test(T)";
        let name = option.split(' ').next().unwrap();
        assert_reads(&[(contents, saved, "", name), (contents, &told, p_value, "")]);
    }
    let sums = "g,no,yes,both\na,3,1,4\nb,1,3,4\n";
    assert_reads(&[
        (sums, "fisher_test(read(FILE))", "", "totals = true"),
        (sums, "fisher_test(read(FILE), totals = true).total", "8", ""),
        (sums, "fisher_test(read(FILE), totals = false).total", "16", ""),
        ("g,a,b,Total\nu,3,1,5\nv,1,3,4\n", "chi2_test(read(FILE))", "", "not the sum"),
        ("a,b\n0,1\n1,1\n0,0\n1,0\n1,1\n0,1\n", "fisher_test(read(FILE))", "", "crosstab"),
        ("drug,good\ndrug,poor\nnone,good\n", "crosstab(FILE)", "", "header = false"),
        (
            "a,b,cases\nu,x,9\nu,y,1\nv,x,2\nv,y,7\n",
            "crosstab(FILE, columns = [1, 2])",
            "",
            "counts = 3",
        ),
        ("a,b\nu,x\nU,y\nv,y\n", "crosstab(FILE)", "", "`U` and `u`"),
        ("a,b\nu,x\nU,y\nv,y\n", "crosstab(FILE, ignore_case = true)", "[[1, 1], [0, 1]]", ""),
        ("a,b\nu,x\nv,\"y\nu,y\nv,x\n", "crosstab(FILE)", "", "line 3 opens a quote"),
        ("a,b\nu,\"x\nv,y\nu,\"y\"\n", "crosstab(FILE)", "", "line 2 opens a quote"),
        ("x,heat\n1,low\n2,high\n1,high\n", "read(FILE)", "", "`heat`"),
        ("120 340\n150 210\n", "read(FILE)", "", "spaces"),
    ]);
}

#[test]
fn tables_are_read_as_programs_write_them() {
    let files = [
        "id,soil,crop,Freq\n1,clay,oat,3\n2,sand,oat,1\n3,clay,rye,1\n4,sand,rye,3\n",
        "Freq,soil,crop\n3,clay,oat\n1,sand,oat\n1,clay,rye\n3,sand,rye\n",
        "cured,0,1\narm,,\na,3,1\nb,1,3\n",
        ",n,n\ncured,0,1\narm,,\n0,3,1\n1,1,3\n",
        "group,1,2+\na,3,1\nb,1,3\n",
        ",cyl,0,1\n0,4,3,1\n1,6,1,3\n",
        "a,b,n\né,x,3\ne\u{301},y,1\nu,x,1\nu,y,3\n",
        "kids,no,yes\n0,3,1\n1+,1,3\n",
        "test,+,-\n+,3,1\n-,1,3\n",
        "\"no\" \"yes\"\n\"a b\" 3 1\n\"c\" 1 3\n",
        "no  yes\n3   1\n1   3\n",
        ",no,yes\n\"first\narm\",3,1\nb,1,3\n",
    ];
    for contents in files {
        assert_reads(&[(contents, "fisher_test(read(FILE)).p_value", "0.4857142857", "")]);
    }
    assert_reads(&[
        (
            "arm,0,1,All\n0,3,1,4\n1,1,3,4\nAll,4,4,8\n",
            "margins(read(FILE))",
            "[[4, 4], [4, 4]]",
            "left out",
        ),
        ("A,B\n+,+\n+,-\n-,+\n", "read(FILE)", "[[1, 1], [1, -1], [-1, 1]]", ""),
        ("g,ill\nAA,no\nAa,yes\naa,no\n", "len(crosstab(FILE))", "3", ""),
    ]);
    let latin = with_file(
        "t.txt",
        b"g,a\n\xbf,1\n",
        "read(FILE, format = csv, encoding = \"windows-1250\")",
    );
    assert_eq!(latin.stdout, "[[1]]\n");
}

#[test]
fn what_is_written_reads_back() {
    let tables = [
        "[[1/3, -22/7], [10^30/7, 1/(10^25 + 1)], [1/2^70, 1 + 10^-30]]",
        "[[0, 1], [3, 1], [1, 3]]",
        r#"labelled([[3, 1], [1, 3]], columns = ["1", "2"])"#,
        r#"labelled([[3, 1], [1, 3]], rows = ["1", "2"])"#,
        r#"labelled([[3, 1], [1, 3]], rows = ["-", "'+"], columns = ["a b", "=c"])"#,
        r#"labelled([[3], [1]], columns = ["a b"])"#,
    ];
    for (table, extension) in tables.into_iter().flat_map(|own| [(own, "csv"), (own, "tsv")]) {
        let script =
            format!("T = {table}; write(T, \"t.{extension}\"); T; read(\"t.{extension}\")");
        let folder = tempfile::tempdir().unwrap();
        let finished = gbsh_in(folder.path(), &["--format", "json"], script.as_bytes());
        let (given, read) = finished.stdout.split_once('\n').unwrap();
        assert_eq!((given, finished.stderr.as_str()), (read.trim_end(), ""));
    }
}
