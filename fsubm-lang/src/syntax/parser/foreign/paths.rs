//! Paths that lead to no module of fsubm's: into Rust's standard library, or into an enum.

use proc_macro2::Delimiter;

use crate::collections::{CollectVec, PushAll};
use crate::name::Ident;
use crate::syntax::ast::{ItemKind, Owner, Path, TypeKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::parser::{Parse, Parser};
use crate::syntax::token::Token;

/// The modules of `core` and `alloc`. A program may well have a `core` of its own, with fsubm's modules in it.
const MODULES: &str = "alloc any arch array ascii borrow boxed cell char clone cmp collections convert default error f32 f64 \
    ffi fmt future hash hint i32 i64 iter marker mem net num ops option panic pin prelude primitive ptr rc result slice \
    str string sync task time u8 u32 u64 usize vec";

/// What the language has in place of a type of the library.
#[derive(Clone, Copy)]
enum Counterpart {
    Type(&'static str),
    /// `Rc<T>` and its kin are just `T`.
    Contents,
}

fn counterpart(name: &str) -> Option<Counterpart> {
    Some(match name {
        "Vec" | "VecDeque" => Counterpart::Type("Array"),
        "HashMap" | "BTreeMap" => Counterpart::Type("Map"),
        "HashSet" | "BTreeSet" => Counterpart::Type("Set"),
        "String" => Counterpart::Type("Str"),
        "Option" => Counterpart::Type("Option"),
        "Ordering" => Counterpart::Type("Ordering"),
        "Box" | "Rc" | "Arc" | "RefCell" | "Cell" => Counterpart::Contents,
        _ => return None,
    })
}

impl Parser<'_> {
    pub(in crate::syntax::parser) fn at_standard_library(&self) -> bool {
        let mut path = (self.position..)
            .map(|position| self.tokens.get(position).text())
            .filter(|text| !matches!(*text, ":" | "{"));
        match path.next() {
            Some("std") => true,
            Some("core" | "alloc") => path.next().is_some_and(|next| MODULES.split(' ').any(|module| module == next)),
            _ => false,
        }
    }

    /// What follows `use`. A name with a counterpart is not declared, so that each use of it gets the checker's advice.
    pub(in crate::syntax::parser) fn standard_import(&mut self) -> Parse<ItemKind> {
        let (start, mut names) = (self.position, Vec::new());
        self.use_tree(None, &mut names)?;
        let advice = |name: &Ident| match counterpart(&name.name)? {
            Counterpart::Type(own) if own == &*name.name => Some(format!("`{own}` is built in")),
            Counterpart::Type(own) => Some(format!("write `{own}` for `{}`", name.name)),
            Counterpart::Contents => Some(format!("a struct is shared and mutable without `{}`", name.name)),
        };
        let advice: Option<Vec<String>> = names.iter().map(advice).collect();
        let advice = advice
            .filter(|parts| !parts.is_empty())
            .map(|parts| format!("remove it: {}; to hold Rust's own, declare an `extern type`", parts.join(", and ")));
        self.report(self.since(start), errors::standard_import(advice));
        self.semicolon()?;
        names.retain(|name| counterpart(&name.name).is_none());
        Ok(ItemKind::Error { names })
    }

    /// Whether the path that is next begins with an enum that this program declares.
    pub(in crate::syntax::parser) fn at_own_enum(&self) -> bool {
        let first = self.position + if self.at("self") { 3 } else { 0 };
        let declares = |name: &str, position| {
            matches!(self.tokens.get(position), Token::Keyword("enum")) && self.tokens.get(position + 1).text() == name
        };
        matches!(self.tokens.get(first), Token::Name(name) if name.starts_with(char::is_uppercase)
            && (self.section.start..self.section.end).any(|position| declares(name, position)))
    }

    pub(in crate::syntax::parser) fn variant_import(&mut self) -> Parse<ItemKind> {
        let (start, mut names) = (self.position, Vec::new());
        self.use_tree(None, &mut names)?;
        self.report(self.since(start), errors::USE_VARIANTS);
        self.semicolon()?;
        Ok(ItemKind::Error { names })
    }

    /// Adds the names that `a::{self, b as c, d::*}` would declare. `last` is the segment before it.
    fn use_tree(&mut self, mut last: Option<Ident>, names: &mut Vec<Ident>) -> Parse<()> {
        self.eat("::");
        loop {
            if self.at_open(Delimiter::Brace) {
                return self.list(|parser| parser.nested(|parser| parser.use_tree(last.clone(), names))).map(drop);
            } else if self.eat("*") {
                return Ok(());
            } else if !self.eat("self") {
                last = Some(self.name()?);
            }
            if !self.eat("::") {
                break;
            }
        }
        if self.eat("as") {
            last = (!self.eat("_")).then(|| self.name()).transpose()?;
        }
        names.push_all(last);
        Ok(())
    }

    /// Whether a path is next that begins at a module: `a::b::c`, `crate::a`.
    pub(in crate::syntax::parser) fn at_long_path(&self) -> bool {
        let mut tokens = self.siblings(self.position).map(|(_, token)| token);
        matches!(
            [(); 5].map(|()| tokens.next().unwrap_or(&Token::End)),
            [Token::Keyword("crate" | "self" | "super"), Token::Symbol("::"), ..]
                | [_, Token::Symbol("::"), Token::Name(_), Token::Symbol("::"), Token::Name(_) | Token::Keyword(_)]
        )
    }

    /// Reports such a path, and gives `Map::new` for `std::collections::HashMap::new`.
    pub(in crate::syntax::parser) fn long_path(&mut self) -> Parse<Option<Path>> {
        let (start, is_standard) = (self.position, self.at_standard_library());
        let mut segments = vec![self.word()];
        while self.eat("::") {
            match self.at("<") {
                true => _ = self.quietly(Self::type_arguments)?,
                false => segments.push(self.name()?),
            }
        }
        let (span, words) = (self.since(start), segments.iter().map(|segment| &*segment.name).collect_vec());
        let owner = match words.iter().nth_back(1).filter(|_| is_standard).and_then(|owner| counterpart(owner)) {
            Some(Counterpart::Type(own)) => Some(own),
            Some(Counterpart::Contents) | None => None,
        };
        self.report(span, errors::long_path(&words, owner));
        // `Array` and `Str` have no `new`, which would be a second error.
        let owner = owner.filter(|own| !matches!(*own, "Array" | "Str"));
        let owner = owner.map(|own| Owner { name: Ident::new(own, span), arguments: Vec::new() });
        Ok(owner.zip(segments.pop()).map(|(owner, name)| Path { owner: Some(Box::new(owner)), name }))
    }

    pub(in crate::syntax::parser) fn at_type_path(&self) -> bool {
        let after_first = self.tokens.get(self.tokens.after(self.position + 1));
        self.at_path_segment()
            || matches!(
                (self.peek(), self.second(), after_first),
                (
                    Token::Name(_) | Token::Keyword("crate" | "self" | "Self" | "super"),
                    Token::Symbol("::"),
                    Token::Name(_) | Token::Keyword(_)
                )
            )
    }

    /// `a::b::C<T>`
    pub(in crate::syntax::parser) fn type_path(&mut self) -> Parse<TypeKind> {
        let (start, is_standard) = (self.position, self.at_standard_library());
        if !self.at("::") {
            self.skip();
        }
        let mut last = None;
        while self.at_path_segment() {
            self.skip();
            last = Some(self.word());
        }
        let last = last.ok_or_else(|| self.expected(Expected::Type))?;
        let path = self.since(start);
        let own = counterpart(&last.name).filter(|_| is_standard);
        self.eat("::");
        let arguments = |parser: &mut Self| if parser.at("<") { parser.type_arguments() } else { Ok(Vec::new()) };
        match own {
            Some(Counterpart::Type(own)) => {
                self.report(path, errors::standard_type(&last.name, own));
                Ok(TypeKind::Named { name: Ident::new(own, path), arguments: arguments(self)? })
            }
            Some(Counterpart::Contents) => {
                self.report(path, errors::standard_wrapper(&last.name));
                Ok(arguments(self)?.pop().map_or(TypeKind::Error, |contents| contents.kind))
            }
            None => {
                self.quietly(arguments)?;
                self.report(self.since(start), errors::PATH_TYPE);
                Ok(TypeKind::Error)
            }
        }
    }
}
