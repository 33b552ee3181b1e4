//! What an insurer says of its own filing: its history, its sources, its reliances and its actuary's opinion.

use crate::document::{Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::Header;
use crate::draft::next_year::Carried;
use crate::figure::{Figure, Format, calendar};
use crate::input::{CalendarDate, FirstDay, Keyed, Many, Once, Rate, Rows, Text, Yearly, in_words, record};

record! {
    pub struct Disclosures {
        /// The date on which the losses are valued.
        valuation_date: Yearly<Option<CalendarDate>>,
        /// The overall rate changes of the last five years or more.
        rate_history: Option<Rows<PastChange>>,
        /// Where each of the manual's tables comes from, under its name or under `others`.
        sources: Yearly<Option<Keyed<Text>>>,
        /// The work and the data of others that the actuary relies on.
        reliances: Yearly<Many<Text>>,
        /// What has changed in the method since the last filing, or that nothing has.
        method_changes: Once<Many<Text>>,
        /// The reviewer's objections, each with its answer.
        objections: Once<Many<Objection>>,
        /// The actuary's qualifications, in the words to be printed.
        qualifications: Option<Text>,
        /// The actuary's opinion of the rates, in the words to be printed.
        opinion: Yearly<Option<Text>>,
    }

    pub struct PastChange {
        /// The date from which it applied.
        effective_date: FirstDay,
        /// The overall change that was made.
        change: Rate,
        /// The change that was indicated.
        indicated: Option<Rate>,
        /// The number of its filing.
        filing_number: Option<Text>,
    }

    pub struct Objection {
        /// What was asked.
        objection: Text,
        /// The answer.
        answer: Text,
    }
}

/// Where one table comes from.
pub struct Source {
    pub key: String,
    pub title: String,
    pub words: String,
}

fn history(changes: &[PastChange]) -> Table {
    let mut changes: Vec<&PastChange> = changes.iter().collect();
    changes.sort_by(|a, b| a.effective_date.value().total_cmp(&b.effective_date.value()));
    let mut table =
        Table::of("past-changes", changes.iter().copied(), |it| Format::Date.bare(it.effective_date.value())).figures(
            "date",
            "Effective date",
            Format::Date,
            |it| it.effective_date,
        );
    if changes.iter().any(|it| it.filing_number.is_some()) {
        table = table.column("filing", "Filing", |it| it.filing_number.as_ref());
    }
    if changes.iter().any(|it| it.indicated.is_some()) {
        table = table.column("indicated", "Indicated change", |it| Some(it.indicated?.in_full(Format::CHANGE)));
    }
    table.column("change", "Change made", |it| it.change.in_full(Format::CHANGE)).build()
}

impl Disclosures {
    /// Like [`Disclosures::present`] with the sources as they are given, for a filing with no whole manual.
    pub fn present_given(given: Option<&Self>, header: &Header, work: &mut Work) -> Facts {
        let sources = given.iter().flat_map(|it| it.sources.iter().flatten());
        let sources =
            sources.map(|it| Source { key: it.key.to_string(), title: in_words(&it.typed), words: it.value.clone() });
        Self::present(given, header, &sources.collect::<Vec<_>>(), work)
    }

    /// Adds the tables of a filing's disclosures, if it has any, and tells `check` of their dates.
    pub fn present(given: Option<&Self>, header: &Header, sources: &[Source], work: &mut Work) -> Facts {
        given.unwrap_or(&Self::none(header)).facts(header, sources, work)
    }

    /// Adds this filing to any rate history.
    pub fn carry(&self, indicated: Option<Figure>, made: Figure, work: &mut Work) {
        let Some(history) = &self.rate_history else { return };
        let row = |[date, number, indicated, change]: [Carried; 4]| {
            Carried::block([
                ("effective_date", date),
                ("filing_number", number),
                ("indicated", indicated),
                ("change", change),
            ])
        };
        let earlier = history.iter().map(|past| {
            let indicated = past.indicated.map(|change| Carried::copy(change, Format::CHANGE)).into();
            let date = Carried::copy(past.effective_date, Format::Date);
            row([date, past.filing_number.as_ref().into(), indicated, Carried::copy(past.change, Format::CHANGE)])
        });
        let indicated = indicated.map(|change| change.shown(Format::CHANGE)).into();
        let made = Carried::Filed(made.shown(Format::CHANGE));
        let this = row([Carried::Header("effective_date"), Carried::Header("filing_number"), indicated, made]);
        work.next_year.carry(&["disclosures"], &["rate_history"], Carried::List(earlier.chain([this]).collect()));
    }

    fn facts(&self, header: &Header, sources: &[Source], work: &mut Work) -> Facts {
        let order = |date| Matter::Order { date, other: "the date of the filing".to_owned(), other_date: header.date };
        work.evidence
            .extend(self.valuation_date.map(|date| Evidence::new("the valuation date", &self.place, order(date))));
        for past in self.rate_history.iter().flatten() {
            let dates = [past.effective_date, header.effective_date].map(|date| calendar::date(date.value()));
            let order = |(date, other_date)| Matter::Order { date, other: "the effective date".to_owned(), other_date };
            work.evidence.extend(
                dates[0].zip(dates[1]).map(|dates| Evidence::new("a past rate change", &past.place, order(dates))),
            );
        }
        let table = Table::of("table-sources", sources, |it| &it.key).column("table", "Table", |it| &it.title);
        let table = table.column("source", "Source", |it| &it.words).build();
        facts! {
            valuation_date: self.valuation_date,
            history: self.rate_history.as_ref().map(|changes| work.table(history(changes))),
            sources: (!sources.is_empty()).then(|| work.table(table)),
            reliances: Fact::list(&self.reliances),
            method_changes: Fact::list(&self.method_changes),
            objections: Fact::list(self.objections.iter().map(|it| facts! { objection: &it.objection, answer: &it.answer })),
            qualifications: self.qualifications.as_ref(),
            opinion: self.opinion.as_ref(),
        }
    }

    fn none(header: &Header) -> Self {
        Self {
            valuation_date: None,
            rate_history: None,
            sources: None,
            reliances: Vec::new(),
            method_changes: Vec::new(),
            objections: Vec::new(),
            qualifications: None,
            opinion: None,
            place: header.place.clone(),
        }
    }
}
