//! What the examples share.

pub mod figures;
pub mod specimens;

use std::path::PathBuf;

use wiredraft::{Document, Result};

/// Writes `NAME.svg` and `NAME.stp` into the folder that the first argument names, or else the current one.
///
/// # Errors
///
/// The document cannot be laid out, or a file cannot be written.
pub fn save(document: &Document, name: &str) -> Result<()> {
    let folder = std::env::args_os().nth(1).map_or_else(|| PathBuf::from("."), PathBuf::from);
    std::fs::create_dir_all(&folder)?;
    for path in ["svg", "stp"].map(|extension| folder.join(format!("{name}.{extension}"))) {
        for diagnostic in wiredraft::save(document, &path)? {
            eprintln!("{diagnostic}");
        }
        println!("wrote {}", path.display());
    }
    Ok(())
}
