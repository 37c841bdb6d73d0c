//! Pictures, as a terminal shows them.

use crate::{assert_fails, run};

#[test]
fn each_kind_of_picture_is_drawn() {
    let script = "plot([x^2 + y^2 = 3, y = x^2 - 1]); staircase([x^3 - y, x*y^2 - x]); staircase([x^2, y, z^2])
        plot(groebner_fan([x^2 - y, x*y - z])); plot([(0, 0), (1, 2), (1, 2)])
        plot([x = t^2 - 1, y = t^3 - t]); plot([1/t, t], [t], range = [-3, 3]); plot((x^2 + y^2 + z^2 + 3)^2 = 16x^2 + 16y^2)
        plot([x = t, y = t^2, z = t^3], range = [-1, 1])";
    insta::assert_snapshot!(run(script).0);
}

#[test]
fn intersections_are_real_and_exactly_counted() {
    let legend = |script: &str| run(script).0.lines().last().unwrap().to_owned();
    assert_eq!(legend("plot([y = x^2, y = 0])"), "●  1 real intersection, at about (0, 0)");
    assert_eq!(
        legend("plot([y = x^2 + 1/10^30, y = 0], window = [[-1, 1], [-1, 1]])"),
        "●  0 real intersections"
    );
    assert_fails(&[
        ("plot([w + x + y + z])", "two or three variables"),
        ("plot(x^2 + y^2 + z^2 + 1)", "no real surface"),
        ("staircase(cyclic(4))", "one to three"),
    ]);
}

#[test]
fn square_roots_are_rounded_for_drawing_only() {
    let legend = |script: &str| run(script).0.lines().last().unwrap().to_owned();
    assert_eq!(
        legend("plot([y = x^2, y = 2*sqrt(2)*x - 2])"),
        "●  1 real intersection, at about (1.414, 2)"
    );
    assert_eq!(legend("plot([y = sqrt(2)*x, sqrt(2)*y = 2x])"), "●  0 real intersections");
    for shapes in
        ["y = sqrt(2)*x", "y <= sqrt(2)*x", "[x = sqrt(2)*t, y = t^2]", "x^2 + y^2 + z^2 = sqrt(2)"]
    {
        let drawn = run(&format!("plot({shapes})")).0;
        assert!(drawn.contains("√2") && !drawn.contains("14142"), "{drawn}");
    }
    assert_eq!(legend("plot([(sqrt(2), 0), (0, 1)])"), "●  2 points");
    assert_fails(&[("plot(y = sqrt(-1)*x)", "over QQ")]);
}
