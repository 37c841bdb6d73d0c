//! What the polynomials of an explanation are called: by the user's names, and otherwise by labels
//! that the user has not given to something else.

use crate::algebra::{IntoVec, Ordered};
use crate::eval::Evaluator;
use crate::eval::spelling::letter_and_digits;
use crate::syntax::{Expr, ExprKind};
use crate::value::{Explanation, Step, Value};

/// `letters` are the free ones, the best first.
pub fn labelled(
    evaluator: &Evaluator,
    mut explanation: Explanation,
    letters: &[char],
    arguments: &[Expr],
) -> Explanation {
    let numbered =
        evaluator.scope.names().filter(|name| letter_and_digits(name).is_some()).ordered();
    let numbered =
        numbered.filter_map(|name| Some((name.to_owned(), evaluator.bound_value(name)?.clone())));
    let mut known =
        arguments.iter().flat_map(|argument| written_names(evaluator, argument)).into_vec();
    let written = known.len();
    known.extend(numbered);

    let elements = explanation.steps.iter().filter_map(element).into_vec();
    let mut names: Vec<(usize, String)> = Vec::new();
    for &(number, polynomial, _) in elements.iter().filter(|(.., is_given)| *is_given) {
        let is_free = |name: &String| names.iter().all(|(_, taken)| taken != name);
        let found =
            known.iter().find(|(name, value)| are_equal(value, polynomial) && is_free(name));
        names.extend(found.map(|(name, _)| (number, name.clone())));
    }
    let fits = |letter: &char| {
        let mut unnamed =
            elements.iter().filter(|(number, ..)| names.iter().all(|(named, _)| named != number));
        unnamed.all(|&(number, polynomial, _)| {
            let label = format!("{letter}{number}");
            names.iter().all(|(_, name)| *name != label)
                && known[written..]
                    .iter()
                    .all(|(name, value)| *name != label || are_equal(value, polynomial))
        })
    };
    // The elements of a list G are g1, g2, ...
    let of_list = arguments.iter().filter_map(|argument| small_letter(argument.as_word()?));
    let mut candidates =
        of_list.filter(|letter| letters.contains(letter)).chain(letters.iter().copied());
    explanation.letter = candidates.find(fits).unwrap_or(explanation.letter);
    explanation.names = names;
    explanation
}

/// The names in `f`, `[f, g]` or `F[3]`, with their values. The last is called f3.
fn written_names(evaluator: &Evaluator, argument: &Expr) -> Vec<(String, Value)> {
    let of_element = |list: &Expr, index: &Expr| {
        let (ExprKind::Number(number), word) = (&index.kind, list.as_word()?) else {
            return None;
        };
        let position = usize::try_from(number.numer() - 1).ok()?;
        let value = evaluator.bound_value(word)?.to_list().ok()?.get(position)?.plain().clone();
        Some((format!("{}{number}", small_letter(word)?), value))
    };
    match &argument.kind {
        ExprKind::Word(word) if word != "_" => {
            Vec::from_iter(evaluator.bound_value(word).map(|value| (word.clone(), value.clone())))
        }
        ExprKind::Index(list, indices) if indices.len() == 1 => {
            let is_free = |(name, own): &(String, Value)| {
                evaluator.bound_value(name).is_none_or(|value| are_equal(value, own))
            };
            Vec::from_iter(of_element(list, &indices[0]).filter(is_free))
        }
        ExprKind::List(items) | ExprKind::Ideal(items) | ExprKind::Call(_, items) => {
            items.iter().flat_map(|item| written_names(evaluator, item)).into_vec()
        }
        _ => Vec::new(),
    }
}

/// The number and the polynomial that a step introduces, and whether that is given rather than computed.
fn element(step: &Step) -> Option<(usize, &Value, bool)> {
    let number = step.datum("index").filter(|_| matches!(step.kind, "element" | "new_element"))?;
    Some((number.to_small("").ok()?, step.datum("polynomial")?, step.kind == "element"))
}

fn small_letter(list: &str) -> Option<char> {
    matches!(list, "F" | "G" | "H").then(|| list.to_lowercase().remove(0))
}

fn are_equal(value: &Value, element: &Value) -> bool {
    let Value::Polynomial(element) = element else { return false };
    element.ring.polynomial(value).is_ok_and(|own| *own == *element.polynomial)
}
