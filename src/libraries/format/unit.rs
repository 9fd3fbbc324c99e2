//! The file of one unit: its modules, a table of the names that they export, and a directory of both.

use super::bytes::{Bytes, MAGIC, Table, checksum, seal, unseal};
use super::codec::{Codec, Decoder, Encoder, record};
use super::module::{LibraryModule, Module};
use crate::interface::{ModuleId, Space};
use crate::libraries::reading::Reading;
use crate::source::limits;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

/// A part of a file that is read at once, and what it must sum to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::libraries) struct Block {
    start: usize,
    length: usize,
    checksum: u64,
}

record!(Block {
    start,
    length,
    checksum
});

impl Block {
    fn within(self, file: &[u8]) -> Option<&[u8]> {
        file.get(self.start..)?.get(..self.length)
    }
}

/// What a catalog needs to know of a unit's file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct Contents {
    pub(in crate::libraries) directory: Block,
    /// The name and id of each module.
    pub(in crate::libraries) modules: Vec<(String, ModuleId)>,
}

record!(Contents { directory, modules });

impl Contents {
    /// `None` if any byte of the file is not as it was written.
    pub(in crate::libraries) fn of(file: &[u8]) -> Option<Contents> {
        let (content, start) = unseal(file)?.split_last_chunk()?;
        Decoder::new(content.get(u32::from_le_bytes(*start) as usize..)?).get()
    }
}

fn name_key(space: Space, name: &str) -> u64 {
    checksum(name.as_bytes()) ^ space as u64
}

pub(in crate::libraries) fn write(modules: &[Module]) -> (Vec<u8>, Contents) {
    let mut content = Vec::new();
    let mut append = |bytes: &[u8]| {
        content.extend(bytes);
        Block {
            start: MAGIC.len() + content.len() - bytes.len(),
            length: bytes.len(),
            checksum: checksum(bytes),
        }
    };
    let out = &mut Encoder::default();
    let mut sorted: Vec<&Module> = modules.iter().collect();
    sorted.sort_by_key(|module| module.id);
    let rows = sorted
        .iter()
        .map(|module| (module.id.0, out.put(&append(&module.write())).take()))
        .collect();
    let mut exporters: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for (position, module) in sorted.iter().enumerate() {
        for export in &module.exports {
            exporters
                .entry(name_key(export.item.space, &export.item.entry.name))
                .or_default()
                .push(position);
        }
    }
    let names = append(&Table::write(
        exporters
            .iter()
            .map(|(key, modules)| (*key, out.put(modules).take()))
            .collect(),
    ));
    let directory = append(&out.put(&names).slice(&Table::write(rows)).take());
    let contents = Contents {
        directory,
        modules: modules.iter().map(|it| (it.name.clone(), it.id)).collect(),
    };
    let start = content.len() as u32;
    content.extend(out.put(&contents).take());
    content.extend(start.to_le_bytes());
    (seal(&content), contents)
}

pub(in crate::libraries) enum Backing {
    Memory(Bytes),
    /// It is opened for each block, since a project can have more units than a process may have open files.
    File(PathBuf),
}

/// Reads nothing until it is asked for a module.
pub(in crate::libraries) struct UnitFile {
    source: Backing,
    package: Arc<str>,
    reading: Reading,
    block: Block,
    directory: OnceLock<Option<Directory>>,
    damaged: AtomicBool,
}

struct Directory {
    bytes: Bytes,
    table: Table,
    modules: Box<[OnceLock<Option<Box<LibraryModule>>>]>,
    names_block: Block,
    names: OnceLock<Option<(Bytes, Table)>>,
}

impl UnitFile {
    pub(in crate::libraries) fn new(
        source: Backing,
        package: &str,
        directory: Block,
        reading: Reading,
    ) -> UnitFile {
        let (package, damaged) = (package.into(), AtomicBool::new(false));
        UnitFile {
            source,
            package,
            reading,
            block: directory,
            directory: OnceLock::new(),
            damaged,
        }
    }

    /// It covers every module.
    #[cfg(feature = "project")]
    pub(in crate::libraries) fn checksum(&self) -> u64 {
        self.block.checksum
    }

    /// Whether some part that was asked for could not be read.
    pub(in crate::libraries) fn is_damaged(&self) -> bool {
        self.damaged.load(Ordering::Relaxed)
    }

    fn bytes(&self, block: Block) -> Option<Bytes> {
        match &self.source {
            Backing::Memory(Bytes::Borrowed(bytes)) => block.within(bytes).map(Bytes::Borrowed),
            Backing::Memory(Bytes::Owned(bytes)) => {
                block.within(bytes).map(|bytes| bytes.to_vec().into())
            }
            Backing::File(path) => {
                let is_possible = block.length as u64 <= limits::BUILD_FILE_SIZE;
                let (mut file, mut bytes) = (
                    File::open(path).ok().filter(|_| is_possible)?,
                    vec![0; block.length],
                );
                file.seek(SeekFrom::Start(block.start as u64))
                    .and_then(|_| file.read_exact(&mut bytes))
                    .ok()?;
                (checksum(&bytes) == block.checksum).then_some(bytes.into())
            }
        }
    }

    fn read<T>(&self, block: Block, open: impl FnOnce(Bytes) -> Option<T>) -> Option<T> {
        let value = self.bytes(block).and_then(open);
        self.damaged.fetch_or(value.is_none(), Ordering::Relaxed);
        value
    }

    fn directory(&self) -> Option<&Directory> {
        let open = |bytes: Bytes| {
            let input = &mut Decoder::new(&bytes);
            let (names_block, table) = (input.get()?, Table::at(&bytes, input.place()?)?);
            let modules = (0..table.len()).map(|_| OnceLock::new()).collect();
            Some(Directory {
                bytes,
                table,
                modules,
                names_block,
                names: OnceLock::new(),
            })
        };
        self.directory
            .get_or_init(|| self.read(self.block, open))
            .as_ref()
    }

    pub(in crate::libraries) fn module(&self, id: ModuleId) -> Option<&LibraryModule> {
        let Directory {
            bytes,
            table,
            modules,
            ..
        } = self.directory()?;
        let position = table.find(bytes, id.0).next()?;
        let read = || {
            let open =
                |bytes| LibraryModule::open(id, Arc::clone(&self.package), self.reading, bytes);
            self.read(Decoder::new(table.row(bytes, position)?).get()?, open)
                .map(Box::new)
        };
        modules[position].get_or_init(read).as_deref()
    }

    /// The modules that export a name in some reading.
    pub(in crate::libraries) fn exporters(
        &self,
        space: Space,
        name: &str,
    ) -> Option<Vec<ModuleId>> {
        let directory = self.directory()?;
        let open = |bytes: Bytes| Table::at(&bytes, 0..bytes.len()).map(|table| (bytes, table));
        let (bytes, table) = directory
            .names
            .get_or_init(|| self.read(directory.names_block, open))
            .as_ref()?;
        let row = table.row(bytes, table.find(bytes, name_key(space, name)).next()?)?;
        let positions: Vec<usize> = Decoder::new(row).get()?;
        let id = |position| {
            directory
                .table
                .keys(&directory.bytes)
                .nth(position)
                .map(ModuleId)
        };
        positions.into_iter().map(id).collect()
    }
}
