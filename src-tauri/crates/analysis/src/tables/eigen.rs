//! The largest eigenvalues of a symmetric operator, by Lanczos's method with full reorthogonalisation.

use fastrand::Rng;

use super::{SEED, grid::ascending};

const FIRST_CHECK: usize = 24;
const MOST_STEPS: usize = 600;
const TOLERANCE: f64 = 1e-11;

pub(super) struct Eigenpair {
    pub value: f64,
    /// Of length 1.
    pub vector: Vec<f64>,
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((whole_a, rest_a), (whole_b, rest_b)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in whole_a.iter().zip(whole_b) {
        (0..4).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.into_iter().chain(rest_a.iter().zip(rest_b).map(|(a, b)| a * b)).sum()
}

pub(super) fn add_multiple(to: &mut [f64], factor: f64, of: &[f64]) {
    to.iter_mut().zip(of).for_each(|(to, of)| *to += factor * of);
}

/// At most `wanted` pairs, the largest first. The operator should be scaled so that they are not far below 1.
pub(super) fn largest(size: usize, wanted: usize, apply: impl Fn(&[f64]) -> Vec<f64>) -> Vec<Eigenpair> {
    let mut random = Rng::with_seed(SEED);
    let mut fresh = || (0..size).map(|_| random.f64() - 0.5).collect::<Vec<_>>();
    let (mut basis, mut diagonal, mut beside) = (Vec::<Vec<f64>>::new(), Vec::new(), Vec::new());
    let (mut next, mut check_at, mut scale) = (fresh(), FIRST_CHECK, 1.0_f64);
    orthonormalise(&mut next, &basis);
    while basis.len() < size {
        let mut image = apply(&next);
        diagonal.push(dot(&image, &next));
        scale = scale.max(diagonal[basis.len()].abs());
        basis.push(next);
        let mut length = orthonormalise(&mut image, &basis);
        if length < TOLERANCE * scale {
            // All that this start can reach is found. A repeated eigenvalue needs another.
            (image, length) = (fresh(), 0.0);
            orthonormalise(&mut image, &basis);
        }
        beside.push(length);
        next = image;
        let is_last = basis.len() == size.min(MOST_STEPS);
        if basis.len() < check_at && !is_last {
            continue;
        }
        check_at += check_at / 2;
        let mut pairs = tridiagonal(diagonal.clone(), beside.clone());
        pairs.truncate(wanted);
        let has_settled =
            |pair: &Eigenpair| (length * pair.vector[basis.len() - 1]).abs() < TOLERANCE * scale;
        if is_last || pairs.iter().all(has_settled) {
            for pair in &mut pairs {
                let mut vector = vec![0.0; size];
                pair.vector
                    .iter()
                    .zip(&basis)
                    .for_each(|(part, base)| add_multiple(&mut vector, *part, base));
                pair.vector = vector;
            }
            return pairs;
        }
    }
    Vec::new()
}

/// Gives the length that was left once the basis was taken out.
fn orthonormalise(vector: &mut [f64], basis: &[Vec<f64>]) -> f64 {
    // Twice, because once leaves rounding errors that grow.
    for base in basis.iter().chain(basis) {
        add_multiple(vector, -dot(vector, base), base);
    }
    let length = dot(vector, vector).sqrt();
    vector.iter_mut().for_each(|part| *part /= length.max(f64::MIN_POSITIVE));
    length
}

/// All pairs of a symmetric tridiagonal matrix, the largest first, by QL steps with implicit shifts.
fn tridiagonal(mut values: Vec<f64>, mut beside: Vec<f64>) -> Vec<Eigenpair> {
    let size = values.len();
    let mut vectors: Vec<Vec<f64>> =
        (0..size).map(|row| (0..size).map(|column| f64::from(row == column)).collect()).collect();
    let negligible = f64::EPSILON * values.iter().chain(&beside).fold(0.0, |most, part| part.abs().max(most));
    for low in 0..size {
        for _ in 0..60 {
            let high = (low..size - 1).find(|at| beside[*at].abs() <= negligible).unwrap_or(size - 1);
            if high == low {
                break;
            }
            let slope = (values[low + 1] - values[low]) / (2.0 * beside[low]);
            let mut lead =
                values[high] - values[low] + beside[low] / (slope + slope.hypot(1.0).copysign(slope));
            let (mut sine, mut cosine, mut carried) = (1.0, 1.0, 0.0);
            for at in (low..high).rev() {
                let (bulge, kept) = (sine * beside[at], cosine * beside[at]);
                let length = bulge.hypot(lead);
                beside[at + 1] = length;
                (sine, cosine) = if length > 0.0 { (bulge / length, lead / length) } else { (0.0, 1.0) };
                let lowered = values[at + 1] - carried;
                let turn = (values[at] - lowered) * sine + 2.0 * cosine * kept;
                carried = sine * turn;
                (values[at + 1], lead) = (lowered + carried, cosine * turn - kept);
                let (first, second) = vectors.split_at_mut(at + 1);
                for (a, b) in first[at].iter_mut().zip(&mut second[0]) {
                    (*a, *b) = (cosine * *a - sine * *b, sine * *a + cosine * *b);
                }
            }
            values[low] -= carried;
            (beside[low], beside[high]) = (lead, 0.0);
        }
    }
    let pair = |at: usize| Eigenpair { value: values[at], vector: std::mem::take(&mut vectors[at]) };
    ascending(&values).into_iter().rev().map(pair).collect()
}
