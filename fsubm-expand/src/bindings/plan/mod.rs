//! What a snippet or a module shows to Rust, as plain data, and the `boundary` errors for what it cannot show.
//!
//! This decides and [`emit`](crate::bindings::write) writes. It recurses as deep as types do, so it runs on the large stack.

mod arguments;
mod enums;
mod error;
mod functions;
mod records;
mod rust_type;
mod translate;
mod written;

use std::collections::{HashMap, HashSet};

use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::sort::Arrange;
use fsubm_lang::span::Span;
use fsubm_lang::table::Table;
use fsubm_lang::typed::{Body, ConstantId, Definition, FunctionId, Item, ModuleId, Program, Visibility};
use fsubm_lang::types::{AliasId, EnumId, Type, Var};

use self::arguments::Choices;
pub(crate) use self::enums::{Enums, Equality, ParameterKind, Payload, RustEnum};
use self::error::{BoundaryError, Untranslatable};
pub(crate) use self::functions::Signature;
pub(crate) use self::records::{Field, Record, Setter};
pub(crate) use self::rust_type::{Constructor, HiddenId, RustType, View};
pub(crate) use self::translate::Hidden;
use self::translate::Translator;
use self::written::Written;
use crate::expansion::MacroBody;

pub(crate) struct Plan {
    /// The snippet or module itself.
    pub(crate) module: ModuleId,
    /// A module's public items.
    pub(crate) exports: Vec<Export>,
    /// The public enums, imported ones included.
    pub(crate) enums: Enums,
    /// The hidden handles, imported ones included.
    pub(crate) hidden: Table<HiddenId, Hidden>,
    /// The hidden handles to declare here.
    pub(crate) hidden_records: Vec<(HiddenId, Record)>,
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
}

/// What a public item is in Rust.
pub(crate) enum Form {
    Handle(Record),
    Alias { parameters: Vec<Var>, has_access: bool, body: RustType },
    Enum(EnumId),
    Constant { id: ConstantId, is_broken: bool },
    Function(Signature),
}

struct Planner<'p> {
    program: &'p Program,
    module: ModuleId,
    written: Written<'p>,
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

/// Plans the last module of `program`, which is `subject`. `is_rejected` says that errors were reported already.
pub(crate) fn plan(program: &Program, subject: MacroBody, is_rejected: bool) -> (Plan, Vec<Diagnostic>) {
    let mut named: Vec<ModuleId> = program.modules.iter().map(|(id, _)| id).collect();
    let module = *named.last().expect("a program has a module");
    if program.main.is_some() {
        named.pop();
    }
    let mut planner = Planner {
        program,
        module,
        written: Written::new(subject.items()),
        translator: Translator::new(program, &named, is_rejected),
        enums: Enums::default(),
        errors: Vec::new(),
    };
    planner.plan_enums(&named);
    let exports = if program.main.is_some() { Vec::new() } else { planner.exports() };
    let externs = planner.externs();
    let splices = program.main.iter().flat_map(|main| &main.splices).map(|splice| &program.locals[splice.local]);
    let splices: Vec<_> = splices.map(|local| planner.foreign_type(local.ty, local.span, Supplier::Rust)).collect();
    let splices = splices.into_iter().map(|ty| planner.accepted(ty, &mut Choices::default())).collect();
    let result = program.main.as_ref().map(|main| program.exprs[main.body].ty);
    let result = result.map(|ty| planner.shown(ty, View::Mutable).unwrap_or(Constructor::Opaque.into()));
    let hidden_records = planner.hidden_records();

    let Planner { translator: Translator { hidden, .. }, enums, mut errors, .. } = planner;
    // A `pub extern fn` crosses twice.
    errors.arrange_by_key(|error| error.span);
    errors.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    (Plan { module, exports, enums, hidden, hidden_records, externs, splices, result }, errors)
}

impl Planner<'_> {
    fn exports(&mut self) -> Vec<Export> {
        let mut declared = HashSet::new();
        let items = self.program.modules[self.module].items.iter().filter(|item| {
            let is_type = matches!(item.definition, Definition::Alias(_) | Definition::Enum(_));
            // A name that is declared twice has been reported, and rustc need not say so again.
            item.visibility != Visibility::Private && declared.insert((is_type, &item.name.name))
        });
        items.map(|item| Export { item: item.clone(), form: self.form(item) }).collect()
    }

    fn form(&mut self, item: &Item) -> Form {
        let types = &self.program.types;
        match item.definition {
            Definition::Alias(id) if self.translator.is_handle(id) => Form::Handle(self.named_record(item, id)),
            Definition::Alias(id) => self.alias(item, id),
            Definition::Enum(id) => Form::Enum(id),
            Definition::Struct(_) | Definition::Extern(_) => unreachable!("the parser accepts neither yet"),
            Definition::Constant(id) => {
                Form::Constant { id, is_broken: types.has_error(self.program.constants[id].ty) }
            }
            Definition::Function(id) => Form::Function(self.signature(item, &self.program.functions[id])),
        }
    }

    fn alias(&mut self, item: &Item, id: AliasId) -> Form {
        let alias = self.program.types.alias(id);
        let mut body = self.public_type(alias.body, self.written.alias_body(item));
        if !self.report_unused(item, &alias.parameters, &[&body], |variable| body.mentions(variable)) {
            body = Constructor::Broken.into();
        }
        let viewed = self.enums.settle(body.clone().through(View::Own));
        let has_access = viewed.shows(View::Own) || body.constructor == Constructor::Broken;
        Form::Alias { parameters: alias.parameters.clone(), has_access, body: if has_access { viewed } else { body } }
    }

    fn externs(&mut self) -> HashMap<FunctionId, RustType> {
        let externs = self.program.functions.iter().filter(|(_, function)| matches!(function.body, Body::Extern(_)));
        externs.map(|(id, function)| (id, self.extern_type(function))).collect()
    }

    /// `ty` as it is read through `view`, if it can cross.
    fn shown(&mut self, ty: Type, view: View) -> Option<RustType> {
        let translation = self.translator.translate(self.module, ty).ok()?;
        Some(self.enums.settle(translation.through(view)))
    }

    /// A type that must cross.
    fn public_type(&mut self, ty: Type, span: Span) -> RustType {
        match self.translator.translate(self.module, ty) {
            Ok(translation) => self.enums.settle(translation),
            Err(reason) => self.report_untranslatable(ty, reason, span),
        }
    }

    fn report_untranslatable(&mut self, ty: Type, reason: Untranslatable, span: Span) -> RustType {
        if self.program.types.has_error(ty) {
            Constructor::Broken.into()
        } else {
            self.report(span, BoundaryError::CannotCross(ty, reason))
        }
    }

    /// A type that must cross, and whose values `supplier` must be able to make.
    fn supplied_type(&mut self, ty: Type, span: Span, supplier: Supplier) -> RustType {
        let translation = self.public_type(ty, span);
        match unnamed_in(&translation, supplier).map(|id| self.translator.hidden[id].ty) {
            Some(unnamed) if self.program.types.has_error(unnamed) => Constructor::Broken.into(),
            Some(unnamed) => self.report(span, BoundaryError::Unnamed(unnamed)),
            None => translation,
        }
    }

    /// A type in a `rust!` or an `extern fn`, where the Rust code is not generic.
    fn foreign_type(&mut self, ty: Type, span: Span, supplier: Supplier) -> RustType {
        let types = &self.program.types;
        match types.newest_variable(ty) {
            Some(variable) => self.report(span, BoundaryError::TypeVariable(types.var(variable))),
            None if self.translator.has_polyread(ty) => self.report(span, BoundaryError::Polyread),
            None => self.supplied_type(ty, span, supplier),
        }
    }

    /// Refuses each parameter of `item` that is not used, unless an error among its `parts` may hide the use. Says
    /// whether all are used.
    fn report_unused(
        &mut self,
        item: &Item,
        parameters: &[Var],
        parts: &[&RustType],
        is_used: impl Fn(Var) -> bool,
    ) -> bool {
        let is_broken = parts.iter().any(|part| part.any(&|inner| inner.constructor == Constructor::Broken));
        let mut all_are_used = true;
        for (index, variable) in parameters.iter().enumerate().filter(|(_, variable)| !is_used(**variable)) {
            all_are_used = false;
            let name = self.program.types.variable(*variable).name;
            let is_repeated =
                parameters.iter().filter(|other| self.program.types.variable(**other).name == name).count() > 1;
            if !is_broken && !is_repeated {
                self.report(self.written.parameter(item, index), BoundaryError::UnusedParameter(name));
            }
        }
        all_are_used
    }

    fn report(&mut self, span: Span, error: BoundaryError) -> RustType {
        self.errors.push(error.at(span, &self.program.types));
        Constructor::Broken.into()
    }
}

/// A hidden handle in `ty` that Rust would have to make.
fn unnamed_in(ty: &RustType, supplier: Supplier) -> Option<HiddenId> {
    match (ty.constructor, ty.arguments.as_slice()) {
        (Constructor::Hidden(id), _) if supplier == Supplier::Rust => Some(id),
        (Constructor::Func, [parameters, result]) => {
            let caller = if supplier == Supplier::Rust { Supplier::Language } else { Supplier::Rust };
            unnamed_in(parameters, caller).or_else(|| unnamed_in(result, supplier))
        }
        (_, arguments) => arguments.iter().find_map(|argument| unnamed_in(argument, supplier)),
    }
}
