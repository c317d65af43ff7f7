//! From the language's types to Rust's.

use fsubm_lang::collections::{CollectVec, HashSet, PushAll};
use fsubm_lang::typed::{Definition, ModuleId, Program, Visibility};
use fsubm_lang::types::{AliasId, EnumId, Type, TypeData, Types, Var};

use super::error::Untranslatable;
use super::hidden::HiddenTypes;
use super::limits::{MAX_DEPTH, MAX_PARTS, MAX_SIZE};
use super::rust_type::{Constructor, RustType, View};
use super::shape::{always_writable, has_polyread, holds_a_struct, is_record, mentions_alias};

/// Aliases that are unfolded for one Rust type.
const MAX_UNFOLDINGS: usize = 100_000;

pub(super) struct Translator<'p> {
    types: &'p Types,
    /// Whether errors were reported, so that an error type needs no other.
    has_errors: bool,
    /// The items that have a name in Rust.
    public: HashSet<Definition>,
    /// The public aliases that are handles. The others are Rust aliases.
    handles: HashSet<AliasId>,
    pub(super) hidden: HiddenTypes,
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
    pub(super) fn new(program: &'p Program, named: &[ModuleId], has_errors: bool) -> Translator<'p> {
        let (mut public, mut hidden) = (Vec::new(), HiddenTypes::default());
        for (id, module) in program.modules.iter() {
            for item in &module.items {
                let is_public = item.visibility != Visibility::Private && named.contains(&id);
                public.push_all(is_public.then_some(item.definition));
                if is_public || matches!(item.definition, Definition::Extern(_)) {
                    hidden.reserve_name(id, item.name.name.clone());
                }
            }
        }
        let aliases: Vec<AliasId> = public
            .iter()
            .filter_map(|definition| if let Definition::Alias(id) = definition { Some(*id) } else { None })
            .collect_vec();
        let (types, public) = (&program.types, public.into_iter().collect());
        let mut translator = Translator { types, has_errors, public, handles: HashSet::new(), hidden, may_hide: true };
        let (handles, plain): (Vec<_>, Vec<_>) = aliases.into_iter().partition(|id| translator.needs_a_handle(*id));
        translator.handles.extend(handles);
        // A module and its importers must give the hidden handles in its aliases the same names, so these come first.
        for alias in plain.into_iter().map(|id| types.alias(id)) {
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
            TypeData::Alias(id, arguments) if self.is_handle(id) => (Constructor::Record(id), arguments.to_vec()),
            TypeData::Alias(id, arguments) => return self.alias(walk, ty, id, &arguments, depth),
            TypeData::Error if self.has_errors => (Constructor::Broken, Vec::new()),
            TypeData::Error => return Err(Untranslatable::TooLarge),
            TypeData::ForAll { .. } | TypeData::Bound(_) => return Err(Untranslatable::Quantifier),
            TypeData::Top => (Constructor::Opaque, Vec::new()),
            TypeData::Never => (Constructor::Never, Vec::new()),
            TypeData::Scalar(scalar) => (Constructor::Scalar(scalar), Vec::new()),
            TypeData::Extern(id) => (Constructor::Extern(id), Vec::new()),
            TypeData::Var(variable) => (Constructor::Variable(variable), Vec::new()),
            TypeData::Tuple(parts) if parts.len() > MAX_PARTS => return Err(Untranslatable::TooManyParts(parts.len())),
            TypeData::Tuple(parts) => (Constructor::Tuple, parts.to_vec()),
            TypeData::Function(parameters, _) if parameters.len() > MAX_PARTS => {
                return Err(Untranslatable::TooManyParameters(parameters.len()));
            }
            TypeData::Function(parameters, result) => (Constructor::Func, vec![types.tuple(parameters), result]),
            TypeData::Array(element) => (Constructor::Array, vec![element]),
            TypeData::Map(key, value) => (Constructor::Map, vec![key, value]),
            TypeData::Set(element) => (Constructor::Set, vec![element]),
            TypeData::Enum(EnumId::OPTION, arguments) => (Constructor::Option, arguments.to_vec()),
            TypeData::Enum(EnumId::RESULT, arguments) => (Constructor::Result, arguments.to_vec()),
            TypeData::Enum(EnumId::ORDERING, _) => (Constructor::Ordering, Vec::new()),
            TypeData::Enum(id, arguments) if self.public.contains(&Definition::Enum(id)) => {
                (Constructor::Enum(id), arguments.to_vec())
            }
            TypeData::Struct(id, arguments) if self.public.contains(&Definition::Struct(id)) => {
                (Constructor::Struct(id), arguments.to_vec())
            }
            TypeData::Field(..) | TypeData::Record(_) | TypeData::Enum(..) | TypeData::Struct(..) => {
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
        let types = self.types;
        if holds_a_struct(types, ty) {
            return Err(Untranslatable::StructInIntersection(ty));
        }
        // Subtyping overlooks `polyread`, so with it no part is known to say all that the others do.
        let has_polyread = has_polyread(types, ty);
        match parts.iter().find(|part| !has_polyread && types.is_subtype(**part, ty)) {
            Some(least) => self.walk(walk, *least, depth),
            None if !is_record(types, ty) => Err(Untranslatable::Intersection(ty)),
            // A read-only handle seals its record, which is right only if no field stays writable. Otherwise each
            // accessor of a `polyread` field asks for the access itself.
            None if has_polyread && always_writable(types, ty) == Type::TOP => {
                Ok(self.hide(walk, ty, depth)?.through(View::Polyread))
            }
            None => self.hide(walk, ty, depth),
        }
    }

    fn hide(&mut self, walk: &mut Walk, ty: Type, depth: usize) -> Translation {
        let id = match self.hidden.find(walk.module, ty) {
            Some(known) => known,
            None if self.may_hide => self.hidden.add(self.types, walk.module, ty),
            None => return Err(Untranslatable::TooLarge),
        };
        walk.count(depth)?;
        let hidden = &self.hidden[id];
        let variables = hidden.variables.iter().map(|variable| Constructor::Variable(*variable).into());
        let access = hidden.has_polyread.then(|| RustType::from(Constructor::Access).through(View::Polyread));
        Ok(RustType::new(Constructor::Hidden(id), variables.chain(access).collect_vec()))
    }

    /// Whether a public alias is a record, and more than another name for a public one.
    fn needs_a_handle(&self, id: AliasId) -> bool {
        let (types, mut body) = (self.types, self.types.alias(id).body);
        if !is_record(types, body) {
            return false;
        }
        loop {
            let data = types.data(body);
            if let TypeData::Readonly(inner) = data {
                body = inner;
                continue;
            }
            let TypeData::Alias(other, arguments) = data else { return true };
            if self.public.contains(&Definition::Alias(other)) {
                // A Rust alias cannot recurse, as in `type Tree = Pair<Option<Tree>>`.
                return !is_record(types, types.alias(other).body) || mentions_alias(types, &arguments, id);
            }
            body = types.unfold(other, &arguments);
        }
    }
}

impl Walk {
    fn count(&mut self, depth: usize) -> Result<(), Untranslatable> {
        self.size += 1;
        if depth > MAX_DEPTH || self.size > MAX_SIZE { Err(Untranslatable::TooLarge) } else { Ok(()) }
    }
}
