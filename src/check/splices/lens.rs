//! The names of the optics that lens, microlens and optics make for a type.

use super::plan::{ClassOrigin, FieldOptics, Maker, Plan, Planned, Reified, Role};
use super::reading::{Callee, Reader, Value};
use super::{capitalised, is_variable, lowered};
use crate::known::Generator;
use crate::known::lens::{
    LABEL_OPTIC, Namer, OpticsForm, OpticsFunction, OpticsLibrary, Preset, Setting, WRAPPED,
};

/// What `makeLensesWith` is given.
#[derive(Clone, Copy)]
pub(super) struct Rules<'r> {
    field_namer: Value<'r>,
    class_namer: ClassNamer<'r>,
    is_simple: bool,
    has_signatures: bool,
    creates_classes: bool,
    allows_isos: bool,
    allows_updates: bool,
}

/// Says whether the optics of a type are the methods of one class, and names that and its first.
#[derive(Clone, Copy)]
enum ClassNamer<'r> {
    None,
    /// `HasUser` and `user`, for `User`.
    AfterType,
    Given(&'r str, &'r str),
    Function(Value<'r>),
}

impl<'r> Rules<'r> {
    /// `arguments` are those of its namer.
    fn preset(library: OpticsLibrary, preset: Preset, arguments: &'r [Value<'r>]) -> Rules<'r> {
        let namer = Generator::Optics(library, OpticsFunction::Namer(preset.namer()));
        let is_plain = matches!(preset, Preset::Plain(_));
        Rules {
            field_namer: Value::Function(Callee::Library(namer), arguments),
            class_namer: match preset {
                Preset::Classy(_) => ClassNamer::AfterType,
                _ => ClassNamer::None,
            },
            is_simple: !is_plain,
            has_signatures: true,
            creates_classes: !is_plain,
            allows_isos: is_plain && library != OpticsLibrary::Microlens,
            allows_updates: true,
        }
    }

    /// `rules & setting .~ value`
    pub(super) fn with(mut self, setting: Setting, value: Value<'r>) -> Option<Rules<'r>> {
        match setting {
            Setting::FieldNamer => self.field_namer = value,
            Setting::ClassNamer => self.class_namer = ClassNamer::Function(value),
            Setting::Simple => self.is_simple = value.as_flag()?,
            Setting::CreateClass => self.creates_classes = value.as_flag()?,
            Setting::Signatures => self.has_signatures = value.as_flag()?,
            Setting::Updates => self.allows_updates = value.as_flag()?,
            Setting::Code => {}
        }
        Some(self)
    }
}

pub(super) fn call<'r>(
    reader: &mut Reader<'r>,
    library: OpticsLibrary,
    function: OpticsFunction,
    arguments: &'r [Value<'r>],
) -> Option<Value<'r>> {
    let plan = match (function, arguments) {
        (OpticsFunction::Setting(setting), _) => return Some(Value::Setting(setting)),
        (OpticsFunction::Rules(preset), _) => {
            return Some(reader.rules(Rules::preset(library, preset, arguments)));
        }
        (OpticsFunction::Namer(namer), _) => return name_field(reader, namer, arguments),
        (OpticsFunction::Fields(Some(preset), form), [own @ .., ty]) => fields(
            reader,
            library,
            form,
            Rules::preset(library, preset, own),
            *ty,
        )?,
        (OpticsFunction::Fields(None, form), &[Value::Rules(rules), ty]) => {
            fields(reader, library, form, *rules, ty)?
        }
        (OpticsFunction::ClassyFor, [class, method, pairs, ty]) => {
            let class = reader.name(&class.as_text()?).as_name()?;
            let method = reader.name(&method.as_text()?).as_name()?;
            let rules = Rules {
                class_namer: ClassNamer::Given(class, method),
                ..Rules::preset(
                    library,
                    Preset::Classy(Namer::Listed),
                    std::slice::from_ref(pairs),
                )
            };
            fields(reader, library, OpticsForm::Functions, rules, *ty)?
        }
        (OpticsFunction::Prisms(form), &[ty]) => prisms(library, form, &reader.reify(ty)?),
        (OpticsFunction::Wrapped, &[ty]) if reader.surroundings.has(WRAPPED) => {
            let ty = reader.reify(ty)?;
            let is_wrapper = matches!(&ty.constructors[..], [only] if only.arguments.len() == 1);
            is_wrapper.then(|| ty.plan(Maker::Wrapped, Vec::new()))?
        }
        _ => return None,
    };
    let has_labels = plan.names.iter().any(|it| it.role == Role::Label);
    (!has_labels || reader.surroundings.has(LABEL_OPTIC)).then(|| reader.declare(vec![plan]))
}

fn fields<'r>(
    reader: &mut Reader<'r>,
    library: OpticsLibrary,
    mut form: OpticsForm,
    rules: Rules<'r>,
    ty: Value<'r>,
) -> Option<Plan> {
    let reified = reader.reify(ty)?;
    let ty = reader.name(&reified.name);
    let mut names = Vec::new();
    let mut role = Role::Function;
    if form == OpticsForm::Labels {
        role = Role::Label;
    } else if let Some((class, method)) = class_of(reader, rules.class_namer, ty)? {
        let origin = if rules.creates_classes {
            ClassOrigin::Declared
        } else {
            ClassOrigin::InScope
        };
        form = OpticsForm::Classy;
        role = Role::Method(class.into(), origin);
        names.push(Planned::new(&method, None, role.clone()));
    }
    let shared = if rules.creates_classes {
        ClassOrigin::Shared
    } else {
        ClassOrigin::InScope
    };

    let mut fields = reified.fields();
    fields.retain(|(_, id)| !reified.escaping.contains(id));
    let labels = Vec::from_iter(fields.iter().map(|(label, _)| reader.name(label)));
    let labels = reader.keep(labels);
    for (&label, &(_, field)) in labels.iter().zip(fields) {
        for made in reader
            .apply(rules.field_namer, &[ty, Value::List(labels), label])
            .as_list()?
        {
            let (name, role) = match (*made, form) {
                (Value::Constructed(_, &[name]), _)
                | (Value::Constructed(_, &[_, name]), OpticsForm::Labels) => {
                    (name.as_name()?, role.clone())
                }
                (Value::Constructed(_, &[class, name]), OpticsForm::Functions) => (
                    name.as_name()?,
                    Role::Method(class.as_name()?.into(), shared),
                ),
                _ => return None,
            };
            if role != Role::Label && !is_variable(name) {
                return None;
            }
            // Fields that are given one name share a traversal.
            match names
                .iter_mut()
                .find(|it| *it.name == *name && it.role == role)
            {
                Some(same) if same.sources.is_empty() => return None,
                Some(same) => same.sources.push(field),
                None => names.push(Planned::new(name, Some(field), role)),
            }
        }
    }
    // With no signature, a function has the most general type.
    let is_inferred = !rules.has_signatures && form == OpticsForm::Functions;
    let optics = FieldOptics {
        library,
        form,
        changes_types: !rules.is_simple || is_inferred,
        allows_isos: rules.allows_isos,
        allows_updates: rules.allows_updates,
    };
    Some(reified.plan(Maker::Fields(optics), names))
}

/// The class of a type and its first method, if it is to have one. `None` if that is not known.
fn class_of<'r>(
    reader: &mut Reader<'r>,
    namer: ClassNamer<'r>,
    ty: Value<'r>,
) -> Option<Option<(String, String)>> {
    let own = ty.as_name()?;
    let (class, method) = match namer {
        ClassNamer::None => return Some(None),
        ClassNamer::AfterType => return Some(Some((format!("Has{own}"), lowered(own)))),
        ClassNamer::Given(class, method) => (class, method),
        ClassNamer::Function(function) => match reader.apply(function, &[ty]).as_maybe()? {
            None => return Some(None),
            Some(Value::Tuple(&[class, method])) => (class.as_name()?, method.as_name()?),
            Some(_) => return None,
        },
    };
    Some(Some((class.to_owned(), method.to_owned())))
}

/// What one of the library's namers gives for a field.
fn name_field<'r>(
    reader: &mut Reader<'r>,
    namer: Namer,
    arguments: &[Value<'r>],
) -> Option<Value<'r>> {
    let [own @ .., ty, fields, field] = arguments else {
        return None;
    };
    let field = field.as_name()?;
    let mut made = Vec::new();
    if let Some((class, method)) = method_for(namer, ty.as_name()?, fields.as_list()?, field) {
        let parts = [reader.name(&class), reader.name(&method)];
        made.push(Value::Constructed("MethodName", reader.keep(parts)));
    }
    for name in functions_for(reader, namer, own, field)? {
        let name = reader.name(&name);
        made.push(Value::Constructed("TopName", reader.keep([name])));
    }
    Some(Value::List(reader.keep(made)))
}

fn functions_for<'r>(
    reader: &mut Reader<'r>,
    namer: Namer,
    own: &[Value<'r>],
    field: &str,
) -> Option<Vec<String>> {
    Some(match (namer, own) {
        (Namer::Same, _) => vec![field.to_owned()],
        (Namer::AddUnderscore, _) => vec![format!("_{field}")],
        (Namer::DropUnderscore, _) => Vec::from_iter(
            field
                .strip_prefix('_')
                .filter(|it| !it.is_empty())
                .map(lowered),
        ),
        (Namer::Listed, [pairs]) => {
            let mut names = Vec::new();
            for pair in pairs.as_list()? {
                let Value::Tuple([key, name]) = pair else {
                    return None;
                };
                if key.as_text()? == field {
                    names.push(name.as_text()?);
                }
            }
            names
        }
        (Namer::Mapped, &[function]) => {
            let field = reader.text(field);
            let names = reader.apply(function, &[field]).as_list()?;
            names.iter().map(|it| it.as_text()).collect::<Option<_>>()?
        }
        _ => Vec::new(),
    })
}

/// The class and the method that a namer gives a field, if it gives any.
fn method_for(
    namer: Namer,
    ty: &str,
    fields: &[Value<'_>],
    field: &str,
) -> Option<(String, String)> {
    // If one field starts with an underscore, only those that do count.
    let unmarked = || {
        let mut names = fields.iter().filter_map(|it| it.as_name());
        let mark = if names.any(|it| it.starts_with('_')) {
            "_"
        } else {
            ""
        };
        field.strip_prefix(mark)
    };
    let after_prefix = |rest: &str| {
        rest.starts_with(char::is_uppercase)
            .then(|| (format!("Has{rest}"), lowered(rest)))
    };
    let whole = |method: &str| (format!("Has{}", capitalised(method)), method.to_owned());
    match namer {
        Namer::CamelCase => after_prefix(unmarked()?.strip_prefix(&lowered(ty))?),
        Namer::Abbreviated => {
            let name = unmarked()?;
            after_prefix(&name[name.find(char::is_uppercase).filter(|&at| at > 0)?..])
        }
        Namer::Underscored => {
            let (_, method) = field.strip_prefix('_')?.split_once('_')?;
            Some((format!("Has_{method}"), method.to_owned()))
        }
        Namer::ClassDropUnderscore => field.strip_prefix('_').map(whole),
        Namer::ClassSame => Some(whole(field)),
        _ => None,
    }
}

fn prisms(library: OpticsLibrary, form: OpticsForm, ty: &Reified) -> Plan {
    let marked = |name: &str, times: usize| {
        let mark = if name.starts_with(char::is_uppercase) {
            "_"
        } else {
            "."
        };
        mark.repeat(times) + name
    };
    let role = match form {
        OpticsForm::Functions => Role::Function,
        OpticsForm::Classy => Role::Method(format!("As{}", ty.name).into(), ClassOrigin::Declared),
        OpticsForm::Labels => Role::Label,
    };
    let mut names = Vec::new();
    if form == OpticsForm::Classy {
        let has_namesake = ty.constructors.iter().any(|it| it.name == ty.name);
        let times = if has_namesake && library == OpticsLibrary::Lens {
            2
        } else {
            1
        };
        names.push(Planned::new(&marked(&ty.name, times), None, role.clone()));
    }
    for constructor in &ty.constructors {
        names.push(Planned::new(
            &marked(&constructor.name, 1),
            Some(constructor.id),
            role.clone(),
        ));
    }
    ty.plan(Maker::Prisms(library, form), names)
}
