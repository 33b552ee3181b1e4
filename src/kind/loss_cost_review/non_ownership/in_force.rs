//! The classes now in force, and what the risks of each revised class pay under them.

use super::inputs::{CurrentClass, EmployeeClass, NonOwnership};
use crate::diagnostic::Diagnostic;
use crate::figure::Figure;
use crate::input::{Reader, every};
use crate::manual::regrouping::{Group, Regrouping};

/// The classes of the manual before the revision.
pub fn current_classes(input: &NonOwnership, reader: &mut Reader) -> Option<Vec<CurrentClass>> {
    let own = |EmployeeClass { class, employees, current_loss_cost, place, .. }: &EmployeeClass| {
        let (class, employees, place) = (class.clone(), employees.clone(), place.clone());
        Some(CurrentClass { class, employees, loss_cost: (*current_loss_cost)?, place })
    };
    let own: Vec<CurrentClass> = input.classes.iter().filter_map(own).collect();
    match &input.current_classes {
        Some(current) if own.is_empty() => Some(current.clone()),
        None if own.len() == input.classes.len() && input.reclassified.is_none() => Some(own),
        _ => reader.fail(
            Diagnostic::error("the current loss costs of non-ownership liability must be given once")
                .at(&input.place)
                .hint("give `current_classes`, or else, if none is `reclassified`, each class's `current_loss_cost`"),
        ),
    }
}

/// How the current classes become the revised ones, which it has in the order of the input.
pub fn regrouping<'a>(
    input: &'a NonOwnership,
    current: &'a [CurrentClass],
    reader: &mut Reader,
) -> Option<Regrouping<'a>> {
    let moves = input.reclassified.as_deref().unwrap_or_default();
    let mut changes = Regrouping::new("class", current.iter().map(|it| &it.class).collect(), moves, reader)?;
    let mut left = std::mem::take(&mut changes.revised);
    changes.revised = every(input.classes.iter().map(|EmployeeClass { class, .. }| {
        let error = Diagnostic::error(format!("the class `{}` is not in force", class.typed)).at(&class.place);
        let found = left.extract_if(.., |group| group.name.key == class.key).next();
        found.or_else(|| reader.fail(error.hint("say under `reclassified` where its risks come from")))
    }))?;
    let Some(Group { name, .. }) = left.first() else { return Some(changes) };
    let error = Diagnostic::error(format!("`classes` lacks the class `{}`", name.typed)).at(&name.place);
    reader.fail(error.hint("add it, or withdraw it under `reclassified`"))
}

/// The loss cost that each revised class starts from.
pub fn starting(changes: &Regrouping, current: &[CurrentClass]) -> Vec<Figure> {
    changes.starting(&current.iter().map(|class| class.loss_cost).collect::<Vec<_>>(), 0)
}
