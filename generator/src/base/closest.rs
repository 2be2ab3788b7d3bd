//! "Did you mean": the known name that a misspelt one is nearest to.

/// No name worth suggesting is longer, and the distance is quadratic.
const LONGEST: usize = 100;

/// Adds a help to `diagnostic` if one of `names` is a likely slip for `name`.
pub fn did_you_mean<'a>(
    diagnostic: super::Diagnostic,
    name: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> super::Diagnostic {
    match closest(name, names) {
        Some(near) => diagnostic.help(format!("did you mean `{near}`?")),
        None => diagnostic,
    }
}

/// The first of the nearest `names`, if it is within one edit for every three characters.
pub fn closest<'a>(name: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |name: &str| -> Vec<char> { name.to_lowercase().chars().take(LONGEST).collect() };
    let wanted = fold(name);
    let (mut best, mut allowed) = (None, (wanted.len() + 1) / 3 + 1);
    for candidate in names {
        if candidate.chars().count().abs_diff(wanted.len()) < allowed && candidate != name {
            let distance = edit_distance(&wanted, &fold(candidate));
            if distance < allowed {
                (best, allowed) = (Some(candidate), distance);
            }
        }
    }
    best
}

/// Insertions, deletions, replacements and swaps of neighbours each count one.
fn edit_distance(left: &[char], right: &[char]) -> usize {
    let width = right.len() + 1;
    let mut table: Vec<usize> = (0..width).collect();
    for row in 1..=left.len() {
        table.push(row);
        for column in 1..width {
            let at = table.len();
            let replaced = table[at - width - 1] + usize::from(left[row - 1] != right[column - 1]);
            let mut cost = replaced.min(table[at - width] + 1).min(table[at - 1] + 1);
            if row > 1
                && column > 1
                && (left[row - 1], left[row - 2]) == (right[column - 2], right[column - 1])
            {
                cost = cost.min(table[at - 2 * width - 2] + 1);
            }
            table.push(cost);
        }
    }
    table[table.len() - 1]
}
