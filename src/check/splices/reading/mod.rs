//! Follows a splice, through the project's own wrappers, to the generators that it calls.
//!
//! This is no interpreter of Haskell. It knows lists, names and a few dozen pure functions of
//! `base`, does no I/O, and gives up at anything else or after a fixed amount of work.

mod combinators;
mod translate;
mod value;

pub(in crate::check) use translate::{TopLevel, Translator};
pub(super) use value::{Callee, Value};

use super::expressions::ExpressionModel;
use super::lens::Rules;
use super::plan::{Applied, Maker, Plan, Reified};
use super::{derivers, effects, expressions, lens, recursion_schemes, unbox};
use crate::interface::recipe::{Clause, Global, Pattern, QuotedInstance, QuotedType, Recipe};
use crate::interface::{EntityId, Entry};
use crate::known::{Address, Generator};
use crate::source::{deep, limits};
use crate::syntax::ast::Module;
use typed_arena::Arena;
use value::{Bound, Frame, Locals};

/// What a generator may ask about the place of its splice.
pub(in crate::check) trait Surroundings {
    fn module(&self) -> &Module;

    /// The data type that an entry is, or is a constructor of.
    fn reify(&self, entry: &Entry) -> Option<Reified>;

    /// The recipe of a function of the project.
    fn recipe(&self, id: EntityId) -> Option<&Recipe>;

    /// Whether the libraries have a type or class.
    fn has(&self, address: Address) -> bool;
}

/// What a splice gives.
pub(in crate::check) enum Reading {
    Declarations(Vec<Plan>),
    Expression(ExpressionModel),
}

/// `None` unless all that a splice gives is known.
pub(in crate::check) fn read(surroundings: &dyn Surroundings, splice: &Recipe) -> Option<Reading> {
    let storage = Storage::default();
    let mut reader = Reader {
        surroundings,
        storage: &storage,
        plans: Vec::new(),
        expressions: Vec::new(),
        work: 0,
        depth: 0,
    };
    let result = reader.value(splice, None).result()?;
    if let Value::Expression(number) = result {
        return Some(Reading::Expression(reader.expressions.swap_remove(number)));
    }
    // What is declared twice is an error that is left to GHC.
    let mut unused: Vec<Option<Plan>> = reader.plans.into_iter().map(Some).collect();
    let plan = |item: &Value<'_>| match item {
        Value::Declarations(number) => unused[*number].take(),
        _ => None,
    };
    let plans: Option<Vec<Plan>> = result.as_list()?.iter().map(plan).collect();
    plans.map(Reading::Declarations)
}

#[derive(Default)]
struct Storage<'r> {
    values: Arena<Value<'r>>,
    frames: Arena<Frame<'r>>,
    rules: Arena<Rules<'r>>,
    texts: Arena<u8>,
}

pub(super) struct Reader<'r> {
    pub(super) surroundings: &'r dyn Surroundings,
    storage: &'r Storage<'r>,
    plans: Vec<Plan>,
    expressions: Vec<ExpressionModel>,
    work: usize,
    depth: usize,
}

impl<'r> Reader<'r> {
    /// Takes one step down, unless a limit is past.
    fn step(&mut self, take: impl FnOnce(&mut Self) -> Option<Value<'r>>) -> Value<'r> {
        self.work += 1;
        if self.work > limits::SPLICE_WORK || self.depth >= limits::SPLICE_DEPTH {
            return Value::Unknown;
        }
        self.depth += 1;
        let value = deep(|| take(self));
        self.depth -= 1;
        value.unwrap_or(Value::Unknown)
    }

    fn value(&mut self, recipe: &'r Recipe, locals: Locals<'r>) -> Value<'r> {
        self.step(|this| match recipe {
            Recipe::Unknown => None,
            Recipe::Local(name) => this.local(name, locals),
            Recipe::Global(global) => this.global(global),
            Recipe::Quoted(entry) => Some(Value::Name(&entry.name, Some(entry))),
            Recipe::Text(text) => Some(this.text(text)),
            Recipe::Char(letter) => Some(Value::Char(*letter)),
            Recipe::Number(number) => Some(Value::Number(*number)),
            Recipe::List(items) => Some(Value::List(this.values(items, locals))),
            Recipe::Tuple(items) => Some(Value::Tuple(this.values(items, locals))),
            Recipe::Apply(function, arguments) => {
                let function = this.value(function, locals);
                let arguments = this.values(arguments, locals);
                Some(this.apply(function, arguments))
            }
            Recipe::Function(clauses) => this.call(Callee::Written(clauses, locals), &[]),
            Recipe::Instances(instances) => {
                let plans = instances.iter().map(|it| this.instance(it, locals));
                let plans = plans.collect::<Option<_>>()?;
                Some(this.declare(plans))
            }
            Recipe::Quotation(id) => Some(Value::Quotation(*id)),
        })
    }

    fn values(&mut self, recipes: &'r [Recipe], locals: Locals<'r>) -> &'r [Value<'r>] {
        let values: Vec<Value<'r>> = recipes.iter().map(|it| self.value(it, locals)).collect();
        self.keep(values)
    }

    fn local(&mut self, name: &str, mut locals: Locals<'r>) -> Option<Value<'r>> {
        loop {
            match locals?.bound {
                Bound::Variable(own, value) if own == name => return Some(value),
                Bound::Bindings(bindings)
                    if let Some((_, recipe)) = bindings.iter().find(|it| *it.0 == *name) =>
                {
                    return Some(self.value(recipe, locals));
                }
                _ => locals = locals?.outer,
            }
        }
    }

    fn global(&mut self, global: &Global) -> Option<Value<'r>> {
        match Generator::named(&global.package, &global.name) {
            Some(generator) => self.call(Callee::Library(generator), &[]),
            None => Some(self.value(self.surroundings.recipe(global.id?)?, None)),
        }
    }

    pub(super) fn apply(&mut self, function: Value<'r>, arguments: &[Value<'r>]) -> Value<'r> {
        arguments.iter().fold(function, |function, &argument| {
            self.step(|this| {
                let Value::Function(callee, earlier) = function else {
                    return None;
                };
                let arguments = this.keep(earlier.iter().copied().chain([argument]));
                this.call(callee, arguments)
            })
        })
    }

    /// The result of a function if these are all its arguments, or else one that waits for more.
    fn call(&mut self, callee: Callee<'r>, arguments: &'r [Value<'r>]) -> Option<Value<'r>> {
        let arity = match callee {
            Callee::Library(generator) => generator.arity(),
            Callee::Written(clauses, _) => clauses.first()?.patterns.len(),
        };
        if arguments.len() < arity {
            return Some(Value::Function(callee, arguments));
        }
        match callee {
            Callee::Library(generator) => self.generator(generator, arguments),
            Callee::Written(clauses, locals) => self.first_clause(clauses, locals, arguments),
        }
    }

    fn generator(&mut self, generator: Generator, arguments: &'r [Value<'r>]) -> Option<Value<'r>> {
        let plans = match generator {
            Generator::Plain(combinator) => return self.combinator(combinator, arguments),
            Generator::Optics(library, function) => {
                return lens::call(self, library, function, arguments);
            }
            Generator::Method(maker) => {
                let model = derivers::method(self, maker, *arguments.last()?)?;
                return Some(self.give(model));
            }
            Generator::Expression(maker) => {
                let model = expressions::model(self.surroundings, maker, arguments)?;
                return Some(self.give(model));
            }
            Generator::Instances(deriver) => derivers::plans(self, deriver, *arguments.last()?)?,
            Generator::Effect(system) => vec![effects::plan(self, system, *arguments.last()?)?],
            Generator::BaseFunctor => recursion_schemes::plans(self, *arguments.last()?)?,
            Generator::Unbox => vec![unbox::plan(self.surroundings, arguments)?],
        };
        Some(self.declare(plans))
    }

    fn first_clause(
        &mut self,
        clauses: &'r [Clause],
        outer: Locals<'r>,
        arguments: &[Value<'r>],
    ) -> Option<Value<'r>> {
        for clause in clauses {
            let mut locals = outer;
            if !self.matches_all(&clause.patterns, arguments, &mut locals)? {
                continue;
            }
            self.bind(Bound::Bindings(&clause.bindings), &mut locals);
            for (conditions, body) in &clause.alternatives {
                let mut conditions = conditions.iter().map(|it| self.value(it, locals).as_flag());
                match conditions.find(|holds| *holds != Some(true)) {
                    None => return Some(self.value(body, locals)),
                    Some(holds) => holds?,
                };
            }
        }
        None
    }

    fn bind(&self, bound: Bound<'r>, locals: &mut Locals<'r>) {
        *locals = Some(self.storage.frames.alloc(Frame {
            bound,
            outer: *locals,
        }));
    }

    /// `None` if it cannot be told.
    fn matches_all(
        &mut self,
        patterns: &'r [Pattern],
        values: &[Value<'r>],
        locals: &mut Locals<'r>,
    ) -> Option<bool> {
        if patterns.len() != values.len() {
            return Some(false);
        }
        for (pattern, &value) in patterns.iter().zip(values) {
            if !self.matches(pattern, value, locals)? {
                return Some(false);
            }
        }
        Some(true)
    }

    fn matches(
        &mut self,
        pattern: &'r Pattern,
        value: Value<'r>,
        locals: &mut Locals<'r>,
    ) -> Option<bool> {
        self.work += 1;
        match (pattern, value) {
            (Pattern::Any, _) => Some(true),
            (Pattern::Variable(name), _) => {
                self.bind(Bound::Variable(name, value), locals);
                Some(true)
            }
            (Pattern::Char(letter), _) => Some(value.as_char()? == *letter),
            (Pattern::List(items), _) => self.matches_all(items, value.as_counted_list()?, locals),
            (Pattern::Tuple(items), Value::Tuple(values)) => {
                self.matches_all(items, values, locals)
            }
            (Pattern::Constructor(name, parts), _) if **name == *":" => match value
                .as_counted_list()?
            {
                [first, rest @ ..] => self.matches_all(parts, &[*first, Value::List(rest)], locals),
                [] => Some(false),
            },
            (Pattern::Constructor(name, parts), Value::Constructed(own, fields)) => {
                Some(**name == *own && self.matches_all(parts, fields, locals)?)
            }
            _ => None,
        }
    }

    fn instance(&mut self, instance: &'r QuotedInstance, locals: Locals<'r>) -> Option<Plan> {
        let maker = Maker::Quoted(self.quoted_type(&instance.head, locals)?, instance.methods);
        Some(Plan {
            subject: None,
            maker,
            names: Vec::new(),
        })
    }

    fn quoted_type(&mut self, ty: &'r QuotedType, locals: Locals<'r>) -> Option<Applied> {
        match ty {
            QuotedType::Named(head, arguments) => {
                let arguments = arguments.iter().map(|it| self.quoted_type(it, locals));
                Some(Applied {
                    head: *head,
                    arguments: arguments.collect::<Option<_>>()?,
                })
            }
            QuotedType::Splice(recipe) => match self.value(recipe, locals).result()? {
                Value::Type(head) => Some(Applied {
                    head,
                    arguments: Vec::new(),
                }),
                _ => None,
            },
        }
    }
}

/// What the models of libraries build their values with.
impl<'r> Reader<'r> {
    /// Each value that is kept counts as work, so memory is bounded too.
    pub(super) fn keep(&mut self, values: impl IntoIterator<Item = Value<'r>>) -> &'r [Value<'r>] {
        let values = self.storage.values.alloc_extend(values);
        self.work += values.len();
        values
    }

    pub(super) fn text(&mut self, text: &str) -> Value<'r> {
        Value::List(self.keep(text.chars().map(Value::Char)))
    }

    pub(super) fn name(&self, text: &str) -> Value<'r> {
        Value::Name(self.storage.texts.alloc_str(text), None)
    }

    pub(super) fn rules(&self, rules: Rules<'r>) -> Value<'r> {
        Value::Rules(self.storage.rules.alloc(rules))
    }

    fn action(&self, result: Value<'r>) -> Value<'r> {
        Value::Action(self.storage.values.alloc(result))
    }

    /// The action that gives the declarations of these plans.
    pub(super) fn declare(&mut self, plans: Vec<Plan>) -> Value<'r> {
        let first = self.plans.len();
        self.work += plans.iter().map(|it| it.names.len()).sum::<usize>();
        self.plans.extend(plans);
        let declarations = self.keep((first..self.plans.len()).map(Value::Declarations));
        self.action(Value::List(declarations))
    }

    /// The action that gives an expression.
    fn give(&mut self, model: ExpressionModel) -> Value<'r> {
        self.expressions.push(model);
        self.action(Value::Expression(self.expressions.len() - 1))
    }

    /// The data type that a quoted name is, or is a constructor of.
    pub(super) fn reify(&self, name: Value<'r>) -> Option<Reified> {
        match name {
            Value::Name(_, entry) => self.surroundings.reify(entry?),
            _ => None,
        }
    }

    /// As that, for a name or a list of them.
    pub(super) fn reify_all(&self, names: Value<'r>) -> Option<Vec<Reified>> {
        match names {
            Value::List(names) => names.iter().map(|&name| self.reify(name)).collect(),
            name => Some(vec![self.reify(name)?]),
        }
    }
}
