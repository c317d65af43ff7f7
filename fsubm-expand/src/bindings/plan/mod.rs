//! Decides what a snippet or a module shows to Rust, and reports the `boundary` errors for what it cannot show.
//!
//! The result is a [`Plan`]: plain data, with no tokens. For `pub fn first<X>(xs: polyread Array<X>) -> polyread X` it
//! holds a [`Signature`] that is generic in `X` and an access `M`, takes an `Array<X, M>` and gives an `X::At<M>`.
//!
//! 1. [`translate`] maps one type to a [`RustType`]. A type with no public name gets a [hidden] handle.
//! 2. [`enums`] plans all public enums first, since the Rust type of any use depends on the enum's parameters.
//! 3. [`handles`], [`functions`] and [`impls`] plan the other items.
//!
//! It recurses as deep as types do, so it runs on the large stack.

mod arguments;
mod enums;
mod error;
mod functions;
mod handles;
mod hidden;
mod impls;
mod limits;
mod rust_enum;
mod rust_type;
pub(crate) mod saved;
mod shape;
mod translate;

use fsubm_lang::collections::{CollectVec, HashMap, HashSet, SortBy};
use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::name::Ident;
use fsubm_lang::span::Span;
use fsubm_lang::typed::{Body, ConstantId, Definition, FunctionId, Item, ModuleId, Program, Visibility};
use fsubm_lang::types::{AliasId, EnumId, ExternId, Type, Var};

use self::arguments::Choices;
use self::error::{BoundaryError, Untranslatable};
pub(crate) use self::functions::{ImplHeader, Signature};
pub(crate) use self::handles::{Field, Handle, Setter};
pub(crate) use self::hidden::HiddenTypes;
pub(crate) use self::impls::{Impl, Member, MemberForm};
pub(crate) use self::rust_enum::{Enums, Equality, ParameterKind, Payload, RustEnum};
pub(crate) use self::rust_type::{Constructor, HiddenId, RustType, View};
use self::saved::Saved;
use self::translate::Translator;

pub(crate) struct Plan {
    /// The snippet or module itself.
    pub(crate) module: ModuleId,
    /// The items that exist in Rust: a module's visible ones, and every extern type.
    pub(crate) exports: Vec<Export>,
    /// The public enums, imported ones included.
    pub(crate) enums: Enums,
    /// The types with no public name, imported ones included.
    pub(crate) hidden: HiddenTypes,
    /// The handles to declare here for such types.
    pub(crate) hidden_handles: Vec<(HiddenId, Handle)>,
    /// What serde needs.
    pub(crate) saved: Saved,
    /// The type of each `extern fn`, as a `Func`.
    pub(crate) externs: HashMap<FunctionId, RustType>,
    /// The type of each `rust!`, in order.
    pub(crate) splices: Vec<RustType>,
    /// The type of a snippet's value.
    pub(crate) result: Option<RustType>,
}

pub(crate) struct Export {
    pub(crate) item: Item,
    pub(crate) form: Form,
    pub(crate) impls: Vec<Impl>,
}

/// What an item is in Rust.
pub(crate) enum Form {
    Handle(Handle),
    Alias { parameters: Vec<Var>, has_access: bool, body: RustType },
    Enum(EnumId),
    Extern(ExternId),
    Constant(ConstantId),
    Function(Signature),
}

struct Planner<'p> {
    program: &'p Program,
    module: ModuleId,
    translator: Translator<'p>,
    enums: Enums,
    errors: Vec<Diagnostic>,
}

/// Which side makes the values of a type.
#[derive(Clone, Copy, PartialEq)]
enum Supplier {
    Language,
    Rust,
}

/// Plans the last module of `program`. `has_errors` says that some were reported already.
pub(crate) fn plan(program: &Program, has_errors: bool) -> (Plan, Vec<Diagnostic>) {
    let mut named = program.modules.iter().map(|(id, _)| id).collect_vec();
    let module = *named.last().expect("a program has a module");
    if program.main.is_some() {
        named.pop();
    }
    let translator = Translator::new(program, &named, has_errors);
    let mut planner = Planner { program, module, translator, enums: Enums::default(), errors: Vec::new() };
    planner.plan_enums(&named);
    let exports = planner.exports();
    let externs = planner.externs();
    let splices = planner.splices();
    let result = program.main.as_ref().map(|main| program.exprs[main.body].ty);
    let result = result.map(|ty| planner.try_translate(ty, View::Mutable).unwrap_or(Constructor::Opaque.into()));
    let hidden_handles = planner.hidden_handles();
    let saved = planner.saved(&exports, &hidden_handles);

    let Planner { translator: Translator { hidden, .. }, enums, mut errors, .. } = planner;
    // A `pub extern fn` crosses twice, and the bound of an `impl` once for each method.
    errors.order_by(|error| error.span);
    errors.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    (Plan { module, exports, enums, hidden, hidden_handles, saved, externs, splices, result }, errors)
}

impl Planner<'_> {
    fn exports(&mut self) -> Vec<Export> {
        let (program, mut declared) = (self.program, HashSet::new());
        let mut exports = Vec::new();
        for item in &program.modules[self.module].items {
            let is_visible = program.main.is_none() && item.visibility != Visibility::Private;
            let (is_type, is_needed) = match item.definition {
                // Rust code makes the values of even a private one.
                Definition::Extern(_) => (true, true),
                Definition::Alias(_) | Definition::Enum(_) | Definition::Struct(_) => (true, is_visible),
                Definition::Constant(_) | Definition::Function(_) => (false, is_visible),
            };
            // A name that is declared twice has been reported, and rustc need not say so again.
            if is_needed && declared.insert((is_type, &item.name.name)) {
                let (form, impls) = (self.form(item), if is_visible { self.impls(item) } else { Vec::new() });
                exports.push(Export { item: item.clone(), form, impls });
            }
        }
        exports
    }

    fn form(&mut self, item: &Item) -> Form {
        match item.definition {
            Definition::Alias(id) if self.translator.is_handle(id) => Form::Handle(self.record_handle(item, id)),
            Definition::Alias(id) => self.alias(item, id),
            Definition::Struct(id) => Form::Handle(self.struct_handle(item, id)),
            Definition::Enum(id) => Form::Enum(id),
            Definition::Extern(id) => Form::Extern(id),
            Definition::Constant(id) => Form::Constant(id),
            Definition::Function(id) => Form::Function(self.signature(item, &self.program.functions[id], None)),
        }
    }

    fn alias(&mut self, item: &Item, id: AliasId) -> Form {
        let alias = self.program.types.alias(id);
        let mut body = self.public_type(alias.body, alias.body_span);
        let is_used = |variable| body.mentions(variable);
        if !self.report_unused(&item.type_parameters, &alias.parameters, &[&body], is_used) {
            body = Constructor::Broken.into();
        }
        let viewed = self.enums.distribute_views(body.clone().through(View::Own));
        let has_access = viewed.shows(View::Own) || body.constructor == Constructor::Broken;
        Form::Alias { parameters: alias.parameters.clone(), has_access, body: if has_access { viewed } else { body } }
    }

    fn externs(&mut self) -> HashMap<FunctionId, RustType> {
        let externs = self.program.functions.iter().filter(|(_, function)| matches!(function.body, Body::Extern(_)));
        externs.map(|(id, function)| (id, self.extern_fn_type(function))).collect()
    }

    fn splices(&mut self) -> Vec<RustType> {
        let program = self.program;
        let locals = program.main.iter().flat_map(|main| &main.splices).map(|splice| &program.locals[splice.local]);
        let types = locals.map(|local| {
            let ty = self.rust_code_type(local.ty, local.span, Supplier::Rust);
            self.accepted(ty, &mut Choices::default())
        });
        types.collect_vec()
    }

    /// `ty` as it is read through `view`, if it can cross.
    fn try_translate(&mut self, ty: Type, view: View) -> Option<RustType> {
        let translation = self.translator.translate(self.module, ty).ok()?;
        Some(self.enums.distribute_views(translation.through(view)))
    }

    /// A type that must cross.
    fn public_type(&mut self, ty: Type, span: Span) -> RustType {
        match self.translator.translate(self.module, ty) {
            Ok(translation) => self.enums.distribute_views(translation),
            Err(reason) => self.report_untranslatable(ty, reason, span),
        }
    }

    /// A type that must cross, and whose values `supplier` must be able to make.
    fn supplied_type(&mut self, ty: Type, span: Span, supplier: Supplier) -> RustType {
        let translation = self.public_type(ty, span);
        match hidden_that_rust_supplies(&translation, supplier).map(|id| self.translator.hidden[id].ty) {
            Some(unnamed) if self.program.types.has_error(unnamed) => Constructor::Broken.into(),
            Some(unnamed) => self.report(span, BoundaryError::Unnamed(unnamed)),
            None => translation,
        }
    }

    /// A type in a `rust!` or an `extern fn`, where the Rust code is not generic.
    fn rust_code_type(&mut self, ty: Type, span: Span, supplier: Supplier) -> RustType {
        let types = &self.program.types;
        match types.newest_variable(ty) {
            Some(variable) => self.report(span, BoundaryError::TypeVariable(types.var(variable))),
            None if shape::has_polyread(types, ty) => self.report(span, BoundaryError::Polyread),
            None => self.supplied_type(ty, span, supplier),
        }
    }

    /// Reports each of the type parameters that is not used, unless an error among `parts` may hide the use. Says
    /// whether all are used.
    fn report_unused(
        &mut self,
        names: &[Ident],
        variables: &[Var],
        parts: &[&RustType],
        is_used: impl Fn(Var) -> bool,
    ) -> bool {
        let is_broken = parts.iter().any(|part| part.any(&|inner| inner.constructor == Constructor::Broken));
        let mut all_are_used = true;
        for (unused, _) in names.iter().zip(variables).filter(|(_, variable)| !is_used(**variable)) {
            all_are_used = false;
            let is_repeated = names.iter().filter(|other| other.name == unused.name).count() > 1;
            if !is_broken && !is_repeated {
                self.report(unused.span, BoundaryError::UnusedParameter(unused.name.clone()));
            }
        }
        all_are_used
    }

    fn report_untranslatable(&mut self, ty: Type, reason: Untranslatable, span: Span) -> RustType {
        if self.program.types.has_error(ty) {
            Constructor::Broken.into()
        } else {
            self.report(span, BoundaryError::CannotCross(ty, reason))
        }
    }

    fn report(&mut self, span: Span, error: BoundaryError) -> RustType {
        self.errors.push(error.at(span, &self.program.types));
        Constructor::Broken.into()
    }
}

/// A hidden handle in `ty` that Rust would have to make. The two sides change places in a function's parameters.
fn hidden_that_rust_supplies(ty: &RustType, supplier: Supplier) -> Option<HiddenId> {
    if let (Constructor::Hidden(id), Supplier::Rust) = (ty.constructor, supplier) {
        Some(id)
    } else if let Some((parameters, result)) = ty.as_function() {
        let caller = if supplier == Supplier::Rust { Supplier::Language } else { Supplier::Rust };
        let in_parameters = parameters.iter().find_map(|parameter| hidden_that_rust_supplies(parameter, caller));
        in_parameters.or_else(|| hidden_that_rust_supplies(result, supplier))
    } else {
        ty.arguments.iter().find_map(|argument| hidden_that_rust_supplies(argument, supplier))
    }
}
