//! What is measured, and the targets that shunt is held to.

use std::path::PathBuf;

use anyhow::Result;

use crate::corpus::{self, SHAPES, Shape};
use crate::measure::{check_agreement, check_closeness, check_output, measure};
use crate::peers;
use crate::program::Program;
use crate::report::Bound::{AtLeast, AtMost, Over, Under};
use crate::report::Report;
use crate::setup;

/// A name, and a function of the number of rounds.
pub type Workload = (&'static str, fn(usize, &mut Report) -> Result<()>);

pub const WORKLOADS: &[Workload] = &[
    ("parse", parse),
    ("file", file),
    ("eval", eval),
    ("calc", calc),
    ("java", java),
    ("startup", startup),
    ("memory", memory),
    ("scaling", scaling),
];

/// A start takes under a millisecond, so its median needs many more samples.
const STARTS_PER_ROUND: usize = 50;

fn parse(rounds: usize, report: &mut Report) -> Result<()> {
    let input = mixed_corpus(30)?;
    let mut programs = vec![Program::shunt("parse", &input), Program::bison(&input)];
    for name in peers::NAMES {
        programs.push(Program::rust_peer(name, &input)?);
    }
    check_agreement(&programs)?;
    let runs = measure(&programs, rounds)?;
    let (shunt, bison) = (runs[0].seconds, runs[1].seconds);
    let fastest_peer = runs[1..].iter().map(|peer| peer.seconds).fold(f64::INFINITY, f64::min);
    report.measurements("parse, 30 MB", &runs);
    report.target("parse", "times as fast as flex + bison", bison / shunt, AtLeast(1.4));
    report.target("parse", "times as fast as the fastest peer", fastest_peer / shunt, Over(1.0));
    Ok(())
}

/// The lab's infix operators from an assignment file: as they are, and then with symbols of a course's own.
fn file(rounds: usize, report: &mut Report) -> Result<()> {
    const FILE: &str = r#"language.operands = ["integer", "name"]
        language.levels = [{ left = ["*"] }, { left = ["+", "-"] }, { left = ["<", ">", "=="] }, { left = ["&", "|"] }]"#;
    let respelled = |text: &str| text.replace('*', "$").replace("==", "<>").replace('&', "@");
    let lines = || corpus::infix_lines(30_000_000);
    let (usual, own) = (corpus::cached("infix", lines)?, corpus::cached("infix-own", || respelled(&lines()))?);
    let programs = [
        Program::bison(&usual),
        Program::shunt_in(corpus::cached("usual-file", || FILE.into())?, "parse", &usual).named("usual symbols".into()),
        Program::shunt_in(corpus::cached("own-file", || respelled(FILE))?, "parse", &own).named("own symbols".into()),
    ];
    check_agreement(&programs[..2])?;
    check_output(&programs[2], respelled(str::from_utf8(&programs[0].output()?)?).as_bytes())?;
    let runs = measure(&programs, rounds)?;
    report.measurements("file, 30 MB", &runs);
    for run in &runs[1..] {
        report.target(
            &format!("file, {}", run.name),
            "times as fast as flex + bison",
            runs[0].seconds / run.seconds,
            AtLeast(1.0),
        );
    }
    Ok(())
}

fn eval(rounds: usize, report: &mut Report) -> Result<()> {
    let input = corpus::cached("arith", || corpus::arithmetic_lines(200_000))?;
    let programs = [Program::shunt("eval", &input), Program::bc(&input)];
    check_agreement(&programs)?;
    let runs = measure(&programs, rounds)?;
    report.measurements("eval, 200,000 lines", &runs);
    report.target("eval", "times as fast as bc", runs[1].seconds / runs[0].seconds, AtLeast(2.2));
    Ok(())
}

fn calc(rounds: usize, report: &mut Report) -> Result<()> {
    const BC_NAMES: [(&str, &str); 5] = [("sin", "s"), ("cos", "c"), ("atan", "a"), ("ln", "l"), ("exp", "e")];
    for (name, count, share_of_calls) in [("decimals", 200_000, 0.0), ("functions", 10_000, 0.4)] {
        let lines = || corpus::calculator_lines(count, share_of_calls);
        let for_bc = || BC_NAMES.iter().fold(lines(), |text, (ours, theirs)| text.replace(ours, theirs));
        let programs = [
            Program::shunt_in("calc", "eval", &corpus::cached(name, lines)?),
            Program::bc_with_functions(&corpus::cached(&format!("{name}-bc"), for_bc)?),
        ];
        check_closeness(&programs)?;
        let (runs, workload) = (measure(&programs, rounds)?, format!("calc, {count} lines of {name}"));
        report.measurements(&workload, &runs);
        report.target(&workload, "times as fast as bc -l", runs[1].seconds / runs[0].seconds, AtLeast(1.0));
    }
    Ok(())
}

/// A whole check, which is about 1,000 runs, against only starting the same program 200 times.
fn java(rounds: usize, report: &mut Report) -> Result<()> {
    let classes = setup::build_java_parser()?;
    let runs = measure(&[Program::java_starts(&classes), Program::java_check(&classes)], rounds.min(3))?;
    report.measurements("java", &runs);
    report.target("java", "times as fast as 200 bare starts", runs[0].seconds / runs[1].seconds, AtLeast(5.0));
    Ok(())
}

fn startup(rounds: usize, report: &mut Report) -> Result<()> {
    let input = corpus::cached("short", || "3*x=7+2\n".into())?;
    let programs = [Program::bison(&input), Program::shunt("parse", &input)];
    check_agreement(&programs)?;
    let starts = rounds * STARTS_PER_ROUND;
    let runs = measure(&programs, starts)?;
    report.measurements(&format!("startup, {starts} runs"), &runs);
    report.target("startup", "times the time of flex + bison", runs[1].seconds / runs[0].seconds, AtMost(2.0));
    Ok(())
}

fn memory(rounds: usize, report: &mut Report) -> Result<()> {
    let runs = measure(&[parse_mixed(3)?, parse_mixed(30)?], rounds)?;
    let (small, large) = (runs[0].megabytes, runs[1].megabytes);
    report.measurements("memory", &runs);
    report.target("memory", "peak in MB", small.max(large), Under(10.0));
    // "The same" allows a tenth, since address randomisation alone moves the peak by a few percent.
    report.target("memory", "times the peak at ten times the size", large / small, AtMost(1.1));
    Ok(())
}

fn scaling(rounds: usize, report: &mut Report) -> Result<()> {
    for shape in &SHAPES {
        for subcommand in ["parse", "eval"] {
            let programs = [run_shape(subcommand, shape, 100_000)?, run_shape(subcommand, shape, 1_000_000)?];
            let runs = measure(&programs, rounds)?;
            let workload = format!("scaling, {subcommand} {}", shape.name);
            report.measurements(&workload, &runs);
            report.target(&workload, "times the time", runs[1].seconds / runs[0].seconds, AtMost(12.0));
            report.target(&workload, "times the memory", runs[1].megabytes / runs[0].megabytes, AtMost(12.0));
        }
    }
    Ok(())
}

fn mixed_corpus(megabytes: usize) -> Result<PathBuf> {
    corpus::cached(&format!("expr-{megabytes}mb"), || corpus::mixed_lines(megabytes * 1_000_000))
}

/// shunt on a mixed corpus, checked against flex + bison.
fn parse_mixed(megabytes: usize) -> Result<Program> {
    let input = mixed_corpus(megabytes)?;
    let program = Program::shunt("parse", &input).named(format!("shunt, {megabytes} MB"));
    check_output(&program, &Program::bison(&input).output()?)?;
    Ok(program)
}

/// shunt on one huge expression, checked against the known answer.
fn run_shape(subcommand: &str, shape: &Shape, levels: usize) -> Result<Program> {
    let name = format!("{}-{levels}", shape.name);
    let input = corpus::cached(&name, || shape.source(levels))?;
    let program = Program::shunt(subcommand, &input).named(format!("shunt {subcommand}, {name}"));
    check_output(&program, shape.answer(subcommand, levels).as_bytes())?;
    Ok(program)
}
