//! Which decimal sign a drawing uses, so that dimensions which are added to it can agree.

use wiredraft_draughting::Model;

/// How many dimensions speak for the point and for the comma.
#[derive(Default)]
pub(in crate::read) struct DecimalSigns {
    shown: [usize; 2],
    /// Styles count only if no number shows a sign, since programs differ on what an unset one means.
    styled: [usize; 2],
}

const SIGNS: [char; 2] = ['.', ','];

impl DecimalSigns {
    /// Counts a dimension by its style's `DIMDSEP`, and by its block if it has one.
    pub(super) fn count(&mut self, dimdsep: i16, block: Option<&Model>) {
        self.styled[usize::from(dimdsep == i16::from(b','))] += 1;
        let words = block.map(super::words).unwrap_or_default();
        // An earlier sign may part thousands.
        let last = words
            .rmatch_indices(SIGNS)
            .find(|(at, _)| words[at + 1..].starts_with(|next: char| next.is_ascii_digit()));
        if let Some((_, sign)) = last {
            self.shown[usize::from(sign == ",")] += 1;
        }
    }

    /// The sign that most of them have, if there are any.
    pub(in crate::read) fn usual(&self) -> Option<char> {
        let [points, commas] =
            [self.shown, self.styled].into_iter().find(|[points, commas]| points != commas)?;
        Some(SIGNS[usize::from(commas > points)])
    }
}
