//! WebAssembly, which has one thread and no files. The names are those of `system`.

pub mod files {
    use std::io::{self, Write};
    use std::path::{Path, PathBuf};

    pub fn home() -> Option<PathBuf> {
        None
    }

    pub fn exists(_: &Path) -> bool {
        false
    }

    pub fn is_file(_: &Path) -> bool {
        false
    }

    pub fn open(_: &Path) -> io::Result<(io::Empty, u64)> {
        Err(no_files())
    }

    pub fn replace(_: &Path, _: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        Err(no_files())
    }

    fn no_files() -> io::Error {
        io::Error::other("there are no files in WebAssembly")
    }
}

pub mod memory {
    const PAGE: u64 = 1 << 16;

    pub fn in_use() -> u64 {
        std::arch::wasm32::memory_size::<0>() as u64 * PAGE
    }

    pub fn usable() -> u64 {
        1 << 32
    }

    pub fn addresses_left() -> Option<u64> {
        Some(usable() - in_use())
    }
}

pub mod threads {
    use std::cell::{Cell, RefCell};
    use std::io;
    use std::sync::{Arc, Mutex};

    use crate::platform::{Instant, TICK};

    /// A module has four times as much, but the stack of the host's own frames ends sooner.
    pub const STACK_SIZE: usize = 1 << 18;

    /// Reading the clock costs as much as a few hundred polls.
    const POLLS_PER_READING: u32 = 256;

    thread_local! {
        static POLLS: Cell<u32> = const { Cell::new(0) };
        static RUNNING: RefCell<Option<Duty>> = const { RefCell::new(None) };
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
            let outer = RUNNING.replace(Some(duty));
            let outcome = job();
            RUNNING.set(outer);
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
        // It is taken out, since a look itself polls.
        let Some(mut duty) = RUNNING.take() else { return };
        let now = Instant::now();
        if now >= duty.next_look
            && let Ok(mut look) = duty.ticker.0.lock()
        {
            look(duty.start);
            duty.next_look = now + TICK;
        }
        RUNNING.set(Some(duty));
    }

    pub fn detached<T, E>(
        job: impl FnOnce() -> T,
        check: impl Fn() -> Result<(), E>,
    ) -> Result<T, E> {
        check().map(|()| job())
    }
}
