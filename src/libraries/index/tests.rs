use super::make::Indexed;
use super::manifest::{Manifest, RELEASE};
use super::*;
use crate::interface::Supply;
use crate::interface::*;
use crate::libraries::View;
use machine::Machine;
use serde_json::{Value, json};
use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, SystemTime};

#[path = "../../../tests/libraries/machine.rs"]
mod machine;

struct Silent;

impl Observer for Silent {
    fn waiting(&self) {}

    fn reading(&self, _: usize, _: &str) {}

    fn reading_source(&self, _: usize) {}

    fn advance(&self) {}

    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Machine {
    fn cache(&self) -> Cache {
        Cache {
            folder: self.path("cache"),
        }
    }

    fn index_as(&self, subject: Subject) -> Indexed {
        let (cache, ghc) = (&self.cache(), self.path("ghc/ghc"));
        let request = Request {
            cache,
            ghc: Some(&ghc),
            outlines: &crate::project::outlines,
            modules: &crate::project::library_modules,
            observer: &Silent,
        };
        let mut indexed = None;
        index(&request, &[subject], |_, outcome| {
            indexed = Some(outcome.unwrap())
        })
        .unwrap();
        indexed.unwrap()
    }

    fn index(&self) -> Indexed {
        self.index_as(Subject::Package(self.path("project")))
    }

    fn view_in(
        &self,
        indexes: &Indexes,
        component: &str,
        dependencies: &str,
    ) -> (View, Option<String>) {
        let dependencies: Vec<String> =
            dependencies.split_whitespace().map(str::to_owned).collect();
        let folder = &self.path("project");
        indexes.view(
            Importer::Component {
                folder,
                package: "app",
                component,
                dependencies: &dependencies,
                bounds: &[],
            },
            None,
        )
    }

    fn view(&self, dependencies: &str) -> (View, Option<String>) {
        self.view_in(&Indexes::new(Some(self.cache())), "lib", dependencies)
    }

    fn loose_view(&self, folder: &str) -> (View, Option<String>) {
        Indexes::new(Some(self.cache())).view(Importer::Loose(&self.path(folder)), None)
    }

    /// Writes cabal's plan. The store is `store`, and `base` is in the plan too.
    fn plan(&self, mut entries: Vec<Value>) {
        entries.push(json!({"type": "pre-existing", "id": "base-4.0", "pkg-name": "base"}));
        let plan = json!({"compiler-id": "ghc-9.6.99", "install-plan": entries});
        self.write("project/cabal.project", "store-dir: ../store\n");
        self.write("project/dist-newstyle/cache/plan.json", &plan.to_string());
    }

    fn planned(&self, package: &str, folder: &str, component: &str, depends: &[&str]) -> Value {
        let id = format!(
            "{package}-1-inplace{}",
            component.strip_prefix("lib").unwrap_or(component)
        );
        let (source, dist_dir) = (
            self.path(folder),
            self.path(&format!("{BUILT}/{package}-1")),
        );
        json!({"id": id, "pkg-name": package, "component-name": component, "depends": depends, "style": "local",
               "pkg-src": {"path": source}, "dist-dir": dist_dir})
    }

    /// Writes a file as if it were some time after everything else.
    fn edit(&self, relative: &str, text: &str) {
        self.write(relative, text);
        set_modified(
            &self.path(relative),
            SystemTime::now() + Duration::from_secs(60),
        );
    }
}

const STORE: &str = "store/ghc-9.6.99-abcd/package.db";
const IN_PLACE: &str = "project/dist-newstyle/packagedb/ghc-9.6.99";
const BUILT: &str = "project/dist-newstyle/build/some-system/ghc-9.6.99";

fn set_modified(path: &Path, time: SystemTime) {
    File::options()
        .write(true)
        .open(path)
        .unwrap()
        .set_modified(time)
        .unwrap();
}

fn stored(id: &str) -> Value {
    json!({"id": id, "pkg-name": id.split('-').next(), "component-name": "lib", "style": "global"})
}

/// What an import finds, in words.
fn found(view: &View, module: &str, package: Option<&str>) -> String {
    match view.find(module, package) {
        Supply::Module(module) => format!("{}:{}", module.package(), module.name()),
        Supply::Ambiguous(mut packages) => {
            packages.sort_unstable();
            packages.join(" or ")
        }
        Supply::Hidden(package) => format!("hidden in {package}"),
        Supply::NotDependedOn(package) => format!("needs {package}"),
        Supply::Absent => "absent".to_owned(),
    }
}

fn version_of(view: &View, package: &str) -> Option<Vec<u32>> {
    view.versions()
        .find(|(name, _)| *name == package)
        .map(|(_, version)| version.to_vec())
}

fn assert_ignored((view, message): (View, Option<String>), reason: &str) {
    assert!(
        message
            .as_ref()
            .is_some_and(|message| message.contains(reason)),
        "{message:?}"
    );
    assert_eq!(view.set().ghc_version(), None);
}

#[test]
fn imports_follow_what_the_database_says() {
    let machine = Machine::new();
    let global = "ghc/global";
    machine.install(global, "deep-1", &["Deep", "Shared"], "");
    machine.install(global, "one-1", &["Same"], "");
    machine.install(
        global,
        "one-2.10",
        &["Same", "One", "Inner"],
        "exposed-modules: Moved from deep-1:Deep\ndepends: deep-1",
    );
    machine.install(
        global,
        "two-1",
        &["Same"],
        "exposed-modules: Moved from deep-1:Deep\nhidden-modules: Secret\ndepends: deep-1",
    );
    machine.compile("ghc/two-1", "two-1", "Secret");
    machine.install(global, "z-1", &["Sub"], "package-name: two\nlib-name: sub");
    machine.install(global, "unused-1", &["Unused"], "");
    machine.package("base, one < 2, two:{two, sub}");
    let indexed = machine.index();
    assert_eq!(
        (indexed.units, indexed.changed, indexed.warnings),
        (5, true, Vec::new())
    );
    let (view, message) = machine.view("base one two two:sub");
    assert!(message.is_none() && view.is_complete());
    assert_eq!(version_of(&view, "one"), Some(vec![2, 10]));
    for (module, package, expected) in [
        ("Same", None, "one or two"),
        ("Same", Some("two"), "two:Same"),
        ("Moved", None, "deep:Deep"),
        ("Secret", None, "hidden in two"),
        ("Sub", None, "two:Sub"),
        ("Shared", None, "needs deep"),
        ("Data.Map", None, "needs containers"),
        ("Unused", None, "absent"),
    ] {
        assert_eq!(found(&view, module, package), expected, "{module}");
    }
    assert!(!machine.index().changed);
}

#[test]
fn what_cannot_be_had_is_named_and_the_rest_is_kept() {
    let machine = Machine::new();
    machine.install_sample();
    machine.install("ghc/global", "app-0", &["App"], "");
    machine.install("ghc/global", "plugin-1", &["Plugin"], "depends: app-0");
    machine.install("ghc/global", "orphaned-1", &["Orphaned"], "depends: gone-1");
    machine.install("ghc/global", "refused-1", &["Refused"], "");
    machine.write("ghc/refused-1/Refused.hi", "failed \"bad\\32;magic\n");
    machine.install("ghc/global", "crash-1", &["Crash"], "");
    machine.write("ghc/crash-1/Crash.hi", "module \"crash-1 \"Crash 0 0\n");
    machine.package("base, sample, lens, plugin, orphaned, refused, crash");
    let warnings = machine.index().warnings.join("\n");
    for words in [
        "not installed: lens, orphaned; run `cabal build",
        "installed app, and not this one: plugin",
        "bad magic",
    ] {
        assert!(warnings.contains(words), "{warnings}");
    }
    let (view, message) = machine.view("base sample lens plugin refused crash");
    assert_eq!(
        (view.missing().join(" "), view.is_complete(), message),
        ("lens plugin refused crash".into(), false, None)
    );
    assert_eq!(view.exporters(Space::Value, "labelled"), ["Sample"]);
    let (view, message) = machine.view("base added");
    assert!(view.missing() == ["added"] && message.unwrap().contains("before `added` was needed"));
}

#[test]
fn an_installed_copy_stands_in_for_the_projects_library_while_its_names_stay_in_place() {
    let machine = Machine::new();
    machine.install_sample();
    machine.install("ghc/global", "tool-1", &["Tool"], "depends: sample-1");
    let package = "name: sample\nversion: 1.0.5\nlibrary\n  exposed-modules: Sample, Moved\n\
                   test-suite t\n  build-depends: sample, tool\n";
    machine.write("project/sample.cabal", package);
    machine.write("project/Sample.hs", "module Sample where\ndata N\n");
    machine.write("project/Moved.hs", "module Moved where\n");
    assert_eq!(machine.index().warnings, [""; 0]);
    let (view, _) = machine.view("tool sample");
    assert_eq!(view.missing(), ["sample"]);
    let own = ModuleId::new(&local_unit("sample", "lib"), "Sample");
    assert!(view.set().module(own).is_some());

    machine.write("project/Sample.hs", "module Sample where\n");
    machine.write("project/Moved.hs", "module Moved where\ndata N\n");
    let (view, message) = machine.view("tool");
    assert!(view.missing() == ["tool"] && message.unwrap().ends_with("; run `offside index`"));
    assert!(machine.index().warnings[0].contains("installed sample, and not this one: tool"));
}

#[test]
fn a_plan_gives_each_component_its_own_versions() {
    let machine = Machine::new();
    for id in ["dep-1-aa", "dep-2-bb", "dep-3-cc", "flagged-1-dd"] {
        machine.install(STORE, id, &["Dep"], "");
    }
    machine.write(
        "project/app.cabal",
        "name: app\nlibrary\n  build-depends: dep\nexecutable old\n  build-depends: app, dep\n",
    );
    let plan = |library: &str| {
        let own = |name, depends: &[&str]| machine.planned("app", "project", name, depends);
        let own = [
            own("lib", &[library]),
            own("exe:old", &["app-1-inplace", "dep-1-aa", "flagged-1-dd"]),
        ];
        machine.plan(
            own.into_iter()
                .chain([library, "dep-1-aa", "flagged-1-dd"].map(stored))
                .collect(),
        );
    };
    plan("dep-2-bb");
    assert_eq!(machine.index().warnings, [""; 0]);
    let indexes = Indexes::new(Some(machine.cache()));
    let [library, old] =
        ["lib", "exe:old"].map(|component| machine.view_in(&indexes, component, "dep").0);
    assert_eq!(
        (version_of(&library, "dep"), version_of(&old, "dep")),
        (Some(vec![2]), Some(vec![1]))
    );
    assert_eq!(
        (found(&library, "Dep", None), found(&old, "Dep", None)),
        ("dep:Dep".into(), "dep or flagged".into())
    );
    assert!(std::sync::Arc::ptr_eq(library.set(), old.set()));
    assert_eq!(
        indexes.ghc_version(&machine.path("project")),
        "9.6.99".parse().ok()
    );

    let file = "project/dist-newstyle/cache/plan.json";
    machine.edit(
        file,
        &(fs::read_to_string(machine.path(file)).unwrap() + " "),
    );
    assert_eq!(machine.view("dep").1, None);
    plan("dep-3-cc");
    assert_ignored(machine.view("dep"), "the build plan has changed");
}

#[test]
fn what_is_built_in_place_has_the_ids_of_its_source_and_goes_out_of_date() {
    let machine = Machine::new();
    machine.package("base, core");
    machine.write("project/App.hs", "");
    machine.write(
        "project/core/core.cabal",
        "name: core\nlibrary\n  exposed-modules: Core\n",
    );
    machine.write("project/core/Core.hs", "");
    machine.plan(vec![
        machine.planned("app", "project", "lib", &["core-1-inplace"]),
        machine.planned("core", "project/core", "lib", &[]),
    ]);
    assert!(machine.index().warnings[0].starts_with("not built yet: core; run `cabal build all`"));
    machine.install(IN_PLACE, "core-1-inplace", &["Core"], "abi: inplace");
    machine.compile(&format!("{BUILT}/app-1/build"), "app-1-inplace", "App");
    assert_eq!(machine.index().warnings, [""; 0]);

    let (view, source) = (machine.view("base core").0, machine.path("project/App.hs"));
    let Supply::Module(core) = view.find("Core", None) else {
        panic!()
    };
    assert_eq!(core.id(), ModuleId::new(&local_unit("core", "lib"), "Core"));
    assert_eq!(
        view.built("App", &source)
            .unwrap()
            .interface()
            .unwrap()
            .id(),
        ModuleId::new(&local_unit("app", "lib"), "App")
    );
    assert_eq!(
        view.build_folders(),
        [machine.path(&format!("{BUILT}/app-1/build"))]
    );

    // Only a change of content counts, even across a new index.
    machine.edit("project/core/Core.hs", "");
    assert!(machine.index().warnings.is_empty() && machine.view("base core").0.is_complete());
    machine.edit("project/App.hs", "x = 1");
    assert!(view.built("App", &source).is_none());
    machine.edit("project/core/Core.hs", "x = 1");
    let (view, message) = machine.view("base core");
    assert!(
        view.missing() == ["core"]
            && message
                .unwrap()
                .starts_with("`core`, or a package that it uses, has changed")
    );
    assert!(machine.index().warnings[0].starts_with("changed since the last build"));

    let interface = format!("{IN_PLACE}/../core-1-inplace/Core.hi");
    machine.edit(&interface, "module \"core-1-inplace \"Core 1 0\nend\n");
    machine.index();
    let view = machine.view("base core").0;
    assert!(
        matches!(view.find("Core", None), Supply::Module(core) if core.orphans() == [core.id()])
    );
    assert_eq!(
        machine.cached("unit").len(),
        3,
        "the files of earlier builds are removed"
    );
}

#[test]
fn files_in_no_package_see_what_plain_ghc_sees() {
    let machine = Machine::new();
    machine.install("ghc/global", "dep-1", &["Old"], "");
    machine.install("ghc/global", "dep-2", &["New"], "");
    machine.install("ghc/global", "shy-1", &["Shy"], "exposed: False");
    machine.write("scripts/inner/A.hs", "");
    machine.index_as(Subject::Loose(machine.path("scripts")));
    let (view, message) = machine.loose_view("scripts/inner");
    assert!(message.is_none() && view.is_complete());
    assert_eq!(
        ["New", "Old", "Shy"].map(|name| found(&view, name, None)),
        ["dep:New", "absent", "absent"]
    );
    assert!(!machine.loose_view("project").0.is_complete());

    let (architecture, system) = (
        crate::syntax::platform::architecture(),
        crate::syntax::platform::os(),
    );
    let environment = format!("scripts/inner/.ghc.environment.{architecture}-{system}-9.6.99");
    machine.install(STORE, "extra-1-aa", &["Extra"], "");
    machine.write(
        &environment,
        &format!("-- by hand\npackage-db ../../{STORE}\npackage-id extra-1-aa\npackage dep-1\n"),
    );
    assert_ignored(machine.loose_view("scripts/inner"), "does not cover");
    machine.index_as(Subject::Loose(machine.path("scripts/inner")));
    let view = machine.loose_view("scripts/inner").0;
    assert_eq!(
        ["New", "Old", "Extra"].map(|name| found(&view, name, None)),
        ["absent", "dep:Old", "extra:Extra"]
    );

    machine.install("ghc/global", "later-1", &[], "");
    assert_ignored(machine.loose_view("scripts"), "package.cache has changed");
}

fn indexed_sample() -> Machine {
    let machine = Machine::new();
    machine.install_sample();
    machine.package("base, sample");
    machine.index();
    machine
}

#[test]
fn an_index_is_ignored_once_its_surroundings_change() {
    let machine = indexed_sample();
    machine.install("ghc/global", "base-4.0", &["Prelude"], "abi: 1234");
    assert_ignored(machine.view("base"), "base-4.0.conf has changed");
    assert!(machine.index().changed && machine.view("base").1.is_none());
    machine.plan(Vec::new());
    assert_ignored(machine.view("base"), "built in another way");
}

#[test]
fn a_file_that_is_cut_short_missing_or_from_another_release_is_made_again() {
    let machine = indexed_sample();
    let manifest = &machine.cached("index")[0];
    for path in machine.cached("unit").iter().chain([manifest]) {
        let whole = fs::read(path).unwrap();
        for length in [0, 5, whole.len() / 2, whole.len() - 1] {
            fs::write(path, &whole[..length]).unwrap();
            assert_ignored(machine.view("base"), "damaged");
        }
        assert!(machine.index().changed && machine.view("base").1.is_none());
    }
    fs::remove_file(&machine.cached("unit")[0]).unwrap();
    assert_ignored(machine.view("base"), "damaged");

    machine.index();
    let (content, catalog) = Manifest::read(manifest).unwrap();
    let mut other_format = content.file(RELEASE, &catalog);
    other_format[7] += 1;
    for other in [content.file("0.0.1", &catalog), other_format] {
        fs::write(manifest, other).unwrap();
        assert_ignored(machine.view("base"), "another release");
        assert!(
            machine.index().notes[0].contains("another release")
                && machine.view("base").1.is_none()
        );
    }
}

#[test]
fn a_copied_cache_is_still_good() {
    let machine = indexed_sample();
    machine
        .cached("unit")
        .iter()
        .for_each(|path| set_modified(path, SystemTime::UNIX_EPOCH));
    let (view, message) = machine.view("base sample");
    assert_eq!(
        (found(&view, "Sample", None), message),
        ("sample:Sample".to_owned(), None)
    );
}

/// All that the view says of `Sample`.
fn contents(view: &View) -> Option<String> {
    let Supply::Module(module) = view.find("Sample", None) else {
        return None;
    };
    let entities = module
        .exports()
        .iter()
        .map(|(_, it)| (it, module.entity(it.id), module.instances(it.id)));
    Some(format!(
        "{:?} {:?}",
        entities.collect::<Vec<_>>(),
        view.exporters(Space::Value, "once")
    ))
}

#[test]
fn a_flipped_bit_is_never_misread() {
    let machine = indexed_sample();
    let expected = contents(&machine.view("base sample").0).unwrap();
    let sample = machine
        .cached("unit")
        .into_iter()
        .max_by_key(|path| fs::metadata(path).unwrap().len())
        .unwrap();
    let (mut random, mut noticed_late) = (fastrand::Rng::with_seed(11), 0);
    for path in [sample, machine.cached("index").remove(0)] {
        let (whole, time) = (
            fs::read(&path).unwrap(),
            fs::metadata(&path).unwrap().modified().unwrap(),
        );
        // A failing disk does not change a file's time.
        let write = |bytes: &[u8]| {
            fs::write(&path, bytes)
                .map(|()| set_modified(&path, time))
                .unwrap()
        };
        for _ in 0..200 {
            let mut flipped = whole.clone();
            flipped[random.usize(..whole.len())] ^= 1 << random.u8(..8);
            write(&flipped);
            let indexes = Indexes::new(Some(machine.cache()));
            let (view, message) = machine.view_in(&indexes, "lib", "base sample");
            if contents(&view).as_ref() != Some(&expected) {
                assert!(!view.is_complete() && (message.is_some() || view.set().is_damaged()));
                assert_ignored(machine.view_in(&indexes, "lib", "base sample"), "damaged");
                noticed_late += usize::from(message.is_none());
            }
        }
        write(&whole);
    }
    assert!(noticed_late > 100, "{noticed_late}");
}
