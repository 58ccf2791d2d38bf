#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

use proc_macro::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// Emits an async item and its blocking twin. The [crate docs](crate) give the rules.
#[proc_macro_attribute]
pub fn twin(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let gate = match arguments.to_string().as_str() {
        "" => r#"#[cfg(feature = "async")]"#,
        "always" => "",
        _ => r#"compile_error!("expected `#[twin]` or `#[twin(always)]`");"#,
    };
    let mut output = rewrite(item.clone(), Form::Blocking);
    output.extend(gate.parse::<TokenStream>());
    output.extend(rewrite(item, Form::Async));
    output
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Blocking,
    Async,
}

fn rewrite(input: TokenStream, form: Form) -> TokenStream {
    let mut output = Vec::new();
    let mut docs = Docs::default();
    for token in input {
        match token {
            TokenTree::Group(group) => match doc_line(&group) {
                Some(line) if !docs.keeps(&line, form) => drop(output.pop()), // its `#`
                Some(_) => output.push(group.into()),
                None => {
                    let mut twin = Group::new(group.delimiter(), rewrite(group.stream(), form));
                    twin.set_span(group.span());
                    output.push(twin.into());
                }
            },
            TokenTree::Ident(ident) => {
                docs = Docs::default();
                match (form, ident.to_string().as_str()) {
                    (Form::Blocking, "async") => {}
                    (Form::Blocking, "await") => drop(output.pop()), // its `.`
                    (Form::Blocking, name) => output.push(blocking_name(name, ident).into()),
                    (Form::Async, _) => output.push(ident.into()),
                }
            }
            other => output.push(other),
        }
    }
    output.into_iter().collect()
}

fn blocking_name(name: &str, ident: Ident) -> Ident {
    let blocking = name.replace("Async", "").replace("_async", "");
    if blocking == name || blocking.is_empty() {
        ident
    } else {
        Ident::new(&blocking, ident.span())
    }
}

/// The text of a `[doc = "..."]` attribute.
fn doc_line(group: &Group) -> Option<String> {
    let tokens: Vec<_> = group.stream().into_iter().take(3).collect();
    match tokens.as_slice() {
        [
            TokenTree::Ident(name),
            TokenTree::Punct(_),
            TokenTree::Literal(text),
        ] if group.delimiter() == Delimiter::Bracket && name.to_string() == "doc" => {
            let text = text.to_string();
            let (_, quoted) = text.split_once('"')?;
            Some(quoted.trim_start().to_owned())
        }
        _ => None,
    }
}

/// Where a doc comment has got to.
#[derive(Default)]
struct Docs {
    in_example: bool,
    in_cancellation: bool,
}

impl Docs {
    fn keeps(&mut self, line: &str, form: Form) -> bool {
        let fence = line.starts_with("```");
        self.in_example ^= fence;
        if !self.in_example && line.starts_with("# ") {
            self.in_cancellation = line.starts_with("# Cancellation");
        }
        match form {
            Form::Blocking => !self.in_cancellation,
            Form::Async => !(self.in_example || fence),
        }
    }
}
