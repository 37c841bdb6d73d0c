//! Files on disk: their encodings, their formats, and writing them safely.

pub mod export;
pub mod integers;
pub mod migration;
pub mod msolve;
pub mod spreadsheet;
pub mod text;

use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result, fail};

const MAX_BYTES: u64 = 2 << 30;

/// A path as the user types it, where `~` is the home folder.
pub fn resolve(name: &str) -> PathBuf {
    let in_home = Path::new(name).strip_prefix("~").ok().zip(dirs::home_dir());
    in_home.map_or_else(|| name.into(), |(rest, home)| home.join(rest))
}

/// The extension in lower case, which decides a file's format.
pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

/// The text of a file in any usual encoding, with `\n` line ends.
pub fn read(path: &Path) -> Result<String> {
    read_bytes(path).map(|bytes| text::decode(&bytes))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    // A device such as /dev/zero has no end.
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|cause| failure("read", path, &cause))?;
    if bytes.len() as u64 > MAX_BYTES {
        fail!("{} is too large: the limit is {} GiB", path.display(), MAX_BYTES >> 30);
    }
    Ok(bytes)
}

/// Writes beside `path` and then renames, so that a failure leaves the old file.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let replace = || {
        // Through a link, it is the file linked to that is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let mut temporary =
            tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Ok(old) = fs::metadata(&target) {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        let mut out = BufWriter::new(temporary.as_file_mut());
        contents(&mut out)?;
        out.into_inner()?.sync_all()?;
        temporary.persist(&target).map(drop).map_err(|failure| failure.error)
    };
    replace().map_err(|cause| failure("write", path, &cause))
}

fn failure(verb: &str, path: &Path, cause: &io::Error) -> Error {
    let cause = match cause.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        _ => cause.to_string(),
    };
    Error::new(format!("cannot {verb} {}: {cause}", path.display()))
}
