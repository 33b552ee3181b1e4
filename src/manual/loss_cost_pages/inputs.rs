//! The inputs that lay out a state's loss cost pages.

use crate::input::{Flag, Keyed, Lasting, Many, Matrix, Name, Once, Positive, Text, choice, record};

choice! {
    pub enum ClassChange {
        Added = "added",
        Withdrawn = "withdrawn",
    }
}

record! {
    pub struct LossCostPages {
        /// The columns that the pages can have, by name.
        coverages: Lasting<Keyed<PageCoverage>>,
        /// The classes, in the order of the pages.
        classes: Lasting<Keyed<RateClass>>,
        /// The kinds of page. Each territory gets one of each.
        pages: Keyed<Page>,
        /// Base loss costs that this filing does not work out: a row for each territory and a column for each base.
        stated_loss_costs: Option<Matrix<Name, Positive>>,
    }

    pub struct PageCoverage {
        /// The column's heading.
        heading: Text,
        /// For a minor coverage, the earlier coverage that it is a multiple of.
        from: Option<Name>,
        /// That multiple, under the name of each class that has the coverage.
        relativities: Option<Keyed<Positive>>,
        /// The multiples now in force, where they are others.
        current_relativities: Option<Keyed<Positive>>,
        /// Whether a class that is `like` another has it too, at the relativity that it has for `from`.
        passes_on: Flag,
        /// Words in place of a loss cost, under the name of each class.
        text: Option<Keyed<Text>>,
        /// The words for any other class that has no loss cost, if not N/A.
        otherwise: Option<Text>,
    }

    pub struct RateClass {
        /// Its name.
        name: Text,
        /// The rule that it stands under.
        rule: Text,
        /// The base loss cost that it takes, under the name of each coverage.
        bases: Option<Keyed<Name>>,
        /// The earlier class whose loss costs its own are multiples of.
        like: Option<Name>,
        /// Those multiples, under the name of each coverage.
        relativities: Option<Keyed<Positive>>,
        /// The multiples now in force, where they are others.
        current_relativities: Option<Keyed<Positive>>,
        /// Whether this filing adds the class or withdraws it.
        change: Once<Option<ClassChange>>,
        /// The classes whose risks it takes, in whole or in part.
        replaces: Once<Many<Name>>,
    }

    pub struct Page {
        /// Its title, after the territory.
        title: Text,
        /// Paragraphs above the table.
        text: Many<Text>,
        /// The names of its coverages.
        columns: Vec<Name>,
        /// Notes below the table.
        notes: Many<Text>,
    }
}
