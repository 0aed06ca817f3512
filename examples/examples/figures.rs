//! Redraws the named pictures of `assets/operations`, or all, and puts a PNG of each in `target/figures`.

use std::fs::create_dir_all;
use std::path::Path;

use wiredraft::{Export, Result};
use wiredraft_examples::figures;

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    create_dir_all(root.join("target/figures"))?;
    for (name, draw) in figures::ALL {
        if wanted.is_empty() || wanted.iter().any(|one| one == name) {
            let document = draw()?.document(name)?;
            wiredraft::save(&document, root.join(format!("assets/operations/{name}.svg")))?;
            let preview = format!("target/figures/{name}.png");
            Export::new().dpi(200.0).save(&document, root.join(&preview))?;
            println!("wrote assets/operations/{name}.svg and {preview}");
        }
    }
    Ok(())
}
