//! Counts the bytes that this library has allocated, which the size of the process cannot tell
//! from those of Python and its other modules.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use crate::api::limits::Meter;

pub const METER: Meter = Meter::Total(|| TOTAL.load(Relaxed).try_into().unwrap_or(0));

/// A thread reports no less than this at once, so that threads seldom meet at the total.
const BATCH: usize = 16 << 10;

static TOTAL: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

/// No layout is larger than `isize::MAX`.
#[inline]
fn count(gained: usize, lost: usize) {
    let change = UNREPORTED.get() + (gained.cast_signed() - lost.cast_signed());
    if change.unsigned_abs() < BATCH {
        UNREPORTED.set(change);
    } else {
        UNREPORTED.set(0);
        TOTAL.fetch_add(change, Relaxed);
    }
}

#[inline]
fn counted(block: *mut u8, gained: usize, lost: usize) -> *mut u8 {
    if !block.is_null() {
        count(gained, lost);
    }
    block
}

// SAFETY: each method hands its arguments to the system's allocator, and its result back.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's duties are those that `System` asks for.
        counted(unsafe { System.alloc(layout) }, layout.size(), 0)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        counted(unsafe { System.alloc_zeroed(layout) }, layout.size(), 0)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`; the block is one of `System`'s.
        counted(unsafe { System.realloc(block, layout, size) }, size, layout.size())
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(0, layout.size());
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
