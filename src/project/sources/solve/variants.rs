//! What one version of a package needs, under each choice of its flags.

use crate::project::package::{
    Allowance, Caret, Description, Flags, Needs, Range, parse_range, without_lower_bound,
    without_upper_bound,
};
use crate::project::sources::wishes::Wishes;
use crate::source::limits;
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, OnceLock};

/// One dependency, with all the bounds that a package puts on it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Need {
    /// `package` or `package:library`.
    pub(super) library: String,
    pub(super) range: Range,
}

impl Need {
    pub(super) fn package(&self) -> &str {
        package_of(&self.library)
    }
}

pub(super) fn package_of(library: &str) -> &str {
    library.split(':').next().unwrap_or(library)
}

pub(super) struct Variant {
    pub(super) flags: Flags,
    components: Vec<Needs>,
}

/// Which components of a package are meant.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    /// The library of this name, with those of the same package that it uses.
    Library(&'a str),
    Whole,
}

impl Variant {
    /// Cabal takes no choice of flags under which the library is not built.
    fn is_buildable(&self, package: &str) -> bool {
        let mut components = self.components.iter();
        components.all(|it| it.is_buildable || it.library.as_deref() != Some(package))
    }

    fn components(&self, part: Part<'_>) -> Vec<&Needs> {
        let Part::Library(name) = part else {
            return self.components.iter().collect();
        };
        let mut found: Vec<&Needs> = Vec::new();
        let mut waiting = vec![name];
        while let Some(name) = waiting.pop() {
            let is_named = |it: &&Needs| it.library.as_deref() == Some(name);
            if !found.iter().any(is_named)
                && let Some(library) = self.components.iter().find(is_named)
            {
                found.push(library);
                waiting.extend(library.siblings.iter().map(String::as_str));
            }
        }
        found
    }
}

pub(super) struct Variants<'a> {
    description: Arc<Description>,
    wishes: &'a Wishes,
    first: Variant,
    /// These are worked out only once the first has failed.
    others: OnceLock<Vec<Variant>>,
}

impl<'a> Variants<'a> {
    pub(super) fn new(description: Arc<Description>, wishes: &'a Wishes) -> Variants<'a> {
        let set = wishes.set_flags(&description.name);
        let flags = description.flags.iter().map(|flag| {
            let on = set.get(&flag.name).copied().unwrap_or(flag.default);
            (flag.name.clone(), on)
        });
        let mut variants = Variants {
            first: variant(&description, flags.collect(), wishes),
            description,
            wishes,
            others: OnceLock::new(),
        };
        if !variants.first.is_buildable(&variants.description.name) {
            let mut others = variants.flipped();
            if !others.is_empty() {
                variants.first = others.remove(0);
            }
            variants.others = others.into();
        }
        variants
    }

    /// They are numbered from 0, the fewest flips first.
    pub(super) fn get(&self, number: usize) -> Option<&Variant> {
        match number.checked_sub(1) {
            None => Some(&self.first),
            Some(position) => self.others.get_or_init(|| self.flipped()).get(position),
        }
    }

    /// The variants that flip some flag, but for those that need the same as an earlier one.
    fn flipped(&self) -> Vec<Variant> {
        let name = &self.description.name;
        let set = self.wishes.set_flags(name);
        let may_flip = self.wishes.flips_flags && self.wishes.local(name).is_none();
        let free: Vec<&String> = (self.description.flags.iter())
            .filter(|flag| may_flip && !flag.is_manual && !set.contains_key(&flag.name))
            .map(|flag| &flag.name)
            .collect();
        let mut found: Vec<Variant> = Vec::new();
        let mut tried = 0;
        // Each is a choice, and how many of the flags may still be flipped in it. Cabal flips the last first.
        let mut waiting = VecDeque::from([(self.first.flags.clone(), free.len())]);
        while let Some((flags, left)) = waiting.pop_front() {
            for position in (0..left).rev().take(limits::FLAG_CHOICES - tried) {
                tried += 1;
                let mut flags = flags.clone();
                flags
                    .entry(free[position].clone())
                    .and_modify(|on| *on = !*on);
                waiting.push_back((flags.clone(), position));
                let new = variant(&self.description, flags, self.wishes);
                let differs = |earlier: &Variant| earlier.components != new.components;
                if new.is_buildable(name) && differs(&self.first) && found.iter().all(differs) {
                    found.push(new);
                }
            }
        }
        found
    }

    /// What a part of a variant needs of other packages, by name.
    pub(super) fn needs(&self, variant: &Variant, part: Part<'_>) -> Vec<Need> {
        let mut ranges: BTreeMap<&str, Range> = BTreeMap::new();
        for component in variant.components(part) {
            // `check` reads a component that is not built, but its bounds must not hold the others back.
            let has_say = component.is_buildable || matches!(part, Part::Library(_));
            for (library, bounds) in &component.others {
                let range = ranges.entry(library).or_insert_with(Range::full);
                if has_say {
                    *range = range.intersection(&self.allowed(package_of(library), bounds));
                }
            }
        }
        let need = |(library, range): (&str, Range)| Need {
            library: library.to_owned(),
            range,
        };
        ranges.into_iter().map(need).collect()
    }

    /// Bounds as `allow-newer` and `allow-older` leave them. Those that cannot be read allow anything.
    fn allowed(&self, dependency: &str, bounds: &str) -> Range {
        let choices = &self.wishes.project.choices;
        let lifts = |allowances: &[Allowance], is_for_carets: bool| {
            allowances.iter().any(|it| {
                it.is_for_carets == is_for_carets
                    && it.covers(
                        &self.description.name,
                        &self.description.version,
                        dependency,
                    )
            })
        };
        let caret = Caret {
            lower: !lifts(&choices.allow_older, true),
            upper: !lifts(&choices.allow_newer, true),
        };
        let mut range = parse_range(bounds, caret).unwrap_or_else(Range::full);
        if lifts(&choices.allow_newer, false) {
            range = without_upper_bound(&range);
        }
        if lifts(&choices.allow_older, false) {
            range = without_lower_bound(&range);
        }
        range
    }
}

fn variant(description: &Description, flags: Flags, wishes: &Wishes) -> Variant {
    let is_local = wishes.local(&description.name).is_some();
    Variant {
        components: description.needs(&flags, wishes.ghc, is_local),
        flags,
    }
}
