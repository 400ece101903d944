//! Smaller quadratic forms.

use super::SMALL_ELEMENTS;
use super::formulas::simpler;
use crate::oracle::case::Case;

/// For each form, the keys of its diagonal and of its Gram matrix.
pub const FORMS: [[&str; 2]; 2] = [["form", "gram"], ["other", "other_gram"]];

/// An edit of one form changes its determinant, which hides most faults about a pair.
const SMALL_FORMS: [[&str; 2]; 7] =
    [["1", "1"], ["1", "-1"], ["3", "3"], ["3", "1/3"], ["2", "6"], ["x", "x"], ["x", "1/x"]];

type Gram = Vec<Vec<String>>;

/// Larger forms only lose rows.
const LARGEST_EDITED_DIMENSION: usize = 8;

fn gram_of(case: &Case, [diagonal_key, gram_key]: [&str; 2]) -> Option<Gram> {
    let Some(diagonal) = case.list(diagonal_key) else {
        return case.matrix(gram_key).filter(|gram| gram.iter().all(|row| row.len() == gram.len()));
    };
    let row = |i| (0..diagonal.len()).map(|j| if i == j { diagonal[j].clone() } else { "0".into() }).collect();
    Some((0..diagonal.len()).map(row).collect())
}

/// A diagonal matrix is written as its diagonal.
fn with_gram(case: Case, [diagonal_key, gram_key]: [&str; 2], gram: &Gram) -> Case {
    let indices = || 0..gram.len();
    if indices().all(|i| indices().all(|j| i == j || gram[i][j] == "0")) {
        case.without(gram_key).with(diagonal_key, indices().map(|i| &gram[i][i]).collect::<Vec<_>>())
    } else {
        case.without(diagonal_key).with(gram_key, gram)
    }
}

/// The form on all its basis vectors but one, or on half of them.
fn subforms(gram: &Gram) -> Vec<Gram> {
    let (n, on) = (gram.len(), |kept: Vec<usize>| {
        kept.iter().map(|&i| kept.iter().map(|&j| gram[i][j].clone()).collect()).collect()
    });
    let all_but_one = (0..n.min(LARGEST_EDITED_DIMENSION)).map(|lost| (0..n).filter(|&i| i != lost).collect());
    all_but_one
        .chain([(0..n / 2).collect(), (n / 2..n).collect()])
        .filter(|kept: &Vec<_>| !kept.is_empty())
        .map(on)
        .collect()
}

/// A matrix stays symmetric, and two forms lose a dimension together.
pub fn smaller_forms(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    for keys in FORMS {
        let Some(gram) = gram_of(case, keys) else {
            let polynomials = case.text(keys[0]).into_iter().flat_map(|polynomial| simpler(&polynomial));
            cases.extend(polynomials.map(|polynomial| case.clone().with(keys[0], polynomial)));
            continue;
        };
        let mut grams = subforms(&gram);
        let edited = if gram.len() <= LARGEST_EDITED_DIMENSION { gram.len() } else { 0 };
        for (i, j) in (0..edited).flat_map(|i| (0..=i).map(move |j| (i, j))).filter(|&(i, j)| gram[i][j] != "0") {
            let stock = SMALL_ELEMENTS.into_iter().chain((i != j).then_some("0")).map(String::from);
            for entry in stock.chain(simpler(&gram[i][j])) {
                let mut gram = gram.clone();
                (gram[i][j], gram[j][i]) = (entry.clone(), entry);
                grams.push(gram);
            }
        }
        cases.extend(grams.iter().map(|gram| with_gram(case.clone(), keys, gram)));
    }
    if let [Some(first), Some(second)] = FORMS.map(|keys| gram_of(case, keys)) {
        for (first, second) in subforms(&first).iter().zip(&subforms(&second)) {
            cases.push(with_gram(with_gram(case.clone(), FORMS[0], first), FORMS[1], second));
        }
        let bare = case.clone().without("gram").without("other_gram");
        for base in [bare.clone().without("field"), bare] {
            let pairs = SMALL_FORMS.into_iter().flat_map(|first| SMALL_FORMS.map(|second| (first, second)));
            cases.extend(pairs.map(|(first, second)| base.clone().with("form", first).with("other", second)));
        }
    }
    cases
}

/// The case with each entry of its forms changed.
pub fn map_entries(case: Case, change: impl Fn(&String) -> String) -> Case {
    FORMS.into_iter().fold(case, |case, keys| match gram_of(&case, keys) {
        Some(gram) => with_gram(case, keys, &gram.iter().map(|row| row.iter().map(&change).collect()).collect()),
        None => case,
    })
}
