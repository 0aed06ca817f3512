//! Single lines of text: TEXT, ATTRIB and ATTDEF.

use acadrust::Vector3;
use acadrust::entities::{AttributeDefinition, AttributeEntity, Text as Record};
use wiredraft_draughting::{Text, lettering};
use wiredraft_geometry::{Point, Vector};

use super::mtext::{Face, Token, plain_tokens};
use super::pens::positive;
use super::plane::{angle_of, heading, left, polyline};
use super::report::{Fault, Outcome};
use super::{Reader, Sink};

/// The fields that the three have in common, with the alignments as their group codes count them.
struct Line<'a> {
    value: &'a str,
    style: &'a str,
    points: [Vector3; 2],
    normal: Vector3,
    height: f64,
    rotation: f64,
    width_factor: f64,
    oblique: f64,
    alignment: [u8; 2],
    flips: i16,
}

macro_rules! attribute_line {
    ($own:expr, $value:expr) => {
        Line {
            value: $value,
            style: &$own.text_style,
            points: [$own.insertion_point, $own.alignment_point],
            normal: $own.normal,
            height: $own.height,
            rotation: $own.rotation,
            width_factor: $own.width_factor,
            oblique: $own.oblique_angle,
            alignment: [$own.horizontal_alignment as u8, $own.vertical_alignment as u8],
            flips: $own.text_generation_flags,
        }
    };
}

impl Reader<'_> {
    pub(super) fn text(&mut self, own: &Record, sink: &mut Sink) -> Outcome {
        let line = Line {
            value: &own.value,
            style: &own.style,
            points: [own.insertion_point, own.alignment_point.unwrap_or(own.insertion_point)],
            normal: own.normal,
            height: own.height,
            rotation: own.rotation,
            width_factor: own.width_factor,
            oblique: own.oblique_angle,
            alignment: [own.horizontal_alignment as u8, own.vertical_alignment as u8],
            flips: own.generation_flags,
        };
        self.line(&line, sink)
    }

    pub(super) fn attribute(&mut self, own: &AttributeEntity, sink: &mut Sink) -> Outcome {
        match &own.embedded_mtext {
            Some(text) if !text.value.is_empty() => self.mtext(text, sink),
            _ => self.line(&attribute_line!(own, &own.value), sink),
        }
    }

    /// In a block it is only a template, unless it is constant. Elsewhere it shows its tag.
    pub(super) fn attribute_definition(
        &mut self,
        own: &AttributeDefinition,
        sink: &mut Sink,
    ) -> Outcome {
        match self.depth {
            0 => self.line(&attribute_line!(own, &own.tag), sink),
            _ if own.flags.constant && !own.flags.invisible => {
                self.line(&attribute_line!(own, &own.default_value), sink)
            }
            _ => Ok(()),
        }
    }

    /// The attribute of a leader's block, which has no entity of its own.
    pub(super) fn filled_in(
        &mut self,
        own: &AttributeDefinition,
        value: &str,
        sink: &mut Sink,
    ) -> Outcome {
        self.line(&attribute_line!(own, value), sink)
    }

    /// How a text style letters. A height of 0 is the style's.
    pub(super) fn face(&self, style: &str, height: f64) -> Face {
        let style = self.cad.text_styles.get(style);
        let height = [height, style.map_or(0.0, |style| style.height)]
            .into_iter()
            .find(|&height| height > 0.0);
        Face {
            height: height.unwrap_or(positive(self.cad.header.text_height)) * self.unit.0,
            width: style.map_or(1.0, |style| positive(style.width_factor)),
            slant: style.map_or(0.0, |style| style.oblique_angle),
            is_symbolic: style.is_some_and(|style| Face::is_symbol_font(&style.font_file)),
            ..Face::default()
        }
    }

    fn line(&self, line: &Line, sink: &mut Sink) -> Outcome {
        let face = Face {
            width: positive(line.width_factor),
            slant: line.oblique,
            ..self.face(line.style, line.height)
        };
        let runs: Vec<(String, Face)> = plain_tokens(line.value, face)
            .into_iter()
            .filter_map(
                |token| if let Token::Text(text, face) = token { Some((text, face)) } else { None },
            )
            .collect();
        let natural = runs.iter().map(|(text, face)| face.advance(text)).sum::<f64>() - face.gap();
        if runs.iter().all(|(text, _)| text.trim().is_empty()) || natural <= 0.0 {
            return Ok(());
        }
        let [first, second] = line.points.map(|point| self.unit.point(point));
        let (mut along, mut scale) = (heading(line.rotation), Vector::repeat(1.0));
        let (anchor, share, rise) = match line.alignment {
            [0, 0] => (first, 0.0, 0.0),
            [kind @ (3 | 5), _] if first != second => {
                (along, scale.x) =
                    ((second - first).normalize(), (second - first).norm() / natural);
                scale.y = if kind == 3 { scale.x } else { 1.0 };
                (first, 0.0, 0.0)
            }
            [3 | 5, _] => (first, 0.0, 0.0),
            [4, _] => (second, 0.5, 0.5),
            [across, up] => {
                (second, f64::from(across) / 2.0, [0.0, -0.3, 0.5, 1.0][usize::from(up)])
            }
        };
        let sign = |bit: i16| if line.flips & bit == 0 { 1.0 } else { -1.0 };
        let axes = [along * scale.x * sign(2), left(along) * scale.y * sign(4)];
        let (plane, origin) = (
            self.unit.plane(line.normal, line.points[0].z),
            anchor - axes[0] * natural * share - axes[1] * face.height * rise,
        );
        let frame = Frame {
            origin: plane.point(origin),
            axes: axes.map(|axis| plane.point(origin + axis) - plane.point(origin)),
        };
        let mut x = 0.0;
        for (text, face) in &runs {
            frame.letter(text, *face, [x, 0.0], sink)?;
            x += face.advance(text);
        }
        Ok(())
    }
}

/// Where text is set: x runs along its lines, and y up.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) origin: Point,
    pub(super) axes: [Vector; 2],
}

impl Frame {
    pub(super) fn new(origin: Point, along: Vector) -> Self {
        let along = along.try_normalize(1e-12).unwrap_or(Vector::x());
        Self { origin, axes: [along, left(along)] }
    }

    pub(super) fn point(&self, [x, y]: [f64; 2]) -> Point {
        self.origin + self.axes[0] * x + self.axes[1] * y
    }

    pub(super) fn rule(&self, points: &[[f64; 2]], sink: &mut Sink) -> Outcome {
        polyline(points.iter().map(|&point| self.point(point)).collect())
            .map(|curve| sink.decoration(curve))
    }

    /// One run, with the left end of its baseline at `[x, y]`. Mirrored text is set readable in the same box.
    pub(super) fn letter(
        &self,
        text: &str,
        face: Face,
        [x, y]: [f64; 2],
        sink: &mut Sink,
    ) -> Outcome {
        let pen =
            face.color.map_or_else(|| sink.pen.clone(), |color| sink.pen.clone().color(color));
        let (sink, end) =
            (&mut Sink { model: sink.model, pen: &pen }, x + face.advance(text) - face.gap());
        for (_, level) in face
            .rules
            .into_iter()
            .zip([-0.2, 1.2, 0.5])
            .filter(|(is_ruled, _)| *is_ruled && end > x)
        {
            self.rule(&[[x, y + level * face.height], [end, y + level * face.height]], sink)?;
        }
        let (shown, indent) =
            (text.trim(), face.advance(&text[..text.len() - text.trim_start().len()]));
        let width = lettering::width(shown, face.height) * face.width;
        if width <= 0.0 {
            return Ok(());
        }
        let [along, up] = self.axes;
        let (stretch, height) = (along.norm(), face.height * along.normalize().perp(&up));
        if !(1e-30..1e30).contains(&height.abs())
            || !(1e-30..1e30).contains(&(width * stretch))
            || self.point([x, y]).coords.amax() > 1e30
        {
            return Err(Fault::Degenerate);
        }
        let (corner, along) = match (height < 0.0, along.x < 0.0) {
            (false, _) => ([0.0, 0.0], along),
            (true, true) => ([width, 0.0], -along),
            (true, false) => ([0.0, face.height], along),
        };
        let slant = face.slant.tan().atan().clamp(-1.4, 1.4);
        // Our letters lean about their middle, and DXF's about their foot.
        let start =
            self.point([x + indent + corner[0] + slant.tan() * face.height / 2.0, y + corner[1]]);
        let text = Text::new(shown, start)
            .height(height.abs())
            .width(width * stretch)
            .sized_in_model()
            .angle(angle_of(along))
            .slant(slant);
        sink.styled(|model| model.add_text(text))
    }
}
