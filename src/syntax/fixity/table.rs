//! The fixity of each operator at each place in one module.

use super::Fixity;
use super::bound::{self, Says};
use super::regroup::Known;
use crate::source::Span;
use crate::syntax::ast::{Module, Name, split_qualifier};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Says where an operator that the module does not define comes from: its spelling, and whether it is in a type.
pub(super) type Imported<'a> = &'a dyn Fn(&Module, &str, bool) -> Option<Known>;

/// What the module says of one operator.
#[derive(Default)]
struct Entry {
    is_defined: bool,
    is_unknown: bool,
    declared: Option<Fixity>,
    /// In order of their starts, outer ones first.
    locals: Vec<Local>,
    /// Its fixity where no local binding hides it, once asked for.
    global: Option<Known>,
}

struct Local {
    scope: Span,
    declared: Option<Fixity>,
    /// The nearest earlier one whose scope holds this one.
    outer: Option<usize>,
}

pub(super) struct Table<'text> {
    text: &'text str,
    /// By spelling, and whether it is in a type.
    numbers: FxHashMap<(&'text str, bool), usize>,
    entries: Vec<Entry>,
    /// The entry of each operator that was noted, by where it stands, in the order of noting.
    noted: VecDeque<(u32, usize)>,
    /// A bit for each [`digest`] among the entries, to pass over most other names without hashing them.
    digests: [u64; 8],
}

#[inline]
fn digest(spelling: &[u8]) -> (usize, u64) {
    let (first, last) = (
        spelling.first().map_or(0, |&byte| usize::from(byte)),
        spelling.last().map_or(0, |&byte| usize::from(byte)),
    );
    let digest = first * 31 + last * 7 + spelling.len() * 101;
    (digest / 64 % 8, 1 << (digest % 64))
}

impl<'text> Table<'text> {
    /// `text` is the text that the module's names refer to.
    pub(super) fn new(text: &'text str, chains: usize) -> Table<'text> {
        Table {
            text,
            numbers: FxHashMap::with_capacity_and_hasher(24, Default::default()),
            entries: Vec::with_capacity(24),
            noted: VecDeque::with_capacity(chains * 3),
            digests: [0; 8],
        }
    }

    fn spelling(&self, name: Name) -> &'text str {
        self.text.get(name.text.0.range()).unwrap_or_default()
    }

    /// Notes an operator that will be asked about. Asking in the same order saves looking it up again.
    pub(super) fn want(&mut self, name: Name, is_type: bool) {
        let number = self.number(self.spelling(name), is_type);
        self.noted.push_back((name.span.start, number));
    }

    /// Notes an operator of a section, which may be asked about at any time or never.
    pub(super) fn want_sometime(&mut self, name: Option<Name>) {
        if let Some(name) = name {
            self.number(self.spelling(name), false);
        }
    }

    fn number(&mut self, spelling: &'text str, is_type: bool) -> usize {
        if let Some(&number) = self.numbers.get(&(spelling, is_type)) {
            return number;
        }
        // `M.+` may be this module's own `+`.
        if let (Some(_), base) = split_qualifier(spelling) {
            self.number(base, is_type);
        }
        let (word, bit) = digest(spelling.as_bytes());
        self.digests[word] |= bit;
        self.numbers.insert((spelling, is_type), self.entries.len());
        self.entries.push(Entry::default());
        self.entries.len() - 1
    }

    #[inline(always)]
    fn may_want(&self, name: Name) -> bool {
        let (word, bit) = digest(
            self.text
                .as_bytes()
                .get(name.text.0.range())
                .unwrap_or_default(),
        );
        self.digests[word] & bit != 0
    }

    #[inline(never)]
    fn wants(&self, name: Name) -> bool {
        [false, true]
            .iter()
            .any(|&is_type| self.numbers.contains_key(&(self.spelling(name), is_type)))
    }

    /// Reads what the module says of the wanted operators.
    pub(super) fn learn(&mut self, module: &Module) {
        for fact in bound::facts(module, |name| self.may_want(name) && self.wants(name)) {
            let spelling = self.spelling(fact.name);
            for is_type in [false, true]
                .into_iter()
                .filter(|&is_type| fact.is_type.is_none_or(|only| only == is_type))
            {
                let Some(&number) = self.numbers.get(&(spelling, is_type)) else {
                    continue;
                };
                let entry = &mut self.entries[number];
                match (fact.scope, fact.says) {
                    (Some(scope), Says::Declared(fixity)) => entry.locals.push(Local {
                        scope,
                        declared: Some(fixity),
                        outer: None,
                    }),
                    (Some(scope), _) => entry.locals.push(Local {
                        scope,
                        declared: None,
                        outer: None,
                    }),
                    (None, Says::Bound) => entry.is_defined = true,
                    (None, Says::Declared(fixity)) => entry.declared = Some(fixity),
                    (None, Says::Unknown) => entry.is_unknown = true,
                }
            }
        }
        self.entries
            .iter_mut()
            .for_each(|entry| nest(&mut entry.locals));
    }

    pub(super) fn fixity(
        &mut self,
        module: &Module,
        name: Name,
        is_type: bool,
        imported: Imported<'_>,
    ) -> Known {
        let noted = self
            .noted
            .pop_front_if(|&mut (place, _)| place == name.span.start);
        let number = noted.map_or_else(
            || self.number(self.spelling(name), is_type),
            |(_, number)| number,
        );
        let entry = &self.entries[number];
        if let Some(local) = innermost(&entry.locals, name.span) {
            return (local.declared.unwrap_or(Fixity::DEFAULT), true);
        }
        if let Some(known) = entry.global {
            return known;
        }
        let spelling = self.spelling(name);
        let own_name = module
            .header()
            .map_or("Main", |header| self.spelling(header.name));
        let own = match split_qualifier(spelling) {
            (Some(qualifier), _) if qualifier != own_name => None,
            (_, base) => self
                .numbers
                .get(&(base, is_type))
                .map(|&own| &self.entries[own]),
        };
        let declared = own.and_then(|own| own.declared).unwrap_or(Fixity::DEFAULT);
        let known = match own {
            Some(own) if own.is_defined || own.is_unknown => (declared, !own.is_unknown),
            _ => imported(module, spelling, is_type).unwrap_or((declared, false)),
        };
        self.entries[number].global = Some(known);
        known
    }
}

/// Sorts the scopes and links each to the one around it. A declaration goes inside the binding that it is for.
fn nest(locals: &mut [Local]) {
    locals.sort_by_key(|local| {
        (
            local.scope.start,
            std::cmp::Reverse(local.scope.end),
            local.declared.is_some(),
        )
    });
    for index in 1..locals.len() {
        let mut outer = Some(index - 1);
        while let Some(candidate) =
            outer.filter(|&candidate| !locals[candidate].scope.contains(locals[index].scope))
        {
            outer = locals[candidate].outer;
        }
        locals[index].outer = outer;
    }
}

fn innermost(locals: &[Local], place: Span) -> Option<&Local> {
    let last = locals
        .partition_point(|local| local.scope.start <= place.start)
        .checked_sub(1)?;
    std::iter::successors(Some(&locals[last]), |local| Some(&locals[local.outer?]))
        .find(|local| local.scope.contains(place))
}
