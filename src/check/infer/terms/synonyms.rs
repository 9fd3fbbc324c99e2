//! Pattern synonyms: their signatures, their patterns, and the expressions that they stand for.

use super::Terms;
use super::clauses::Owner;
use super::pattern::Binds;
use crate::check::infer::written::{
    self, Expect, Reader, explicit_names, free_variables, outer_forall,
};
use crate::check::scope::Lookup;
use crate::check::scope::{Binding, Meaning, builder_patterns};
use crate::check::solve::{Goal, Quantify};
use crate::check::types::{Cause, Node, Range, Reason, Site, Substitution, Ty, Var};
use crate::check::violation::Term;
use crate::check::violation::Validity;
use crate::interface::{Definition, Field, PatternSynonym};
use crate::interface::{Sort, Space};
use crate::syntax::ast::ItemKind;
use crate::syntax::ast::{self, Decl, DeclKind, Id, List, Name, Pat, PatKind, Type, TypeKind};
use crate::syntax::extensions::Extension;

/// `forall universals. required => forall existentials. provided => body`
#[derive(Default)]
struct Parts {
    universals: Vec<Var>,
    required: Vec<Ty>,
    existentials: Vec<Var>,
    provided: Vec<Ty>,
}

impl<'a> Terms<'_, 'a> {
    /// Gives a synonym the type in its signature, if it has one.
    pub(super) fn declare_synonym(&mut self, binding: &Binding) {
        let (decl, variable) = (
            &self.module[binding.decl],
            &self.resolved.variables[binding.variables[0].0],
        );
        let (
            DeclKind::PatternSynonym {
                name, parameters, ..
            },
            Some((_, written)),
        ) = (decl.kind, variable.signature)
        else {
            return;
        };
        let mark = self.cx.mark();
        let doubts = self.cx.begin_definition(name.span);
        let (parts, body) = self.synonym_signature(written, parameters.len());
        self.cx.restore(mark);
        let takes = self.types.parameters(body, usize::MAX).0.len();
        if takes < parameters.len() && !self.types.has_unknown(body) {
            self.cx.refuse(
                name.span,
                Term::SynonymArity {
                    name: self.module.name(name),
                    takes,
                    given: parameters.len(),
                },
            );
        }
        self.define_synonym(
            decl,
            &parts,
            if takes < parameters.len() {
                self.cx.after_error()
            } else {
                body
            },
        );
        self.cx.end_definition(name.span, doubts);
    }

    /// A variable that no `forall` binds is universal if the result or the required context has it.
    fn synonym_signature(&mut self, id: Id<Type>, arity: usize) -> (Parts, Ty) {
        let (types, module, outer, mark) = (
            self.types,
            self.module,
            self.cx.mark(),
            self.cx.solver.mark(),
        );
        self.cx.solver.enter();
        let mut reader = Reader::new(self.cx, Cause::Signature);
        let context = |reader: &mut Reader<'_, 'a>, id: Id<Type>| match module[id].kind {
            TypeKind::Qualified { context, body } => (reader.context(context), body),
            _ => (Vec::new(), id),
        };
        let (binders, mut rest) = outer_forall(module, id);
        let implicit = if binders.is_some() {
            Vec::new()
        } else {
            free_variables(module, [id])
        };
        let mut outermost: Vec<Ty> = reader
            .implicit(&implicit, written::Binding::Skolem)
            .into_iter()
            .map(|(_, ty)| ty)
            .collect();
        outermost.extend(
            binders
                .into_iter()
                .flat_map(|binders| reader.binders(binders, written::Binding::Skolem)),
        );
        let (required, provided);
        (required, rest) = context(&mut reader, rest);
        let (hidden, after) = outer_forall(module, rest);
        let hidden = hidden.map_or_else(Vec::new, |binders| {
            reader.binders(binders, written::Binding::Skolem)
        });
        (provided, rest) = context(&mut reader, after);
        let body = reader.read(rest, Expect::Open).0;
        self.cx.restore(outer);

        let all = [&required[..], &provided, &[body]].concat();
        let vars = Reader::new(self.cx, Cause::Signature).close(
            mark,
            &[&outermost[..], &hidden].concat(),
            &all,
            binders.is_some(),
        );
        let (body, zonked) = (types.zonk(body), |list: Vec<Ty>| {
            list.into_iter()
                .map(|ty| types.zonk(ty))
                .collect::<Vec<Ty>>()
        });
        let explicit = outermost.iter().copied().filter(|_| binders.is_some());
        let shown: Vec<Var> = explicit
            .chain(required.iter().copied())
            .chain([types.parameters(body, arity).1])
            .flat_map(|ty| types.free_vars(ty))
            .collect();
        let is_hidden = |var: &Var| {
            hidden.iter().any(|&ty| types.as_var(ty) == Some(*var)) || !shown.contains(var)
        };
        let (existentials, universals) = vars.into_iter().partition(is_hidden);
        (
            Parts {
                universals,
                required: zonked(required),
                existentials,
                provided: zonked(provided),
            },
            body,
        )
    }

    fn define_synonym(&mut self, decl: &Decl, parts: &Parts, body: Ty) {
        let types = self.types;
        let DeclKind::PatternSynonym {
            name,
            parameters,
            bidirectional,
            builders,
            ..
        } = decl.kind
        else {
            return;
        };
        let Some(id) = self.cx.scope.own.id(name) else {
            return;
        };
        let arguments = self.cx.scope.arguments(id).unwrap_or_default().to_vec();
        let (fields, result) = types.parameters(body, arguments.len());
        for (position, &label) in self
            .module
            .nodes(parameters)
            .enumerate()
            .filter(|(position, _)| arguments[*position].field.is_some())
        {
            let field = fields.get(position).copied().unwrap_or(body);
            let escapes = parts
                .existentials
                .iter()
                .any(|&var| types.mentions(field, var));
            let selector = types.quantified(
                &parts.universals,
                &parts.required,
                types.function(result, field),
            );
            self.cx.define_value(
                label,
                selector,
                Definition::Field(Field {
                    constructors: vec![id],
                    escapes,
                }),
            );
        }
        let [universals, required, existentials, provided] = [
            parts.universals.len(),
            parts.required.len(),
            parts.existentials.len(),
            parts.provided.len(),
        ]
        .map(|count| count as u32);
        let bidirectional = bidirectional || builders.is_some();
        let synonym = PatternSynonym {
            universals,
            required,
            existentials,
            provided,
            arguments,
            bidirectional,
        };
        let ty = types.quantified(
            &parts.universals,
            &parts.required,
            types.quantified(&parts.existentials, &parts.provided, body),
        );
        self.cx.define_value(
            name,
            ty.or_from(body.origin),
            Definition::PatternSynonym(synonym),
        );
    }

    /// A synonym that is exported as part of a type has to match that type, or any.
    pub(super) fn check_bundles(&mut self) {
        let (types, module, scope) = (self.types, self.module, self.cx.scope);
        for item in module
            .header()
            .and_then(|header| header.exports)
            .into_iter()
            .flat_map(|items| module.nodes(items))
        {
            let ItemKind::Entity {
                name,
                members: Some(members),
                ..
            } = item.kind
            else {
                continue;
            };
            let Lookup::Found(parent) = scope.lookup(Space::Type, module.name(name)) else {
                continue;
            };
            for member in module.nodes(members).filter_map(|member| member.name) {
                let Lookup::Found(entry) = scope.lookup(Space::Value, module.name(member)) else {
                    continue;
                };
                let Some(arity) = scope
                    .arguments(entry.id)
                    .filter(|_| entry.sort == Sort::PatternSynonym)
                    .map(<[_]>::len)
                else {
                    continue;
                };
                let matched = types.head_entity(
                    types
                        .parameters(types.scheme(self.cx.type_of(entry.id)).body, arity)
                        .1,
                );
                if matches!(parent.sort, Sort::Class | Sort::Synonym)
                    || matched.is_some_and(|it| it.id != parent.id)
                {
                    self.cx.refuse(
                        member.span,
                        Validity::Bundle {
                            synonym: &entry.name,
                            parent: &parent.name,
                        },
                    );
                }
            }
        }
    }

    fn parameter_type(&self, name: Name) -> Ty {
        if let Meaning::Variable(id) = self.resolved.meaning(name) {
            self.type_of_variable(id)
        } else {
            self.cx.after_error()
        }
    }

    /// Infers a synonym that has no signature. Returns whether the bindings have one.
    pub(super) fn infer_synonyms(&mut self, bindings: &[&Binding]) -> bool {
        let (types, module) = (self.types, self.module);
        let is_synonym = |binding: &&&Binding| {
            matches!(module[binding.decl].kind, DeclKind::PatternSynonym { .. })
        };
        let Some(&binding) = bindings.iter().find(is_synonym) else {
            return false;
        };
        let decl = &module[binding.decl];
        let DeclKind::PatternSynonym {
            name,
            parameters,
            pattern,
            ..
        } = decl.kind
        else {
            return false;
        };
        if bindings.len() > 1
            || self.resolved.uses[binding.uses.clone()].contains(&binding.variables[0])
        {
            self.cx.refuse(
                name.span,
                Term::RecursiveSynonym {
                    name: module.name(name),
                },
            );
            return true;
        }
        let (mark, failures) = (self.cx.solver.mark(), self.cx.failures.len());
        let (inner, body) = self.nested(|this| {
            let (inner, result) = (this.cx.solver.enter(), types.fresh_open());
            this.revealed = Some(Default::default());
            this.pattern(pattern, result, Binds::New);
            let fields: Vec<Ty> = module
                .nodes(parameters)
                .map(|&name| this.parameter_type(name))
                .collect();
            (inner, types.functions(&fields, result))
        });
        let (existentials, provided) = self.revealed.take().unwrap_or_default();
        let quantify = Quantify {
            constraints: true,
            flexible: true,
            kinds: self.has(Extension::PolyKinds),
        };
        let all: Vec<Ty> = [body].into_iter().chain(provided.iter().copied()).collect();
        let generalised = self.cx.solver.generalise(inner, mark, &all, quantify);
        let required: Vec<Ty> = generalised
            .context
            .iter()
            .map(|&(constraint, ..)| constraint)
            .collect();
        let mut universals: Vec<Var> = generalised.vars.into_iter().collect();
        universals.sort_unstable();
        let provided = provided
            .into_iter()
            .map(|given| types.zonk(given))
            .collect();
        let parts = Parts {
            universals: types.well_scoped(&universals),
            required,
            existentials,
            provided,
        };
        self.define_synonym(
            decl,
            &parts,
            if self.cx.failures.len() > failures {
                self.cx.after_error()
            } else {
                types.zonk(body)
            },
        );
        true
    }

    /// Checks the pattern of a synonym against its signature, and its way back to an expression.
    pub(super) fn check_synonym(&mut self, binding: &Binding) {
        let signature = self.resolved.variables[binding.variables[0].0]
            .signature
            .map(|(_, written)| written);
        let DeclKind::PatternSynonym {
            name,
            parameters,
            bidirectional,
            pattern,
            builders,
            ..
        } = self.module[binding.decl].kind
        else {
            return;
        };
        let Some(entity) = self
            .cx
            .scope
            .own
            .id(name)
            .and_then(|id| self.types.world.entity(id))
        else {
            return;
        };
        let (Definition::PatternSynonym(synonym), ty) =
            (&entity.definition, self.cx.type_of(entity.id))
        else {
            return;
        };
        if self.resolved.uses[binding.uses.clone()].contains(&binding.variables[0])
            && signature.is_some()
        {
            self.cx.refuse(
                name.span,
                Term::RecursiveSynonym {
                    name: self.module.name(name),
                },
            );
        }
        let failures = self.cx.failures.len();
        if let Some(written) = signature {
            self.nested(|this| this.check_matcher(synonym, ty, written, parameters, pattern));
        }
        if bidirectional && let Some(culprit) = self.not_invertible(pattern, parameters) {
            self.cx
                .refuse(self.module[culprit].span, Term::NotInvertible);
        }
        self.cx.solver.enter();
        let expected = match signature {
            Some(written) => self.enter_signature(written, ty),
            None => self.enter_expected(ty).1,
        };
        if bidirectional && synonym.existentials > 0 && self.cx.failures.len() == failures {
            self.nested(|this| this.check_inverse(expected, parameters, pattern));
        }
        for clause in builders
            .into_iter()
            .flat_map(|builders| self.module.nodes(builders))
        {
            let DeclKind::PatternBinding { pattern, rhs, .. } = clause.kind else {
                continue;
            };
            let defined = match self.module[pattern].kind {
                PatKind::Con { name, .. } => name,
                PatKind::Infix { operator, .. } => self.module[operator],
                _ => name,
            };
            if self.module.name(defined) != self.module.name(name) {
                self.cx.refuse(
                    defined.span,
                    Term::OtherBuilder {
                        synonym: self.module.name(name),
                    },
                );
                continue;
            }
            self.nested(|this| {
                let result = this.arguments(
                    Owner::Function(name),
                    &builder_patterns(this.module, pattern),
                    expected,
                    &[],
                );
                this.rhs(rhs, result.unwrap_or_else(|| this.cx.after_error()).into());
            });
        }
    }

    /// The pattern of a two-way synonym has to build a value from arguments of any of the types that it claims to hide.
    fn check_inverse(&mut self, ty: Ty, parameters: List<Name>, pattern: Id<Pat>) {
        let (fields, result) = self.types.parameters(ty, parameters.len());
        self.revealed = Some(Default::default());
        self.pattern(pattern, result, Binds::New);
        // A constructor that hides a type takes any.
        if self
            .revealed
            .take()
            .is_some_and(|(existentials, givens)| existentials.is_empty() && givens.is_empty())
        {
            for (&name, field) in self.module.nodes(parameters).zip(fields) {
                self.cx.subsume(
                    Site::Expression,
                    name.span,
                    Reason::Use,
                    self.parameter_type(name),
                    field,
                );
            }
        }
    }

    fn check_matcher(
        &mut self,
        synonym: &PatternSynonym,
        mut ty: Ty,
        written: Id<Type>,
        parameters: List<Name>,
        pattern: Id<Pat>,
    ) {
        let (types, span, mut images) = (
            self.types,
            self.module[pattern].span,
            Substitution::default(),
        );
        let (mut vars, mut constraints) = (Vec::new(), Vec::new());
        for _ in 0..synonym.universals + synonym.required + synonym.existentials + synonym.provided
        {
            ty = match types.view(ty) {
                Node::Forall(var, body) => {
                    vars.push(var);
                    body
                }
                Node::Qualified(constraint, body) => {
                    constraints.push(constraint);
                    body
                }
                _ => break,
            };
        }
        let (universals, existentials) = vars.split_at(vars.len().min(synonym.universals as usize));
        let (required, provided) =
            constraints.split_at(constraints.len().min(synonym.required as usize));
        self.cx.solver.enter();
        let skolems: Vec<Var> = universals
            .iter()
            .map(|&var| types.skolemise_var(var, &mut images))
            .collect();
        self.name_skolems(&explicit_names(self.module, written), &skolems);
        self.cx.solver.assume(&Vec::from_iter(
            required
                .iter()
                .map(|&given| types.substitute(given, &images)),
        ));
        let (fields, result) = types.parameters(ty, parameters.len());
        self.pattern(pattern, types.substitute(result, &images), Binds::New);
        existentials
            .iter()
            .for_each(|&var| _ = types.instantiate_var(var, Range::Monotype, &mut images));
        for (&name, field) in self.module.nodes(parameters).zip(fields) {
            self.cx.subsume(
                Site::Expression,
                name.span,
                Reason::Use,
                types.substitute(field, &images),
                self.parameter_type(name),
            );
        }
        provided.iter().for_each(|&constraint| {
            self.cx.solver.want(
                Goal::Holds(types.substitute(constraint, &images)),
                span,
                Reason::Use,
            )
        });
    }

    /// The first part of a pattern that is no expression, or that is a variable which the synonym does not take.
    fn not_invertible(&self, pattern: Id<Pat>, parameters: List<Name>) -> Option<Id<Pat>> {
        let module = self.module;
        let is_one_way = |name: Name| matches!(self.constructor_entity(name).map(|it| &it.definition), Some(Definition::PatternSynonym(it)) if !it.bidirectional);
        module.subtree(pattern).find_map(|node| match node {
            ast::Node::Pat(id) => match module[id].kind {
                PatKind::Wildcard
                | PatKind::As { .. }
                | PatKind::View { .. }
                | PatKind::NPlusK { .. }
                | PatKind::Or { .. } => Some(id),
                PatKind::Var { name } => module
                    .nodes(parameters)
                    .all(|&own| module.name(own) != module.name(name))
                    .then_some(id),
                PatKind::Con { name, .. } | PatKind::Record { name, .. } => {
                    is_one_way(name).then_some(id)
                }
                _ => None,
            },
            _ => None,
        })
    }
}
