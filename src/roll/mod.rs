//! Starting next year's filing from this year's.

mod carry;
mod copy;
mod inputs;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use jiff::ToSpan;
use jiff::civil::Date;

use crate::diagnostic::{Diagnostic, Error, Place, Result};
use crate::draft::dates::months_between;
use crate::draft::next_year::{Carried, Carry, LAST_FILING};
use crate::filing::link::Results;
use crate::filing::{Filing, MAIN_FILE, Options};
use crate::input::paths::{named_from, real};
use crate::input::{Files, Key, Lifetime, Linked, blocks};
use crate::package::Format;
use crate::review::ledger::{Entry, Item, LastFiling, Ledger, State};
use copy::{Content, Copy};
use inputs::Inputs;

const NUMBER_KEY: &str = "filing_number";

/// What is asked of a roll.
pub struct Request<'a> {
    pub folder: &'a Path,
    /// A folder for the shared inputs, which the rolls of other states will use too.
    pub shared: Option<&'a Path>,
    pub root: Option<&'a Path>,
    pub effective_date: Option<Date>,
    pub date: Option<Date>,
    pub number: Option<&'a str>,
}

/// What a roll did.
pub struct Rolled {
    pub effective_date: Date,
    pub number: String,
    /// The keys of the inputs that now come from the old filing.
    pub carried: Vec<String>,
    pub to_renew: Vec<Item>,
    /// Why the new filing does not build as it stands.
    pub obstacle: Option<Error>,
}

/// The header of the new filing.
struct Header {
    effective_date: Date,
    date: Date,
    number: String,
}

impl Header {
    /// A year on, unless the request says otherwise.
    fn after(old: &Filing, request: &Request) -> Result<Self, Diagnostic> {
        let refused = || Diagnostic::error("only a filing can be rolled").hint("name a folder with a filing.yaml");
        let standing = old.standing.as_ref().ok_or_else(refused)?;
        let issued: Option<Date> = standing.date.as_ref().and_then(|date| date.parse().ok());
        let (issued, effective) = issued.zip(old.effective_date()).ok_or_else(refused)?;
        let effective_date = request.effective_date.unwrap_or(effective.saturating_add(1.year()));
        if effective_date <= effective {
            let message =
                format!("the new filing would take effect on {effective_date}, and the old one does on {effective}");
            return Err(Diagnostic::error(message).hint("give a later `--effective`"));
        }
        let moved = || issued.saturating_add(months_between(effective, effective_date).months()).min(effective_date);
        let date = request.date.unwrap_or_else(moved);
        // The year in a number is as a rule that of one of the two dates.
        let years =
            [[issued, date], [effective, effective_date]].map(|dates| dates.map(|date| date.year().to_string()));
        let mut guesses = years.iter().map(|[old, new]| standing.filing_number.replacen(old, new, 1));
        let guess = guesses.find(|number| *number != standing.filing_number);
        let guess = || guess.unwrap_or_else(|| format!("{}-NEXT", standing.filing_number));
        Ok(Self { effective_date, date, number: request.number.map_or_else(guess, str::to_owned) })
    }
}

/// Writes the new filing's folder.
pub fn roll(old: &Filing, request: &Request) -> Result<Rolled> {
    let header = Header::after(old, request)?;
    let (folder, origin) = (real(request.folder)?, real(old.files.folder())?);
    let shared = request.shared.map_or(Ok(folder.join(copy::SHARED)), real)?;
    let reach = request.root.map_or(Ok(folder.parent().unwrap_or(&folder).to_owned()), real)?;
    refuse_places(old, request, &folder, &shared, &reach)?;
    let mut copy = Copy::of(old, folder.clone(), shared, &reach)?;
    let mut inputs = Inputs::of(&mut copy)?;
    carry::carry_all(old, &mut inputs)?;
    let Header { effective_date, date, number } = header;
    for (key, value) in
        [("date", date.to_string()), ("effective_date", effective_date.to_string()), (NUMBER_KEY, number.clone())]
    {
        inputs.set(&[key], true, |_, _| value.into())?;
    }
    // The ledger comes first, so that no part of a filing can stand without it.
    let last_filing = Some(LastFiling { folder: named_from(&folder, &origin), rolled_for: Some(effective_date) });
    let mut ledger = Ledger { effective_date, last_filing, entries: Vec::new() };
    let OldItems { left: mut to_renew, replaced } = OldItems::of(old);
    write_ledger(&mut ledger, &to_renew, &[], &folder)?;
    refresh(old, &folder)?;
    let kept = copy.write()?;
    let options = request.root.into_iter().fold(Options::default(), Options::root);
    let new = Filing::load_with(request.folder, &options);
    new.iter().for_each(|new| remove_unread(&copy, new));
    let own = new.as_ref().ok().map(Filing::items);
    if let Some(own) = &own {
        // A shared file that another state's roll wrote may have been renewed since.
        let is_kept =
            |item: &Item| item.place.path().and_then(|path| real(path).ok()).is_some_and(|it| kept.contains(&it));
        let before = |item: Item| {
            to_renew
                .iter()
                .find(|old| old.key == item.key && is_kept(&item))
                .map(|old| Item { digest: old.digest.clone(), ..item.clone() })
                .unwrap_or(item)
        };
        to_renew = own.iter().cloned().map(before).collect();
    }
    to_renew.retain(|item| item.key != NUMBER_KEY || request.number.is_none());
    write_ledger(&mut ledger, &to_renew, &replaced, &folder)?;
    // What another state has renewed in a shared file is not listed again.
    if let Some(own) = &own {
        to_renew.retain(|item| own.iter().any(|own| own.key == item.key && own.digest == item.digest));
    }
    let carries = old.next_year.carries.iter().filter(|carry| !matches!(carry.value, Carried::Nothing));
    let carried = carries.map(|carry| carry.path.join(".")).collect();
    Ok(Rolled { effective_date, number, carried, to_renew, obstacle: new.err() })
}

fn refuse_places(
    old: &Filing,
    request: &Request,
    folder: &Path,
    shared: &Path,
    reach: &Path,
) -> Result<(), Diagnostic> {
    let is_empty = folder.read_dir().is_ok_and(|mut entries| entries.next().is_none());
    if folder.symlink_metadata().is_ok() && !is_empty {
        return Err(Diagnostic::error("this folder is already there")
            .at(&Place::file(request.folder))
            .hint("name a new one"));
    }
    let read: Vec<PathBuf> = old.files.references().iter().filter_map(|it| real(&it.path).ok()).collect();
    let origin = real(old.files.folder())?;
    let fault = if folder.starts_with(&origin) || shared.starts_with(&origin) {
        "the new filing cannot be written within the old one"
    } else if request.shared.is_some() && read.iter().any(|path| path.starts_with(shared)) {
        "the old filing reads the files in the folder for shared inputs"
    } else if !shared.starts_with(reach) {
        "the new filing could not read the folder for shared inputs"
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(fault).hint("name new folders, side by side"))
}

/// What becomes of the old filing's items.
struct OldItems {
    /// Those that the new one has as they were.
    left: Vec<Item>,
    /// Those whose place its results take.
    replaced: Vec<Item>,
}

impl OldItems {
    fn of(old: &Filing) -> Self {
        let carries = || old.next_year.carries.iter().filter(|it| !matches!(it.value, Carried::List(_)));
        let key = |carry: &Carry| Key::of(&carry.path.join("."));
        let whole = carries().filter(|it| !matches!(it.value, Carried::Cells(_))).map(key);
        let once = old.marks.iter().filter(|mark| mark.lifetime == Lifetime::Once).map(|mark| Key::of(&mark.key));
        let gone: HashSet<Key> = whole.chain(once).collect();
        let given: HashSet<Key> = carries().filter(|it| !matches!(it.value, Carried::Nothing)).map(key).collect();
        let is_among = |item: &Item, keys: &HashSet<Key>| blocks(&item.key).any(|block| keys.contains(&Key::of(block)));
        let items = old.items();
        Self {
            replaced: items.iter().filter(|item| is_among(item, &given)).cloned().collect(),
            left: items.into_iter().filter(|item| !is_among(item, &gone)).collect(),
        }
    }
}

fn write_ledger(ledger: &mut Ledger, to_renew: &[Item], replaced: &[Item], folder: &Path) -> Result<(), Diagnostic> {
    ledger.entries = to_renew.iter().map(|item| Entry::of(item, State::ToRenew)).collect();
    ledger.entries.extend(replaced.iter().map(|item| Entry::of(item, State::Replaced)));
    save(ledger, folder)
}

fn save(ledger: &Ledger, folder: &Path) -> Result<(), Diagnostic> {
    let path = Ledger::path(folder);
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(&path, ledger.text()))
        .map_err(|cause| Diagnostic::io("write", &path, &cause))
}

/// Removes the copies of files that the old filing read and the new one does not, such as last year's current rates.
fn remove_unread(copy: &Copy, new: &Filing) {
    let read: HashSet<PathBuf> = new.files.trail().stamps().keys().filter_map(|path| real(path).ok()).collect();
    let is_copy = |path: &&PathBuf| matches!(copy.files.get(*path), Some(Content::Original(_) | Content::Yaml(_)));
    for path in
        copy.read.values().filter(is_copy).filter(|path| path.starts_with(&copy.folder) && !read.contains(*path))
    {
        // What cannot be removed does no harm, and only an empty folder can be.
        fs::remove_file(path).ok();
        path.ancestors()
            .skip(1)
            .take_while(|folder| **folder != copy.folder)
            .for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

fn refresh(old: &Filing, folder: &Path) -> Result<Vec<Diagnostic>> {
    old.render(&[Format::Csv])?.write_with_warnings(folder.join(LAST_FILING))
}

/// Gives a rolled filing the results that the old one has now.
pub fn take_again(old: &Filing, folder: &Path, root: Option<&Path>) -> Result<Vec<Diagnostic>> {
    let ledger =
        folder.join(MAIN_FILE).exists().then(|| Ledger::read(&Files::new(folder, root)?)).transpose()?.flatten();
    let Some(mut ledger) = ledger.filter(|ledger| ledger.last_filing.is_some()) else {
        let error = Diagnostic::error("this is not a filing that was rolled from another").at(&Place::file(folder));
        return Err(error.hint("leave out `--refresh`").into());
    };
    let (origin, own) = (real(old.files.folder())?, real(folder)?);
    if origin == own {
        return Err(Diagnostic::error("a filing cannot start from its own results")
            .hint("name the old one first")
            .into());
    }
    let files = Files::new(folder, root)?;
    let before = Results::open(&folder.join(LAST_FILING), &[], &files).ok().and_then(|results| results.standing());
    if let Some((before, now)) =
        before.zip(old.standing.as_ref()).filter(|(before, now)| !Key::of(&before.state).is(&now.state))
    {
        let message =
            format!("{} starts from a filing for {}, and this is for {}", folder.display(), before.state, now.state);
        return Err(Diagnostic::error(message).hint("name the filing that it follows").into());
    }
    let warnings = refresh(old, folder)?;
    ledger.last_filing =
        Some(LastFiling { folder: named_from(&own, &origin), rolled_for: Some(ledger.effective_date) });
    save(&ledger, folder)?;
    Ok(warnings)
}
