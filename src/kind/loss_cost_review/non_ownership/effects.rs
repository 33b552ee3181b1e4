//! What the models' exponents and factors mean, in the figures that the text quotes.

use super::inputs::StatedModel;
use crate::figure::Figure;

/// The rise in a predictor that the text uses to show what its exponent means.
pub const EXAMPLE_RISE: f64 = 1.1;

/// The models' predictions for some examples.
pub struct Effects {
    /// Some counts of employees, and the frequency of each over that of two employees.
    pub employees: Vec<Figure>,
    pub frequencies: Vec<Figure>,
    /// What the example's rise in employees does to the frequency.
    pub of_employees: Figure,
    /// What the same rise in a state's loss cost does to the severity.
    pub of_loss_cost: Figure,
    /// The highest state's severity over the lowest's.
    pub severity_spread: Figure,
}

impl Effects {
    /// Runs the models on these counts of employees, each once.
    pub fn new(model: &StatedModel, counts: &[Figure]) -> Self {
        let frequency = |count: Figure| {
            let with_few = count.above(0.0).choose(model.one_employee_factor, model.no_employee_factor);
            count.above(1.0).choose(count.pow(model.employee_exponent), with_few)
        };
        let base = frequency(2.0.into()).called("predicted frequency with two employees");
        let mut employees: Vec<Figure> = Vec::new();
        for count in counts {
            if employees.iter().all(|earlier| earlier.value() != count.value()) {
                employees.push(*count);
            }
        }
        let effect = |exponent: Figure| Figure::from(EXAMPLE_RISE).pow(exponent) - 1.0;
        Self {
            frequencies: employees.iter().map(|count| frequency(*count) / base).collect(),
            employees,
            of_employees: effect(model.employee_exponent),
            of_loss_cost: effect(model.loss_cost_exponent),
            severity_spread: model.state_spread.pow(model.loss_cost_exponent),
        }
    }
}
