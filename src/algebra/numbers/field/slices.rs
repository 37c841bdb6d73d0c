//! Operations of [`Field`] on whole slices, as the plain loops that serve any field.

use super::Field;

pub fn add_power_sums<F: Field>(
    field: &F,
    sums: &mut [F::Element],
    values: &[F::Element],
    ratios: &[F::Element],
) {
    for (value, ratio) in values.iter().zip(ratios) {
        let mut term = value.clone();
        for sum in &mut *sums {
            term = field.mul(&term, ratio);
            *sum = field.add(sum, &term);
        }
    }
}

pub fn values_at<F: Field>(
    field: &F,
    coefficients: &[F::Element],
    points: &[F::Element],
) -> Vec<F::Element> {
    let mut values = vec![field.zero(); points.len()];
    for coefficient in coefficients.iter().rev() {
        for (value, point) in values.iter_mut().zip(points) {
            *value = field.add(&field.mul(value, point), coefficient);
        }
    }
    values
}
