//! Plans the public enums: which have an access, which payloads are `Lazy`, and which traits they can have.
//!
//! Enums may hold each other in any order. So each starts with the best answers, and each analysis corrects one answer
//! until nothing changes.

use fsubm_lang::collections::{CollectVec, HashMap, HashSet};
use fsubm_lang::typed::{Definition, Item, ModuleId, Visibility};
use fsubm_lang::types::{EnumId, ExternType, Scalar, Trait, Types, Var};

use super::Planner;
use super::error::BoundaryError;
use super::limits::MAX_PARTS;
use super::rust_enum::{Enums, Equality, ParameterKind, Payload, RustEnum};
use super::rust_type::{Constructor, RustType, View};

/// How bulky a payload of other enums may be before it is `Lazy`. Enums hold each other by value, so without a limit
/// their sizes could double at each level.
const MAX_BULK: usize = 256;
/// What an enum adds to the bulk. It keeps the nesting within what rustc can lay out.
const ENUM_BULK: usize = 8;

impl Planner<'_> {
    pub(super) fn plan_enums(&mut self, modules: &[ModuleId]) {
        let mut order = Vec::new();
        for module in modules {
            for item in self.program.modules[*module].items.iter().filter(|item| item.visibility != Visibility::Private)
            {
                if let Definition::Enum(id) = item.definition {
                    let rust_enum = self.initial_enum(*module, item, id);
                    self.enums.by_id.insert(id, rust_enum);
                    order.push(id);
                }
            }
        }
        let (enums, types) = (&mut self.enums, &self.program.types);
        order.iter().for_each(|&id| enums.break_unowned_payloads(id));
        enums.until_stable(&order, Enums::fix_parameters);
        enums.until_stable(&order, Enums::find_access);
        enums.choose_lazy_payloads(&order);
        enums.until_stable(&order, |enums, id| enums.drop_traits(types, id));
        for id in order {
            let declared = enums.get(id).payloads().map(|ty| enums.as_declared(enums.get(id), ty)).collect_vec();
            enums.get_mut(id).variants.iter_mut().flatten().zip(declared).for_each(|(payload, ty)| payload.ty = ty);
        }
    }

    fn initial_enum(&mut self, module: ModuleId, item: &Item, id: EnumId) -> RustEnum {
        let (declaration, is_owned) = (self.program.types.enumeration(id), item.attributes.owned.is_some());
        let reported = self.errors.len();
        let mut variants: Vec<Vec<Payload>> = Vec::new();
        for variant in &declaration.variants {
            if variant.fields.len() > MAX_PARTS {
                self.report(variant.span, BoundaryError::LongPayload(variant.fields.len()));
            }
            let payloads = variant.fields.iter().map(|field| {
                let translation = self.translator.translate(module, field.ty);
                let ty =
                    translation.unwrap_or_else(|reason| self.report_untranslatable(field.ty, reason, field.type_span));
                Payload { ty, is_lazy: false }
            });
            variants.push(payloads.collect_vec());
        }
        let parts = variants.iter().flatten().map(|payload| &payload.ty).collect_vec();
        let is_used = |variable| parts.iter().any(|part| part.mentions(variable));
        let is_broken = !self.report_unused(&item.type_parameters, &declaration.parameters, &parts, is_used);
        // An imported module has reported its own errors.
        if module != self.module {
            self.errors.truncate(reported);
        }
        let parameters = declaration.parameters.iter().map(|variable| (*variable, ParameterKind::Viewed)).collect_vec();
        let is_copy = declaration.parameters.is_empty();
        RustEnum { parameters, variants, has_access: false, is_owned, is_broken, is_copy, equality: Equality::Hash }
    }
}

impl Enums {
    /// The checker has reported what an owned enum cannot hold, so rustc must say no more about it.
    fn break_unowned_payloads(&mut self, id: EnumId) {
        use Constructor::*;
        if !self.get(id).is_owned {
            return;
        }
        let is_shared = |part: &RustType| match part.constructor {
            Enum(inner) => !self.get(inner).is_owned,
            Result | Ordering | Opaque | Array | Map | Set | Func | Record(_) | Struct(_) | Hidden(_) | Access => true,
            Scalar(_) | String | Never | Broken | Variable(_) | Tuple | Option | Extern(_) => false,
        };
        let refused = self.get(id).payloads().map(|ty| ty.any(&is_shared)).collect_vec();
        for (payload, _) in self.get_mut(id).variants.iter_mut().flatten().zip(refused).filter(|&(_, refused)| refused)
        {
            payload.ty = Broken.into();
        }
    }

    /// Applies `step` to each enum, again and again, until it reports no change. The direction alternates, so that a
    /// long chain of enums takes few rounds whichever way it is written.
    fn until_stable(&mut self, order: &[EnumId], step: impl Fn(&mut Enums, EnumId) -> bool) {
        let mut order = order.to_vec();
        while order.iter().filter(|id| step(self, **id)).count() > 0 {
            order.reverse();
        }
    }

    fn fix_parameters(&mut self, id: EnumId) -> bool {
        let rust_enum = self.get(id);
        let fixed = rust_enum.parameters.iter().position(|(variable, kind)| {
            *kind == ParameterKind::Viewed && rust_enum.payloads().any(|ty| self.is_fixed_in(ty, *variable))
        });
        fixed.inspect(|index| self.get_mut(id).parameters[*index].1 = ParameterKind::Fixed).is_some()
    }

    /// Whether `variable` stands in `ty` where `readonly` does not enter.
    fn is_fixed_in(&self, ty: &RustType, variable: Var) -> bool {
        ty.arguments.iter().enumerate().any(|(index, argument)| {
            if self.passes_view(ty.constructor, index) {
                self.is_fixed_in(argument, variable)
            } else {
                argument.mentions(variable)
            }
        })
    }

    fn find_access(&mut self, id: EnumId) -> bool {
        let rust_enum = self.get(id);
        let needs_access = |ty| self.as_declared(rust_enum, ty).any(&|part| part.view == View::Own);
        let has_changed = !rust_enum.has_access && rust_enum.payloads().any(needs_access);
        self.get_mut(id).has_access |= has_changed;
        has_changed
    }

    /// A payload as the enum declares it. A viewed parameter comes with its view already applied.
    fn as_declared(&self, rust_enum: &RustEnum, payload: &RustType) -> RustType {
        let mut ty = self.distribute_views(payload.clone().through(View::Own));
        ty.change_all(&mut |part| {
            if let (Constructor::Variable(variable), View::Own) = (part.constructor, part.view)
                && rust_enum.parameters.contains(&(variable, ParameterKind::Viewed))
            {
                part.view = View::Mutable;
            }
        });
        ty
    }

    /// The types whose values `ty` holds by value, itself first.
    fn inline_parts<'t>(&self, ty: &'t RustType) -> Vec<&'t RustType> {
        let holds = |index: &usize| match ty.constructor {
            Constructor::Enum(id) => {
                let rust_enum = self.get(id);
                let variable = rust_enum.parameters.get(*index).map(|(variable, _)| *variable);
                variable.is_some_and(|variable| rust_enum.payloads().any(|payload| holds_inline(payload, variable)))
            }
            constructor => constructor.is_transparent(),
        };
        let inner = (0..ty.arguments.len()).filter(holds).flat_map(|index| self.inline_parts(&ty.arguments[index]));
        [ty].into_iter().chain(inner).collect_vec()
    }

    fn inline_enums(&self, ty: &RustType) -> Vec<EnumId> {
        let heads = self.inline_parts(ty).into_iter().map(|part| part.constructor);
        heads
            .filter_map(|constructor| if let Constructor::Enum(id) = constructor { Some(id) } else { None })
            .collect_vec()
    }

    /// Makes each payload lazy that leads back to its own enum, and then each that is too bulky.
    fn choose_lazy_payloads(&mut self, order: &[EnumId]) {
        let held = |id: &EnumId| self.get(*id).payloads().flat_map(|ty| self.inline_enums(ty)).collect_vec();
        let holds: HashMap<EnumId, Vec<EnumId>> = order.iter().map(|id| (*id, held(id))).collect();
        for id in order {
            self.make_lazy(*id, |enums, ty| {
                let (mut pending, mut seen) = (enums.inline_enums(ty), HashSet::new());
                while let Some(next) = pending.pop() {
                    if seen.insert(next) {
                        pending.extend(&holds[&next]);
                    }
                }
                seen.contains(id)
            });
        }
        let mut bulks = HashMap::new();
        order.iter().for_each(|id| _ = self.bulk(*id, &mut bulks));
    }

    fn make_lazy(&mut self, id: EnumId, mut test: impl FnMut(&Enums, &RustType) -> bool) {
        let verdicts = self.get(id).payloads().map(|ty| test(self, ty)).collect_vec();
        for (payload, verdict) in self.get_mut(id).variants.iter_mut().flatten().zip(verdicts) {
            payload.is_lazy |= verdict;
        }
    }

    /// Roughly the size of the enum. Its recursive payloads must be lazy already.
    fn bulk(&mut self, id: EnumId, known: &mut HashMap<EnumId, usize>) -> usize {
        if let Some(bulk) = known.get(&id) {
            return *bulk;
        }
        let (mut variants, mut largest) = (self.get(id).variants.clone(), 0);
        for payloads in &mut variants {
            let mut total = 0;
            for payload in payloads.iter_mut().filter(|payload| !payload.is_lazy) {
                let enums: usize =
                    self.inline_enums(&payload.ty).into_iter().map(|inner| self.bulk(inner, known)).sum();
                payload.is_lazy = enums > MAX_BULK;
                total += if payload.is_lazy { 1 } else { enums + self.inline_parts(&payload.ty).len() };
            }
            largest = largest.max(total);
        }
        self.get_mut(id).variants = variants;
        known.insert(id, ENUM_BULK + largest);
        ENUM_BULK + largest
    }

    fn drop_traits(&mut self, types: &Types, id: EnumId) -> bool {
        use Constructor::*;
        let rust_enum = self.get(id);
        let mut is_copy = rust_enum.is_copy && rust_enum.variants.iter().flatten().all(|payload| !payload.is_lazy);
        let mut equality = rust_enum.equality;
        for part in rust_enum.payloads().flat_map(|ty| self.inline_parts(ty)) {
            let (copies, compares) = match part.constructor {
                Enum(inner) => (self.get(inner).is_copy, self.get(inner).equality),
                Extern(id) => (false, equality_of(types.extern_type(id))),
                Func | Opaque => (false, Equality::None),
                Scalar(self::Scalar::Float) => (true, Equality::PartialEq),
                Scalar(self::Scalar::Int | self::Scalar::Bool)
                | Never
                | Ordering
                | Broken
                | Tuple
                | Option
                | Result => (true, Equality::Hash),
                Scalar(self::Scalar::Str) | String | Variable(_) | Array | Map | Set => (false, Equality::Hash),
                Record(_) | Struct(_) | Hidden(_) | Access => (false, Equality::Hash),
            };
            (is_copy, equality) = (is_copy && copies, equality.min(compares));
        }
        let rust_enum = self.get_mut(id);
        let has_changed = (is_copy, equality) != (rust_enum.is_copy, rust_enum.equality);
        (rust_enum.is_copy, rust_enum.equality) = (is_copy, equality);
        has_changed
    }
}

fn equality_of(declared: &ExternType) -> Equality {
    let levels = [(Trait::PartialEq, Equality::PartialEq), (Trait::Eq, Equality::Eq), (Trait::Hash, Equality::Hash)];
    let reached = levels.into_iter().take_while(|(listed, _)| declared.has(*listed));
    reached.last().map_or(Equality::None, |(_, equality)| equality)
}

/// Whether `ty` may hold a `variable` by value.
fn holds_inline(ty: &RustType, variable: Var) -> bool {
    let may_hold_arguments = ty.constructor.is_transparent() || matches!(ty.constructor, Constructor::Enum(_));
    ty.constructor == Constructor::Variable(variable)
        || may_hold_arguments && ty.arguments.iter().any(|inner| holds_inline(inner, variable))
}
