//! The models' results as class and state relativities, off-balanced into intermediate loss costs.

use super::Modeled;
use super::inputs::{NonOwnership, PolicyRecords, StatedModel};
use super::records::{self, Book, Models, Profile, Regression, Term};
use crate::actuarial::fitting::deciles::{Outcome, deciles};
use crate::diagnostic::Diagnostic;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series};
use crate::input::{Key, Name, Reader, Records, slug};

/// The format of a coefficient.
pub const FINE: Format = Format::Number(6);

/// The fitted models, and their test on the years that were held out.
pub struct Fit {
    pub held_out_from: usize,
    pub frequency: Coefficients,
    pub severity: Coefficients,
    pub state_relativity: Figure,
    pub off_balance: Figure,
    /// The test of the models themselves, and that of the loss costs that they give.
    pub model_test: Deciles,
    pub loss_cost_test: Deciles,
}

/// The actual and the predicted losses in each tenth of the predictions.
pub struct Deciles {
    pub key: &'static str,
    pub actual: Vec<Figure>,
    pub predicted: Vec<Figure>,
}

/// A state's row of the inputs, and its policy years by class.
struct State<'a> {
    name: &'a Name,
    loss_cost: Figure,
    current: Vec<Figure>,
    policy_years: Vec<f64>,
}

/// The fewest employees in each class.
fn class_bounds(input: &NonOwnership, reader: &mut Reader) -> Option<Vec<f64>> {
    let bounds: Option<Vec<f64>> =
        input.classes.iter().map(|class| class.fewest_employees.map(Figure::value)).collect();
    bounds.filter(|bounds| bounds.first() == Some(&0.0) && bounds.is_sorted_by(|low, high| low < high)).or_else(|| {
        reader.fail(
            Diagnostic::error("the records cannot be put in classes")
                .at(&input.place)
                .hint("give each class its `fewest_employees`, rising from 0"),
        )
    })
}

fn states<'a>(input: &NonOwnership, data: &'a PolicyRecords, reader: &mut Reader) -> Option<Vec<State<'a>>> {
    let classes = input.classes.iter().map(|class| Heading(vec![&class.class.typed]));
    let headings: Vec<Heading> = std::iter::once(Heading(vec!["private_passenger_loss_cost"])).chain(classes).collect();
    let columns = validate::columns(&data.states, &headings, "class", reader)?;
    let state = |row: &'a crate::input::MatrixRow<Name, Figure>| State {
        name: &row.label,
        loss_cost: row.cells[columns[0]],
        current: columns[1..].iter().map(|column| row.cells[*column]).collect(),
        policy_years: vec![0.0; input.classes.len()],
    };
    Some(data.states.rows.iter().map(state).collect())
}

/// Fits the models to the policy records, and works out the state's intermediate loss costs.
pub fn from_records(
    input: &NonOwnership,
    current: &[Figure],
    data: &PolicyRecords,
    own_state: &str,
    reader: &mut Reader,
) -> Option<Modeled> {
    let (bounds, mut states, file): (Vec<f64>, Vec<State>, &Records) =
        (class_bounds(input, reader)?, states(input, data, reader)?, &data.policies);
    let named = data.state.clone().unwrap_or_else(|| Name {
        key: Key::of(own_state),
        typed: own_state.to_owned(),
        place: data.place.clone(),
    });
    let own = states.element_offset(named.find("row of `states` for", &states, |state| &state.name.key, reader)?)?;
    let differs = current.iter().zip(&states[own].current).position(|(own, listed)| own.value() != listed.value());
    if let Some(class) = differs.map(|position| &input.classes[position]) {
        let error =
            Diagnostic::error(format!("class {} has two current loss costs in {}", class.class.typed, named.typed));
        return reader.fail(error.at(&class.place).at(&states[own].name.place).hint("make the two agree"));
    }
    let book: Book = records::read(file, states.iter().map(|state| vec![state.name.typed.as_str()]).collect(), reader)?;
    let loss_costs: Vec<f64> = states.iter().map(|state| state.loss_cost.value()).collect();
    let held_out: i16 = data.hold_out_from as i16;
    if book.keys().all(|profile| profile.year < held_out) {
        return reader.fail(
            Diagnostic::error(format!("there are no records from {held_out} on to test the models with"))
                .at(&data.place)
                .hint("lower `hold_out_from`"),
        );
    }
    let [models, trained] =
        [i16::MAX, held_out].map(|until| Models::fit(&book, until, &loss_costs).map_err(|error| error.at(&file.place)));
    let (models, trained): (Models, Models) = (reader.accept(models)?, reader.accept(trained)?);
    let class_of = |profile: &Profile| bounds.partition_point(|fewest| *fewest <= f64::from(profile.employees)) - 1;
    let mut predicted = vec![0.0; bounds.len()];
    for (profile, experience) in &book {
        states[profile.state].policy_years[class_of(profile)] += experience.frequency.weight;
        predicted[class_of(profile)] += experience.frequency.weight * models.loss(*profile);
    }
    let average = |class: usize| predicted[class] / states.iter().map(|state| state.policy_years[class]).sum::<f64>();
    if let Some(class) = (0..bounds.len()).find(|class| !average(*class).is_finite()).map(|class| &input.classes[class])
    {
        return reader.fail(
            Diagnostic::error(format!("no record falls in class {}", class.class.typed))
                .at(&class.place)
                .hint("combine it with another"),
        );
    }
    let relativities: Vec<Figure> = (0..bounds.len())
        .map(|class| {
            file.result(&format!("relativity.{}", input.classes[class].class.key), average(class) / average(0), FINE)
        })
        .collect();
    let (frequency, severity): (Coefficients, Coefficients) = (
        Coefficients::new("frequency", &models.frequency, file),
        Coefficients::new("severity", &models.severity, file),
    );
    let power = severity.of(Term::StateLossCost);
    let by_state: Vec<Figure> = states
        .iter()
        .map(|state| state.loss_cost.pow(power).called(format!("state relativity, {}", state.name.typed)))
        .collect();
    let policy_years = |state: &State| -> Vec<Figure> {
        let by_class = input.classes.iter().zip(&state.policy_years);
        by_class
            .map(|(class, years)| {
                file.result(
                    &format!("policy_years.{}.{}", state.name.key, class.class.key),
                    crate::figure::round(*years, 6),
                    Format::Number(2),
                )
            })
            .collect()
    };
    let policy_years: Vec<Vec<Figure>> = states.iter().map(policy_years).collect();
    let over_classes = |state: usize, values: &[Figure]| {
        (Series::of(&policy_years[state], |it| *it) * Series::of(values, |it| *it)).sum()
    };
    let total = |name: &str, in_state: &dyn Fn(usize) -> Figure| {
        (0..states.len())
            .map(|state| in_state(state).called(format!("{name}, {}", states[state].name.typed)))
            .collect::<Series>()
            .sum()
            .called(name)
    };
    let current = total("aggregate current loss cost", &|state| over_classes(state, &states[state].current));
    let off_balance =
        current / total("aggregate relativity", &|state| by_state[state] * over_classes(state, &relativities));
    let outcomes = |part: &dyn Fn(&Profile) -> [f64; 2]| {
        let outcome = |(profile, it): (&Profile, &records::Experience)| {
            let [weight, predicted]: [f64; 2] = part(profile).map(|each| each * it.frequency.weight);
            Outcome { weight, predicted, actual: it.severity.total }
        };
        deciles(book.iter().filter(|(profile, _)| profile.year >= held_out).map(outcome).collect())
    };
    let against_current = |it: &Profile| {
        [
            states[it.state].current[class_of(it)].value(),
            relativities[class_of(it)].value() * by_state[it.state].value(),
        ]
    };
    let model_test = Deciles::new("model", outcomes(&|it| [1.0, trained.loss(*it)]), file);
    let loss_cost_test = Deciles::new("loss-costs", relative(outcomes(&against_current)), file);
    let all = Series::of(&states, |state| state.loss_cost);
    let model = StatedModel {
        employee_exponent: frequency.of(Term::Employees),
        one_employee_factor: frequency.of(Term::OneEmployee).exp(),
        no_employee_factor: frequency.of(Term::NoEmployees).exp(),
        loss_cost_exponent: power,
        state_spread: all.max() / all.min(),
        place: file.place.clone(),
    };
    let intermediate: Vec<Figure> =
        relativities.iter().map(|class| (*class * by_state[own] * off_balance).round(2)).collect();
    let fit = Fit {
        held_out_from: data.hold_out_from,
        frequency,
        severity,
        state_relativity: by_state[own],
        off_balance,
        model_test,
        loss_cost_test,
    };
    Some(Modeled { model, intermediate, policy_years: Some(policy_years[own].clone()), fit: Some(fit) })
}

/// One term of a model.
pub struct Coefficient {
    pub term: Term,
    pub estimate: Figure,
    pub standard_error: Figure,
}

/// A model's terms and its dispersion.
pub struct Coefficients {
    pub key: &'static str,
    pub rows: Vec<Coefficient>,
    pub dispersion: Figure,
}

impl Coefficients {
    fn new(key: &'static str, Regression { terms, model }: &Regression, file: &Records) -> Self {
        let row = |(at, term): (usize, &Term)| {
            let result =
                |name: &str, value: f64| file.result(&format!("{key}.{}.{name}", slug(&term.name())), value, FINE);
            Coefficient {
                term: *term,
                estimate: result("estimate", model.coefficients[at]),
                standard_error: result("standard_error", model.standard_errors[at]),
            }
        };
        Self {
            key,
            rows: terms.iter().enumerate().map(row).collect(),
            dispersion: file.result(&format!("{key}.dispersion"), model.dispersion, FINE),
        }
    }

    /// A term that the records gave no cause to fit has no effect.
    fn of(&self, term: Term) -> Figure {
        self.rows.iter().find(|row| row.term == term).map_or(0.0.into(), |row| row.estimate)
    }
}

/// Scales the parts so that their losses average 1 for each unit of weight.
fn relative(parts: [Outcome; 10]) -> [Outcome; 10] {
    let average = parts.iter().map(|it| it.actual).sum::<f64>() / parts.iter().map(|it| it.weight).sum::<f64>();
    parts.map(|it| Outcome { weight: it.weight * average, ..it })
}

impl Deciles {
    fn new(key: &'static str, parts: [Outcome; 10], file: &Records) -> Self {
        let results = |name: &str, total: fn(&Outcome) -> f64| {
            let result = |(row, part): (usize, &Outcome)| {
                file.result(&format!("deciles.{key}.{row}.{name}"), total(part) / part.weight, Format::Number(2))
            };
            (1..).zip(&parts).map(result).collect()
        };
        Self { key, actual: results("actual", |it| it.actual), predicted: results("predicted", |it| it.predicted) }
    }
}
