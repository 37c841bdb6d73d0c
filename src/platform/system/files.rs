//! Files on disk.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

/// A folder that goes when this is dropped.
#[cfg(feature = "shell")]
pub type Scratch = tempfile::TempDir;

/// The names in a folder. Those of folders end in `/`.
pub fn entries(folder: &Path) -> Vec<String> {
    let name = |entry: fs::DirEntry| {
        Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" })
    };
    folder.read_dir().into_iter().flatten().flatten().filter_map(name).collect()
}

pub fn home() -> Option<PathBuf> {
    std::env::home_dir()
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

/// The bytes, and their number. That is zero for a pipe or a device.
pub fn open(path: &Path) -> io::Result<(impl Read + use<>, u64)> {
    let file = File::open(path)?;
    let size = file.metadata().map_or(0, |own| own.len());
    Ok((file, size))
}

/// A file is replaced at once or not at all. A pipe or a device is written to as it is.
pub fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let names_stream = path.starts_with("/dev/fd") || path.parent() == Some(Path::new("/dev"));
    match fs::metadata(path) {
        Ok(old) if !old.is_file() || names_stream => {
            fill(&mut File::options().append(true).open(path)?)
        }
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(cause),
        _ => {
            let mut file = AtomicWriteFile::open(link_target(path))?;
            fill(&mut file).and_then(|()| file.commit())
        }
    }
}

/// Where a chain of links ends, which need not exist. Requires that it does end.
fn link_target(path: &Path) -> PathBuf {
    match fs::read_link(path) {
        Ok(next) => link_target(&path.parent().unwrap_or(path).join(next)),
        Err(_) => path.to_owned(),
    }
}
