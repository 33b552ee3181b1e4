//! How a figure was reached, as a tree down to the lines of the inputs.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Place, nearest};
use crate::document::{Printed, Signs};
use crate::figure::{Role, StepId};
use crate::filing::{Filing, Options};

/// A running total down a long table could go deeper than any reader, or the stack.
const DEEPEST: usize = 500;

#[derive(Debug, Serialize)]
pub struct Explanation {
    pub label: String,
    /// Its id in `figures.csv`, if it is printed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exhibit: Option<String>,
    /// A number, or a list of them for a series.
    pub value: serde_json::Value,
    pub shown: String,
    pub role: &'static str,
    /// For an input or a formula of the filing, the key that `--set` takes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
    /// Its file and line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub numbers: Option<String>,
    /// Whether its operands are left out because the tree has them further up.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub repeated: bool,
    pub operands: Vec<Explanation>,
}

/// Explains the printed figure with this id, or the input with this key, to `depth` levels of operands.
pub fn explain(filing: &Filing, id: &str, depth: usize) -> Result<Explanation, Diagnostic> {
    // A formula's name for a figure serves too.
    let as_id = id.replace('_', "-");
    let printed = [id, &as_id, &format!("{as_id}.value")].into_iter().find_map(|id| filing.catalog.get(id));
    let keys = || filing.record.ids().filter_map(|step| Some((step, filing.record.step(step).origin()?.key.as_str())));
    let Some(step) = printed
        .map(|printed| printed.shown.figure.id())
        .or_else(|| keys().find(|(_, key)| *key == id).map(|(step, _)| step))
    else {
        let ids = filing.catalog.figures.iter().map(|printed| printed.id.as_str());
        let hint = match nearest(id, ids.chain(keys().map(|(_, key)| key)))[..] {
            [] => "figures.csv, in the built package, lists the ids".to_owned(),
            ref ids => format!("did you mean `{}`?", ids.join("`, `")),
        };
        return Err(Diagnostic::error(format!("no figure has the id `{id}`")).hint(hint));
    };
    Ok(Explainer::new(filing).explain(step, printed, depth.min(DEEPEST)))
}

struct Explainer<'a> {
    filing: &'a Filing,
    seen: HashSet<StepId>,
    /// The filings that inputs were taken from, by folder.
    companions: HashMap<Arc<str>, Option<Filing>>,
}

impl<'a> Explainer<'a> {
    fn new(filing: &'a Filing) -> Self {
        Self { filing, seen: HashSet::new(), companions: HashMap::new() }
    }

    /// How the filing that an input was taken from reached it.
    fn follow_link(&mut self, place: &Place, depth: usize) -> Option<Explanation> {
        let Place::Linked { filing: folder, id } = place else { return None };
        let load = || Filing::load_with(&**folder, &Options::default().root(self.filing.files.root())).ok();
        let companion = self.companions.entry(folder.clone()).or_insert_with(load).as_ref()?;
        let explanation = explain(companion, id, depth).ok()?;
        Some(Explanation { label: format!("{}: {}", companion.citation(), explanation.label), ..explanation })
    }

    fn explain(&mut self, id: StepId, printed: Option<&Printed>, depth: usize) -> Explanation {
        let workings = self.filing.workings();
        let step = self.filing.record.step(id);
        let printed = printed.or(self.filing.catalog.home(id));
        let label = printed.map(|printed| printed.label()).or_else(|| step.label());
        let mut explanation: Explanation = Explanation {
            label: label.unwrap_or_else(|| name(self.filing, id)),
            id: printed.map(|printed| printed.id.clone()),
            exhibit: printed.map(|printed| printed.exhibit.to_string()),
            value: if step.is_series() { step.values().into() } else { step.value().into() },
            shown: printed.map_or_else(|| workings.number(id), |printed| printed.shown.to_string()),
            role: step.role().name(),
            key: step.origin().map(|source| source.key.clone()),
            source: step.origin().map(|source| source.place.to_string()),
            formula: None,
            numbers: None,
            repeated: false,
            operands: Vec::new(),
        };
        if step.operation.operands().is_empty() {
            explanation.operands.extend(
                step.source().filter(|_| depth > 0).and_then(|source| self.follow_link(&source.place, depth - 1)),
            );
            return explanation;
        }
        explanation.repeated = self.seen.contains(&id);
        if !explanation.repeated {
            let words = workings.derivation(id, Signs::Typed, |part| name(self.filing, part));
            explanation.formula = Some(words.formula);
            explanation.numbers = Some(workings.derivation(id, Signs::Typed, |part| workings.number(part)).formula);
            if depth > 0 {
                self.seen.insert(id);
                explanation.operands =
                    words.parts.into_iter().map(|operand| self.explain(operand, None, depth - 1)).collect();
            }
        }
        explanation
    }
}

/// What a formula in words calls a step.
fn name(filing: &Filing, id: StepId) -> String {
    let step = filing.record.step(id);
    let printed = || filing.catalog.home(id).map(|printed| printed.label());
    let name = step.source().map(|source| source.key.clone()).or_else(|| step.label()).or_else(printed);
    format!("{{{}}}", name.unwrap_or_else(|| format!("step {}", id.index())))
}

impl Explanation {
    fn write(&self, f: &mut fmt::Formatter<'_>, branch: &str, indent: &str) -> fmt::Result {
        let printed: String =
            self.id.iter().zip(&self.exhibit).map(|(id, exhibit)| format!("  [{exhibit}: {id}]")).collect();
        let repeated = if self.repeated { "  (see above)" } else { "" };
        writeln!(f, "{branch}{} = {}{printed}{repeated}", self.label.trim_matches(['{', '}']), self.shown)?;
        let rail = if self.operands.is_empty() { "  " } else { "\u{2502} " };
        for (key, source) in self.key.iter().zip(&self.source) {
            let what = if self.role == Role::Computed.name() { "formula" } else { self.role };
            writeln!(f, "{indent}{rail}{what} {key}, at {source}")?;
        }
        let is_list = self.formula.as_ref().is_some_and(|formula| formula.starts_with('[') && formula.ends_with(']'));
        for formula in [&self.formula, &self.numbers].into_iter().flatten().filter(|_| !is_list) {
            writeln!(f, "{indent}{rail}= {formula}")?;
        }
        for (position, operand) in self.operands.iter().enumerate() {
            let (branch, rail): (&str, &str) = if position + 1 == self.operands.len() {
                ("\u{2514}\u{2500} ", "   ")
            } else {
                ("\u{251c}\u{2500} ", "\u{2502}  ")
            };
            operand.write(f, &format!("{indent}{branch}"), &format!("{indent}{rail}"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "", "")
    }
}
