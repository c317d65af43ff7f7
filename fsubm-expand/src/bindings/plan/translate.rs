//! From the language's types to Rust's.

use std::collections::{HashMap, HashSet};

use fsubm_lang::table::Table;
use fsubm_lang::typed::{Definition, ModuleId, Program, Visibility};
use fsubm_lang::types::{self, AliasId, EnumId, Type, TypeData, Types, Var};

use super::error::Untranslatable;
use super::rust_type::{Constructor, HiddenId, RustType, View};

/// The longest tuple for which Rust's standard library has its traits.
pub(super) const MAX_PARTS: usize = 12;
/// Levels of one Rust type. rustc gives up at 128 nested obligations, and each level makes a few.
pub(super) const MAX_DEPTH: usize = 24;
/// Types inside one Rust type. rustc walks a type as a tree, however much of it is shared.
pub(super) const MAX_SIZE: usize = 1_000;
/// Aliases that are unfolded for one Rust type.
const MAX_UNFOLDINGS: usize = 100_000;

/// A record or enum with no public name.
pub(crate) struct Hidden {
    pub(super) ty: Type,
    /// The module that declares its handle.
    pub(crate) module: ModuleId,
    /// Its place among that module's hidden handles.
    pub(crate) ordinal: usize,
    pub(super) variables: Vec<Var>,
    pub(super) has_polyread: bool,
}

pub(super) struct Translator<'p> {
    pub(super) types: &'p Types,
    /// Whether errors were reported, so that an error type needs no other.
    is_rejected: bool,
    public: HashSet<Definition>,
    /// The public aliases that are handles. The others are Rust aliases.
    handles: HashSet<AliasId>,
    pub(super) hidden: Table<HiddenId, Hidden>,
    hidden_by_type: HashMap<(ModuleId, Type), HiddenId>,
    hidden_counts: HashMap<ModuleId, usize>,
    /// Whether a type may still get a new hidden handle.
    pub(super) may_hide: bool,
}

/// The translation of one type.
struct Walk {
    module: ModuleId,
    open_aliases: HashSet<Type>,
    size: usize,
    unfoldings: usize,
}

type Translation = Result<RustType, Untranslatable>;

impl<'p> Translator<'p> {
    /// `named` are the modules whose public items have Rust names, which a snippet's do not.
    pub(super) fn new(program: &'p Program, named: &[ModuleId], is_rejected: bool) -> Translator<'p> {
        let items = named.iter().flat_map(|module| &program.modules[*module].items);
        let public: Vec<_> =
            items.filter(|item| item.visibility != Visibility::Private).map(|item| item.definition).collect();
        let mut translator = Translator {
            types: &program.types,
            is_rejected,
            public: public.iter().copied().collect(),
            handles: HashSet::new(),
            hidden: Table::default(),
            hidden_by_type: HashMap::new(),
            hidden_counts: HashMap::new(),
            may_hide: true,
        };
        let aliases = public.iter().filter_map(|definition| match definition {
            Definition::Alias(id) => Some(*id),
            _ => None,
        });
        let (handles, plain): (Vec<_>, Vec<_>) = aliases.partition(|id| translator.needs_a_handle(*id));
        translator.handles.extend(handles);
        // A module and its importers must number the hidden handles in its aliases alike, so these come first.
        for alias in plain.into_iter().map(|id| program.types.alias(id)) {
            _ = translator.translate(alias.module, alias.body);
        }
        translator
    }

    pub(super) fn is_handle(&self, alias: AliasId) -> bool {
        self.handles.contains(&alias)
    }

    /// `ty`, as `module` shows it to Rust.
    pub(super) fn translate(&mut self, module: ModuleId, ty: Type) -> Translation {
        self.walk(&mut Walk { module, open_aliases: HashSet::new(), size: 0, unfoldings: 0 }, ty, 0)
    }

    fn walk(&mut self, walk: &mut Walk, ty: Type, depth: usize) -> Translation {
        let types = self.types;
        let (constructor, arguments) = match types.data(ty) {
            TypeData::Readonly(inner) => return Ok(self.walk(walk, inner, depth)?.through(View::ReadOnly)),
            TypeData::Polyread(inner) => return Ok(self.walk(walk, inner, depth)?.through(View::Polyread)),
            TypeData::Intersection(parts) => return self.intersection(walk, ty, &parts, depth),
            TypeData::Field(..) | TypeData::Record(_) => return self.hide(walk, ty, depth),
            TypeData::Alias(id, arguments) if self.is_handle(id) => (Constructor::Record(id), arguments.to_vec()),
            TypeData::Alias(id, arguments) => return self.alias(walk, ty, id, &arguments, depth),
            TypeData::Error if self.is_rejected => (Constructor::Broken, Vec::new()),
            TypeData::Error => return Err(Untranslatable::TooLarge),
            TypeData::ForAll { .. } | TypeData::Bound(_) => return Err(Untranslatable::Quantifier),
            TypeData::Top => (Constructor::Opaque, Vec::new()),
            TypeData::Never => (Constructor::Never, Vec::new()),
            TypeData::Scalar(scalar) => (Constructor::Scalar(scalar), Vec::new()),
            TypeData::Var(variable) => (Constructor::Variable(variable), Vec::new()),
            TypeData::Tuple(parts) if parts.len() > MAX_PARTS => return Err(Untranslatable::TooManyParts(parts.len())),
            TypeData::Tuple(parts) => (Constructor::Tuple, parts.to_vec()),
            TypeData::Function(parameters, _) if parameters.len() > MAX_PARTS => {
                return Err(Untranslatable::TooManyParameters(parameters.len()));
            }
            TypeData::Function(parameters, result) => (Constructor::Func, vec![types.tuple(parameters), result]),
            TypeData::Array(element) => (Constructor::Array, vec![element]),
            TypeData::Map(key, value) => (Constructor::Map, vec![key, value]),
            TypeData::Enum(EnumId::OPTION, arguments) => (Constructor::Option, arguments.to_vec()),
            TypeData::Enum(EnumId::RESULT, arguments) => (Constructor::Result, arguments.to_vec()),
            TypeData::Enum(EnumId::ORDERING, _) => (Constructor::Ordering, Vec::new()),
            TypeData::Enum(id, arguments) if self.public.contains(&Definition::Enum(id)) => {
                (Constructor::Enum(id), arguments.to_vec())
            }
            TypeData::Enum(..) | TypeData::Struct(..) | TypeData::Extern(_) | TypeData::Set(_) => {
                return self.hide(walk, ty, depth);
            }
        };
        walk.count(depth)?;
        let arguments = arguments.into_iter().map(|argument| self.walk(walk, argument, depth + 1));
        Ok(RustType::new(constructor, arguments.collect::<Result<_, _>>()?))
    }

    /// An alias that is no handle.
    fn alias(&mut self, walk: &mut Walk, ty: Type, id: AliasId, arguments: &[Type], depth: usize) -> Translation {
        let alias = self.types.alias(id);
        walk.unfoldings += 1;
        if walk.unfoldings > MAX_UNFOLDINGS {
            return Err(Untranslatable::TooLarge);
        } else if !walk.open_aliases.insert(ty) {
            return Err(Untranslatable::Recursion(id));
        }
        let translation = if self.public.contains(&Definition::Alias(id)) {
            // As its own module declares it, so that the Rust alias names the very same type.
            let (user, size) = (std::mem::replace(&mut walk.module, alias.module), walk.size);
            let body = self.walk(walk, alias.body, depth)?;
            (walk.module, walk.size) = (user, size);
            self.instantiate(walk, body, &alias.parameters, arguments, depth)
        } else {
            self.walk(walk, self.types.unfold(id, &arguments.into()), depth)
        };
        walk.open_aliases.remove(&ty);
        translation
    }

    fn instantiate(
        &mut self,
        walk: &mut Walk,
        body: RustType,
        parameters: &[Var],
        arguments: &[Type],
        depth: usize,
    ) -> Translation {
        if let Some((_, argument)) =
            parameters.iter().zip(arguments).find(|(own, _)| body.constructor == Constructor::Variable(**own))
        {
            return Ok(self.walk(walk, *argument, depth)?.through(body.view));
        }
        walk.count(depth)?;
        let parts =
            body.arguments.into_iter().map(|part| self.instantiate(walk, part, parameters, arguments, depth + 1));
        Ok(RustType { arguments: parts.collect::<Result<_, _>>()?, ..body })
    }

    fn intersection(&mut self, walk: &mut Walk, ty: Type, parts: &[Type], depth: usize) -> Translation {
        // Subtyping and components both overlook `polyread`.
        let has_polyread = self.has_polyread(ty);
        match parts.iter().find(|part| !has_polyread && self.types.is_subtype(**part, ty)) {
            Some(least) => self.walk(walk, *least, depth),
            None if self.is_record(ty) && has_polyread => Ok(self.hide(walk, ty, depth)?.through(View::Polyread)),
            None if self.is_record(ty) => self.hide(walk, ty, depth),
            None => Err(Untranslatable::Intersection(ty)),
        }
    }

    fn hide(&mut self, walk: &mut Walk, ty: Type, depth: usize) -> Translation {
        let module = walk.module;
        let id = match self.hidden_by_type.get(&(module, ty)) {
            Some(known) => *known,
            None if self.may_hide => {
                let (variables, has_polyread) = (self.types.variables_in(ty), self.has_polyread(ty));
                let count = self.hidden_counts.entry(module).or_default();
                *count += 1;
                let id = self.hidden.push(Hidden { ty, module, ordinal: *count, variables, has_polyread });
                self.hidden_by_type.insert((module, ty), id);
                id
            }
            None => return Err(Untranslatable::TooLarge),
        };
        walk.count(depth)?;
        let Hidden { variables, has_polyread, .. } = &self.hidden[id];
        let variables = variables.iter().map(|variable| Constructor::Variable(*variable).into());
        let access = has_polyread.then(|| RustType::from(Constructor::Access).through(View::Polyread));
        Ok(RustType::new(Constructor::Hidden(id), variables.chain(access).collect()))
    }

    /// Whether a public alias is a record, and more than another name for a public one.
    fn needs_a_handle(&self, id: AliasId) -> bool {
        let mut body = self.types.alias(id).body;
        if !self.is_record(body) {
            return false;
        }
        loop {
            body = match self.types.data(body) {
                TypeData::Readonly(inner) => inner,
                TypeData::Alias(other, arguments) if self.public.contains(&Definition::Alias(other)) => {
                    // A Rust alias cannot recurse, as in `type Tree = Pair<Option<Tree>>`.
                    return !self.is_record(self.types.alias(other).body) || self.reaches(&arguments, id);
                }
                TypeData::Alias(other, arguments) => self.types.unfold(other, &arguments),
                _ => return true,
            };
        }
    }

    fn is_record(&self, ty: Type) -> bool {
        let components = self.types.components(ty);
        !components.is_empty() && components.iter().all(|(head, _)| matches!(head, types::Head::Field(_)))
    }

    /// Whether writing `roots` in Rust would mention `wanted`.
    fn reaches(&self, roots: &[Type], wanted: AliasId) -> bool {
        self.search(roots, |data, pending| match data {
            TypeData::Field(..) => false,
            data => {
                data.for_each_child(|child, _| pending.push(child));
                let TypeData::Alias(id, _) = data else { return false };
                pending.push(self.types.alias(id).body);
                id == wanted
            }
        })
    }

    pub(super) fn has_polyread(&self, ty: Type) -> bool {
        self.search(&[ty], |data, pending| {
            data.for_each_child(|child, _| pending.push(child));
            matches!(data, TypeData::Polyread(_))
        })
    }

    /// Whether `visit` finds something. It sees each type once, and adds those to see next.
    fn search(&self, roots: &[Type], visit: impl Fn(TypeData, &mut Vec<Type>) -> bool) -> bool {
        let (mut pending, mut seen) = (roots.to_vec(), HashSet::new());
        while let Some(ty) = pending.pop() {
            if seen.insert(ty) && visit(self.types.data(ty), &mut pending) {
                return true;
            }
        }
        false
    }
}

impl Walk {
    fn count(&mut self, depth: usize) -> Result<(), Untranslatable> {
        self.size += 1;
        if depth > MAX_DEPTH || self.size > MAX_SIZE { Err(Untranslatable::TooLarge) } else { Ok(()) }
    }
}
