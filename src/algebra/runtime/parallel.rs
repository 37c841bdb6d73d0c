//! Work on several threads.
//!
//! Rayon's iterators compile their whole scheduler anew for each closure and each field, which
//! would make up a seventh of the program. Here it is compiled once, and sees only the numbers of jobs.

use std::convert::Infallible;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::error::Result;
use crate::algebra::IntoVec;

/// So many pieces for each thread let the quicker threads help the slower.
const PIECES_PER_THREAD: usize = 8;

pub fn threads() -> usize {
    rayon::current_num_threads()
}

/// The images of the items, in their order. Each should take a microsecond or more.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    image: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let Ok(images) = try_map(items, |item| Ok::<_, Infallible>(image(item)));
    images
}

/// The same, or the failure of the first item that has one. Later items may then be left out.
pub fn try_map<T: Send, R: Send, E: Send>(
    items: impl IntoIterator<Item = T>,
    image: impl Fn(T) -> std::result::Result<R, E> + Sync,
) -> std::result::Result<Vec<R>, E> {
    // Each lock is taken once, by one thread. It only lets that thread write to a shared list.
    let mut slots = Vec::new();
    for item in items {
        slots.push(Mutex::new((Some(item), None)));
    }
    until_failure(slots.len(), &|index| {
        let (item, outcome) = &mut *slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        *outcome = item.take().map(&image);
        matches!(outcome, Some(Ok(_)))
    });
    let mut images = Vec::with_capacity(slots.len());
    for slot in slots {
        let (_, outcome) = slot.into_inner().unwrap_or_else(PoisonError::into_inner);
        images.push(outcome.expect("every job before the first failure has run")?);
    }
    Ok(images)
}

pub fn all<T: Send>(
    items: impl IntoIterator<Item = T>,
    test: impl Fn(T) -> Result<bool> + Sync,
) -> Result<bool> {
    let passed = try_map(items, |item| match test(item) {
        Ok(true) => Ok(()),
        other => Err(other),
    });
    passed.err().unwrap_or(Ok(true))
}

/// For short jobs: `indices` in pieces of at least `grain`, each of which is one job.
pub fn pieces(indices: Range<usize>, grain: usize) -> Vec<Range<usize>> {
    let most = if threads() == 1 { 1 } else { PIECES_PER_THREAD * threads() };
    let count = (indices.len() / grain.max(1)).clamp(1, most);
    let bound = |piece: usize| indices.start + indices.len() * piece / count;
    (0..count).map(|piece| bound(piece)..bound(piece + 1)).collect()
}

/// The images of the indices, which are worked out in such pieces.
pub fn tabulate<R: Send>(
    indices: Range<usize>,
    grain: usize,
    image: impl Fn(usize) -> R + Sync,
) -> Vec<R> {
    joined(map(pieces(indices, grain), |piece| piece.map(&image).collect()))
}

pub fn try_tabulate<R: Send>(
    indices: Range<usize>,
    grain: usize,
    image: impl Fn(usize) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    try_map(pieces(indices, grain), |piece| piece.map(&image).try_vec()).map(joined)
}

/// The results of the pieces in one list.
pub fn joined<R>(parts: Vec<Vec<R>>) -> Vec<R> {
    let total: usize = parts.iter().map(Vec::len).sum();
    let mut parts = parts.into_iter();
    let mut whole = parts.next().unwrap_or_default();
    whole.reserve_exact(total - whole.len());
    parts.for_each(|mut part| whole.append(&mut part));
    whole
}

pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    both(&mut || a = first.take().map(|job| job()), &mut || b = second.take().map(|job| job()));
    a.zip(b).expect("both jobs have run")
}

/// Runs `own` on this thread, while another may run `other`.
pub fn meanwhile<A, B: Send>(own: impl FnOnce() -> A, other: impl FnOnce() -> B + Send) -> (A, B) {
    if threads() == 1 {
        return (own(), other());
    }
    let mut b = None;
    let a = rayon::in_place_scope(|scope| {
        scope.spawn(|_| b = Some(other()));
        own()
    });
    (a, b.expect("the scope waits for its job"))
}

/// Pads a list with zeros. Memory is slow when it is first touched, so threads share that.
pub fn lengthen(list: &mut Vec<u32>, length: usize) {
    const GRAIN: usize = 1 << 16;
    match length.saturating_sub(list.len()) {
        more if more < 2 * GRAIN || threads() == 1 => list.resize(list.len() + more, 0),
        more => list.par_extend(rayon::iter::repeat_n(0, more).with_min_len(GRAIN)),
    }
}

#[inline(never)]
fn until_failure(count: usize, succeeds: &(dyn Fn(usize) -> bool + Sync)) {
    if count < 2 || threads() == 1 {
        (0..count).find(|&index| !succeeds(index));
    } else {
        (0..count).into_par_iter().find_first(|&index| !succeeds(index));
    }
}

#[inline(never)]
fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::on_threads;

    #[test]
    fn images_keep_their_order_and_the_first_failure_counts() {
        for (threads, count) in itertools::iproduct!([1, 3], [0, 1, 7, 1000]) {
            on_threads(threads, || {
                let squares: Vec<_> = (5..5 + count).map(|n| n * n).collect();
                assert_eq!(map(5..5 + count, |n| n * n), squares);
                assert_eq!(tabulate(5..5 + count, 3, |n| n * n), squares);
                let odd_fails = |n: usize| if n > 400 && n % 2 == 1 { Err(n) } else { Ok(n) };
                assert_eq!(try_map(0..count, odd_fails), (0..count).map(odd_fails).collect());
                assert_eq!(all(0..count, |n| Ok(n != 6)), Ok(count < 7));
                assert_eq!(join(|| count, || "b"), (count, "b"));
            });
        }
    }
}
