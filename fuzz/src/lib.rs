//! What the fuzzer runs. A target may refuse its bytes, but must not panic, hang or exhaust memory.

mod files;
mod geometry;

/// A function of any bytes.
pub type Target = fn(&[u8]);

/// The target with this name.
pub fn target(name: &str) -> Option<Target> {
    Some(match name {
        "part21" => files::part21,
        "step" | "dxf" | "dwg" => files::to_svg,
        "mtext" => files::mtext,
        "font" => files::font,
        "geometry" => geometry::run,
        _ => return None,
    })
}
