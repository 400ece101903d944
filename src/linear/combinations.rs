//! Integer combinations of a basis, smallest first.

use std::ops::ControlFlow;

/// The nonzero coefficients, each with its position.
pub type Combination = [(usize, i64)];

/// Visits, up to sign, the combinations of `length` vectors whose coefficients have absolute values
/// that sum to `radius`. Those of the first vectors come first.
pub fn visit_sphere<B>(
    length: usize,
    radius: i64,
    visit: &mut impl FnMut(&Combination) -> ControlFlow<B>,
) -> ControlFlow<B> {
    extend(&mut Vec::new(), length, radius, visit)
}

fn extend<B>(
    start: &mut Vec<(usize, i64)>,
    length: usize,
    radius: i64,
    visit: &mut impl FnMut(&Combination) -> ControlFlow<B>,
) -> ControlFlow<B> {
    if radius == 0 {
        return visit(start);
    }
    let signs: &[i64] = if start.is_empty() { &[1] } else { &[1, -1] };
    for position in 0..length {
        for size in if position == 0 { radius } else { 1 }..=radius {
            for sign in signs {
                start.push((position, sign * size));
                extend(start, position, radius - size, visit)?;
                start.pop();
            }
        }
    }
    ControlFlow::Continue(())
}

/// All the nonzero vectors of a positive length up to sign, by the same radius.
pub fn small_vectors(length: usize) -> impl Iterator<Item = Vec<(usize, i64)>> {
    (1..).flat_map(move |radius| {
        let mut sphere = Vec::new();
        _ = visit_sphere(length, radius, &mut |combination| {
            sphere.push(combination.to_vec());
            ControlFlow::<()>::Continue(())
        });
        sphere
    })
}

/// The increasing triples below a bound. Those of the first numbers come first.
pub fn triples(bound: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..bound).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])))
}

#[test]
fn each_vector_comes_once_up_to_sign() {
    // The octahedron of radius 3 holds 63 points.
    let vectors: Vec<_> = small_vectors(3).take(32).collect();
    let radius = |vector: &Combination| vector.iter().map(|(_, coefficient)| coefficient.abs()).sum::<i64>();
    assert_eq!((radius(&vectors[30]), radius(&vectors[31])), (3, 4));
    assert_eq!(vectors.iter().collect::<std::collections::HashSet<_>>().len(), 32);
    assert!(vectors.iter().all(|vector| vector[0].1 > 0));
}
