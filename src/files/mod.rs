//! Files on disk: their encodings, their formats, and writing them safely.

pub mod export;
pub mod integers;
pub mod migration;
pub mod msolve;
pub mod saved;
pub mod spreadsheet;
pub mod text;

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use crate::algebra::Control;
use crate::error::{Error, Result};
use crate::platform::files::{exists, home, is_file, open, replace};

const MAX_BYTES: u64 = 2 << 30;

/// A path as the user types it, where `~` is the home folder.
pub fn resolve(name: &str) -> PathBuf {
    let in_home = Path::new(name).strip_prefix("~").ok().zip(home());
    in_home.map_or_else(|| name.into(), |(rest, home)| home.join(rest))
}

/// That of a script, whose `.gb` may be left out.
pub fn script_path(given: PathBuf) -> PathBuf {
    let is_short = |path: &PathBuf| given.extension().is_none() && !is_file(&given) && exists(path);
    Some(given.with_extension("gb")).filter(is_short).unwrap_or(given)
}

/// The extension in lower case, which decides a file's format.
pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

/// The text of a file, with `\n` line ends.
pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<String> {
    let too_large = || {
        Error::new(format!("{} is too large: the limit is {} GiB", path.display(), MAX_BYTES >> 30))
    };
    let (mut file, size) = open(path).map_err(|cause| failure("read", path, &cause))?;
    let control = Control::of_thread();
    if size > MAX_BYTES {
        return Err(too_large());
    }
    // Its bytes, and its text.
    control.reserve(2 * size)?;
    // A device such as /dev/zero has no size, and no end.
    let mut bytes = Vec::with_capacity(size as usize);
    while (&mut file)
        .take(1 << 20)
        .read_to_end(&mut bytes)
        .map_err(|cause| failure("read", path, &cause))?
        > 0
    {
        control.check()?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(too_large());
        }
    }
    text::decode(&bytes, encoding, &path.display().to_string())
}

/// A file is replaced at once or not at all. A pipe or a device is written to as it is.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: &mut dyn Write| {
        let mut out = BufWriter::new(file);
        contents(&mut out).and_then(|()| out.flush())
    };
    replace(path, fill).map_err(|cause| failure("write", path, &cause))
}

fn failure(verb: &str, path: &Path, cause: &io::Error) -> Error {
    let cause = match cause.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        _ => cause.to_string(),
    };
    Error::new(format!("cannot {verb} {}: {cause}", path.display()))
}
