//! The pictures of `docs/constructions.md`.

use wiredraft::{Curve, Region, Result};

use super::{Figure, Panel};

pub(super) fn corners() -> Result<Figure> {
    let vertices = [([0.0, 0.0], 0.0), ([40.0, 0.0], 0.0), ([40.0, 14.0], 0.3), ([0.0, 26.0], 0.0)];
    let plate = Curve::bulged_polyline(&vertices, true)?;
    let near = [-2.0, 28.0];
    let panel = |caption: &str, outline: Curve| -> Result<Panel> {
        let regions = Region::nest([outline], 1e-6)?;
        Ok(Panel::new(caption).given([&plate]).result_regions(&regions).crosses([near]))
    };
    Ok(Figure::row([
        panel("fillet", plate.fillet(near, 8.0)?)?,
        panel("chamfer", plate.chamfer(near, [12.0, 7.0])?)?,
    ]))
}
