//! What `mkPersist` declares for one entity. The examples are for `Person` with the column `name`.

use super::schema::{Column, Entity, Key};
use crate::check::splices::expansion::{Constructor, Declaration, Field, Term, apply};
use crate::check::splices::{capitalised, lowered};
use crate::interface::{NamePiece, Naming, PersistSettings};
use crate::known::persistent::*;
use crate::known::{Address, Known};
use crate::source::Span;

/// The parameter of a generic entity.
const BACKEND: &str = "backend";

/// A field with one of these names gets a `_` after it.
const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in",
    "infix", "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type",
    "where",
];

struct Builder<'b, 'a> {
    settings: &'b PersistSettings,
    field_naming: &'b [NamePiece],
    constructor_naming: &'b [NamePiece],
    /// All that are defined together with it.
    entities: &'b [Entity<'a>],
    entity: &'b Entity<'a>,
    name: &'a str,
    declarations: Vec<Declaration>,
}

pub(super) fn declarations<'a, 'b>(
    settings: &'b PersistSettings,
    entities: &[Entity<'a>],
    entity: &Entity<'a>,
) -> Option<Vec<Declaration>> {
    let pieces = |naming: &'b Naming| match settings.omits_prefixes {
        true => Some(&[NamePiece::Column][..]),
        false => naming.pieces(entity.name.text),
    };
    let mut builder = Builder {
        // A sum has no fields to name.
        field_naming: match entity.is_sum && entity.foreign_keys.is_empty() {
            true => &[],
            false => pieces(&settings.field_naming)?,
        },
        constructor_naming: pieces(&settings.constructor_naming)?,
        settings,
        entities,
        entity,
        name: entity.name.text,
        declarations: Vec::new(),
    };
    builder.record()?;
    builder.key()?;
    builder.uniques();
    builder.entity_fields();
    builder.entity_instances();
    builder.json_instances();
    builder.foreign_keys();
    builder.lenses();
    Some(builder.declarations)
}

/// The names and types that the declarations share.
impl Builder<'_, '_> {
    fn backend(&self) -> Term {
        if self.settings.is_generic {
            Term::Var(BACKEND)
        } else {
            SQL_BACKEND.into()
        }
    }

    /// `Person`, or `PersonGeneric backend`.
    fn type_of(&self, entity: &str) -> Term {
        if self.settings.is_generic {
            Term::Own(format!("{entity}Generic").into()).of(Term::Var(BACKEND))
        } else {
            Term::Own(entity.into())
        }
    }

    fn ty(&self) -> Term {
        self.type_of(self.name)
    }

    fn key_type(&self) -> Term {
        apply(KEY, self.ty())
    }

    /// The entity, of those that are defined together, that `PersonId` or `Key Person` refers to.
    fn reference(&self, column: &Column<'_>) -> Option<&str> {
        let target = match column.written.text.split_whitespace().collect::<Vec<_>>()[..] {
            [name] => name.strip_suffix("Id")?,
            ["Key", name] => name,
            _ => return None,
        };
        let mut names = self.entities.iter().map(|entity| entity.name.text);
        names.find(|&name| name == target)
    }

    fn column_type(&self, column: &Column<'_>) -> Term {
        let ty = match self.reference(column) {
            // A generic entity refers to one of the same backend.
            Some(target) if self.settings.is_generic => apply(KEY, self.type_of(target)),
            _ => column.ty.clone(),
        };
        if column.is_maybe() {
            apply(Known::Maybe, ty)
        } else {
            ty
        }
    }

    /// The name that a setting makes for a column.
    fn named(&self, naming: &[NamePiece], column: &str) -> String {
        let column = capitalised(column);
        let text = |piece: &NamePiece| match piece {
            NamePiece::Entity => self.name.to_owned(),
            NamePiece::Column => column.clone(),
            NamePiece::Literal(text) => text.to_string(),
        };
        naming.iter().map(text).collect()
    }

    /// `PersonName`
    fn constructor_name(&self, column: &str) -> String {
        self.named(self.constructor_naming, column)
    }

    /// `personName`, after a `prefix`.
    fn variable_name(&self, prefix: &str, column: &str) -> String {
        let name = self.named(self.field_naming, column);
        let name = format!("{prefix}{}", lowered(&name));
        if KEYWORDS.contains(&&*name) {
            name + "_"
        } else {
            name
        }
    }

    /// `personName`, or `_personName` where the lens has that name.
    fn field_name(&self, column: &str) -> String {
        self.variable_name(if self.settings.has_lenses { "_" } else { "" }, column)
    }

    /// What an instance for a generic entity asks of its backend.
    fn context(&self, class: Address) -> Vec<Term> {
        Vec::from_iter(
            self.settings
                .is_generic
                .then(|| apply(class, self.backend())),
        )
    }

    fn instance(&mut self, context: Vec<Term>, head: Term, needs: Vec<(Term, Span)>) {
        self.declarations.push(Declaration::Instance {
            context,
            head,
            needs,
        });
    }

    fn data_instance(
        &mut self,
        family: Address,
        arguments: Vec<Term>,
        constructors: Vec<Constructor>,
    ) {
        self.declarations.push(Declaration::DataInstance {
            family,
            arguments,
            is_newtype: false,
            constructors,
        });
    }

    /// `class` of the type of each column.
    fn of_each_column(&self, class: Address) -> Vec<(Term, Span)> {
        let need = |column: &Column<'_>| {
            (
                apply(class, self.column_type(column)),
                column.written.span(),
            )
        };
        self.entity.columns.iter().map(need).collect()
    }
}

impl Builder<'_, '_> {
    /// `data Person = Person { personName :: !Text }`, and `type PersonId = Key Person`.
    fn record(&mut self) -> Option<()> {
        let entity = self.entity;
        let name = self.name;
        let constructors = if entity.is_sum {
            entity
                .columns
                .iter()
                .map(|column| self.alternative(column))
                .collect()
        } else {
            let fields = entity.columns.iter().map(|column| self.field(column));
            vec![Constructor::new(name, fields.collect())]
        };
        if self.settings.is_generic {
            let generic = format!("{name}Generic");
            let body = Term::Own(generic.as_str().into()).of(SQL_BACKEND);
            self.declarations.extend([
                Declaration::Data {
                    name: generic.into(),
                    parameters: vec![BACKEND],
                    constructors,
                },
                Declaration::Synonym {
                    name: name.into(),
                    body,
                },
            ]);
        } else {
            self.declarations.push(Declaration::Data {
                name: name.into(),
                parameters: Vec::new(),
                constructors,
            });
        }
        self.declarations.push(Declaration::Synonym {
            name: format!("{name}Id").into(),
            body: apply(KEY, Term::Own(name.into())),
        });
        for &class in &entity.derived {
            let head = class.as_type()?.of(self.ty());
            self.declarations.push(Declaration::Derived {
                head,
                span: class.span(),
            });
        }
        for &(_, class) in &self.settings.derived {
            self.declarations.push(Declaration::Derived {
                head: Term::Entity(class).of(self.ty()),
                span: entity.name.span(),
            });
        }
        Some(())
    }

    fn field(&self, column: &Column<'_>) -> Field {
        Field {
            label: Some(self.field_name(column.name).into()),
            is_strict: column.is_strict,
            ty: self.column_type(column),
        }
    }

    /// `PersonNameSum Text`
    fn alternative(&self, column: &Column<'_>) -> Constructor {
        let name = self.constructor_name(column.name) + "Sum";
        Constructor::new(name, vec![Field::plain(self.column_type(column))])
    }

    /// `newtype instance Key Person = PersonKey { unPersonKey :: BackendKey SqlBackend }`
    fn key(&mut self) -> Option<()> {
        let fields = self.key_fields();
        let is_newtype = fields.len() == 1;
        // Such a key lacks the instances that an entity needs.
        if self.settings.is_generic && !is_newtype {
            return None;
        }
        self.key_instances(&fields);
        self.further_key_instances(&fields)?;
        // `PersonKey` is taken if there is a column called `key`.
        let is_taken = self
            .entity
            .columns
            .iter()
            .any(|column| column.name == "key");
        let name = format!("{}Key{}", self.name, if is_taken { "'" } else { "" });
        self.declarations.push(Declaration::DataInstance {
            family: KEY,
            arguments: vec![self.ty()],
            is_newtype,
            constructors: vec![Constructor::new(name, fields)],
        });
        Some(())
    }

    fn key_fields(&self) -> Vec<Field> {
        let columns = &self.entity.columns;
        let labelled = |label: String, ty: Term| Field {
            label: Some(label.into()),
            ..Field::plain(ty)
        };
        let only = match &self.entity.key {
            Key::Implicit | Key::Declared { ty: None, .. } => match self.settings.implicit_key {
                Some(ty) => Term::Entity(ty),
                None => apply(BACKEND_KEY, self.backend()),
            },
            Key::Declared { ty: Some(ty), .. } => ty.clone(),
            Key::Natural(positions) if let [only] = positions[..] => columns[only].ty.clone(),
            Key::Natural(positions) => {
                let part = |&at: &usize| {
                    labelled(self.key_field_name(&columns[at]), columns[at].ty.clone())
                };
                return positions.iter().map(part).collect();
            }
        };
        vec![labelled(format!("un{}Key", self.name), only)]
    }

    fn key_field_name(&self, column: &Column<'_>) -> String {
        let entity = lowered(self.name);
        if self.settings.capitalises_key_fields {
            format!("{entity}Key{}", capitalised(column.name))
        } else {
            format!("{entity}Key{}", column.name)
        }
    }

    fn key_instances(&mut self, fields: &[Field]) {
        let span = self.entity.name.span();
        let mut classes =
            Vec::from([Known::Show, Known::Read, Known::Eq, Known::Ord].map(Term::from));
        classes.extend([TO_JSON, FROM_JSON].map(Term::from));
        let stored = [PERSIST_FIELD, PERSIST_FIELD_SQL];
        if let [_] = fields {
            classes.extend(stored.map(Term::from));
            classes.extend([PATH_PIECE, TO_HTTP_API_DATA, FROM_HTTP_API_DATA].map(Term::from));
        } else {
            for class in stored {
                self.instance(Vec::new(), apply(class, self.key_type()), Vec::new());
            }
            let head = apply(Known::Generic, self.key_type());
            self.declarations.push(Declaration::Derived { head, span });
        }
        for class in classes {
            let of = |ty: Term| class.clone().of(ty);
            let of_backend = self
                .settings
                .is_generic
                .then(|| of(apply(BACKEND_KEY, self.backend())));
            let needs = fields.iter().map(|field| (of(field.ty.clone()), span));
            self.instance(
                Vec::from_iter(of_backend),
                of(self.key_type()),
                needs.collect(),
            );
        }
        if let (Key::Implicit, None) = (&self.entity.key, self.settings.implicit_key) {
            let head = apply(TO_BACKEND_KEY, self.backend()).of(self.ty());
            self.instance(self.context(PERSIST_STORE), head, Vec::new());
        }
    }

    /// A key derives the classes of `mpsDeriveInstances` too, from the type inside it.
    fn further_key_instances(&mut self, fields: &[Field]) -> Option<()> {
        for (name, _) in &self.settings.derived {
            match (&**name, fields) {
                ("Show" | "Read" | "Eq" | "Ord", _) if !self.settings.is_generic => {}
                ("Generic", [_, _, ..]) => {}
                ("Generic", [inner]) => {
                    let key = self.key_type();
                    let need = apply(Known::Generic, inner.ty.clone());
                    let needs = vec![(need, self.entity.name.span())];
                    self.instance(Vec::new(), apply(Known::Generic, key.clone()), needs);
                    self.declarations.push(Declaration::TypeInstance {
                        left: apply(Known::Rep, key),
                        right: apply(Known::Rep, inner.ty.clone()),
                    });
                }
                _ => return None,
            }
        }
        (self.settings.derived.is_empty() || !self.settings.is_generic).then_some(())
    }

    /// `data instance Unique Person = UniqueName Text`, and the classes that count its constructors.
    fn uniques(&mut self) {
        let entity = self.entity;
        let field = |&at: &usize| Field::plain(self.column_type(&entity.columns[at]));
        let constructor = |(name, columns): &(String, Vec<usize>)| {
            Constructor::new(name.as_str(), columns.iter().map(field).collect())
        };
        let constructors = entity.uniques.iter().map(constructor).collect();
        self.data_instance(UNIQUE, vec![self.ty()], constructors);
        let (only_one, at_least_one) = match entity.uniques.len() {
            0 => (Some(NO_UNIQUE_KEYS_ERROR), Some(NO_UNIQUE_KEYS_ERROR)),
            1 => (None, None),
            _ => (Some(MULTIPLE_UNIQUE_KEYS_ERROR), None),
        };
        self.instance_unless(ONLY_ONE_UNIQUE_KEY, only_one);
        self.instance_unless(AT_LEAST_ONE_UNIQUE_KEY, at_least_one);
    }

    /// An instance of a class on writing. With an `error`, any use of it gives that message.
    fn instance_unless(&mut self, class: Address, error: Option<Address>) {
        let mut context = self.context(PERSIST_STORE_WRITE);
        context.extend(error.map(|message| apply(Known::TypeError, apply(message, self.ty()))));
        self.instance(context, apply(class, self.ty()), Vec::new());
    }

    /// `PersonName :: EntityField Person Text`, which the label `#name` also stands for.
    fn entity_fields(&mut self) {
        let mut fields = vec![("id", format!("{}Id", self.name), self.key_type())];
        for column in &self.entity.columns {
            fields.push((
                column.name,
                self.constructor_name(column.name),
                self.column_type(column),
            ));
        }
        let mut constructors = Vec::new();
        for (label, name, ty) in fields {
            let head = apply(SYMBOL_TO_FIELD, Term::Symbol(label.into()));
            self.instance(Vec::new(), head.of(self.ty()).of(ty.clone()), Vec::new());
            constructors.push(Constructor {
                result: Some(apply(ENTITY_FIELD, self.ty()).of(ty)),
                ..Constructor::new(name, Vec::new())
            });
        }
        self.data_instance(
            ENTITY_FIELD,
            vec![self.ty(), Term::Var("typ")],
            constructors,
        );
    }

    fn entity_instances(&mut self) {
        let mut needs = self.of_each_column(PERSIST_FIELD);
        // The type of any other column in the database is given, or is that of a key or a list.
        for column in &self.entity.columns {
            let is_plain =
                matches!(column.ty, Term::Written(_)) && !column.written.text.ends_with("Id");
            if is_plain && !column.has_sql_type() {
                needs.push((
                    apply(PERSIST_FIELD_SQL, column.ty.clone()),
                    column.written.span(),
                ));
            }
        }
        self.instance(
            self.context(PERSIST_STORE),
            apply(PERSIST_ENTITY, self.ty()),
            needs,
        );
        self.declarations.push(Declaration::TypeInstance {
            left: apply(PERSIST_ENTITY_BACKEND, self.ty()),
            right: self.backend(),
        });
        for class in [PERSIST_FIELD, PERSIST_FIELD_SQL] {
            self.instance(
                self.context(PERSIST_STORE),
                apply(class, self.ty()),
                Vec::new(),
            );
        }
        // `insert` leaves the key to the database, which needs a default for one of its own type.
        let lacks_default = matches!(
            self.entity.key,
            Key::Declared {
                ty: Some(_),
                has_default: false
            }
        );
        self.instance_unless(
            SAFE_TO_INSERT,
            lacks_default.then_some(SAFE_TO_INSERT_ERROR),
        );
    }

    fn json_instances(&mut self) {
        if !self.entity.has_json {
            return;
        }
        for class in [TO_JSON, FROM_JSON] {
            let context = self.context(PERSIST_STORE);
            self.instance(
                context.clone(),
                apply(class, self.ty()),
                self.of_each_column(class),
            );
            if !self.settings.omits_entity_json {
                self.instance(context, apply(class, apply(ENTITY, self.ty())), Vec::new());
            }
        }
    }

    /// `Foreign Team team …` gives `personTeam :: Person -> Key Team`.
    fn foreign_keys(&mut self) {
        for foreign in &self.entity.foreign_keys {
            let mut key = apply(KEY, Term::Written(foreign.target.name()));
            if foreign.is_nullable {
                key = apply(Known::Maybe, key);
            }
            let ty = Term::Own(self.name.into()).to(key);
            self.declarations
                .push(Declaration::value(self.field_name(foreign.name), ty));
        }
    }

    /// `personName :: Functor f => (Text -> f Text) -> Person -> f Person`
    fn lenses(&mut self) {
        if !self.settings.has_lenses || self.entity.is_sum {
            return;
        }
        let functor = || Term::Functor("f");
        let lifted = |ty: Term| ty.clone().to(functor().of(ty));
        for column in &self.entity.columns {
            self.declarations.push(Declaration::Value {
                name: self.variable_name("", column.name).into(),
                context: vec![apply(Known::Functor, functor())],
                ty: lifted(self.column_type(column)).to(lifted(self.ty())),
            });
        }
    }
}
