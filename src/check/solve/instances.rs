//! Instances and family equations, found by their class or family and by the heads of their arguments.
//!
//! A module is read for them only when a constraint mentions something that it declares, or if it has orphans.

use super::improve::at;
use super::rule::{Body, Key, Rule, Rules, stored_key};
use super::sieve::{self, Sieve};
use crate::check::types::{Con, Node, Ty, Types};
use crate::interface::Interface;
use crate::interface::{
    Declarations, Dependency, Entity, EntityId, Equation, FamilyForm, Instance, ModuleId, Overlap,
    built_in,
};
use crate::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cell::OnceCell;
use std::rc::Rc;

/// Where a rule stands. Most are never tried, so one is only made when it is asked for.
struct Slot<'a> {
    module: ModuleId,
    body: Body<'a>,
    rule: OnceCell<Rc<Rule<'a>>>,
}

impl<'a> Slot<'a> {
    fn rule(&self, owner: Con) -> &Rc<Rule<'a>> {
        self.rule
            .get_or_init(|| Rc::new(Rule::new(owner, self.module, self.body)))
    }
}

/// The rules of one class or family that have been read so far.
#[derive(Default)]
struct Bucket<'a> {
    read: FxHashSet<ModuleId>,
    has_read_imports: bool,
    all: Vec<Slot<'a>>,
    /// Positions in `all`, by the head of the last argument. It has the first `sorted`.
    by_last: FxHashMap<Option<EntityId>, SmallVec<[usize; 2]>>,
    sorted: usize,
    sieve: Sieve,
}

impl<'a> Bucket<'a> {
    fn add(&mut self, module: ModuleId, bodies: impl Iterator<Item = Body<'a>>) {
        self.all.extend(bodies.map(|body| Slot {
            module,
            body,
            rule: OnceCell::new(),
        }));
    }

    fn sort(&mut self) {
        // Each key is far away in memory. Fetched in a loop of their own, the waits overlap.
        let last_key = |slot: &Slot<'a>| slot.body.parts().2.last().and_then(stored_key);
        let keys: Vec<Option<EntityId>> = self.all[self.sorted..].iter().map(last_key).collect();
        self.by_last.reserve(keys.len());
        for key in keys {
            self.by_last.entry(key).or_default().push(self.sorted);
            self.sorted += 1;
        }
    }

    fn read(&mut self, types: &Types<'a>, owner: Con, module: ModuleId) {
        let world = types.world;
        let is_new = module != built_in::MODULE && module != world.home && self.read.insert(module);
        // Those with orphans are read at the start.
        if is_new
            && world.orphans.binary_search(&module).is_err()
            && let Some((interface, entity)) = world.module(module).zip(types.entity(owner))
        {
            self.add_rules_of(interface, module, entity);
        }
    }

    fn add_rules_of(&mut self, interface: &'a dyn Interface, module: ModuleId, owner: &Entity) {
        if owner.as_class().is_some() {
            self.add(
                module,
                interface.instances(owner.id).iter().map(Body::Instance),
            );
        } else if owner.as_family().is_some() {
            self.add(
                module,
                interface.equations(owner.id).iter().map(Body::Equation),
            );
        }
    }

    /// Reads the module of a class or family, and then all those with orphans.
    fn read_first(&mut self, types: &Types<'a>, owner: Con) {
        let Some(entity) = types.entity(owner) else {
            return;
        };
        let (world, own) = (types.world, entity.id.module);
        self.read.insert(own);
        if let Some(interface) = world.module(own).filter(|_| own != world.home) {
            self.add_rules_of(interface, own, entity);
        }
        for &(module, interface) in world.orphan_interfaces() {
            if module != own {
                self.add_rules_of(interface, module, entity);
            }
        }
    }

    /// The rules that may fit `arguments`, whose heads are `keys`.
    fn select(
        &mut self,
        types: &Types<'a>,
        owner: Con,
        arguments: &[Ty],
        keys: &[Key],
    ) -> Rules<'a> {
        let all = &self.all;
        let with = |key| self.by_last.get(&key).map_or(&[][..], SmallVec::as_slice);
        // The equations of a data family need not all have as many arguments.
        let family = types.entity(owner).and_then(Entity::as_family);
        let is_data = family.is_some_and(|family| family.form == FamilyForm::Data);
        // First by the last argument: for `Show [a]`, those on lists and those on a variable.
        let mut shortlist = match keys.last() {
            Some(&Key::Con(last)) if !is_data => Some([with(Some(last)), with(None)]),
            Some(Key::Variable) if !is_data => Some([with(None), &[]]),
            _ => None,
        };
        // If that leaves very many, by whichever part of the arguments tells them apart best.
        let count = shortlist.map_or(all.len(), |[same, any]| same.len() + any.len());
        let head = |position: usize| &all[position].rule(owner).head(types).arguments[..];
        let sifted;
        if count > sieve::FEW
            && let Some(positions) = self.sieve.sift(types, all.len(), head, arguments)
        {
            sifted = positions;
            shortlist = Some([&sifted, &[]]);
        }
        let fitting = |slot: &Slot<'a>| slot.body.may_fit(keys).then(|| slot.rule(owner).clone());
        match shortlist {
            Some(lists) => lists
                .into_iter()
                .flatten()
                .filter_map(|&at| fitting(&all[at]))
                .collect(),
            None => all.iter().filter_map(fitting).collect(),
        }
    }

    /// A build knows the instances that splices made. Those that are written as well win over its copies.
    fn read_built(&mut self, types: &Types<'a>, owner: Con) {
        let (world, Some((built, id))) =
            (types.world, types.world.built().zip(types.con_id(owner)))
        else {
            return;
        };
        let optional = |instance: &Instance| {
            world.keep_instance(Instance {
                optional: true,
                ..instance.clone()
            })
        };
        let instances = built.instances(id).iter().map(optional).map(Body::Instance);
        self.add(
            world.home,
            instances.chain(built.equations(id).iter().map(Body::Equation)),
        );
    }

    /// Reads the modules of the constructors in a type, down to `depth` levels of arguments.
    fn read_about(&mut self, types: &Types<'a>, owner: Con, ty: Ty, depth: usize) {
        let (head, arguments) = match depth {
            0 => (types.head(ty), Default::default()),
            _ => types.spine(ty),
        };
        if let Node::Con(con) = types.node(head)
            && let Some(id) = types.con_id(con)
        {
            self.read(types, owner, id.module);
        }
        for argument in arguments {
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
        Tables {
            types,
            buckets: FxHashMap::default(),
            closed: FxHashMap::default(),
            improving: FxHashMap::default(),
            applied: None,
            own: Vec::new(),
        }
    }

    /// The rules of a class or family. At first they are those of its own module, and the orphans.
    fn bucket(&mut self, owner: Con) -> &mut Bucket<'a> {
        let types = self.types;
        self.buckets.entry(owner).or_insert_with(|| {
            let mut bucket = Bucket::default();
            bucket.read_first(types, owner);
            bucket.read_built(types, owner);
            bucket
        })
    }

    /// The rules that may apply to these arguments, now or when more is known of them.
    pub(crate) fn candidates(&mut self, owner: Con, arguments: &[Ty]) -> Rules<'a> {
        self.select(owner, arguments, Key::Any)
    }

    /// Those of them that may apply as the arguments stand.
    pub(super) fn present_candidates(&mut self, owner: Con, arguments: &[Ty]) -> Rules<'a> {
        self.select(owner, arguments, Key::Variable)
    }

    /// `open` is the key of an argument with a variable at its head.
    fn select(&mut self, owner: Con, arguments: &[Ty], open: Key) -> Rules<'a> {
        let types = self.types;
        let bucket = self.bucket(owner);
        for &argument in arguments {
            bucket.read_about(types, owner, argument, USUAL_DEPTH);
        }
        if bucket.sorted < bucket.all.len() {
            bucket.sort();
        }
        let key = |&argument: &Ty| match types.node(types.head(argument)) {
            Node::Con(Con::FUN) => Key::Con(built_in::ARROW),
            Node::Con(con) => types.con_id(con).map_or(Key::Any, Key::Con),
            Node::Meta(_) | Node::Var(_) => open,
            _ => Key::Any,
        };
        let keys: SmallVec<[Key; 4]> = arguments.iter().map(key).collect();
        bucket.select(types, owner, arguments, &keys)
    }

    /// Reads the module of every constructor in a type. Returns whether that gave any more rules.
    pub(crate) fn read_all_about(&mut self, owner: Con, ty: Ty) -> bool {
        let types = self.types;
        let bucket = self.bucket(owner);
        let before = bucket.all.len();
        let modules = types
            .cons(ty)
            .into_iter()
            .filter_map(|con| types.con_id(con));
        for id in modules {
            bucket.read(types, owner, id.module);
        }
        bucket.all.len() > before
    }

    /// Reads the module of every imported type, for a search that has no argument to go by.
    pub(super) fn read_all_imported(&mut self, owner: Con) {
        let types = self.types;
        let bucket = self.bucket(owner);
        if !std::mem::replace(&mut bucket.has_read_imports, true) {
            for module in types.world.homes_of_imported_types() {
                bucket.read(types, owner, module);
            }
        }
    }

    /// The equations of a closed family, in order.
    pub(crate) fn closed(&mut self, family: Con) -> Rc<[Rule<'a>]> {
        let Some(entity) = self.types.entity(family) else {
            return Rc::new([]);
        };
        let Some(FamilyForm::Closed(equations)) = entity.as_family().map(|family| &family.form)
        else {
            return Rc::new([]);
        };
        let rule =
            |equation: &'a Equation| Rule::new(family, entity.id.module, Body::Equation(equation));
        self.closed
            .entry(family)
            .or_insert_with(|| (equations.iter().map(rule).collect(), Sieve::default()))
            .0
            .clone()
    }

    /// The positions, among those, of the equations that these arguments may fit. They are apart from all others.
    pub(super) fn closed_candidates(
        &mut self,
        family: Con,
        arguments: &[Ty],
    ) -> SmallVec<[usize; 8]> {
        let types = self.types;
        let Some((rules, sieve)) = self.closed.get_mut(&family) else {
            return SmallVec::new();
        };
        let head = |position: usize| &rules[position].head(types).arguments[..];
        if rules.len() > sieve::FEW
            && let Some(sifted) = sieve.sift(types, rules.len(), head, arguments)
        {
            return SmallVec::from_vec(sifted);
        }
        (0..rules.len()).collect()
    }

    fn add(&mut self, owner: Con, body: Body<'a>) -> Rc<Rule<'a>> {
        let slot = Slot {
            module: self.types.world.home,
            body,
            rule: OnceCell::new(),
        };
        let rule = slot.rule(owner).clone();
        self.bucket(owner).all.push(slot);
        self.own.push(rule.clone());
        rule
    }

    pub(crate) fn add_instance(&mut self, class: Con, instance: Instance) -> Rc<Rule<'a>> {
        self.add(
            class,
            Body::Instance(self.types.world.keep_instance(instance)),
        )
    }

    pub(crate) fn add_equation(&mut self, family: Con, equation: Equation) -> Rc<Rule<'a>> {
        self.add(
            family,
            Body::Equation(self.types.world.keep_equation(equation)),
        )
    }

    /// Adds the module's own rules to its declarations. Returns whether importers have to be told of them, because a
    /// constraint that one applies to need not mention anything of this module.
    pub(crate) fn export(&self, declarations: &mut Declarations) -> bool {
        for rule in &self.own {
            match (self.types.con_id(rule.owner), rule.body.get()) {
                (Some(id), Body::Instance(it)) => declarations
                    .instances
                    .entry(id)
                    .or_default()
                    .push(it.clone()),
                (Some(id), Body::Equation(it)) => declarations
                    .equations
                    .entry(id)
                    .or_default()
                    .push(it.clone()),
                (None, _) => {}
            }
        }
        self.own.iter().any(|rule| self.is_orphan(rule))
    }

    /// Whether a constraint that a rule has a say in may mention nothing of this module.
    fn is_orphan(&self, rule: &Rule<'a>) -> bool {
        let types = self.types;
        let is_own = |con: Con| {
            types
                .con_id(con)
                .is_some_and(|id| id.module == types.world.home)
        };
        if is_own(rule.owner) {
            return false;
        }
        let has_own_type = |arguments: &[Ty]| {
            let mut heads = arguments.iter().filter_map(|&it| types.head_con(it));
            heads.any(is_own)
        };
        let arguments = &rule.head(types).arguments;
        // With `a -> b`, `instance C Int Own` improves `C Int t`, which does not mention `Own`.
        let improves_others =
            |dependency: &Dependency| !has_own_type(&at(arguments, &dependency.from));
        let class = types.entity(rule.owner).and_then(Entity::as_class);
        // One that overlaps has a say in constraints that it does not fit yet.
        rule.overlap() != Overlap::default()
            || !has_own_type(arguments)
            || class.is_some_and(|class| class.dependencies.iter().any(improves_others))
    }
}
