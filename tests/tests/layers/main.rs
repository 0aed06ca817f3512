//! No two modules of a crate depend on each other, unless one lies within the other.
//!
//! `parse` lists what each module defines and which paths it writes, `resolve` follows those paths
//! to the defining module, and `graph` looks for cycles. A method call writes no path, so it is not
//! seen: keep an `impl` block in a layer below its callers.

mod graph;
mod parse;
mod resolve;
mod samples;

use std::fs;
use std::path::{Path, PathBuf};

use graph::Graph;

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// `order` may list all the top-level modules, so that each uses only those after it.
fn check(root_file: &str, order: Option<&[&str]>) {
    let graph = Graph::read(root_file, &|file| fs::read_to_string(workspace().join(file)).ok());
    let mut faults = graph.cycles();
    faults.extend(order.into_iter().flat_map(|order| graph.against_order(order)));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

macro_rules! crates {
    ($($(#[$attribute:meta])* $name:ident: $root_file:literal, $order:expr;)*) => {
        const ROOT_FILES: &[&str] = &[$($root_file),*];
        $(
            #[test]
            $(#[$attribute])*
            fn $name() {
                check($root_file, $order);
            }
        )*
    };
}

crates! {
    annotate: "crates/annotate/src/lib.rs", Some(&[
        "sheet", "dimension", "words", "recognise", "squaring", "loops", "edges", "feature",
    ]);

    benches: "benches/src/lib.rs", None;

    cli: "crates/cli/src/main.rs", Some(&[
        "command", "files", "terminal", "arguments",
    ]);

    draughting: "crates/draughting/src/lib.rs", Some(&[
        "internal", "opened", "drawing", "store", "check", "layout", "picking", "document", "callout", "draw",
        "obstacles", "text", "marks", "letterform", "align", "ornament", "anchor", "position", "pen", "standard",
        "record", "fits", "diagnostic", "handle", "plane", "lettering", "error", "limits",
    ]);

    dxf: "crates/dxf/src/lib.rs", Some(&[
        "internal", "original", "write", "read", "records", "patterns", "shapes", "extension", "error",
    ]);

    geometry: "crates/geometry/src/lib.rs", Some(&[
        "internal", "validity", "wireframe", "measure", "region", "outline", "arrangement", "fit",
        "construct", "edit", "intersect", "strand", "query", "curve", "piece", "batch", "span",
        "spline", "conic", "jet", "boxes", "simd",
        "groups", "solve", "transform", "placement", "error", "domain", "limits", "plane",
    ]);

    product: "crates/product/src/lib.rs", Some(&[
        "internal", "parts_list", "collection", "property", "unit", "si", "quantity", "error", "added",
    ]);

    render: "crates/render/src/lib.rs", Some(&[
        "mesh", "backend", "lower", "display", "options", "truetype", "fonts", "error", "limits",
    ]);

    step: "crates/step/src/lib.rs", Some(&[
        "internal", "write", "rules", "read", "report", "budget", "schema", "part21", "fault", "intent", "error",
    ]);

    wiredraft: "crates/wiredraft/src/lib.rs", None;
}

#[test]
fn every_crate_is_listed() {
    for folder in fs::read_dir(workspace().join("crates")).unwrap() {
        let name = folder.unwrap().file_name();
        for root in ["lib.rs", "main.rs"] {
            let file = format!("crates/{}/src/{root}", name.display());
            let is_listed = ROOT_FILES.contains(&file.as_str());
            assert_eq!(is_listed, workspace().join(&file).exists(), "{file}");
        }
    }
}
