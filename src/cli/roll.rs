//! `ratefile roll`

use std::path::PathBuf;

use clap::Args;
use jiff::civil::Date;

use super::excerpt::drawn;
use super::{Loading, Outcome, print, tell, warn};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::draft::next_year::LAST_FILING;
use crate::filing::Filing;
use crate::input::Node;
use crate::review::batch::Outline;
use crate::review::ledger::{Item, Sort};
use crate::roll::{self, Request, Rolled};

/// Start next year's filing from this one, and list what must be renewed
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile roll minnesota-2026 minnesota-2027
  ratefile roll 2026/iowa 2027/iowa --shared 2027/shared --effective 2027-08-01
  ratefile roll minnesota-2026 minnesota-2027 --refresh")]
pub struct Roll {
    /// This year's filing
    #[arg(value_name = "FOLDER")]
    old: PathBuf,
    /// The folder to write next year's in
    #[arg(value_name = "NEW")]
    new: PathBuf,
    /// The new effective date [default: a year later]
    #[arg(long, value_name = "DATE", value_parser = date)]
    effective: Option<Date>,
    /// The date of the new circular or letter [default: as long before that as this year's]
    #[arg(long, value_name = "DATE", value_parser = date)]
    date: Option<Date>,
    /// The new filing's number
    #[arg(long)]
    number: Option<String>,
    /// Copy the shared inputs to DIR, for other states to use too. Any that are there already stay
    #[arg(long, value_name = "DIR")]
    shared: Option<PathBuf>,
    /// In a NEW that was rolled before, only take this year's results again
    #[arg(long, conflicts_with_all = ["effective", "date", "number", "shared"])]
    refresh: bool,
    /// Let a filing read files anywhere under DIR, and not only under its folder's parent
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

fn date(text: &str) -> Result<Date, &'static str> {
    Node::scalar(text, Place::File("".into())).written_date().ok_or("write it like 2027-07-01")
}

impl Roll {
    pub fn run(&self) -> Result<Outcome> {
        let old = Loading { settings: Vec::new(), root: self.root.clone() }.load_one(&self.old)?.without_labels();
        warn(&Vec::from_iter(unsettled(&old)?));
        let (folder, root) = (self.new.display(), self.root.as_deref());
        if self.refresh {
            warn(&roll::take_again(&old, &self.new, root)?);
            return print(format_args!("{folder} now has the results of {}", old.citation()))
                .map(|()| Outcome::Success);
        }
        let (shared, number) = (self.shared.as_deref(), self.number.as_deref());
        let request =
            Request { folder: &self.new, shared, root, effective_date: self.effective, date: self.date, number };
        let Rolled { effective_date, number, carried, to_renew, obstacle } = roll::roll(&old, &request)?;
        let mut lines = vec![format!("Wrote {folder}: filing {number}, effective {effective_date}.")];
        lines.push(format!("\nCarried over from {}, whose results are in {LAST_FILING}/:", old.citation()));
        lines.extend(carried.iter().map(|key| format!("  {key}")));
        lines.extend(Sort::ALL.iter().flat_map(|sort| listed(*sort, &to_renew, obstacle.is_none())));
        lines.push(format!(
            "\n`ratefile check {folder}` fails until each of these {} is changed, or confirmed with \
             `ratefile confirm {folder} KEY...`",
            to_renew.len()
        ));
        print(lines.join("\n"))?;
        if let Some(error) = obstacle {
            tell(format_args!("\n{folder} will build once this is mended:\n\n{}", drawn(&error)));
        }
        Ok(Outcome::Success)
    }
}

/// A warning where the filing that is rolled would not pass `check` itself.
fn unsettled(old: &Filing) -> Result<Option<Diagnostic>> {
    let open = Outline::of(old)?.open;
    let warning = Diagnostic::warning(format!("the old filing does not pass `check`; open findings: {open}"));
    Ok((open > 0).then(|| warning.hint("make sure that it is the one that was filed")))
}

fn listed(sort: Sort, items: &[Item], has_places: bool) -> Vec<String> {
    let heading = match sort {
        Sort::Data => "Data",
        Sort::Link => "Links to other filings",
        Sort::Figure => "Single figures",
        Sort::Selection => "Selections",
        Sort::Stated => "Stated figures",
        Sort::Reason => "Reasons",
        Sort::Acceptance => "Accepted findings",
        Sort::Wording => "Numbers and wording",
    };
    let line =
        |item: &Item| if has_places { format!("  {}  [{}]", item.key, item.place) } else { format!("  {}", item.key) };
    let lines: Vec<String> = items.iter().filter(|item| item.sort == sort).map(line).collect();
    let heading = (!lines.is_empty()).then(|| format!("\n{heading} to renew ({}):", lines.len()));
    heading.into_iter().chain(lines).collect()
}
