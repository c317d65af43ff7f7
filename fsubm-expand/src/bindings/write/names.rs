//! Names for parameters and generics that nothing else in their scope has.

use fsubm_lang::collections::HashSet;
use fsubm_lang::typed::{Definition, Imports};
use proc_macro2::{Ident, Span};

use super::Writer;
use crate::tokens::ident;

/// The names that are in use in one Rust scope.
#[derive(Clone, Default)]
pub(super) struct Names(HashSet<String>);

impl From<&Ident> for Names {
    fn from(name: &Ident) -> Names {
        Names(HashSet::from_iter([name.to_string().trim_start_matches("r#").into()]))
    }
}

impl Names {
    /// `wanted`, with as many underscores after it as make it new.
    pub(super) fn claim(&mut self, wanted: &str) -> Ident {
        let mut name = wanted.to_owned();
        while !self.0.insert(name.clone()) {
            name.push('_');
        }
        ident(&name, Span::call_site())
    }

    /// The name of a parameter. Every one is used, so none begins with an underscore.
    pub(super) fn claim_parameter(&mut self, written: Option<&str>) -> Ident {
        self.claim(written.filter(|name| !name.starts_with('_')).unwrap_or("argument"))
    }
}

impl Writer<'_> {
    /// The names that a parameter cannot have in a generated module: Rust would read them as constant patterns.
    pub(super) fn constant_names(&self) -> Names {
        let items = self.program.items().into_iter();
        let constants = items.filter(|item| matches!(item.definition, Definition::Constant(_))).map(|item| &item.name);
        let imported = self.own_module().uses.iter().flat_map(|import| match &import.imports {
            Imports::Named(names) => names.as_slice(),
            Imports::All => &[],
        });
        let names = constants.chain(imported.filter_map(|import| import.rename.as_ref())).map(|ident| &*ident.name);
        Names(names.chain(["None", "Some", "Ok", "Err"]).map(String::from).collect())
    }

    pub(super) fn user_ident(&self, name: &fsubm_lang::name::Ident) -> Ident {
        ident(&name.name, self.source.span(name.span.first))
    }
}
