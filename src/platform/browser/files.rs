//! Files in memory. A page puts in those that it is given, and takes over those that are written.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, Cursor, Write};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

const SCRATCH: &str = "/scratch";

type Keeper = fn(name: &str, bytes: &[u8]);

thread_local! {
    static FILES: RefCell<BTreeMap<PathBuf, Rc<[u8]>>> = const { RefCell::new(BTreeMap::new()) };
    static KEEPER: Cell<Option<Keeper>> = const { Cell::new(None) };
}

/// A folder that goes when this is dropped.
pub struct Scratch;

impl Scratch {
    pub fn new() -> io::Result<Self> {
        Ok(Self)
    }

    pub fn path(&self) -> &Path {
        Path::new(SCRATCH)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        FILES.with_borrow_mut(|files| files.retain(|path, _| !path.starts_with(SCRATCH)));
    }
}

/// Until there is a `keeper`, nothing can be written, since it would be lost.
pub fn hand_over_to(keeper: Keeper) {
    KEEPER.set(Some(keeper));
}

/// `None` removes the file.
pub fn put(path: &Path, bytes: Option<Rc<[u8]>>) {
    FILES.with_borrow_mut(|files| match bytes {
        Some(bytes) => files.insert(plain(path), bytes),
        None => files.remove(&plain(path)),
    });
}

pub fn entries(folder: &Path) -> Vec<String> {
    let name = |path: &PathBuf| Some(path.strip_prefix(plain(folder)).ok()?.display().to_string());
    FILES.with_borrow(|files| files.keys().filter_map(name).collect())
}

pub fn home() -> Option<PathBuf> {
    None
}

pub fn exists(path: &Path) -> bool {
    is_file(path)
}

pub fn is_file(path: &Path) -> bool {
    open(path).is_ok()
}

pub fn open(path: &Path) -> io::Result<(Cursor<Rc<[u8]>>, u64)> {
    let found = FILES.with_borrow(|files| files.get(&plain(path)).cloned());
    let bytes =
        found.ok_or_else(|| io::Error::other("no such file has been dropped on the page"))?;
    let size = bytes.len() as u64;
    Ok((Cursor::new(bytes), size))
}

pub fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut bytes = Vec::new();
    fill(&mut bytes)?;
    if !path.starts_with(SCRATCH) {
        let keeper =
            KEEPER.get().ok_or_else(|| io::Error::other("there are no files in WebAssembly"))?;
        keeper(&plain(path).display().to_string(), &bytes);
    }
    put(path, Some(bytes.into()));
    Ok(())
}

fn plain(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}
