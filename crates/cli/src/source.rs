//! An input file, kept so that messages can quote it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use wiredraft::{Error, Opened};

use crate::messages;

pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

pub(crate) fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An endless stream must not exhaust memory.
fn read_bounded(stream: impl Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    const MAX_BYTES: u64 = 2 << 30;
    let mut limited = stream.take(MAX_BYTES);
    limited.read_to_end(bytes)?;
    if limited.limit() == 0 && limited.into_inner().read(&mut [0])? > 0 {
        return Err(io::Error::other("an input may have at most 2 GiB"));
    }
    Ok(())
}

impl Source {
    /// Says why if it cannot.
    pub(crate) fn load(path: &Path) -> Option<Self> {
        let mut source = Self { name: path.display().to_string(), bytes: Vec::new() };
        let loaded = if is_stream(path) {
            source.name = "standard input".to_owned();
            read_bounded(io::stdin(), &mut source.bytes)
        } else {
            File::open(path).and_then(|file| read_bounded(file, &mut source.bytes))
        };
        source.or_explain(loaded.map_err(Error::Io)).map(|()| source)
    }

    /// Says why if it cannot.
    pub(crate) fn open(&self) -> Option<Opened> {
        self.or_explain(wiredraft::read(&self.bytes))
    }

    /// The value, or else `None` and a message.
    pub(crate) fn or_explain<T>(&self, result: wiredraft::Result<T>) -> Option<T> {
        let explain = |error: Error| {
            if let Error::Unreadable { diagnostics, .. } = &error {
                messages::tell(self, diagnostics);
            }
            match error {
                Error::File { .. } => messages::fail(error),
                _ => messages::fail(format_args!("{}: {error}", self.name)),
            };
        };
        result.map_err(explain).ok()
    }
}
