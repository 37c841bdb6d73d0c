//! The one thread, on which a ticker takes its looks too.

use std::cell::{Cell, RefCell};
use std::io;
use std::sync::{Arc, Mutex};

use crate::platform::{Instant, TICK};

/// `src/web/build` gives the page's module more than the usual one has.
pub const STACK_SIZE: usize = if cfg!(feature = "web") { 4 << 20 } else { 1 << 18 };

/// Reading the clock costs as much as a few dozen polls.
const POLLS_PER_READING: u32 = 32;

thread_local! {
    static POLLS: Cell<u32> = const { Cell::new(0) };
    static RUNNING: RefCell<Vec<Duty>> = const { RefCell::new(Vec::new()) };
}

struct Duty {
    ticker: Ticker,
    start: Instant,
    next_look: Instant,
}

pub fn cores() -> usize {
    1
}

pub fn stacks(_: usize) -> u64 {
    0
}

#[derive(Clone)]
pub struct Pool(Arc<dyn Fn() + Send + Sync>);

impl Pool {
    pub fn new(_: usize, prepare: impl Fn() + Send + Sync + 'static) -> io::Result<Self> {
        Ok(Self(Arc::new(prepare)))
    }

    pub fn run<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        self.0();
        job()
    }
}

/// It takes its looks inside the job, which calls [`poll`].
#[derive(Clone)]
pub struct Ticker(Arc<Mutex<dyn FnMut(Instant) + Send>>);

impl Ticker {
    pub fn new(look: impl FnMut(Instant) + Send + 'static) -> io::Result<Self> {
        Ok(Self(Arc::new(Mutex::new(look))))
    }

    pub fn during<T>(&self, job: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let duty = Duty { ticker: self.clone(), start, next_look: start + TICK };
        RUNNING.with_borrow_mut(|all| all.push(duty));
        let outcome = job();
        RUNNING.with_borrow_mut(Vec::pop);
        outcome
    }
}

#[inline]
pub fn poll() {
    POLLS.set(POLLS.get().wrapping_add(1));
    if POLLS.get().is_multiple_of(POLLS_PER_READING) {
        look_if_due();
    }
}

#[cold]
fn look_if_due() {
    // They are taken out, since a look itself polls.
    let (mut duties, now) = (RUNNING.take(), Instant::now());
    for duty in duties.iter_mut().filter(|own| now >= own.next_look) {
        if let Ok(mut look) = duty.ticker.0.lock() {
            look(duty.start);
        }
        duty.next_look = now + TICK;
    }
    RUNNING.set(duties);
}

pub fn detached<T, E>(job: impl FnOnce() -> T, check: impl Fn() -> Result<(), E>) -> Result<T, E> {
    check().map(|()| job())
}
