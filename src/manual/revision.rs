//! A figure before and after a revision.

use crate::figure::Figure;

#[derive(Clone, Copy)]
pub struct Revision {
    pub current: Figure,
    pub revised: Figure,
}

impl Revision {
    /// A figure that the revision leaves alone, or whose past is not known.
    pub fn unchanged(figure: Figure) -> Self {
        Self { current: figure, revised: figure }
    }

    pub fn is_unchanged(self) -> bool {
        self.current.id() == self.revised.id()
    }

    /// What the same step makes of both figures.
    pub fn map(self, step: impl Fn(Figure) -> Figure) -> Self {
        if self.is_unchanged() {
            Self::unchanged(step(self.current))
        } else {
            Self { current: step(self.current), revised: step(self.revised) }
        }
    }

    pub fn change(self) -> Figure {
        self.revised / self.current - 1.0
    }
}
