//! The manual at the prompt, and the words of a course that lead into it.

use itertools::Itertools;

macro_rules! pages {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../docs/", $name, ".md")))),*]
    };
}

/// Those that are about using gbsh at a prompt.
const PAGES: [(&str, &str); 18] = pages![
    "first-hour",
    "notation",
    "tutorial",
    "classroom",
    "ideals",
    "solving",
    "real",
    "regions",
    "numbers",
    "fields",
    "rings",
    "components",
    "modules",
    "designs",
    "tables",
    "programs",
    "language",
    "files"
];

/// The words for an idea, what it is here, and the functions for it.
pub struct Idea {
    words: &'static str,
    pub meaning: &'static str,
    pub functions: &'static str,
}

const fn idea(words: &'static str, meaning: &'static str, functions: &'static str) -> Idea {
    Idea { words, meaning, functions }
}

#[rustfmt::skip]
const IDEAS: &[Idea] = &[
    idea("in, not in, membership, member, ideal membership, contains, belongs",
        "`f in I` asks whether f lies in an ideal or a basis, as in x^3 - 1 in ideal(x^2 - y, x*y - 1). It does exactly if its normal form is 0. Of a plain list, `in` asks for an element.",
        "normal_form lift in_radical ideal"),
    idea("nullstellensatz, hilbert's nullstellensatz, consistency, consistent, rabinowitsch, certificate",
        "Equations have no complex solution exactly if 1 lies in their ideal, and f vanishes at all solutions exactly if a power of f lies in it.",
        "solvable lift in_radical radical"),
    idea("leading term, leading monomial, leading coefficient, initial term, head term",
        "The leading term is the largest term under the monomial order, which is grevlex unless another is given. See :help orders.",
        "lt lm lc multidegree compare leading_ideal"),
    idea("monomial order, term order, monomial ordering, ordering, order",
        "An order ranks the monomials, and so says which term leads. :help orders describes each.",
        "compare lex grlex grevlex weights block"),
    idea("s-polynomial, s polynomial, s-pair, s pair, buchberger's criterion, criterion",
        "The S-polynomial of two polynomials cancels their leading terms. A list is a Gröbner basis exactly if each of these divides to 0 by it.",
        "spoly is_groebner buchberger divide"),
    idea("division, division algorithm, long division, remainder, reduction",
        "Division cancels leading terms by multiples of the divisors. Its remainder is unique only if those are a Gröbner basis.",
        "divide normal_form pseudo_divide"),
    idea("dickson, dickson's lemma, monomial ideal, hilbert basis theorem, basis theorem",
        "Every ideal has finitely many generators, since its leading monomials lie over a staircase with finitely many corners.",
        "leading_ideal staircase standard_monomials corners"),
    idea("variety, zero set, zeros, affine variety, vanishing ideal",
        "The variety of some polynomials is the set of their common zeros.",
        "solve plot dim minimal_primes design_ideal"),
    idea("elimination, elimination theorem, extension theorem, projection, closure, zariski closure, implicitization",
        "The elements of a lex basis that lack the first variables generate all members that lack them. Their zeros are the closure of the projection.",
        "eliminate implicitize resultant elimination_sequence"),
    idea("quotient ring, quotient algebra, residue class, factor ring, coordinate ring",
        "Modulo an ideal, each polynomial is one combination of the standard monomials: its normal form. To compute in that ring, declare it: ring QQ[x, y]/(x*y).",
        "normal_form standard_monomials mult_table mult_matrix vdim inverse"),
    idea("integers, strong basis, strong groebner basis, residue ring",
        "Over ZZ or ZZ(n) nothing is divided, and a basis is the reduced strong one: groebner(F, ZZ), or ring ZZ[x, y]. See :help manual rings.",
        "ZZ groebner normal_form lift eliminate"),
    idea("local ring, local order, standard basis, mora, localization",
        "Under a local order, ideals are those of the ring at the origin, and `groebner` gives a standard basis. See :help manual rings.",
        "neggrevlex neglex divide tangent_cone milnor"),
    idea("colon, colon ideal, ideal quotient, saturation",
        "I : J holds the polynomials that multiply J into I. Saturation does so for all powers of J, and removes its zeros.",
        "quotient saturate"),
    idea("equality, equal, same ideal",
        "`I == J` compares two ideals, whatever their generators: they are equal exactly if their reduced bases are.",
        "ideal groebner"),
    idea("euclid, euclidean algorithm, bezout's identity, xgcd",
        "In one variable, repeated division gives the gcd, and writes it as a combination of the two polynomials.",
        "gcd extended_gcd bezout sylvester"),
    idea("projective, homogeneous, homogenization, at infinity",
        "A new variable makes a polynomial homogeneous, and the value 1 for it undoes that.",
        "homogenize dehomogenize is_homogeneous projective_closure"),
    idea("wu, wu's method, characteristic set, ritt, geometry, theorem proving",
        "A theorem of geometry holds if its claim has the pseudo-remainder 0 by a characteristic set of its hypotheses.",
        "triangular_set pseudo_divide prove"),
    idea("homework, exercise, mark, grade, answer, steps, sheet, handout",
        "`check` marks an answer, `explain` shows the steps, and `gbsh FILE --sheet OUT.html` makes a handout. See :help manual classroom.",
        "check explain random"),
];

pub fn idea_for(words: &str) -> Option<&'static Idea> {
    let wanted = words.to_lowercase().replace('_', " ").replace('’', "'");
    let spellings = [wanted.trim_end_matches('s'), &wanted];
    IDEAS.iter().find(|own| own.words.split(", ").any(|word| spellings.contains(&word)))
}

pub fn names() -> impl Iterator<Item = &'static str> {
    PAGES.iter().map(|own| own.0)
}

/// A line for each page.
pub fn contents() -> String {
    let line = |(name, text): &(&str, &str)| {
        format!("  {name:12}{}", text.lines().next().unwrap_or_default().trim_start_matches("# "))
    };
    format!("The manual. `:help manual NAME` shows a page:\n{}", PAGES.iter().map(line).join("\n"))
}

/// The pages that have these words.
pub fn mentions(words: &str) -> Vec<&'static str> {
    let wanted = words.to_lowercase();
    let starts_word = |text: &str| {
        text.match_indices(&wanted).any(|(start, _)| !text[..start].ends_with(char::is_alphabetic))
    };
    PAGES.iter().filter(|(_, text)| starts_word(&text.to_lowercase())).map(|own| own.0).collect()
}

/// As plain text within so many columns. The cells of a table stand below each other.
pub fn page(name: &str, width: usize) -> Option<String> {
    let name = name.trim_start_matches("docs/").trim_end_matches(".md").replace([' ', '_'], "-");
    let text = PAGES.iter().find(|own| own.0 == name)?.1.replace("\r\n", "\n");
    let parts = text.split("```").enumerate().map(|(index, part)| match index % 2 {
        0 => part.trim().split("\n\n").map(|own| paragraph(own, width)).join("\n\n"),
        _ => textwrap::indent(part.split_once('\n').map_or("", |own| own.1).trim_end(), "  "),
    });
    Some(parts.filter(|own| !own.is_empty()).join("\n\n"))
}

fn paragraph(text: &str, width: usize) -> String {
    let filled = |words: &str, [first, later]: [&str; 2]| {
        let options = textwrap::Options::new(width)
            .initial_indent(first)
            .subsequent_indent(later)
            .break_words(false);
        textwrap::fill(
            &without_links(&words.split_whitespace().join(" ").replace("**", ""), &as_command),
            options.word_splitter(textwrap::WordSplitter::NoHyphenation),
        )
    };
    if let Some(title) = text.strip_prefix('#').map(|own| own.trim_start_matches(['#', ' '])) {
        format!("{title}\n{}", "-".repeat(title.chars().count()))
    } else if text.starts_with('|') {
        let row = |line: &str| {
            let line = line.replace("\\|", "\0");
            let cells = line.split('|').filter(|own| !own.trim().is_empty()).enumerate();
            cells
                .map(|(index, own)| {
                    filled(
                        &own.replace('\0', "|"),
                        if index == 0 { ["  ", "    "] } else { ["      "; 2] },
                    )
                })
                .join("\n")
        };
        text.lines().filter(|line| !line.starts_with("| --")).map(row).join("\n")
    } else if let Some(items) = text.strip_prefix("- ") {
        items.split("\n- ").map(|own| filled(own, ["- ", "  "])).join("\n")
    } else {
        filled(text, ["", ""])
    }
}

/// How a link's words and its page read at the prompt.
pub fn as_command(words: &str, file: &str) -> String {
    match file.split(['.', '#']).next().filter(|own| names().any(|name| name == *own)) {
        Some(name) => format!("{words} (:help manual {name})"),
        None if file.starts_with('#') => words.to_owned(),
        None => format!("{words} (docs/{file})"),
    }
}

/// `spell` gets the words and the page of each link.
pub fn without_links(text: &str, spell: &dyn Fn(&str, &str) -> String) -> String {
    let link = text
        .split_once("](")
        .and_then(|(before, after)| Some((before.rsplit_once('[')?, after.split_once(')')?)));
    match link {
        Some(((before, words), (page, after))) if page.contains(".md") || page.starts_with('#') => {
            [before, &spell(words, page), &without_links(after, spell)].concat()
        }
        _ => text.to_owned(),
    }
}
