//! Choosing what a sheet leaves open: its size, and the scales and places of its views.

use wiredraft_geometry::Transform;

use super::furniture::Furniture;
use super::group::{Group, ScaledView, transforms};
use super::overflow;
use super::packing::{GAP, pack};
use crate::layout::view::PreparedView;
use crate::{Document, Error, ErrorKind, PaperSize, Projection, Result, Scale, Sheet};

/// A part smaller than this is enlarged, to at most three times this.
const SMALL_PART: f64 = 50.0;
/// A smaller scale is preferred to a sheet beyond this many sizes up the series.
const HANDY_SIZES: usize = 3;
/// How many scales are tried, from the largest at which each view would fit by itself.
const TRIED_SCALES: usize = 4;
/// The same where views are projected, as a row of four must fit at once.
const TRIED_SCALES_IN_PROJECTION: usize = 8;
/// The spaces between projected views, of which the widest is taken that leaves as much around them.
const PROJECTION_GAPS: [f64; 4] = [5.0 * GAP, 4.0 * GAP, 3.0 * GAP, 2.0 * GAP];

pub(super) struct Arrangement<'a> {
    pub(super) furniture: Furniture<'a>,
    pub(super) scales: Vec<Scale>,
    pub(super) transforms: Vec<Transform>,
}

pub(super) fn arrange<'a>(
    document: &'a Document,
    sheet: &'a Sheet,
    number: usize,
    prepared_views: &[PreparedView],
) -> Result<Arrangement<'a>> {
    let style = &document.standard().sheets;
    let given = sheet.given_scales()?;
    let unscaled = prepared_views
        .iter()
        .zip(&given)
        .filter(|(prepared, scale)| scale.is_none() && prepared.detail.is_none());
    let is_scaled = unscaled.clone().next().is_none();
    let sizes: &[PaperSize] = match &sheet.size {
        Some(size) => std::slice::from_ref(size),
        None if is_scaled => &style.sizes,
        None => &style.sizes[..style.sizes.len().min(HANDY_SIZES)],
    };
    let choices = sizes
        .iter()
        .map(|&size| Furniture::new(document, sheet, number, size))
        .collect::<Result<Vec<_>>>()?;
    let roomiest = choices.last().ok_or_else(|| {
        Error::unsuitable(ErrorKind::BadStandard, "the standard has no sheet sizes to choose from")
    })?;
    let part = unscaled.map(|(prepared, _)| prepared.bounds.size().max_side()).fold(0.0, f64::max);
    let ceiling = if part < SMALL_PART && part > 0.0 { 3.0 * SMALL_PART / part } else { 1.0 }
        .min(roomiest.frame.size().max_side() / part);
    let has_projection = sheet.views.iter().any(|view| view.viewpoint.is_some());
    let tried_scales = match (is_scaled, has_projection) {
        (true, _) => 1,
        (false, false) => TRIED_SCALES,
        (false, true) => TRIED_SCALES_IN_PROJECTION,
    };
    let mut candidates: Vec<Scale> = style
        .scales
        .iter()
        .copied()
        .filter(|scale| scale.factor() <= ceiling)
        .take(tried_scales)
        .collect();
    if candidates.is_empty() {
        candidates.push(Scale::new(1.0, 10_f64.powf((1.0 / ceiling).log10().ceil().max(0.0))));
    }
    let projection = style.projection_in_force();
    let mut tried = Vec::new();
    for main in candidates {
        let scales = scales(&given, prepared_views, main, &style.scales);
        let views = ScaledView::all(sheet, prepared_views, &scales)?;
        let groups = Group::all(&views, projection, GAP);
        let everything = vec![true; groups.len()];
        for furniture in &choices {
            let packing = pack(furniture, furniture.frame, &groups, &everything);
            if packing.fits {
                let transforms = has_projection
                    .then(|| spaced_out(furniture, &views, projection))
                    .flatten()
                    .unwrap_or_else(|| transforms(&views, &groups, &packing.places))?;
                return Ok(Arrangement { furniture: furniture.clone(), scales, transforms });
            }
        }
        tried.push(Attempt { scales, views, groups });
    }
    overfilled(roomiest, &tried)
}

/// The views of a sheet at one choice of scales.
struct Attempt {
    scales: Vec<Scale>,
    views: Vec<ScaledView>,
    groups: Vec<Group>,
}

/// The transforms with projected views further apart, if there is room for that.
fn spaced_out(
    furniture: &Furniture,
    views: &[ScaledView],
    projection: Projection,
) -> Option<Result<Vec<Transform>>> {
    PROJECTION_GAPS.into_iter().find_map(|gap| {
        let groups = Group::all(views, projection, gap);
        let packing = pack(furniture, furniture.frame, &groups, &vec![true; groups.len()]);
        (packing.fits && packing.spare >= gap).then(|| transforms(views, &groups, &packing.places))
    })
}

/// A view that fits at none of the scales costs the others neither their room nor their scale.
fn overfilled<'a>(furniture: &Furniture<'a>, tried: &[Attempt]) -> Result<Arrangement<'a>> {
    let smallest = tried
        .last()
        .ok_or_else(|| Error::unsuitable(ErrorKind::BadStandard, "the views fit no sheet"))?;
    let kept = overflow::kept(furniture, &smallest.groups);
    let suits = |attempt: &&Attempt| {
        attempt.groups.len() == kept.len()
            && pack(furniture, furniture.frame, &attempt.groups, &kept).fits
    };
    let Attempt { scales, views, groups } = tried.iter().find(suits).unwrap_or(smallest);
    let transforms = transforms(views, groups, &overflow::places(furniture, groups, &kept))?;
    Ok(Arrangement { furniture: furniture.clone(), scales: scales.clone(), transforms })
}

/// A detail without a scale is at least twice as large as the first view, and large enough to read.
fn scales(
    given: &[Option<Scale>],
    prepared_views: &[PreparedView],
    main: Scale,
    series: &[Scale],
) -> Vec<Scale> {
    let first = given.first().copied().flatten().unwrap_or(main);
    let enlarged = |radius: f64| {
        series
            .iter()
            .rev()
            .find(|scale| scale.factor() >= (2.0 * first.factor()).max(15.0 / radius))
            .or(series.first())
    };
    let chosen = |(scale, prepared): (&Option<Scale>, &PreparedView)| {
        scale.or(prepared.detail.and_then(|(_, radius)| enlarged(radius).copied()))
    };
    given.iter().zip(prepared_views).map(|pair| chosen(pair).unwrap_or(main)).collect()
}
