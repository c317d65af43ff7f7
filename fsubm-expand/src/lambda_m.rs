//! From λM to Rust: `lambda_m!`.
//!
//! Each closure becomes an item, and a function's variables share one array. Written as nested Rust closures and
//! `let`s, a long program would take rustc past its recursion limit or its stack. So `let r = {x: 1}; r.x` becomes,
//! with shorter names:
//!
//! ```text
//! fn function0(captures: &[Value], arguments: &[Value], locals: &mut [Value]) -> Outcome {
//!     Ok({
//!         locals[0] = Value::record(SHAPE, [scalar(1)]);
//!         Rules::read(Rules, &locals[0].clone(), "x")?
//!     })
//! }
//! finished(function0(&[], &[], &mut [Value::UNIT; 1]))
//! ```

use fsubm_lang::collections::{CollectVec, PushAll, SortBy};
use fsubm_lang::limits::try_on_large_stack;
use fsubm_lang::name::Name;
use fsubm_lang::operator::{Literal, Logic, Operator, Unary};
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{self, Parsed, Source};
use fsubm_lang::untyped::{self, Branch, Closure, Expr, ExprKind, Operation, Place, Resolved, Statement};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::codegen::internal;
use crate::errors::{self, Reporter};
use crate::input::Input;

pub(crate) fn expand(Input { krate, tokens }: Input) -> TokenStream {
    let mut source = Source::default();
    let section = source.add(tokens);
    let tokens = source.tokens();
    let resolved = try_on_large_stack(|| {
        let Parsed { tree, mut diagnostics } = syntax::program(tokens, section);
        let Resolved { body, diagnostics: more } = untyped::program(&tree);
        diagnostics.push_all(more);
        diagnostics.order_by(|diagnostic| diagnostic.span.first);
        (body, diagnostics)
    });
    let (body, diagnostics) = match resolved {
        Ok(resolved) => resolved,
        Err(error) => return errors::no_stack(&error),
    };
    if !diagnostics.is_empty() {
        return Reporter { source: &source, written: section }.errors_as_expression(&diagnostics);
    }
    let mut generator =
        Generator { source: &source, rules: quote!(#krate::__untyped), items: Vec::new(), locals: Locals::default() };
    let main = generator.function(&body);
    let (Generator { rules, items, .. }, [captures, arguments]) = (generator, [CAPTURES, ARGUMENTS].map(internal));
    let receiver = internal(RULES);
    quote!({ use #rules::Rules as #receiver; #(#items)* let (#captures, #arguments) = (&[], &[]); #rules::finished(#main) })
}

struct Generator<'a> {
    source: &'a Source,
    /// The path of the module that the expansion calls.
    rules: TokenStream,
    /// The finished items.
    items: Vec<TokenStream>,
    locals: Locals,
}

/// How many `let` variables the current function has.
#[derive(Default)]
struct Locals {
    in_scope: usize,
    most: usize,
}

impl Generator<'_> {
    /// Writes the body of a function, and gives an expression for its outcome from captures and arguments.
    fn function(&mut self, body: &Expr) -> TokenStream {
        let outer = std::mem::take(&mut self.locals);
        let body = self.owned(body);
        let (count, rules) = (std::mem::replace(&mut self.locals, outer).most, &self.rules);
        self.outlined(&body, &quote!(&mut [#rules::Value::UNIT; #count]))
    }

    /// Moves `body` to an item that sees the same variables, and gives the call of it.
    fn outlined(&mut self, body: &TokenStream, passed_locals: &TokenStream) -> TokenStream {
        let (name, rules) = (self.item_name(), &self.rules);
        let [captures, arguments, locals] = [CAPTURES, ARGUMENTS, LOCALS].map(internal);
        let values = quote!([#rules::Value]);
        self.items.push(quote! {
            fn #name(#captures: &#values, #arguments: &#values, #locals: &mut #values) -> #rules::Outcome {
                ::core::result::Result::Ok(#body)
            }
        });
        quote!(#name(#captures, #arguments, #passed_locals))
    }

    fn item_name(&self) -> Ident {
        internal(&format!("__fsubm_function{}", self.items.len()))
    }

    /// A Rust expression for the value of `expr`.
    fn owned(&mut self, expr: &Expr) -> TokenStream {
        let rules = self.rules.clone();
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Variable(_, place) => copy(*place),
            ExprKind::Closure(closure) => self.closure(closure),
            ExprKind::Call { callee, arguments } => {
                let callee = self.borrowed(callee);
                let arguments = arguments.iter().map(|argument| self.owned(argument)).collect_vec();
                self.rule("call", expr.span, quote!(#callee, &[#(#arguments),*]))
            }
            ExprKind::Record(fields) => self.record(fields),
            ExprKind::Read { record, label } => {
                let (record, name) = (self.borrowed(record), &*label.name);
                self.rule("read", label.span, quote!(#record, #name))
            }
            ExprKind::Write { record, label, value } => {
                let (record, name, value) = (self.borrowed(record), &*label.name, self.owned(value));
                self.rule("write", label.span, quote!(#record, #name, #value))
            }
            ExprKind::Seal(inner) => {
                let inner = self.owned(inner);
                quote!(#rules::Value::seal(#inner))
            }
            ExprKind::Unary { operator, operand } => {
                let operand = self.borrowed(operand);
                self.rule(if *operator == Unary::Negate { "negate" } else { "invert" }, expr.span, operand)
            }
            ExprKind::Chain { first, rest } => {
                let (first, left) = (self.owned(first), internal("__fsubm_left"));
                let steps = rest.iter().map(|operation| self.operation(&quote!(&#left), operation)).collect_vec();
                quote!({ let mut #left = #first; #(#left = #steps;)* #left })
            }
            ExprKind::Block { statements, tail } => self.block(statements, tail),
            ExprKind::If { branches, otherwise } => {
                let branch = |Branch { condition, body }: &Branch| {
                    let (condition, body) = (self.truth("if", condition), self.owned(body));
                    quote!(if #condition { #body } else)
                };
                let branches = branches.iter().map(branch).collect_vec();
                let otherwise = self.owned(otherwise);
                quote!(#(#branches)* { #otherwise })
            }
        }
    }

    /// A Rust expression for a reference to the value of `expr`.
    fn borrowed(&mut self, expr: &Expr) -> TokenStream {
        let value = match expr.kind {
            // A local cannot be borrowed, since a later operand may have a `let` that writes to the array.
            ExprKind::Variable(_, place @ (Place::Argument(_) | Place::Captured(_))) => variable(place),
            _ => self.owned(expr),
        };
        quote!(&#value)
    }

    /// Applies a rule that may be stuck at the user's token.
    fn rule(&self, name: &str, at: Span, arguments: TokenStream) -> TokenStream {
        // `#[track_caller]` reports that token only if the whole call has its span. The call is by path, since a trait
        // of the caller's could capture a method.
        let span = self.source.span(at.first);
        let (rules, name) = (Ident::new(RULES, span), Ident::new(name, span));
        let call = quote_spanned!(span=> #rules::#name(#rules, #arguments));
        quote!(#call?)
    }

    fn literal(&self, literal: &Literal) -> TokenStream {
        let rules = &self.rules;
        match literal {
            Literal::Unit => quote!(#rules::Value::UNIT),
            Literal::Int(int) => quote!(#rules::scalar(#int)),
            Literal::Bool(bool) => quote!(#rules::scalar(#bool)),
            Literal::Float(float) => {
                // By its bits, since lints judge a float that is written out.
                let bits = float.to_bits();
                quote!(#rules::scalar(::core::primitive::f64::from_bits(#bits)))
            }
            Literal::Str(text) => {
                let text = &**text;
                quote!(#rules::Value::literal(&#text))
            }
        }
    }

    fn closure(&mut self, closure: &Closure) -> TokenStream {
        let (outcome, name, rules) = (self.function(&closure.body), self.item_name(), &self.rules);
        let [captures, arguments] = [CAPTURES, ARGUMENTS].map(internal);
        self.items.push(quote! {
            fn #name(#captures: &[#rules::Value], #arguments: &[#rules::Value]) -> #rules::Value {
                #rules::returned(#outcome)
            }
        });
        let (arity, captured) = (closure.parameters.len() as u16, closure.captures.iter().copied().map(copy));
        quote!(#rules::Value::closure(#arity, #name, [#(#captured),*]))
    }

    /// Evaluates the fields in written order, and stores them in the order of their labels.
    fn record(&mut self, fields: &[(Name, Expr)]) -> TokenStream {
        let values = fields.iter().map(|(_, value)| self.owned(value)).collect_vec();
        let written: Vec<_> = (0..fields.len()).map(|index| internal(&format!("__fsubm_field{index}"))).collect_vec();
        let mut sorted = fields.iter().map(|(label, _)| &**label).zip(&written).collect_vec();
        sorted.order_by(|(label, _)| *label);
        let (labels, slots): (Vec<_>, Vec<_>) = sorted.into_iter().unzip();
        let (rules, shape) = (&self.rules, internal("__FSUBM_SHAPE"));
        quote!({
            const #shape: &#rules::Shape = &#rules::Shape::new(&[#(#rules::Label::new(#labels)),*]);
            let [#(#written),*] = [#(#values),*];
            #rules::Value::record(#shape, [#(#slots),*])
        })
    }

    fn operation(
        &mut self,
        left: &TokenStream,
        Operation { operator, operator_span, right }: &Operation,
    ) -> TokenStream {
        let (rules, symbol) = (self.rules.clone(), operator.symbol());
        let name = match operator {
            Operator::Arithmetic(operator) => internal(&format!("{operator:?}")),
            Operator::Comparison(operator) => internal(&format!("{operator:?}")),
            Operator::Equality(operator) => internal(&format!("{operator:?}")),
            Operator::Logic(logic) => {
                let (left, right) =
                    (self.rule("truth", *operator_span, quote!(#symbol, #left)), self.truth(symbol, right));
                return match logic {
                    Logic::And => quote!(#rules::scalar(#left && #right)),
                    Logic::Or => quote!(#rules::scalar(#left || #right)),
                };
            }
        };
        let right = self.borrowed(right);
        self.rule("operate", *operator_span, quote!(#left, #rules::Operator::#name, #right))
    }

    fn truth(&mut self, operator: &str, operand: &Expr) -> TokenStream {
        let value = self.borrowed(operand);
        self.rule("truth", operand.span, quote!(#operator, #value))
    }

    fn block(&mut self, statements: &[Statement], tail: &Expr) -> TokenStream {
        if statements.is_empty() {
            return self.owned(tail);
        }
        let outer = self.locals.in_scope;
        let statement = |Statement { name, value }: &Statement| {
            let (value, local) = (self.owned(value), variable(Place::Local(self.locals.in_scope)));
            self.locals.in_scope += usize::from(name.is_some());
            self.locals.most = self.locals.most.max(self.locals.in_scope);
            if name.is_some() { quote!(#local = #value;) } else { quote!(::core::mem::drop(#value);) }
        };
        let mut statements = statements.iter().map(statement).collect_vec();
        while statements.len() > LONGEST_BLOCK {
            let (rules, locals) = (self.rules.clone(), internal(LOCALS));
            let part = |part: &[TokenStream]| {
                let call = self.outlined(&quote!({ #(#part)* #rules::Value::UNIT }), &quote!(#locals));
                quote!(#call?;)
            };
            statements = statements.chunks(LONGEST_BLOCK).map(part).collect_vec();
        }
        let tail = self.owned(tail);
        self.locals.in_scope = outer;
        quote!({ #(#statements)* #tail })
    }
}

/// More statements than this are split among several items, as rustc's time grows faster than a function's length.
const LONGEST_BLOCK: usize = 32;

const RULES: &str = "__FsubmRules";
const CAPTURES: &str = "__fsubm_captures";
const ARGUMENTS: &str = "__fsubm_arguments";
const LOCALS: &str = "__fsubm_locals";

fn variable(place: Place) -> TokenStream {
    let (array, index) = match place {
        Place::Argument(index) => (internal(ARGUMENTS), index),
        Place::Captured(index) => (internal(CAPTURES), index),
        Place::Local(index) => (internal(LOCALS), index),
    };
    quote!(#array[#index])
}

fn copy(place: Place) -> TokenStream {
    let variable = variable(place);
    quote!(::core::clone::Clone::clone(&#variable))
}
