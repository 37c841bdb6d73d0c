//! Conditionals and loops, and their keywords.

use gbsh::Interpreter;

use crate::interfaces::command::gbsh;
use crate::{assert_fails, assert_prints, run};

#[test]
fn conditionals_evaluate_one_branch() {
    assert_prints(&[
        ("f(n) = if n == 0 then 1 else n*f(n - 1); f(2000) == factorial(2000)", "true"),
        ("if 1 > 2 then 1/0 else if 1 > 3 then 1/0 else 5", "5"),
        ("f(n) = if n < 2 then n\n  else\n f(n - 1) + f(n - 2)\nf(10)", "55"),
        ("[if k > 1 then k else 0 for k in 1..3 if k != 2]", "[0, 3]"),
        ("f(n) = if n < 0 then -1 elif n == 0 then 0 else 1; f(0)\nif false\nthen\n1\nend", "0"),
        ("s = if true then if false then 1 else 2 else 3 end; s", "2"),
    ]);
}

#[test]
fn blocks_nest_on_one_line_or_several() {
    assert_prints(&[
        (
            "for k in 1..3 do if k == 1 then 10 elif k == 2 then 20 else 30 end end; k",
            "10; 20; 30; k",
        ),
        ("for k in 1..2 do s = if k == 1 then 5 else 6; s end", "5; 6"),
        ("for i in 1..3 for j in 1..i if i + j == 4 do [i, j] end", "[2, 2]; [3, 1]"),
        ("if false then 1 else if true then 2 else 3 end end", "2"),
        ("if true then s = 1 else s = 2\n s = 3\nend\ns", "1"),
        (
            "n = 6; c = 0\nwhile n != 1 and # end\n c < 99 do\n\n if mod(n, 2) == 0 then\n n = n/2\n else\n n = 3n + 1\n end\n c = c + 1\nend\nc",
            "8",
        ),
        ("for p in [2, 3] do ring GF(p); (x + 1)^2 end", "x^2 + 1; x^2 - x + 1"),
        ("s = 1; for k in 1..70 do s = s + s + k - k end; s == 2^70", "true"),
    ]);
}

#[test]
fn a_broken_block_says_what_it_lacks() {
    assert_fails(&[
        ("for k in 1..3: print(k)", "expected `do`"),
        ("if 1 < 2 print(1) end", "expected `then`"),
        ("while true do\n s = 1", "has no `end`"),
        ("for k in [] do 1 else 2 end", "no `if` is open"),
        ("for k in [] do 1 end 2", "after `end`"),
        ("[if true then 1]", "`else`"),
        ("for k in [] do s += k end", "k = k + 1"),
        ("if 1 then 2 end", "`true` or `false`"),
        ("f(n) = f(n + 1); f(1)", "too deep"),
        (&"if true then ".repeat(2000), "too deeply"),
        (&format!("s = {}", "if ".repeat(100_000)), "too deeply"),
    ]);
}

#[test]
fn a_block_that_fails_changes_nothing() {
    let mut gbsh = Interpreter::new().unwrap();
    gbsh.eval("s = 1; t = 2").unwrap();
    gbsh.eval("for k in [1, 0] do s = 5; u = 1; unset(t); ring GF(2); 1/k end").unwrap_err();
    gbsh.eval("[unset(t), 1/0]").unwrap_err();
    assert_eq!(gbsh.eval("[s, t, 2u]").unwrap()[0].to_string(), "[1, 2, 2*u]");
}

#[test]
fn an_endless_loop_obeys_the_limit_on_time() {
    for script in ["while true do end", "for k in 1..10^15 do end"] {
        assert!(gbsh(&["--timeout", "0.1"], script).stderr.contains("time"));
    }
}

#[test]
fn a_keyword_is_neither_a_name_nor_a_product() {
    for word in "while do then elif else end function return break continue".split(' ') {
        assert_fails(&[(&format!("x {word}"), word), (&format!("ring QQ[{word}]"), "ring")]);
    }
    assert_fails(&[("end = 2", "keyword"), ("f(do) = 1", "keyword")]);
    assert_prints(&[
        ("n = 0\nwhile n < 3\ndo n = n + 1 end\nn", "3"),
        ("go = true\nwhile go\ndo go = false end\ngo", "false"),
        ("ending = 2; done = 3; ending*done", "6"),
    ]);
}

#[test]
fn a_name_before_a_bracket_is_a_function_and_elsewhere_the_users() {
    assert_prints(&[
        ("abs = 2; abs(-3); min = 3; min([min, 7]) + min", "3; 6"),
        ("max = 3; p(t) = [print(t), t][2]; max([p(1)])", "1; 1"),
        ("ring QQ[dim, x]; dim([dim*x]) + dim", "dim + 1"),
        ("ring QQ[a, b, s]; abs; abs(-1)", "a*b*s; 1"),
        ("ring QQ[L, T]; LT(L^2 + T); LT", "L^2; L*T"),
        ("f(t) = t + 1; f = 3; f(f); unset(f); f", "4; f"),
        ("trace(t) = 2t; trace(4)", "8"),
    ]);
    assert_fails(&[("any", "is a function")]);
}

#[test]
fn a_name_rests_on_the_conditions_around_its_assignments_and_not_on_its_neighbours() {
    let rests =
        |block: &str| run(&format!("ring QQ(a); s = 0; {block}; print(0)\ns")).1.lines().count();
    assert_eq!(rests("if dim([a*x - 1]) == 0 then s = 1 end"), 2);
    assert_eq!(rests("if dim([a*x - 1]) == 5 then s = 1 end"), 2);
    assert_eq!(rests("for k in 1..3 do d = dim([a*x - 1]); s = k end"), 1);
}

/// Dividing by 1 takes the general way.
#[test]
fn small_integers_agree_with_large_ones() {
    let numbers = "[-2^63, -7, -1, 0, 2, 2^31, 2^63 - 1]";
    let all = |a: &str| {
        format!(
            "[[{a} + b, {a} - b, {a} b, -{a}, {a}^2, {a} < b, {a} == b, if b == 0 then 0 else mod({a}, b)] for a in {numbers} for b in {numbers}]"
        )
    };
    assert_eq!(run(&all("(a)")).0, run(&all("(a/1)")).0);
}

#[test]
fn the_demo_leaves_names_and_the_ring_alone() {
    let finished = gbsh(&[], "ring GF(7)[x]; F = 8x; x1 = 2\n:demo\n:vars\n:ring");
    assert!(
        finished.stdout.ends_with("F   polynomial  x\nx1  number      2\nring GF(7)[x], grevlex\n"),
        "{}",
        finished.stdout
    );
}
