//! Callouts that cannot be understood: which they are, and how they come back from the file's own entities.
//!
//! Nothing in a file links a stored callout to the entities that draw it. But each view lists its callouts in the
//! order of layout, so `views` works out that order again, and the two lists are matched.

mod matching;
mod views;

use std::collections::{BTreeMap, HashMap, HashSet};

use wiredraft_geometry::{Point, Transform};

use super::load::{CalloutPlace, Flaw, Listed, Loader, Owner, Replacements};
use super::parse::shortened;
use crate::handle::Serial;
use crate::{Callout, CalloutKind, Document, DrawnCallout, Model, limits};
use views::ShownView;

/// The laid-out pages that a file holds beside its stored document: the sheets, and then each annotated model
/// that no view shows and no model places. Pages and their views count from 0.
pub trait Plot {
    /// How many views each page has.
    fn view_counts(&mut self) -> Vec<usize>;

    /// A view, unless the file lacks it.
    fn view(&mut self, page: usize, view: usize) -> Option<PlottedView>;

    /// The centre and the radius on paper of the circle around the view that was last asked for, a detail.
    fn rim(&mut self) -> Option<(Point, f64)>;

    /// One callout of the view that was last asked for, on paper.
    fn callout(&mut self, index: usize) -> Option<DrawnCallout>;
}

/// One view of a [`Plot`].
#[derive(Clone, Debug)]
pub struct PlottedView {
    /// From the model to the paper, if the file says.
    pub to_paper: Option<Transform>,
    /// The kind of each callout, where the file says, in the order of layout.
    pub kinds: Vec<Option<CalloutKind>>,
}

/// What replaces each lost callout of `draft`, which `loader` made, and a message about each.
pub(super) fn salvage(
    draft: &Document,
    loader: &Loader<'_>,
    plot: &mut dyn Plot,
) -> (Replacements, Vec<String>) {
    let attachments = Attachments::new(loader);
    let is_flawed = |(_, listed): (_, &Listed)| listed.flaw.is_some();
    if attachments.orphans.is_empty() && !all_callouts(loader).any(is_flawed) {
        return Default::default();
    }
    let shown = views::shown(draft, loader);
    let lost = lost(loader, &attachments, &shown);
    let mut replacements: Replacements = lost.keys().map(|&place| (place, None)).collect();
    if !lost.is_empty() {
        let is_intact = views::intact_pages(draft, &plot.view_counts());
        let mut allowance = 4 * limits::EXPANSION;
        for view in shown.iter().filter(|view| is_intact[view.page]) {
            redraw(view, loader, plot, &mut replacements, &mut allowance);
        }
    }
    let messages = lost.iter().map(|(place, cause)| {
        let fate = match replacements[place] {
            Some(_) => "it is kept as the file draws it, and no longer follows edits",
            None => "it is left out, as the file has no drawing that is known to be its own",
        };
        format!("{} {cause}; {fate}", name(loader, *place))
    });
    let messages = messages.collect();
    (replacements, messages)
}

fn all_callouts<'a>(loader: &'a Loader<'_>) -> impl Iterator<Item = (CalloutPlace, &'a Listed)> {
    loader.lists.iter().enumerate().flat_map(|(list, callouts)| {
        let callouts = callouts.callouts.iter().enumerate();
        callouts.map(move |(index, listed)| (CalloutPlace { list, index }, listed))
    })
}

fn listed<'a>(loader: &'a Loader<'_>, place: CalloutPlace) -> &'a Listed {
    &loader.lists[place.list].callouts[place.index]
}

/// The frames and datums that are attached to other callouts.
#[derive(Default)]
struct Attachments {
    by_carrier: HashMap<CalloutPlace, Vec<CalloutPlace>>,
    /// Those whose carrier is nowhere.
    orphans: Vec<CalloutPlace>,
}

impl Attachments {
    fn new(loader: &Loader<'_>) -> Self {
        let mut attachments = Self::default();
        if all_callouts(loader).all(|(_, listed)| listed.carrier.is_none()) {
            return attachments;
        }
        // A carrier is in the same list, or else in the model or in a view of it. A model's own list has its number.
        let mut by_list: HashMap<(usize, Serial), CalloutPlace> = HashMap::new();
        for (place, listed) in all_callouts(loader) {
            let Some(serial) = listed.serial else { continue };
            by_list.insert((place.list, serial), place);
            by_list.entry((loader.lists[place.list].model, serial)).or_insert(place);
        }
        for (place, listed) in all_callouts(loader) {
            let Some(carrier) = listed.carrier else { continue };
            let lists = [place.list, loader.lists[place.list].model];
            match lists.iter().find_map(|&list| by_list.get(&(list, carrier))) {
                Some(&carrier) => attachments.by_carrier.entry(carrier).or_default().push(place),
                None => attachments.orphans.push(place),
            }
        }
        attachments
    }
}

/// Each lost callout, with the cause.
fn lost(
    loader: &Loader<'_>,
    attachments: &Attachments,
    shown: &[ShownView<'_>],
) -> BTreeMap<CalloutPlace, String> {
    // A dangling handle would keep what is shown from being drawn. Elsewhere it can stay as the user left it.
    let laid_out: HashSet<usize> = shown.iter().flat_map(|view| &view.lists).copied().collect();
    let mut lost = BTreeMap::new();
    for &place in attachments.orphans.iter().filter(|place| laid_out.contains(&place.list)) {
        lost.insert(place, "is attached to a callout that is not there".to_owned());
    }
    for (place, listed) in all_callouts(loader) {
        let cause = match &listed.flaw {
            Some(Flaw::Unreadable { cause, .. }) => format!("cannot be understood: {cause}"),
            Some(Flaw::Dangling) if laid_out.contains(&place.list) => {
                "is anchored to something that its model does not have".to_owned()
            }
            _ => continue,
        };
        lost.insert(place, cause);
    }
    // What is attached to a callout has no other hold, and a drawn callout can carry nothing.
    let mut carriers: Vec<CalloutPlace> = lost.keys().copied().collect();
    while let Some(carrier) = carriers.pop() {
        for &attached in attachments.by_carrier.get(&carrier).into_iter().flatten() {
            lost.entry(attached).or_insert_with(|| {
                carriers.push(attached);
                let path = loader.lists[carrier.list].path(carrier.index);
                format!("is attached to the callout at {path}, which is lost")
            });
        }
    }
    lost
}

/// Fills in those of the `replacements` that are still open and that the file draws in this view.
fn redraw(
    view: &ShownView<'_>,
    loader: &Loader<'_>,
    plot: &mut dyn Plot,
    replacements: &mut Replacements,
    allowance: &mut usize,
) -> Option<()> {
    let is_open =
        |place, replacements: &Replacements| matches!(replacements.get(place), Some(None));
    view.callouts.iter().find(|(place, _)| is_open(place, replacements))?;
    let plotted = plot.view(view.page, view.index)?;
    let to_paper = plotted.to_paper.or_else(|| view.to_paper(plot, allowance))?;
    let kinds: Vec<_> =
        view.callouts.iter().map(|&(place, _)| listed(loader, place).kind).collect();
    for (index, plotted_index) in matching::certain_pairs(&kinds, &plotted.kinds) {
        let (place, to_view) = &view.callouts[index];
        if is_open(place, replacements) {
            let to_model = to_view.then(&to_paper).inverse();
            let drawn = plot.callout(plotted_index).and_then(|drawn| moved(drawn, &to_model));
            let drawn = drawn
                .map(|drawn| DrawnCallout { kind: kinds[index].unwrap_or(drawn.kind), ..drawn });
            replacements.insert(*place, drawn);
        }
    }
    Some(())
}

fn moved(drawn: DrawnCallout, transform: &Transform) -> Option<DrawnCallout> {
    let mut paper = Model::new("");
    paper.annotate(drawn);
    match paper.stretched(transform.to_affine()).ok()?.callouts().next()? {
        (_, Callout::DrawnCallout(drawn)) => Some((**drawn).clone()),
        _ => None,
    }
}

/// As layout names a callout, with its path in the JSON.
fn name(loader: &Loader<'_>, place: CalloutPlace) -> String {
    let list = &loader.lists[place.list];
    let listed = listed(loader, place);
    let kind = match (listed.kind, &listed.flaw) {
        (Some(kind), _) => kind.to_string(),
        (None, Some(Flaw::Unreadable { variant: Some(variant), .. })) => {
            format!("{variant:?} callout")
        }
        (None, _) => "callout".to_owned(),
    };
    let owner = match list.owner {
        Owner::Model => format!("model {:?}", shortened(loader.models[list.model].name())),
        Owner::View { sheet, view } => format!("view {} of sheet {}", view + 1, sheet + 1),
    };
    format!("{kind} {} of {owner}, stored at {},", place.index + 1, list.path(place.index))
}
