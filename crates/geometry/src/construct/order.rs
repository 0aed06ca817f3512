//! An order of results that rounding does not change.

/// Sorts by the first number of `key`, those that agree in it by the second, and so on. Of the
/// items that agree in all, only the one with the least `cost` stays.
///
/// Numbers agree if they differ by no more than the `blur` of an item.
pub(super) fn distinct<T: Clone, const N: usize>(
    items: Vec<T>,
    key: impl Fn(&T) -> [f64; N],
    blur: impl Fn(&T) -> f64,
    cost: impl Fn(&T) -> f64,
) -> Vec<T> {
    let mut groups = vec![items];
    for axis in 0..N {
        let mut finer = Vec::new();
        for mut group in groups {
            group.sort_by(|a, b| key(a)[axis].total_cmp(&key(b)[axis]));
            let agree = |a: &T, b: &T| key(b)[axis] - key(a)[axis] <= blur(a);
            finer.extend(group.chunk_by(agree).map(<[T]>::to_vec));
        }
        groups = finer;
    }
    let best = |group: Vec<T>| group.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
    groups.into_iter().filter_map(best).collect()
}
