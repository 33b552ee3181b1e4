//! The derivation of each printed figure, and of all that it rests on, as the data that the page's script reads.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use crate::document::{Origin, Signs, Workings};
use crate::figure::{Operation, Role, Source, StepId};

/// Says where the input or the formula of a step is written.
pub type Origins<'a> = &'a (dyn Fn(StepId, &Source) -> Origin + Sync);

/// The steps that the page can open. Each is known by its position here.
#[derive(Default)]
pub struct Steps(IndexSet<StepId>);

impl Steps {
    pub fn number(&mut self, id: StepId) -> usize {
        self.0.insert_full(id).0
    }
}

/// Words that many steps share, each known by its position.
#[derive(Default)]
struct Phrases(IndexSet<String>);

impl Phrases {
    fn number(&mut self, words: &str) -> usize {
        self.0.get_index_of(words).unwrap_or_else(|| self.0.insert_full(words.to_owned()).0)
    }
}

/// For each step, whether it is tallied from records and not printed, or could give away one that is. Such a tally
/// can be of one policy or one claim.
fn withheld(workings: Workings, printed: &Steps) -> Vec<bool> {
    let mut withheld = vec![false; workings.record.size()];
    for id in workings.record.ids().filter(|id| !printed.0.contains(id) && workings.catalog.home(*id).is_none()) {
        let step = workings.record.step(id);
        withheld[id.index()] =
            step.role() == Role::Fitted || step.operation.operands().iter().any(|operand| withheld[operand.index()]);
    }
    withheld
}

/// The data for the steps that the text prints. `templates/html/steps.js` names its fields.
pub fn data(mut steps: Steps, workings: Workings, origins: Origins) -> String {
    let withheld = withheld(workings, &steps);
    let (mut phrases, mut rows) = (Phrases::default(), Vec::new());
    while let Some(id) = steps.0.get_index(rows.len()).copied() {
        let (step, home) = (workings.record.step(id), workings.catalog.home(id));
        let key = step.origin().map(|source| source.key.clone());
        let name = home.map(|it| it.label.clone()).or_else(|| step.label()).or_else(|| key.clone()).unwrap_or_default();
        let is_given = matches!(step.operation, Operation::Constant | Operation::Input(_));
        let part = |part: StepId| format!("{{{}}}", steps.number(part));
        let formula = (!is_given).then(|| workings.derivation(id, Signs::Printed, part).formula);
        let written = step.origin().map(|source| {
            let Origin { source: file, within, defence, indicated } = origins(id, source);
            let (defence, indicated) = (defence.map(|it| phrases.number(&it)), indicated.map(|it| steps.number(it)));
            trimmed(json!([phrases.number(source.role.name()), key, phrases.number(&file), within, defence, indicated]))
        });
        let row = trimmed(json!([
            name.split(", ").map(|words| phrases.number(words)).collect::<Vec<_>>(),
            (!withheld[id.index()]).then(|| workings.number(id)),
            formula,
            home.map(|it| json!([it.id, it.shown.to_string(), phrases.number(&it.exhibit)])),
            written,
        ]));
        rows.push(row.to_string());
    }
    // With no `<`, nothing in it can end the element that holds it.
    format!("{{\"phrases\":{},\"steps\":[{}]}}", json!(phrases.0), rows.join(",")).replace('<', "\\u003c")
}

/// A list without the empty places at its end.
fn trimmed(mut list: Json) -> Json {
    while list.as_array_mut().and_then(|items| items.pop_if(|item| item.is_null())).is_some() {}
    list
}
