//! A rule of the manual, and wording that a filing may revise.

use serde_json::{Value as Json, json};

use crate::document::{Fact, Facts, Line, facts};
use crate::input::{Lifetime, Many, Name, Node, Read, Reader, Text, record};

/// Words as the manual has them now, and as it will. Either may be empty.
#[derive(Clone, Debug)]
pub struct Wording {
    pub current: String,
    pub revised: String,
}

record! {
    struct Rewording {
        /// The words now in the manual, if any.
        current: Option<Text>,
        /// The words that replace them, if any.
        revised: Option<Text>,
    }

    pub struct Rule {
        /// The rule's number.
        number: Name,
        /// Its title.
        title: Wording,
        /// The number of its table, such as 100.B., if not that of the rule.
        table: Option<Text>,
        /// Paragraphs above the table.
        text: Many<Wording>,
    }
}

impl Read for Wording {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        if node.entries().is_empty() {
            return Text::read(node, reader).map(|words| Self { current: words.clone(), revised: words });
        }
        let Rewording { current, revised, .. } = Rewording::read(node, reader)?;
        let revised = revised.unwrap_or_default();
        reader.mark(Lifetime::Reworded(revised.clone()));
        Some(Self { current: current.unwrap_or_default(), revised })
    }

    fn schema() -> Json {
        json!({ "title": "text, or its `current` and `revised` wording", "type": ["string", "number", "object"] })
    }
}

impl Wording {
    pub fn line(&self) -> Line {
        Line::revised(&self.current, &self.revised)
    }

    pub fn facts(&self) -> Facts {
        facts! { current: &self.current, revised: &self.revised }
    }
}

impl Rule {
    /// The id of its table, and the name of that table's file under `rates/`.
    pub fn id(&self) -> String {
        format!("rule-{}", self.number.key)
    }

    pub fn table(&self) -> &String {
        self.table.as_ref().unwrap_or(&self.number.typed)
    }

    pub fn caption(&self) -> Line {
        Line::from(format!("Table {} ", self.table())).and(self.title.line())
    }

    pub fn facts(&self) -> Facts {
        let text = Fact::list(self.text.iter().map(Wording::facts));
        facts! { id: self.id(), number: &self.number.typed, title: self.title.facts(), table: self.table(), text: text }
    }
}
