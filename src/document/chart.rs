//! Charts, as data. Each format draws them in its own way.

use super::{Line, Table};

#[derive(Clone, Debug)]
pub struct Chart {
    /// What templates place it by, and the name of its file.
    pub id: String,
    pub title: String,
    pub drawing: Drawing,
}

#[derive(Clone, Debug)]
pub enum Drawing {
    Plot(Box<Plot>),
    Flow(Flow),
}

/// The first column of `data` runs along the bottom, and each other column is a series.
#[derive(Clone, Debug)]
pub struct Plot {
    pub data: Table,
    /// How each series is drawn. The last serves for any further ones.
    pub marks: Vec<Mark>,
    pub across: Scale,
    pub up: Scale,
    pub value_title: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Points,
    Line,
    Dashes,
    Bars,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// Across, each row takes the same room. Up, each unit does.
    Even,
    Logarithmic,
}

/// Questions that are asked in turn until one is answered yes.
#[derive(Clone, Debug)]
pub struct Flow {
    pub questions: Vec<Question>,
    pub otherwise: Line,
}

#[derive(Clone, Debug)]
pub struct Question {
    pub asks: Line,
    pub then: Line,
}

impl Plot {
    pub fn new(data: Table, value_title: impl Into<String>, marks: &[Mark]) -> Self {
        Self { data, marks: marks.to_vec(), across: Scale::Even, up: Scale::Even, value_title: value_title.into() }
    }

    /// The mark of the series in this column of the data.
    pub fn mark(&self, column: usize) -> Mark {
        self.marks.get(column.saturating_sub(1)).or(self.marks.last()).copied().unwrap_or(Mark::Line)
    }

    /// The chart of this plot, under the id of its data.
    pub fn titled(self, title: impl Into<String>) -> Chart {
        Chart { id: self.data.id.clone(), title: title.into(), drawing: Drawing::Plot(Box::new(self)) }
    }
}
