//! Replacing a file in one step, so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::path::Path;

use crate::{Error, Result};

pub(crate) fn replace<T>(path: &Path, write: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    let name_the_file = |error| match error {
        Error::Io(cause) => Error::file(path)(cause),
        other => other,
    };
    write_beside(path, write).map_err(name_the_file)
}

fn write_beside<T>(path: &Path, write: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    // A link stays a link, to the new contents.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device cannot be replaced.
        return write(&mut File::create(&target)?);
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Made by hand, so that it gets the permissions of any new file.
    let mut fresh = tempfile::Builder::new()
        .prefix(".wiredraft-")
        .make_in(folder, |path| File::create_new(path))?;
    let outcome = write(fresh.as_file_mut())?;
    if let Some(old) = old {
        fresh.as_file().set_permissions(old.permissions())?;
    }
    fresh.persist(&target).map_err(|failure| failure.error)?;
    Ok(outcome)
}
