//! Replacing a file so that a reader sees the old one or the new one, never a part.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{Error, Result};

const MAX_LINKS: usize = 40;
const MAX_NAME_CLASHES: usize = 1000;

/// Puts what `fill` writes at `path`, or leaves everything as it was.
pub(crate) fn replace<T>(path: &Path, fill: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    write_beside(path, fill).map_err(|error| match error {
        Error::Io(cause) => Error::file(path)(cause),
        other => other,
    })
}

fn write_beside<T>(path: &Path, fill: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    // Opening the old file refuses a write-protected one, which a rename would not.
    let permissions = match File::options().write(true).open(path) {
        Ok(mut old) => match old.metadata()? {
            metadata if metadata.is_file() => Some(metadata.permissions()),
            // A pipe or a device must stay what it is.
            _ => return fill(&mut old),
        },
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let target = follow_links(path)?;
    let (draft, mut file) = Draft::beside(&target)?;
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    let outcome = fill(&mut file)?;
    file.sync_all()?;
    drop(file);
    draft.rename(&target)?;
    Ok(outcome)
}

/// Unlike `canonicalize`, this follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        let destination = fs::read_link(&path)?;
        path.pop();
        path.push(destination);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// A temporary file, removed unless it is renamed.
struct Draft {
    path: PathBuf,
    renamed: bool,
}

impl Draft {
    /// A rename is atomic only within a file system, so the draft shares its target's folder.
    fn beside(target: &Path) -> io::Result<(Self, File)> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        for _ in 0..MAX_NAME_CLASHES {
            let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
            let path = target.with_file_name(format!(".wiredraft-{}-{serial}.tmp", process::id()));
            match File::create_new(&path) {
                Ok(file) => {
                    return Ok((Self { path, renamed: false }, file));
                }
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) if error.kind() == ErrorKind::NotFound => {
                    return Err(io::Error::new(error.kind(), "its folder does not exist"));
                }
                Err(error) => return Err(error),
            }
        }
        Err(io::Error::other("no name is free for a temporary file in its folder"))
    }

    fn rename(mut self, target: &Path) -> io::Result<()> {
        fs::rename(&self.path, target)?;
        self.renamed = true;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.renamed {
            // The error that led here is the one to report.
            let _ = fs::remove_file(&self.path);
        }
    }
}
