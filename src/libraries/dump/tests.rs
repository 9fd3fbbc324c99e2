use super::names::Renamed;
use super::read::DumpReader;
use super::run::{compiler, finish};
use super::*;
use crate::interface::*;
use crate::libraries::format::module::Module;
use crate::libraries::installed::ghc::{Ghc, Private};
use crate::libraries::set::LibrarySet;
use crate::libraries::testing::{entity, entry, set_of, show};
use crate::source::limits;
use std::fs;
use std::path::{Path, PathBuf};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/libraries")
        .join(name)
}

fn read(dump: &str) -> Result<Module, Failure> {
    DumpReader::new(dump.as_bytes(), Renamed::default()).module(true)
}

/// `tests/libraries/Sample.hs`, after a trip through the binary format.
struct Sample(LibrarySet);

impl Sample {
    fn module(&self) -> &dyn Interface {
        self.0.module(ModuleId::new("sample-1", "Sample")).unwrap()
    }

    fn get(&self, space: Space, name: &str) -> &Entity {
        entity(&self.0, entry(self.module(), space, name).id).unwrap()
    }

    fn show(&self, types: &[Stored]) -> String {
        types
            .iter()
            .map(|ty| show(&self.0, ty))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn equation(&self, equation: &Equation) -> String {
        format!(
            "{} = {}",
            self.show(&equation.arguments),
            show(&self.0, &equation.result)
        )
    }

    fn check(dump: &str) {
        let sample = Sample(set_of(&[read(dump).unwrap()]));
        sample.check_types();
        sample.check_exports();
        sample.check_data();
        sample.check_classes();
        sample.check_families();
    }

    fn check_types(&self) {
        for (name, expected) in [
            // Under LinearTypes the fields of a GADT are not linear, and `Many` is another unit's.
            ("Number", "FUN <outside> N (Expr N)"),
            ("once", "forall a. FUN <outside> #0 #0"),
            (
                "Apply",
                "forall a b. Container #1 => \
                 FUN <outside> (Expr (#1 -> #0)) (FUN <outside> (Expr #1) (Expr #0))",
            ),
            ("Tagged", "forall k tag a. #2 -> Tagged #0 #1 #2"),
            ("Nested", "forall a. [] (Vector #0) -> Vector ([] #0)"),
            ("right", "forall a b. Pair #0 #1 -> #1"),
            ("convert", "forall a b. Convert #0 #1 => #0 -> #1"),
            ("Zero", "forall c. Container #0 => #0"),
            ("Point", "N -> N -> (,) N N"),
            (
                "shapes",
                "(#,#) LiftedRep LiftedRep N () -> (#|#) LiftedRep LiftedRep N ([] N) -> (forall a. #0 -> #0) -> N",
            ),
            ("secret", "Hidden"),
        ] {
            let found = show(&self.0, &self.get(Space::Value, name).ty);
            assert_eq!(
                found.replace("(BoxedRep Lifted)", "LiftedRep"),
                expected,
                "{name}"
            );
        }
        assert!(
            show(&self.0, &self.get(Space::Value, "labelled").ty)
                .contains(r#""a \"b\"\n" 18446744073709551616"#)
        );
        assert!(self.get(Space::Value, "once").linear && !self.get(Space::Value, "Apply").linear);
        assert_eq!(
            self.get(Space::Value, "old").warning.as_deref(),
            Some("use Z")
        );
        let Definition::Synonym { arity: 1, body } = &self.get(Space::Type, "Both").definition
        else {
            panic!()
        };
        assert_eq!(body.head(), Some(built_in::Shape::Constraints.of(2)));
        assert_eq!(self.show(body.spine().1), "Container #0, ~ Type #0 N");
    }

    fn check_exports(&self) {
        let (module, exports) = (self.module(), self.module().exports());
        let children = |name: &str| {
            let children = exports.children(&entry(module, Space::Type, name).as_parent());
            let mut names: Vec<&str> = children.iter().map(|(_, child)| &*child.name).collect();
            names.sort_unstable();
            names.join(" ")
        };
        assert_eq!(children("N"), "One S Z");
        assert_eq!(children("Vector"), "Flat Nested rows");
        assert_eq!(children("Container"), "Element depth size");
        let mut fields: Vec<EntityId> = exports
            .get(Space::Value, "left")
            .map(|field| field.id)
            .collect();
        fields.sort_by_key(|&id| id != EntityId::field(module.id(), "Pair", "left"));
        assert_eq!(
            fields,
            ["Pair", "Other"].map(|owner| EntityId::field(module.id(), owner, "left"))
        );
        assert_eq!(
            entry(module, Space::Value, "down").id,
            EntityId::field(module.id(), "Point", "down")
        );
        assert_eq!(
            entry(module, Space::Value, "+++").fixity.to_string(),
            "infixr 5"
        );
        let declared = module.declared().unwrap();
        let hidden = declared.get(Space::Value, "Hidden").next().unwrap();
        assert!(
            !exports.contains(Space::Type, "Hidden")
                && hidden.parent.as_ref().unwrap().name == "Hidden".into()
        );
        assert!(
            declared
                .iter()
                .all(|(_, entry)| !entry.name.contains(['$', ':'])),
            "{declared:?}"
        );
        let complete = ["Z", "One"].map(|name| entry(module, Space::Value, name).id);
        assert!(
            matches!(module.complete_sets(), [set] if set.len() == 2 && complete.iter().all(|it| set.contains(it)))
        );
        assert!(!module.orphans().contains(&module.id()));
    }

    fn check_data(&self) {
        let tagged = self.get(Space::Type, "Tagged").as_data().unwrap();
        assert_eq!(
            tagged.roles,
            [Role::Nominal, Role::Nominal, Role::Representational]
        );
        assert_eq!(tagged.form, DataForm::Newtype);
        assert_eq!(
            self.get(Space::Type, "Expr")
                .as_data()
                .unwrap()
                .binders
                .len(),
            1
        );
        assert_eq!(
            self.get(Space::Value, "S").arguments().unwrap(),
            [Argument {
                field: None,
                strict: true
            }]
        );
        let field = |id: EntityId| match &self.module().entity(id).unwrap().definition {
            Definition::Field(field) => field.clone(),
            other => panic!("{other:?}"),
        };
        let owners = ["Pair", "Half"]
            .map(|name| self.get(Space::Value, name).id)
            .to_vec();
        assert_eq!(
            field(EntityId::field(self.module().id(), "Pair", "left")),
            Field {
                constructors: owners,
                escapes: false
            }
        );
        assert!(field(self.get(Space::Value, "content").id).escapes);
        assert_eq!(
            field(self.get(Space::Value, "across").id).constructors,
            [self.get(Space::Value, "Point").id]
        );
        let Definition::PatternSynonym(zero) = &self.get(Space::Value, "Zero").definition else {
            panic!()
        };
        assert_eq!(
            (
                zero.universals,
                zero.required,
                zero.existentials,
                zero.bidirectional
            ),
            (1, 1, 0, false)
        );
    }

    fn check_classes(&self) {
        let container = self.get(Space::Type, "Container");
        let methods = ["size", "depth"].map(|name| Formula::Method(name.into()));
        assert_eq!(
            container.as_class().unwrap().minimal,
            Formula::Any(methods.to_vec())
        );
        let Definition::Method(size) = &self.get(Space::Value, "size").definition else {
            panic!()
        };
        let signature = self.show(size.default_signature.as_slice());
        assert_eq!(
            signature,
            "forall c. Container #0 => forall a. ~ Type #0 ([] #1) => #0 -> N"
        );
        let convert = self.get(Space::Type, "Convert").as_class().unwrap();
        assert_eq!(
            convert.dependencies,
            [Dependency {
                from: vec![0],
                to: vec![1]
            }]
        );
        assert_eq!(self.show(&convert.superclasses), "Container #0");
        let describe = |it: &Instance| {
            (
                self.show(&it.arguments),
                self.show(&it.context),
                it.overlap.overlapping,
            )
        };
        let mut instances: Vec<_> = self
            .module()
            .instances(container.id)
            .iter()
            .map(describe)
            .collect();
        instances.sort();
        assert_eq!(
            instances,
            [
                ("#0 -> #1".into(), "".into(), false),
                ("(,) #0 #0".into(), "Container #0".into(), true)
            ]
        );
    }

    fn check_families(&self) {
        let family = |name: &str| self.get(Space::Type, name).as_family().unwrap();
        let declared = |name: &str| &self.module().equations(self.get(Space::Type, name).id)[0];
        let FamilyForm::Closed(plus) = &family("Plus").form else {
            panic!()
        };
        assert_eq!(self.equation(&plus[1]), "S #0, #1 = S (Plus #0 #1)");
        assert_eq!(
            (&family("Flip").form, &family("Flip").injective[..]),
            (&FamilyForm::Open, &[0][..])
        );
        assert_eq!(self.equation(declared("Flip")), "(,) N N = [] N");
        let instance = EntityId::data_instance(self.module().id(), "Nested");
        assert_eq!(
            declared("Vector").result,
            Stored::Con(instance).apply([Stored::Var(0)])
        );
        let data = self.module().entity(instance).unwrap().as_data().unwrap();
        assert_eq!(self.show(data.instance_of.as_slice()), "Vector ([] #0)");
        let element = family("Element").associated.as_ref().unwrap();
        assert_eq!(element.shared, [Some(0), None]);
        assert_eq!(
            self.equation(element.default.as_ref().unwrap()),
            "#0, #1 = [] #1"
        );
    }
}

#[test]
fn the_dumps_of_each_ghc_mean_the_same() {
    for version in ["9.0", "9.6", "9.10"] {
        println!("GHC {version}");
        Sample::check(&fs::read_to_string(fixture(&format!("Sample-{version}.dump"))).unwrap());
    }
}

#[test]
fn a_warning_on_a_whole_module_is_kept() {
    let dump = fs::read_to_string(fixture("Sample-9.6.dump")).unwrap();
    let plain = Sample(set_of(&[read(&dump).unwrap()]));
    assert_eq!(plain.module().warning(), None);

    let records = dump.strip_suffix("end \n").unwrap();
    let dump = format!("{records}warning 1 \"retired \nend \n");
    let warned = Sample(set_of(&[read(&dump).unwrap()]));
    assert_eq!(warned.module().warning().map(|it| &**it), Some("retired"));
    assert!(warned.module().unread().is_none());
}

/// With `UPDATE_GOLDEN=1` it also rewrites the dump for the GHC that it finds.
#[test]
#[ignore = "needs GHC"]
fn the_installed_ghc_gives_such_a_dump() {
    let private = Private::new().unwrap();
    let Ok(ghc) = Ghc::find(None, None, &private) else {
        panic!("this test needs GHC on the PATH");
    };
    let folder = private.path().join("built");
    let mut command = compiler(&ghc, &private, &["base"]);
    command.args([
        "-this-unit-id=sample-1",
        "-fno-code",
        "-fwrite-interface",
        "-outputdir",
    ]);
    finish(command.arg(&folder).arg(fixture("Sample.hs"))).unwrap();
    let request = private.path().join("request");
    fs::write(
        &request,
        format!("private {}\n", folder.join("Sample.hi").display()),
    )
    .unwrap();
    let (databases, home) = (
        vec![ghc.global_database.clone()],
        Some(("sample-1".to_owned(), folder)),
    );
    let around = Surroundings {
        libdir: ghc.libdir.clone(),
        databases,
        home,
        ..Surroundings::default()
    };
    let mut dumper = private.command(&compile(&ghc, &private).unwrap());
    let output = dumper
        .args(around.arguments())
        .stdin(fs::File::open(request).unwrap())
        .output()
        .unwrap();
    let dump = String::from_utf8(output.stdout).unwrap();
    if std::env::var_os("UPDATE_GOLDEN").is_some_and(|value| value == "1") {
        fs::write(
            fixture(&format!("Sample-9.{}.dump", ghc.version.0[1])),
            &dump,
        )
        .unwrap();
    }
    Sample::check(&dump);
}

#[test]
fn a_dump_that_is_cut_or_garbled_fails_without_a_panic() {
    let dump = fs::read_to_string(fixture("Sample-9.6.dump")).unwrap();
    for length in (0..dump.len()).step_by(97) {
        assert!(
            matches!(read(&dump[..length]), Err(Failure::Dumper(_))),
            "{length}"
        );
    }
    let words: Vec<&str> = dump.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(11);
    let garbled = (0..300).map(|_| {
        let mut garbled = words.clone();
        garbled[random.usize(..words.len())] = random
            .choice(["", "-1", "99999999999", "c", "\"\\"])
            .unwrap();
        read(&garbled.join(" ")).map(|module| set_of(&[module]))
    });
    assert!(garbled.filter(Result::is_err).count() > 200);
    assert_eq!(
        read("failed \"no\\32;file\n"),
        Err(Failure::File("no file".to_owned()))
    );
}

#[test]
fn a_type_past_the_limit_of_depth_is_cut_off() {
    let ty = "-> ? ".repeat(100_000);
    let dump =
        format!("module \"u \"M 0 0\nname \"u \"M 1 \"x 0 variable\nvariable 0 0 {ty}n 1 0\nend\n");
    let (set, id) = (
        set_of(&[read(&dump).unwrap()]),
        EntityId::new(ModuleId::new("u", "M"), Space::Value, "x"),
    );
    let results = std::iter::successors(Some(&entity(&set, id).unwrap().ty), |ty| {
        ty.spine().1.get(1)
    });
    assert_eq!(
        results.enumerate().last(),
        Some((limits::LIBRARY_TYPE_DEPTH, &Stored::Unknown))
    );
}
