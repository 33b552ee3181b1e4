//! What non-ownership liability leaves to the next filing.

use super::NonOwnershipReview;
use super::inputs::EmployeeClass;
use crate::draft::Work;
use crate::draft::next_year::{Carried, Taking, average, typed};
use crate::figure::{Figure, Format};

const KEY: &str = "non_ownership";

/// The classes as they are given, less their current loss costs.
fn without_loss_costs(classes: &[EmployeeClass]) -> Carried {
    let column = |heading: &str, cell: &dyn Fn(&EmployeeClass) -> Option<String>| {
        let cells: Vec<Option<String>> = classes.iter().map(cell).collect();
        let is_given = cells.iter().any(Option::is_some);
        is_given
            .then(|| [heading.to_owned()].into_iter().chain(cells.into_iter().map(Option::unwrap_or_default)).collect())
    };
    let number = |figure: Option<Figure>| figure.map(|figure| typed(figure, Format::WHOLE));
    let columns: [Option<Vec<String>>; 6] = [
        column("class", &|it| Some(it.class.typed.clone())),
        column("employees", &|it| Some(it.employees.clone())),
        column("fewest_employees", &|it| number(it.fewest_employees)),
        column("stated_intermediate_loss_cost", &|it| number(it.stated_intermediate_loss_cost)),
        column("policy_share", &|it| it.policy_share.clone()),
        column("state_policies", &|it| number(it.state_policies)),
    ];
    let row = |row: usize| columns.iter().flatten().map(|column| column[row].clone()).collect();
    Carried::Cells((0..=classes.len()).map(row).collect())
}

impl NonOwnershipReview<'_> {
    pub fn carry(&self, work: &mut Work) {
        let (input, next) = (self.input, &mut work.next_year);
        let columns = [("class", "class"), ("employees", "employees"), ("loss_cost", "loss-cost")];
        let columns = columns.map(|(wanted, column)| Taking { wanted, column: Some(column) }).into();
        next.carry(&[KEY], &["current_classes"], Carried::Table { id: input.rule.id(), columns });
        if input.current_classes.is_none() {
            next.carry(&[KEY], &["classes"], without_loss_costs(&input.classes));
        }
        let changes = average(self.classes.iter().map(|class| class.change), Format::CHANGE);
        next.rests(input.stated_change, "the average change of the classes", changes);
        let current = average(self.classes.iter().map(|class| class.loss_cost.current), Format::Number(2));
        let intermediate = input.classes.iter().filter_map(|class| class.stated_intermediate_loss_cost);
        next.rests(intermediate, "the average current loss cost", current);
    }
}
