//! The cone that some integer vectors span: its facets, and simplicial cones that fill it.
//!
//! The vectors are placed one by one. Each that lies outside is joined to the boundary simplices that it sees. Every
//! decision is the sign of an integer, so any number of vectors may lie on one facet.

use super::exact::{DualBasis, make_primitive, wide_dot};
use super::rows::Rows;
use crate::error::{Error, Result};
use foldhash::{HashMap, HashSet};

/// A simplicial cone. Its i-th normal points inwards, from the facet that lacks the i-th corner.
#[derive(Clone)]
pub struct SimplicialCone {
    /// The numbers of the vectors that span it.
    pub corners: Vec<usize>,
    pub dual: DualBasis,
}

pub struct Hull {
    /// Their interiors are disjoint.
    pub cones: Vec<SimplicialCone>,
    /// The primitive inward normals of the facets.
    pub facets: Rows<i64>,
}

/// The facet of a simplicial cone that lacks one corner.
#[derive(Clone, Copy)]
struct Wall {
    cone: usize,
    corner: usize,
}

impl Hull {
    /// The vectors must span the space, and lie on one side of a hyperplane. It is quickest if the outermost come
    /// first. `watch` is told the bytes in use from time to time, and may stop the work.
    pub fn of(vectors: &Rows<i64>, watch: &dyn Fn(usize) -> Result<()>) -> Result<Self> {
        let size = vectors.width();
        let (dual, taken) = DualBasis::spanning(size, vectors.iter())?;
        let corners = taken.into_iter().collect::<Option<_>>().ok_or_else(|| Error::internal("a cone is flat"))?;
        let mut cones = vec![SimplicialCone { corners, dual }];
        let mut boundary: Vec<Wall> = (0..size).map(|corner| Wall { cone: 0, corner }).collect();
        for (number, vector) in vectors.iter().enumerate() {
            let is_seen = |wall: &mut Wall| wide_dot(&cones[wall.cone].dual.normals[wall.corner], vector) < 0;
            let seen: Vec<Wall> = boundary.extract_if(.., is_seen).collect();
            if seen.is_empty() {
                continue;
            }
            watch((cones.len() + seen.len()) * (8 * size * (size + 4) + 128))?;
            let mut walls = Vec::with_capacity(seen.len() * size);
            for Wall { cone, corner: apex } in seen {
                let mut joined = cones[cone].clone();
                joined.dual.exchange(apex, vector)?;
                joined.corners[apex] = number;
                walls.extend(
                    (0..size).filter(|&corner| corner != apex).map(|corner| Wall { cone: cones.len(), corner }),
                );
                cones.push(joined);
            }
            boundary.extend(unshared(&cones, &walls));
        }
        let (mut facets, mut known) = (Rows::new(size), HashSet::default());
        let mut normal = vec![0; size];
        for wall in boundary {
            normal.copy_from_slice(&cones[wall.cone].dual.normals[wall.corner]);
            make_primitive(&mut normal);
            if !known.contains(&normal) {
                facets.push(&normal);
                known.insert(normal.clone());
            }
        }
        Ok(Self { cones, facets })
    }
}

/// The walls that belong to only one cone.
fn unshared(cones: &[SimplicialCone], walls: &[Wall]) -> Vec<Wall> {
    let mut names = Rows::zeros(walls.len(), cones[0].corners.len());
    for (name, wall) in names.iter_mut().zip(walls) {
        name.copy_from_slice(&cones[wall.cone].corners);
        name[wall.corner] = usize::MAX;
        name.sort_unstable();
    }
    let mut first_with = HashMap::with_capacity_and_hasher(walls.len(), Default::default());
    let mut is_shared = vec![false; walls.len()];
    for (index, name) in names.iter().enumerate() {
        if let Some(other) = first_with.insert(name, index) {
            (is_shared[index], is_shared[other]) = (true, true);
        }
    }
    walls.iter().zip(is_shared).filter(|(_, is_shared)| !is_shared).map(|(wall, _)| *wall).collect()
}

#[test]
fn a_cube_with_all_its_points_has_its_facets_and_its_volume() -> Result<()> {
    let mut points: Vec<[i64; 5]> = (0..81).map(|n| [1, n % 3, n / 3 % 3, n / 9 % 3, n / 27]).collect();
    for seed in 0..10 {
        fastrand::Rng::with_seed(seed).shuffle(&mut points);
        let hull = Hull::of(&Rows::from_entries(5, points.concat()), &|_| Ok(()))?;
        assert_eq!((hull.facets.len(), hull.cones.iter().map(|cone| cone.dual.volume).sum()), (8, 16 * 24));
        assert!(hull.facets.iter().all(|normal| points.iter().filter(|x| wide_dot(normal, *x) == 0).count() == 27));
    }
    Ok(())
}
