//! Instances and family equations, found by their class or family and by the heads of their arguments.
//!
//! A module is read for them only when a constraint mentions something that it declares, or if it has orphans.

use super::sieve::{self, Sieve};
use crate::check::interface::{
    Binder, Declarations, EntityId, Equation, FamilyForm, Instance, ModuleId, Overlap, Stored, built_in,
};
use crate::check::types::{Con, Node, Substitution, Ty, Types, Tys, Var};
use crate::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Body<'a> {
    Instance(&'a Instance),
    Equation(&'a Equation),
}

/// An instance or an equation.
pub(crate) struct Rule<'a> {
    /// Its class or family.
    pub(crate) owner: Con,
    pub(crate) module: ModuleId,
    /// The context of a derived instance changes while it is inferred.
    body: Cell<Body<'a>>,
    head: OnceCell<ThawedRule>,
}

/// A rule in the arena.
pub(crate) struct ThawedRule {
    pub(crate) vars: Vec<Var>,
    pub(crate) arguments: Tys,
    /// The right side of an equation, or the constraint that an instance meets.
    pub(crate) result: Ty,
}

impl<'a> Rule<'a> {
    fn new(owner: Con, module: ModuleId, body: Body<'a>) -> Rule<'a> {
        Rule { owner, module, body: Cell::new(body), head: OnceCell::new() }
    }

    fn parts(&self) -> (Span, &'a [Binder], &'a [Stored]) {
        match self.body.get() {
            Body::Instance(instance) => (instance.span, &instance.binders, &instance.arguments),
            Body::Equation(equation) => (equation.span, &equation.binders, &equation.arguments),
        }
    }

    pub(crate) fn span(&self) -> Span {
        self.parts().0
    }

    pub(crate) fn instance(&self) -> Option<&'a Instance> {
        if let Body::Instance(instance) = self.body.get() { Some(instance) } else { None }
    }

    pub(crate) fn overlap(&self) -> Overlap {
        self.instance().map(|instance| instance.overlap).unwrap_or_default()
    }

    pub(crate) fn is_optional(&self) -> bool {
        self.instance().is_some_and(|instance| instance.optional)
    }

    /// Gives an instance another context. Its head stays as it is.
    pub(crate) fn revise(&self, instance: &'a Instance) {
        self.body.set(Body::Instance(instance));
    }

    pub(crate) fn head<'t>(&self, types: &Types<'t>) -> &ThawedRule
    where
        'a: 't,
    {
        self.head.get_or_init(|| {
            let ((_, binders, arguments), mut images) = (self.parts(), Vec::new());
            let vars = binders.iter().map(|binder| types.thaw_binder(binder, &mut images)).collect();
            let arguments: Tys = arguments.iter().map(|argument| types.thaw(argument, &mut images)).collect();
            let result = match self.body.get() {
                Body::Instance(_) => types.applied(self.owner, &arguments),
                Body::Equation(equation) => types.thaw(&equation.result, &mut images),
            };
            ThawedRule { vars, arguments, result }
        })
    }

    /// The context of an instance, with these types for its variables.
    pub(super) fn context(&self, types: &Types<'a>, substitution: &Substitution) -> Vec<Ty> {
        let context = self.instance().map_or(&[][..], |instance| &instance.context);
        let image = |&var: &Var| substitution.get(var).unwrap_or_else(|| types.var_type(var));
        let mut images: Vec<Ty> = self.head(types).vars.iter().map(image).collect();
        context.iter().map(|constraint| types.thaw(constraint, &mut images)).collect()
    }

    /// Whether the heads of its arguments leave it a chance of fitting those with these keys.
    fn may_fit(&self, keys: &[Option<EntityId>]) -> bool {
        let differ = |(own, key): (&Stored, &Option<EntityId>)| {
            key.is_some() && stored_key(own).is_some_and(|own| Some(own) != *key)
        };
        !self.parts().2.iter().zip(keys).any(differ)
    }
}

/// The constructor at the head of an argument of a rule.
fn stored_key(argument: &Stored) -> Option<EntityId> {
    argument.head().map(|id| match id {
        built_in::STAR => built_in::TYPE,
        built_in::LIFTED_CONSTRAINT => built_in::CONSTRAINT,
        built_in::LIFTED_REP | built_in::UNLIFTED_REP => built_in::BOXED_REP,
        _ => id,
    })
}

pub(crate) type Rules<'a> = SmallVec<[Rc<Rule<'a>>; 4]>;

/// The rules of one class or family that have been read so far.
#[derive(Default)]
struct Bucket<'a> {
    read: FxHashSet<ModuleId>,
    all: Vec<Rc<Rule<'a>>>,
    /// Positions in `all`, by the head of the last argument.
    by_last: FxHashMap<Option<EntityId>, Vec<usize>>,
    sieve: Sieve,
}

impl<'a> Bucket<'a> {
    fn add(&mut self, rule: Rc<Rule<'a>>) {
        self.by_last.entry(rule.parts().2.last().and_then(stored_key)).or_default().push(self.all.len());
        self.all.push(rule);
    }

    fn read(&mut self, types: &Types<'a>, owner: Con, module: ModuleId) {
        if module == types.world.home || module == built_in::MODULE || !self.read.insert(module) {
            return;
        }
        let (Some(interface), Some(entity)) = (types.world.module(module), types.entity(owner)) else { return };
        let instances = entity.as_class().map_or(&[][..], |_| interface.instances(entity.id));
        let equations = entity.as_family().map_or(&[][..], |_| interface.equations(entity.id));
        for body in instances.iter().map(Body::Instance).chain(equations.iter().map(Body::Equation)) {
            self.add(Rc::new(Rule::new(owner, module, body)));
        }
    }

    /// A build knows the instances that splices made. Those that are written as well win over its copies.
    fn read_built(&mut self, types: &Types<'a>, owner: Con) {
        let (world, Some((built, id))) = (types.world, types.world.built().zip(types.con_id(owner))) else { return };
        let optional = |instance: &Instance| world.keep_instance(Instance { optional: true, ..instance.clone() });
        let instances = built.instances(id).iter().map(optional).map(Body::Instance);
        for body in instances.chain(built.equations(id).iter().map(Body::Equation)) {
            self.add(Rc::new(Rule::new(owner, world.home, body)));
        }
    }

    /// Reads the modules of the constructors in a type, down to `depth` levels of arguments.
    fn read_about(&mut self, types: &Types<'a>, owner: Con, ty: Ty, depth: usize) {
        let (head, arguments) = types.spine(ty);
        if let Node::Con(con) = types.node(head)
            && let Some(id) = types.con_id(con)
        {
            self.read(types, owner, id.module);
        }
        for &argument in arguments.iter().filter(|_| depth > 0) {
            self.read_about(types, owner, argument, depth - 1);
        }
    }
}

/// How deep the heads of nearly all instances are. Only a constraint that finds none is searched further.
const USUAL_DEPTH: usize = 2;

pub(crate) struct Tables<'a> {
    types: &'a Types<'a>,
    buckets: FxHashMap<Con, Bucket<'a>>,
    closed: FxHashMap<Con, (Rc<[Rule<'a>]>, Sieve)>,
    /// Whether a class has a functional dependency or an equality, itself or in a superclass.
    pub(super) improving: FxHashMap<Con, bool>,
    /// Where the module's own equations of type families stand that have been applied, while that is noted.
    pub(crate) applied: Option<Vec<Span>>,
    /// Those of the module being checked.
    own: Vec<Rc<Rule<'a>>>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(types: &'a Types<'a>) -> Tables<'a> {
        let (buckets, closed, improving) = Default::default();
        Tables { types, buckets, closed, improving, applied: None, own: Vec::new() }
    }

    fn bucket(&mut self, owner: Con) -> &mut Bucket<'a> {
        let types = self.types;
        self.buckets.entry(owner).or_insert_with(|| {
            let (mut bucket, home) = (Bucket::default(), types.con_id(owner).map(|id| id.module));
            home.iter().chain(&types.world.orphans).for_each(|&module| bucket.read(types, owner, module));
            bucket.read_built(types, owner);
            bucket
        })
    }

    /// The rules that may apply to these arguments, now or when more is known of them.
    pub(crate) fn candidates(&mut self, owner: Con, arguments: &[Ty]) -> Rules<'a> {
        let (types, bucket) = (self.types, self.bucket(owner));
        arguments.iter().for_each(|&argument| bucket.read_about(types, owner, argument, USUAL_DEPTH));
        let key = |&argument: &Ty| types.head_con(argument).and_then(|con| types.con_id(con));
        let keys: SmallVec<[Option<EntityId>; 4]> = arguments.iter().map(key).collect();
        let fitting = |rule: &&Rc<Rule<'a>>| rule.may_fit(&keys);
        // The equations of a data family need not all have as many arguments.
        let is_data = types.entity(owner).and_then(|it| it.as_family()).is_some_and(|it| it.form == FamilyForm::Data);
        let Bucket { all, by_last, sieve, .. } = bucket;
        let last = keys.last().copied().flatten().filter(|_| !is_data);
        let lists = last.map(|last| [Some(last), None].map(|key| by_last.get(&key).map_or(&[][..], Vec::as_slice)));
        let is_many = lists.map_or(all.len(), |[same, any]| same.len() + any.len()) > sieve::FEW;
        let sifted =
            is_many.then(|| sieve.sift(types, all.len(), |it| &all[it].head(types).arguments, arguments)).flatten();
        match sifted.as_deref().map(|sifted| [sifted, &[]]).or(lists) {
            Some(lists) => {
                lists.into_iter().flatten().map(|&position| &all[position]).filter(fitting).cloned().collect()
            }
            None => all.iter().filter(fitting).cloned().collect(),
        }
    }

    /// Reads the module of every constructor in a type. Returns whether that gave any more rules.
    pub(crate) fn read_all_about(&mut self, owner: Con, ty: Ty) -> bool {
        let (types, bucket) = (self.types, self.bucket(owner));
        let before = bucket.all.len();
        let modules = types.cons(ty).into_iter().filter_map(|con| types.con_id(con));
        modules.for_each(|id| bucket.read(types, owner, id.module));
        bucket.all.len() > before
    }

    /// The equations of a closed family, in order.
    pub(crate) fn closed(&mut self, family: Con) -> Rc<[Rule<'a>]> {
        let Some(entity) = self.types.entity(family) else { return Rc::new([]) };
        let Some(FamilyForm::Closed(equations)) = entity.as_family().map(|family| &family.form) else {
            return Rc::new([]);
        };
        let rule = |equation: &'a Equation| Rule::new(family, entity.id.module, Body::Equation(equation));
        self.closed.entry(family).or_insert_with(|| (equations.iter().map(rule).collect(), Sieve::default())).0.clone()
    }

    /// The positions, among those, of the equations that these arguments may fit. They are apart from all others.
    pub(super) fn closed_candidates(&mut self, family: Con, arguments: &[Ty]) -> SmallVec<[usize; 8]> {
        let (types, Some((rules, sieve))) = (self.types, self.closed.get_mut(&family)) else { return SmallVec::new() };
        let sifted = (rules.len() > sieve::FEW)
            .then(|| sieve.sift(types, rules.len(), |it| &rules[it].head(types).arguments, arguments));
        sifted.flatten().map_or_else(|| (0..rules.len()).collect(), SmallVec::from_vec)
    }

    fn add(&mut self, owner: Con, body: Body<'a>) -> Rc<Rule<'a>> {
        let rule = Rc::new(Rule::new(owner, self.types.world.home, body));
        self.bucket(owner).add(rule.clone());
        self.own.push(rule.clone());
        rule
    }

    pub(crate) fn add_instance(&mut self, class: Con, instance: Instance) -> Rc<Rule<'a>> {
        self.add(class, Body::Instance(self.types.world.keep_instance(instance)))
    }

    pub(crate) fn add_equation(&mut self, family: Con, equation: Equation) -> Rc<Rule<'a>> {
        self.add(family, Body::Equation(self.types.world.keep_equation(equation)))
    }

    /// Adds the module's own rules to its declarations. Returns whether importers have to be told of them, because a
    /// constraint that one applies to need not mention anything of this module.
    pub(crate) fn export(&self, declarations: &mut Declarations) -> bool {
        for rule in &self.own {
            match (self.types.con_id(rule.owner), rule.body.get()) {
                (Some(id), Body::Instance(it)) => declarations.instances.entry(id).or_default().push(it.clone()),
                (Some(id), Body::Equation(it)) => declarations.equations.entry(id).or_default().push(it.clone()),
                (None, _) => {}
            }
        }
        self.own.iter().any(|rule| self.is_orphan(rule))
    }

    fn is_orphan(&self, rule: &Rule<'a>) -> bool {
        let types = self.types;
        let is_own = |con: Con| types.con_id(con).is_some_and(|id| id.module == types.world.home);
        if is_own(rule.owner) {
            return false;
        }
        let arguments = &rule.head(types).arguments;
        let is_anchor = |&argument: &Ty| types.head_con(argument).is_some_and(is_own);
        let dependencies = types.entity(rule.owner).and_then(|it| it.as_class()).map_or(&[][..], |it| &it.dependencies);
        let is_anchored =
            |from: &[u32]| from.iter().filter_map(|&position| arguments.get(position as usize)).any(is_anchor);
        // One that overlaps has a say in constraints that it does not fit yet.
        rule.overlap() != Overlap::default()
            || !arguments.iter().any(is_anchor)
            || !dependencies.iter().all(|dependency| is_anchored(&dependency.from))
    }
}
