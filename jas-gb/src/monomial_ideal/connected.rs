//! Which variables are connected through the supports of generators, by union and find (Galler
//! and Fischer, "An improved equivalence algorithm", 1964).

/// For each variable, one that stands for all that a chain of these supports connects it with.
pub(super) fn representatives(
    variables: usize,
    supports: impl Iterator<Item = impl Iterator<Item = usize>>,
) -> Vec<usize> {
    let mut parents: Vec<usize> = (0..variables).collect();
    let mut classes = variables;

    for mut support in supports {
        let Some(first) = support.next() else { continue };
        let target = root(&mut parents, first);
        for variable in support {
            let other = root(&mut parents, variable);
            if other != target {
                parents[other] = target;
                classes -= 1;
            }
        }
        if classes == 1 {
            break;
        }
    }

    (0..variables).map(|variable| root(&mut parents, variable)).collect()
}

/// Halves the path on the way, which keeps later searches short.
fn root(parents: &mut [usize], mut variable: usize) -> usize {
    while parents[variable] != variable {
        parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    variable
}

#[cfg(test)]
mod tests {
    #[test]
    fn chains_connect() {
        let supports = [vec![0, 3], vec![], vec![4], vec![1, 3]];
        let found = super::representatives(5, supports.into_iter().map(Vec::into_iter));
        assert_eq!(found, [1, 1, 2, 1, 4]);
    }
}
