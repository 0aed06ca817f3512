//! A texture symbol on its surface, or on a leader where it has no room or could not be read there.

use wiredraft_geometry::{Point, Vector};

use super::SurfaceTexture;
use super::sign::Sign;
use crate::callout::contract::{CalloutType, Measurement, Outcome, Pens, Phase, Placing};
use crate::draw::candidates::{normals, rays_from_the_air};
use crate::draw::{
    AttachmentPoint, Candidate, Candidates, Canvas, Leader, Ray, Scene, Surface, slanted,
};
use crate::plane::{left, readable, unit};
use crate::position::Position;
use crate::{Anchor, CalloutKind, Error, ErrorKind, Mark, Result, Role, Standard};

/// The penalty for a leader, in text heights: the symbol is better right on its surface.
const ON_A_LEADER: f64 = 2.0;

pub(crate) struct Measured {
    sign: Sign,
    surface: Surface,
}

impl CalloutType for SurfaceTexture {
    type Measured = Measured;

    const PENS: Pens = Pens::Annotation;

    fn kind(&self) -> CalloutKind {
        CalloutKind::Surface
    }

    fn anchors_mut(&mut self) -> Vec<&mut Anchor> {
        self.surface.iter_mut().collect()
    }

    fn placing(&self, _: &Standard) -> Placing<'_> {
        Placing::on_a_leader(Phase::OnSurfaces, self.position)
    }

    fn measure(&self, scene: &Scene) -> Result<Measured> {
        let surface = self.surface.as_ref().ok_or_else(|| {
            Error::unsuitable(
                ErrorKind::NoSubject,
                "the texture applies to nothing: say what with `on`",
            )
        })?;
        let sign = Sign::new(self, scene.standard, scene.height())?;
        let feature = scene.feature(surface)?;
        Ok(Measured { sign, surface: Surface::new(&feature)?.met_from_the_air() })
    }

    fn candidates(
        &self,
        measured: &Measured,
        scene: &Scene,
        _: Option<&AttachmentPoint>,
    ) -> Result<Candidates> {
        let places = normals(scene, &measured.surface)?.into_iter();
        let rays = rays_from_the_air(scene, &measured.surface)?.into_iter();
        Ok(Candidates {
            places: places.map(|ray| Candidate::at(ray.tip, ray.penalty)).collect(),
            rays: rays
                .map(|ray| Ray { penalty: ray.penalty + ON_A_LEADER * scene.height(), ..ray })
                .collect(),
        })
    }

    fn draw(
        &self,
        measured: &Measured,
        scene: &Scene,
        _: Option<&mut AttachmentPoint>,
        canvas: &mut Canvas,
    ) -> Result<Outcome> {
        draw(scene, self.position, measured, canvas).map(|()| Outcome::default())
    }

    fn measurement(&self, _: &Measured, _: &Scene, _: &[Mark]) -> Option<Measurement> {
        None
    }
}

fn draw(
    scene: &Scene,
    position: Position,
    Measured { sign, surface }: &Measured,
    canvas: &mut Canvas,
) -> Result<()> {
    let usual = surface.point(&scene.unplaced(), Position::Open, scene.share())?;
    let asked = surface.point(scene, position, 0.5)?;
    // A given position need only be near the surface. The placer's are right on it, or else mean a leader.
    let slack = if position == Position::Open { 0.0 } else { scene.height() };
    let is_off = asked.distance.is_some_and(|distance| distance > slack);
    let is_readable = |normal: Vector| match scene.standard.symbols.turned_texture {
        true => readable(-left(normal)) == -left(normal),
        false => normal.y > 0.999,
    };
    // A position on the surface says nothing about the side.
    let normal = match surface.curve.as_segment() {
        _ if is_off => asked.normal,
        Some(_) => usual.normal,
        None => surface.free_side(scene, asked.point, asked.normal),
    };
    if !is_off && is_readable(normal) {
        asked.extend(scene, canvas, 0.0);
        sign.draw(canvas, asked.point, -left(normal));
        return Ok(());
    }
    let tip = match position {
        _ if !is_off => asked.point,
        Position::At(knee) => {
            facing_place(scene, surface, scene.to_paper.point(knee)).unwrap_or(usual.point)
        }
        _ => usual.point,
    };
    let direction = slanted(scene, tip, normal);
    let drop = if normal.y < -0.5 { sign.extent.height() } else { 0.0 };
    let knee = scene
        .wanted(position, tip)?
        .filter(|_| is_off)
        .unwrap_or(tip + direction * (drop + 1.5 * scene.height()) / direction.y.abs());
    let leader =
        Leader { tip, knee, terminator: scene.standard.arrows.shape, role: Role::LeaderLine };
    let margin = scene.height() / 2.0;
    let (to_tip, to_end) = match leader.run() > 0.0 {
        true => (margin - sign.extent.x0, 4.0 * margin - sign.extent.x0),
        false => (-margin - sign.extent.x1, -margin - sign.extent.width()),
    };
    leader.draw(canvas, &[knee + Vector::x() * to_end]);
    if !is_off {
        asked.extend(scene, canvas, 0.0);
    }
    sign.draw(canvas, knee + Vector::x() * to_tip, Vector::x());
    Ok(())
}

/// The place on a circle whose free side looks straight at `knee`. In a hole, that is across the centre.
fn facing_place(scene: &Scene, surface: &Surface, knee: Point) -> Option<Point> {
    let circle = surface.circle()?;
    let outward = unit(knee - circle.center)?;
    let near = circle.center + outward * circle.radius;
    let looks_at_it = surface.free_side(scene, near, outward).dot(&(knee - near)) > 0.0;
    Some(if looks_at_it { near } else { circle.center - outward * circle.radius })
}
