//! Making lists, and folding them.

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, value, whole};
use crate::value::{Change, Grounds, MAX_LIST_LENGTH, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "len",
        parameters: &[whole("list")],
        options: &[],
        summary: "The number of elements of a list, of generators of an ideal, or of characters of a string.",
        example: "len(groebner(cyclic(4)))",
        run: |call| {
            Ok(Value::integer(match call.value(0).peeled(&mut call.grounds.borrow_mut()) {
                Value::Ideal(ideal) => ideal.generators().len(),
                Value::Text(text) => text.chars().count(),
                other => call.argument(0, |_| other.plain().to_list())?.len(),
            }))
        },
    },
    Builtin {
        name: "sum",
        parameters: &[whole("list")],
        options: &[],
        summary: "The sum of the elements.",
        example: "sum([x[i]^2 for i in 1..3])",
        run: |call| call.argument(0, |_| call.operators().sum(&call.elements(0)?)),
    },
    Builtin {
        name: "product",
        parameters: &[whole("list")],
        options: &[],
        summary: "The product of the elements.",
        example: "product([x - k for k in 1..3])",
        run: |call| {
            let (with, factors) = (call.operators(), call.elements(0)?);
            // Numbers are multiplied fastest by halves, and polynomials one by one.
            if factors.len() > 2 && factors.iter().all(|own| matches!(own, Value::Number(_))) {
                let halves =
                    factors.iter().cloned().map(Ok).tree_reduce(|a, b| with.product(&a?, &b?));
                return halves.unwrap_or(Ok(Value::word(1)));
            }
            factors
                .iter()
                .try_fold(Value::word(1), |product, factor| with.product(&product, factor))
        },
    },
    Builtin {
        name: "concat",
        parameters: &[whole("list").repeated()],
        options: &[],
        summary: "The elements of all the lists, in one.",
        example: "concat([x, y], [z])",
        run: concat,
    },
    Builtin {
        name: "append",
        parameters: &[whole("list"), whole("element")],
        options: &[],
        summary: "The list with one more element at its end. `L = append(L, v)` takes no longer for a long list.",
        example: "append([1, 2], [3])",
        run: |call| {
            let mut list = Value::List(call.elements(0)?);
            list.change(&[], Change::Append(Value::from_iter([call.value(1).clone()])))?;
            Ok(list)
        },
    },
    Builtin {
        name: "map",
        parameters: &[whole("f"), whole("list"), whole("other").repeated()],
        options: &[],
        summary: "The values of a function at the elements of a list. With several lists, it gets one element of each.",
        example: "map(degree, [x^2, y]); map((a, b) -> a^b, [x, y], [2, 3])",
        run: |call| {
            let (rows, function) = (in_step(call, 1)?, call.arguments[0].clone());
            let images = call.images(&function, &mut rows.chunks(call.arguments.len() - 1))?;
            Ok(Value::List(images.into()))
        },
    },
    Builtin {
        name: "zip",
        parameters: &[whole("list"), whole("other").repeated()],
        options: &[],
        summary: "The first elements of equally long lists, then the second ones, and so on.",
        example: "zip([1, 2], [x, y])",
        run: |call| {
            let rows = in_step(call, 0)?;
            Ok(rows
                .chunks(call.arguments.len())
                .map(|row| Value::List(row.to_vec().into()))
                .collect())
        },
    },
    Builtin {
        name: "flatten",
        parameters: &[whole("list")],
        options: &[],
        summary: "The elements of a list and of all lists and ideals inside it, in one.",
        example: "flatten([[1], [2, [3]]])",
        run: |call| {
            let mut all = Vec::new();
            call.elements(0)?.iter().try_for_each(|own| add_flat(own.clone(), &mut all, call))?;
            Ok(Value::List(all.into()))
        },
    },
    Builtin {
        name: "subsets",
        parameters: &[whole("list"), value("k").optional()],
        options: &[],
        summary: "All choices of k elements, in the lexicographic order of their positions. Without k, those of every size, from the smallest up.",
        example: "subsets([a, b, c], 2)",
        run: subsets,
    },
    Builtin {
        name: "permutations",
        parameters: &[whole("list")],
        options: &[],
        summary: "All arrangements of the elements, in the lexicographic order of their positions.",
        example: "permutations(1..3)",
        run: |call| {
            let items = call.elements(0)?;
            check_length((1..=items.len()).map(|k| k as f64).product())?;
            Ok(items
                .iter()
                .cloned()
                .permutations(items.len())
                .map(|own| Value::List(own.into()))
                .collect())
        },
    },
];

fn concat(call: &mut Call) -> Result<Value> {
    let lists: Vec<_> =
        (0..call.arguments.len()).map(|index| call.elements(index)).try_collect()?;
    check_length(lists.iter().map(|list| list.len() as f64).sum())?;
    Ok(lists.iter().flat_map(|list| list.iter().cloned()).collect())
}

/// Takes an estimate, which may be infinite.
pub fn check_length(length: f64) -> Result<()> {
    if length > MAX_LIST_LENGTH as f64 {
        fail!("this list is too long: the limit is {MAX_LIST_LENGTH} elements");
    }
    Ok(())
}

/// The first element of each argument from `start` on, then the second of each, and so on.
fn in_step(call: &Call, start: usize) -> Result<Vec<Value>> {
    let lists: Vec<_> =
        (start..call.arguments.len()).map(|index| call.elements(index)).try_collect()?;
    if let Some(odd) = lists.iter().position(|own| own.len() != lists[0].len()) {
        let message = format!(
            "this list has length {}, but the first has length {}",
            lists[odd].len(),
            lists[0].len()
        );
        return Err(Error::new(message).at(call.arguments[start + odd].span));
    }
    Ok((0..lists[0].len())
        .flat_map(|index| lists.iter().map(move |own| own[index].clone()))
        .into_vec())
}

fn add_flat(value: Value, all: &mut Vec<Value>, call: &Call) -> Result<()> {
    let mut grounds = Grounds::default();
    let Ok(items) = value.peeled(&mut grounds).to_list() else {
        all.push(value);
        return check_length(all.len() as f64);
    };
    call.control().check()?;
    call.grounds.borrow_mut().caveats.join(&grounds.caveats);
    items.iter().try_for_each(|own| add_flat(own.clone().on(grounds.clone()), all, call))
}

fn subsets(call: &mut Call) -> Result<Value> {
    let items = call.elements(0)?;
    let sizes = match call.arguments.get(1) {
        Some(size) => size.to(|own| own.to_small("a number of elements")).map(|k| k..=k)?,
        None => 0..=items.len(),
    };
    let sizes = sizes.filter(|&k| k <= items.len());
    let count = |k: usize| {
        (0..k.min(items.len() - k))
            .map(|j| (items.len() - j) as f64 / (j + 1) as f64)
            .product::<f64>()
    };
    sizes
        .clone()
        .try_fold(0.0, |total, k| check_length(total + count(k)).map(|()| total + count(k)))?;
    Ok(sizes
        .flat_map(|k| items.iter().cloned().combinations(k))
        .map(|own| Value::List(own.into()))
        .collect())
}
