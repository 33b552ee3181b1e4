//! Weighted least squares for a few unknowns. A linear algebra crate would lengthen every first build for this alone.

/// The normal equations, built up a row at a time.
#[derive(Clone)]
pub struct Normal {
    /// The lower triangle.
    matrix: Vec<Vec<f64>>,
    pub right: Vec<f64>,
}

/// A Cholesky factor.
pub struct Factored(Vec<Vec<f64>>);

pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    let (mut sum, mut at): (f64, usize) = (0.0, left.len().min(right.len()));
    while at > 0 {
        at -= 1;
        sum += left[at] * right[at];
    }
    sum
}

impl Normal {
    pub fn new(unknowns: usize) -> Self {
        Self { matrix: (1..=unknowns).map(|length| vec![0.0; length]).collect(), right: vec![0.0; unknowns] }
    }

    pub fn add(&mut self, row: &[f64], weight: f64, target: f64) {
        for ((sums, right), own) in self.matrix.iter_mut().zip(&mut self.right).zip(row) {
            *right += weight * own * target;
            sums.iter_mut().zip(row).for_each(|(sum, other)| *sum += weight * own * other);
        }
    }

    /// With `ridge` added along the diagonal. Gives nothing where the unknowns cannot be told apart.
    pub fn factor(&self, ridge: f64) -> Option<Factored> {
        let mut lower: Vec<Vec<f64>> = Vec::new();
        for (size, sums) in self.matrix.iter().enumerate() {
            let mut row: Vec<f64> = Vec::new();
            for (above, sum) in lower.iter().zip(sums) {
                row.push((sum - dot(&row, above)) / above[row.len()]);
            }
            let rest = sums[size] + ridge - dot(&row, &row);
            row.push((rest > sums[size] * 1e-11).then(|| rest.sqrt())?);
            lower.push(row);
        }
        Some(Factored(lower))
    }
}

impl Factored {
    pub fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut unknowns: Vec<f64> = Vec::new();
        for (row, right) in self.0.iter().zip(right) {
            unknowns.push((right - dot(row, &unknowns)) / row[unknowns.len()]);
        }
        for (at, row) in self.0.iter().enumerate().rev() {
            unknowns[at] /= row[at];
            (0..at).for_each(|earlier| unknowns[earlier] -= row[earlier] * unknowns[at]);
        }
        unknowns
    }

    /// One entry on the diagonal of the inverse.
    pub fn variance(&self, at: usize) -> f64 {
        self.solve(&(0..self.0.len()).map(|row| f64::from(u8::from(row == at))).collect::<Vec<f64>>())[at]
    }
}
