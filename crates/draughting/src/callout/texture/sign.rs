//! The surface texture symbol with its fields.

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector};

use super::SurfaceTexture;
use crate::draw::{Canvas, SIGN_NAMES, Sketch, lift};
use crate::error::require;
use crate::plane::{around, corners, left};
use crate::text::{Block, length_text, plain_number};
use crate::{ErrorKind, Result, Role, Standard};

/// How far a leg at 60° runs for each unit that it rises.
const LEAN: f64 = 0.577_350_269_189_625_7;
/// From one row of text to the next, in heights.
const ROW: f64 = 1.5;

/// The symbol with its fields, about its tip.
pub(crate) struct Sign {
    sketch: Sketch,
    height: f64,
    fields: Block,
    pub(crate) extent: Rect,
}

impl Sign {
    pub(crate) fn new(texture: &SurfaceTexture, standard: &Standard, height: f64) -> Result<Self> {
        let text = |text: String| Block::text(text, height, Role::Plain);
        let rows = texture.requirements.len() + usize::from(texture.lay.is_some());
        let short = standard.symbols.short_leg;
        let long = standard.symbols.long_leg.max(ROW * rows as f64 + 0.1);
        let corner = [long * LEAN, long];
        let indent = if texture.all_around { 0.7 } else { 0.2 };
        let start = (corner[0] + indent) * height;
        let mut fields = Block::default();
        for (row, (parameter, limit)) in texture.requirements.iter().enumerate() {
            require(*limit > 0.0, ErrorKind::BadNumber, "a roughness must be greater than zero")?;
            let requirement = text(format!("{parameter} {}", plain_number(*limit, 4, standard)?));
            fields =
                fields.with(requirement, start, (long + 0.1 - ROW * (row + 1) as f64) * height);
        }
        let process = text(texture.process.clone());
        fields = fields.with(process.clone(), start, long * height + lift(&process, standard));
        let bar = if fields.is_empty() && !texture.all_around {
            corner[0]
        } else {
            (fields.width / height + 0.2).max(corner[0] + 1.5)
        };
        fields = fields.with(
            text(texture.lay.map_or("", |lay| lay.sign()).to_owned()),
            1.1 * height,
            0.3 * height,
        );
        let allowance = text(
            texture
                .allowance
                .map(|length| length_text(length, standard))
                .transpose()?
                .unwrap_or_default(),
        );
        let leftmost = -short * LEAN * height
            - if allowance.is_empty() { 0.0 } else { allowance.width + 0.3 * height };
        fields = fields.with(allowance, leftmost, 0.3 * height);

        let left_top = [-short * LEAN, short];
        let right_top = [short * LEAN, short];
        let [any_process, removed, not_removed] = SIGN_NAMES;
        let name = texture
            .removal
            .map_or(any_process, |removal| if removal { removed } else { not_removed });
        let mut sketch = Sketch::new(name).line(&[left_top, [0.0, 0.0], corner, [bar, long]]);
        sketch = match texture.removal {
            Some(true) => sketch.line(&[left_top, right_top]),
            Some(false) => sketch.circle([0.0, 2.0 * short / 3.0], 2.0 * short / 3.0),
            None => sketch,
        };
        if texture.all_around {
            sketch = sketch.circle(corner, 0.9);
        }
        let extent = Rect::new(
            leftmost,
            0.0,
            (bar * height).max(fields.width),
            (long * height).max(fields.ink[1]),
        );
        Ok(Self { sketch, height, fields, extent })
    }

    /// With its tip at a point, to be read along `direction`.
    pub(crate) fn draw(&self, canvas: &mut Canvas, tip: Point, direction: Vector) {
        let corners = corners(self.extent)
            .map(|corner| tip + direction * corner.x + left(direction) * corner.y);
        canvas.symbol(
            Role::Plain,
            canvas.box_ink(),
            self.sketch.clone(),
            (tip, direction),
            self.height,
        );
        canvas.text(&self.fields, tip, direction);
        canvas.taken.extend(around(corners));
    }
}
