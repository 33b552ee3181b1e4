//! The inputs of a filing that is made of its own exhibits.

use crate::diagnostic::Diagnostic;
use crate::draft::circular::Circular;
use crate::draft::letter::Letter;
use crate::input::{Keyed, Lasting, Many, Name, Rate, Reader, Text, Typed, record};
use crate::manual::editions::Editions;
use crate::manual::rule::Wording;
use crate::study::exhibits::NumberFormat;

record! {
    pub struct Custom {
        /// What is filed, such as Loss Costs. It follows the line of business in the running heads.
        subject: Text,
        /// The circular, where an advisory organisation files.
        circular: Option<Circular>,
        /// The cover letter, where an insurer files.
        letter: Option<Letter>,
        /// The overall change that is filed, as a rule `=` and the name of a line.
        overall_change: Option<Rate>,
        /// The rules of the manual that it revises.
        rules: Many<CustomRule>,
        /// A whole manual to print, from its own folder.
        editions: Lasting<Option<Editions>>,
    } => Custom::check;

    pub struct CustomRule {
        /// The rule's number.
        number: Name,
        /// Its title.
        title: Wording,
        /// Paragraphs above its tables. A name in braces quotes a figure.
        text: Many<Wording>,
        /// Its tables.
        tables: Option<Keyed<RuleTable>>,
    }

    pub struct RuleTable {
        /// Its number in the manual, if not the rule's with a letter.
        number: Option<Text>,
        /// Its title.
        title: Wording,
        /// The heading over its labels, if not that of the exhibit.
        rows_heading: Option<Text>,
        /// Its columns after the labels. Their rows are matched by label.
        columns: Keyed<RuleColumn>,
    }

    pub struct RuleColumn {
        /// Its heading, if not its name.
        heading: Option<Text>,
        /// The exhibit's column or line with its values now, where they are revised. A row with none is added.
        current: Option<Typed>,
        /// The exhibit's column or line with its values as filed. A row with none is withdrawn.
        proposed: Typed,
        /// How it is printed, if not as in the exhibit.
        format: Option<NumberFormat>,
    }
}

impl Custom {
    fn check(&self, reader: &mut Reader) {
        if let (Some(circular), Some(letter)) = (&self.circular, &self.letter) {
            let error = Diagnostic::error("the filing has both a circular and a letter");
            reader.report(error.at(&circular.place).at(&letter.place).hint("keep one of the two"));
        }
    }
}
