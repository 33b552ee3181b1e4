//! A comparison as the command prints it.

use std::fmt;

use super::FINE;
use crate::review::diff::Comparison;
use crate::review::diff::causes::Causes;
use crate::review::diff::differences::{Difference, Kind, percent};

fn or_blank(text: Option<&String>) -> &str {
    text.map(String::as_str).filter(|text| !text.is_empty()).unwrap_or("(blank)")
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: String =
            self.old.as_ref().or(self.new.as_ref()).map(|values| format!(": {values}")).unwrap_or_default();
        let what: String = match self.kind {
            Kind::Cell => {
                let change: String = self.change.map(|change| format!(" ({})", percent(change))).unwrap_or_default();
                format!("{} -> {}{change}", or_blank(self.old.as_ref()), or_blank(self.new.as_ref()))
            }
            Kind::Wording => format!("wording: {}", or_blank(self.passage.as_ref())),
            Kind::RowAdded => format!("row added{values}"),
            Kind::RowRemoved => format!("row removed{values}"),
            Kind::ColumnAdded => format!("column added{values}"),
            Kind::ColumnRemoved => format!("column removed{values}"),
            Kind::TableAdded => "table added".to_owned(),
            Kind::TableRemoved => "table removed".to_owned(),
            Kind::PageAdded => "page added".to_owned(),
            Kind::PageRemoved => "page removed".to_owned(),
        };
        write!(f, "{}: {what}", self.place())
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

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(findings) = self;
        findings.differences.iter().try_for_each(|difference| writeln!(f, "{difference}"))?;
        findings.unread.iter().try_for_each(|unread| {
            writeln!(f, "{}, {}: not read, because {}", unread.file, unread.part, unread.cause)
        })?;
        findings
            .running_heads
            .iter()
            .try_for_each(|line| writeln!(f, "not counted, in a running head or footer of the {line}"))?;
        if !findings.tables.is_empty() {
            writeln!(f, "\nBy table")?;
        }
        for table in &findings.tables {
            let extremes = [("rise", &table.largest_rise), ("fall", &table.largest_fall)].into_iter();
            let extremes: String = extremes
                .filter_map(|(word, cell)| Some(format!("; largest {word} {}", cell.as_ref()?.in_table())))
                .collect();
            writeln!(f, "  {}: {} changed{extremes}", table.name(), table.changed_cells)?;
        }
        findings.causes.iter().filter(|causes| !causes.inputs.is_empty()).try_for_each(|causes| causes.fmt(f))?;
        write!(f, "{}{}", if findings.same { "" } else { "\n" }, findings.verdict())
    }
}
