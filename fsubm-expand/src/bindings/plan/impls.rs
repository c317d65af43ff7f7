//! The methods and associated items of structs, enums and extern types.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::typed::{Attributes, ConstantId, Definition, Item, Visibility};
use fsubm_lang::types::Var;

use super::Planner;
use super::error::BoundaryError;
use super::functions::{ImplHeader, ImplParameter, Owner, Signature};
use super::rust_type::{Constructor, RustType};

/// An `impl` block, with its members that are not private.
pub(crate) struct Impl {
    pub(crate) attributes: Attributes,
    pub(crate) members: Vec<Member>,
}

pub(crate) struct Member {
    pub(crate) item: Item,
    pub(crate) form: MemberForm,
}

pub(crate) enum MemberForm {
    Constant(ImplHeader, ConstantId),
    /// It has a [`Signature::header`].
    Function(Signature),
}

impl<'p> Planner<'p> {
    /// The items in all `impl` blocks of `owner`, private ones included.
    pub(super) fn members_of(&self, owner: Definition) -> impl Iterator<Item = &'p Item> {
        let blocks = self.program.modules[self.module].impls.iter();
        blocks.filter(move |block| block.owner == owner).flat_map(|block| &block.items)
    }

    pub(super) fn impls(&mut self, owner: &Item) -> Vec<Impl> {
        let (program, types) = (self.program, &self.program.types);
        let (constructor, parameters, has_access): (_, &[Var], _) = match owner.definition {
            Definition::Struct(id) => (Constructor::Struct(id), &types.structure(id).parameters, true),
            Definition::Enum(id) => {
                (Constructor::Enum(id), &types.enumeration(id).parameters, self.enums.get(id).has_access)
            }
            Definition::Extern(id) => (Constructor::Extern(id), &[], false),
            Definition::Alias(_) | Definition::Constant(_) | Definition::Function(_) => return Vec::new(),
        };
        let mut impls = Vec::new();
        for block in program.modules[self.module].impls.iter().filter(|block| block.owner == owner.definition) {
            let (owner, mut members) = (Owner { constructor, has_access, span: block.span }, Vec::new());
            for item in block.items.iter().filter(|item| item.visibility != Visibility::Private) {
                if let Some(error) = self.collision(constructor, item) {
                    self.report(item.name.span, error);
                    continue;
                }
                let form = match item.definition {
                    Definition::Constant(id) => MemberForm::Constant(header_for_all(constructor, parameters), id),
                    Definition::Function(id) => {
                        MemberForm::Function(self.signature(item, &program.functions[id], Some(owner)))
                    }
                    Definition::Alias(_) | Definition::Enum(_) | Definition::Struct(_) | Definition::Extern(_) => {
                        unreachable!("an `impl` holds no types")
                    }
                };
                members.push(Member { item: item.clone(), form });
            }
            impls.push(Impl { attributes: block.attributes.clone(), members });
        }
        impls
    }

    /// The error, if a struct's handle already has a method with the name of `member`.
    fn collision(&self, owner: Constructor, member: &Item) -> Option<BoundaryError> {
        let Constructor::Struct(id) = owner else { return None };
        let name = &member.name.name;
        if &**name == "seal" {
            return Some(BoundaryError::ReservedMember);
        }
        let field = self.program.types.structure(id).field(name.strip_prefix("set_")?)?;
        (field.visibility != Visibility::Private).then(|| BoundaryError::SetterMember(field.name.name.clone()))
    }
}

/// `impl<X, Y> Type<X, Y>`
fn header_for_all(constructor: Constructor, parameters: &[Var]) -> ImplHeader {
    let generics = parameters.iter().map(|&variable| ImplParameter { variable, view: None }).collect_vec();
    let arguments = parameters.iter().map(|&variable| Constructor::Variable(variable).into()).collect_vec();
    ImplHeader { generics, self_type: RustType::new(constructor, arguments) }
}
