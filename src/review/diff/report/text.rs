//! A comparison as the command prints it.

use std::fmt;

use super::{FINE, clipped};
use crate::review::diff::causes::Causes;
use crate::review::diff::differences::{Difference, Kind, percent};
use crate::review::diff::{Comparison, Findings};

/// So much is printed of an added page or table. The JSON and the reports have all of it.
const LONGEST_TEXT: usize = 600;
/// The summary names so many tables, in lines of about this length.
const MOST_TABLES: usize = 10;
const LONGEST_NAME: usize = 90;

fn or_blank(text: Option<&String>) -> &str {
    text.map(String::as_str).filter(|text| !text.is_empty()).unwrap_or("(blank)")
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self
            .old
            .as_ref()
            .or(self.new.as_ref())
            .map(|values| format!(": {}", clipped(values, LONGEST_TEXT)))
            .unwrap_or_default();
        let what = match self.kind {
            Kind::Cell => {
                let change = self.change.map(|change| format!(" ({})", percent(change))).unwrap_or_default();
                format!("{} -> {}{change}", or_blank(self.old.as_ref()), or_blank(self.new.as_ref()))
            }
            Kind::Wording => format!("{}: {}", self.within.words(), or_blank(self.passage.as_ref())),
            Kind::RowAdded if self.column.is_some() => format!("added to the list{values}"),
            Kind::RowRemoved if self.column.is_some() => format!("removed from the list{values}"),
            Kind::RowAdded => format!("row added{values}"),
            Kind::RowRemoved => format!("row removed{values}"),
            Kind::ColumnAdded => format!("column added{values}"),
            Kind::ColumnRemoved => format!("column removed{values}"),
            Kind::TableAdded => format!("table added{values}"),
            Kind::TableRemoved => format!("table removed{values}"),
            Kind::PageAdded => format!("page added{values}"),
            Kind::PageRemoved => format!("page removed{values}"),
        };
        match self.place() {
            place if place.is_empty() => write!(f, "{what}"),
            place => write!(f, "{place}: {what}"),
        }
    }
}

impl fmt::Display for Causes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nInputs that changed")?;
        for input in &self.inputs {
            writeln!(
                f,
                "  {}: {} -> {}  [{}]",
                input.key,
                or_blank(input.old.as_ref()),
                or_blank(input.new.as_ref()),
                input.place
            )?;
        }
        let Some([old, new]) = self.overall() else { return Ok(()) };
        writeln!(f, "\nFrom the old overall change to the new\n  {:>8}{:>10}  old", FINE.text(old), "")?;
        for stride in &self.walk {
            writeln!(f, "  {:>8}{:>10}  {}", FINE.text(stride.overall), FINE.text(stride.effect), stride.inputs)?;
        }
        writeln!(f, "  {:>8}{:>10}  new", FINE.text(new), "")
    }
}

impl Findings {
    /// The short walk, which comes before all else.
    fn lead(&self) -> Option<String> {
        let causes = self.causes.as_ref().filter(|causes| !causes.topics.is_empty())?;
        let [old, new] = causes.overall()?.map(|change| FINE.text(change));
        let moves = causes
            .topics
            .iter()
            .map(|it| format!("  {:>8}{:>10}  {}\n", FINE.text(it.overall), FINE.text(it.effect), it.topic));
        Some(format!(
            "Why the overall change differs\n  {old:>8}{0:10}  old\n{1}  {new:>8}{0:10}  new\n\n",
            "",
            moves.collect::<String>()
        ))
    }

    /// What differs, in few enough lines for a screen.
    pub fn summary(&self) -> String {
        self.lead().unwrap_or_default() + &self.totals()
    }

    fn totals(&self) -> String {
        let mut lines: Vec<String> = self.unread.iter().take(MOST_TABLES / 2).map(ToString::to_string).collect();
        lines.extend(self.set_aside_in_words());
        if !self.tables.is_empty() {
            lines.push("\nBy table".to_owned());
        }
        let mut tables: Vec<_> = self.tables.iter().collect();
        if tables.len() > MOST_TABLES {
            tables.sort_by_key(|table| std::cmp::Reverse(table.changed_cells));
        }
        for table in tables.iter().take(MOST_TABLES) {
            let extremes = [("rise", &table.largest_rise), ("fall", &table.largest_fall)].into_iter();
            let extremes = extremes.filter_map(|(word, cell)| {
                Some(format!("; largest {word} {}", clipped(&cell.as_ref()?.in_table(), LONGEST_NAME)))
            });
            lines.push(format!(
                "  {}: {} changed{}",
                clipped(&table.name(), LONGEST_NAME),
                table.changed_cells,
                extremes.collect::<String>()
            ));
        }
        if let Some(rest) = tables.get(MOST_TABLES..).filter(|rest| !rest.is_empty()) {
            lines.push(format!(
                "  {} more: {} changed",
                rest.len(),
                rest.iter().map(|it| it.changed_cells).sum::<usize>()
            ));
        }
        lines.extend(
            self.causes.iter().filter(|it| !it.inputs.is_empty()).map(|it| it.to_string().trim_end().to_owned()),
        );
        lines.push(format!("{}{}", if self.same { "" } else { "\n" }, self.verdict()));
        lines.join("\n")
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(findings) = self;
        f.write_str(&findings.lead().unwrap_or_default())?;
        findings.differences.iter().try_for_each(|difference| writeln!(f, "{difference}"))?;
        for unread in findings.unread.iter().skip(MOST_TABLES / 2) {
            writeln!(f, "{unread}")?;
        }
        f.write_str(&findings.totals())
    }
}
