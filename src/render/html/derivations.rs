//! The derivation of each printed figure, and of all that it rests on, as the data that the page's script reads.

use indexmap::IndexSet;
use serde::Serialize;

use crate::document::{Origin, Signs, Workings};
use crate::figure::{Operation, Role, Source, StepId};

/// Says where the input or the formula of a step is written.
pub type Origins<'a> = &'a (dyn Fn(StepId, &Source) -> Origin + Sync);

/// The steps that the page can open. Each is known by its position here.
#[derive(Default)]
pub struct Steps(IndexSet<StepId, foldhash::fast::RandomState>);

impl Steps {
    pub fn number(&mut self, id: StepId) -> usize {
        self.0.insert_full(id).0
    }
}

/// Words that many steps share, each known by its position.
#[derive(Default)]
struct Phrases(Words);
type Words = IndexSet<String, foldhash::fast::RandomState>;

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

/// A step as the script has it. These are lists, since names for their fields would double the page's size.
#[derive(Serialize)]
struct Row<'a>(Name, Value, Formula, Option<Printing<'a>>, Option<Written<'a>>);
/// Its phrases, which commas part.
type Name = Vec<Phrase>;
type Phrase = usize;
/// Absent if it is withheld.
type Value = Option<String>;
/// Each part of it is a step's number in braces.
type Formula = Option<String>;
/// The figure's id, its text and its exhibit.
#[derive(Serialize)]
struct Printing<'a>(&'a str, String, Phrase);
/// Its role, its key, its file, its line, its reason or support, and the number of the step that was indicated.
#[derive(Serialize)]
struct Written<'a>(Phrase, &'a str, Phrase, String, Option<Phrase>, Option<usize>);

#[derive(Serialize)]
struct Data<'a> {
    phrases: Words,
    steps: Vec<Row<'a>>,
}

/// The data for the steps that the text prints, which `templates/html/steps.js` reads.
pub fn data(mut steps: Steps, workings: Workings, origins: Origins) -> String {
    let withheld = withheld(workings, &steps);
    let (mut phrases, mut rows) = (Phrases::default(), Vec::new());
    while let Some(id) = steps.0.get_index(rows.len()).copied() {
        let (step, home) = (workings.record.step(id), workings.catalog.home(id));
        let name = home.map(|it| it.label()).or_else(|| step.label()).or_else(|| Some(step.origin()?.key.clone()));
        let name = name.unwrap_or_default().split(", ").map(|words| phrases.number(words)).collect();
        let is_given = matches!(step.operation, Operation::Constant | Operation::Input(_));
        let part = |part: StepId| format!("{{{}}}", steps.number(part));
        let formula = (!is_given).then(|| workings.derivation(id, Signs::Printed, part).formula);
        let printing = home.map(|it| Printing(&it.id, it.shown.to_string(), phrases.number(&it.exhibit)));
        let written = step.origin().map(|source| {
            let Origin { source: file, within, defence, indicated } = origins(id, source);
            let (defence, indicated) = (defence.map(|it| phrases.number(&it)), indicated.map(|it| steps.number(it)));
            Written(phrases.number(source.role.name()), &source.key, phrases.number(&file), within, defence, indicated)
        });
        rows.push(Row(name, (!withheld[id.index()]).then(|| workings.number(id)), formula, printing, written));
    }
    // With no `<`, nothing in it can end the element that holds it.
    serde_json::to_string(&Data { phrases: phrases.0, steps: rows }).unwrap_or_default().replace('<', "\\u003c")
}
