//! The languages that the playground offers, each with examples.

use serde_json::{Value as Json, json};

use crate::assignment::templates::Template;
use crate::language::Dialect;

fn examples(name: &str) -> &'static [&'static str] {
    match name {
        "lab" => &["x*x+++10-x=3", "2+3*7-1", "READ + READ * 2", "x==3 ? y++ : WRITE y", "(x)=1"],
        "calc" => &["-2^2 + sqrt(16)/2", "r=2; pi r^2", "max(1, 2^3^2, 5!)", "100.1-100"],
        "table" => &["2+3*4^2", "f(4) + c(5,2)", "(1+2"],
        "postfix" => &["a+b*c", "(a+b)*c^d^e", "a-b-c"],
        "calculator" => &["-2^2+1.5", "8/4*2", "2^3^2"],
        "logic" => &["not p and q", "1 or 0 and 0"],
        _ => &[],
    }
}

pub fn all() -> Json {
    let built_in = |language: &Dialect| json!({"name": language.name(), "examples": examples(language.name())});
    let template = |template: &Template| json!({"name": template.name, "examples": examples(template.name), "text": template.text});
    Dialect::BUILT_IN.iter().map(built_in).chain(Template::ALL.iter().map(template)).collect()
}
