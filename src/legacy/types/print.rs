//! Types as a user would write them.

use super::{Node, Ty, Types, tuple_size};
use crate::source::deep;
use crate::syntax::ast::is_operator;
use crate::unify::Var;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// `a` to `z`, then `a1` and so on.
pub(crate) fn spare_name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) }
}

/// Where a type stands, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Whole,
    BeforeArrow,
    Operand,
    Argument,
}

/// Prints the types of one message, so that a variable has the same name in all of them and no two share one.
pub(crate) struct Printer {
    vars: FxHashMap<Var, Arc<str>>,
    rigid: FxHashMap<usize, Arc<str>>,
    taken: FxHashSet<Arc<str>>,
    spare: usize,
    /// The length at which a type is cut short.
    longest: usize,
    out: String,
}

impl Printer {
    /// A printer for a message about these types.
    pub(crate) fn new(types: &mut Types, shown: &[Ty]) -> Printer {
        Printer::with_length(types, shown, 160)
    }

    /// A type in full, as GHCi shows it.
    pub(crate) fn whole(types: &mut Types, ty: Ty) -> String {
        Printer::with_length(types, &[ty], 20_000).show(types, ty)
    }

    fn with_length(types: &mut Types, shown: &[Ty], longest: usize) -> Printer {
        let (vars, rigid, taken) = Default::default();
        let mut printer = Printer { vars, rigid, taken, spare: 0, longest, out: String::new() };
        // The user's own variables choose their names first.
        for &ty in shown {
            for leaf in types.leaves(ty) {
                match types.cell(leaf).node {
                    Node::Rigid(index) => _ = printer.rigid_name(types, index),
                    Node::Bound(index) => _ = printer.taken.insert(types.variables[index].name.clone()),
                    _ => {}
                }
            }
        }
        printer
    }

    /// A type without its outermost `forall`.
    pub(crate) fn show(&mut self, types: &mut Types, ty: Ty) -> String {
        let (mut context, mut body) = (Vec::new(), types.resolve(ty));
        while let Node::Forall(index) = types.cell(body).node {
            context.extend(&types.schemes[index].context);
            body = types.resolve(types.schemes[index].body);
        }
        self.context(types, &context);
        self.write(types, body, Place::Whole);
        let mut text = std::mem::take(&mut self.out);
        if text.len() > self.longest {
            text.truncate(text.floor_char_boundary(self.longest));
            text.push('…');
        }
        text
    }

    /// A type in backticks.
    pub(crate) fn quote(&mut self, types: &mut Types, ty: Ty) -> String {
        format!("`{}`", self.show(types, ty))
    }

    fn rigid_name(&mut self, types: &Types, index: usize) -> Arc<str> {
        let name = &types.variables[index].name;
        let numbered = (1..).map(|number| Arc::from(format!("{name}{number}")));
        let mut names = [name.clone()].into_iter().chain(numbered);
        let free = || names.find(|name| self.taken.insert(name.clone())).unwrap_or_default();
        self.rigid.entry(index).or_insert_with(free).clone()
    }

    fn var_name(&mut self, types: &Types, var: Var) -> Arc<str> {
        if let Some(name) = self.vars.get(&var) {
            return name.clone();
        }
        let mut name = types.hint(var);
        while !name.as_ref().is_some_and(|name| self.taken.insert(name.clone())) {
            name = Some(spare_name(self.spare).into());
            self.spare += 1;
        }
        self.vars.entry(var).or_insert(name.unwrap_or_default()).clone()
    }

    fn context(&mut self, types: &mut Types, context: &[Ty]) {
        match context {
            [] => return,
            [only] => self.write(types, *only, Place::BeforeArrow),
            _ => self.tuple(types, context),
        }
        self.out.push_str(" => ");
    }

    fn tuple(&mut self, types: &mut Types, items: &[Ty]) {
        self.out.push('(');
        for (position, &item) in items.iter().enumerate() {
            self.out.push_str(if position == 0 { "" } else { ", " });
            self.write(types, item, Place::Whole);
        }
        self.out.push(')');
    }

    fn bracketed(&mut self, needed: bool, write: impl FnOnce(&mut Printer)) {
        self.out.push_str(if needed { "(" } else { "" });
        deep(|| write(self));
        self.out.push_str(if needed { ")" } else { "" });
    }

    fn write(&mut self, types: &mut Types, ty: Ty, place: Place) {
        if self.out.len() > self.longest {
            return;
        }
        let ty = types.resolve(ty);
        let name = match types.cell(ty).node {
            Node::Unknown(Some(shown)) | Node::Alias { shown, .. } => return self.write(types, shown, place),
            Node::App(..) => return deep(|| self.application(types, ty, place)),
            Node::Forall(index) => return self.forall(types, index, place),
            Node::Unknown(None) => "_".into(),
            Node::Var(var) => self.var_name(types, var),
            Node::Rigid(index) => self.rigid_name(types, index),
            Node::Bound(index) => types.variables[index].name.clone(),
            Node::Con(index) => types.entities[index].name.clone(),
        };
        self.bracketed(is_symbolic(&name), |printer| printer.out.push_str(&name));
    }

    fn forall(&mut self, types: &mut Types, index: usize, place: Place) {
        let scheme = types.schemes[index].clone();
        self.bracketed(place > Place::Whole, |printer| {
            if !scheme.binders.is_empty() {
                let names: Vec<Arc<str>> = scheme.binders.iter().map(|&binder| types.name_of(binder)).collect();
                printer.out += &format!("forall {}. ", names.join(" "));
            }
            printer.context(types, &scheme.context);
            printer.write(types, scheme.body, Place::Whole);
        });
    }

    fn application(&mut self, types: &mut Types, ty: Ty, place: Place) {
        let (mut head, mut arguments) = (ty, Vec::new());
        while let Node::App(function, argument) = types.cell(head).node {
            arguments.push(argument);
            head = types.resolve(function);
        }
        arguments.reverse();
        let name = types.entity(head).map(|entity| entity.name.clone()).unwrap_or_default();
        match (&*name, &arguments[..]) {
            ("[]", &[element]) => {
                self.out.push('[');
                self.write(types, element, Place::Whole);
                self.out.push(']');
            }
            ("->", &[argument, result]) => self.bracketed(place > Place::Whole, |printer| {
                printer.write(types, argument, Place::BeforeArrow);
                printer.out.push_str(" -> ");
                printer.write(types, result, Place::Whole);
            }),
            _ if tuple_size(&name) == Some(arguments.len()) => self.tuple(types, &arguments),
            (_, &[left, right]) if is_symbolic(&name) => self.bracketed(place > Place::BeforeArrow, |printer| {
                printer.write(types, left, Place::Operand);
                printer.out += &format!(" {name} ");
                printer.write(types, right, Place::Operand);
            }),
            _ => self.bracketed(place == Place::Argument, |printer| {
                printer.write(types, head, Place::Operand);
                for &argument in &arguments {
                    printer.out.push(' ');
                    printer.write(types, argument, Place::Argument);
                }
            }),
        }
    }
}

/// Whether a type's name is an operator, rather than a word, a literal or a promoted constructor.
fn is_symbolic(name: &str) -> bool {
    is_operator(name) && !name.starts_with(|first: char| first.is_ascii_digit() || matches!(first, '"' | '\''))
}
