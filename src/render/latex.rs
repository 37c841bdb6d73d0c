//! Text and names that pdflatex sets with no package but amsmath.

use crate::syntax::GREEK_LETTERS;

/// The capitals that do not look like Latin letters, and so have a LaTeX command.
const GREEK_CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";
/// The Latin letters that the default fonts lack.
const MISSING_LETTERS: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
/// Further characters that they have.
const PUNCTUATION: &str = "–—‘’“”…¡¿£§¶©\u{a0}";

#[rustfmt::skip]
const SYMBOLS: [(char, &str); 20] = [
    ('<', "<"), ('>', ">"), ('≤', "\\le"), ('≥', "\\ge"), ('≠', "\\ne"), ('≈', "\\approx"),
    ('±', "\\pm"), ('−', "-"), ('×', "\\times"), ('·', "\\cdot"), ('÷', "\\div"), ('∞', "\\infty"),
    ('→', "\\to"), ('°', "^\\circ"), ('µ', "\\mu"), ('¹', "^1"), ('²', "^2"), ('³', "^3"),
    ('½', "\\frac12"), ('√', "\\surd"),
];

/// Text in which LaTeX finds no markup. A character that it cannot set is shown by its code.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        let symbol = SYMBOLS.iter().find(|(own, _)| *own == character);
        let math = symbol
            .map(|(_, math)| (*math).to_owned())
            .or_else(|| greek_command(character.encode_utf8(&mut [0; 4])));
        if let Some(math) = math {
            escaped.extend(["\\ensuremath{{}", &math, "{}}"]);
            continue;
        }
        match character {
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '|' => escaped.push_str("\\textbar{}"),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\n' | '\t' | ' '..='~' => escaped.push(character),
            'À'..='ž' if !MISSING_LETTERS.contains(character) => escaped.push(character),
            _ if PUNCTUATION.contains(character) => escaped.push(character),
            _ => escaped.push_str(&format!("[U+{:04X}]", u32::from(character))),
        }
    }
    escaped
}

/// With each character that [`escaped`] spells for pdflatex alone as itself, which a browser can set.
pub fn for_browsers(latex: &str) -> String {
    // These are markup even in text, so others that look alike stand for them.
    const LOOKALIKES: [(char, char); 3] = [('^', 'ˆ'), ('~', '∼'), ('\\', '∖')];
    if !["\\text", "\\ensuremath", "\\allowbreak", "[U+"].iter().any(|own| latex.contains(own)) {
        return latex.to_owned();
    }
    let greek = GREEK_LETTERS.iter().flat_map(|&(_, small, capital)| [small, capital]);
    let spelt = SYMBOLS.iter().map(|&(symbol, _)| symbol).chain(greek).chain(['|']);
    let pairs = spelt.map(|own| (own, own)).chain(LOOKALIKES);
    let plain = pairs.fold(latex.replace("\\allowbreak", ""), |text, (own, shown)| {
        text.replace(&escaped(&own.to_string()), &shown.to_string())
    });
    let mut pieces = plain.split("[U+");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let decoded = piece.split_once(']').and_then(|(code, rest)| {
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))
        });
        match decoded {
            Some((character, rest)) => format!("{text}{character}{rest}"),
            None => format!("{text}[U+{piece}"),
        }
    })
}

/// The name with its final digits as an index. That of a coordinate may be the cosine or sine of an angle.
pub fn name(name: &str) -> String {
    if let Some((function, angle)) = name
        .strip_suffix(')')
        .and_then(|call| call.split_once('('))
        .filter(|(own, _)| matches!(*own, "cos" | "sin"))
    {
        return format!("\\{function}({})", self::name(angle));
    }
    let (stem, index) =
        name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len());
    let index = index.trim_matches('_').replace('_', ",");
    let stem = greek_command(stem).unwrap_or_else(|| literal_name(stem));
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}

/// The name as it is typed, so that no two look alike.
pub fn literal_name(name: &str) -> String {
    match greek_command(name) {
        _ if name.len() == 1 => name.to_owned(),
        _ if name.is_ascii() => format!("\\mathit{{{}}}", escaped(name)),
        Some(command) => command,
        None => format!("\\textit{{{}}}", escaped(name)),
    }
}

/// The command for a Greek letter or its name.
fn greek_command(word: &str) -> Option<String> {
    GREEK_LETTERS.iter().find_map(|&(name, letter, capital)| {
        let capitalised = || name[..1].to_uppercase() + &name[1..];
        if name != "omicron" && (word == name || word.chars().eq([letter])) {
            return Some(format!("\\{name}"));
        }
        (GREEK_CAPITALS.contains(capital) && (word.chars().eq([capital]) || word == capitalised()))
            .then(|| format!("\\{}", capitalised()))
    })
}
