//! Paths, and the literals that begin with one.

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::{Parse, Parser};
use crate::name::Ident;
use crate::syntax::ast::{Expr, ExprKind, Labelled, Owner, Path, Type};
use crate::syntax::errors;
use crate::syntax::token::Token;

impl Parser<'_> {
    /// A path, and the type arguments after a single name, which were taken in case another name followed. It is `None`
    /// if the path has been reported.
    pub(super) fn path(&mut self) -> Parse<Option<(Path, Vec<Type>)>> {
        if self.at_long_path() {
            return self.long_path().map(|path| path.map(|path| (path, Vec::new())));
        }
        let (name, error) = match self.peek() {
            Token::Keyword("self") => (self.word(), (!self.has_self).then_some(errors::SELF_VALUE)),
            Token::Keyword("Self") => (self.word(), (!self.has_self).then_some(errors::SELF_TYPE)),
            _ => (self.name()?, None),
        };
        let reported = error.map(|error| self.report(name.span, error));
        let mut arguments = Vec::new();
        if self.at("::") && !self.at_path_segment() {
            self.skip();
            arguments = self.type_arguments()?;
        }
        let path = if self.at_path_segment() {
            self.skip();
            (Path { owner: Some(Box::new(Owner { name, arguments })), name: self.name()? }, Vec::new())
        } else {
            (Path { owner: None, name }, arguments)
        };
        Ok(reported.is_none().then_some(path))
    }

    pub(super) fn skip_path_segment(&mut self) {
        self.skip();
        self.skip();
    }

    pub(super) fn at_path_segment(&self) -> bool {
        self.at("::") && matches!(self.second(), Token::Name(_) | Token::Keyword(_))
    }

    pub(super) fn path_expression(&mut self) -> Parse<ExprKind> {
        let start = self.position;
        let path = self.path()?;
        let last = path.as_ref().map_or(self.tokens.get(self.position - 1).text(), |(path, _)| &path.name.name);
        if self.at_constructor_fields(last) {
            let fields = self.field_values();
            if self.in_header {
                self.report(self.since(start), errors::CONSTRUCTOR_IN_CONDITION);
            }
            let (Some((path, arguments)), Ok(fields)) = (path, fields) else { return Ok(ExprKind::Error) };
            return Ok(ExprKind::Construct { path, arguments, fields });
        }
        let Some((path, arguments)) = path else { return Ok(ExprKind::Error) };
        if path.owner.is_some() && self.refused_methods.contains(&path.name.name) {
            return Ok(ExprKind::Error);
        }
        if arguments.is_empty() {
            return Ok(ExprKind::Path(path));
        }
        self.deepen()?;
        let target = Box::new(Expr { span: path.name.span, kind: ExprKind::Path(path) });
        Ok(ExprKind::Instantiate { target, arguments })
    }

    /// Whether braces are next that hold the fields of `name`.
    fn at_constructor_fields(&self, name: &str) -> bool {
        if !self.at_open(Delimiter::Brace) {
            return false;
        }
        let capitalized = name.starts_with(char::is_uppercase);
        if self.in_header {
            // The braces are the body, unless the header plainly goes on after them.
            let goes_on = matches!(
                self.second(),
                Token::Symbol("." | "==" | "!=") | Token::Open { delimiter: Delimiter::Brace, .. }
            );
            return capitalized && goes_on && self.at_record();
        }
        // Otherwise they are taken for a block after a missing `;`, which gives the better error.
        let inside = (self.tokens.get(self.position + 1), self.tokens.get(self.position + 2));
        self.at_record()
            || matches!(inside, (Token::Name(_), Token::Close(_)) | (Token::Close(_) | Token::Symbol("#"), _))
            || capitalized && matches!(inside, (Token::Symbol(".."), _) | (_, Token::Symbol("=")))
    }

    /// `{a: 1, b}`
    pub(super) fn field_values(&mut self) -> Parse<Vec<Labelled<Expr>>> {
        self.attributed_list(Target::Element, |parser, _| {
            if parser.at("..") {
                return Err(parser.refuse_next(errors::RECORD_UPDATE));
            }
            let label = parser.name()?;
            if parser.at("=") {
                parser.refuse_next(errors::FIELD_EQUALS);
            } else if !parser.eat(":") {
                return Ok(Labelled { value: variable(label.clone()), label });
            }
            Ok(Labelled { label, value: parser.expression()? })
        })
    }
}

pub(super) fn variable(name: Ident) -> Expr {
    Expr { span: name.span, kind: ExprKind::Path(Path { owner: None, name }) }
}
