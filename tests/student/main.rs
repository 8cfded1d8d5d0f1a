//! A stand-in for a student's parser of the `lab` language: `student [WORD]... [-- EXPR]`.
//!
//! With no word it is right; each word adds a mistake or a habit (see `words.rs`). It shares no code with `shunt`, so
//! that `shunt check` is tested on mistakes made apart from its own models of them.

mod console;
mod lexer;
mod misbehaviour;
mod parser;
mod precedence;
mod printer;
mod tree;
mod words;

use std::process::ExitCode;

use console::Console;
use lexer::Rejection;
use tree::Tree;
use words::Words;

fn main() -> ExitCode {
    let mut args = std::env::args().skip(1);
    let words = Words::new(args.by_ref().take_while(|arg| arg != "--"));
    let mut lines: Box<dyn Iterator<Item = String>> = match args.next() {
        Some(expression) => Box::new(std::iter::once(expression)),
        None => Box::new(std::io::stdin().lines().map_while(Result::ok)),
    };
    let console = Console::new(&words);
    misbehaviour::at_start(&words);
    console.greet();
    console.prompt();
    if !words.has("loop") {
        return respond(&lines.next().unwrap_or_default(), &words, &console);
    }
    for line in lines {
        respond(&line, &words, &console);
        console.prompt();
    }
    console.die_at_end_of_input()
}

fn respond(line: &str, words: &Words, console: &Console) -> ExitCode {
    misbehaviour::on_line(line, words);
    console.echo(line);
    match read(line, words, console) {
        Ok(tree) => {
            console.answer(line, &printer::answer(&tree, words));
            console.chat(|| format!("Nodes: {}", tree.size()));
            ExitCode::SUCCESS
        }
        Err(rejection) => console.reject(line, &rejection),
    }
}

fn read(line: &str, words: &Words, console: &Console) -> Result<Tree, Rejection> {
    let tokens = lexer::tokenize(line, words)?;
    let texts: Vec<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
    console.chat(|| format!("Tokens: [{}]", texts.join(", ")));
    parser::parse(&tokens, words, &|tree| console.chat(|| format!("Reduced: {}", printer::show(tree, words))))
}
