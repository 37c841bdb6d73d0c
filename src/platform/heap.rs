//! Counts the bytes that gbsh has allocated, for the command and for Python.
//!
//! The size of the process cannot tell them from Python's, and misses what the system has paged out.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// A thread reports no less than this at once, so that threads seldom meet at the total.
const BATCH: usize = 16 << 10;

static TOTAL: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// The system's allocator, with a count.
pub struct Counting;

/// Zero unless [`Counting`] is the global allocator.
pub fn bytes() -> u64 {
    (TOTAL.load(Relaxed) + UNREPORTED.get()).try_into().unwrap_or(0)
}

/// The C library reserves 64 MB of addresses for the allocations of each thread, unless it is told to share.
#[cfg(target_os = "linux")]
pub fn spare_addresses() {
    #[cfg(target_env = "gnu")]
    // SAFETY: this only sets a parameter, under the allocator's own lock.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// What a block of this size takes, with the allocator's own word. No layout is larger than `isize::MAX`.
#[inline]
fn footprint(size: usize) -> isize {
    if size == 0 { 0 } else { size.cast_signed().saturating_add(8).max(32) }
}

#[inline]
fn count(gained: usize, lost: usize) {
    let change = UNREPORTED.get() + (footprint(gained) - footprint(lost));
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
